// The entries of `goals`: a limit on any port pair, such as `S31 > -3.6dB @ 3.4-3.6GHz`.

import { InputError } from "../../core/base/errors.js";
import { formatNumber } from "../../core/base/format.js";
import type { Range } from "../../core/base/frequencies.js";
import { LIMITS } from "../../core/base/limits.js";
import { parseQuantity, type Quantity } from "../../core/base/units.js";
import { didYouMean, fold, listOf, show } from "../../core/base/words.js";
import { isReflection, type PortPair, pairName } from "../../core/network/network.js";
import { parseRange } from "./loss-limits.js";
import { DELAY, FLATNESS, VSWR } from "./range-limits.js";

/** What a goal may look at, with the range of its limit and the other words for it. */
const MEASURES = {
  dB: { quantity: { units: { dB: 1 }, min: -200, max: 200 }, aliases: [] },
  mag: { quantity: { units: {}, min: 1e-10, max: 0.99999 }, aliases: ["abs", "magnitude"] },
  loss: {
    quantity: { units: { dB: 1 }, min: -200, max: 200 },
    aliases: ["IL", "RL", "insertion loss", "return loss", "isolation"],
  },
  VSWR: { quantity: VSWR, aliases: ["SWR"] },
  phase: { quantity: { units: { deg: 1, rad: 180 / Math.PI }, min: -360, max: 360 }, aliases: ["ang", "angle", "arg"] },
  flatness: { quantity: FLATNESS, aliases: [] },
  delay: { quantity: DELAY, aliases: ["group delay", "GD"] },
  delayRipple: { quantity: DELAY, aliases: ["group delay ripple"] },
} as const satisfies Record<string, { quantity: Quantity; aliases: readonly string[] }>;

/** The scale of each measure of a level that is no loss. */
export const SCALE_OF = { dB: "gain", mag: "magnitude", VSWR: "vswr" } as const;

type MeasureName = keyof typeof MEASURES;

/** A goal as it was typed, in dB, degrees, ns and GHz. */
export interface Goal {
  readonly text: string;
  readonly measure: MeasureName;
  readonly pair: PortPair;
  /** What `pair` is divided by. */
  readonly reference?: PortPair;
  readonly bound: "least" | "most" | "near";
  readonly target: number;
  /** Of a goal that is `near`. */
  readonly tolerance?: number;
  readonly ranges: readonly Range[];
}

const EXAMPLES: string = '"S31 > -3.6dB @ 3.4-3.6GHz" or "phase(S21/S31) = 90 +- 3deg @ 3.5GHz"';

/** What is wrong with a goal, as the end of a sentence that starts with "but". */
const fault = (why: string): InputError => new InputError("goals", why);

const PAIR: string = String.raw`s_?(?:(\d),?(\d)|\((\d+),(\d+)\))`;
const RATIO: RegExp = new RegExp(`^${PAIR}(?:/${PAIR})?$`, "i");

function pairsIn(text: string): PortPair[] {
  const ports = RATIO.exec(text)?.slice(1).filter(Boolean).map(Number);
  if (!ports) throw fault(`${show(text)} is no S-parameter. Write it as S21, S(2,1) or a ratio, S21/S31`);
  if (ports.includes(0)) throw fault("ports count from 1");
  return ports.flatMap((to, i) => (i % 2 === 0 ? [{ to, from: ports[i + 1] }] : []));
}

function measureNamed(word: string): MeasureName {
  const names = Object.keys(MEASURES) as MeasureName[];
  const found = names.find((name) => [name, ...MEASURES[name].aliases].some((each) => fold(each) === fold(word)));
  if (found) return found;
  throw fault(`${show(word)} is none of ${listOf(names)}.${didYouMean(word, names)}`);
}

