// Follows KiCad's "Board File Format" and "S-Expression Format" pages.

import { InputError } from "../../core/base/errors.js";
import { fold, listOf, show } from "../../core/base/words.js";
import { cornerCount } from "../../geometry/area/boolean.js";
import { disc } from "../../geometry/area/curves.js";
import { place } from "../../geometry/area/heal.js";
import { boundsOf, type Point, type Via } from "../../geometry/layout.js";
import { placing } from "../../geometry/vectors.js";
import { cornerBudget, LAYOUT_LIMITS } from "../pcb/limits.js";
import {
  type Component,
  type ComponentPad,
  type DrilledHole,
  type LayerMark,
  type LayoutOptions,
  moveMarks,
  namesIn,
  type Pcb,
  type Ply,
} from "../pcb/pcb.js";
import { cornersOf, FIGURE, figureOf, filledMarks, marksOf } from "./graphics.js";
import { padOf } from "./pads.js";
import {
  child,
  children,
  faultIn,
  type List,
  needed,
  numberAt,
  numberOf,
  pointOf,
  readList,
  toPoint,
  wordOf,
} from "./s-expression.js";

/** The file versions of KiCad 6.0, and of the last 9. */
const VERSIONS = { six: 20211014, nine: 20241229 } as const;

/** What has been gathered so far. */
interface KicadBoard {
  readonly version: number;
  /** Every copper layer, from the side of the one to solve. */
  readonly copper: readonly string[];
  readonly solved: string;
  /** The marks of the layers that are read. */
  readonly marks: ReadonlyMap<string, LayerMark[]>;
  readonly edge: (readonly Point[])[];
  readonly holes: DrilledHole[];
  readonly bareHoles: Via[];
  readonly components: Component[];
  /** The names of the nets by their numbers, which files have up to version 9. */
  readonly nets: ReadonlyMap<string, string>;
  readonly warnings: Map<string, string>;
  readonly spend: (corners: number) => void;
}

function isOn(item: List, layer: string): boolean {
  const suffix = layer.slice(layer.indexOf("."));
  const listed = (child(item, "layer") ?? child(item, "layers"))?.words ?? [];
  const isCopper = !/\.(Mask|Paste|Cuts)$/.test(layer);
  const either = /^[FB]\./.test(layer) ? `F&B${suffix}` : layer;
  return listed.some((name) => name === layer || name === either || name === (isCopper ? "*.Cu" : `*${suffix}`));
}

function draw(board: KicadBoard, isWanted: (layer: string) => boolean, make: () => readonly LayerMark[]): void {
  const targets = [...board.marks].filter(([layer]) => isWanted(layer));
  const made = targets.length > 0 ? make() : [];
  board.spend(cornerCount(made));
  for (const [, marks] of targets) for (const mark of made) marks.push(mark);
}

/** Keeps the first warning of each kind. */
function warn({ warnings }: KicadBoard, kind: string, text: string): void {
  if (!warnings.has(kind)) warnings.set(kind, text);
}

function readZone(board: KicadBoard, zone: List): void {
  const fills = children(zone, "filled_polygon");
  const isOutlined =
    (wordOf(zone, "filled_areas_thickness") ?? (board.version < VERSIONS.six ? "yes" : "no")) === "yes";
  const width = isOutlined ? (numberOf(zone, "min_thickness") ?? 0) : 0;
  for (const fill of fills) {
    draw(
      board,
      (layer) => isOn(child(fill, "layer") ? fill : zone, layer),
      () => filledMarks(cornersOf(fill), width),
    );
  }
  const layer = board.copper.find((name) => isOn(zone, name));
  if (fills.length > 0 || child(zone, "keepout") || !layer) return;
  const advice = "Fill the zones in KiCad and save the board again";
  warn(board, "zone", `The zone on ${layer} at line ${zone.line} is not filled, so it is no copper here. ${advice}.`);
}

