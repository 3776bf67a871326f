// The graphics state of a Gerber file, and what its operations draw.

import { boxOf, cornerCount, plate } from "../../geometry/area/boolean.js";
import { type Arc, arcAbout, arcPoints, arcTrack, hull, track } from "../../geometry/area/curves.js";
import { type Box, boundsOf, type Point } from "../../geometry/layout.js";
import type { Island } from "../../geometry/union.js";
import { along, distance, placing } from "../../geometry/vectors.js";
import { type LayerMark, moveMarks } from "../pcb/pcb.js";
import type { Aperture } from "./apertures.js";
import { componentOf, type GerberAttributes } from "./attributes.js";
import type { Refuse } from "./commands.js";

/** The place of a pad or a hole. */
export interface Flash extends Point {
  /** Only for a round one, mm. */
  readonly diameter?: number;
  /** The lesser side of the box round it, mm. */
  readonly width: number;
}

/** A shape that is a component's pad, or a part of one. */
export interface PadShape {
  readonly box: Box;
  /** Where it is flashed, if it is. */
  readonly at?: Point;
  readonly attributes: GerberAttributes;
}

/** A straight line of a round pen, which in a drill layer is a slot. */
export interface RoundStroke {
  readonly from: Point;
  readonly to: Point;
  readonly width: number;
}

/** What a file, a block aperture or a repeated block draws. */
export interface Image {
  readonly marks: LayerMark[];
  readonly flashes: Flash[];
  readonly strokes: RoundStroke[];
  readonly pads: PadShape[];
  /** The centre lines of strokes and the edges of regions, which is all that counts in an outline. */
  readonly trace: Point[];
}

export const blankImage = (): Image => ({ marks: [], flashes: [], strokes: [], pads: [], trace: [] });

export interface Pen {
  at: Point;
  aperture?: Aperture;
  /** G01, G02 or G03. */
  mode: "line" | "clockwise" | "anticlockwise";
  singleQuadrant: boolean;
  clear: boolean;
  mirror: string;
  rotation: number;
  scale: number;
  attributes: GerberAttributes;
  /** The contour in hand, between G36 and G37. */
  contour?: Point[];
}

export interface Plotter {
  readonly pen: Pen;
  /** The file's image, then each block that is open. */
  readonly images: Image[];
  readonly refuse: Refuse;
  readonly spend: (corners: number) => void;
}

const imageOf = ({ images }: Plotter): Image => images[images.length - 1];

/** `at` is the place of a flash. */
function put(plotter: Plotter, marks: readonly LayerMark[], at?: Point): void {
  plotter.spend(cornerCount(marks));
  const { marks: drawn, pads } = imageOf(plotter);
  const { clear, attributes } = plotter.pen;
  for (const mark of marks) drawn.push(clear ? { ...mark, clear: !mark.clear } : mark);
  // A stroke or a region that has a component but no pin is a drawing in its footprint.
  const isPad = !clear && marks.length > 0 && componentOf(attributes) && (at || attributes.has(".P"));
  if (isPad) pads.push({ box: boxOf(marks), at, attributes });
}

/** The aperture's marks at a point: mirrored, scaled and then turned. */
function stamp({ pen, refuse }: Plotter, at: Point): LayerMark[] {
  if (!pen.aperture) throw refuse("it draws before it has chosen an aperture");
  const [sx, sy] = ["X", "Y"].map((axis) => (pen.mirror.includes(axis) ? -pen.scale : pen.scale));
  const place = placing(pen.rotation, at);
  return moveMarks(pen.aperture.marks, ({ x, y }) => place({ x: sx * x, y: sy * y }));
}

