// The limits that a user types, as requirements. They need no type of filter, so they hold any copper to account.

import { formatDecibels, formatNumber } from "../../core/base/format.js";
import { describeSpan, type Range } from "../../core/base/frequencies.js";
import { type PortPair, S21 } from "../../core/network/network.js";
import { sizeRequirements } from "../../core/requirements/quantities/size.js";
import type { LevelRequirement, Requirement, RequirementKind } from "../../core/requirements/requirement.js";
import { spanOf } from "../spec/loss-limits.js";
import type { FilledSpec } from "../spec/plan.js";
import type { LossLimit } from "../spec/spec.js";
import { judgedRange } from "./goals.js";

export const LIMIT_KEYS = ["pass", "reject", "returnLoss", "maxLoss", "maxSize"] as const;

export type TypedLimits = Partial<Pick<FilledSpec, (typeof LIMIT_KEYS)[number]>>;

/** Where `returnLoss` and `maxLoss` hold, and at which ports the first does. */
export interface Passbands {
  readonly passbands: readonly Range[];
  readonly matched: readonly PortPair[];
}

export type LevelExtras = Pick<LevelRequirement, "wording" | "allowance" | "isOnlyJudged">;

export function lossLimit(
  kind: RequirementKind,
  limit: LossLimit,
  demand: string,
  extras: LevelExtras = {},
  digits?: number,
): LevelRequirement {
  return {
    quantity: "level",
    kind,
    name: `${kind} ${describeSpan(spanOf(limit), digits)}`,
    pairs: [S21],
    bound: kind === "pass" ? "most" : "least",
    target: limit.attenuation,
    ranges: [judgedRange(spanOf(limit))],
    wording: `The loss {found}, and ${demand}.`,
    ...extras,
  };
}

/** `pass`, and then `reject`. */
export const maskRequirements = ({ pass = [], reject = [] }: TypedLimits): LevelRequirement[] => [
  ...pass.map((limit) => lossLimit("pass", limit, `pass allows ${formatNumber(limit.attenuation)} dB: {excess} over`)),
  ...reject.map((limit) =>
    lossLimit("reject", limit, `reject asks for ${formatDecibels(limit.attenuation)}: {excess} short`),
  ),
];

export const returnLossRequirement = (target: number, { passbands, matched }: Passbands): LevelRequirement => ({
  quantity: "level",
  kind: "returnLoss",
  name: "return loss",
  pairs: matched,
  bound: "least",
  ranges: passbands,
  target,
  wording: `The passband's return loss is {got}, and returnLoss asks for ${formatNumber(target)} dB: {excess} short.`,
});

export const maxLossRequirement = (
  target: number,
  { passbands }: Passbands,
  source: string = "",
): LevelRequirement => ({
  quantity: "level",
  kind: "maxLoss",
  name: "passband loss (maxLoss)",
  pairs: [S21],
  bound: "most",
  target,
  ranges: passbands,
  wording: `The passband's loss reaches {got}, and maxLoss allows {wanted}${source}: {excess} over.`,
});

export function limitRequirements(limits: TypedLimits, band: Passbands): Requirement[] {
  const { returnLoss, maxLoss, maxSize } = limits;
  return [
    ...(returnLoss === undefined ? [] : [returnLossRequirement(returnLoss, band)]),
    ...(maxLoss === undefined ? [] : [maxLossRequirement(maxLoss, band)]),
    ...maskRequirements(limits),
    ...(maxSize ? sizeRequirements(maxSize) : []),
  ];
}
