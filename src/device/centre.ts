import type { Supervision } from "../core/base/progress.js";
import { type Requirements, seeksMargin } from "../core/requirements/requirement.js";
import { type Centred, centre } from "../tune/centring/centre.js";
import { type Problem, quickTrial, succeeds, type Trial } from "../tune/problem.js";
import type { YieldProblem } from "../tune/yield/board.js";
import { type DeviceTask, quickModelOf } from "./device.js";
import { scatterOnCircuit } from "./scatter.js";
import { yieldProblemOf } from "./yield.js";

export interface CentringRequest extends Pick<Supervision, "signal"> {
  /** More than is required, to be kept if it can be. */
  readonly kept?: Requirements;
}

/** A shape that was asked for by its edges is left as it is, unless a yield was asked for too. */
export const goalOf = (requirements: Requirements): YieldProblem | undefined =>
  seeksMargin(requirements) || requirements.minYield !== undefined ? yieldProblemOf(requirements) : undefined;

/** Undefined where there is nothing to centre: the first of `starts` misses its limits, or no yield is sought. */
export async function centreOnCircuit(
  task: DeviceTask,
  problem: Problem,
  starts: readonly Trial[],
  { kept, signal }: CentringRequest = {},
): Promise<Centred<Trial> | undefined> {
  const goal = goalOf(task.requirements);
  if (!goal || !succeeds(starts[0])) return undefined;
  const model = quickModelOf(task);
  return centre(
    problem,
    goal,
    {
      trial: async (variables) => quickTrial(problem, variables, model),
      scatterOf: async ({ variables }) => scatterOnCircuit({ ...task.device, variables }),
      near: async () => model.evaluate,
      isSpent: () => signal?.aborted ?? false,
    },
    starts,
    kept,
  );
}