function readVia(board: KicadBoard, via: List): void {
  const { copper, solved } = board;
  const at = pointOf(via, "at");
  const ends = (child(via, "layers")?.words ?? []).map((name) => copper.indexOf(name)).filter((index) => index >= 0);
  const [first, last] = ends.length > 1 ? [Math.min(...ends), Math.max(...ends)] : [0, copper.length - 1];
  const spanned = copper.slice(first, last + 1);
  const size = numberAt(needed(via, "size"), 0);
  draw(
    board,
    (layer) => spanned.includes(layer),
    () => [disc(at, size)],
  );
  const diameter = numberOf(via, "drill") ?? size / 2;
  if (spanned.includes(solved) && diameter > 0)
    board.holes.push({ ...at, diameter, depth: last - copper.indexOf(solved) });
}

/** A pad has `(net 2 "RF")` up to version 9, and `(net "RF")` from 10. Other programs write `(net 2)`. */
function netOf({ nets }: KicadBoard, pad: List): string | undefined {
  const [first, second] = child(pad, "net")?.words ?? [];
  return (second ?? nets.get(first) ?? first)?.replaceAll("{slash}", "/") || undefined;
}

/** How a connector's reference starts, and the words in its footprint's name. */
const CONNECTOR = {
  reference: /^(J|P|CN|CON|X|SMA|RF)\d+$/i,
  footprint: /conn|coax|launch|(?<![a-z])(SM[ABP]|SMPM|MM?CX|BNC|U[._]?FL)(?![a-z])/i,
} as const;

function readFootprint(board: KicadBoard, footprint: List): void {
  const at = needed(footprint, "at");
  const move = placing(-numberAt(at, 2, 0), toPoint(at));
  const pads: ComponentPad[] = [];
  for (const item of footprint.lists) {
    if (item.name !== "pad") {
      readItem(board, item, move);
      continue;
    }
    const { centre, marks, holes } = padOf(item, move);
    draw(
      board,
      (layer) => isOn(item, layer),
      () => marks,
    );
    (item.words[1] === "thru_hole" ? board.holes : board.bareHoles).push(...holes);
    if (marks.length > 0 && isOn(item, board.solved))
      pads.push({ ...centre, net: netOf(board, item), number: item.words[0] || undefined });
  }
  const label = footprint.lists.find(
    ({ name, words }) => /^(property|fp_text)$/.test(name) && /^reference$/i.test(words[0]),
  );
  const [name, type] = [label?.words[1] ?? footprint.words[0] ?? "?", footprint.words[0] || undefined];
  const isConnector = CONNECTOR.reference.test(name) || CONNECTOR.footprint.test(type ?? "");
  // Any other footprint that draws copper, such as a filter's or a net tie, is no part to be soldered on.
  const isCopper = footprint.lists.some((item) => FIGURE.test(item.name) && isOn(item, board.solved));
  if (pads.length > 0 && (isConnector || !isCopper)) board.components.push({ name, footprint: type, pads });
}

/** `move` places the drawn shapes of a footprint. Its zones are already in the board's coordinates. */
function readItem(board: KicadBoard, item: List, move?: (point: Point) => Point): void {
  const { name } = item;
  if (name === "zone") readZone(board, item);
  else if (name === "via") readVia(board, item);
  else if ((name === "footprint" || name === "module") && !move) readFootprint(board, item);
  else if (FIGURE.test(name)) {
    draw(
      board,
      (layer) => isOn(item, layer),
      () => (move ? moveMarks(marksOf(item), move) : marksOf(item)),
    );
    const path = isOn(item, "Edge.Cuts") ? figureOf(item).path : [];
    board.spend(path.length);
    if (path.length > 0)
      board.edge.push([...path, ...(figureOf(item).closed ? [path[0]] : [])].map((point) => move?.(point) ?? point));
  } else if (/^(gr|fp)_text/.test(name) && isOn(item, board.solved)) {
    const at = toPoint(child(item, "at") ?? child(item, "start") ?? needed(needed(item, "pts"), "xy"));
    warn(board, "text", `Text on ${board.solved} is left out, such as that at ${place(move?.(at) ?? at)}.`);
  }
  if (board.holes.length + board.bareHoles.length > LAYOUT_LIMITS.holes)
    throw faultIn(item, `it has more than the limit of ${LAYOUT_LIMITS.holes} holes.`);
}

