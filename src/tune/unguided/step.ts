// One step of a tune: the move that is best on the surrogate, near enough to be trusted, and within the fab rules.

import { evenGrid } from "../../core/base/frequencies.js";
import type { Variables } from "../../core/base/variables.js";
import { innerProduct } from "../../core/math/lists.js";
import { sumOfSquares } from "../../core/math/minimiser.js";
import { clamp } from "../../core/math/roots.js";
import type { Network, Sampler } from "../../core/network/network.js";
import type { Measures } from "../../core/requirements/measures.js";
import type { Requirement, Requirements } from "../../core/requirements/requirement.js";
import { allowanceOf, errorOf, type Verdict } from "../../core/requirements/verdict.js";
import { type Problem, type Trial, type Trust, trialOf } from "../problem.js";
import { residualsOf } from "../residuals.js";
import { roundMoved, spaceOf } from "../space.js";
import { type FabLimit, firstBreach, limitOnTheWay, minimiseWithin, type RuleCheck } from "./fab-limits.js";
import { bestFactors, scalingOf } from "./scaling.js";
import type { Surrogate } from "./surrogate.js";

/** Where a step starts, and what holds it. */
export interface Footing {
  readonly problem: Problem;
  readonly trust: Trust;
  readonly surrogate: Surrogate;
  /** The latest solves' measures, whose worst points are watched. */
  readonly seen: readonly Measures[];
  readonly from: Trial;
  /** A move of this length along the axes is charged the whole cost of the start. */
  readonly radius: number;
  readonly check: RuleCheck;
  /** Those that are known. A step adds any that it meets. */
  readonly limits: FabLimit[];
}

export interface ProposedStep {
  readonly variables: Variables;
  /** The length of the move, as the radius counts it. */
  readonly stride: number;
  /** The share of the cost that it should save. */
  readonly promise: number;
  /** The share of the cost that the solved trial did save. */
  readonly gainOf: (trial: Trial, sample: Sampler) => number;
}

/** The requirements as errors of a network at fixed frequencies. */
interface Objective {
  readonly frequencies: readonly number[];
  readonly errors: (variables: Variables, network: Network) => number[];
}

/** The surrogate follows a shift in frequency so much further than it does a change of shape. */
const SHIFT_LEEWAY: number = 3;

/** Per unit along an axis: among equally good dimensions, those nearest the start are taken. */
const STIFFNESS: number = 0.5;

const ITERATIONS: number = 20;

/** A search goes on from so many shifts of the response. */
const SEARCHED_SHIFTS: number = 3;

/** A step is given up when it has run into a fab rule so many times. */
const MOST_REFITS: number = 12;

/** Without a band to say where its ripples are, a range is watched in so many steps as well. */
const RANGE_STEPS: number = 16;

/** A close fit raises the weight of each limit that it misses by `factor`, for so many rounds. It may use `share` of an allowance. */
const CLOSE_FIT = { rounds: 10, factor: 1.7, share: 0.8 } as const;

/** A requirement counts as missed from this error on, where 1 is its limit, so that a fit ends a little inside. */
const NEAR_LIMIT: number = 0.97;

/** By how much each requirement is missed, in allowances or ample margins. */
export const lacksOf = ({ findings }: Verdict): number[] =>
  findings.map((finding) => Math.max(0, errorOf(finding, true) - NEAR_LIMIT));

/** How far a trial is from meeting its limits, whatever its margins. */
export const missOf = (verdict: Verdict): number => sumOfSquares(lacksOf(verdict));

/** With no guide to keep a shape, every level that is judged is tuned. `share` of its allowance is given up. */
function tunedRequirements({ problem: { requirements }, trust }: Footing, share: number): Requirements {
  const all = requirements.all.map((each): Requirement => {
    if (each.quantity !== "level") return each;
    const eased = share * allowanceOf(each, trust.tolerance) * (each.bound === "least" ? -1 : 1);
    return { ...each, target: each.target + eased, isOnlyJudged: false };
  });
  return { ...requirements, all };
}

/** With `weights`, it is content with a small margin. */
function objectiveOf(footing: Footing, seen: readonly Measures[], weights?: readonly number[]): Objective {
  const { problem, surrogate, from } = footing;
  const requirements = tunedRequirements(footing, weights ? CLOSE_FIT.share : 0);
  const also = requirements.all.map(({ ranges }) =>
    requirements.band
      ? []
      : ranges.flatMap(([low, high]) => (high > low ? evenGrid(low, high, (high - low) / RANGE_STEPS) : [])),
  );
  const residuals = residualsOf({ ...problem, requirements }, { seen, also, weights, slack: Number(!!weights) });
  const { frequencies } = residuals;
  const aim = residuals.aimFrom(surrogate.evaluate(from.variables, frequencies), from.measures, 0);
  return {
    frequencies,
    errors: (variables: Variables, network: Network): number[] => residuals.errors(variables, network, aim),
  };
}

const costOn = ({ evaluate }: Surrogate, { frequencies, errors }: Objective, variables: Variables): number =>
  sumOfSquares(errors(variables, evaluate(variables, frequencies)));

