// Makes the levels of a slow model follow some readings, in few solves: Gauss-Newton steps on a stand-in for each solve.

import { InputError } from "../../core/base/errors.js";
import { levenbergMarquardt } from "../../core/math/levenberg-marquardt.js";
import { sumOfSquares } from "../../core/math/minimiser.js";
import { rootSumOfSquares } from "./readings.js";

export type LevelErrors = (x: readonly number[]) => readonly number[];

/** Parameters, the solve at them, and its errors. */
export interface LevelTrial<S> {
  readonly x: readonly number[];
  readonly solved: S;
  readonly errors: readonly number[];
}

export interface LevelProblem<S> {
  readonly lower: readonly number[];
  readonly upper: readonly number[];
  /** How far each parameter lies from where it is expected, in standard deviations. */
  readonly surprises: (x: readonly number[]) => readonly number[];
  /** May throw InputError, for parameters that give no copper to solve. */
  readonly solve: (x: readonly number[]) => Promise<LevelTrial<S>>;
  /** The errors near a trial, without solving again. */
  readonly near: (trial: LevelTrial<S>) => Promise<LevelErrors>;
  /** Whether the copper may be made, where that is asked. */
  readonly allows?: (x: readonly number[]) => boolean;
}

/** An rms error in the levels that a change of mesh alone can make. Nothing is gained by following data closer. */
export const MESH_NOISE: number = 0.002;

/** What a fit leaves is smooth, like a connector's ripple, so however many readings there are they count as so many. */
export const INDEPENDENT_READINGS: number = 30;

/** A step is worth a solve if it changes the levels by this rms, and gains this much in chi-square. */
const WORTH = { change: MESH_NOISE / 4, gain: 0.05 } as const;

/** One that converges takes two or three. */
const MOST_STEPS: number = 6;

/** The readings are weighed again so many times in a step, by the error that the last fit left. */
const REWEIGHINGS: number = 3;

const varianceOf = (errors: readonly number[]): number => sumOfSquares(errors) + MESH_NOISE ** 2;

/** Chi-square, where the readings' own error is unknown. So a parameter strays only as far as clean data bear it out. */
const costOf = <S>({ surprises }: LevelProblem<S>, x: readonly number[], errors: readonly number[]): number =>
  INDEPENDENT_READINGS * Math.log(varianceOf(errors)) + sumOfSquares(surprises(x));

/** The best parameters on a stand-in. A parameter whose move is not allowed by itself is held, and the rest make up for it. */
export function bestNear<S>(
  problem: LevelProblem<S>,
  start: readonly number[],
  errorsAt: LevelErrors,
): readonly number[] {
  const { lower, upper, surprises, allows } = problem;
  let x = start;
  for (let round = 0; round < REWEIGHINGS; round++) {
    const weight = Math.sqrt(INDEPENDENT_READINGS / varianceOf(errorsAt(x)));
    const residuals: LevelErrors = (at) => [...errorsAt(at).map((error) => weight * error), ...surprises(at)];
    x = levenbergMarquardt({ residuals, start: x, lower, upper, iterations: 8 });
  }
  if (!allows || allows(x)) return x;
  const isHeld = x.map((value, i) => lower[i] < upper[i] && !allows(start.with(i, value)));
  if (!isHeld.includes(true)) return x;
  const held = (bounds: readonly number[]): number[] => bounds.map((bound, i) => (isHeld[i] ? start[i] : bound));
  return bestNear({ ...problem, lower: held(lower), upper: held(upper) }, start, errorsAt);
}

/** The trial at `x`, or else half way to it, if either is better than `from`. */
export async function stepTowards<S>(
  problem: LevelProblem<S>,
  from: LevelTrial<S>,
  x: readonly number[],
): Promise<LevelTrial<S> | undefined> {
  for (const at of [x, x.map((value, i) => (value + from.x[i]) / 2)]) {
    try {
      const trial = problem.allows?.(at) === false ? undefined : await problem.solve(at);
      if (trial && costOf(problem, trial.x, trial.errors) < costOf(problem, from.x, from.errors)) return trial;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }
  return undefined;
}

export const isFollowed = ({ errors }: LevelTrial<unknown>): boolean => rootSumOfSquares(errors) < WORTH.change;

/** Never worse than `start`. */
export async function followLevels<S>(
  problem: LevelProblem<S>,
  start: LevelTrial<S>,
  mostSteps: number = MOST_STEPS,
): Promise<LevelTrial<S>> {
  let trial = start;
  for (let step = 0; step < mostSteps && !isFollowed(trial); step++) {
    const errorsAt = await problem.near(trial);
    const x = bestNear(problem, trial.x, errorsAt);
    const [before, after] = [errorsAt(trial.x), errorsAt(x)];
    const change = rootSumOfSquares(after.map((error, i) => error - before[i]));
    const gain = costOf(problem, trial.x, before) - costOf(problem, x, after);
    const next = change > WORTH.change && gain > WORTH.gain ? await stepTowards(problem, trial, x) : undefined;
    if (!next) break;
    trial = next;
  }
  return trial;
}
