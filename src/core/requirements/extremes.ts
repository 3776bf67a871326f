// The lowest and the highest value of a curve over a range, however narrow its peaks.

import { evenGrid, type Range } from "../base/frequencies.js";
import { type Complex, complex, divide, magnitude, phase } from "../math/complex.js";
import {
  buildNetwork,
  lossAt,
  type NetworkPoint,
  type PortPair,
  pointsOf,
  S11,
  type Sampler,
  sAt,
} from "../network/network.js";
import type { WorstPoint } from "./quantities/rules.js";
import { highestOf, scan } from "./scan.js";
import { NOISE_FLOOR } from "./worst-level.js";

export type Extremes = Readonly<Record<"low" | "high", WorstPoint>>;

/** A scan starts in at least so many steps, none longer than this share of the range's top. */
const START = { steps: 24, share: 1 / 60 } as const;

/** A scan is made smooth to this share of a parameter's least size: 0.001 dB. */
const SMOOTHNESS: number = 1e-4;

/** Rising frequencies, between which a parameter has no surprise. */
function smoothGrid(sample: Sampler, pair: PortPair, [from, to]: Range): number[] {
  const pick = (point: NetworkPoint): Complex => sAt(point, pair);
  const tolerance = (points: readonly NetworkPoint[]): number =>
    SMOOTHNESS * Math.max(NOISE_FLOOR, Math.min(...points.map((point) => magnitude(pick(point)))));
  const grid = to > from ? evenGrid(from, to, Math.min((to - from) / START.steps, START.share * to)) : [from];
  return scan(sample, grid, pick, tolerance).map(({ frequency }) => frequency);
}

/** So many of the highest peaks are climbed, as the grid may miss the top of the highest by more than that of another. */
const PEAKS_CLIMBED: number = 3;

function extremesAmong(
  sample: Sampler,
  points: readonly NetworkPoint[],
  at: (point: NetworkPoint) => number,
): Extremes {
  const [low, high] = [-1, 1].map((sign) => {
    const height = (point: NetworkPoint): number => sign * at(point);
    const heights = points.map(height);
    const [top] = heights
      .flatMap((value, i) => (value < heights[i - 1] || value < heights[i + 1] ? [] : i))
      .sort((a, b) => heights[b] - heights[a])
      .slice(0, PEAKS_CLIMBED)
      .map((i) => highestOf(sample, points.slice(Math.max(0, i - 1), i + 2), height))
      .sort((a, b) => height(b) - height(a));
    return { value: at(top), frequency: top.frequency };
  });
  return { low, high };
}

/** The gain of a parameter in dB, or its gain over another. */
export const gainAt = (point: NetworkPoint, pair: PortPair, reference?: PortPair): number =>
  (reference ? lossAt(point, reference) : 0) - lossAt(point, pair);

export function gainExtremes(sample: Sampler, range: Range, pair: PortPair, reference?: PortPair): Extremes {
  const grids = (reference ? [pair, reference] : [pair]).flatMap((each) => smoothGrid(sample, each, range));
  const points = pointsOf(sample([...new Set(grids)].sort((a, b) => a - b)));
  return extremesAmong(sample, points, (point) => gainAt(point, pair, reference));
}

/** The mean group delay between two points, ns. The phase must turn by less than half a circle. */
export function delayBetween(lower: NetworkPoint, upper: NetworkPoint, pair: PortPair): number {
  const turn = phase(divide(sAt(lower, pair), sAt(upper, pair)));
  return (turn || 0) / (2 * Math.PI * (upper.frequency - lower.frequency));
}

/** The ends of an aperture of this width about a frequency, moved inside the range if that has room. */
export function apertureAt(frequency: number, width: number, [from, to]: Range): Range {
  const start = Math.min(Math.max(frequency - width / 2, from), to - width);
  return [start, Math.min(start + width, to)];
}

/** A group delay is taken over this share of the frequency: far inside any printed resonance, and far above rounding. */
const APERTURE: number = 1e-6;

/** A one-port whose S11 is a parameter's group delay in ns, so that it can be scanned like any other curve. */
function delaySampler(sample: Sampler, pair: PortPair, range: Range): Sampler {
  return (frequencies) => {
    const apertures = frequencies.map((frequency) => apertureAt(frequency, APERTURE * range[1], range));
    const ends = pointsOf(sample([...new Set(apertures.flat())].sort((a, b) => a - b)));
    const points = new Map(ends.map((point) => [point.frequency, point]));
    return buildNetwork(frequencies, [1], (_, i) => {
      const [lower, upper] = apertures[i].map((frequency) => points.get(frequency) ?? ends[0]);
      return [[complex(delayBetween(lower, upper, pair), 0)]];
    });
  };
}

/** A delay is scanned until it is smooth to this share of its spread, or to so many ns. */
const DELAY_SMOOTHNESS = { share: 0.005, least: 1e-5 } as const;

/** In ns. */
export function delayExtremes(sample: Sampler, range: Range, pair: PortPair): Extremes {
  const delays = delaySampler(sample, pair, range);
  const delayAt = (point: NetworkPoint): number => sAt(point, S11).re;
  const tolerance = (points: readonly NetworkPoint[]): number => {
    const values = points.map(delayAt);
    return Math.max(DELAY_SMOOTHNESS.least, DELAY_SMOOTHNESS.share * (Math.max(...values) - Math.min(...values)));
  };
  const points = scan(delays, smoothGrid(sample, pair, range), (point) => sAt(point, S11), tolerance);
  return extremesAmong(delays, points, delayAt);
}
