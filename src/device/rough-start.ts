// The first part of tuning a device that has no circuit model, on which only a solve tells how far off it is.

import { unlessRefused } from "../core/base/errors.js";
import { unlessStopped } from "../core/base/progress.js";
import type { Variables } from "../core/base/variables.js";
import { TOLERANCES } from "../core/requirements/tolerance.js";
import type { MeshDensity } from "../em/mesh/density.js";
import { type Problem, trialOf } from "../tune/problem.js";
import type { SlowOutcome, SolvedTrial } from "../tune/solve-log.js";
import { missOf } from "../tune/unguided/step.js";
import { nearer, tuneUnguided, type UnguidedModel } from "../tune/unguided/tune-unguided.js";
import { type DeviceTask, movedTo } from "./device.js";
import { Effort } from "./effort.js";
import { newFaultsOf } from "./rule-check.js";
import { type DeviceSolution, meshOf, type SolveRequest, solveDevice, solvedBand, unknownsOf } from "./solve.js";

/** The draft mesh pays for a layout of more than `unknowns` that misses by more than `miss`: five ample margins, squared. */
const FAR_OFF = { unknowns: 1000, miss: 25 } as const;

export const isUnguided = ({ device, guide }: DeviceTask): boolean => !device.circuit && !guide;

/** The solver on the request's mesh, as the tuner for such a device takes it. */
export function unguidedModelOf(task: DeviceTask, request: SolveRequest): UnguidedModel<DeviceSolution> {
  const { from, to } = solvedBand(task.requirements, request.reach);
  return {
    tolerance: TOLERANCES.em,
    band: [from, to],
    check: newFaultsOf(task.device),
    solve: (variables: Variables): Promise<DeviceSolution> => solveDevice(movedTo(task, variables), request),
  };
}

/** The work that other starts may take, as `Effort` counts it, and the most solves. The fits between solves take as long again. */
const SPARE = { effort: 80, solves: 60 } as const;

/** For the tune that sets out from the device's own dimensions. */
export const spareSolvesOn = (task: DeviceTask, mesh: MeshDensity): number =>
  Math.min(SPARE.solves, Math.floor(SPARE.effort / Effort.ofSolve(unknownsOf(task, mesh))));

/**
 * Solves the device as it stands, and brings it near on the draft mesh if it is far off. One that is near is left alone,
 * as that mesh would lead it astray. Unless it is interrupted, both trials are on the request's mesh.
 */
export async function broughtNear(
  task: DeviceTask,
  problem: Problem,
  request: SolveRequest,
): Promise<SlowOutcome<DeviceSolution>> {
  const modelOn = (mesh: MeshDensity): UnguidedModel<DeviceSolution> => unguidedModelOf(task, { ...request, mesh });
  const model = modelOn(meshOf(request));
  const trialAt = async (variables: Variables): Promise<SolvedTrial<DeviceSolution>> => {
    const solved = await model.solve(variables);
    return { ...trialOf(problem, variables, solved.sample, model), solved };
  };
  const before = await trialAt(problem.start);
  const untouched = { before, after: before, evaluations: 1, interrupted: false };
  const isFar = problem.freedoms.length > 0 && missOf(before) > FAR_OFF.miss;
  if (!isFar || unknownsOf(task, before.solved.mesh) <= FAR_OFF.unknowns) return untouched;

  const ifAble = <T>(work: () => Promise<T>): Promise<T | undefined> =>
    unlessStopped(request, () => unlessRefused(work));
  const rough = await ifAble(() =>
    tuneUnguided(problem, { ...modelOn("draft"), spareSolves: spareSolvesOn(task, "draft") }, request),
  );
  const near = rough && (await ifAble(() => trialAt(rough.after.variables)));
  const interrupted = request.signal?.aborted ?? false;
  return {
    before,
    after: nearer(before, near ?? ((interrupted && rough?.after) || before)),
    evaluations: 1 + (rough?.evaluations ?? 0) + Number(near !== undefined),
    interrupted,
  };
}
