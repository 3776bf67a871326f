import type { InputError } from "../../core/base/errors.js";
import { LIMITS } from "../../core/base/limits.js";
import { FREQUENCY_UNITS, unitFactor } from "../../core/base/units.js";
import { fold, show } from "../../core/base/words.js";
import type { ImmittanceKind } from "../../core/network/renormalise.js";
import { readNumber } from "../samples.js";
import { fileError, linesOf } from "../text.js";

// The syntax is that of the IBIS Open Forum's Touchstone File Format Specification, version 2.1, which covers 1.0 to 2.1.

/** The option line, with its defaults filled in. */
export interface Options {
  /** GHz per unit of the frequency column. */
  readonly frequencyUnit: number;
  readonly kind: "s" | ImmittanceKind;
  readonly format: "ma" | "db" | "ri";
  /** One for all ports or, in version 1.1, one for each. Absent when the line has no `R`. */
  readonly resistances?: readonly number[];
}

/** A line of network data. */
export interface DataLine {
  readonly line: number;
  readonly numbers: readonly number[];
  /** Its last number, as written. */
  readonly ending: string;
  /** The numbers of an HFSS `! Port Impedance` comment below it. */
  impedances?: number[];
}

/** A Touchstone file taken apart, before its numbers are given a meaning. */
export interface TouchstoneParts {
  readonly options: Options;
  /** The words after each version 2 keyword, by its folded name. */
  readonly keywords: ReadonlyMap<string, readonly string[]>;
  readonly data: readonly DataLine[];
  /** The comments above the data. */
  readonly preamble: string;
}

/** A line may wrap, and version 1 may end in noise data, so there can be more lines than points. */
const MAX_DATA_LINES: number = 4 * LIMITS.points;

const words = (text: string): string[] => text.split(/\s+/).filter((word) => word !== "");

/** Software in some locales writes decimal commas; other software parts its numbers with commas or semicolons. */
function numberWords(text: string): string[] {
  const spaced = text.replaceAll("−", "-").replace(/;|,(?=\s|$)/g, " ");
  const commasPart = spaced.includes(".") || !/\S\s+\S/.test(spaced);
  return words(spaced.replaceAll(",", commasPart ? " " : "."));
}

export const isResistance = (ohm: number): boolean => ohm > 0 && ohm < 1e9;

function readOptions(text: string, refuse: (message: string) => InputError): Options {
  const tokens = words(text.toLowerCase().replace(/\br(?=\d)/, "r "));
  let options: Options = { frequencyUnit: 1, kind: "s", format: "ma" };
  for (let i = 0; i < tokens.length; i++) {
    const token = tokens[i];
    const frequencyUnit = token.endsWith("hz") ? unitFactor(token, FREQUENCY_UNITS) : undefined;
    const kind = (["s", "z", "y", "h", "g"] as const).find((name) => name === token);
    const format = (["ma", "db", "ri"] as const).find((name) => name === token);
    if (frequencyUnit) options = { ...options, frequencyUnit };
    else if (kind) options = { ...options, kind };
    else if (format) options = { ...options, format };
    else if (token === "r") {
      const resistances: number[] = [];
      while (/^[\d.+-]/.test(tokens[i + 1] ?? ""))
        resistances.push(readNumber(tokens[++i].replace(/,$/, "").replace(",", ".")));
      if (resistances.length === 0 || !resistances.every(isResistance)) {
        throw refuse("R on the option line must be followed by a resistance, or by one for each port.");
      }
      options = { ...options, resistances };
    } else throw refuse(`${show(token)} does not belong on an option line, which reads like "# GHz S MA R 50".`);
  }
  return options;
}

function readDataLine(text: string, line: number, fileName: string): DataLine {
  const written = numberWords(text);
  const numbers = written.map(readNumber);
  const bad = numbers.findIndex(Number.isNaN);
  if (bad !== -1 || numbers.length === 0) {
    const cut = bad === numbers.length - 1 && /^[+-]?[\d.]*(e[+-]?)?$/i.test(written[bad] ?? "x");
    const hint = cut ? "Is the file cut short?" : 'A comment starts with "!".';
    throw fileError(fileName, `${show(written[bad] ?? text)} is not a number. ${hint}`, line);
  }
  return { line, numbers, ending: written[written.length - 1] };
}

/** Collects HFSS's port impedances, which may wrap onto further comment lines. Returns whether more may follow. */
function readImpedances(comment: string, above: DataLine, continuing: boolean): boolean {
  const start = /^\s*Port Impedance\s*!?(.*)/i.exec(comment);
  if (!start && !continuing) return false;
  const numbers = numberWords(start ? start[1] : comment).map(readNumber);
  if (!start && numbers.some(Number.isNaN)) return false;
  above.impedances = (start ? [] : (above.impedances ?? [])).concat(numbers.slice(0, 64));
  return above.impedances.length < 64;
}

/** Sorts the lines of a Touchstone file into options, keywords, data and comments. */
export function scanTouchstone(text: string, fileName: string): TouchstoneParts {
  const keywords = new Map<string, string[]>();
  const data: DataLine[] = [];
  let options: Options | undefined;
  let preamble = "";
  let section = "";
  let inImpedances = false;
  for (const [whole, line] of linesOf(text)) {
    const mark = whole.indexOf("!");
    const content = (mark === -1 ? whole : whole.slice(0, mark)).trim();
    if (content === "") {
      if (mark === -1) continue;
      if (data.length === 0) preamble += `${whole}\n`;
      else inImpedances = readImpedances(whole.slice(mark + 1), data[data.length - 1], inImpedances);
      continue;
    }
    inImpedances = false;
    const keyword = /^\[([^\]]*)\](.*)/.exec(content);
    if (section === "begininformation" && fold(keyword?.[1] ?? "") !== "endinformation") continue;
    if (keyword) {
      section = fold(keyword[1]);
      if (section === "end" || section === "noisedata") break;
      keywords.set(section, numberWords(keyword[2].replace(/,(?=\d)/g, ".")));
    } else if (content.startsWith("#")) {
      options ??= readOptions(content.slice(1), (message) => fileError(fileName, message, line));
    } else if (
      section === "reference" &&
      (keywords.get(section) ?? []).length < Number(keywords.get("numberofports"))
    ) {
      keywords.set(section, (keywords.get(section) ?? []).concat(numberWords(content)));
    } else if (options) {
      if (data.push(readDataLine(content, line, fileName)) > MAX_DATA_LINES) break;
    } else if (/^[\d.+-]/.test(content) && !numberWords(content).map(readNumber).some(Number.isNaN)) {
      throw fileError(fileName, 'data come before an option line, such as "# GHz S MA R 50".', line);
    }
  }
  if (!options) throw fileError(fileName, 'there is no option line, such as "# GHz S MA R 50". Is it Touchstone?');
  if (data.length > MAX_DATA_LINES) throw fileError(fileName, `it has more points than the limit of ${LIMITS.points}.`);
  if (data.length === 0)
    throw fileError(fileName, "it holds no data. Is it cut short?", text.trimEnd().split("\n").length);
  return { options, keywords, data, preamble };
}
