// Flatness and delay ripple on a response surface. They are small differences, so each has a close table of its own curve.

import { sweepFrequencies } from "../../core/base/frequencies.js";
import { lossAt, pointsOf, S21, type Sampler } from "../../core/network/network.js";
import { delayBetween } from "../../core/requirements/extremes.js";
import type { YieldLimit } from "./board.js";
import { highestOver } from "./curve.js";

/** Takes a frequency of the nominal board to that of another. */
export type Stretch = (frequency: number) => number;

/** Over the range itself. The table has as many again for each width of it that the band may slide, up to the most. */
const POINTS = { inRange: 60, most: 400 } as const;

/**
 * A board's spread over a limit's range, from the weights of the nodes and its own stretch. `reach` is the most by which
 * a board's frequencies lie off the nominal ones, as a ratio.
 */
export function spreadSurface(
  { kind, ranges: [range] }: YieldLimit,
  nodes: readonly { readonly sample: Sampler; readonly stretch: Stretch }[],
  reach: number,
): (weights: readonly number[], stretch: Stretch) => number {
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
