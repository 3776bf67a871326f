import type { Variables } from "../core/base/variables.js";
import type { Substrate } from "../core/board/substrate.js";
import { magnitude } from "../core/math/complex.js";
import { DB_PER_NEPER } from "../core/math/constants.js";
import { levenbergMarquardt } from "../core/math/levenberg-marquardt.js";
import { sumOfSquares } from "../core/math/minimiser.js";
import { clamp } from "../core/math/roots.js";
import { matrixAt, pointsOf, type Sampler } from "../core/network/network.js";
import type { Reading } from "./observation.js";

/** How a model has to be bent to agree with data: a filter's circuit model, or the solver for a device that has none. */
export interface Correction {
  readonly source: "em" | "measurement";
  /** The permittivity and loss tangent that the data behave as. */
  readonly er: number;
  readonly tand: number;
  /** Added to the drawn variables before they enter the model, each in its own unit. */
  readonly offsets: Variables;
  /** How many sets of data have gone into it. */
  readonly rounds: number;
  /** The board and the copper that it was fitted on. Format 1 has no place for them. */
  readonly madeOn?: { readonly board: Substrate; readonly variables: Variables };
}

/** The ways in which a model can be bent. */
export type Bend = Pick<Correction, "er" | "tand" | "offsets">;

export interface CorrectionProblem {
  readonly readings: readonly Reading[];
  /** The drawn sizes of the variables that may be offset. */
  readonly sizes: Variables;
  readonly start: Bend;
  /** Whether the substrate is in doubt, as it is for a real board and not for a solver's. */
  readonly fitsSubstrate: boolean;
  readonly model: (bend: Bend) => Sampler;
}

export interface CorrectionFit extends Bend {
  /** Loss that is the same at all frequencies, such as the connectors', dB. */
  readonly fixtureLoss: number;
  /** The root-mean-square error left in |S21|, or for a device in all its levels, where 1 is full transmission. */
  readonly error: number;
}

/** The permittivity is searched within this factor of where it starts. */
export const PERMITTIVITY_REACH: number = 1.45;

/** No size is offset by more than this share of itself. */
export const OFFSET_REACH: number = 0.3;
const OFFSET_STIFFNESS: number = 0.3;

/** Connectors disturb S11 more than S21. */
export const REFLECTION_WEIGHT: number = 0.5;

/** Points on a slope of the response count this many times more, since the edges are there. */
const SLOPE_WEIGHT: number = 4;

/** In nepers: 3 dB. */
export const MOST_FIXTURE_LOSS: number = 0.35;

/**
 * Bends a model until its magnitudes follow the readings. The permittivity is fitted first and then held, so that it
 * takes the whole shift in frequency; offsets to the sizes take what is left.
 */
export function fitCorrection({ readings, sizes, start, fitsSubstrate, model }: CorrectionProblem): CorrectionFit {
  const frequencies = readings.map((reading) => reading.frequency);
  const peak = Math.max(...readings.map((reading) => reading.transmission));
  const weights = readings.map(
    ({ transmission }) => 1 + SLOPE_WEIGHT * Math.exp(-(((transmission / peak - Math.SQRT1_2) / 0.15) ** 2)),
  );
  const errorsOf = (bend: Bend, nepers: number): number[][] =>
    pointsOf(model(bend)(frequencies)).map((point, i) => {
      const [[s11], [s21]] = matrixAt(point);
      const { transmission, reflection } = readings[i];
      const gain = Math.exp(-nepers);
      return [gain * magnitude(s21) - transmission, reflection === undefined ? 0 : gain * magnitude(s11) - reflection];
    });
  const weighted = (bend: Bend, nepers: number): number[] =>
    errorsOf(bend, nepers).flatMap(([through, back], i) => [weights[i] * through, REFLECTION_WEIGHT * back]);
  // The parameters are the log of the permittivity's ratio, ten times the loss tangent, and the fixture's nepers.
  const substrateAt = ([shift, loss]: readonly number[]): Bend => ({
    ...start,
    er: Math.max(1, start.er * Math.exp(shift)),
    tand: loss / 10,
  });

  let board: readonly number[] = [0, 10 * start.tand, 0];
  const reach = fitsSubstrate ? Math.log(PERMITTIVITY_REACH) : 0;
  const [lower, upper] = [
    [-reach, fitsSubstrate ? 0 : board[1], 0],
    [reach, Math.max(1, board[1]), fitsSubstrate ? MOST_FIXTURE_LOSS : 0],
  ];
  if (fitsSubstrate) {
    const shifts = Array.from({ length: 61 }, (_, i) => (reach * (i - 30)) / 30);
    const costs = shifts.map((shift) => sumOfSquares(weighted(substrateAt([shift, board[1]]), 0)));
    const scanned = board.with(0, shifts[costs.indexOf(Math.min(...costs))]);
    board = levenbergMarquardt({
      residuals: (x) => weighted(substrateAt(x), x[2]),
      start: scanned,
      lower,
      upper,
      iterations: 15,
    });
  }

  const names = Object.keys(sizes);
  const earlier = names.map((name) => clamp((start.offsets[name] ?? 0) / sizes[name], -OFFSET_REACH, OFFSET_REACH));
  const bendAt = ([loss, , ...shares]: readonly number[]): Bend => ({
    ...substrateAt([board[0], loss]),
    offsets: Object.fromEntries(names.map((name, i) => [name, shares[i] * sizes[name]])),
  });
  const solution = levenbergMarquardt({
    residuals: (x) => [
      ...weighted(bendAt(x), x[1]),
      ...earlier.map((share, i) => OFFSET_STIFFNESS * (x[i + 2] - share)),
    ],
    start: [...board.slice(1), ...earlier],
    lower: [...lower.slice(1), ...names.map(() => -OFFSET_REACH)],
    upper: [...upper.slice(1), ...names.map(() => OFFSET_REACH)],
    iterations: 30,
  });
  const left = errorsOf(bendAt(solution), solution[1]).map(([through]) => through);
  return {
    ...bendAt(solution),
    fixtureLoss: DB_PER_NEPER * solution[1],
    error: Math.sqrt(sumOfSquares(left) / left.length),
  };
}
