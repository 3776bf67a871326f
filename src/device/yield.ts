// A device as fabs will make it.

import { InfeasibleError } from "../core/base/errors.js";
import { formatFrequency } from "../core/base/format.js";
import { sweepFrequencies } from "../core/base/frequencies.js";
import type { Supervision } from "../core/base/progress.js";
import { CAUSES, type Corner, substrateAt } from "../core/board/corner.js";
import type { Requirements } from "../core/requirements/requirement.js";
import { anchoredTo } from "../tune/yield/anchor.js";
import { type BoardFigures, measureBoard, type YieldProblem, yieldLimits } from "../tune/yield/board.js";
import { cornerOf, drawBoards, NOMINAL } from "../tune/yield/draws.js";
import { etched, etchRates } from "../tune/yield/etch.js";
import { yieldFigures } from "../tune/yield/figures.js";
import type { SurfaceError, YieldFigures } from "../tune/yield/report.js";
import type { YieldSettings } from "../tune/yield/settings.js";
import { simulate } from "../tune/yield/simulate.js";
import { type Device, type DeviceTask, layoutOf, sampleCircuit } from "./device.js";

/** Gives the device as it comes out at any corner, for either model. The etch is carried by the variables that move its edges. */
export function cornersOf(device: Device): (corner: Corner) => Device {
  const { board, variables, circuit } = device;
  const rates = etchRates((moved) => layoutOf(device, moved), variables);
  return (corner: Corner): Device => ({
    ...device,
    board: substrateAt(board, corner),
    variables: etched(variables, rates, corner.etch),
    circuit: circuit && { ...circuit, substrate: substrateAt(circuit.substrate, corner) },
  });
}

const ENVELOPE_POINTS: number = 401;

export const yieldProblemOn = (
  requirements: Requirements,
  { returnLoss }: YieldSettings,
  samplerFor: YieldProblem["samplerFor"],
): YieldProblem => ({
  requirements,
  limits: yieldLimits(requirements, returnLoss),
  frequencies: sweepFrequencies({ ...requirements.sweep, points: ENVELOPE_POINTS }),
  samplerFor,
});

/** @throws InputError for a device that has no circuit model to scatter its boards on. */
export function yieldProblemOf({ device, requirements }: DeviceTask, settings: YieldSettings): YieldProblem {
  const deviceAt = cornersOf(device);
  return yieldProblemOn(requirements, settings, (draw) => sampleCircuit(deviceAt(cornerOf(draw, settings.limits))));
}

export interface YieldOutcome extends YieldFigures {
  readonly samples: number;
  readonly surfaceError: SurfaceError | null;
  /** In the order in which they were drawn. */
  readonly boards: readonly BoardFigures[];
}

/**
 * A seeded Monte Carlo run. With `solved`, the nominal board has those figures, and the model gives only the scatter.
 * @throws InfeasibleError where the nominal board has no edge to follow.
 */
export async function runYield(
  problem: YieldProblem,
  settings: YieldSettings,
  supervision: Supervision,
  solved?: BoardFigures,
): Promise<YieldOutcome> {
  const { samples, seed, distribution, limits, tolerances } = settings;
  const nominal = solved ?? measureBoard(problem, NOMINAL);
  const nominalEdges = (problem.requirements.band?.edges ?? []).map((target, i) => {
    const edge = nominal.edges[i];
    if (edge !== undefined) return edge;
    throw new InfeasibleError(
      `Even the nominal board has no edge near ${formatFrequency(target)}. Tune the design first.`,
    );
  });
  const varies = CAUSES.map((cause) => limits[cause].limit > 0);
  const drawn = await simulate(
    problem,
    { draws: drawBoards(samples, seed, distribution), varies, tolerances },
    supervision,
  );
  const run = solved ? anchoredTo(solved, drawn) : drawn;
  return {
    samples: run.boards.length,
    ...yieldFigures(problem, run, settings, nominalEdges),
    surfaceError: run.surfaceError,
    boards: run.boards,
  };
}
