// Boards that differ from their designs in known ways, and what an analyser would record of them.
import { readFileSync } from "node:fs";
import { type Sweep, sweepFrequencies } from "../../src/core/base/frequencies.js";
import type { Variables } from "../../src/core/base/variables.js";
import { add, type Complex, complex, multiply, polar } from "../../src/core/math/complex.js";
import { seededRandom } from "../../src/core/math/random.js";
import {
  buildNetwork,
  lossAt,
  matrixAt,
  type Network,
  pointsOf,
  S11,
  S21,
  type Sampler,
} from "../../src/core/network/network.js";
import { solveDevice } from "../../src/device/solve.js";
import { type DeviceDesign, taskOfDevice } from "../../src/workflow/devices/design.js";
import { readDevice } from "../../src/workflow/devices/open.js";

/** Two tapped hairpins, as a stretch line across their arms makes them: nothing else moves. */
const STRETCHED: string = `
name: Stretched hairpins
substrate: RO4003C
variables:
  w: lineWidth(50ohm, 3GHz)
  arm: 0.238*wavelength(3GHz)
  stretch_1: { value: 0, min: -3, max: 3 }
  top: arm + stretch_1
  a: 0.2*w + 0.04
  b: a + 3*w
shapes:
  - polygon: [[a, 0], [b, 0], [b, top], [b - w, top], [b - w, w], [a + w, w], [a + w, top], [a, top]]
  - polygon: [[-a, top], [-b, top], [-b, 0], [w - b, 0], [w - b, top - w], [-a - w, top - w], [-a - w, 0], [-a, 0]]
  - rect: [b, 0.04*arm, 3, w]
  - rect: [-b, top - 0.04*arm, -3, -w]
ports: [[-b - 3, top - 0.04*arm - w/2], [b + 3, 0.04*arm + w/2]]
pass: 6dB@2.98-3.02GHz
reject: [10dB@2.6GHz, 10dB@3.4GHz]
`;

export const DEVICE_NAMES = ["branch-line", "stretched", "rat-race", "dual-mode", "stub-match"] as const;

export function drawnDevice(name: string, substrate?: string): DeviceDesign {
  const text =
    name === "stretched" ? STRETCHED : readFileSync(new URL(`../../examples/devices/${name}.yaml`, import.meta.url));
  return readDevice(text, `${name}.yaml`, substrate ? { substrate } : {});
}

/** How a real board differs: factors on its laminate, and what is added to its variables. */
export interface Truth {
  readonly er?: number;
  readonly tand?: number;
  readonly h?: number;
  readonly offsets?: Variables;
}

/** The design's copper on another board, with no correction. The drawing is not sized again. */
export async function solvedAs({ correction: _, ...design }: DeviceDesign, truth: Truth = {}): Promise<Sampler> {
  const { device, requirements } = taskOfDevice(design);
  const { er = 1, tand = 1, h = 1, offsets = {} } = truth;
  const board = { ...device.board, er: er * device.board.er, tand: tand * device.board.tand, h: h * device.board.h };
  const variables = Object.fromEntries(
    Object.entries(device.variables).map(([name, value]) => [name, value + (offsets[name] ?? 0)]),
  );
  return (await solveDevice({ device: { ...device, board, variables }, requirements }, {})).sample;
}

export const sweepOf = (design: DeviceDesign): Sweep => taskOfDevice(design).requirements.sweep;

/** GHz: midway between the half-power edges of a filter, or between where a match comes within 15 dB (25 for the broad rat-race). NaN past the sweep. */
export function centreOf(design: DeviceDesign, sample: Sampler): number {
  const points = pointsOf(sample(sweepFrequencies({ ...sweepOf(design), points: 3001 })));
  const isFilter = design.spec.pass !== undefined;
  const heights = points.map((point) => (isFilter ? -lossAt(point, S21) : lossAt(point, S11)));
  const peak = heights.indexOf(Math.max(...heights));
  const level = isFilter ? heights[peak] - 3 : design.spec.name === "Rat-race" ? 25 : 15;
  const edge = (way: number): number => {
    // The outermost crossing, as a ripple may be 3 dB deep.
    const i =
      way < 0 ? heights.findIndex((height) => height > level) : heights.findLastIndex((height) => height > level);
    if (!points[i] || !points[i + way]) return Number.NaN;
    const share = (heights[i] - level) / (heights[i] - heights[i + way]);
    return points[i].frequency + share * (points[i + way].frequency - points[i].frequency);
  };
  return (edge(-1) + edge(1)) / 2;
}

export interface Bench {
  /** The device's port on each of the analyser's. The rest have their own loads. */
  readonly ports?: readonly number[];
  /** Rms, in each part of each parameter. */
  readonly noise?: number;
  /** Through two connectors, dB. */
  readonly loss?: number;
  /** Of each connector, ns. */
  readonly delay?: number;
  /** What a connector reflects, ahead of that delay. */
  readonly reflection?: number;
}

export function recorded(network: Network, bench: Bench): Network {
  const { ports = network.impedances.map((_, i) => i + 1), noise = 0, loss = 0, delay = 0, reflection = 0 } = bench;
  const random = seededRandom(7);
  const scatter = (): number => noise * Math.sqrt(12) * (random() - 0.5);
  const points = pointsOf(network);
  const impedances = ports.map((port) => network.impedances[port - 1]);
  return buildNetwork(network.frequencies, impedances, (frequency, i) => {
    const s = matrixAt(points[i]);
    const path = polar(10 ** (-loss / 20), -4 * Math.PI * frequency * delay);
    const entry = (to: number, from: number): Complex =>
      add(multiply(s[to - 1][from - 1], path), complex(scatter(), scatter() + (to === from ? reflection : 0)));
    return ports.map((to) => ports.map((from) => entry(to, from)));
  });
}
