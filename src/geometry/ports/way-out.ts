// Follows the copper from a pad of any shape to the one track that leaves it.

import { around } from "../../core/math/selection.js";
import type { Point } from "../layout.js";
import type { Island } from "../union.js";
import { along, cross, distance, dot, heading, midway, minus, ORIGIN, unitAt } from "../vectors.js";
import { type Chord, cutAlong, plainCut, SKEW, seenFrom, widthAhead } from "./across.js";
import type { LineEnd } from "./ends.js";
import { type LoopEdge, nearestEdge } from "./sides.js";

/** A connector's pad and its taper end within this of the pad's centre, mm. */
export const LAUNCH_REACH: number = 12;

/** A connector's signal pad is no wider than this, mm. */
export const WIDEST_PAD: number = 7;

/** The first circle's radius in mm, and the ratio of each to the last. */
const CIRCLES = { first: 0.25, growth: 1.15 } as const;

/** The track runs within this angle of straight away from its pad, radians. */
const AWAY: number = 0.9;

/** A track keeps this share of its width, for this share of its width ahead. */
const GOES_ON = { width: 0.85, share: 0.4 } as const;

/** A cut lies this far from its pad, mm, so that rounding cannot leave the two joined. */
const CLEAR: number = 0.001;

/** Where a loop leaves a circle, and its heading there away from the centre. */
interface Crossing {
  readonly at: Point;
  readonly way: Point;
}

/** Walks a loop one way from an edge. It is given ever larger circles, and keeps the corners that it has passed. */
function walker(
  { loop, index }: LoopEdge,
  step: 1 | -1,
  centre: Point,
  passed: Point[],
): (radius: number) => Crossing | undefined {
  let last = step > 0 ? index : index + 1;
  return (radius) => {
    while (distance(around(loop, last + step), centre) <= radius) {
      last += step;
      if (passed.push(around(loop, last)) >= loop.length) return undefined;
    }
    const from = around(loop, last);
    const way = heading(from, around(loop, last + step));
    const offset = minus(centre, from);
    const half = Math.sqrt(Math.max(0, radius ** 2 - cross(way, offset) ** 2));
    return { at: along(from, way, dot(way, offset) + half), way };
  };
}

/** The cut between the places where the two walks leave a circle, if those are the sides of one track. */
function cutBetween(island: Island, left: Crossing, right: Crossing, centre: Point): Chord | undefined {
  if (dot(left.way, right.way) < Math.cos(2 * SKEW.track)) return undefined;
  const [way, middle] = [heading(ORIGIN, along(left.way, right.way)), midway(left.at, right.at)];
  const width = cross(way, minus(left.at, right.at));
  if (!(width > 0 && dot(heading(centre, middle), way) > Math.cos(AWAY))) return undefined;
  const chord = cutAlong(island, middle, way, SKEW.track);
  if (!chord || Math.abs(chord.width / width - 1) > 0.1) return undefined;
  // The two sides of a round pad are parallel too, across its middle.
  return widthAhead(island, chord, way, GOES_ON.share * width) > GOES_ON.width * width ? chord : undefined;
}

/** A cut moved back to where its sides begin, with the pad behind it. */
function atPad(island: Island, chord: Chord, passed: readonly Point[]): LineEnd | undefined {
  const { left, right } = chord;
  const inward = unitAt(chord.angle);
  const start = Math.max(seenFrom(chord, left.b).x, seenFrom(chord, right.a).x);
  const run = Math.min(seenFrom(chord, left.a).x, seenFrom(chord, right.b).x) - start;
  const cut = plainCut(
    cutAlong(island, along(chord, inward, start + Math.min(CLEAR, run / 2)), inward, SKEW.track) ?? chord,
  );
  const behind = passed.map((corner) => seenFrom(cut, corner));
  if (behind.some(({ y }) => Math.abs(y) > (WIDEST_PAD + cut.width) / 2)) return undefined;
  const overhang = behind.reduce((most, { x }) => Math.max(most, -x), 0);
  return { ...cut, overhang, rounding: 0, run, isPad: true };
}

/**
 * Each stretch of track that leads away from a point on a dead end of the copper, the nearest first, cut where it
 * begins. A circle about the point grows, and where the outline leaves it along two parallel sides, there is a track.
 */
export function* waysOut(island: Island, centre: Point): Generator<LineEnd> {
  const nearest = nearestEdge(island, centre, WIDEST_PAD);
  if (!nearest) return;
  const passed: Point[] = [];
  const [toLeft, toRight] = [walker(nearest, -1, centre, passed), walker(nearest, 1, centre, passed)];
  let last: Chord | undefined;
  for (let radius = CIRCLES.first; radius < LAUNCH_REACH; radius *= CIRCLES.growth) {
    const [left, right] = [toLeft(radius), toRight(radius)];
    if (!left || !right) return;
    const chord = cutBetween(island, left, right, centre);
    if (!chord || (chord.left === last?.left && chord.right === last.right)) continue;
    const end = atPad(island, chord, passed);
    if (!end) return;
    last = chord;
    yield end;
  }
}
