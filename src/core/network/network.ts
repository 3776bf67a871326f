// S-parameters of any number of ports. Every model gives these, and every requirement is judged on them.
import { type Complex, decibels } from "../math/complex.js";

export interface Network {
  /** GHz, rising. */
  readonly frequencies: readonly number[];
  /** The real impedance that each port refers to, ohm. */
  readonly impedances: readonly number[];
  /** One matrix for each frequency, row by row, each entry as its real and then its imaginary part. */
  readonly s: Float64Array;
}

/** One device's network at any rising frequencies. */
export type Sampler = (frequencies: readonly number[]) => Network;

/** Names an S-parameter: the wave that leaves port `to` for a unit wave into port `from`. Ports count from 1. */
export interface PortPair {
  readonly to: number;
  readonly from: number;
}

export const S11: PortPair = { to: 1, from: 1 };
export const S21: PortPair = { to: 2, from: 1 };
export const S12: PortPair = { to: 1, from: 2 };
export const S22: PortPair = { to: 2, from: 2 };

/** S11, S22 and so on. */
export const reflectionsOf = (ports: number): PortPair[] =>
  Array.from({ length: ports }, (_, i) => ({ to: i + 1, from: i + 1 }));

export const isReflection = ({ to, from }: PortPair): boolean => to === from;

/** Such as "S21". */
export const pairName = ({ to, from }: PortPair): string => `S${to}${from}`;

/** A network at one of its frequencies. */
export interface NetworkPoint {
  readonly frequency: number;
  readonly network: Network;
  readonly index: number;
}

export const pointsOf = (network: Network): NetworkPoint[] =>
  network.frequencies.map((frequency, index) => ({ frequency, network, index }));

export const pointAt = (sample: Sampler, frequency: number): NetworkPoint => pointsOf(sample([frequency]))[0];

export function sAt({ network: { impedances, s }, index }: NetworkPoint, { to, from }: PortPair): Complex {
  const ports = impedances.length;
  const at = 2 * ((index * ports + to - 1) * ports + from - 1);
  return { re: s[at], im: s[at + 1] };
}

/** How far a parameter lies below the incident wave, dB: the insertion loss between two ports, or the return loss of one. */
export const lossAt = (point: NetworkPoint, pair: PortPair): number => -decibels(sAt(point, pair));

/** One parameter at every frequency. */
export const traceOf = (network: Network, pair: PortPair): Complex[] =>
  pointsOf(network).map((point) => sAt(point, pair));

/** Rows of S-parameters at one frequency. */
export type ScatteringMatrix = readonly (readonly Complex[])[];

export const matrixAt = (point: NetworkPoint): ScatteringMatrix =>
  point.network.impedances.map((_, row, ports) =>
    ports.map((__, column) => sAt(point, { to: row + 1, from: column + 1 })),
  );

export function buildNetwork(
  frequencies: readonly number[],
  impedances: readonly number[],
  matrixOf: (frequency: number, index: number) => ScatteringMatrix,
): Network {
  const s = new Float64Array(2 * frequencies.length * impedances.length ** 2);
  let at = 0;
  frequencies.forEach((frequency, index) => {
    for (const row of matrixOf(frequency, index)) {
      for (const { re, im } of row) {
        s[at++] = re;
        s[at++] = im;
      }
    }
  });
  return { frequencies, impedances, s };
}

/** Two sweeps of one device as one. All of `upper` lies above `lower`. */
export function joinSweeps(lower: Network, upper: Network): Network {
  const s = new Float64Array(lower.s.length + upper.s.length);
  s.set(lower.s);
  s.set(upper.s, lower.s.length);
  return { ...lower, frequencies: [...lower.frequencies, ...upper.frequencies], s };
}
