// What a filter's prototype tells the tuner, beyond what is judged.

import { magnitude } from "../../core/math/complex.js";
import { lossAt, S11, S21 } from "../../core/network/network.js";
import { passbandGrid } from "../../core/requirements/band/band.js";
import { delayGrid } from "../../core/requirements/quantities/delay.js";
import { mismatch } from "../../core/requirements/quantities/level.js";
import { pointwise, type Term } from "../../core/requirements/quantities/rules.js";
import {
  type DelayRequirement,
  matchRequirement,
  type Requirements,
  seeksMargin,
} from "../../core/requirements/requirement.js";
import { better, type Guide } from "../../tune/problem.js";
import { characteristicAt } from "../../tune/residuals.js";
import { detuning, roundMoved, stretch } from "../../tune/space.js";
import type { Design } from "../design.js";
import { type Goals, shapeGoalsOf } from "../goals/goals.js";
import { rippleFactor } from "../prototype/prototype.js";
import type { LossLimit } from "../spec/spec.js";
import type { Topology } from "../topologies/topology.js";
import { shapeWithLoss } from "./shape.js";

/** Against a requirement's own errors: a match that no one asked for, an elliptic floor, and depth that is not to be given away. */
const WEIGHTS = { unaskedMatch: 0.08, floor: 0.5, stopband: 0.1 } as const;

/** How hard a Bessel filter is held to its prototype's loss, per dB. On its delay alone it would be no filter. */
const BESSEL_LOSS_WEIGHT: number = 2;

/** Points on each ripple: where the match is watched, and where a shape that is not judged is held. */
const DENSITY = { match: 5, unjudged: 2 } as const;

/** Loss moves the edges, so the shape is matched again up to so many times until they land. */
const SHAPE_ROUNDS: number = 3;

const matchTerm = (frequencies: readonly number[], returnLoss: number, weight: number): Term =>
  pointwise(frequencies, (point) => weight * Math.max(0, mismatch(point, S11, returnLoss)));

const floorTerm = ({ frequency, attenuation }: LossLimit, weight: number): Term =>
  pointwise([frequency], (point) => weight * Math.max(0, attenuation - lossAt(point, S21)));

function besselTerm(goals: Goals, delay: DelayRequirement): Term {
  const lossFor = (characteristic: number): number => 10 * Math.log10(1 + characteristic ** 2);
  return pointwise(
    delayGrid(delay),
    (point) =>
      BESSEL_LOSS_WEIGHT *
      (lossFor(magnitude(characteristicAt(point, goals))) - lossFor(goals.characteristic(point.frequency))),
  );
}

function guideTerms(goals: Goals, requirements: Requirements, slack: number): Term[] {
  const match = matchRequirement(requirements);
  // Where margin is sought, a limit on the match has terms of its own that seek it.
  const keepsShape = match?.isOnlyJudged || !seeksMargin(requirements);
  const isBessel = goals.spec.response === "bessel";
  const matchWeight = isBessel ? 0 : keepsShape ? 1 + slack : slack > 0 ? 0 : WEIGHTS.unaskedMatch;
  return [
    matchTerm(passbandGrid(goals, DENSITY.match), goals.returnLoss - slack, matchWeight),
    ...goals.shoulders.map(({ frequency, returnLoss }) => matchTerm([frequency], returnLoss - slack, 1 + slack)),
    ...goals.floor.map((point) => floorTerm(point, WEIGHTS.floor)),
    ...(slack > 0 ? [] : goals.stopband).map((point) => floorTerm(point, WEIGHTS.stopband)),
    ...requirements.all.flatMap((each) => (isBessel && each.quantity === "delay" ? besselTerm(goals, each) : [])),
  ];
}

export function guideOf(design: Design, topology: Topology, goals: Goals, requirements: Requirements): Guide {
  const { spec } = goals;
  const forMargin = seeksMargin(requirements);
  const shape = forMargin ? shapeGoalsOf(spec) : goals;
  const shoulders = goals.shoulders.map(({ frequency }) => frequency);
  const shapeGrid = topology.shapeGrid?.(design) ?? [];

  /** Stretches the lengths into place, and then matches the ideal shape. */
  const approach: Guide["approach"] = (problem, model, before, trial) => {
    if (topology.placesZeros && forMargin) return before;
    const { freedoms } = problem;
    const start = stretch(problem.start, freedoms, detuning(before.measures, goals));
    // A Bessel ladder is not symmetric, so its S11/S21 has no one phase to match.
    if (topology.placesZeros || spec.response === "bessel") return trial(roundMoved(start, freedoms));
    const ideal = {
      goals: shape,
      characteristic: topology.characteristic?.(design) ?? goals.characteristic,
      shapeGrid,
    };
    const shaped = trial(
      roundMoved(shapeWithLoss({ ...problem, start }, ideal, model, forMargin ? 1 : SHAPE_ROUNDS), freedoms),
    );
    // A draft that was made for the mask may suit it better than the prototype's shape does.
    return forMargin ? better(shaped, before) : shaped;
  };
  return {
    terms: (slack: number): Term[] => guideTerms(goals, requirements, slack),
    heldAt: [...passbandGrid(shape, forMargin ? DENSITY.unjudged : DENSITY.match), ...shoulders, ...goals.edges],
    alsoHeldAt: shapeGrid,
    ripple: rippleFactor(spec.ripple),
    shoulders,
    approach,
  };
}
