// What a response does that the spec did not think to ask about.

import { formatDecibels, formatFrequency } from "../../core/base/format.js";
import type { Range } from "../../core/base/frequencies.js";
import { S21, type Sampler } from "../../core/network/network.js";
import type { Measures } from "../../core/requirements/measures.js";
import type { WorstPoint } from "../../core/requirements/quantities/rules.js";
import { matchRequirement, type Requirements, seeksMargin } from "../../core/requirements/requirement.js";
import { worstLevel } from "../../core/requirements/worst-level.js";
import { bandOf } from "../spec/band.js";
import { describeLimit, spanOf, typedLimit } from "../spec/loss-limits.js";
import type { FilledSpec } from "../spec/plan.js";
import type { LossLimit } from "../spec/spec.js";
import { type Goals, judgedRange } from "./goals.js";

/** The stretches between neighbouring `reject` entries of one stopband, each at the lesser of their two losses. */
export function gapsIn(spec: FilledSpec): LossLimit[] {
  const { centre } = bandOf(spec);
  const gaps: LossLimit[] = [];
  let last: LossLimit | undefined;
  for (const limit of spec.reject.toSorted((a, b) => a.frequency - b.frequency)) {
    const end = last ? spanOf(last)[1] : Infinity;
    const passesBetween = spec.type === "bandpass" && end < centre && limit.frequency > centre;
    if (last && end < limit.frequency && !passesBetween) {
      gaps.push({ ...(last.attenuation < limit.attenuation ? last : limit), frequency: end, to: limit.frequency });
    }
    if (!last || spanOf(limit)[1] > end) last = limit;
  }
  return gaps;
}

const leastLoss = (sample: Sampler, goals: Goals, range: Range): WorstPoint =>
  worstLevel(sample, { pairs: [S21], bound: "least", ranges: [judgedRange(range)] }, goals);

/** A stopband that is less than this many dB short is not worth a warning. */
const SLIGHT: number = 1;

/** The loss that an entry asks for, where the passband's is `carrier`. */
const lossAskedBy = ({ attenuation, unit }: LossLimit, carrier: number): number => attenuation + (unit ? carrier : 0);

function gapRemarks(sample: Sampler, goals: Goals, carrier: number): string[] {
  return gapsIn(goals.spec).flatMap((gap) => {
    const [from, to] = spanOf(gap);
    const { value, frequency } = leastLoss(sample, goals, [from, to]);
    if (value > lossAskedBy(gap, carrier) - SLIGHT) return [];
    return [
      `The loss between the reject entries at ${formatFrequency(from)} and ${formatFrequency(to)} falls to ` +
        `${formatDecibels(value)} at ${formatFrequency(frequency, 4)}. To hold it there too, ask for reject ${typedLimit(gap)}.`,
    ];
  });
}

/** How far ordinary tolerances move a transmission zero, as a share of its frequency. */
const ZERO_DRIFT: number = 0.02;

/** A skirt only gains loss away from the passband, so a point that loses it on that side sits in a zero. */
function zeroRemarks(sample: Sampler, goals: Goals, carrier: number): string[] {
  const { spec } = goals;
  if (spec.type === "bandstop") return [];
  return spec.reject.flatMap((limit) => {
    const [{ frequency, to }, attenuation] = [limit, lossAskedBy(limit, carrier)];
    if (to !== undefined || leastLoss(sample, goals, [frequency, frequency]).value < attenuation) return [];
    const [below, above] = [1 - ZERO_DRIFT, 1 + ZERO_DRIFT].map((share) => Number((share * frequency).toPrecision(4)));
    const away: Range = frequency > bandOf(spec).centre ? [frequency, above] : [below, frequency];
    const { value } = leastLoss(sample, goals, away);
    if (value > attenuation - SLIGHT) return [];
    return [
      `The ${describeLimit(limit)} is met only by a transmission zero, which ` +
        `tolerances will move: within ${100 * ZERO_DRIFT}% of it the loss falls to ${formatDecibels(value)}. ` +
        `To be safe, ask for reject ${typedLimit({ ...limit, frequency: below, to: above })}.`,
    ];
  });
}

/** dB */
const POOR_MATCH: number = 9.5;

function matchRemarks(requirements: Requirements, { spec }: Goals, { returnLoss }: Measures): string[] {
  if (
    !seeksMargin(requirements) ||
    matchRequirement(requirements) ||
    spec.match ||
    spec.response === "bessel" ||
    returnLoss >= POOR_MATCH
  )
    return [];
  return [`The passband's return loss falls to ${formatDecibels(returnLoss)}. Give returnLoss if the match matters.`];
}

export const remarksOn = (sample: Sampler, goals: Goals, requirements: Requirements, measures: Measures): string[] => [
  ...gapRemarks(sample, goals, measures.insertionLoss),
  ...zeroRemarks(sample, goals, measures.insertionLoss),
  ...matchRemarks(requirements, goals, measures),
];
