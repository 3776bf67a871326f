// Arcs, rings, fans and discs.

import { formatNumber } from "../../core/base/format.js";
import { difference, type Expression, expression, half, isNumeric, sum, times } from "../expression.js";
import { DEGREES_PER_RADIAN } from "../formula/operations.js";
import type { Vertex } from "../layout.js";
import { bulgeOf, CHORD_ANGLE } from "../polygon.js";
import type { Entry } from "./entry.js";
import { type DrawnPiece, type ParametricPoint, stepped, wayAt } from "./plane.js";

const FULL_TURN: number = 360;

/** An arc whose angle follows a variable is drawn as chords, with room for that angle to grow by this factor. */
const ANGLE_ROOM: number = 1.5;

/** The corners of an arc from one angle to another, in degrees. The last is its end. */
function arcCorners(
  entry: Entry,
  centre: ParametricPoint,
  radius: Expression,
  from: Expression,
  to: Expression,
): Vertex<Expression>[] {
  const turn = difference(to, from);
  const radians = entry.sizeOf(turn) / DEGREES_PER_RADIAN;
  const isFixed = isNumeric(turn);
  const pieces = Math.ceil(Math.abs(radians) / (isFixed ? Math.PI / 2 : CHORD_ANGLE / ANGLE_ROOM) - 1e-9);
  return Array.from({ length: pieces + 1 }, (_, i) => ({
    ...stepped(centre, wayAt(sum(from, times(i / pieces, turn))), radius),
    ...(isFixed && i < pieces && { bulge: bulgeOf(radians / pieces) }),
  }));
}

const circleCorners = (entry: Entry, centre: ParametricPoint, radius: Expression): Vertex<Expression>[] =>
  arcCorners(entry, centre, radius, expression(0), expression(FULL_TURN)).slice(0, -1);

/** The copper between two radii and two angles. Without an inner radius it reaches the centre. */
function sector(
  entry: Entry,
  centre: ParametricPoint,
  [inner, outer]: readonly [Expression | undefined, Expression],
  [from, to]: readonly Expression[],
): DrawnPiece[] {
  const turn = difference(to, from);
  if (isNumeric(turn) && Math.abs(turn.constant) === FULL_TURN)
    return [{ loops: [outer, ...(inner ? [inner] : [])].map((radius) => circleCorners(entry, centre, radius)) }];
  const size = Math.abs(entry.sizeOf(turn));
  if (!(size > 0 && size < FULL_TURN))
    throw entry.error(
      `spans ${formatNumber(size)} degrees, but must span more than 0 and less than ${FULL_TURN}, or be a whole ring.`,
    );
  const back = inner ? arcCorners(entry, centre, inner, to, from) : [centre];
  return [{ loops: [[...arcCorners(entry, centre, outer, from, to), ...back]] }];
}

export function readArc(entry: Entry): DrawnPiece[] {
  const keys = entry.keys("centre", "radius", "width", "from", "to");
  const [centre, radius, reach] = [keys.centre.point(), keys.radius.size(), half(keys.width.size())] as const;
  if (entry.sizeOf(radius) <= entry.sizeOf(reach)) throw keys.radius.refusal("more than half the width");
  const ends =
    keys.from.isGiven || keys.to.isGiven ? [keys.from.angle(), keys.to.angle()] : [0, FULL_TURN].map(expression);
  // Either way round might be meant, and the two are different copper.
  if (entry.sizeOf(ends[1]) < entry.sizeOf(ends[0]))
    throw keys.to.refusal("above from, as an arc runs anticlockwise. Swap them, or add 360 to it");
  return sector(entry, centre, [difference(radius, reach), sum(radius, reach)], ends);
}

export function readFan(entry: Entry): DrawnPiece[] {
  const keys = entry.keys("centre", "radius", "angle", "direction", "inner");
  const [centre, radius, inner] = [
    keys.centre.point(),
    keys.radius.size(),
    keys.inner.isGiven ? keys.inner.size() : undefined,
  ] as const;
  if (inner && entry.sizeOf(inner) >= entry.sizeOf(radius)) throw keys.inner.refusal("less than the radius");
  const [spread, direction] = [half(keys.angle.angle()), keys.direction.angle()];
  if (entry.sizeOf(spread) <= 0) throw keys.angle.refusal("above 0");
  return sector(entry, centre, [inner, radius], [difference(direction, spread), sum(direction, spread)]);
}

export function readCircle(entry: Entry): DrawnPiece[] {
  const [x, y, radius] = entry.tuple(["x", "y", "radius"]);
  return [{ loops: [circleCorners(entry, { x: x.length(), y: y.length() }, radius.size())] }];
}
