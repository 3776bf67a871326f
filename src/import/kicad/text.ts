// Text, tables, barcodes, dimensions and targets on copper. The file holds the outline of text in a TrueType font only.

import { inside, plate, subtract, widened } from "../../geometry/area/boolean.js";
import { boxIndex } from "../../geometry/area/box-index.js";
import { place } from "../../geometry/area/heal.js";
import { type Box, boundsOf, type Point } from "../../geometry/layout.js";
import { ORIGIN, placing } from "../../geometry/vectors.js";
import type { LayerMark } from "../pcb/pcb.js";
import { counted, draw, type KicadBoard, type KicadFootprint, keepFirst } from "./board.js";
import { cornersIn, cornersOf } from "./graphics.js";
import { child, children, isSet, type List, numberAt, toPoint, wordOf } from "./s-expression.js";

export const LETTERING: RegExp = /^((gr|fp)_text(_box)?|property|table|barcode|dimension|target)$/;

const PLAIN_TEXT: RegExp = /^((gr|fp)_text|property)$/;

/** Room that is enough for any letter of KiCad's own font and for any line, in units of the text's size. */
const LETTER = { width: 1.5, height: 2 } as const;

/** Text that is this many board thicknesses from other copper is too far to couple to it. */
const REACH: number = 4;

/** KiCad's own default, mm. */
const USUAL_THICKNESS: number = 1.6;

/** A footprint's text and a property have a name before their words. */
const wordsOf = ({ name, words }: List): readonly string[] => words.slice(/^(fp_text|property)$/.test(name) ? 1 : 0);

function isHidden(item: List): boolean {
  const [[text = "", ...flags], effects] = [wordsOf(item), child(item, "effects")];
  const isFlagged = [...flags, ...(effects?.words ?? [])].includes("hide");
  return text.trim() === "" || isFlagged || isSet(item, "hide") || isSet(effects, "hide");
}

/** The letters, which are in the board's coordinates even in a footprint. Early files give their holes separately. */
function* lettersOf(cache: List): Generator<LayerMark> {
  for (const polygon of children(cache, "polygon")) {
    const [outer = [], ...holes] = children(polygon, "pts").map((pts) => inside(cornersIn(pts)));
    yield* holes.length > 0 ? subtract(outer, holes.flat()) : outer;
  }
}

export function readLettering(board: KicadBoard, item: List, layer: string, footprint?: KicadFootprint): void {
  const isPlain = PLAIN_TEXT.test(item.name);
  if (isPlain && isHidden(item)) return;
  const cache = child(item, "render_cache");
  const isKnockout = child(item, "layer")?.words.includes("knockout") || isSet(item, "knockout");
  const isFramed = !isPlain && wordOf(item, "border") !== "no";
  if (!cache || isKnockout || isFramed) {
    board.undrawn.push({ item, layer, footprint });
    return;
  }
  const marks = counted(board, lettersOf(cache));
  draw(board, layer, marks);
  // Of a footprint's text, only its properties stop hatching.
  if (item.name !== "fp_text") board.graphics.push({ item, layer, marks, footprint });
}

/** The first point that an item gives. */
function anchorOf(item: List, footprint?: KicadFootprint): Point {
  const holder = child(child(item, "cells"), "table_cell") ?? item;
  const at = child(holder, "at") ?? child(holder, "start");
  const point = at ? toPoint(at) : (child(holder, "pts") && cornersOf(holder)[0]) || ORIGIN;
  // A dimension is in the board's coordinates even in a footprint.
  return footprint && item.name !== "dimension" ? footprint.move(point) : point;
}

/** A box that plain text cannot pass; none for other items, or where a variable hides its length. */
function roomOf(item: List, anchor: Point): Box | undefined {
  const [[text], effects, at] = [wordsOf(item), child(item, "effects"), child(item, "at")];
  const size = child(child(effects, "font"), "size");
  if (!PLAIN_TEXT.test(item.name) || !size || !at || /\$\{|%[RV]|\\t/.test(text)) return undefined;
  const lines = text.split(/\\n|\n/);
  const longest = lines.reduce((most, line) => Math.max(most, line.length), 0);
  // Justified text lies to one side of its anchor, and which side depends on how it is mirrored and kept upright.
  const share = (sides: RegExp): number =>
    child(effects, "justify")?.words.some((word) => sides.test(word)) ? 1 : 0.5;
  const x1 = share(/left|right/) * longest * LETTER.width * numberAt(size, 1);
  const y1 = share(/top|bottom/) * lines.length * LETTER.height * numberAt(size, 0);
  const degrees = at.words[2] === "unlocked" ? 0 : numberAt(at, 2, 0);
  return boundsOf(plate({ x0: -x1, y0: -y1, x1, y1 }).outline.map(placing(-degrees, anchor)));
}

/** A warning for what may lie near other copper on the layer to solve, and a note for the rest. */
export function reportUndrawn(board: KicadBoard, thickness: number = USUAL_THICKNESS): void {
  const { solved, undrawn } = board;
  const copper = undrawn.some(({ layer }) => layer === solved) ? (board.marks.get(solved) ?? []) : [];
  const near = boxIndex(copper, ({ outline }) => boundsOf(outline));
  for (const { item, layer, footprint } of undrawn) {
    const kind = /text|property/.test(item.name) ? "Text" : `A ${item.name}`;
    if (layer === solved && board.warnings.has(kind)) continue;
    const anchor = anchorOf(item, footprint);
    const room = roomOf(item, anchor);
    const isNear = layer === solved && (!room || near(widened(room, REACH * thickness)).length > 0);
    const said = `${kind} on ${layer} is left out, such as that at ${place(anchor)}.`;
    if (isNear) keepFirst(board.warnings, kind, `${said} To include it, solve the board's Gerbers.`);
    else keepFirst(board.notes, `${kind} ${layer}`, said);
  }
}
