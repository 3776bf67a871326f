import { show } from "../../core/base/words.js";
import { type Box, boundsOf, type Point } from "../../geometry/layout.js";
import { ORIGIN } from "../../geometry/vectors.js";
import { cornerBudget, LAYOUT_LIMITS } from "../pcb/limits.js";
import type { Layer } from "../pcb/pcb.js";
import { fileError } from "../text.js";
import { type Aperture, defineAperture } from "./apertures.js";
import { afterCommand, attributeOf, type GerberAttributes, NO_ATTRIBUTES } from "./attributes.js";
import { type Command, commandsOf } from "./commands.js";
import {
  blankImage,
  closeContour,
  drawTo,
  type Flash,
  flashAt,
  type PadShape,
  type Plotter,
  type RoundStroke,
  repeat,
} from "./plotter.js";

export interface Gerber extends Layer {
  readonly flashes: readonly Flash[];
  readonly strokes: readonly RoundStroke[];
  readonly pads: readonly PadShape[];
  /** Those of the whole file. */
  readonly attributes: GerberAttributes;
  /** The box round the centre lines of its strokes and the edges of its regions. */
  readonly extent?: Box;
}

interface CoordinateFormat {
  readonly whole: number;
  readonly decimals: number;
  /** Trailing zeros are left out, where most files leave out leading ones. */
  readonly padEnd: boolean;
}

interface GerberState extends Plotter {
  format?: CoordinateFormat;
  /** mm per unit of the file. */
  unit?: number;
  incremental: boolean;
  /** The last of D01, D02 and D03, which old files do not repeat. */
  operation: number;
  negative: boolean;
  readonly attributes: Map<string, readonly string[]>;
  readonly macros: Map<string, readonly string[]>;
  readonly apertures: Map<number, Aperture>;
  /** For each open block, the aperture that it defines, or how it is repeated. */
  readonly blocks: (number | { readonly columns: number; readonly rows: number; readonly step: Point })[];
}

/** No board is this far from the origin, mm. */
const FARTHEST: number = 1e5;

/** Commands of the 1990s that change the whole image, and the forms in which they change nothing. */
const IMAGE_COMMAND: RegExp = /^(AS|IR|MI|OF|SF|IO|KO|IJ)/;
const NO_CHANGE: RegExp = /^(ASAXBY|IR0+|(MI|OF|IO)([AB][+-]?[0.]+)*|SF([AB]0*1(\.0*)?)*|KO|IJ.*)$/;

function unitOf({ unit, refuse }: GerberState): number {
  if (unit === undefined) throw refuse("it gives a size before its unit. Export it again as RS-274X or X2");
  return unit;
}

function lengthOf(reader: GerberState, digits: string): number {
  const { format, refuse } = reader;
  if (!format) throw refuse("it has no format command, like the obsolete RS-274-D. Export it as RS-274X or X2");
  const figures = digits.replace(/^[+-]/, "").length;
  const missing = format.padEnd ? format.whole + format.decimals - figures : 0;
  const mm = (Number(digits) / (digits.includes(".") ? 1 : 10 ** (format.decimals - missing))) * unitOf(reader);
  if (!(Math.abs(mm) < FARTHEST)) throw refuse(`the coordinate ${show(digits)} is not a number, or is far too large`);
  return mm;
}

function openBlock(reader: GerberState, block: GerberState["blocks"][number]): void {
  const { nesting } = LAYOUT_LIMITS;
  if (reader.blocks.length >= nesting) throw reader.refuse(`blocks are nested deeper than the limit of ${nesting}`);
  reader.blocks.push(block);
  reader.images.push(blankImage());
}

function closeBlock(reader: GerberState, kind: "number" | "object"): void {
  const block = reader.blocks.at(-1);
  if (block === undefined || typeof block !== kind) return;
  reader.blocks.pop();
  const [image] = reader.images.splice(-1);
  if (typeof block === "number") reader.apertures.set(block, { marks: image.marks });
  else repeat(reader, image, block.columns, block.rows, block.step);
}

function stepAndRepeat(reader: GerberState, word: string): void {
  closeBlock(reader, "object");
  const [columns, rows, i, j] = ["X", "Y", "I", "J"].map((letter, index) =>
    Number(new RegExp(`${letter}([^XYIJ]*)`).exec(word)?.[1] ?? (index < 2 ? 1 : 0)),
  );
  const isSound = [columns, rows].every((count) => Number.isInteger(count) && count >= 0) && Math.hypot(i, j) < 1e4;
  if (!isSound) throw reader.refuse(`${show(word)} is not a step and repeat`);
  if (columns * rows > 1) openBlock(reader, { columns, rows, step: { x: i * unitOf(reader), y: j * unitOf(reader) } });
}

function attribute(reader: GerberState, word: string): void {
  if (/^T[OD]/.test(word)) reader.pen.attributes = afterCommand(reader.pen.attributes, word);
  if (!word.startsWith("TF")) return;
  const [name, fields] = attributeOf(word);
  reader.attributes.set(name, fields);
  if (name === ".FilePolarity") reader.negative = /^neg/i.test(fields[0] ?? "");
}

