// The entries of `pass` and `reject`: a loss at a frequency, or over a range.

import { InputError } from "../../core/base/errors.js";
import { formatFrequency, formatNumber } from "../../core/base/format.js";
import { describeSpan, type Range } from "../../core/base/frequencies.js";
import { LIMITS } from "../../core/base/limits.js";
import { FREQUENCY_UNITS, parseQuantity, type Quantity } from "../../core/base/units.js";
import { fold, isRecord, show } from "../../core/base/words.js";
import type { LimitSpan, LossLimit } from "./spec.js";

const LEVELS: Readonly<Record<string, Quantity>> = {
  reject: { units: { dB: 1, dBc: 1 }, min: 3.1, max: 200, eitherSign: true },
  pass: { units: { dB: 1 }, min: 0.01, max: 60, eitherSign: true },
};

const FREQUENCY: Quantity = { units: FREQUENCY_UNITS, min: 0.001, max: 300 };

/** What may follow the digits of an entry's level. */
const LEVEL_END: string = "(?: ?(?:dbc?|[npuμµ]s|: ?1))?@";

const RANGE_DASH: string = String.raw` ?(?:[-−–—~…]|\.{2,3}|\bto\b) ?`;
const DASH: RegExp = new RegExp(String.raw`${RANGE_DASH}(?![\d.,]{1,12}${LEVEL_END})(?=[\d.])`, "gi");
const BETWEEN_ENTRIES: RegExp = new RegExp(
  String.raw`[;|]|, |(?<=hz)(?: ?,| and | )|(?<=@(?:dc)?[\d.-]+[gm]?)[, ](?=[-\d.]+${LEVEL_END})`,
  "i",
);

/** Splits `40dB@3,5GHz, 50@4-6` into its entries. A comma between digits is decimal, unless nothing else parts two entries. */
function splitEntries(text: string, key: string): string[] {
  if (text.length > 100 * LIMITS.rejections) {
    throw new InputError(key, `${key} is ${show(text)}, which is too long for ${LIMITS.rejections} entries.`);
  }
  return text
    .replace(/\s+/g, " ")
    .replace(/ ?(@|\bat\b|\bfrom\b) ?/gi, "@")
    .replace(DASH, "-")
    .split(BETWEEN_ENTRIES)
    .filter((entry) => entry.trim() !== "");
}

/** `2400-2483.5MHz` as two ends. The second's unit serves a first that has none. */
function endsOf(written: unknown): unknown[] {
  if (typeof written !== "string") return Array.isArray(written) ? written : [written];
  const [from, ...rest] = written.trim().split(/(?<=.)(?<!\de)-/i);
  if (rest.length !== 1) return [written];
  const unit = /\d$/.test(from) ? (/[a-z]+$/i.exec(rest[0])?.[0] ?? "") : "";
  return [/^dc$/i.test(from) ? 0 : from + unit, rest[0]];
}

function spanBetween(ends: readonly unknown[], key: string): LimitSpan {
  const frequency = parseQuantity(ends[0], key, { ...FREQUENCY, orZero: ends.length === 2 });
  const to = ends.length === 2 ? parseQuantity(ends[1], key, FREQUENCY) : frequency;
  if (to < frequency) {
    const range = `${formatFrequency(frequency)} to ${formatFrequency(to)}`;
    throw new InputError(key, `${key} holds the range ${range}, but a range must rise. Are its ends swapped?`);
  }
  return { frequency, ...(to > frequency && { to }) };
}

/** One frequency, or a range such as `2400-2483.5MHz`. */
export const parseRange = (text: string, key: string): Range =>
  spanOf(spanBetween(endsOf(text.trim().replace(DASH, "-")), key));

/** How the entries of one key give their level. */
export interface EntryForm<Level> {
  /** With its unit. */
  readonly example: string;
  /** The level's names in an object, folded. */
  readonly names: readonly string[];
  readonly level: (written: unknown, key: string, name?: string) => Level;
}

interface EntryParts {
  readonly level?: unknown;
  readonly name?: string;
  readonly ends: readonly unknown[];
}

function partsOf(entry: unknown, names: readonly string[]): EntryParts {
  if (typeof entry === "string") {
    const [level, ...places] = entry.split("@");
    return { level, ends: places.length === 1 ? endsOf(places[0]) : [] };
  }
  if (!isRecord(entry)) return { ends: [] };
  const given = Object.entries(entry).filter(([, part]) => part !== undefined);
  const named = new Map(given.map(([key, part]) => [fold(key), part]));
  const name = names.find((each) => named.has(each));
  const start = named.get("frequency") ?? named.get("from");
  if (!name || given.length !== 2 + Number(named.has("to")) + Number(named.has("unit"))) return { ends: [] };
  const level = named.has("unit") ? `${named.get(name)} ${named.get("unit")}` : named.get(name);
  return { level, name, ends: named.has("to") ? [start, named.get("to")] : endsOf(start) };
}

function parseEntry<Level>(entry: unknown, key: string, form: EntryForm<Level>): Level & LimitSpan {
  const { level, name, ends } = partsOf(entry, form.names);
  if (ends.length < 1 || ends.length > 2 || ends.includes(undefined)) {
    const { example, names } = form;
    const forms = `"${example}@3GHz", "${example}@3-4GHz" or { ${names[0]}: ${Number.parseFloat(example)}, frequency: 3 }`;
    throw new InputError(key, `${key} holds ${show(entry)}, but each entry must look like ${forms}.`);
  }
  return { ...form.level(level, key, name), ...spanBetween(ends, key) };
}

export function parseEntries<Level>(value: unknown, key: string, form: EntryForm<Level>): (Level & LimitSpan)[] {
  const entries = [value].flat().flatMap((entry) => (typeof entry === "string" ? splitEntries(entry, key) : [entry]));
  if (entries.length > LIMITS.rejections) {
    throw new InputError(key, `${key} has ${entries.length} entries, but the limit is ${LIMITS.rejections}.`);
  }
  return entries.map((entry) => parseEntry(entry, key, form));
}

function lossLevel(level: unknown, key: string): Pick<LossLimit, "attenuation" | "unit"> {
  const isRelative = key === "reject" && typeof level === "string" && /dbc\s*$/i.test(level);
  return { attenuation: parseQuantity(level, key, LEVELS[key]), ...(isRelative && { unit: "dBc" }) };
}

export const parseLossLimits = (value: unknown, key: string): LossLimit[] =>
  parseEntries(value, key, {
    example: key === "pass" ? "1dB" : "40dB",
    names: ["attenuation", "loss"],
    level: lossLevel,
  });

/** From and to, GHz. They are equal for a point. */
export const spanOf = ({ frequency, to = frequency }: LimitSpan): Range => [frequency, to];

export const typedSpan = ({ frequency, to }: LimitSpan): string => `${frequency}${to === undefined ? "" : `-${to}`}GHz`;

/** As it is typed, such as `30dB@8-12GHz`. */
export const typedLimit = (limit: LossLimit): string => `${limit.attenuation}${limit.unit ?? "dB"}@${typedSpan(limit)}`;

/** Such as "30 dB from 8 GHz to 12 GHz". */
export const describeLimit = (limit: LossLimit): string =>
  `${formatNumber(limit.attenuation)} ${limit.unit ?? "dB"} ${describeSpan(spanOf(limit))}`;

export const missingCarrier = (limit: LossLimit): InputError =>
  new InputError(
    "reject",
    `reject asks for ${describeLimit(limit)}, but dBc counts from the worst loss in pass, which is missing. Give pass, or write dB.`,
  );
