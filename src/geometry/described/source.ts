// The layout that a drawing was taken from, and what must not be forgotten of it.

import { LIMITS } from "../../core/base/limits.js";
import type { FabRules } from "../../core/board/substrate.js";
import type { Waiver } from "../layout.js";
import type { Entry } from "./entry.js";

/** A line across a layout, at `axis = at` mm in the file's coordinates. All that lies at a greater coordinate moves. */
export interface StretchLine {
  readonly axis: "x" | "y";
  readonly at: number;
}

export const RULE_NAMES = ["minTrack", "minGap", "drill", "ring"] as const;

/** Those fab rules that a layout's files state, mm. */
export type StatedRules = Partial<Pick<FabRules, (typeof RULE_NAMES)[number]>>;

/** Its sentences hold the user's own text: escape them wherever they are written. */
export interface LayoutSource {
  readonly file: string;
  /** The highest frequency that its copper was chosen and thinned for, GHz. */
  readonly to?: number;
  /** By the name of each one's variable. */
  readonly stretches?: Readonly<Record<string, StretchLine>>;
  readonly rules?: StatedRules;
  /** Under each rule that the copper broke as it was taken: the size of its smallest feature, mm. Nothing smaller is waived. */
  readonly smallest?: Partial<Record<Waiver["rule"], number>>;
  /** How the drawing differs from the board, besides its stretches. */
  readonly changes?: readonly string[];
  /** How the files were read. */
  readonly notes?: readonly string[];
  readonly warnings?: readonly string[];
  /** Warnings which mean that the circuit that is solved may not be the built one. While there is one, nothing passes. */
  readonly doubts?: readonly string[];
}

function readText(entry: Entry): string {
  if (typeof entry.given === "string") return entry.given;
  throw entry.refusal("text");
}

function readNumber(entry: Entry): number {
  if (typeof entry.given === "number" && Math.abs(entry.given) <= LIMITS.deviceReach) return entry.given;
  throw entry.refusal(`a number up to ${LIMITS.deviceReach}`);
}

function readLine(name: string, entry: Entry): StretchLine {
  if (!Object.hasOwn(entry.scope.values, name)) throw entry.error("is a stretch line, but no variable has its name.");
  const { axis, at } = entry.keys("axis", "at");
  if (axis.given !== "x" && axis.given !== "y") throw axis.refusal("x or y");
  return { axis: axis.given, at: readNumber(at) };
}

function readRules(entry: Entry, names: readonly string[]): Record<string, number> {
  const members = entry.isGiven ? entry.members("a mapping of fab rules") : [];
  const [, stray] = members.find(([name]) => !names.includes(name)) ?? [];
  if (stray) throw stray.error(`is no fab rule. Those are ${names.join(", ")}.`);
  return Object.fromEntries(members.map(([name, size]) => [name, readNumber(size)]));
}

export function readSource(entry: Entry): LayoutSource {
  const keys = entry.keys("file", "to", "stretches", "rules", "smallest", "changes", "notes", "warnings", "doubts");
  const lines = keys.stretches.isGiven ? keys.stretches.members("a mapping of variables to lines") : [];
  const [changes, notes, warnings, doubts] = [keys.changes, keys.notes, keys.warnings, keys.doubts].map((list) =>
    list.items("sentence", 0, LIMITS.variables).map(readText),
  );
  return {
    file: readText(keys.file),
    ...(keys.to.isGiven && { to: readNumber(keys.to) }),
    stretches: Object.fromEntries(lines.map(([name, line]) => [name, readLine(name, line)])),
    rules: readRules(keys.rules, RULE_NAMES),
    smallest: readRules(keys.smallest, [...RULE_NAMES, "pitch"]),
    changes,
    notes,
    warnings,
    doubts,
  };
}
