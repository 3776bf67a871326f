// The device that an added topology draws for a filter's spec.

import { InputError } from "../../core/base/errors.js";
import { isRecord, listOf, show } from "../../core/base/words.js";
import { lumpedLadder } from "../../filter/prototype/lumped-ladder.js";
import { LAYOUT_FIELDS } from "../../filter/spec/layout-fields.js";
import { parseGiven } from "../../filter/spec/parse-spec.js";
import type { Plan } from "../../filter/spec/plan.js";
import { withMatchRoom } from "../../filter/spec/return-loss.js";
import type { SpecInput } from "../../filter/spec/spec-input.js";
import { addedNames, addedTopology, type TopologyInput } from "../../filter/topologies/added.js";
import type { DrawingInput } from "../../geometry/described/input.js";
import { parseSpec } from "../spec.js";
import { asDeviceSpec, type DeviceSpec } from "./spec.js";

/** A filter's spec whose `topology` is one that `addTopology` added. */
export type TopologySpecInput = SpecInput & { readonly topology: string };

function topologyNamed(name: unknown): TopologyInput {
  const found = addedTopology(name);
  if (found) return found;
  const known = addedNames().length > 0 ? `: ${listOf(addedNames())}` : ", and there is none";
  throw new InputError(
    "topology",
    `topology is ${show(name)}, but a device needs shapes, or a topology that addTopology added${known}. For auto or a built-in one, use design.`,
  );
}

function planFor({ name, types, options = [] }: TopologyInput, keys: SpecInput): Plan {
  const given = parseGiven(keys);
  const idle = LAYOUT_FIELDS.find(({ key }) => key in given && !["vary", ...options].includes(key));
  if (idle) throw new InputError(idle.key, `${idle.key} is given, but the ${name} topology does not use it.`);
  const { order } = given;
  if (order === undefined)
    throw new InputError("order", `order is missing. The ${name} topology has no circuit model to choose it on.`);
  const spec = withMatchRoom(parseSpec({ name, ...keys }));
  if (!types.includes(spec.type))
    throw new InputError("topology", `topology is ${name}, which makes no ${spec.type}, only a ${listOf(types)}.`);
  if (spec.response === "elliptic" && spec.type !== "lowpass")
    throw new InputError("response", `response is elliptic, which only a lowpass has. Use chebyshev.`);
  return { ...spec, order, topology: name };
}

/** The device keeps the drawing, and so needs nothing more of the topology. */
export function drawnByTopology({ topology: name, ...keys }: SpecInput): {
  readonly spec: DeviceSpec;
  readonly drawing: DrawingInput;
} {
  const topology = topologyNamed(name);
  const plan = planFor(topology, keys);
  const drawing = topology.draw(structuredClone(plan), (first) => lumpedLadder(plan, first));
  const drawn: unknown = drawing;
  if (isRecord(drawn) && !(drawn instanceof Promise)) return { spec: asDeviceSpec(plan), drawing };
  const found = drawn instanceof Promise ? "a promise" : show(drawn);
  throw new InputError("draw", `draw of ${topology.name} gave ${found}, but must return shapes and ports at once.`);
}
