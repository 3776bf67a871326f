// Turns cuts to face the copper, and takes away the track behind them.

import { sumOf } from "../../core/math/lists.js";
import { leastOf } from "../../core/math/selection.js";
import {
  areaOf,
  boxOf,
  centreOf,
  distanceTo,
  holds,
  merge,
  solid,
  subtract,
  touches,
  widened,
} from "../area/boolean.js";
import { boundsOf, type Point } from "../layout.js";
import { covers, type Island } from "../union.js";
import { along, dot, leftOf, minus, ORIGIN, unitAt } from "../vectors.js";
import { angleOf, type LineEnd } from "./ends.js";
import type { Port } from "./port.js";

/** The depth of the slit that parts a track, mm. */
const SLIT: number = 0.002;

/** How far the slit reaches past a cut's ends, mm, so that it parts a taper too. */
const PAST: number = 0.01;

/** The rectangle over a cut between two depths into the copper, and `margin` past each of its sides. */
export function slab(cut: Port, from: number, to: number, margin: number): Island {
  const inward = unitAt(cut.angle);
  const corner = (depth: number, side: number): Point =>
    along(along(cut, inward, depth), leftOf(inward), side * (cut.width / 2 + margin));
  return solid([corner(from, -1), corner(to, -1), corner(to, 1), corner(from, 1)]);
}

/** The island just in front of a cut, or with a `side` of -1, just behind it. */
export function islandAt(islands: readonly Island[], cut: Port, side: number = 1): Island | undefined {
  const point = along(cut, unitAt(cut.angle), 2 * side * SLIT);
  return islands.find((island) => holds(boundsOf(island.outline), point) && covers(island, point));
}

/** Takes a shape from the islands that it meets, and leaves the others as they are. */
export function without(islands: readonly Island[], shape: Island): Island[] {
  const box = widened(boundsOf(shape.outline), SLIT);
  return islands.flatMap((island) => (touches(boundsOf(island.outline), box) ? subtract([island], [shape]) : [island]));
}

const reversed = (cut: Port): Port => ({ ...cut, angle: angleOf(along(ORIGIN, unitAt(cut.angle), -1)) });

const isEnd = (cut: Port): cut is LineEnd => "overhang" in cut;

/** A few corners that stand for an island. */
const sampleOf = ({ outline }: Island): Point[] => outline.filter((_, i) => i % Math.ceil(outline.length / 12) === 0);

/** What is known of a piece of copper beside its shape. */
export interface CopperSigns {
  isGround(piece: Island): boolean;
  /** It reaches the board's edge or a connector. */
  isOutward(piece: Island): boolean;
}

/**
 * Turns each cut that is not at a track's end toward the side that leads to another port; else away from a connector;
 * else toward the side that comes nearer to the other ports; else toward the side with more copper. Separate copper
 * counts for the side that it is nearer to, unless it is ground.
 */
export function faceCopper(
  islands: readonly Island[],
  cuts: readonly Port[],
  { isGround, isOutward }: CopperSigns,
): Port[] {
  const pieces = cuts.reduce((left, cut) => (isEnd(cut) ? left : without(left, slab(cut, -SLIT, SLIT, PAST))), islands);
  const sides = cuts.map((cut) =>
    [1, -1].map((side) => (isEnd(cut) && side < 0 ? undefined : islandAt(pieces, cut, side))),
  );
  return cuts.map((cut, index) => {
    const [front, back] = sides[index];
    if (isEnd(cut) || !back) return cut;
    if (!front) return reversed(cut);
    const others = cuts.filter((other) => other !== cut);
    if (front === back) {
      const target = centreOf(others.length > 0 ? boundsOf(others) : boxOf([front]));
      return dot(minus(target, cut), unitAt(cut.angle)) < 0 ? reversed(cut) : cut;
    }
    const [ahead, behind] = [front, back].map((piece) => sides.some((pair, i) => i !== index && pair.includes(piece)));
    if (ahead !== behind) return ahead ? cut : reversed(cut);
    if (isOutward(front) !== isOutward(back)) return isOutward(back) ? cut : reversed(cut);
    const nearer = sumOf(others.map((other) => distanceTo(back, other) - distanceTo(front, other)));
    if (Math.abs(nearer) > cut.width) return nearer > 0 ? cut : reversed(cut);
    const lead = pieces
      .filter((piece) => piece === front || piece === back || !isGround(piece))
      .reduce((sum, piece) => {
        const away = (side: Island): number =>
          side === piece ? -1 : leastOf(sampleOf(piece).map((point) => distanceTo(side, point)));
        return sum + Math.sign(away(back) - away(front)) * areaOf([piece]);
      }, 0);
    return lead < 0 ? reversed(cut) : cut;
  });
}

/** The copper with a straight edge at each cut, and without the track behind it. Of a loop, `length` mm are taken. */
export function cutBehind(islands: readonly Island[], cuts: readonly Port[], length: number): Island[] {
  let pieces = [...islands];
  for (const cut of cuts.filter((each) => !isEnd(each) || each.isPad || each.overhang + each.rounding > 0)) {
    if (isEnd(cut) && cut.rounding > 0) pieces = merge([...pieces, slab(cut, 0, cut.rounding + SLIT, 0)]);
    pieces = without(pieces, slab(cut, -SLIT - (isEnd(cut) && !cut.isPad ? cut.overhang : 0), 0, PAST));
  }
  const fronts = cuts.map((cut) => islandAt(pieces, cut));
  const inner = cuts.filter((cut) => !isEnd(cut) || cut.isPad);
  const backs = inner.map((cut) => islandAt(pieces, cut, -1));
  return inner
    .filter((_, i) => backs[i] && fronts.includes(backs[i]))
    .reduce(
      (left, cut) => without(left, slab(cut, -length, 0, SLIT)),
      pieces.filter((piece) => fronts.includes(piece) || !backs.includes(piece)),
    );
}
