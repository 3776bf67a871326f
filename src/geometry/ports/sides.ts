// The edges of an island that lie near a place, and where a ray meets them.

import { memoise } from "../../core/math/memo.js";
import { cheapest } from "../../core/math/selection.js";
import { widened } from "../area/boolean.js";
import { boxIndex } from "../area/box-index.js";
import { type Box, boundsOf, type Point } from "../layout.js";
import { type Island, loopsOf, type Outline } from "../union.js";
import { along, cross, distanceToEdge, type Edge, edgesOf, heading, leftOf, midway, minus } from "../vectors.js";

/** An edge, and where it starts in its loop. */
export interface LoopEdge extends Edge {
  readonly loop: Outline;
  readonly index: number;
}

/** Ports are looked for on a few hundred islands at most, one after another. */
const REMEMBERED: number = 8;

const indexOf: (island: Island) => (window: Box) => LoopEdge[] = memoise(
  (island: Island) =>
    boxIndex(
      loopsOf([island]).flatMap((loop) => edgesOf(loop).map(({ a, b }, index) => ({ a, b, loop, index }))),
      ({ a, b }) => boundsOf([a, b]),
    ),
  REMEMBERED,
);

/** The edges that may come within `margin` of the box round some points. */
export const edgesNear = (island: Island, points: readonly Point[], margin: number): LoopEdge[] =>
  indexOf(island)(widened(boundsOf(points), margin));

/** The nearest edge, if one lies within `most` mm. */
export function nearestEdge(island: Island, point: Point, most: number): LoopEdge | undefined {
  for (const margin of [most / 64, most / 8, most]) {
    const edge = cheapest(edgesNear(island, [point], margin), (each) => distanceToEdge(each, point));
    if (edge && distanceToEdge(edge, point) <= margin) return edge;
  }
  return undefined;
}

/** How far along a ray it crosses an edge; undefined if it does not. */
export function reachTo({ a, b }: Edge, from: Point, toward: Point): number | undefined {
  const span = minus(b, a);
  const [reach, share] = [span, toward].map((vector) => cross(minus(a, from), vector) / cross(toward, span));
  return reach >= 0 && share >= -1e-9 && share <= 1 + 1e-9 ? reach : undefined;
}

export interface RayExit {
  readonly at: Point;
  /** From the ray's start, mm. */
  readonly reach: number;
  readonly edge: LoopEdge;
}

/** The lengths of ray that are tried in turn, mm. A short one has few edges to look at. */
const RAYS: readonly number[] = [2, 16, 128, 4000];

/** Where a ray from inside the copper first leaves it. */
export function exitOf(island: Island, from: Point, toward: Point): RayExit | undefined {
  for (const length of RAYS) {
    const hits = edgesNear(island, [from, along(from, toward, length)], 1e-6).flatMap((edge) => {
      const reach = cross(toward, minus(edge.b, edge.a)) > 0 ? reachTo(edge, from, toward) : undefined;
      return reach !== undefined && reach <= length ? [{ at: along(from, toward, reach), reach, edge }] : [];
    });
    if (hits.length > 0) return cheapest(hits, ({ reach }) => reach);
  }
  return undefined;
}

/** A point on an island's copper, just inside its first edge. */
export const justInside = ({ outline: [a, b] }: Island): Point => along(midway(a, b), leftOf(heading(a, b)), 1e-4);
