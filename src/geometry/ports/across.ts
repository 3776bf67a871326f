// Straight cuts across a track.

import { cheapest } from "../../core/math/selection.js";
import type { Point } from "../layout.js";
import { covers, type Island } from "../union.js";
import {
  along,
  cross,
  distance,
  distanceToEdge,
  dot,
  heading,
  leftOf,
  midway,
  minus,
  nearestOnEdge,
  ORIGIN,
  unitAt,
} from "../vectors.js";
import { angleOf, type LineEnd } from "./ends.js";
import type { Port } from "./port.js";
import { edgesNear, exitOf, type LoopEdge, nearestEdge } from "./sides.js";

/** The most that a side may lie off the direction of travel, radians: on a track or a bend, and on a taper. */
export const SKEW = { track: 0.15, taper: 0.6 } as const;

/** The edges nearest to a point that may be its track's sides. */
const NEAREST_EDGES: number = 24;

/** No track is twice this wide, mm. */
const FURTHEST_SIDE: number = 64;

/** A point this near to an edge is moved this far inside, mm. */
const INSIDE: number = 0.001;

/** A cut, and the edges that its ends lie on as one looks along it. */
export interface Chord extends Port {
  readonly left: LoopEdge;
  readonly right: LoopEdge;
}

/** A point's distance in front of a cut, as x, and to the left of its middle, as y. */
export function seenFrom(cut: Omit<Port, "width">, point: Point): Point {
  const [inward, offset] = [unitAt(cut.angle), minus(point, cut)];
  return { x: dot(offset, inward), y: cross(inward, offset) };
}

/** The end that a point lies on, or at most `slack` mm behind. */
export function endAt(ends: readonly LineEnd[], point: Point, slack: number): LineEnd | undefined {
  const near = ends.filter((end) => {
    const { x: depth, y: aside } = seenFrom(end, point);
    return depth <= end.rounding + 0.002 && depth >= -end.overhang - slack && Math.abs(aside) <= end.width / 2 + 0.002;
  });
  return cheapest(near, (end) => distance(end, point));
}

/** The cut through a point of the copper at right angles to a direction, whatever its sides do. */
export function chordAcross(island: Island, point: Point, direction: Point): Chord | undefined {
  const [left, right] = [1, -1].map((sign) => exitOf(island, point, along(ORIGIN, leftOf(direction), sign)));
  if (!left || !right) return undefined;
  const cut = { ...midway(left.at, right.at), angle: angleOf(direction), width: distance(left.at, right.at) };
  return { ...cut, left: left.edge, right: right.edge };
}

/** The headings of a cut's two sides, both forward. */
const sidesOf = ({ left, right }: Chord): Point[] => [heading(left.b, left.a), heading(right.a, right.b)];

/** The cut through a point that is square to its two sides, if they run within `skew` of it and near to `direction`. */
export function cutAlong(island: Island, point: Point, direction: Point, skew: number): Chord | undefined {
  const isWithin = (chord: Chord, most: number): boolean =>
    sidesOf(chord).every((side) => dot(side, unitAt(chord.angle)) >= Math.cos(most));
  const rough = chordAcross(island, point, direction);
  if (!rough || !isWithin(rough, 2 * skew)) return undefined;
  const [left, right] = sidesOf(rough);
  const chord = chordAcross(island, point, heading(ORIGIN, along(left, right)));
  return chord && isWithin(chord, skew) ? chord : undefined;
}

/** A track goes on for this share of its width one way at least, at nearly that width. */
const GOES_ON = { share: 0.15, width: 0.3 } as const;

/** The copper's width `step` mm from a cut toward a direction; 0 if it ends before that. */
export function widthAhead(island: Island, cut: Port, toward: Point, step: number): number {
  if ((exitOf(island, cut, toward)?.reach ?? 0) <= step) return 0;
  return chordAcross(island, along(cut, toward, step), toward)?.width ?? 0;
}

/** False for a cut that runs the length of a track, or up a stub: it too ends on parallel edges. */
const liesAcross = (island: Island, cut: Port): boolean =>
  [1, -1].some((way) => {
    const width = widthAhead(island, cut, along(ORIGIN, unitAt(cut.angle), way), GOES_ON.share * cut.width);
    return Math.abs(width / cut.width - 1) < GOES_ON.width;
  });

/** The point itself if it is well on the copper, and else the nearest that is. */
export function onCopper(island: Island, point: Point): Point {
  const edge = nearestEdge(island, point, FURTHEST_SIDE);
  if (!edge || (distanceToEdge(edge, point) > INSIDE && covers(island, point))) return point;
  return along(nearestOnEdge(edge.a, edge.b, point), leftOf(heading(edge.a, edge.b)), INSIDE);
}

export const plainCut = ({ x, y, angle, width }: Port): Port => ({ x, y, angle, width });

/** The narrowest cut across a track at a point of the copper, looking either way along it. */
export function cutAt(island: Island, point: Point, skew: number): Port | undefined {
  const nearest = nearestEdge(island, point, FURTHEST_SIDE);
  if (!nearest) return undefined;
  const cuts = edgesNear(island, [point], 2 * distanceToEdge(nearest, point) + 2)
    .map((edge) => ({ edge, away: distanceToEdge(edge, point) }))
    .sort((a, b) => a.away - b.away)
    .slice(0, NEAREST_EDGES)
    .flatMap(({ edge }) => cutAlong(island, point, heading(edge.a, edge.b), skew) ?? []);
  const narrowest = cheapest(
    cuts.filter((cut) => liesAcross(island, cut)),
    ({ width }) => width,
  );
  return narrowest && plainCut(narrowest);
}
