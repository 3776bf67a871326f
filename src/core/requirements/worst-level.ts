// Finds the worst loss over a range, however narrow its peak.

import { evenGrid } from "../base/frequencies.js";
import { type Complex, magnitude } from "../math/complex.js";
import { lossAt, type NetworkPoint, type PortPair, type Sampler, sAt } from "../network/network.js";
import type { Band } from "./band/band.js";
import type { WorstPoint } from "./quantities/rules.js";
import type { LevelRequirement } from "./requirement.js";
import { highestOf, scan } from "./scan.js";

/** Scans are made smooth to this share of the level that is judged. */
const SMOOTHNESS: number = 0.002;

/** Below this, an S-parameter is beyond what any model or board can hold. */
export const NOISE_FLOOR: number = 1e-4;

type LevelBound = Pick<LevelRequirement, "pairs" | "bound" | "ranges">;

function worstOf(sample: Sampler, pair: PortPair, { bound, ranges }: LevelBound, width: number): WorstPoint {
  const pick = (point: NetworkPoint): Complex => sAt(point, pair);
  const sign = bound === "least" ? 1 : -1;
  const badness = (point: NetworkPoint): number => sign * magnitude(pick(point));
  const tolerance = (points: readonly NetworkPoint[]): number =>
    SMOOTHNESS * Math.max(NOISE_FLOOR, Math.abs(Math.max(...points.map(badness))));
  const worst = ranges
    .map(([from, to]) => {
      const step = Math.min((to - from) / 8, Math.max(width / 16, to / 100), to / 60);
      const grid = to > from ? evenGrid(from, to, step) : [from];
      return highestOf(sample, scan(sample, grid, pick, tolerance), badness);
    })
    .reduce((a, b) => (badness(b) > badness(a) ? b : a));
  return { value: lossAt(worst, pair), frequency: worst.frequency };
}

/** The worst loss over the whole width of some ranges. A wide band lets the scan start coarser. */
export function worstLevel(sample: Sampler, level: LevelBound, band?: Band): WorstPoint {
  const sign = level.bound === "least" ? 1 : -1;
  return level.pairs
    .map((pair) => worstOf(sample, pair, level, band ? band.upper - band.lower : 0))
    .reduce((a, b) => (sign * b.value < sign * a.value ? b : a));
}
