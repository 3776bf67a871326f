// The layers on which a pad or via has copper, its shape on each, and how far its plating runs.

import { distanceTo, widened } from "../../geometry/area/boolean.js";
import { boxIndex } from "../../geometry/area/box-index.js";
import { place } from "../../geometry/area/heal.js";
import { boundsOf, type Via } from "../../geometry/layout.js";
import { covers } from "../../geometry/union.js";
import { LAYOUT_LIMITS } from "../pcb/limits.js";
import type { LayerMark } from "../pcb/pcb.js";
import {
  counted,
  draw,
  filled,
  isCopper,
  isOn,
  type KicadBoard,
  keepFirst,
  layersOf,
  netOf,
  type UnusedRing,
  VERSIONS,
} from "./board.js";
import { cornersOf } from "./graphics.js";
import { type Padstack, unknownPrimitives } from "./pads.js";
import { child, children, faultIn, isSet, type List, numberOf } from "./s-expression.js";

/** The copper layers from one to the other of the two that a list names. */
function spanOf({ copper }: KicadBoard, list: List): readonly string[] | undefined {
  const ends = (child(list, "layers")?.words ?? []).map((name) => copper.indexOf(name)).filter((index) => index >= 0);
  return ends.length > 1 ? copper.slice(Math.min(ends[0], ends[1]), Math.max(ends[0], ends[1]) + 1) : undefined;
}

/** The list that gives the shape on a copper layer. The item itself gives that of the front. */
function entryFor({ copper }: KicadBoard, item: List, layer: string): List {
  const isInner = layer !== copper[0] && layer !== copper.at(-1);
  const entries = children(child(item, "padstack"), "layer");
  return entries.find(({ words }) => words[0] === layer || (isInner && words[0] === "Inner")) ?? item;
}

/** Adds the holes, and gives the layers from which a backdrill takes the plating. */
function readHoles(board: KicadBoard, { item, centre, holes, isPlated }: Padstack, span: readonly string[]): string[] {
  const { solved, beneath, copper } = board;
  const backdrills = item.lists.filter(({ name }) => name === "backdrill" || name === "tertiary_drill");
  const drilledOut = backdrills.flatMap((list) => spanOf(board, list) ?? []);
  if (holes.length === 0 || !span.includes(solved)) return drilledOut;
  const face = solved === copper[0] ? "front" : solved === copper.at(-1) && "back";
  const wider = [
    ...backdrills.filter((list) => spanOf(board, list)?.includes(solved)),
    ...children(item, `${face}_post_machining`),
  ];
  for (const list of wider) board.bareHoles.push({ ...centre, diameter: numberOf(list, "size") ?? holes[0].diameter });
  const lost = beneath.findIndex((layer) => !span.includes(layer) || drilledOut.includes(layer));
  const reach = lost >= 0 || item.name === "via" ? { depth: (lost >= 0 ? lost : beneath.length) - 1 } : {};
  if (!isPlated) board.bareHoles.push(...holes);
  else if (lost !== 0) board.holes.push(...holes.map((hole) => ({ ...hole, ...reach })));
  if (drilledOut.length > 0) {
    const note = `Backdrilled holes, such as that at ${place(centre)}, are plated only as far as the drill leaves them.`;
    keepFirst(board.notes, "backdrill", note);
  }
  if (board.holes.length + board.bareHoles.length > LAYOUT_LIMITS.holes)
    throw faultIn(item, `it has more than the limit of ${LAYOUT_LIMITS.holes} holes.`);
  return drilledOut;
}

/** Whether the ring round a plated hole is kept on a layer; undefined if that depends on what connects to it. */
function isKept(item: List, layer: string, span: readonly string[]): boolean | undefined {
  const isEnd = layer === span[0] || layer === span.at(-1);
  if (isSet(item, "start_end_only")) return isEnd;
  if (!isSet(item, "remove_unused_layers") || (isEnd && isSet(item, "keep_end_layers"))) return true;
  return child(item, "zone_layer_connections")?.words.includes(layer) || undefined;
}

/** Draws a pad or via, and says whether it has copper on the layer to solve. */
export function readPadstack(board: KicadBoard, padstack: Padstack, maskMargin?: number): boolean {
  const { item, holes, isPlated } = padstack;
  const isVia = item.name === "via";
  const span = (isVia && spanOf(board, item)) || board.copper;
  const drilledOut = readHoles(board, padstack, span);
  const made = new Map<List, LayerMark[]>();
  let isSolved = false;
  for (const layer of isVia ? span.filter((name) => board.marks.has(name)) : layersOf(board, item)) {
    const kept = !drilledOut.includes(layer) && (isPlated && isCopper(layer) ? isKept(item, layer, span) : true);
    if (kept === false) continue;
    const entry = entryFor(board, item, isCopper(layer) ? layer : board.solved);
    const marks = made.get(entry) ?? counted(board, padstack.marksFor(entry));
    made.set(entry, marks);
    isSolved ||= layer === board.solved && marks.length > 0;
    if (kept) draw(board, layer, marks, numberOf(item, "solder_mask_margin") ?? maskMargin);
    if (!isCopper(layer)) continue;
    if (kept) board.conductors.push({ item, layer, marks });
    else board.rings.push({ item, layer, marks, holes });
    for (const part of unknownPrimitives(entry)) keepFirst(board.unknown, part.name, { item: part, layer });
  }
  return isSolved;
}

/** Before version 7, a file does not say which rings a zone connects to. They are those of its net that lie within it. */
function zoneTest(board: KicadBoard, layer: string): (ring: UnusedRing) => boolean {
  const zones = (board.version < VERSIONS.seven ? board.zones : [])
    .filter((zone) => isOn(zone, layer))
    .flatMap((zone) => children(zone, "polygon").map((polygon) => ({ zone, outline: cornersOf(polygon), holes: [] })))
    .filter(({ outline }) => outline.length > 2);
  const near = boxIndex(zones, ({ outline }) => boundsOf(outline));
  return ({ item, holes }) => {
    const net = netOf(board, item);
    const isInZone = (hole: Via): boolean =>
      near(boundsOf([hole])).some((area) => netOf(board, area.zone) === net && covers(area, hole));
    return net !== undefined && holes.some(isInZone);
  };
}

/** Draws the rings whose holes a track, a pad or a zone reaches. */
export function drawConnectedRings(board: KicadBoard): void {
  for (const layer of new Set(board.rings.map((ring) => ring.layer))) {
    const conductors = board.conductors.flatMap((each) => (each.layer === layer ? filled(each.marks) : []));
    const near = boxIndex(conductors, ({ outline }) => boundsOf(outline));
    const isReached = (hole: Via): boolean =>
      near(widened(boundsOf([hole]), hole.diameter / 2)).some((mark) => distanceTo(mark, hole) <= hole.diameter / 2);
    const isInZone = zoneTest(board, layer);
    for (const ring of board.rings)
      if (ring.layer === layer && (ring.holes.some(isReached) || isInZone(ring))) draw(board, layer, ring.marks);
  }
}
