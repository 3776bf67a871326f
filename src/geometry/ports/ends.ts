import { leastOf } from "../../core/math/selection.js";
import { arcThrough } from "../area/curves.js";
import type { Point } from "../layout.js";
import type { Island } from "../union.js";
import { along, cross, distance, dot, edgesOf, heading, leftOf, midway, minus } from "../vectors.js";
import type { Port } from "./port.js";
import { edgesNear } from "./sides.js";

/** Where a track with parallel sides stops. It is cut where those sides end. */
export interface LineEnd extends Port {
  /** How far the copper reaches behind the cut, as a round or slanted end does, mm. */
  readonly overhang: number;
  /** How far in front of the cut the sides begin, where rounded corners were squared, mm. */
  readonly rounding: number;
  /** How far the track runs on at this width, mm. */
  readonly run: number;
  /** It runs into a pad, which lies behind the cut. */
  readonly isPad?: boolean;
}

/** Sides within this angle of each other are parallel, radians. */
const PARALLEL: number = 0.02;

/** Edges within this angle are one, which rounding has bent where two shapes meet, radians. */
const IN_LINE: number = 1e-4;

/** A corner that turns right by more than this is no part of a track's end, radians. */
const NOTCH: number = 0.3;

/** An end that bulges by less than this share of its width is a flat one with rounded corners. */
const FLAT: number = 0.15;

/** Half a circle has no more chords than this. */
const MOST_CHORDS: number = 400;

/** A round pad is at most this across, mm. */
const LARGEST_PAD: number = 4;

/** So many corners are quicker to look through than to index. */
const FEW_CORNERS: number = 64;

/** The sides of a taper lie at most this far off its axis, and equally so to within `uneven`, radians. */
const TAPER = { flare: 0.6, uneven: 0.05 } as const;

export const angleOf = ({ x, y }: Point): number => Math.atan2(y + 0, x);

/** The end whose sides are the first and last edge of a run of corners, if it is a track's. */
function endOf(island: Island, corners: readonly Point[]): LineEnd | undefined {
  const [farLeft, left] = corners;
  const [right, farRight] = corners.slice(-2);
  const inward = heading(left, farLeft);
  const across = leftOf(inward);
  const width = dot(minus(left, right), across);
  const depthOf = (point: Point): number => dot(minus(point, left), inward);
  const start = Math.max(0, depthOf(right));
  const tip = leastOf(corners.slice(1, -1).map(depthOf));
  const sides = Math.min(depthOf(farLeft), depthOf(farRight)) - start;
  if (!(width > 0) || start - tip > 2 * width || sides < (corners.length === 4 ? 0.02 : 0.3) * width) return undefined;
  const centre = along(along(left, across, -width / 2), inward, start);
  // The outside of a hairpin's bend has parallel sides too, but there is a slot between them.
  const near =
    island.holes.length === 0 && island.outline.length <= FEW_CORNERS
      ? island.outline
      : edgesNear(island, [along(centre, inward, tip - start), along(centre, inward, sides)], width / 2).map(
          ({ a }) => a,
        );
  const between = near
    .filter((point) => Math.abs(dot(minus(point, centre), across)) < 0.49 * width && !corners.includes(point))
    .map((point) => depthOf(point) - start)
    .filter((depth) => depth > tip - start);
  const run = Math.min(sides, leastOf(between));
  if (run < 0.02 * width) return undefined;
  const rounding = start - tip < FLAT * width && corners.length > 4 ? start - tip : 0;
  return {
    ...along(centre, inward, -rounding),
    angle: angleOf(inward),
    width,
    overhang: start - tip - rounding,
    rounding,
    run,
  };
}

