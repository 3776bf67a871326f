// Candidates on the full-wave solver.

import { unlessRefused } from "../../core/base/errors.js";
import type { Sweep } from "../../core/base/frequencies.js";
import { unlessStopped } from "../../core/base/progress.js";
import type { Effort } from "../../device/effort.js";
import { refuseLarge, refuseWideSweep } from "../../device/refusals.js";
import { scatterOnSolver } from "../../device/scatter.js";
import type { TuneRequest } from "../../device/tune.js";
import { shareOn } from "../../device/yield.js";
import { taskOf } from "../filter.js";
import type { Spec } from "../spec/spec.js";
import { type FilterOutcome, tuneFilterOnSolver } from "../tuning/on-solver.js";
import { asAsked, type FilterCandidate, isBridged } from "./candidates.js";
import type { YieldJudge } from "./for-yield.js";
import { type CandidateTuner, LAST_START } from "./policy.js";
import { forecastOf } from "./yield-judges.js";

/** `sweep` is the one that the result will be asked for. */
export function candidateTuner(
  spec: Spec,
  request: TuneRequest & { readonly effort: Effort; readonly sweep?: Partial<Sweep> },
): CandidateTuner<FilterCandidate, FilterOutcome> {
  const { effort, signal, onProgress, sweep } = request;
  return {
    effort,
    signal,
    begin: ({ topology, plan, filter }: FilterCandidate): void => {
      onProgress?.({ message: `Tuning ${topology}, order ${plan.order}, on the full-wave solver` });
      refuseWideSweep(taskOf(filter), request, sweep?.to);
    },
    tune: (candidate: FilterCandidate, isSpent: TuneRequest["isSpent"]): Promise<FilterOutcome | undefined> => {
      const task = taskOf(candidate.filter);
      refuseLarge(task, request);
      const stricter = isBridged(candidate, spec) ? { requirements: task.requirements, guide: task.guide } : undefined;
      return tuneFilterOnSolver(asAsked(candidate, spec), { ...request, isFresh: true, stricter, isSpent });
    },
  };
}

export function solverJudge(
  spec: Spec,
  { effort, signal, begin, tune }: CandidateTuner<FilterCandidate, FilterOutcome>,
): YieldJudge<FilterCandidate, FilterOutcome> {
  return {
    forecast: async (candidate) => forecastOf(asAsked(candidate, spec)),
    finish: (candidate) =>
      unlessRefused(async () => {
        begin?.(candidate);
        const outcome = await tune(candidate, () => effort.hasUsed(1));
        // One that was stopped has not been checked on a second mesh.
        return signal?.aborted ? undefined : outcome;
      }),
    shareOf: async ({ filter, after }) => {
      const { device, requirements } = taskOf(filter);
      const scatter = await unlessStopped({ signal }, () => scatterOnSolver(device, after.solved));
      return scatter ? shareOn(requirements, scatter) : 0;
    },
    isSpent: () => (signal?.aborted ?? false) || effort.hasUsed(LAST_START.effort),
  };
}
