// The magnitudes of a network, thinned for a fit. A connector's delay leaves them alone.

import type { Range } from "../../core/base/frequencies.js";
import { magnitude } from "../../core/math/complex.js";
import { innerProduct, sumOf } from "../../core/math/lists.js";
import { sumOfSquares } from "../../core/math/minimiser.js";
import { isReflection, type Network, type PortPair, pointsOf, sAt } from "../../core/network/network.js";
import { REFLECTION_WEIGHT } from "../correction.js";

export interface LevelReadings {
  readonly frequencies: readonly number[];
  readonly pairs: readonly PortPair[];
  /** For each frequency in turn, the magnitude of each pair. */
  readonly levels: readonly number[];
  /** Of each level, such that the root sum of squares of the weighted errors is their rms. */
  readonly weights: readonly number[];
}

/** Where levels are read, GHz. */
export interface ReadingRanges {
  readonly window: Range;
  /** The part of it that matters most. */
  readonly focus: Range;
}

/** Neighbouring points are averaged over at most this share of the window, and while no level moves by more than this. */
const BIN = { width: 1 / 100, change: 0.02 } as const;

/** More readings than this add only time. */
const MOST_READINGS: number = 250;

/** Outside the focus a level counts this much. It still shows which way a response has moved. */
const OUTER_WEIGHT: number = 0.3;

export const levelsOf = (network: Network, pairs: readonly PortPair[]): number[] =>
  pointsOf(network).flatMap((point) => pairs.map((pair) => magnitude(sAt(point, pair))));

/** A frequency, and then its levels. */
type LevelRow = readonly number[];

/** The means of runs of rows. They are short on a slope, so that a narrow band keeps its shape in a wide sweep. */
function binned(rows: readonly LevelRow[], width: number, change: number): LevelRow[] {
  const bins: LevelRow[][] = [];
  for (const row of rows) {
    const bin = bins.at(-1);
    if (bin?.[0].every((value, i) => Math.abs(row[i] - value) <= (i === 0 ? width : change))) bin.push(row);
    else bins.push([row]);
  }
  if (bins.length > MOST_READINGS) return binned(rows, width, 1.3 * change);
  return bins.map((bin) => bin[0].map((_, i) => sumOf(bin.map((row) => row[i])) / bin.length));
}

export function levelReadingsOf(
  network: Network,
  pairs: readonly PortPair[],
  { window: [from, to], focus }: ReadingRanges,
): LevelReadings {
  const inside = pointsOf(network)
    .filter(({ frequency }) => frequency >= from && frequency <= to)
    .map((point) => [point.frequency, ...pairs.map((pair) => magnitude(sAt(point, pair)))]);
  const rows = binned(inside, BIN.width * (to - from), BIN.change);
  const frequencies = rows.map(([frequency]) => frequency);
  const shares = frequencies.map((at) => (at >= focus[0] && at <= focus[1] ? 1 : OUTER_WEIGHT));
  const norm = Math.sqrt(sumOfSquares(shares) * pairs.length);
  return {
    frequencies,
    pairs,
    levels: rows.flatMap((row) => row.slice(1)),
    weights: shares.flatMap((share) =>
      pairs.map((pair) => (share * (isReflection(pair) ? REFLECTION_WEIGHT : 1)) / norm),
    ),
  };
}

export const weighted = ({ weights }: LevelReadings, levels: readonly number[]): number[] =>
  levels.map((level, i) => weights[i] * level);

/** The weighted errors of a model's levels, once they are multiplied by `gain`. */
export const levelErrors = ({ levels, weights }: LevelReadings, model: readonly number[], gain: number = 1): number[] =>
  model.map((level, i) => weights[i] * (gain * level - levels[i]));

export const rootSumOfSquares = (errors: readonly number[]): number => Math.sqrt(sumOfSquares(errors));

/** How far levels stray from the mean of their own pair, as an rms: all that there is for a fit to follow. */
export function spreadOf({ pairs, weights }: LevelReadings, levels: readonly number[]): number {
  const means = pairs.map((_, pair) => {
    const shares = weights.map((weight, i) => (i % pairs.length === pair ? weight ** 2 : 0));
    return innerProduct(shares, levels) / sumOf(shares);
  });
  return rootSumOfSquares(levels.map((level, i) => weights[i] * (level - means[i % pairs.length])));
}
