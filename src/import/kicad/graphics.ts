// Tracks, drawn shapes and zones, in the coordinates of what holds them. y runs down, which mirrors no shape's own form.

import { plate } from "../../geometry/area/boolean.js";
import {
  type Arc,
  arcAbout,
  arcPoints,
  arcThrough,
  arcTrack,
  disc,
  roundedRectangle,
  splinePoints,
} from "../../geometry/area/curves.js";
import { boundsOf, type Point } from "../../geometry/layout.js";
import { along, distance, midway } from "../../geometry/vectors.js";
import { cornerBudget } from "../pcb/limits.js";
import { type LayerMark, moveMarks } from "../pcb/pcb.js";
import { child, faultIn, type List, needed, numberOf, pointOf, wordOf } from "./s-expression.js";
import { strokeAlong } from "./stroke.js";

/** A shape's centre line, before it is given a width or filled. */
export interface KicadFigure {
  readonly path: readonly Point[];
  readonly arc?: Arc;
  readonly closed?: boolean;
}

export const FIGURE: RegExp = /^(segment|arc|(gr|fp)_(line|arc|circle|rect|poly|curve|bezier))$/;

function arcFigure(item: List): KicadFigure {
  const [start, end] = [pointOf(item, "start"), pointOf(item, "end")];
  const angle = numberOf(item, "angle");
  // Before version 6, an arc was its centre, its first point and its angle.
  const arc =
    angle === undefined || child(item, "mid")
      ? arcThrough(start, pointOf(item, "mid"), end)
      : { ...arcAbout(start, end, end, true), sweep: (angle * Math.PI) / 180 };
  return arc ? { path: arcPoints(arc), arc } : { path: [start, end] };
}

/** The corners of a `pts` list, with its arcs as chords. */
export function cornersIn({ corners, fileName }: List): Point[] {
  const spend = cornerBudget(fileName);
  return corners.flatMap((entry) => {
    if ("x" in entry) return entry;
    const { path } = arcFigure(entry);
    spend(path.length);
    return path;
  });
}

export const cornersOf = (item: List): Point[] => cornersIn(needed(item, "pts"));

export function figureOf(item: List): KicadFigure {
  const kind = item.name.replace(/^(gr|fp)_/, "");
  if (kind === "arc") return arcFigure(item);
  if (kind === "poly") return { path: cornersOf(item), closed: true };
  if (kind === "curve" || kind === "bezier") {
    const control = cornersOf(item);
    if (control.length !== 4) throw faultIn(item, `the curve has ${control.length} points, but needs 4.`);
    return { path: splinePoints(control, [0, 0, 0, 0, 1, 1, 1, 1]) };
  }
  const end = pointOf(item, "end");
  if (kind === "circle") {
    const arc = arcAbout(pointOf(item, "center"), end, end, true);
    return { path: arcPoints(arc), arc, closed: true };
  }
  const start = pointOf(item, "start");
  if (kind !== "rect") return { path: [start, end] };
  const radius = numberOf(item, "radius") ?? 0;
  if (radius <= 0) return { path: plate(boundsOf([start, end])).outline, closed: true };
  const { outline } = roundedRectangle(Math.abs(end.x - start.x), Math.abs(end.y - start.y), radius);
  return { path: outline.map((corner) => along(midway(start, end), corner)), closed: true };
}

/** A polygon, with a round pen's stroke along its edge. */
export function* filledMarks(path: readonly Point[], width: number): Generator<LayerMark> {
  if (path.length < 3) return;
  yield { outline: path, holes: [], tangled: true };
  if (width > 0) yield* strokeAlong([...path, path[0]], width);
}

export const penWidthOf = (item: List): number =>
  numberOf(item, "width") ?? numberOf(child(item, "stroke"), "width") ?? 0;

/** Such as `yes`, `none` or `cross_hatch`. */
export function fillOf(item: List): string | undefined {
  const fill = child(item, "fill");
  return fill && (fill.words[0] ?? wordOf(fill, "type") ?? "none");
}

/** What a track or a drawn shape covers, apart from its hatching. Marks come singly, so that too many are noticed early. */
export function* marksOf(item: List): Generator<LayerMark> {
  const { path, arc, closed } = figureOf(item);
  const [width, fill] = [penWidthOf(item), fillOf(item)];
  // Where a file is too old to say, polygons are filled, and so is whatever has no width.
  const isFilled = closed && (fill ? /^(solid|yes)$/.test(fill) : /poly/.test(item.name) || width <= 0);
  if (isFilled) yield* arc ? [disc(arc.centre, 2 * distance(arc.centre, path[0]) + width)] : filledMarks(path, width);
  else if (width > 0 && path.length > 0)
    yield* arc ? arcTrack(arc, width) : strokeAlong(closed ? [...path, path[0]] : path, width);
}

export function* moved(marks: Iterable<LayerMark>, move?: (point: Point) => Point): Generator<LayerMark> {
  for (const mark of marks) yield move ? moveMarks([mark], move)[0] : mark;
}
