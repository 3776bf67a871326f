// Ranges and grids of frequency, all in GHz.

import { InputError } from "./errors.js";
import { formatFrequency, formatNumber } from "./format.js";
import { LIMITS } from "./limits.js";
import { parseFrequency, parseQuantity } from "./units.js";

/** From and to, GHz. */
export type Range = readonly [number, number];

/** Evenly spaced frequencies in GHz, both ends included. */
export interface Sweep {
  readonly from: number;
  readonly to: number;
  readonly points: number;
}

export function sweepFrequencies({ from, to, points }: Sweep): number[] {
  return Array.from({ length: points }, (_, i) => (points === 1 ? from : from + ((to - from) * i) / (points - 1)));
}

/** Frequencies in equal ratios of at most 1 + `step`, both ends included. */
export function ratioGrid(from: number, to: number, step: number): number[] {
  const steps = Math.max(1, Math.ceil(Math.log(to / from) / step));
  return Array.from({ length: steps + 1 }, (_, i) => from * (to / from) ** (i / steps));
}

/** Frequencies in equal steps of at most `step`, both ends included; one for a point. */
export function evenGrid(from: number, to: number, step: number): number[] {
  const steps = Math.ceil((to - from) / step);
  return [...Array.from({ length: steps }, (_, i) => from + ((to - from) * i) / steps), to];
}

/** Checks a sweep. It may start at 0 Hz. A sweep of one point lies at `from`. */
export function parseSweep(input: { readonly [Key in keyof Sweep]: unknown }): Sweep {
  const from = parseFrequency(input.from, "from");
  const to = parseFrequency(input.to, "to");
  const points = parseQuantity(input.points, "points", { units: {}, min: 1, max: LIMITS.points, whole: true });
  if (to < from || (to === from && points > 1)) {
    throw new InputError("to", `to is ${to} GHz, but must be above from, ${from} GHz.`);
  }
  return { from, to, points };
}

/** Such as "at 3 GHz" or "from 8 GHz to 12 GHz". */
export const describeSpan = ([from, to]: Range, digits?: number): string =>
  to > from
    ? `from ${from === 0 ? "DC" : formatFrequency(from, digits)} to ${formatFrequency(to, digits)}`
    : `at ${formatFrequency(from, digits)}`;

/** What was asked of a sweep, with the rest as `usual` has it. */
export function wholeSweep(usual: Sweep, asked: Partial<Sweep>): Sweep {
  const { from, to, points } = { ...usual, ...asked };
  if (to > from || (to === from && points === 1)) return { from, to, points };
  const field = asked.to === undefined ? "from" : "to";
  throw new InputError(
    field,
    `${field} is ${asked[field]} GHz, so the sweep would run from ${formatNumber(from, 6)} down to ${formatNumber(to, 6)} GHz. Set both its ends.`,
  );
}
