// The yield of a device that has no circuit model, from a few boards on the solver.

import type { Range } from "../core/base/frequencies.js";
import { CAUSES, substrateAt } from "../core/board/corner.js";
import type { Sampler } from "../core/network/network.js";
import type { Requirements } from "../core/requirements/requirement.js";
import { cornerOf, type Draw, drawBoards, NOMINAL } from "../tune/yield/draws.js";
import type { YieldSettings } from "../tune/yield/settings.js";
import { checkShare, type ShareCheck } from "../tune/yield/share-check.js";
import { interpolatedBoards, type LimitBoards } from "../tune/yield/solved-model.js";
import type { DeviceTask } from "./device.js";
import { type SolverOptions, solveDevice, solvedBand } from "./solve.js";
import { runYield, type YieldOutcome, yieldProblemOn } from "./yield.js";

/** The etch and the height are taken to move no frequency by more than this share, besides what Dk does. */
const COPPER_REACH: number = 0.05;

/** The band that the device is judged over, or a wider one if a board's limits would slide out of that. */
function bandWithin(requirements: Requirements, reach: number): Range {
  const { from, to } = solvedBand(requirements);
  const judged = requirements.all.flatMap(({ ranges }) => ranges.flat()).filter((frequency) => frequency >= from);
  return [
    Math.min(from, ...judged.map((each) => each / (1 + reach))),
    Math.max(to, ...judged.map((each) => each * (1 + reach))),
  ];
}

/** A seeded Monte Carlo run on boards that are interpolated between solved ones, and then checked on some more. */
export async function runSolvedYield(
  { device, requirements }: DeviceTask,
  settings: YieldSettings,
  options: SolverOptions,
): Promise<YieldOutcome & { readonly check: ShareCheck }> {
  const { limits, samples, seed, distribution, tolerances } = settings;
  const reach = limits.er.limit / device.board.er + COPPER_REACH;
  const [from, to] = bandWithin(requirements, reach);
  const solveAt = async (draw: Draw, message: string): Promise<Sampler> => {
    options.onProgress?.({ message });
    const corner = cornerOf(draw, limits);
    const task = { device: { ...device, board: substrateAt(device.board, corner) }, requirements };
    return (await solveDevice(task, { ...options, etch: corner.etch }, { from, to })).sample;
  };
  const nominal = await solveAt(NOMINAL, "Solving the nominal board");
  const ends: (LimitBoards | undefined)[] = [];
  for (const [k, cause] of CAUSES.entries()) {
    const atLimit = (end: number): Promise<Sampler> =>
      solveAt(NOMINAL.with(k, end), `Solving with ${cause} at its ${end < 0 ? "lower" : "upper"} limit`);
    ends.push(limits[cause].limit > 0 ? [await atLimit(-1), await atLimit(1)] : undefined);
  }
  const problem = {
    ...yieldProblemOn(requirements, settings, interpolatedBoards(nominal, ends, [from, to], reach)),
    isInterpolated: true,
  };
  const outcome = await runYield(problem, settings, options);
  const draws = drawBoards(samples, seed, distribution);
  const check = await checkShare(problem, tolerances, outcome.boards, (index) =>
    solveAt(draws[index], `Checking board ${index + 1} in full`),
  );
  return { ...outcome, check };
}
