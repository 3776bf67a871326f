// Why a tune could go no further. Each thing that may hold it is let go in turn on the surrogate, to see what follows.

import type { Freedom, Variables } from "../../core/base/variables.js";
import type { Requirement } from "../../core/requirements/requirement.js";
import type { Trial } from "../problem.js";
import { axisOf } from "../space.js";
import { type BrokenRule, type FabLimit, faultKey, roomAt } from "./fab-limits.js";
import { SEARCHED_FACTOR } from "./scaling.js";
import { broadStep, closeStep, type Footing, forecastOf, lacksOf, missOf } from "./step.js";
import { RADIUS } from "./tune-unguided.js";

/** A variable that would go past a bound. */
export interface HeldVariable {
  readonly name: string;
  readonly side: "min" | "max";
  readonly bound: number;
  /** Whether it sits on the bound. A narrow band gains nothing by going only part of the way. */
  readonly isOnBound: boolean;
  /** Where the sensitivities would take it. */
  readonly wanted: number;
}

/** A fab rule that the copper is at, with the variables that it holds. */
export interface HoldingRule {
  /** What going on would break. */
  readonly fault: BrokenRule;
  readonly names: readonly string[];
}

export interface Obstacles {
  /** The limit that is missed by most. */
  readonly binding: Requirement;
  /** The limits that it could be brought nearer only at the cost of, the dearest first. */
  readonly conflicts: readonly Requirement[];
  readonly bounds: readonly HeldVariable[];
  readonly rules: readonly HoldingRule[];
}

/** To be named, a conflict must hold back this share of the binding limit's miss, and a bound or a rule this share of all. */
const LEAST_SHARE = { conflict: 0.25, hold: 0.03 } as const;

/** A conflict that costs a limit less than this share of an ample margin is none. */
const LEAST_COST: number = 0.02;

/** Along an axis: so near to a bound or a rule is on it, and a move of less is none. */
const TOUCHING: number = 0.005;

/** A variable is held by a rule if it has this share of the strongest one's effect on it. */
const HELD_SHARE: number = 0.2;

/** By how much each limit would be missed if only some of them were sought. */
function lacksSeeking(footing: Footing, sought: (index: number) => boolean): number[] {
  const { problem, from } = footing;
  const some = <T>(list: readonly T[]): T[] => list.filter((_, i) => sought(i));
  const measures = { ...from.measures, worst: some(from.measures.worst) };
  const { variables } = closeStep({
    ...footing,
    problem: { ...problem, requirements: { ...problem.requirements, all: some(problem.requirements.all) } },
    from: { ...from, measures, findings: some(from.findings) },
    seen: [measures],
  });
  return lacksOf(forecastOf(footing, variables));
}

/** The limits that give way if the binding one alone is sought, and those that have given way to it already. */
function conflictsOf(footing: Footing, index: number): Requirement[] {
  const now = lacksOf(footing.from);
  const [alone, without] = [true, false].map((own) => lacksSeeking(footing, (i) => (i === index) === own));
  const gains = (lacks: readonly number[], i: number): boolean => lacks[i] < (1 - LEAST_SHARE.conflict) * now[i];
  const costs = now.map((lack, i) =>
    Math.max(gains(alone, index) ? alone[i] - lack : 0, gains(without, i) ? lack - without[i] : 0),
  );
  return [...now.keys()]
    .filter((i) => i !== index && costs[i] > LEAST_COST)
    .sort((a, b) => costs[b] - costs[a])
    .map((i) => footing.problem.requirements.all[i]);
}

function widened(freedom: Freedom): Freedom {
  const [{ place, value }, more] = [axisOf(freedom), Math.log(SEARCHED_FACTOR)];
  return { ...freedom, min: value(place(freedom.min) - more), max: value(place(freedom.max) + more) };
}

function heldAt(freedom: Freedom, now: Variables, wanted: Variables): HeldVariable[] {
  const [{ name }, { place }] = [freedom, axisOf(freedom)];
  return (["min", "max"] as const).flatMap((side) => {
    const past = (value: number): number => (side === "max" ? 1 : -1) * (place(value) - place(freedom[side]));
    if (!(past(wanted[name]) > TOUCHING)) return [];
    return [{ name, side, bound: freedom[side], isOnBound: past(now[name]) > -TOUCHING, wanted: wanted[name] }];
  });
}

const closeForecast = (footing: Footing): Trial => forecastOf(footing, closeStep(footing).variables);

/** The forecast of the move that misses by least. */
function bestMove(footing: Footing): Trial {
  const [close, broad] = [closeForecast(footing), forecastOf(footing, broadStep(footing, true).variables)];
  // A move of the whole response is the less sure of the two, so it has to halve the miss.
  return missOf(broad) < missOf(close) / 2 ? broad : close;
}

function holdingRules({ problem: { freedoms }, from }: Footing, limits: readonly FabLimit[]): HoldingRule[] {
  const reached = limits.filter((limit) => roomAt(limit, freedoms, from.variables) < TOUCHING);
  return [...new Map(reached.map((limit) => [faultKey(limit.fault), limit])).values()].map(({ fault, normal }) => {
    const least = HELD_SHARE * Math.max(...normal.map(Math.abs));
    return { fault, names: freedoms.filter((_, k) => Math.abs(normal[k]) >= least).map(({ name }) => name) };
  });
}

/** `start` stands on the best trial of a tune that missed. */
export function obstaclesAt(start: Footing): Obstacles {
  const footing = { ...start, radius: RADIUS.most };
  const { problem, from } = footing;
  const lacks = lacksOf(from);
  const index = lacks.indexOf(Math.max(...lacks));
  const unbound = { ...footing, problem: { ...problem, freedoms: problem.freedoms.map(widened) } };
  const free = bestMove({ ...unbound, check: () => [], limits: [] });
  const wanted = missOf(free) < (1 - LEAST_SHARE.hold) * missOf(closeForecast(footing)) ? free.variables : undefined;
  const limits: FabLimit[] = [];
  if (wanted) bestMove({ ...unbound, limits });
  return {
    binding: problem.requirements.all[index],
    conflicts: lacks.length > 1 ? conflictsOf(footing, index) : [],
    bounds: wanted ? problem.freedoms.flatMap((freedom) => heldAt(freedom, from.variables, wanted)) : [],
    rules: holdingRules(footing, limits),
  };
}
