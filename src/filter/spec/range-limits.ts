// The entries of `match`, `flatness` and `delayRipple`, which are written like those of `pass`.

import { InputError } from "../../core/base/errors.js";
import { formatFrequency } from "../../core/base/format.js";
import { describeSpan } from "../../core/base/frequencies.js";
import { parseQuantity, type Quantity } from "../../core/base/units.js";
import { show } from "../../core/base/words.js";
import { SCALES } from "../../core/requirements/scales.js";
import { describeLimit, type EntryForm, parseEntries, spanOf, typedSpan } from "./loss-limits.js";
import type { DelayLimit, LimitSpan, LossLimit, MatchLimit } from "./spec.js";

export const VSWR: Quantity = { units: {}, min: 1.001, max: 100 };
export const FLATNESS: Quantity = { units: { dB: 1 }, min: 0.001, max: 60 };
export const DELAY: Quantity = { units: { ns: 1, ps: 1e-3, us: 1e3, μs: 1e3, s: 1e9 }, min: 0.0001, max: 10_000 };

const RETURN_LOSS: Quantity = { units: { dB: 1 }, min: 3.1, max: 60, eitherSign: true };

function matchLevel(level: unknown, key: string, name?: string): { attenuation: number } | { vswr: number } {
  const text = String(level).trim();
  const ratio = text.replace(/^v?swr ?| ?v?swr$/i, "").replace(/ ?: ?1(\.0)?$/, "");
  if (name === "vswr" || ratio !== text) return { vswr: parseQuantity(ratio, key, VSWR) };
  if (Number(text) > 1 && Number(text) < RETURN_LOSS.min)
    throw new InputError(
      key,
      `${key} is ${show(level)}, but a bare number is a return loss in dB. Did you mean "${text}:1"?`,
    );
  return { attenuation: parseQuantity(level, key, RETURN_LOSS) };
}

export const parseMatch = (value: unknown, key: string): MatchLimit[] =>
  parseEntries(value, key, { example: "18dB", names: ["attenuation", "returnloss", "vswr"], level: matchLevel });

function parseSpread<Level>(value: unknown, key: string, form: EntryForm<Level>): (Level & LimitSpan)[] {
  const limits = parseEntries(value, key, form);
  const point = limits.find(({ to }) => to === undefined);
  if (!point) return limits;
  throw new InputError(
    key,
    `${key} is given at ${formatFrequency(point.frequency)}, but nothing varies at one frequency. Give a range, such as "${form.example}@2.2-2.29GHz".`,
  );
}

/** A spread is peak to peak, so "±0.15dB" is one of 0.3 dB. */
function spreadOf(level: unknown, key: string, quantity: Quantity): number {
  const half = typeof level === "string" ? /^\s*(?:±|\+ ?\/? ?-)(.*)$/.exec(level) : null;
  return half
    ? 2 * parseQuantity(half[1], key, { ...quantity, max: quantity.max / 2 })
    : parseQuantity(level, key, quantity);
}

export const parseFlatness = (value: unknown, key: string): LossLimit[] =>
  parseSpread(value, key, {
    example: "0.3dB",
    names: ["attenuation", "loss"],
    level: (level) => ({ attenuation: spreadOf(level, key, FLATNESS) }),
  });

export const parseDelayRipple = (value: unknown, key: string): DelayLimit[] =>
  parseSpread(value, key, {
    example: "1ns",
    names: ["delay"],
    level: (level) => ({ delay: spreadOf(level, key, DELAY) }),
  });

/** dB */
export const returnLossOf = (limit: MatchLimit): number =>
  "vswr" in limit ? SCALES.vswr.toLoss(limit.vswr) : limit.attenuation;

/** An entry's level with its unit, such as "18 dB", "1.3:1" or "1 ns". */
export function describeLevel(limit: LossLimit | MatchLimit | DelayLimit): string {
  if ("vswr" in limit) return `${limit.vswr}:1`;
  return "delay" in limit ? `${limit.delay} ns` : `${limit.attenuation} ${limit.unit ?? "dB"}`;
}

/** Such as "1.3:1 from 2.4 GHz to 2.5 GHz". */
export const describeEntry = (limit: MatchLimit | DelayLimit): string =>
  "attenuation" in limit ? describeLimit(limit) : `${describeLevel(limit)} ${describeSpan(spanOf(limit))}`;

/** As it is typed, such as `1.3:1@2.4-2.5GHz`. */
export const typedEntry = (limit: LossLimit | MatchLimit | DelayLimit): string =>
  `${describeLevel(limit).replace(" ", "")}@${typedSpan(limit)}`;
