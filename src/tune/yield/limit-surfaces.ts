// The limits that a response surface cannot read off its own curves.

import { type Range, sweepFrequencies } from "../../core/base/frequencies.js";
import { innerProduct } from "../../core/math/lists.js";
import { lossAt, pointsOf, S21, type Sampler } from "../../core/network/network.js";
import { delayBetween } from "../../core/requirements/extremes.js";
import type { YieldLimit } from "./board.js";
import { highestOver } from "./curve.js";

/** Takes a frequency of the nominal board to that of another. */
export type FrequencyMap = (frequency: number) => number;

interface SurfaceNode {
  readonly sample: Sampler;
  readonly stretch: FrequencyMap;
}

/** Over the range itself. The table has as many again for each width of it that the band may slide, up to the most. */
const POINTS = { inRange: 60, most: 400 } as const;

/** A board's level, from the weights of the nodes and its own stretch. */
type LimitSurface = (weights: readonly number[], stretch: FrequencyMap) => number;

/** The level itself is interpolated. What must lie near a value counts by how far off it is, on whichever side. */
export function levelSurface({ bound, level, levelOf }: YieldLimit, samplers: readonly Sampler[]): LimitSurface {
  const levels = samplers.map(levelOf).map((value) => (bound === "near" ? level + Math.abs(value - level) : value));
  return (weights) => innerProduct(weights, levels);
}

/**
 * Flatness and delay ripple are small differences, so each has a close table of its own curve. `reach` is the most by
 * which a board's frequencies lie off the nominal ones, as a ratio.
 */
export function spreadSurface(limit: YieldLimit, nodes: readonly SurfaceNode[], reach: number): LimitSurface {
  const each = limit.ranges.map((range) => spreadOver(range, limit, nodes, reach));
  return (weights, stretch) => Math.max(...each.map((surface) => surface(weights, stretch)));
}

function spreadOver(range: Range, { kind }: YieldLimit, nodes: readonly SurfaceNode[], reach: number): LimitSurface {
  const width = range[1] - range[0];
  const spare = width / POINTS.inRange;
  const [from, to] = [Math.max(range[0] / reach - spare, range[0] / reach / 2), range[1] * reach + spare];
  const points = Math.min(POINTS.most, Math.ceil((to - from) / spare));
  const grid = sweepFrequencies({ from, to, points });
  const middles = grid.slice(1).map((frequency, i) => (grid[i] + frequency) / 2);
  const tables = nodes.map(({ sample, stretch }) => {
    if (kind === "flatness") return pointsOf(sample(middles.map(stretch))).map((point) => lossAt(point, S21));
    const ends = pointsOf(sample(grid.map(stretch)));
    return middles.map((_, i) => delayBetween(ends[i], ends[i + 1], S21));
  });
  return (weights, stretch) => {
    const values = new Float64Array(middles.length);
    tables.forEach((table, node) => {
      for (let i = 0; i < values.length; i++) values[i] += weights[node] * table[i];
    });
    const frequencies = middles.map(stretch);
    return (
      highestOver({ frequencies, values }, range) +
      highestOver({ frequencies, values: values.map((value) => -value) }, range)
    );
  };
}
