import { show } from "../../core/base/words.js";
import { solid } from "../../geometry/area/boolean.js";
import { disc, hull, roundedRectangle } from "../../geometry/area/curves.js";
import type { Point, Via } from "../../geometry/layout.js";
import { along, ORIGIN, placing } from "../../geometry/vectors.js";
import { slotHoles } from "../fab/excellon.js";
import type { LayerMark } from "../pcb/pcb.js";
import { FIGURE, marksOf, moved } from "./graphics.js";
import { child, faultIn, type List, needed, numberAt, numberOf, pointOf, toPoint, wordOf } from "./s-expression.js";

/** A pad or a via, in the board's coordinates. */
export interface Padstack {
  readonly item: List;
  readonly centre: Point;
  /** Its hole; several for a slot. */
  readonly holes: readonly Via[];
  readonly isPlated: boolean;
  /** Its copper as the item itself gives it, or as one layer's entry in its `padstack` list does. */
  readonly marksFor: (entry: List) => Iterable<LayerMark>;
}

/** Corners in the order that they are walked, with the signs of their x and y. */
const CORNERS: readonly (readonly [string, number, number])[] = [
  ["top_left", -1, -1],
  ["top_right", 1, -1],
  ["bottom_right", 1, 1],
  ["bottom_left", -1, 1],
];

function roundedAndChamfered(pad: List, size: Point): LayerMark[] {
  const least = Math.min(size.x, size.y);
  const rounded = roundedRectangle(size.x, size.y, least * (numberOf(pad, "roundrect_rratio") ?? 0));
  const [cut, chamfered] = [least * (numberOf(pad, "chamfer_ratio") ?? 0), child(pad, "chamfer")?.words ?? []];
  if (cut <= 0 || chamfered.length === 0) return [rounded];
  const outline = CORNERS.flatMap(([name, sx, sy]) => {
    const [x, y] = [(sx * size.x) / 2, (sy * size.y) / 2];
    if (!chamfered.includes(name)) return rounded.outline.filter((corner) => corner.x * sx > 0 && corner.y * sy > 0);
    return [
      { x, y: y - sy * cut },
      { x: x - sx * cut, y },
    ];
  });
  return [hull(outline)];
}

/** A pad's copper about the origin, before it is turned. */
function shapeOf(pad: List, shape: string, size: Point): Iterable<LayerMark> {
  switch (shape) {
    case "circle":
      return [disc(ORIGIN, size.x)];
    case "oval":
      return [roundedRectangle(size.x, size.y, Infinity)];
    case "rect":
      return child(pad, "chamfer") ? roundedAndChamfered(pad, size) : [roundedRectangle(size.x, size.y)];
    case "roundrect":
      return roundedAndChamfered(pad, size);
    case "trapezoid": {
      const list = child(pad, "rect_delta");
      const delta = list ? toPoint(list) : ORIGIN;
      return [
        solid(
          CORNERS.map(([, sx, sy]) => ({
            x: (sx * (size.x + sy * delta.y)) / 2,
            y: (sy * (size.y - sx * delta.x)) / 2,
          })),
        ),
      ];
    }
    case "custom":
      return customShape(pad, size);
    default:
      throw faultIn(pad, `a pad has the unknown shape ${show(shape)}.`);
  }
}

function* customShape(pad: List, size: Point): Generator<LayerMark> {
  yield* shapeOf(pad, wordOf(child(pad, "options"), "anchor") === "rect" ? "rect" : "circle", size);
  for (const item of child(pad, "primitives")?.lists ?? []) if (FIGURE.test(item.name)) yield* marksOf(item);
}

/** The parts of a custom pad that are not drawn, apart from the editor's own box for its number and lines for its spokes. */
export const unknownPrimitives = (pad: List): List[] =>
  child(pad, "primitives")?.lists.filter(({ name }) => !FIGURE.test(name) && !/^gr_(bbox|vector)$/.test(name)) ?? [];

/** A hole or a slot about the origin, as round holes. */
function holesOf(drill: List | undefined): Via[] {
  const isOval = drill?.words[0] === "oval";
  const width = drill ? numberAt(drill, Number(isOval), 0) : 0;
  const height = drill && isOval ? numberAt(drill, 2, width) : width;
  const diameter = Math.min(width, height);
  const end = { x: (width - diameter) / 2, y: (height - diameter) / 2 };
  return diameter > 0 ? slotHoles(along(ORIGIN, end, -1), end, diameter) : [];
}

function sizeOf(pad: List): Point {
  const size = needed(pad, "size");
  return { x: numberAt(size, 0), y: numberAt(size, 1, numberAt(size, 0)) };
}

/** A pad on the board. Its place is given in its footprint, but its angle on the board. */
export function padOf(pad: List, inFootprint: (point: Point) => Point): Padstack {
  const [, type, shape] = pad.words;
  const at = needed(pad, "at");
  const centre = inFootprint(toPoint(at));
  const place = placing(at.words[2] === "unlocked" ? 0 : -numberAt(at, 2, 0), centre);
  const drill = child(pad, "drill");
  const holes = /thru_hole$/.test(type) ? holesOf(drill).map((hole) => ({ ...hole, ...place(hole) })) : [];
  const isPlated = type === "thru_hole";
  const marksFor = (entry: List): Iterable<LayerMark> => {
    const size = sizeOf(entry);
    if (!isPlated && Math.min(size.x, size.y) <= holes[0]?.diameter) return [];
    // The offset moves the copper, and leaves the hole where it is.
    const offset = child(entry === pad ? drill : entry, "offset");
    const shift = offset ? toPoint(offset) : ORIGIN;
    return moved(shapeOf(entry, wordOf(entry, "shape") ?? shape, size), (point) => place(along(point, shift)));
  };
  return { item: pad, centre, holes, isPlated, marksFor };
}

export function viaOf(via: List): Padstack {
  const centre = pointOf(via, "at");
  const diameter = numberOf(via, "drill") ?? sizeOf(via).x / 2;
  const holes = diameter > 0 ? [{ ...centre, diameter }] : [];
  return { item: via, centre, holes, isPlated: true, marksFor: (entry) => [disc(centre, sizeOf(entry).x)] };
}