/** The stack-up from the top down. A dielectric of several sheets repeats its keys. */
function stackupOf(root: List): Ply[] {
  return children(child(child(root, "setup"), "stackup"), "layer").flatMap((layer): Ply[] => {
    const type = wordOf(layer, "type") ?? "";
    const kind =
      type === "copper" ? "copper" : /mask/i.test(type) ? "mask" : /^dielectric/i.test(layer.words[0]) && "dielectric";
    const [thicknesses, ers, tands] = ["thickness", "epsilon_r", "loss_tangent"].map((key) =>
      children(layer, key).map((list) => numberAt(list, 0)),
    );
    const sheets = thicknesses.length > 0 ? thicknesses : [undefined];
    return kind ? sheets.map((thickness, i) => ({ kind, thickness, er: ers[i], tand: tands[i] })) : [];
  });
}

/** The copper layers from the top down, and the index of the one to solve. */
function chooseLayer(root: List, wanted: string = "top"): [string[], number] {
  const listed = needed(root, "layers").lists.filter(({ words }) => /^(signal|power|mixed|jumper)$/.test(words[1]));
  if (listed.length === 0) throw faultIn(root, "the board lists no copper layer.");
  const names = listed.map(({ words }) => words[0]);
  const named = listed.findIndex(({ words }) => [words[0], words[2] ?? words[0]].map(fold).includes(fold(wanted)));
  const index = named >= 0 ? named : fold(wanted) === "top" ? 0 : fold(wanted) === "bottom" ? names.length - 1 : -1;
  if (index >= 0) return [names, index];
  throw new InputError("layer", `layer is ${show(wanted)}, but must be top, bottom, ${listOf(names.slice(0, 32))}.`);
}

/** Reads a `.kicad_pcb`, in the coordinates that KiCad's editor shows. */
export function readKicad(text: string, fileName: string, options: LayoutOptions = {}): Pcb {
  const root = readList(text, fileName);
  if (root.name !== "kicad_pcb") throw faultIn(root, `it starts with ${show(root.name)}, so it is not a KiCad board.`);
  const [names, index] = chooseLayer(root, namesIn(options.layer)[0]);
  const side = index === 0 ? "F" : index === names.length - 1 ? "B" : undefined;
  const copper = side === "B" ? names.toReversed() : names;
  const solved = names[index];
  const read = copper.slice(copper.indexOf(solved)).slice(0, 1 + LAYOUT_LIMITS.layersBeneath);
  const [mask, paste] = [`${side}.Mask`, `${side}.Paste`];
  const board: KicadBoard = {
    version: Number(wordOf(root, "version")),
    copper,
    solved,
    marks: new Map([...read, mask, paste].map((name) => [name, []])),
    edge: [],
    holes: [],
    bareHoles: [],
    components: [],
    nets: new Map(children(root, "net").map(({ words }) => [words[0], words[1] ?? ""])),
    warnings: new Map(),
    spend: cornerBudget(fileName),
  };
  if (board.version > VERSIONS.nine)
    warn(board, "version", "The board is from a KiCad later than 9. Check the picture of its copper.");
  if (!side) warn(board, "inner", `${solved} is an inner layer. For what lies above it, give lid and coverEr.`);
  for (const item of root.lists) readItem(board, item);
  const layerOf = (name: string): Pcb["layers"][number] => ({ name, marks: board.marks.get(name) ?? [] });
  const stackup = side ? stackupOf(root) : [];
  return {
    fileName,
    layers: read.map(layerOf),
    holes: board.holes,
    bareHoles: board.bareHoles,
    outline: board.edge.length > 0 ? boundsOf(board.edge.flat()) : undefined,
    profile: board.edge,
    maskOpenings: side && layerOf(mask),
    paste: side && layerOf(paste),
    components: board.components,
    thickness: numberOf(child(root, "general"), "thickness") || undefined,
    stackup: side === "B" ? stackup.toReversed() : stackup,
    yDown: true,
    notes: [],
    warnings: [...board.warnings.values()],
  };
}