/** The end of a track that runs into a round pad, where the run of corners between its sides lies on one circle. */
function padEnd(corners: readonly Point[]): LineEnd | undefined {
  const [[farLeft, left], [right, farRight]] = [corners.slice(0, 2), corners.slice(-2)];
  const rim = corners.slice(1, -1);
  const arc = arcThrough(left, rim[rim.length >> 1], right);
  if (!arc || rim.length < 8 || rim.some((point) => Math.abs(distance(point, arc.centre) / arc.radius - 1) > 0.03))
    return undefined;
  const inward = heading(left, farLeft);
  const [width, start] = [cross(inward, minus(left, right)), Math.max(0, dot(minus(right, left), inward))];
  const run = Math.min(distance(left, farLeft), dot(minus(farRight, left), inward)) - start;
  if (!(width > 0) || run < width || arc.radius > LARGEST_PAD / 2) return undefined;
  const centre = along(along(left, leftOf(inward), -width / 2), inward, start);
  return {
    ...centre,
    angle: angleOf(inward),
    width,
    overhang: distance(centre, arc.centre) + arc.radius,
    rounding: 0,
    run,
    isPad: true,
  };
}

/** The flat tip of a taper, from four corners and the turns at the middle two. */
function taperEnd([farLeft, left, right, farRight]: readonly Point[], turns: readonly number[]): LineEnd | undefined {
  const [first, second] = turns.map((turn) => turn - Math.PI / 2);
  const isTaper = Math.abs(first + second) > PARALLEL && Math.abs(first) < TAPER.flare;
  if (!isTaper || Math.abs(first - second) > TAPER.uneven) return undefined;
  const inward = leftOf(heading(left, right));
  const run = Math.min(dot(minus(farLeft, left), inward), dot(minus(farRight, right), inward));
  return {
    ...midway(left, right),
    angle: angleOf(inward),
    width: distance(left, right),
    overhang: 0,
    rounding: 0,
    run,
  };
}

const found: WeakMap<Island, readonly LineEnd[]> = new WeakMap();

/**
 * The ends of tracks in an island's outline: two parallel sides, joined by a flat, round or slanted end or by a round
 * pad; and the tips of tapers.
 */
export function lineEnds(island: Island): readonly LineEnd[] {
  const ends = found.get(island) ?? findEnds(island);
  found.set(island, ends);
  return ends;
}

function findEnds(island: Island): LineEnd[] {
  const edges = edgesOf(island.outline);
  const headings = edges.map(({ a, b }) => heading(a, b));
  const count = edges.length;
  const turns = headings.map((after, i) => {
    const before = headings[(i + count - 1) % count];
    return Math.atan2(cross(before, after), dot(before, after));
  });
  const cornersFrom = (first: number, steps: number): Point[] =>
    Array.from({ length: steps + 2 }, (_, i) => island.outline[(first + i) % count]);
  return edges.flatMap(({ a: from, b: to }, first) => {
    // The side goes on in the next edge, which is nearer to the end.
    if (Math.abs(turns[(first + 1) % count]) < IN_LINE) return [];
    const isPad = turns[(first + 1) % count] < -NOTCH;
    const tip = count > 3 && turns[(first + 1) % count] > NOTCH;
    const taper = tip && taperEnd(cornersFrom(first, 2), [turns[(first + 1) % count], turns[(first + 2) % count]]);
    if (taper) return [taper];
    let turned = 0;
    for (let step = 1; step < Math.min(count, MOST_CHORDS); step++) {
      const index = (first + step) % count;
      turned += turns[index];
      const isNotch = step > 1 && turns[index] < -NOTCH;
      if (isPad && isNotch) return (Math.abs(turned - Math.PI) < PARALLEL && padEnd(cornersFrom(first, step))) || [];
      if (isNotch || (!isPad && turned > Math.PI + PARALLEL)) return [];
      // A side that is short beside the end so far is a chord of a curve.
      if (step > 2 && distance(to, edges[index].a) > 10 * distance(from, to)) return [];
      const end = !isPad && turned > Math.PI - PARALLEL && endOf(island, cornersFrom(first, step));
      if (end) return [end];
    }
    return [];
  });
}
