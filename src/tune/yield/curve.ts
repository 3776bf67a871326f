import type { Range } from "../../core/base/frequencies.js";
import { interpolateRow } from "../../core/math/lagrange.js";
import { clamp } from "../../core/math/roots.js";

/** Values at rising frequencies, joined by straight lines. */
export interface Curve {
  readonly frequencies: readonly number[];
  readonly values: Float64Array;
}

/** The index of the stretch that holds `frequency`, or of the nearest one. */
function stretchAt(frequencies: readonly number[], frequency: number): number {
  let [low, high] = [0, frequencies.length - 1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (frequencies[middle] <= frequency) low = middle;
    else high = middle;
  }
  return low;
}

export function valueAt({ frequencies, values }: Curve, frequency: number): number {
  const i = stretchAt(frequencies, frequency);
  const share = (frequency - frequencies[i]) / (frequencies[i + 1] - frequencies[i]);
  return values[i] + Math.min(1, Math.max(0, share)) * (values[i + 1] - values[i]);
}

/** The rows of a table that give the response between them. */
export const CUBIC: number = 4;

const read: Float64Array = new Float64Array(1);

/** A range often ends on a skirt, where every straight line lies to the same side of the curve. The cubic may not overshoot its stretch. */
function valueAtEnd({ frequencies, values }: Curve, frequency: number): number {
  const i = stretchAt(frequencies, frequency);
  interpolateRow(frequencies, values, frequency, CUBIC, read);
  return clamp(read[0], Math.min(values[i], values[i + 1]), Math.max(values[i], values[i + 1]));
}

/** The highest value over a range, or with a `side` of -1 the lowest. */
export function extremeOver(curve: Curve, [from, to]: Range, side: number): number {
  const { frequencies, values } = curve;
  let most = Math.max(side * valueAtEnd(curve, from), side * valueAtEnd(curve, to));
  for (let i = stretchAt(frequencies, from) + 1; i < values.length && frequencies[i] < to; i++)
    most = Math.max(most, side * values[i]);
  return side * most;
}

/** Where the curve first passes `level`, walking up (1) or down (-1) from `start`. */
export function crossing(curve: Curve, level: number, start: number, direction: number): number | undefined {
  const { frequencies, values } = curve;
  let [at, excess] = [start, valueAt(curve, start) - level];
  for (let i = stretchAt(frequencies, start) + (direction > 0 ? 1 : 0); i in frequencies; i += direction) {
    const next = values[i] - level;
    if (next > 0 !== excess > 0) return at + ((frequencies[i] - at) * excess) / (excess - next);
    [at, excess] = [frequencies[i], next];
  }
  return undefined;
}
