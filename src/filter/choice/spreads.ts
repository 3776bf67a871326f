// How an ideal filter of the board's Q stands to the limits on flatness and on delay ripple.

import { ifFeasible } from "../../core/base/errors.js";
import { sweepFrequencies } from "../../core/base/frequencies.js";
import { decibels } from "../../core/math/complex.js";
import { DB_PER_NEPER } from "../../core/math/constants.js";
import { groupDelayOf } from "../../core/network/group-delay.js";
import { judgedRange } from "../goals/goals.js";
import { lumpedLadder } from "../prototype/lumped-ladder.js";
import { lumpedResponse } from "../prototype/lumped-response.js";
import { boardQuality } from "../prototype/rounded-notch.js";
import { spanOf } from "../spec/loss-limits.js";
import type { Plan } from "../spec/plan.js";
import type { LimitSpan } from "../spec/spec.js";

const POINTS: number = 41;

const peakToPeak = (values: readonly number[]): number => Math.max(...values) - Math.min(...values);

export const hasSpreads = ({ flatness = [], delayRipple = [] }: Partial<Plan>): boolean =>
  flatness.length + delayRipple.length > 0;

/** The largest share of such a limit that the plan's prototype uses. Above 1 it misses. */
export function spreadShare(plan: Plan): number {
  const ladder = ifFeasible(() => lumpedLadder({ ...plan, synthesis: "best" }, "shunt"));
  if (!ladder) return Infinity;
  const curvesOver = (span: LimitSpan): { readonly delays: number[]; readonly losses: number[] } => {
    const [from, to] = judgedRange(spanOf(span));
    const response = lumpedResponse(ladder, sweepFrequencies({ from, to, points: POINTS }));
    const delays = groupDelayOf(response);
    // With the same Q in every part, dissipation in nepers is the angular frequency times the delay, over twice that Q.
    const losses = response.points.map(
      ({ frequency, s21 }, i) =>
        (plan.lossless ? 0 : (DB_PER_NEPER * Math.PI * frequency * delays[i]) / boardQuality(plan, frequency)) -
        decibels(s21),
    );
    return { delays, losses };
  };
  return Math.max(
    ...(plan.flatness ?? []).map((limit) => peakToPeak(curvesOver(limit).losses) / limit.attenuation),
    ...(plan.delayRipple ?? []).map((limit) => peakToPeak(curvesOver(limit).delays) / limit.delay),
  );
}
