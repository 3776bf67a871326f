// The frequencies of a result's plots, Touchstone file and scripts.

import { type Sweep, wholeSweep } from "../../core/base/frequencies.js";
import type { Spurious } from "../../core/requirements/band/spurious.js";
import { bandOf } from "../spec/band.js";
import { defaultSweep, type Goals } from "./goals.js";

/** A narrow band has at least so many points between its edges. */
const POINTS_IN_BAND: number = 60;

const MOST_POINTS: number = 4001;

/** The default sweep, carried on in the same steps until it holds what was found above the band. */
function holding(usual: Sweep, { from = 0, shownTo = 0, searchedTo }: Spurious): Sweep {
  if (shownTo <= usual.to) return usual;
  const step = (usual.to - usual.from) / (usual.points - 1);
  const stepsTo = (frequency: number): number => (frequency - usual.from) / step;
  const steps = Math.max(Math.floor(stepsTo(shownTo)), Math.ceil(stepsTo(from)));
  // No model is asked beyond where it was searched.
  const to = shownTo < searchedTo ? Math.min(usual.from + steps * step, searchedTo) : searchedTo;
  return { from: usual.from, to: Number(to.toPrecision(12)), points: steps + 1 };
}

/** What was asked, with the rest chosen to hold the checks and the spurious band. */
export function shownSweep(goals: Goals, spurious: Spurious, asked: Partial<Sweep> = {}): Sweep {
  const usual = defaultSweep(goals);
  const chosen = asked.to === undefined ? holding(usual, spurious) : usual;
  const { from, to } = { ...chosen, ...asked };
  const { lower, upper } = bandOf(goals.spec);
  const needed = upper > lower ? Math.ceil((POINTS_IN_BAND * (to - from)) / (upper - lower)) : 0;
  const { points = Math.min(Math.max(chosen.points, needed), MOST_POINTS) } = asked;
  return wholeSweep({ from, to, points }, asked);
}