/** The arc to a point, about the centre that `offset` gives; nothing if the pen goes straight. */
function arcTo({ at, mode, singleQuadrant }: Pen, to: Point, offset: Point): Arc | undefined {
  if (mode === "line" || (offset.x === 0 && offset.y === 0)) return undefined;
  const about = (sx: number, sy: number): Arc =>
    arcAbout({ x: at.x + sx * offset.x, y: at.y + sy * offset.y }, at, to, mode === "anticlockwise");
  if (!singleQuadrant) return about(1, 1);
  // The offsets have no sign: the centre is the one that gives a true arc of a quarter turn at most.
  const misfit = ({ centre }: Arc): number => Math.abs(distance(centre, at) - distance(centre, to));
  return [about(1, 1), about(-1, 1), about(1, -1), about(-1, -1)]
    .filter(({ sweep }) => Math.abs(sweep) < 0.6 * Math.PI)
    .sort((a, b) => misfit(a) - misfit(b))[0];
}

function stroke(plotter: Plotter, path: readonly Point[], arc?: Arc): Island[] {
  const { aperture, scale } = plotter.pen;
  if (aperture?.diameter !== undefined) {
    const width = aperture.diameter * scale;
    const { strokes } = imageOf(plotter);
    if (!plotter.pen.clear) for (const [i, to] of path.slice(1).entries()) strokes.push({ from: path[i], to, width });
    if (width === 0) return [];
    return arc ? arcTrack(arc, width) : [track(path[0], path[1], width)];
  }
  const shape = stamp(plotter, { x: 0, y: 0 }).flatMap(({ outline }) => outline);
  plotter.spend(shape.length * path.length);
  if (shape.length === 0) return [];
  return path.slice(1).map((to, i) => hull([path[i], to].flatMap((end) => shape.map((corner) => along(end, corner)))));
}

/** Ends the contour in hand, and starts the next at the pen. */
export function closeContour(plotter: Plotter): void {
  const { contour } = plotter.pen;
  if (contour && contour.length > 2) put(plotter, [{ outline: contour, holes: [], tangled: true }]);
  plotter.pen.contour = contour && [];
}

/** D01. */
export function drawTo(plotter: Plotter, to: Point, offset: Point): void {
  const { pen } = plotter;
  const arc = arcTo(pen, to, offset);
  const path = [pen.at, ...(arc ? arcPoints(arc).slice(1, -1) : []), to];
  plotter.spend(path.length / 2);
  imageOf(plotter).trace.push(...path);
  if (pen.contour) pen.contour.push(...path.slice(pen.contour.length === 0 ? 0 : 1));
  else put(plotter, stroke(plotter, path, arc));
}

export const widthOf = ({ x0, y0, x1, y1 }: Box): number => Math.min(x1 - x0, y1 - y0);

/** D03. */
export function flashAt(plotter: Plotter, at: Point): void {
  const { aperture, scale, clear } = plotter.pen;
  const marks = stamp(plotter, at);
  put(plotter, marks, at);
  plotter.spend(1);
  const diameter = aperture?.diameter && aperture.diameter * scale;
  const width = marks.length > 0 ? widthOf(boxOf(marks)) : 0;
  if (!clear) imageOf(plotter).flashes.push({ ...at, diameter, width });
}

/** Draws a block in rows and columns, `step` apart. */
export function repeat(plotter: Plotter, block: Image, columns: number, rows: number, step: Point): void {
  plotter.spend(columns * rows * (1 + cornerCount(block.marks) + block.trace.length + block.flashes.length));
  const { marks, flashes, strokes, pads, trace } = imageOf(plotter);
  for (let copy = 0; copy < columns * rows; copy++) {
    const move = placing(0, { x: Math.floor(copy / rows) * step.x, y: (copy % rows) * step.y });
    for (const mark of moveMarks(block.marks, move)) marks.push(mark);
    for (const flash of block.flashes) flashes.push({ ...flash, ...move(flash) });
    for (const { from, to, width } of block.strokes) strokes.push({ from: move(from), to: move(to), width });
    for (const { box, at, attributes } of block.pads)
      pads.push({ box: boundsOf(plate(box).outline.map(move)), at: at && move(at), attributes });
    for (const point of block.trace) trace.push(move(point));
  }
}
