// How far a run's yield may be off, from boards that are also solved in full.

import { rounded } from "../../core/base/format.js";
import { sumOf } from "../../core/math/lists.js";
import type { Sampler } from "../../core/network/network.js";
import { seeksMargin } from "../../core/requirements/requirement.js";
import { asLoss } from "../../core/requirements/scales.js";
import { type BoardFigures, isLoss, marginTo, measureBoard, type YieldLimit, type YieldProblem } from "./board.js";
import { NOMINAL } from "./draws.js";

/** What the boards that were solved in full show of a run. */
export interface ShareCheck {
  readonly boards: number;
  /** The yield if every board is as much worse, or as much better, on each limit as any of those was. */
  readonly low: number;
  readonly high: number;
}

const CHECKED_BOARDS: number = 4;

/** A model's error in a loss is one in the wave's amplitude, whether the level is near its limit or deep in a null. */
function evenMargin(limit: YieldLimit, level: number): number {
  const margin = marginTo(limit, level);
  if (!isLoss(limit)) return margin;
  const [reached, asked] = [level, limit.level].map((each) => 10 ** (-asLoss(each, limit.scale) / 20));
  return Math.sign(margin) * Math.abs(reached - asked);
}

/** A board's margin on all that counts in the yield. A figure that is lost is as far off as its whole limit. */
function marginsOf(
  { requirements, limits }: YieldProblem,
  tolerances: readonly number[],
  { edges, levels }: BoardFigures,
): number[] {
  const targets = seeksMargin(requirements) ? [] : (requirements.band?.edges ?? []);
  return [
    ...targets.map((target, i) => tolerances[i] - Math.abs((edges[i] ?? 0) - target)),
    ...limits.map((limit, i) => evenMargin(limit, levels[i])),
  ].map((margin) => (Number.isFinite(margin) ? margin : -1));
}

function spreadOf(values: readonly number[]): number {
  const mean = sumOf(values) / values.length;
  return Math.sqrt(sumOf(values.map((value) => (value - mean) ** 2)) / values.length) || Number.EPSILON;
}

/** Solves the boards that come nearest to just passing, since an error there is what changes a share. */
export async function checkShare(
  problem: YieldProblem,
  tolerances: readonly number[],
  boards: readonly BoardFigures[],
  solveBoard: (index: number) => Promise<Sampler>,
): Promise<ShareCheck> {
  const margins = boards.map((board) => marginsOf(problem, tolerances, board));
  const spreads = margins[0].map((_, i) => spreadOf(margins.map((own) => own[i])));
  const doubts = margins.map((own) => Math.abs(Math.min(...own.map((margin, i) => margin / spreads[i]))));
  const chosen = [...doubts.keys()].sort((a, b) => doubts[a] - doubts[b]).slice(0, CHECKED_BOARDS);
  let errors = spreads.map(() => 0);
  for (const index of chosen) {
    const sample = await solveBoard(index);
    const solved = marginsOf(problem, tolerances, measureBoard({ ...problem, samplerFor: () => sample }, NOMINAL));
    errors = errors.map((error, i) => Math.max(error, Math.abs(solved[i] - margins[index][i])));
  }
  const [low, high] = [1, -1].map((side) =>
    rounded(margins.filter((own) => own.every((margin, i) => margin >= side * errors[i])).length / boards.length, 5),
  );
  return { boards: chosen.length, low, high };
}
