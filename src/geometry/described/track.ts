// A strip of one width along a line of points, with flat ends.

import { LIMITS } from "../../core/base/limits.js";
import type { Variables } from "../../core/base/variables.js";
import {
  difference,
  type Expression,
  half,
  isNumeric,
  negative,
  product,
  quotient,
  sum,
  times,
} from "../expression.js";
import { RATIO } from "../formula/dimension.js";
import type { Vertex } from "../layout.js";
import { crossesItself, signedArea } from "../polygon.js";
import { distance, dot } from "../vectors.js";
import type { Entry } from "./entry.js";
import {
  boxBetween,
  type DrawnPiece,
  loopAt,
  type ParametricPoint,
  placeAt,
  scaled,
  stepBetween,
  stepped,
  toLeft,
  wayOf,
} from "./plane.js";

/** mm. Points closer than this are the same point. */
const SAME_POINT: number = 1e-6;

/** The most of a right-angled bend's diagonal that a mitre may cut off. */
const DEEPEST_MITRE: number = 0.95;

/** The cosine of a turn of 170 degrees. The outer corner of a sharper one would be a long spike. */
const SHARPEST: number = -0.985;

interface TrackStyle {
  readonly width: Expression;
  readonly mitre?: Expression;
  readonly radius?: Expression;
}

/** Where the direction `before` turns into `after`. */
interface TrackBend {
  readonly at: ParametricPoint;
  readonly before: ParametricPoint;
  readonly after: ParametricPoint;
  /** The tangent of half the turn, positive to the left. */
  readonly tangent: Expression;
  readonly entry: Entry;
}

function halfTangent(a: ParametricPoint, b: ParametricPoint): Expression {
  const of = (p: Expression, q: Expression): Expression => product(p, RATIO, q, RATIO);
  return quotient(difference(of(a.x, b.y), of(a.y, b.x)), RATIO, sum(1, of(a.x, b.x), of(a.y, b.y)), RATIO);
}

/** The corners of one side of a bend, in the order of travel. `side` is 1 for the left and -1 for the right. */
function sideOf(
  { at, before, after, tangent, entry }: TrackBend,
  { width, mitre, radius }: TrackStyle,
  side: number,
): Vertex<Expression>[] {
  const offset = times(side / 2, width);
  const [start, end] = [before, after].map((way) => stepped(at, toLeft(way), offset));
  const turn = entry.sizeOf(tangent);
  const size = times(Math.sign(turn), tangent);
  if (radius && turn !== 0) {
    if (!isNumeric(tangent)) throw entry.error("is a round bend whose angle follows a variable. Draw it as an arc.");
    const back = scaled(radius, size);
    // A bulge is the tangent of a quarter of the turn.
    return [
      { ...stepped(start, before, negative(back)), bulge: Math.tan(Math.atan(turn) / 2) },
      stepped(end, after, back),
    ];
  }
  const corner = stepped(start, before, negative(scaled(offset, tangent)));
  if (!mitre || turn * side >= 0) return [corner];
  const cut = scaled(scaled(times(2, width), mitre), size);
  return [stepped(corner, before, negative(cut)), stepped(corner, after, cut)];
}

function styleOf({ width, mitre, radius }: Readonly<Record<keyof TrackStyle, Entry>>): TrackStyle {
  const style = {
    width: width.size(),
    mitre: mitre.isGiven ? mitre.as(RATIO) : undefined,
    radius: radius.isGiven ? radius.size() : undefined,
  };
  if (style.mitre && style.radius)
    throw mitre.error("and radius are both given, but a bend is mitred or round. Keep one.");
  if (style.mitre && !(mitre.sizeOf(style.mitre) > 0 && mitre.sizeOf(style.mitre) <= DEEPEST_MITRE))
    throw mitre.refusal(`a share above 0 and up to ${100 * DEEPEST_MITRE}%, such as 50%`);
  if (style.radius && radius.sizeOf(style.radius) <= width.sizeOf(style.width) / 2)
    throw radius.refusal("more than half the width");
  return style;
}

/** One box for each run. At a bend it reaches half a width past its point, which fills the corner. */
function boxesOf(
  points: readonly ParametricPoint[],
  ways: readonly ParametricPoint[],
  bendOf: (point: number) => TrackBend | undefined,
  width: Expression,
  values: Variables,
): DrawnPiece[] {
  const past = (point: number): Expression => times(Math.abs(bendOf(point)?.tangent.constant ?? 0) / 2, width);
  return ways.map((way, i) => {
    const start = stepped(stepped(points[i], way, negative(past(i))), toLeft(way), half(width));
    const end = stepped(stepped(points[i + 1], way, past(i + 1)), toLeft(way), negative(half(width)));
    return { box: boxBetween(start, end, values) };
  });
}

/** A loop's sides taken the other way round. */
const reversed = (corners: readonly Vertex<Expression>[]): Vertex<Expression>[] =>
  corners
    .map(({ x, y }, i) => ({ x, y, ...(corners[i - 1]?.bulge && { bulge: -(corners[i - 1].bulge ?? 0) }) }))
    .reverse();

export function readTrack(entry: Entry): DrawnPiece[] {
  const keys = entry.keys("width", "points", "mitre", "radius");
  const style = styleOf(keys);
  const { values } = entry.scope;
  const places = keys.points.items("point", 2, LIMITS.cornersOfShape / 4);
  const points = places.map((place) => place.point());
  const drawn = points.map((point) => placeAt(point, values));
  const ways = points.slice(1).map((point, i) => {
    if (distance(drawn[i], drawn[i + 1]) < SAME_POINT) throw places[i + 1].error("is the same as the point before it.");
    return wayOf(stepBetween(points[i], point), values);
  });
  const last = ways.length;
  const isClosed = distance(drawn[0], drawn[last]) < SAME_POINT;
  const bends = points.slice(0, last).map((at, i): TrackBend | undefined => {
    const [before, after] = [ways[i - 1] ?? (isClosed ? ways[last - 1] : undefined), ways[i]];
    if (!before) return undefined;
    const [a, b] = [before, after].map((way) => placeAt(way, values));
    if (dot(a, b) < SHARPEST) throw places[i].error("turns the track back on itself.");
    return { at, before, after, tangent: halfTangent(before, after), entry: places[i] };
  });
  const isSquare = ways.every(({ x, y }) => isNumeric(x) && isNumeric(y) && x.constant * y.constant === 0);
  if (isSquare && (last === 1 || !(style.mitre || style.radius)))
    return boxesOf(points, ways, (point) => bends[isClosed ? point % last : point], style.width, values);
  const [left, right] = [1, -1].map((side) => {
    const corners = points.map((at, i) => {
      const bend = bends[isClosed ? i % last : i];
      return bend
        ? sideOf(bend, style, side)
        : [stepped(at, toLeft(ways[Math.min(i, last - 1)]), times(side / 2, style.width))];
    });
    const short = ways.findIndex(
      (way, i) =>
        dot(placeAt(way, values), placeAt(stepBetween(corners[i][corners[i].length - 1], corners[i + 1][0]), values)) <
        -SAME_POINT,
    );
    if (short >= 0)
      throw places[short + 1].error("is too near the point before it, for the track's width and its bends.");
    return corners.slice(isClosed ? 1 : 0).flat();
  });
  const sides = signedArea(drawn) > 0 ? [right, left] : [left, right];
  const loops = isClosed ? sides : [[...right, ...reversed(left)]];
  if (loops.some((loop) => crossesItself(loopAt(loop, values))))
    throw entry.error("runs into itself. Draw it as two tracks.");
  return [{ loops }];
}
