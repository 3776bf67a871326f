// Finds the fans among a drawing's polygons, and writes them by their radius and their angle.

import { rounded } from "../../core/base/format.js";
import type { Variables } from "../../core/base/variables.js";
import type { FormulaInput, PointInput, ShapeInput } from "../../geometry/described/input.js";
import { difference, type Expression, evaluate, half, sum, times } from "../../geometry/expression.js";
import { DEGREES_PER_RADIAN } from "../../geometry/formula/operations.js";
import type { Polygon, Shape, Vertex } from "../../geometry/layout.js";
import { PLACES } from "./formulas.js";

/** The angle of an arc, anticlockwise. */
export const degreesOf = (bulge: number): number => rounded(4 * Math.atan(bulge) * DEGREES_PER_RADIAN, PLACES);

/** A fan that points along y, from the end of its neck. */
export interface NeckedFan {
  /** The middle of the neck's end. */
  readonly throat: Vertex<Expression>;
  readonly neckWidth: Expression;
  readonly radius: Expression;
  readonly degrees: number;
  /** 1 for up, and -1 for down. */
  readonly sign: number;
  /** Whether its tip, which is not drawn, would lie inside other copper. It is then the same as a whole fan. */
  readonly isWhole: boolean;
}

/** A radial stub has two corners on its neck, and two that end its arc. One of `rects` must hide its tip for all `probes`. */
export function fanOf(
  { points }: Polygon<Expression>,
  rects: readonly Shape<Expression>[],
  probes: readonly Variables[],
): NeckedFan | undefined {
  const bulge = points.length === 4 && points[1].bulge;
  if (!bulge) return undefined;
  const [neckRight, rimRight, rimLeft, neckLeft] = points;
  const [degrees, sign] = [Math.abs(degreesOf(bulge)), Math.sign(bulge)];
  const angle = degrees / 2 / DEGREES_PER_RADIAN;
  const neckWidth = difference(neckRight.x, neckLeft.x);
  const tip = difference(neckRight.y, times(sign / 2 / Math.tan(angle), neckWidth));
  const isWhole = rects.some(({ x0, y0, x1, y1 }) =>
    [
      [x0, neckLeft.x],
      [neckRight.x, x1],
      ...[tip, neckRight.y].flatMap((y) => [
        [y0, y],
        [y, y1],
      ]),
    ].every(([low, high]) => probes.every((probe) => evaluate(difference(high, low), probe) >= 0)),
  );
  const radius = times(0.5 / Math.sin(angle), difference(rimRight.x, rimLeft.x));
  return {
    throat: { x: half(sum(neckLeft.x, neckRight.x)), y: neckRight.y },
    neckWidth,
    radius,
    degrees,
    sign,
    isWhole,
  };
}

/** The fan as a shape. Its throat is at `[x, y]`, and `size` writes a length that is one term. */
export function fanShape(
  { neckWidth, radius: reach, degrees, sign, isWhole }: NeckedFan,
  [x, y]: PointInput,
  size: (length: Expression) => FormulaInput,
): ShapeInput {
  const [side, radius, angle] = [size(half(neckWidth)), size(reach), `${degrees / 2}deg`];
  const [outward, inward] = sign > 0 ? "+-" : "-+";
  const tip = `${y} ${inward} ${side}${degrees === 90 ? "" : `/tan(${angle})`}`;
  if (isWhole) return { fan: { centre: [x, tip], radius, angle: `${degrees}deg`, direction: `${90 * sign}deg` } };
  const [across, rim] = [`${radius}*sin(${angle})`, `${tip} ${outward} ${radius}*cos(${angle})`];
  return {
    polygon: [
      [`${x} + ${side}`, y],
      [`${x} + ${across}`, rim, `${sign * degrees}deg`],
      [`${x} - ${across}`, rim],
      [`${x} - ${side}`, y],
    ],
  };
}
