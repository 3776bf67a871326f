// Any board from a few that were solved: the nominal one, and each cause at either limit.
// A cause mostly slides the response along the frequency axis, and a narrow band may slide right past a fixed frequency.
// So each solved board is parted into a scale of frequency and what is left, and both follow a parabola in each cause.
import { type Range, sweepFrequencies } from "../../core/base/frequencies.js";
import { sumOf } from "../../core/math/lists.js";
import { clamp } from "../../core/math/roots.js";
import { cheapest } from "../../core/math/selection.js";
import type { Network, Sampler } from "../../core/network/network.js";
import type { YieldProblem } from "./board.js";
import type { Draw } from "./draws.js";

/** The boards at a cause's two limits. */
export type LimitBoards = readonly [down: Sampler, up: Sampler];

/** Steps of the table. They double until a straight line between two misses the nominal board by under `miss` of a unit wave. */
const STEPS = { least: 200, most: 3200, miss: 3e-4 } as const;

const gridOver = ([from, to]: Range, steps: number): number[] => sweepFrequencies({ from, to, points: steps + 1 });

/** Adds `weight` times a network of even steps, read at other frequencies, to `sums`. It is level beyond its ends. */
function addAt(
  sums: Float64Array,
  { frequencies: grid, s }: Network,
  frequencies: readonly number[],
  weight: number,
): Float64Array {
  const [last, size] = [grid.length - 1, s.length / grid.length];
  for (let i = 0; i < frequencies.length; i++) {
    const place = clamp(((frequencies[i] - grid[0]) / (grid[last] - grid[0])) * last, 0, last);
    const step = Math.min(Math.floor(place), last - 1);
    const [above, at] = [weight * (place - step), step * size];
    for (let k = 0; k < size; k++) sums[i * size + k] += (weight - above) * s[at + k] + above * s[at + size + k];
  }
  return sums;
}

const readAt = (table: Network, frequencies: readonly number[]): Float64Array =>
  addAt(new Float64Array(2 * table.impedances.length ** 2 * frequencies.length), table, frequencies, 1);

function tabulated(sample: Sampler, band: Range): Network {
  let table = sample(gridOver(band, STEPS.least));
  for (let steps = 2 * STEPS.least; steps <= STEPS.most; steps *= 2) {
    const finer = sample(gridOver(band, steps));
    if (readAt(table, finer.frequencies).every((value, i) => Math.abs(value - finer.s[i]) < STEPS.miss)) break;
    table = finer;
  }
  return table;
}

const scaled = (frequencies: readonly number[], logScale: number): number[] =>
  frequencies.map((frequency) => frequency * Math.exp(logScale));

/** The search tries this many scales either side of the best so far, and then looks that much closer. */
const SEARCH_SIDES: readonly number[] = [40, 4, 4, 4];

/** The logarithm of the scale that best lays `moved` over `nominal`, within `reach`. Resonances, which are steep, count most. */
function logScaleOf(nominal: Network, moved: Network, reach: number): number {
  const { frequencies, s } = nominal;
  const size = s.length / frequencies.length;
  const steepness = frequencies.map((_, i) => {
    const at = Math.max(i, 1) * size;
    return s.subarray(at, at + size).reduce((total, value, k) => total + (value - s[at - size + k]) ** 2, 0);
  });
  const misfit = (logScale: number): number =>
    readAt(moved, scaled(frequencies, logScale)).reduce(
      (total, value, i) => total + steepness[Math.floor(i / size)] * (value - s[i]) ** 2,
      0,
    );
  let [best, step] = [0, reach];
  for (const side of SEARCH_SIDES) {
    step /= side;
    best =
      cheapest(
        Array.from({ length: 2 * side + 1 }, (_, i) => best + (i - side) * step),
        misfit,
      ) ?? best;
  }
  return best;
}

/** The weights of the boards at -1 and at 1, in the parabola through them and the nominal one. */
const parabola = (draw: number): number[] => [(draw * (draw - 1)) / 2, (draw * (draw + 1)) / 2];

/**
 * `limits` has an entry for each cause, undefined for one that is held. All are solved over `band`, GHz.
 * No cause moves a frequency by more than the share `reach`.
 */
export function interpolatedBoards(
  nominal: Sampler,
  limits: readonly (LimitBoards | undefined)[],
  band: Range,
  reach: number,
): YieldProblem["samplerFor"] {
  const table = tabulated(nominal, band);
  const nodes = limits.map((ends) =>
    (ends ?? []).map((sample: Sampler) => {
      const logScale = logScaleOf(table, sample(table.frequencies), reach);

      const { s } = sample(scaled(table.frequencies, logScale).map((frequency) => clamp(frequency, ...band)));
      return { logScale, change: { ...table, s: s.map((value, i) => value - table.s[i]) } };
    }),
  );
  return (draw: Draw): Sampler => {
    const terms = nodes
      .flatMap((ends, cause) => ends.map((node, side) => ({ ...node, weight: parabola(draw[cause])[side] })))
      .filter(({ weight }) => weight !== 0);
    if (terms.length === 0) return nominal;
    const logScale = sumOf(terms.map((term) => term.weight * term.logScale));
    return (frequencies: readonly number[]): Network => {
      const places = scaled(frequencies, -logScale);
      const s = terms.reduce((sums, { change, weight }) => addAt(sums, change, places, weight), readAt(table, places));
      return { frequencies, impedances: table.impedances, s };
    };
  };
}
