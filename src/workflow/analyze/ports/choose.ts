// A layout's ports: those that the user gave, else those that its files state, else those that are found.

import type { TerminatedSubstrate } from "../../../core/board/substrate.js";
import type { Point } from "../../../geometry/layout.js";
import { type ChosenPorts, findPorts } from "./find.js";
import { givenPortWarnings, placePorts } from "./place.js";
import type { PortScene } from "./scene.js";
import { statedCuts } from "./stated.js";

export interface PortRequest {
  readonly points: readonly Point[];
  readonly count?: number;
  /** The files' own ports may lie outside a region. */
  readonly hasRegion: boolean;
}

/** The ports that are known without a board. Without any, the warnings say why the stated ones were not taken. */
export function knownPorts(scene: PortScene, { points, count, hasRegion }: PortRequest): ChosenPorts {
  if (points.length > 0) return placePorts(scene, points);
  const { ports = [] } = scene.pcb;
  const stated = hasRegion || (count ?? ports.length) !== ports.length ? [] : statedCuts(scene, ports);
  if (typeof stated === "string") return { cuts: [], pins: [], notes: [], warnings: [stated] };
  const notes = stated.length > 0 ? ["The ports are those that the files state. --port sets others."] : [];
  return { cuts: stated, pins: [], notes, warnings: [] };
}

export function choosePorts(
  scene: PortScene,
  board: TerminatedSubstrate,
  known: ChosenPorts,
  { points, count = 2 }: PortRequest,
): ChosenPorts {
  if (points.length > 0) return { ...known, warnings: givenPortWarnings(scene, known.cuts, board) };
  if (known.cuts.length > 0) return known;
  const found = findPorts(scene, board, count);
  return { ...found, warnings: [...known.warnings, ...found.warnings] };
}
