// Boolean operations and offsets of islands, on a 1 nm grid.

import {
  booleanOp,
  ClipType,
  EndType,
  FillRule,
  inflatePaths,
  JoinType,
  type Path64,
  type Paths64,
  union,
} from "clipper2-ts";
import { type Box, boundingBox, boundsOf, type Point } from "../layout.js";
import { signedArea } from "../polygon.js";
import { covers, GRID_PER_MM, holesNear, type Island, loopsOf, type Outline } from "../union.js";
import { boxAbout, holds, touches, widened } from "./boxes.js";
import { cutShort, distanceToLoop, edgeTree } from "./edge-tree.js";
import { nested } from "./nesting.js";
import { byStrips, FEW_CORNERS, uniteByStrips } from "./strips.js";

export { holds, touches, widened };

export const areaOf = (islands: readonly Island[]): number =>
  loopsOf(islands).reduce((total, loop) => total + signedArea(loop), 0);

export const cornerCount = (islands: readonly Island[]): number =>
  islands.reduce(
    (total, { outline, holes }) => holes.reduce((sum, hole) => sum + hole.length, total + outline.length),
    0,
  );

/** The box round some islands, of which there must be one at least. */
export const boxOf = (islands: readonly Island[]): Box => boundingBox(islands.map(({ outline }) => boundsOf(outline)));

export const centreOf = ({ x0, y0, x1, y1 }: Box): Point => ({ x: (x0 + x1) / 2, y: (y0 + y1) / 2 });

export const diagonalOf = ({ x0, y0, x1, y1 }: Box): number => Math.hypot(x1 - x0, y1 - y0);

/** The inside of a loop that does not cross itself, whichever way it runs. */
export const solid = (loop: Outline): Island => ({
  outline: signedArea(loop) < 0 ? loop.toReversed() : loop,
  holes: [],
});

export const plate = ({ x0, y0, x1, y1 }: Box): Island =>
  solid([
    { x: x0, y: y0 },
    { x: x1, y: y0 },
    { x: x1, y: y1 },
    { x: x0, y: y1 },
  ]);

/** The island with each corner moved. A move that mirrors it is allowed. */
export function mapIsland({ outline, holes }: Island, move: (point: Point) => Point): Island {
  const loops = [outline, ...holes].map((loop) => loop.map(move));
  if (signedArea(loops[0]) < 0) for (const loop of loops) loop.reverse();
  return { outline: loops[0], holes: loops.slice(1) };
}

const onGrid = (loop: Outline): Path64 =>
  loop.map(({ x, y }) => ({ x: Math.round(x * GRID_PER_MM), y: Math.round(y * GRID_PER_MM) }));

export const pathsOf = (islands: readonly Island[]): Paths64 => loopsOf(islands).map(onGrid);

/** Converts to mm, without the points at which the loop runs straight on along an axis. */
function offGrid(path: Path64): Outline {
  const loop: Point[] = [];
  for (let i = 0, before = path[path.length - 1]; i < path.length; before = path[i++]) {
    const { x, y } = path[i];
    const after = path[i + 1 < path.length ? i + 1 : 0];
    if (!(before.x === x && x === after.x) && !(before.y === y && y === after.y))
      loop.push({ x: x / GRID_PER_MM + 0, y: y / GRID_PER_MM + 0 });
  }
  return loop;
}

const islandsOfLoops = (paths: Paths64): Island[] =>
  nested(paths)
    .map(([outer, ...holes]) => ({
      outline: offGrid(outer),
      holes: holes.map(offGrid).filter((hole) => hole.length > 2),
    }))
    .filter(({ outline }) => outline.length > 2);

const combine = (operation: ClipType, subject: Paths64, clip: Paths64, rule: FillRule = FillRule.NonZero): Island[] =>
  islandsOfLoops(byStrips([subject, clip], 0, (near) => booleanOp(operation, near[0], near[1], rule)));

/** The copper of some outlines and holes, each of which has it on its left. */
export const mergeLoops = (loops: readonly Outline[]): Island[] =>
  islandsOfLoops(uniteByStrips(loops.map(onGrid), (near) => union(near, FillRule.NonZero)));