/** `limit` is needed as well, since `|S11|` is in dB if its limit is. */
function subjectOf(written: string, limit: string): Pick<Goal, "measure" | "pair" | "reference"> {
  // The difference of two levels or phases is that of their ratio.
  const text = written
    .replace(/ /g, "")
    .replace(/^(db|phase)\((.+)\)-\1\((.+)\)$/i, "$1($2/$3)")
    .replace(/^\|(.+)\|\/\|(.+)\|$/, "|$1/$2|")
    .replace(/^\|(.+)\|$/, "mag($1)");
  const [, word = "dB", inner = text] = /^(?!s_?\()([a-z_]+)\((.+)\)$/i.exec(text) ?? [];
  const named = measureNamed(word);
  const measure = named === "mag" && /db/i.test(limit) ? "dB" : named;
  const [pair, reference] = pairsIn(inner);
  if (measure === "VSWR" && !isReflection(pair)) throw fault("only a reflection, such as S11, has a VSWR");
  if (!reference) return { measure, pair };
  if (measure !== "dB" && measure !== "phase") throw fault("a ratio takes a limit in dB, or one on its phase");
  if (pairName(pair) === pairName(reference)) throw fault(`${pairName(pair)} over itself is always 1`);
  return { measure, pair, reference };
}

function limitOf(measure: MeasureName, sign: string, limit: string): Pick<Goal, "bound" | "target" | "tolerance"> {
  const { quantity } = MEASURES[measure];
  const bound = sign.includes("<") ? "most" : sign.includes(">") ? "least" : "near";
  const [value, spread, ...rest] = limit.split("±").map((part) => part.trim().replace(/^([+-]) /, "$1"));
  if (measure === "phase" && bound !== "near")
    throw fault('a phase wraps round, so it takes a value and a tolerance, such as "= 90 +- 3deg"');
  if (["VSWR", "flatness", "delayRipple"].includes(measure) && bound !== "most")
    throw fault(`${measure} takes only an upper limit. Write <`);
  if (measure === "mag" && bound === "near") throw fault("a value with a tolerance must be in dB");
  if (rest.length > 0 || (bound === "near") !== (spread !== undefined))
    throw fault('= takes one tolerance, such as "= -3 +- 0.3dB", and < and > take none');
  if (spread === undefined)
    return { bound, target: parseQuantity(value.replace(/ ?: ?1$/, ""), "its limit", quantity) };
  // Either number's unit serves the other.
  const [unit = ""] = [value, spread].flatMap((part) => /\p{L}+$/u.exec(part) ?? []);
  const [centre, width] = [value, spread].map((part) => (/[\d.]$/.test(part) ? part + unit : part));
  const widest = measure === "phase" ? 179 : quantity.max;
  return {
    bound,
    target: parseQuantity(centre, "its value", quantity),
    tolerance: parseQuantity(width, "its tolerance", { ...quantity, min: 1e-4, max: widest }),
  };
}

/** dB. From here on, a limit on a level is likelier to be a match or a rejection than a most loss. */
const LARGE_LOSS = { reflected: 3, passed: 10 } as const;

/** No passive circuit has gain, so such a limit would always pass or always fail. */
function refuseSignSlip({ measure, pair, reference, bound, target, tolerance }: Goal, isBare: boolean): void {
  if (reference || (measure !== "dB" && measure !== "loss")) return;
  const [name, size] = [pairName(pair), formatNumber(Math.abs(target), 9)];
  const sign = { most: "<", least: ">", near: "=" }[bound];
  const after = tolerance === undefined ? "" : ` +- ${tolerance}`;
  // A small figure is a most loss and a large one a least, whichever way the sign points.
  const isStopped = Math.abs(target) >= (isReflection(pair) ? LARGE_LOSS.reflected : LARGE_LOSS.passed);
  const meant = `${name} ${bound === "near" ? sign : isStopped ? "<" : ">"} -${size}${after}dB`;
  if (target === 0 && bound === "near") return;
  if (target === 0) throw fault(`${name} of a passive circuit always lies below 0 dB, so that limit tells nothing`);
  if (measure === "loss" && target < 0) throw fault(`a loss is above 0 dB. Did you mean "${meant}"?`);
  if (measure === "loss" || target < 0) return;
  const likely = isBare && target < 1 && bound !== "near" ? `|${name}| ${sign} ${size}` : meant;
  throw fault(`${name} of a passive circuit lies below 0 dB. Did you mean "${likely}"?`);
}

function readGoal(text: string): Goal {
  const plain = text
    .replace(/[°º]|(?<=[\d. ])degrees?\b/gi, "deg")
    .normalize("NFKC")
    .replace(/[−–—]/g, "-")
    .replace(/\+ ?\/? ?-/g, "±")
    .replace(/[≤⩽]/g, "<")
    .replace(/[≥⩾]/g, ">");
  const [claim, place, ...more] = plain.split(/@|\b(?:at|from|over)\b/i);
  const [subject, sign, limit, ...others] = claim.split(/([<>]=?|=[<>=]?)/).map((part) => part.trim());
  if (!subject || !limit || others.length + more.length > 0) throw fault(`each goal must look like ${EXAMPLES}`);
  if (!place?.trim()) throw fault('it names no frequency. Add one, such as "@ 3.5GHz" or "@ 3.4-3.6GHz"');
  const named = subjectOf(subject, limit);
  const ranges = place.split(/, | and |(?<=hz) ?,/i).map((range) => parseRange(range, "its frequency"));
  const goal = { text, ...named, ...limitOf(named.measure, sign, limit), ranges };
  refuseSignSlip(goal, !/db/i.test(claim));
  if ((goal.measure === "flatness" || goal.measure === "delayRipple") && ranges.some(([from, to]) => from === to))
    throw fault("nothing varies at one frequency. Give a range");
  return goal;
}

export function parseGoal(text: string): Goal {
  try {
    return readGoal(text);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const why = error.message.replace(/, but must/, " and must").replace(/(?<![.?])$/, ".");
    throw new InputError("goals", `goals holds ${show(text)}, but ${why}`);
  }
}

/** A semicolon or a new line parts two goals, and so does a comma between a frequency and the next goal's subject. */
const BETWEEN_GOALS: RegExp = /[;\n\r]|(?<=(?:@|\b(?:at|from|over)\b)[^<>=≤≥]{1,80}), ?(?=\||(?!dc)[a-z])/i;

/** The goals in the user's own words, each of which `parseGoal` can read. */
export function parseGoals(value: unknown, key: string): string[] {
  const texts = [value].flat().flatMap((entry) => {
    if (typeof entry !== "string" || entry.length > LIMITS.rejections * LIMITS.nameLength)
      throw new InputError(key, `${key} holds ${show(entry)}, but each goal must be text such as ${EXAMPLES}.`);
    return entry.split(BETWEEN_GOALS).flatMap((text) => text.replace(/\s+/g, " ").trim() || []);
  });
  if (texts.length > LIMITS.rejections)
    throw new InputError(key, `${key} has ${texts.length} entries, but the limit is ${LIMITS.rejections}.`);
  const long = texts.find(({ length }) => length > LIMITS.nameLength);
  if (long)
    throw new InputError(key, `${key} holds ${show(long)}, but a goal has at most ${LIMITS.nameLength} characters.`);
  return texts.map((text) => parseGoal(text).text);
}
