// The forms in which the library gives and takes S-parameters. Each is a view of a `Network`.

import { type Complex, ZERO } from "../math/complex.js";
import { buildNetwork, matrixAt, type Network, pointsOf, type ScatteringMatrix } from "./network.js";

/** The S-parameters of a two-port at one frequency, in GHz. */
export interface ResponsePoint {
  readonly frequency: number;
  readonly s11: Complex;
  readonly s21: Complex;
  readonly s12: Complex;
  readonly s22: Complex;
}

/** S-parameters in order of rising frequency, referred to `z0` ohm at both ports. */
export interface Response {
  readonly z0: number;
  readonly points: readonly ResponsePoint[];
}

/** A response read from a file. Parameters that the file lacks are zero in `points` and absent from `known`. */
export interface Measurement extends Response {
  readonly known: readonly ("s11" | "s21" | "s12" | "s22")[];
  /** False for magnitude-only data, whose values are stored as real numbers. */
  readonly hasPhase: boolean;
  /** What plots call it: the user's own text. */
  readonly name?: string;
  /** What the reader did that the user should know, such as renormalising. */
  readonly notes: readonly string[];
}

/** One curve of a parametric table. Its values are by the file's own names, each as text with the file's unit. */
export interface TabledCurve {
  readonly values: Readonly<Record<string, string>>;
  readonly data: Measurement;
}

/** The S-parameters of any number of ports, by rows: `s[i][j]` is the wave out of port i + 1 for one into port j + 1. */
export interface NetworkTable {
  readonly z0: number;
  /** Of each port, where they differ. `z0` is then that of port 1. */
  readonly impedances?: readonly number[];
  readonly points: readonly { readonly frequency: number; readonly s: ScatteringMatrix }[];
}

/** Between the first two ports, with any others matched. What a one-port lacks is zero. */
export function twoPortPoint(frequency: number, s: ScatteringMatrix): ResponsePoint {
  const [[s11, s12 = ZERO], [s21, s22] = [ZERO, ZERO]] = s;
  return { frequency, s11, s21, s12, s22 };
}

export const twoPortMatrix = ({ s11, s12, s21, s22 }: ResponsePoint): ScatteringMatrix => [
  [s11, s12],
  [s21, s22],
];

export const responseOf = (network: Network): Response => ({
  z0: network.impedances[0],
  points: pointsOf(network).map((point) => twoPortPoint(point.frequency, matrixAt(point))),
});

export const tableOf = (network: Network): NetworkTable => ({
  z0: network.impedances[0],
  ...(new Set(network.impedances).size > 1 && { impedances: network.impedances }),
  points: pointsOf(network).map((point) => ({ frequency: point.frequency, s: matrixAt(point) })),
});

const frequenciesOf = ({ points }: Response | NetworkTable): number[] => points.map(({ frequency }) => frequency);

export const networkOfResponse = (response: Response): Network =>
  buildNetwork(frequenciesOf(response), [response.z0, response.z0], (_, i) => twoPortMatrix(response.points[i]));

export const networkOfTable = (table: NetworkTable): Network =>
  buildNetwork(
    frequenciesOf(table),
    table.impedances ?? table.points[0]?.s.map(() => table.z0) ?? [],
    (_, i) => table.points[i].s,
  );
