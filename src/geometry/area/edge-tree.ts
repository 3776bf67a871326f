// Finds the edges of a long loop that are near a place, without a look at the others.

import { type Box, boundingBox, boundsOf, type Point } from "../layout.js";
import { distance, nearestOnEdge } from "../vectors.js";
import { distanceToBox, touches } from "./boxes.js";

/** The edges of a loop from corner `from` to corner `to`, and the box round them. */
export interface EdgeRun extends Box {
  readonly from: number;
  readonly to: number;
  readonly halves?: readonly [EdgeRun, EdgeRun];
}

/** So few edges are looked at faster than they are searched. */
const LEAF: number = 12;

function runOf(loop: readonly Point[], from: number, to: number): EdgeRun {
  const middle = (from + to) >> 1;
  const halves = to - from > LEAF ? ([runOf(loop, from, middle), runOf(loop, middle, to)] as const) : undefined;
  const { x0, y0, x1, y1 } = halves ? boundingBox(halves) : boundsOf([...loop.slice(from, to), loop[to % loop.length]]);
  return { x0, y0, x1, y1, from, to, halves };
}

/** A loop is never changed, so its tree is made when it is first asked for, and lives as long as it does. */
const trees: WeakMap<readonly Point[], EdgeRun> = new WeakMap();

/** All of a loop's edges, halved again and again. It is also the loop's box. */
export function edgeTree(loop: readonly Point[]): EdgeRun {
  if (loop.length <= LEAF) return runOf(loop, 0, loop.length);
  const tree = trees.get(loop) ?? runOf(loop, 0, loop.length);
  trees.set(loop, tree);
  return tree;
}

/** The least value of the edges of a run, up to `most`. No edge of any run may have a value under `boundOf` that run. */
export function leastOfEdges(
  run: EdgeRun,
  most: number,
  boundOf: (run: EdgeRun) => number,
  valueAt: (edge: number) => number,
): number {
  let least = most;
  if (!run.halves) {
    for (let i = run.from; i < run.to; i++) least = Math.min(least, valueAt(i));
    return least;
  }
  const first = boundOf(run.halves[0]);
  const second = boundOf(run.halves[1]);
  const nearer = Number(second < first);
  if (Math.min(first, second) < least) least = leastOfEdges(run.halves[nearer], least, boundOf, valueAt);
  if (Math.max(first, second) < least) least = leastOfEdges(run.halves[1 - nearer], least, boundOf, valueAt);
  return least;
}

/** How far a point is from a loop's nearest edge, up to `most`. */
export function distanceToLoop(loop: readonly Point[], point: Point, most: number): number {
  const tree = edgeTree(loop);
  if (distanceToBox(tree, point) >= most) return most;
  const valueAt = (i: number): number => distance(nearestOnEdge(loop[i], loop[i + 1] ?? loop[0], point), point);
  return leastOfEdges(tree, most, (run) => distanceToBox(run, point), valueAt);
}

/** How many times a loop runs anticlockwise round a point. */
export function windingAt(loop: readonly Point[], { x, y }: Point): number {
  let winding = 0;
  const count = (a: Point, b: Point): void => {
    if (a.y > y !== b.y > y && a.x + ((y - a.y) * (b.x - a.x)) / (b.y - a.y) > x) winding += b.y > a.y ? 1 : -1;
  };
  const corners = loop.length > LEAF ? cutShort(loop, { x0: x, y0: y, x1: x, y1: y }) : loop;
  for (let i = 0, a = corners[corners.length - 1]; i < corners.length; a = corners[i++]) count(a, corners[i]);
  return winding;
}

/** A loop that is the same inside a window, with one edge for each run that stays outside it. There it may cross itself. */
export function cutShort(loop: readonly Point[], window: Box): Point[] {
  const kept: Point[] = [];
  const walk = (run: EdgeRun): void => {
    if (!touches(run, window)) kept.push(loop[run.from]);
    else if (run.halves) run.halves.forEach(walk);
    else for (let i = run.from; i < run.to; i++) kept.push(loop[i]);
  };
  walk(edgeTree(loop));
  return kept;
}
