// At each corner Clipper looks at every edge that its level sweep line crosses, which takes quadratic time on large copper.
// It is therefore given upright strips, in which that line is short, and the loops of its results are joined again.
// No edge is cut, so no corner is added.

import type { Path64, Paths64 } from "clipper2-ts";
import { sumOf } from "../../core/math/lists.js";
import { boundsOf, type Point } from "../layout.js";
import { isConvex } from "../polygon.js";
import { distanceToEdge } from "../vectors.js";
import { boxIndex } from "./box-index.js";
import { widened } from "./boxes.js";

/** Clipper takes up to this many corners at once in less time than it takes to part them. */
export const FEW_CORNERS: number = 2000;

/** How far rounding may move an edge, in grid steps. */
const ROUNDING: number = 4;

/** A strip is halved only if both halves, and the larger of them, have no more than these shares of its corners. */
const HALVES = { both: 1.1, larger: 0.99 } as const;

const cornersIn = (operands: readonly Paths64[]): number =>
  sumOf(operands.map((paths) => paths.reduce((total, path) => total + path.length, 0)));

/** Loops that are the same to the left of `x`, or with a `side` of 1, to its right. Beyond it, each run is one edge. */
function upTo(paths: Paths64, x: number, side: number): Paths64 {
  const kept: Paths64 = [];
  const isIn = (point: Point): boolean => side * (point.x - x) >= 0;
  for (const path of paths) {
    if (path.length === 0) continue;
    const part: Path64 = [];
    let wasIn = isIn(path[path.length - 1]);
    let nowIn = isIn(path[0]);
    for (let i = 0; i < path.length; i++) {
      const nextIn = isIn(path[i + 1 < path.length ? i + 1 : 0]);
      if (wasIn || nowIn || nextIn) part.push(path[i]);
      wasIn = nowIn;
      nowIn = nextIn;
    }
    if (part.length > 0) kept.push(part.length === path.length ? path : part);
  }
  return kept;
}

/** The corners of a loop between two places at which it crosses from one strip to the next. */
interface StripRun {
  readonly corners: Path64;
  readonly entry: Point;
  readonly exit: Point;
  next?: StripRun;
}

/** The loops that lie to one side of `x`, and the runs on that side of those that cross it. */
function partsOn(paths: Paths64, x: number, side: number): { readonly whole: Paths64; readonly runs: StripRun[] } {
  const [whole, runs]: [Paths64, StripRun[]] = [[], []];
  const isIn = (point: Point): boolean => side * (point.x - x) > 0;
  const crossing = (a: Point, b: Point): Point => ({ x, y: a.y + ((b.y - a.y) * (x - a.x)) / (b.x - a.x) });
  for (const path of paths) {
    let start = 0;
    while (start < path.length && isIn(path[start])) start++;
    if (start === path.length) {
      whole.push(path);
      continue;
    }
    const at = (i: number): Point => path[start + i < path.length ? start + i : start + i - path.length];
    for (let i = 1; i < path.length; i++) {
      if (!isIn(at(i))) continue;
      const [entry, corners]: [Point, Path64] = [crossing(at(i - 1), at(i)), []];
      for (; isIn(at(i)); i++) corners.push(at(i));
      runs.push({ corners, entry, exit: crossing(at(i - 1), at(i)), next: undefined });
    }
  }
  return { whole, runs };
}

/** Leads each run on to the one that begins where it ends. False if the two strips disagree, as rounding can make them. */
function link(from: readonly StripRun[], to: readonly StripRun[]): boolean {
  const entering = to.toSorted((a, b) => a.entry.y - b.entry.y);
  return from
    .toSorted((a, b) => a.exit.y - b.exit.y)
    .every((run, i) => {
      run.next = entering[i];
      const edge = { a: run.corners[run.corners.length - 1], b: run.next.corners[0] };
      return distanceToEdge(edge, run.exit) <= ROUNDING && distanceToEdge(edge, run.next.entry) <= ROUNDING;
    });
}

/** The loops that are those of one result to the left of `x`, and those of another to its right. */
function joined(leftPaths: Paths64, rightPaths: Paths64, x: number): Paths64 | undefined {
  const [left, right] = [partsOn(leftPaths, x, -1), partsOn(rightPaths, x, 1)];
  if (left.runs.length !== right.runs.length || !link(left.runs, right.runs) || !link(right.runs, left.runs))
    return undefined;
  const [loops, waiting]: [Paths64, Set<StripRun>] = [[], new Set([...left.runs, ...right.runs])];
  for (const first of waiting) {
    const loop: Path64 = [];
    for (let run: StripRun | undefined = first; run && waiting.delete(run); run = run.next)
      for (const corner of run.corners) loop.push(corner);
    loops.push(loop);
  }
  return left.whole.concat(loops, right.whole);
}

/**
 * The loops that an operation on some sets of loops gives, if what it makes of a place depends only on the winding
 * numbers and the edges within `reach` grid steps of it.
 */
export function byStrips(
  operands: readonly Paths64[],
  reach: number,
  operate: (operands: readonly Paths64[]) => Paths64,
): Paths64 {
  const count = cornersIn(operands);
  if (count <= FEW_CORNERS) return operate(operands);
  let total = 0;
  for (const paths of operands) for (const path of paths) for (const { x } of path) total += x;
  // No corner lies between two steps of the grid.
  const middle = Math.floor(total / count) + 0.5;
  const halves = [-1, 1].map((side) => operands.map((paths) => upTo(paths, middle - side * (reach + ROUNDING), side)));
  const counts = halves.map(cornersIn);
  if (!(sumOf(counts) <= HALVES.both * count && Math.max(...counts) < HALVES.larger * count)) return operate(operands);
  const [left, right] = halves.map((half) => byStrips(half, reach, operate));
  return joined(left, right, middle) ?? operate(operands);
}

/** `byStrips` for a union, which leaves a pad that stands alone as it is. */
export function uniteByStrips(paths: Paths64, unite: (paths: Paths64) => Paths64): Paths64 {
  if (cornersIn([paths]) <= FEW_CORNERS) return unite(paths);
  const loops = paths
    .filter((path) => path.length > 2)
    .map((path) => ({ path, box: widened(boundsOf(path), ROUNDING) }));
  const near = boxIndex(loops, ({ box }) => box);
  const [lone, others]: Paths64[] = [[], []];
  for (const { path, box } of loops) (isConvex(path) && near(box).length === 1 ? lone : others).push(path);
  return byStrips([others], 0, ([some]) => unite(some)).concat(lone);
}
