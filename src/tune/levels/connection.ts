// Which of a device's ports some data were taken at, and how far they lie off in frequency.

import { type Range, ratioGrid, sweepFrequencies } from "../../core/base/frequencies.js";
import { innerProduct } from "../../core/math/lists.js";
import { memoise } from "../../core/math/memo.js";
import { sumOfSquares } from "../../core/math/minimiser.js";
import { clamp } from "../../core/math/roots.js";
import type { Network, PortPair, Sampler } from "../../core/network/network.js";
import { referred } from "../../core/network/refer.js";
import { MOST_FIXTURE_LOSS, PERMITTIVITY_REACH } from "../correction.js";
import { MESH_NOISE } from "./descent.js";
import { type LevelReadings, levelsOf, weighted } from "./readings.js";

/** How data were taken from a device. */
export interface PortConnection {
  /** For each of the data's ports, the device's port that it was on. It is 0 for one of which they hold nothing. */
  readonly ports: readonly number[];
  /** What each of the device's ports saw, ohm. */
  readonly impedances: readonly number[];
}

/** How near a response comes to some readings by a change of frequency and a flat loss alone. */
export interface ScaledMatch {
  readonly connection: PortConnection;
  /** The readings' frequencies are the response's, divided by this. */
  readonly factor: number;
  readonly gain: number;
  /** Rms. */
  readonly error: number;
}

/** A share of the frequency: under the width of the narrowest band that microstrip makes. */
const SCAN_STEP: number = 0.003;

/** Of the table that a scan reads the response from. */
export const TABLE_POINTS: number = 1001;

export const pairsOnDevice = (pairs: readonly PortPair[], { ports }: PortConnection): PortPair[] =>
  pairs.map(({ to, from }) => ({ to: ports[to - 1], from: ports[from - 1] }));

/** Every way to put the data's ports `used` on `count` ports, in order. The first leaves them as they are numbered, if it can. */
export function portOrders(used: readonly number[], count: number): number[][] {
  const all = Array.from({ length: count }, (_, i) => i + 1);
  let orders: number[][] = [[]];
  for (let own = 1; own <= Math.max(...used); own++) {
    const choices = used.includes(own) ? all.toSorted((a, b) => Number(b === own) - Number(a === own)) : [0];
    orders = orders.flatMap((order) =>
      choices.filter((port) => port === 0 || !order.includes(port)).map((port) => [...order, port]),
    );
  }
  return orders;
}

function scan(readings: LevelReadings, table: Network, connection: PortConnection): ScaledMatch {
  const { frequencies, pairs, weights } = readings;
  const tabled = levelsOf(table, pairsOnDevice(pairs, connection));
  const [from, to, last] = [table.frequencies[0], table.frequencies[TABLE_POINTS - 1], TABLE_POINTS - 1];
  const [wanted, model, size] = [weighted(readings, readings.levels), weights.slice(), pairs.length];
  const matchAt = (factor: number): ScaledMatch => {
    frequencies.forEach((frequency, i) => {
      const place = clamp((last * (factor * frequency - from)) / (to - from) || 0, 0, last);
      const row = Math.min(Math.floor(place), last - 1);
      for (let k = 0, at = row * size; k < size; k++, at++)
        model[i * size + k] = weights[i * size + k] * (tabled[at] + (place - row) * (tabled[at + size] - tabled[at]));
    });
    const [power, overlap] = [sumOfSquares(model), innerProduct(model, wanted)];
    const gain = clamp(overlap / power || 1, Math.exp(-MOST_FIXTURE_LOSS), 1);
    const error = Math.sqrt(Math.max(0, gain ** 2 * power - 2 * gain * overlap + sumOfSquares(wanted)));
    return { connection, factor, gain, error };
  };
  const bestOf = (centre: number, reach: number, step: number): ScaledMatch =>
    ratioGrid(centre / reach, centre * reach, step)
      .map(matchAt)
      .reduce((a, b) => (b.error < a.error ? b : a), matchAt(centre));
  return bestOf(bestOf(1, Math.sqrt(PERMITTIVITY_REACH), SCAN_STEP).factor, 1 + SCAN_STEP, SCAN_STEP / 15);
}

/** The best match of each connection, in their order. `sample` holds the frequencies of `window`. */
export function scaledMatches(
  readings: LevelReadings,
  sample: Sampler,
  [from, to]: Range,
  connections: readonly PortConnection[],
): ScaledMatch[] {
  const table = sample(sweepFrequencies({ from, to, points: TABLE_POINTS }));
  const tableAt = memoise((impedances: readonly number[]) => referred(table, impedances), connections.length, String);
  return connections.map((connection) => scan(readings, tableAt(connection.impedances), connection));
}

/** Those whose error is within this factor of the least, which the data do not tell from the best. */
export function closeMatches(matches: readonly ScaledMatch[], factor: number): ScaledMatch[] {
  const sizes = matches.map(({ error }) => Math.hypot(error, MESH_NOISE));
  return matches.filter((_, i) => sizes[i] <= factor * Math.min(...sizes));
}
