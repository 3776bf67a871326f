// Where in frequency data must lie to say anything of a device.

import { InputError } from "../../../core/base/errors.js";
import { formatFrequency } from "../../../core/base/format.js";
import { describeSpan, type Range } from "../../../core/base/frequencies.js";
import { isReflection, type Network } from "../../../core/network/network.js";
import type { Requirement, Requirements } from "../../../core/requirements/requirement.js";
import { solvedBand } from "../../../device/solve.js";
import type { ReadingRanges } from "../../../tune/levels/readings.js";

/** Fewer points cannot tell a Dk, a loss and a few offsets apart. */
const LEAST_POINTS: number = 8;

/** The focus reaches past the band by its own width, and by at least this share of the frequency, to take in its slopes. */
const FOCUS_MARGIN: number = 0.1;

/** Of a range whose ends are further apart than `ratio`, such as a low-pass's, the data need hold only this `share`. */
const WIDE = { ratio: 1.5, share: 0.5 } as const;

/** A file's frequencies are rounded. */
const NEAR_END: number = 1e-3;

/** Such a limit may lie far from the band, and past what an analyser reaches. */
const isRejection = (requirement: Requirement): boolean =>
  requirement.quantity === "relative" ||
  (requirement.quantity === "level" && requirement.bound === "least" && !requirement.pairs.some(isReflection));

/** Where a device does its work: its edges, or the ranges of its limits, leaving out rejections if there are others. */
function workingRanges({ all, band }: Requirements): Range[] {
  if (band) return band.edges.map((edge) => [edge, edge]);
  const working = all.filter((each) => !isRejection(each)).flatMap(({ ranges }) => ranges);
  return working.length > 0 ? working : all.flatMap(({ ranges }) => ranges);
}

export function readingRangesOf(requirements: Requirements): ReadingRanges {
  const { from, to } = solvedBand(requirements);
  const ends = workingRanges(requirements).flat();
  if (ends.length === 0) return { window: [from, to], focus: [from, to] };
  const [low, high] = [Math.min(...ends), Math.max(...ends)];
  const margin = Math.max(high - low, FOCUS_MARGIN * high);
  return { window: [from, to], focus: [low - margin, high + margin] };
}

export const sweepAdvice = ({ window: [from, to] }: ReadingRanges): string =>
  `Sweep from ${formatFrequency(from, 3)} to ${formatFrequency(to, 3)} with 100 points or more.`;

/**
 * Gives a warning of limits that the data do not reach.
 * @throws InputError for data that do not cover the band.
 */
export function checkCoverage({ frequencies }: Network, requirements: Requirements): string[] {
  const ranges = readingRangesOf(requirements);
  const span: Range = [frequencies[0], frequencies[frequencies.length - 1]];
  const [first, last] = [span[0] * (1 - NEAR_END), span[1] * (1 + NEAR_END)];
  const isCovered = ([from, to]: Range): boolean =>
    to > WIDE.ratio * from
      ? Math.min(to, last) - Math.max(from, first) >= WIDE.share * (to - from)
      : first <= from && last >= to;
  const missed = workingRanges(requirements).find((range) => !isCovered(range));
  const refusal = (why: string): InputError => new InputError("against", `${why} ${sweepAdvice(ranges)}`);
  if (missed)
    throw refusal(`The data lie ${describeSpan(span, 4)}, which does not cover the band ${describeSpan(missed, 4)}.`);
  const count = frequencies.filter((at) => at >= ranges.window[0] && at <= ranges.window[1]).length;
  if (count < LEAST_POINTS) throw refusal(`The data have only ${count} of their points near the band.`);
  const beyond = requirements.all.flatMap((each) => each.ranges).find(([from, to]) => from > last || to < first);
  return beyond
    ? [`The data do not reach the limit ${describeSpan(beyond, 4)}, so there the correction is not borne out.`]
    : [];
}
