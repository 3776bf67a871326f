// The fab rules as linear limits on the variables. Each is learnt where a move first breaks it, by probing the copper.

import type { Freedom, Variables } from "../../core/base/variables.js";
import { sumOf } from "../../core/math/lists.js";
import type { LeastSquares, Minimiser } from "../../core/math/minimiser.js";
import type { Fault } from "../../geometry/fault.js";
import { axisOf, roundMoved, type Space, spaceOf } from "../space.js";

export interface BrokenRule extends Pick<Fault, "rule" | "message"> {
  /** The tightest track or gap of that copper, over its rule. */
  readonly margin: number;
}

/** The rules that some dimensions break. */
export type RuleCheck = (variables: Variables) => readonly BrokenRule[];

/** A plane with a fault on one side of it. */
export interface FabLimit {
  readonly fault: BrokenRule;
  /** A point on it. */
  readonly through: Variables;
  /** For each freedom, the room that one of its own unit gains. A room of 0.01 is a move of 0.01 along the axes. */
  readonly normal: readonly number[];
}

/** A limit is kept by this much room, which is more than its own error and the rounding of a size of 0.1 mm. */
const SPARE_ROOM: number = 5e-4;

/** A probe's first lengths along an axis, as multiples of how far the fault may have gone. */
const PROBES: readonly number[] = [1, 4, 32];

/** No probe goes further along an axis than this. */
const LONGEST_PROBE: number = 1.5;

/** A move is checked at so many places on its way, lest it jump a gap or a track that closes. */
const WAYPOINTS: number = 16;

/** A probe is halved so many times, to find where it mends a fault. */
const HALVINGS: number = 10;

/** The room that a limit lacks weighs so much more than the rest of a fit. A stiffer one would stop a minimiser from sliding. */
const STIFFNESS: number = 30;

/** A fit within limits is run again so many times at most, besides once for each limit. */
const MORE_ROUNDS: number = 3;

/** A start is brought in over at most so many limits for each variable, and is taken to be up to this far past each. */
const MENDING = { limits: 3, depth: 0.02, iterations: 25 } as const;

/** A length in a fault's message. */
export const FAULT_SIZE: RegExp = / [\d.e+-]+ [mun]m\b/g;

/** Tells one fault from another whatever its size: its message names the part. */
export const faultKey = ({ rule, message }: BrokenRule): string => rule + message.replace(FAULT_SIZE, "");

const isSevere = ({ rule }: BrokenRule): boolean => rule === "short" || rule === "open";

/** Negative on the side of the fault. */
export const roomAt = ({ through, normal }: FabLimit, freedoms: readonly Freedom[], variables: Variables): number =>
  sumOf(freedoms.map(({ name }, k) => normal[k] * (variables[name] - through[name]))) - SPARE_ROOM;

/** What a fit over some freedoms has to make small. `size` is that of its residuals at the start. */
export interface LimitedFit extends Pick<LeastSquares, "residuals" | "start" | "iterations"> {
  readonly space: Space;
  readonly freedoms: readonly Freedom[];
  readonly size: number;
}

/**
 * Minimises on the good side of every limit. The one that a fit breaks most is held as an equation from then on, and
 * what it still lacks is added to its aim: the method of multipliers.
 */
export function minimiseWithin(fit: LimitedFit, limits: readonly FabLimit[], minimise: Minimiser): readonly number[] {
  const { space, freedoms, size, start, iterations } = fit;
  const aims = new Map<FabLimit, number>();
  const residuals = (x: readonly number[]): readonly number[] => {
    if (aims.size === 0) return fit.residuals(x);
    const variables = space.variables(x);
    const lacks = [...aims].map(([limit, aim]) => STIFFNESS * size * (roomAt(limit, freedoms, variables) - aim));
    return [...fit.residuals(x), ...lacks];
  };
  let x = minimise({ ...space, start, residuals, iterations });
  for (let round = 0; round < limits.length + MORE_ROUNDS; round++) {
    const variables = space.variables(x);
    const rooms = limits.map((limit) => roomAt(limit, freedoms, variables));
    const least = Math.min(...rooms);
    if (!(least < -SPARE_ROOM / 2)) break;
    const tightest = limits[rooms.indexOf(least)];
    const isNew = !aims.has(tightest);
    if (isNew) aims.set(tightest, 0);
    else for (const [limit, aim] of aims) aims.set(limit, aim - roomAt(limit, freedoms, variables));
    x = minimise({ ...space, start: isNew ? start : x, residuals, iterations });
  }
  return x;
}