/** A move's parts as the radius counts them: its shift in frequency, and the rest. */
function partsFinder({ problem, surrogate: { slopes }, from }: Footing): (x: readonly number[]) => number[] {
  const [{ start }, scaling] = [spaceOf(from.variables, problem.freedoms), scalingOf(slopes)];
  return (x: readonly number[]): number[] => {
    const moves = x.map((place, k) => place - start[k]);
    const shift = innerProduct(moves, slopes.shifts);
    return [shift / SHIFT_LEEWAY, ...moves.map((move, k) => move - shift * scaling[k])];
  };
}

/** The best of the fits that begin at each of `beginnings`, within the limits that are known. */
function fitted(footing: Footing, objective: Objective, beginnings: readonly Variables[]): Variables {
  const { problem, surrogate, from, radius, limits } = footing;
  const { freedoms, minimise } = problem;
  const [space, partsOf] = [spaceOf(from.variables, freedoms), partsFinder(footing)];
  const size = Math.sqrt(costOn(surrogate, objective, from.variables));
  const residuals = (x: readonly number[]): number[] => {
    const variables = space.variables(x);
    const list = objective.errors(variables, surrogate.evaluate(variables, objective.frequencies));
    for (const part of partsOf(x)) list.push((size / radius + STIFFNESS) * part);
    return list;
  };
  const fit = { space, freedoms, residuals, size: size + STIFFNESS, iterations: ITERATIONS };
  const ends = beginnings.map((each) =>
    minimiseWithin({ ...fit, start: spaceOf(each, freedoms).start }, limits, minimise),
  );
  const costs = ends.map((x) => sumOfSquares(residuals(x)));
  return roundMoved(space.variables(ends[costs.indexOf(Math.min(...costs))]), freedoms);
}

/** Fits again with each limit that a fit runs into, so that the step slides along it. Failing that, it takes a shorter one. */
function withinRules(footing: Footing, fitOn: (footing: Footing) => Variables): Variables {
  const { problem, from, check, limits } = footing;
  let { radius } = footing;
  for (let tries = 0; tries < MOST_REFITS; tries++) {
    const variables = fitOn({ ...footing, radius });
    const breach = firstBreach(check, from.variables, variables);
    if (!breach) return variables;
    const limit = limitOnTheWay(check, problem.freedoms, [from.variables, breach, variables]);
    if (limit) limits.push(limit);
    else radius = Math.min(radius, strideOf(footing, variables)) / 2;
  }
  return from.variables;
}

const strideOf = (footing: Footing, variables: Variables): number =>
  Math.hypot(...partsFinder(footing)(spaceOf(variables, footing.problem.freedoms).start));

/** The dimensions that slide the response to where it fits best. It need not overlap its limits as it is. */
function shiftedStarts({ problem, surrogate, from }: Footing, { frequencies, errors }: Objective): Variables[] {
  const [{ start, lower, upper, variables }, scaling] = [
    spaceOf(from.variables, problem.freedoms),
    scalingOf(surrogate.slopes),
  ];
  const costAt = (factor: number): number =>
    sumOfSquares(errors(from.variables, surrogate.shifted(factor, frequencies)));
  return bestFactors(costAt, SEARCHED_SHIFTS).map((factor) =>
    variables(start.map((place, k) => clamp(place + Math.log(factor) * scaling[k], lower[k], upper[k]))),
  );
}

/** Seeks an ample margin to every limit, in the least-squares sense. With `searches` it looks far along the frequency axis. */
export function broadStep(footing: Footing, searches: boolean): ProposedStep {
  const { surrogate, from, seen } = footing;
  const objective = objectiveOf(footing, seen);
  const beginnings = [from.variables, ...(searches ? shiftedStarts(footing, objective) : [])];
  const variables = withinRules(footing, (held) => fitted(held, objective, beginnings));
  const cost = costOn(surrogate, objective, from.variables);
  return {
    variables,
    stride: strideOf(footing, variables),
    promise: 1 - costOn(surrogate, objective, variables) / cost,
    gainOf: (_: Trial, sample: Sampler): number =>
      1 - sumOfSquares(objective.errors(variables, sample(objective.frequencies))) / cost,
  };
}

/** The surrogate's verdict on some dimensions. */
export const forecastOf = ({ problem, surrogate, trust }: Footing, variables: Variables): Trial =>
  trialOf({ ...problem, isBuildable: () => true }, variables, (at) => surrogate.evaluate(variables, at), trust);

/** Gives up margin where there is some, to meet the limits that are missed. */
export function closeStep(footing: Footing): ProposedStep {
  const { from } = footing;
  const start = forecastOf(footing, from.variables);
  const fit = (held: Footing): Variables => {
    let [weights, best, latest] = [start.findings.map(() => 1), start, start];
    const seen = [...footing.seen];
    for (let round = 0; round < CLOSE_FIT.rounds && missOf(best) > 0; round++) {
      const lacks = lacksOf(latest);
      weights = weights.map((weight, i) => (lacks[i] > 0 ? weight * CLOSE_FIT.factor : weight));
      latest = forecastOf(footing, fitted(held, objectiveOf(footing, seen, weights), [latest.variables]));
      seen.push(latest.measures);
      if (missOf(latest) < missOf(best)) best = latest;
    }
    return best.variables;
  };
  const variables = withinRules(footing, fit);
  return {
    variables,
    stride: strideOf(footing, variables),
    promise: 1 - missOf(forecastOf(footing, variables)) / missOf(start),
    gainOf: (trial: Trial): number => 1 - missOf(trial) / missOf(from),
  };
}
