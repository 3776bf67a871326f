// Merges and offsets of many shapes that overlap. Taken at once, each would cross each; taken by stages, few edges are left to.

import { type Box, boundsOf, type Point } from "../layout.js";
import { signedArea } from "../polygon.js";
import { type Island, loopsOf, type Outline } from "../union.js";
import { distance, distanceToEdge, edgesOf } from "../vectors.js";
import { centreOf, cornerCount, merge, offset } from "./boolean.js";
import { boxIndex } from "./box-index.js";
import { SEAM } from "./heal.js";
import { FEW_CORNERS } from "./strips.js";

/** Shapes are merged this many at a time. */
const BATCH: number = 16;

/** Each merge of merged parts takes up to this many of them. */
const PARTS: number = 8;

interface PlacedIsland extends Point {
  readonly island: Island;
  readonly box: Box;
}

/** Shapes whose boxes each touch no more than this many, on average, are merged at once. */
const NEIGHBOURS: number = 16;

function isSparse(placed: readonly PlacedIsland[]): boolean {
  const near = boxIndex(placed, ({ box }) => box);
  let spare = NEIGHBOURS * placed.length;
  return placed.every(({ box }) => {
    spare -= near(box).length;
    return spare >= 0;
  });
}

/** Some islands in `count` parts of neighbours, by halving across the longer side. */
function partsOf(placed: readonly PlacedIsland[], count: number): (readonly PlacedIsland[])[] {
  if (count === 1 || placed.length <= BATCH) return [placed];
  const { x0, y0, x1, y1 } = boundsOf(placed);
  const sorted = placed.toSorted(x1 - x0 > y1 - y0 ? (a, b) => a.x - b.x : (a, b) => a.y - b.y);
  const middle = sorted.length >> 1;
  return [sorted.slice(0, middle), sorted.slice(middle)].flatMap((half) => partsOf(half, count / 2));
}

/** `merge`, for any number of islands. `onWork` is told the corners of each step before it is taken. */
export function mergeMany(islands: readonly Island[], onWork?: (corners: number) => void): Island[] {
  const counted = (some: readonly Island[]): Island[] => {
    onWork?.(cornerCount(some));
    return merge(some);
  };
  const mergeAll = (placed: readonly PlacedIsland[]): Island[] =>
    counted(
      placed.length <= BATCH || isSparse(placed)
        ? placed.map(({ island }) => island)
        : partsOf(placed, PARTS).flatMap(mergeAll),
    );
  return mergeAll(
    islands.map((island) => {
      const box = boundsOf(island.outline);
      return { ...centreOf(box), island, box };
    }),
  );
}

/** An offset is taken in one step if a square as wide as the step holds no more corners than this. */
const CROWD: number = 16;

/** Each step of an offset reaches this many times as far as the one before. */
const GROWTH: number = 4;

/** The share of a step by which the copper may be simplified first. Its round corners are chords within a twentieth. */
const SLACK: number = 0.01;

/** A loop without the corners that lie within `slack` mm of a chord, by Douglas and Peucker's method with even halves. */
function coarse(loop: Outline, slack: number): Outline {
  const length = edgesOf(loop).reduce((total, { a, b }) => total + distance(a, b), 0);
  // A small or thin loop must not vanish.
  const most = Math.min(slack, Math.abs(signedArea(loop)) / length / 4);
  const kept: Point[] = [];
  const keep = (from: number, to: number): void => {
    const chord = { a: loop[from], b: loop[to % loop.length] };
    let next = from + 1;
    while (next < to && distanceToEdge(chord, loop[next]) <= most) next++;
    if (next === to) kept.push(loop[from]);
    else {
      keep(from, (from + to) >> 1);
      keep((from + to) >> 1, to);
    }
  };
  keep(0, loop.length);
  return kept;
}

/** How many corners a corner shares its square of a grid with, on average. */
function crowdOf(islands: readonly Island[], pitch: number): number {
  const counts = new Map<number, number>();
  let pairs = 0;
  for (const loop of loopsOf(islands)) {
    for (const { x, y } of loop) {
      const cell = Math.floor(x / pitch) * 2 ** 26 + Math.floor(y / pitch);
      const count = counts.get(cell) ?? 0;
      counts.set(cell, count + 1);
      pairs += count;
    }
  }
  return (2 * pairs) / cornerCount(islands);
}

/** `offset`, for a distance that may be far larger than the copper's detail. It is then right to a few percent of `by`. */
export function offsetFar(islands: readonly Island[], by: number, corners: "sharp" | "round" = "sharp"): Island[] {
  if (cornerCount(islands) <= FEW_CORNERS) return offset(islands, by, corners);
  const coarser = (some: readonly Island[]): Island[] =>
    some.map(({ outline, holes }) => ({
      outline: coarse(outline, SLACK * Math.abs(by)),
      holes: holes.map((hole) => coarse(hole, SLACK * Math.abs(by))),
    }));
  const simple = coarser(islands);
  if (Math.abs(by) < SEAM || crowdOf(simple, Math.abs(by)) <= CROWD) return offset(simple, by, corners);
  return offset(coarser(offsetFar(islands, by / GROWTH, corners)), by - by / GROWTH, corners);
}
