// Moves a run's boards so that the nominal one has the solver's figures. The circuit model then gives only the scatter.

import { asLoss, onScale } from "../../core/requirements/scales.js";
import { type BoardFigures, isLoss, type PlottedBoard, type YieldLimit } from "./board.js";
import { NOMINAL } from "./draws.js";
import type { YieldRun } from "./simulate.js";

const amplitude = (decibels: number): number => 10 ** (-decibels / 20);

/** No level is taken deeper than this, as an amplitude. */
const DEEPEST: number = 1e-6;

function movedLevel(limit: YieldLimit, level: number, nominal: number, solved: number): number {
  if (isLoss(limit)) {
    // What the circuit leaves out, such as leakage round the filter, adds to a wave's amplitude and not to its dB.
    const [own, from, to] = [level, nominal, solved].map((each) => amplitude(asLoss(each, limit.scale)));
    return onScale(-20 * Math.log10(Math.max(own - from + to, DEEPEST)), limit.scale);
  }
  if (limit.bound !== "near") return level - nominal + solved;
  const [own, from, to] = [level, nominal, solved].map((each) => Math.abs(each - limit.level));
  return limit.level + Math.max(0, own - from + to);
}

export function anchoredTo(solved: BoardFigures, run: YieldRun): YieldRun {
  const nominal = run.model(NOMINAL);
  const moved = ({ edges, levels }: BoardFigures): BoardFigures => ({
    edges: edges.map((edge, i) => {
      const [from, to] = [nominal.edges[i], solved.edges[i]];
      return edge && from && to ? (edge * to) / from : edge;
    }),
    levels: levels.map((level, i) => movedLevel(run.limits[i], level, nominal.levels[i], solved.levels[i])),
  });
  return {
    ...run,
    boards: run.boards.map(moved),
    model: (draw): PlottedBoard => {
      const board = run.model(draw);
      return { ...board, ...moved(board) };
    },
  };
}
