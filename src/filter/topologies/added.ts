// Topologies that a program adds. They have no circuit model, so each design of one is a device.

import { InputError } from "../../core/base/errors.js";
import { LIMITS } from "../../core/base/limits.js";
import { didYouMean, fold, isRecord, listOf, show, wrongArgument } from "../../core/base/words.js";
import { BAND_TYPES, type BandType } from "../../core/requirements/band/band.js";
import type { DrawingInput } from "../../geometry/described/input.js";
import type { LumpedArm, LumpedLadder } from "../prototype/lumped.js";
import type { Plan } from "../spec/plan.js";
import { findChoice } from "../spec/spec-values.js";
import { TOPOLOGIES } from "./registry.js";
import { TOPOLOGY_OPTIONS } from "./topology.js";

const OPTIONS = ["feedLength", "corners", ...TOPOLOGY_OPTIONS] as const;

/** A program's own way of building a filter. */
export interface TopologyInput {
  /** What a spec's `topology` calls it. */
  readonly name: string;
  readonly types: readonly BandType[];
  /** The layout keys that `draw` follows. A spec that gives another is refused. */
  readonly options?: readonly (typeof OPTIONS)[number][];
  /**
   * The copper for a spec, with variables that give the tuner its start and its bounds.
   * `ladder` gives the spec's LC circuit, which starts with the arm that is named.
   */
  readonly draw: (spec: Plan, ladder: (first: LumpedArm["position"]) => LumpedLadder) => DrawingInput;
}

const KEYS: readonly string[] = ["name", "types", "options", "draw"];

const added: Map<string, TopologyInput> = new Map();

/** Letter case and punctuation do not matter, as in any other choice. */
export const addedTopology = (name: unknown): TopologyInput | undefined =>
  typeof name === "string" ? added.get(fold(name)) : undefined;

export const addedNames = (): string[] => [...added.values()].map(({ name }) => name);

function checkName(name: unknown): void {
  if (typeof name !== "string" || fold(name) === "" || name.length > LIMITS.nameLength)
    throw wrongArgument("name", name, `a word of up to ${LIMITS.nameLength} characters`);
  const taken = findChoice(name, ["auto", ...TOPOLOGIES.map((each) => each.name), ...addedNames()]);
  if (taken) throw new InputError("name", `name is ${show(name)}, but topology ${taken} exists. Choose another.`);
}

function checkList(key: string, list: unknown, allowed: readonly string[], least: number): void {
  if (Array.isArray(list) && list.length >= least && list.every((each) => allowed.includes(each))) return;
  const stray = Array.isArray(list) ? list.find((each) => !allowed.includes(each)) : list;
  throw wrongArgument(key, stray, `a list of any of ${listOf(allowed, "and")}`);
}

/**
 * Adds a topology for `designDevice` to use where a spec names it. `topology: auto` and `compare` never try it.
 * @throws InputError if the name is taken.
 */
export function addTopology(topology: TopologyInput): void {
  const given: unknown = topology;
  if (!isRecord(given)) throw wrongArgument("topology", given, "an object with name, types and draw");
  const stray = Object.keys(given).find((key) => !KEYS.includes(key));
  if (stray !== undefined) {
    const hint = didYouMean(stray, KEYS) || ` Its keys are ${listOf(KEYS, "and")}.`;
    throw new InputError(stray, `${show(stray)} is not a key of a topology.${hint}`);
  }
  const { name, types, options = [], draw } = topology;
  checkName(name);
  checkList("types", types, BAND_TYPES, 1);
  checkList("options", options, OPTIONS, 0);
  if (typeof draw !== "function") throw wrongArgument("draw", draw, "a function from a spec to a drawing");
  added.set(fold(name), { name, types: [...types], options: [...options], draw: draw.bind(topology) });
}