/** The shares from 0 to 1 between which `holds` turns true, given that it does at 1. */
function turningShares(holds: (share: number) => boolean): readonly [number, number] {
  let [low, high] = [0, 1];
  for (let i = 0; i < HALVINGS; i++) {
    const middle = (low + high) / 2;
    if (holds(middle)) high = middle;
    else low = middle;
  }
  return [low, high];
}

/** The limit of a fault at `at`, which lies up to about `depth` past it. Undefined if no one variable mends it. */
function limitAt(
  check: RuleCheck,
  freedoms: readonly Freedom[],
  at: Variables,
  depth: number,
  fault: BrokenRule,
): FabLimit | undefined {
  const [known, key] = [new Set(check(at).map(faultKey)), faultKey(fault)];
  // A gap lies between two parts and may be named after either, so a new fault of the same rule may be the old one.
  const stands = (other: BrokenRule): boolean =>
    known.has(faultKey(other)) ? faultKey(other) === key : other.rule === fault.rule || isSevere(other);
  const isMended = (variables: Variables): boolean => !check(variables).some(stands);
  const mends = freedoms.map((freedom) => {
    const { name } = freedom;
    const { place, value } = axisOf(freedom);
    const moved = (move: number): number => value(place(at[name]) + move);
    const movedBy = (move: number): Variables => ({ ...at, [name]: moved(move) });
    for (const probe of PROBES.map((times) => Math.min(times * depth, LONGEST_PROBE)).flatMap((far) => [far, -far])) {
      if (!isMended(movedBy(probe))) continue;
      const [last, move] = turningShares((share) => isMended(movedBy(share * probe))).map((share) => share * probe);
      // A slot that closes up is no longer too narrow, but it is not mended.
      const closes = !isSevere(fault) && check(movedBy(last)).some(({ margin }) => margin < fault.margin / 2);
      if (!closes) return { name, move, value: moved(move) };
    }
    return { name, move: Infinity, value: Infinity };
  });
  const nearest = mends.reduce((a, b) => (Math.abs(b.move) < Math.abs(a.move) ? b : a));
  if (nearest.move === Infinity) return undefined;
  const steepness = Math.hypot(...mends.map(({ move }) => 1 / move));
  return {
    fault,
    through: { ...at, [nearest.name]: nearest.value },
    normal: mends.map(({ name, value }) => 1 / (steepness * (value - at[name]))),
  };
}

const worstFirst = (faults: readonly BrokenRule[]): BrokenRule[] =>
  faults.toSorted((a, b) => Number(isSevere(b)) - Number(isSevere(a)));

/** The first place on the way between two sets of dimensions at which a rule is broken, if there is one. */
export function firstBreach(check: RuleCheck, from: Variables, to: Variables): Variables | undefined {
  const partWay = (share: number): Variables =>
    Object.fromEntries(Object.entries(to).map(([name, value]) => [name, value + (1 - share) * (from[name] - value)]));
  return Array.from({ length: WAYPOINTS }, (_, i) => partWay((i + 1) / WAYPOINTS)).find((at) => check(at).length > 0);
}

/** The limit at the first breach of a move. */
export function limitOnTheWay(
  check: RuleCheck,
  freedoms: readonly Freedom[],
  [from, breach, to]: readonly Variables[],
): FabLimit | undefined {
  const [start, end] = [from, to].map((each) => spaceOf(each, freedoms).start);
  const stride = Math.hypot(...end.map((place, k) => place - start[k]));
  return limitAt(check, freedoms, breach, stride / WAYPOINTS, worstFirst(check(breach))[0]);
}

/** The nearest dimensions that mend every fault that the variables can mend. */
export function mended(
  check: RuleCheck,
  freedoms: readonly Freedom[],
  start: Variables,
  minimise: Minimiser,
): Variables {
  const space = spaceOf(start, freedoms);
  const [limits, hopeless] = [[] as FabLimit[], new Set<string>()];
  const residuals = (x: readonly number[]): number[] => x.map((place, k) => place - space.start[k]);
  const nearest = { space, freedoms, residuals, start: space.start, size: 1, iterations: MENDING.iterations };
  let at = start;
  while (limits.length < MENDING.limits * freedoms.length) {
    const faults = check(at);
    const fault = worstFirst(faults).find((each) => !hopeless.has(faultKey(each)));
    if (!fault) break;
    const limit = limitAt(check, freedoms, at, MENDING.depth, fault);
    const tried = limit ? [...limits, limit] : limits;
    const next = roundMoved(space.variables(minimiseWithin(nearest, tried, minimise)), freedoms);
    if (limit && tried.every((each) => roomAt(each, freedoms, next) > -2 * SPARE_ROOM)) {
      limits.push(limit);
      at = next;
    } else hopeless.add(faultKey(fault));
  }
  return at;
}
