import type { Range } from "../../core/base/frequencies.js";
import { decibels } from "../../core/math/complex.js";
import { isReflection, type PortPair, S11, type Sampler, traceOf } from "../../core/network/network.js";
import type { TargetBand } from "../../core/requirements/band/band.js";
import { measureEdges } from "../../core/requirements/band/edges.js";
import { rulesFor } from "../../core/requirements/quantities/registry.js";
import { RANGE_KINDS, type Requirement, type Requirements } from "../../core/requirements/requirement.js";
import { onScale, SCALES, type ScaleName } from "../../core/requirements/scales.js";
import { TOLERANCES } from "../../core/requirements/tolerance.js";
import { allowanceOf } from "../../core/requirements/verdict.js";
import { worstLevel } from "../../core/requirements/worst-level.js";
import type { Draw } from "./draws.js";
import type { MaskFigure } from "./report.js";

/** One limit that every board is held to. */
export interface YieldLimit {
  readonly kind: MaskFigure["kind"];
  readonly ranges: readonly Range[];
  /** Whether a board's level must be at least `level`, at most that, or within `tolerance` of it. */
  readonly bound: Requirement["bound"];
  /** On the scale on which it was typed, as in a report's checks. */
  readonly level: number;
  readonly tolerance?: number;
  readonly scale?: ScaleName;
  /** Set on a goal that cannot be read off a two-port's transmission or its least return loss. */
  readonly isOffCurves?: boolean;
  /** Of a limit in dBc: where the loss is taken that it counts from. */
  readonly carrier?: readonly Range[];
  /** Of a limit that has no row in a filter's usual mask: its name in the user's words, and its unit. */
  readonly typed?: Pick<MaskFigure, "name" | "unit">;
  readonly levelOf: (sample: Sampler) => number;
  /** The name of the requirement that it stands for. The band's match is judged with or without one. */
  readonly requirement?: string;
}

/** What is asked of every board, and the model that answers. */
export interface YieldProblem {
  readonly requirements: Requirements;
  readonly limits: readonly YieldLimit[];
  /** Where the envelope is drawn, rising. */
  readonly frequencies: readonly number[];
  readonly samplerFor: (draw: Draw) => Sampler;
  /** Set where `samplerFor` only interpolates, and so is quick enough for every board. */
  readonly isInterpolated?: boolean;
}

/** What one made board does. */
export interface BoardFigures {
  readonly edges: readonly (number | undefined)[];
  /** What it reaches on each limit. */
  readonly levels: readonly number[];
}

export interface PlottedBoard extends BoardFigures {
  /** The parameter that the envelope shows, in dB at its frequencies. */
  readonly curve: readonly number[];
}

export type BoardModel = (draw: Draw) => PlottedBoard;

/** The points that keep a shape say nothing of whether a board can be used. */
const JUDGED: readonly string[] = [...RANGE_KINDS, "maxLoss", "stopband"];

function kindOf(requirement: Requirement): MaskFigure["kind"] {
  const { quantity } = requirement;
  if (quantity === "edge" || quantity === "size") throw new Error(`${quantity} is no line of a mask.`);
  if (quantity !== "level") return quantity;
  if (requirement.bound === "most") return "pass";
  if (requirement.kind === "stopband") return "stopband";
  return requirement.pairs.every(isReflection) ? "returnLoss" : "reject";
}

function isOnCurves(requirement: Requirement): boolean {
  if (requirement.quantity === "level")
    return requirement.pairs.every((pair) => !isReflection(pair) || (pair.to === 1 && requirement.bound === "least"));
  return (
    (requirement.quantity === "flatness" || requirement.quantity === "delayRipple") && !isReflection(requirement.pair)
  );
}

function limitOf(requirement: Requirement, band?: TargetBand): YieldLimit {
  const { name, kind, quantity, bound, target, ranges } = requirement;
  const rules = rulesFor(requirement);
  const allowance = allowanceOf(requirement, TOLERANCES.em, band);
  const scale = quantity === "level" ? requirement.scale : undefined;
  const level = { least: target - allowance, most: target + allowance, near: target }[bound];
  const isUsual = quantity === "level" && kind !== "goal" && kind !== "match";
  return {
    kind: kindOf(requirement),
    ranges,
    bound: scale ? (bound === "most" ? "least" : "most") : bound,
    level: onScale(level, scale),
    levelOf: (sample: Sampler): number =>
      onScale(rules.measure(requirement, { sample, band, edges: [] })?.value ?? Number.NaN, scale),
    requirement: name,
    scale,
    isOffCurves: kind === "goal" && !isOnCurves(requirement),
    ...(bound === "near" && { tolerance: allowance }),
    ...(quantity === "relative" && { carrier: requirement.carrier }),
    ...(!isUsual && { typed: { name, unit: scale ? SCALES[scale].unit : rules.unit } }),
  };
}

/** The band's return loss, then the user's own limits. The default `maxLoss` is none of theirs, and is left out. */
export function yieldLimits({ all, band }: Requirements, returnLoss: number): YieldLimit[] {
  const isDefault = (each: Requirement): boolean =>
    each.quantity === "level" && each.kind === "maxLoss" && each.isOnlyJudged === true;
  const limits = all
    .filter((each) => JUDGED.includes(each.kind) && !isDefault(each))
    .map((each) => limitOf(each, band));
  if (!band) return limits;
  const match = { pairs: band.matched, bound: "least", ranges: band.passbands } as const;
  const levelOf = (sample: Sampler): number => worstLevel(sample, match, band).value;
  return [{ kind: "returnLoss", ranges: match.ranges, bound: match.bound, level: returnLoss, levelOf }, ...limits];
}

/** How far a board's level lies on the right side of its limit. */
export const marginTo = ({ bound, level, tolerance = 0 }: YieldLimit, reached: number): number =>
  ({ most: level - reached, least: reached - level, near: tolerance - Math.abs(reached - level) })[bound];

/** Whether a limit's level is a loss, on whatever scale it was typed. */
export const isLoss = ({ kind }: YieldLimit): boolean =>
  ["returnLoss", "pass", "reject", "stopband", "relative"].includes(kind);

/** A board's edges and levels from the model itself, measured as a design's report is. */
export function measureBoard({ requirements: { band }, limits, samplerFor }: YieldProblem, draw: Draw): BoardFigures {
  const sample = samplerFor(draw);
  return {
    edges: band ? measureEdges(sample, band).edges : [],
    levels: limits.map(({ levelOf }) => levelOf(sample)),
  };
}

/** The parameter that the envelope shows. */
export const shownPair = ({ band, all }: Requirements): PortPair =>
  band?.through ?? all.flatMap((each) => rulesFor(each).pairs?.(each) ?? []).at(0) ?? S11;

/** Works every board out in full. */
export function directModel(problem: YieldProblem): BoardModel {
  const shown = shownPair(problem.requirements);
  return (draw: Draw): PlottedBoard => ({
    ...measureBoard(problem, draw),
    curve: traceOf(problem.samplerFor(draw)(problem.frequencies), shown).map(decibels),
  });
}
