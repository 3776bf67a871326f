import { area, FillRule, type Path64, union } from "clipper2-ts";
import { type BoxSearch, boxIndex } from "./area/box-index.js";
import { boxAbout, touches } from "./area/boxes.js";
import { edgeTree, windingAt } from "./area/edge-tree.js";
import { nested } from "./area/nesting.js";
import { uniteByStrips } from "./area/strips.js";
import { type Box, boundsOf, type Point, type Shapes, type Vertex } from "./layout.js";
import { flatten, signedArea } from "./polygon.js";
import { distance, nearestOnEdge } from "./vectors.js";

export type { Point };

/** A closed loop of corners, the first not repeated. Copper lies to the left of each edge. */
export type Outline = readonly Point[];

/** One connected piece of copper. */
export interface Island {
  readonly outline: Outline;
  readonly holes: readonly Outline[];
}

export const GRID_PER_MM: number = 1e6;

/** How far, in grid steps, rounding can move a corner off a slanted edge that it lay on. */
const ROUNDING: number = 2;

// Variables hold round decimals, so halved ones land on exact ties; the offset sends float noise at a tie one way.
const snap = (mm: number): number => Math.round(mm * GRID_PER_MM + 0.013);

const liesOn = (a: Point, b: Point, point: Point): boolean => distance(nearestOnEdge(a, b, point), point) <= ROUNDING;

function rectPath(rect: Box): Path64 {
  const [x0, y0, x1, y1] = [rect.x0, rect.y0, rect.x1, rect.y1].map(snap);
  return [
    { x: x0, y: y0 },
    { x: x1, y: y0 },
    { x: x1, y: y1 },
    { x: x0, y: y1 },
  ];
}

function loopPath(loop: readonly Vertex[], anticlockwise: boolean): Path64 {
  const path = flatten(loop).map(({ x, y }) => ({ x: snap(x), y: snap(y) }));
  return signedArea(path) > 0 === anticlockwise ? path : path.reverse();
}

/** Bends each slanted edge through the corners that lie on it, so that rounding opens no seam between two shapes. */
function weld(paths: readonly Path64[]): Path64[] {
  const near = boxIndex(
    paths.flat().sort((a, b) => a.x - b.x),
    boxAbout,
  );
  return paths.map((path) =>
    path.flatMap((a, i) => {
      const b = path[(i + 1) % path.length];
      if (a.x === b.x || a.y === b.y) return [a];
      const met = near(
        boundsOf([a, b]),
        (point) => distance(point, a) > 0 && distance(point, b) > 0 && liesOn(a, b, point),
      );
      return [a, ...met.sort((p, q) => distance(a, p) - distance(a, q))];
    }),
  );
}

/** Drops the points at which a loop runs straight on, and converts to mm. */
function corners(path: Path64): Outline {
  const isCorner = (before: Point, point: Point, after: Point): boolean => {
    const square = (before.x === point.x || before.y === point.y) && (after.x === point.x || after.y === point.y);
    if (!square) return !liesOn(before, after, point);
    return !(before.x === point.x && point.x === after.x) && !(before.y === point.y && point.y === after.y);
  };
  const kept: Path64 = [];
  path.forEach((point, i) => {
    const after = i + 1 < path.length ? path[i + 1] : (kept[0] ?? path[0]);
    if (isCorner(kept[kept.length - 1] ?? path[path.length - 1], point, after)) kept.push(point);
  });
  return kept.map(({ x, y }) => ({ x: x / GRID_PER_MM, y: y / GRID_PER_MM }));
}

/** Sorts the loops that a clipping gives, in grid steps, into islands in mm from left to right. */
function islandsOfPaths(paths: Path64[]): Island[] {
  return nested(paths)
    .map(([outer, ...holes]) => ({ size: area(outer), outline: corners(outer), holes: holes.map(corners) }))
    .filter(({ outline }) => outline.length > 2)
    .map((island) => ({ ...island, left: boundsOf(island.outline).x0 }))
    .sort((a, b) => a.left - b.left || a.size - b.size)
    .map(({ outline, holes }) => ({ outline, holes: holes.filter((hole) => hole.length > 2) }));
}

/** Merges rectangles and polygons on a 1 nm grid into islands, ordered from left to right. Arcs become chords. */
export function islandsOf({ rects, polygons = [] }: Shapes): Island[] {
  const paths = [
    ...rects.map(rectPath),
    ...polygons.flatMap(({ points, holes = [] }) => [
      loopPath(points, true),
      ...holes.map((hole) => loopPath(hole, false)),
    ]),
  ];
  const merged = (near: Path64[]): Path64[] => union(polygons.length > 0 ? weld(near) : near, FillRule.NonZero);
  return islandsOfPaths(uniteByStrips(paths, merged));
}

/** Every outline and hole of some islands. */
export function loopsOf(islands: readonly Island[]): Outline[] {
  const loops: Outline[] = [];
  for (const { outline, holes } of islands) {
    loops.push(outline);
    for (const hole of holes) loops.push(hole);
  }
  return loops;
}

/** The islands of copper that is all rectangles. */
export const unite = (rects: readonly Box[]): Island[] => islandsOf({ rects });

/** Whether a point lies inside a loop. */
export const encloses = (loop: Outline, point: Point): boolean => windingAt(loop, point) % 2 !== 0;

/** So few holes are looked at faster than they are searched. */
const FEW_HOLES: number = 8;

const holeIndexes: WeakMap<readonly Outline[], BoxSearch<Outline>> = new WeakMap();

/** The holes of an island whose boxes touch a window. */
export function holesNear({ holes }: Island, window: Box): Outline[] {
  if (holes.length <= FEW_HOLES) return holes.filter((hole) => touches(edgeTree(hole), window));
  const near = holeIndexes.get(holes) ?? boxIndex(holes, boundsOf);
  holeIndexes.set(holes, near);
  return near(window);
}

/** Whether a point lies on an island's copper. */
export const covers = (island: Island, point: Point): boolean =>
  encloses(island.outline, point) && !holesNear(island, boxAbout(point)).some((hole) => encloses(hole, point));