function extended(reader: GerberState, { word, body }: Command): void {
  const { pen, refuse } = reader;
  const [code, rest] = [word.slice(0, 2), word.slice(2)];
  const wrong = (): Error => refuse(`the command ${show(word)} cannot be read`);
  if (code === "FS") {
    const [, zeros, mode, whole, decimals] = /^([LTD]?)([AI]?).*?X(\d)(\d)Y\d\d/.exec(rest) ?? [];
    if (!decimals) throw wrong();
    reader.format = { whole: Number(whole), decimals: Number(decimals), padEnd: zeros === "T" };
    reader.incremental = mode === "I";
  } else if (code === "MO") {
    if (rest !== "MM" && rest !== "IN") throw wrong();
    reader.unit = rest === "MM" ? 1 : 25.4;
  } else if (code === "AD") {
    const [, number, definition] = /^D(\d+)(.+)$/.exec(rest) ?? [];
    if (!definition) throw wrong();
    const aperture = defineAperture(definition, reader.macros, { ...reader, unit: unitOf(reader) });
    reader.spend(aperture.marks[0]?.outline.length ?? 1);
    reader.apertures.set(Number(number), aperture);
  } else if (code === "LR" || code === "LS") {
    if (!(Math.abs(Number(rest)) < 1e3) || (code === "LS" && !(Number(rest) > 0))) throw wrong();
    pen[code === "LR" ? "rotation" : "scale"] = Number(rest);
  } else if (code === "LP") {
    if (rest !== "C" && rest !== "D") throw wrong();
    pen.clear = rest === "C";
  } else if (code === "AM") reader.macros.set(rest, body);
  else if (code === "AB" && rest === "") closeBlock(reader, "number");
  else if (code === "AB") openBlock(reader, Number(rest.slice(1)));
  else if (code === "SR") stepAndRepeat(reader, rest);
  else if (code === "LM") pen.mirror = rest;
  else if (code === "IP") reader.negative ||= rest === "NEG";
  else if (code.startsWith("T")) attribute(reader, word);
  else if (IMAGE_COMMAND.test(code) && !NO_CHANGE.test(word)) {
    throw refuse(`${show(word)} moves, turns or scales the whole image, and is obsolete. Export the layer without it`);
  }
}

function setMode(reader: GerberState, code: number): void {
  const { pen } = reader;
  if (code >= 1 && code <= 3) pen.mode = (["line", "clockwise", "anticlockwise"] as const)[code - 1];
  else if (code === 36 || code === 37) {
    closeContour(reader);
    pen.contour = code === 36 ? [] : undefined;
  } else if (code === 70 || code === 71) reader.unit = code === 71 ? 1 : 25.4;
  else if (code === 74 || code === 75) pen.singleQuadrant = code === 74;
  else if (code === 90 || code === 91) reader.incremental = code === 91;
  else if (code !== 54 && code !== 55) throw reader.refuse(`G${code} is not a Gerber command`);
}

/** Runs a word such as `G01X10Y20D01`. Returns whether it ends the file. */
function operate(reader: GerberState, word: string): boolean {
  const { pen, refuse } = reader;
  const given: Record<string, string> = {};
  let read = 0;
  for (const [whole, letter, digits] of word.matchAll(/([GXYIJDMN])([+-]?[\d.]+)/gy)) {
    if (letter === "G") setMode(reader, Number(digits));
    else given[letter] = digits;
    read += whole.length;
  }
  if (read < word.length) throw refuse(`${show(word)} is not a Gerber command`);
  const code = Number(given.D);
  if (code > 3) {
    pen.aperture = reader.apertures.get(code);
    if (!pen.aperture) throw refuse(`the aperture D${code} is used but not defined. Export it as RS-274X or X2`);
  } else if (code >= 1) reader.operation = code;
  if ((code >= 1 && code <= 3) || ["X", "Y", "I", "J"].some((letter) => letter in given)) {
    const length = (letter: string): number => (letter in given ? lengthOf(reader, given[letter]) : 0);
    const kept = (letter: string): number => Number(reader.incremental || !(letter in given));
    const to = { x: length("X") + kept("X") * pen.at.x, y: length("Y") + kept("Y") * pen.at.y };
    if (reader.operation === 1) drawTo(reader, to, { x: length("I"), y: length("J") });
    else if (reader.operation === 3) flashAt(reader, to);
    else closeContour(reader);
    pen.at = to;
  }
  return "M" in given && Number(given.M) !== 1;
}

/** Reads one layer in RS-274X or X2. */
export function readGerber(text: string, fileName: string): Gerber {
  let line = 1;
  const reader: GerberState = {
    pen: {
      at: ORIGIN,
      mode: "line",
      singleQuadrant: false,
      clear: false,
      mirror: "N",
      rotation: 0,
      scale: 1,
      attributes: NO_ATTRIBUTES,
    },
    images: [blankImage()],
    refuse: (message) => fileError(fileName, `${message}.`, line),
    spend: cornerBudget(fileName),
    incremental: false,
    operation: 2,
    negative: false,
    attributes: new Map(),
    macros: new Map(),
    apertures: new Map(),
    blocks: [],
  };
  for (const command of commandsOf(text, fileName)) {
    line = command.line;
    if (command.extended) extended(reader, command);
    else if (/^G0?4(?!\d)|^G04/.test(command.word)) attribute(reader, command.word.split("#@!")[1]?.trim() ?? "");
    else if (operate(reader, command.word)) {
      closeContour(reader);
      closeBlock(reader, "object");
      const [{ marks, flashes, strokes, pads, trace }] = reader.images;
      const extent = trace.length > 0 ? boundsOf(trace) : undefined;
      return {
        name: fileName,
        marks,
        flashes,
        strokes,
        pads,
        extent,
        attributes: reader.attributes,
        negative: reader.negative,
      };
    }
  }
  throw fileError(fileName, "the file ends without M02. Is it cut short?", line);
}
