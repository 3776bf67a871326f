import type { Requirement } from "../../core/requirements/requirement.js";
import { SCALES } from "../../core/requirements/scales.js";
import { parseGoal, SCALE_OF } from "../spec/goal.js";
import { judgedRange } from "./goals.js";

/** One entry of `goals` as a requirement, named in the user's words. */
export function goalRequirement(text: string): Requirement {
  const { measure, pair, reference, bound, target, tolerance, ranges } = parseGoal(text);
  const common = { name: text, kind: "goal", target, ranges: ranges.map(judgedRange) } as const;
  const curve = { ...common, pair, bound, ...(reference && { reference }), ...(tolerance && { tolerance }) };
  if (measure === "phase") return { ...curve, quantity: "phase", bound: "near", tolerance: tolerance ?? 0 };
  if (measure === "delay") return { ...curve, quantity: "groupDelay" };
  if (measure === "flatness" || measure === "delayRipple") return { ...common, quantity: measure, pair, bound: "most" };
  if (reference || bound === "near")
    return { ...curve, quantity: "gain", target: measure === "loss" ? 0 - target : target };
  const level = { ...common, quantity: "level", pairs: [pair] } as const;
  if (measure === "loss") return { ...level, bound };
  const scale = SCALE_OF[measure];
  return { ...level, bound: bound === "most" ? "least" : "most", target: SCALES[scale].toLoss(target), scale };
}