export const merge = (islands: readonly Island[]): Island[] => mergeLoops(loopsOf(islands));

/** A loop with more corners than this is worth cutting short. */
const LONG_LOOP: number = 200;

/** The loops of some islands, as far as they bear on the box round some others. */
function pathsNear(islands: readonly Island[], others: readonly Island[]): Paths64 {
  if (others.length === 0) return [];
  const window = widened(boundingBox(others.map(({ outline }) => edgeTree(outline))), 2 / GRID_PER_MM);
  return islands
    .filter(({ outline }) => touches(edgeTree(outline), window))
    .flatMap((island) => [island.outline, ...holesNear(island, window)])
    .map((loop) => onGrid(loop.length > LONG_LOOP ? cutShort(loop, window) : loop));
}

export const subtract = (from: readonly Island[], taken: readonly Island[]): Island[] =>
  combine(ClipType.Difference, pathsOf(from), pathsNear(taken, from));

export const common = (a: readonly Island[], b: readonly Island[]): Island[] =>
  combine(ClipType.Intersection, pathsNear(a, b), pathsNear(b, a));

/** What a loop winds round, though it may touch or cross itself. */
export const inside = (loop: Outline, rule: "nonzero" | "evenodd" = "nonzero"): Island[] =>
  combine(ClipType.Union, [onGrid(loop)], [], rule === "nonzero" ? FillRule.NonZero : FillRule.EvenOdd);

/** Corners sharper than about 30 degrees are cut off when they are offset. */
const MITRE_LIMIT: number = 4;

/** Moves every edge outward by `by` mm, or inward if that is negative. Corners stay sharp unless `round`. */
export function offset(islands: readonly Island[], by: number, corners: "sharp" | "round" = "sharp"): Island[] {
  const delta = Math.round(by * GRID_PER_MM);
  const join = corners === "sharp" ? JoinType.Miter : JoinType.Round;
  const reach = Math.abs(delta) * (corners === "sharp" ? MITRE_LIMIT : 1);
  const isLarge = cornerCount(islands) > FEW_CORNERS;
  const moved = ([paths]: readonly Paths64[]): Paths64 => {
    if (paths.length === 0) return [];
    // Clipper takes the loop with the greatest y for an outline, which in a strip it may not be. So one is put above them.
    const top = boundingBox(paths.map(boundsOf)).y1 + reach + GRID_PER_MM;
    const above = plate({ x0: 0, y0: top + reach + 1, x1: GRID_PER_MM, y1: top + reach + GRID_PER_MM }).outline;
    const all = inflatePaths([...paths, [...above]], delta, join, EndType.Polygon, MITRE_LIMIT, Math.abs(delta) / 20);
    const loops = all.filter(([{ y }]) => y < top);
    // A second pass parts loops that touch. It is spared where time counts.
    return isLarge ? loops : union(loops, FillRule.NonZero);
  };
  return islandsOfLoops(byStrips([pathsOf(islands)], reach, moved));
}

/** A strip of even width along a path, with mitred corners and flat ends. */
export function strip(path: readonly Point[], width: number, closed: boolean): Island[] {
  const end = closed ? EndType.Joined : EndType.Butt;
  const paths = inflatePaths([onGrid(path)], (width * GRID_PER_MM) / 2, JoinType.Miter, end, MITRE_LIMIT);
  return combine(ClipType.Union, paths, []);
}

/** The parts of some islands inside a box. */
export function cropTo(islands: readonly Island[], window: Box): Island[] {
  return islands.flatMap((island) => {
    const box = edgeTree(island.outline);
    if (!touches(box, window)) return [];
    const isWhole = holds(window, { x: box.x0, y: box.y0 }) && holds(window, { x: box.x1, y: box.y1 });
    return isWhole ? [island] : common([island], [plate(window)]);
  });
}

/** How far a point is from an island's copper, up to `most`; 0 if it lies on it. */
export function distanceTo(island: Island, point: Point, most: number = Infinity): number {
  if (covers(island, point)) return 0;
  // The way to any other hole crosses the outline, or the hole that the point lies in.
  return [island.outline, ...holesNear(island, boxAbout(point))].reduce(
    (least, loop) => distanceToLoop(loop, point, least),
    most,
  );
}
