// What all of a spec's limits together ask of a filter's shape. It guides the choice of a design; nothing is judged on it.

import { InputError } from "../../core/base/errors.js";
import { isReflection } from "../../core/network/network.js";
import { SCALES } from "../../core/requirements/scales.js";
import { type Goal, parseGoal, SCALE_OF } from "./goal.js";
import { checkMaskAgainstEdges, type FilterMask, typeOfMask } from "./mask.js";
import { type FilledSpec, hasChosenEdges, hasRangeLimits } from "./plan.js";
import { returnLossOf } from "./range-limits.js";
import type { DelayLimit, LimitSpan, LossLimit } from "./spec.js";

/** dB. A passband that loses more is no passband, whatever its shape. */
export const DEFAULT_MAX_LOSS: number = 10;

/** dB. A goal of more loss than this is a stopband. */
const HALF_POWER: number = 3;

/** Limits in plain dB and ns. */
interface PlainLimits {
  readonly pass: LossLimit[];
  readonly reject: LossLimit[];
  readonly match: LossLimit[];
  readonly flatness: LossLimit[];
  readonly delayRipple: DelayLimit[];
}

/** The key that says the same of a two-port as a goal does, if there is one, and its level. */
function keyFor({ measure, pair, reference, bound, target }: Goal): readonly [keyof PlainLimits, number] | undefined {
  if (reference || bound === "near" || measure === "phase" || measure === "delay") return undefined;
  if (measure === "flatness" || measure === "delayRipple") return isReflection(pair) ? undefined : [measure, target];
  const loss = measure === "loss" ? target : SCALES[SCALE_OF[measure]].toLoss(target);
  const isLeastLoss = (measure === "loss") === (bound === "least");
  if (isReflection(pair)) return isLeastLoss ? ["match", loss] : undefined;
  if (!isLeastLoss) return ["pass", loss];
  return loss > HALF_POWER ? ["reject", loss] : undefined;
}

/** The limits beyond `pass` and `reject`, with each goal under the key that says the same. */
function furtherLimits({ match = [], flatness = [], delayRipple = [], goals = [] }: Partial<FilledSpec>): PlainLimits {
  const plain: PlainLimits = {
    pass: [],
    reject: [],
    match: match.map((limit) => ({ attenuation: returnLossOf(limit), frequency: limit.frequency, to: limit.to })),
    flatness: [...flatness],
    delayRipple: [...delayRipple],
  };
  for (const goal of goals.map(parseGoal)) {
    const [key, level = 0] = keyFor(goal) ?? [];
    for (const [frequency, to] of goal.ranges) {
      const span = { frequency, ...(to > frequency && { to }) };
      if (key === "delayRipple") plain[key].push({ ...span, delay: level });
      else if (key) plain[key].push({ ...span, attenuation: level });
    }
  }
  return plain;
}

/** Whether one filter of the spec's type and edges could have a mask. */
function isPossible(spec: Partial<FilledSpec>, mask: Required<FilterMask>): boolean {
  try {
    const type = typeOfMask(mask, spec.type);
    const hasEdges = (spec.cutoff ?? spec.f1) !== undefined && !hasChosenEdges(spec);
    if (type && hasEdges) checkMaskAgainstEdges({ ...spec, ...mask, type });
    return true;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

/**
 * The spec with its goals under the keys that say the same, and with dBc as dB. A filter reflects what it stops, so what
 * must be matched or flat must pass. A limit that contradicts the rest is left out here, and the verdict tells of it.
 */
export function withImpliedMask<S extends Partial<FilledSpec>>(spec: S): S {
  const { pass = [], reject = [] } = spec;
  if (!hasRangeLimits(spec) && !reject.some(({ unit }) => unit)) return spec;
  const carrier = Math.max(0, ...pass.map(({ attenuation }) => attenuation));
  const absolute = reject.map(({ unit, ...limit }) => ({
    ...limit,
    attenuation: limit.attenuation + (unit ? carrier : 0),
  }));
  let mask: Required<FilterMask> = { pass, reject: absolute };
  const admits = (key: keyof FilterMask, limit: LossLimit): boolean => {
    const next = { ...mask, [key]: [...mask[key], limit] };
    const isKept = isPossible(spec, next);
    if (isKept) mask = next;
    return isKept;
  };
  const passes = ({ frequency, to }: LimitSpan): boolean =>
    admits("pass", { attenuation: DEFAULT_MAX_LOSS, frequency, to });
  const further = furtherLimits(spec);
  for (const key of ["pass", "reject"] as const) for (const limit of further[key]) admits(key, limit);
  const match = further.match.filter(passes);
  const flatness = further.flatness.filter(passes);
  const delayRipple = further.delayRipple.filter(passes);
  return { ...spec, ...mask, match, flatness, delayRipple, goals: undefined };
}

/** Where a filter with no edges must pass: `pass`, or else the goals that bound its loss, or else what stands in for them. */
export function passedBy(spec: Partial<FilledSpec>): readonly LossLimit[] {
  if (spec.pass?.length) return spec.pass;
  const { pass = [] } = withImpliedMask(spec);
  const bounded = pass.filter(({ attenuation }) => attenuation !== DEFAULT_MAX_LOSS);
  return bounded.length > 0 ? bounded : pass;
}
