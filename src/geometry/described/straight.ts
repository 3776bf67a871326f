// Rectangles and polygons.

import { LIMITS } from "../../core/base/limits.js";
import { isRecord, show } from "../../core/base/words.js";
import { sumOf } from "../../core/math/lists.js";
import { areaOf } from "../area/boolean.js";
import { type Expression, isNumeric, sum } from "../expression.js";
import { DEGREES_PER_RADIAN } from "../formula/operations.js";
import type { Box, Vertex } from "../layout.js";
import { bulgeOf, crossesItself, pointInside, signedArea } from "../polygon.js";
import { encloses, islandsOf } from "../union.js";
import type { Entry } from "./entry.js";
import { boxBetween, type DrawnPiece, loopAt, stepBetween } from "./plane.js";

/** Either size may be negative. */
export function readBox(entry: Entry): Box<Expression> {
  const parts = entry.tuple(["x", "y", "dx", "dy"]);
  const [x, y, dx, dy] = parts.map((part) => part.length());
  const flat = [dx, dy].findIndex((size) => entry.sizeOf(size) === 0);
  if (flat >= 0) throw parts[2 + flat].error(`is ${show(parts[2 + flat].given)}, which leaves it no size.`);
  return boxBetween({ x, y }, { x: sum(x, dx), y: sum(y, dy) }, entry.scope.values);
}

function readCorner(entry: Entry): Vertex<Expression> {
  const [x, y, arc] = entry.tuple(["x", "y", "arc"], 2);
  const corner = { x: x.length(), y: y.length() };
  if (!arc.isGiven) return corner;
  // A bare third value is more often half of a decimal that was written with a comma.
  const angle = arc.formula(({ isBare, piPower }) => isBare && !piPower) ? undefined : arc.angle();
  if (!angle || !isNumeric(angle) || Math.abs(angle.constant) >= 360)
    throw arc.refusal("a fixed angle under 360deg, with its unit. Write decimals with a point");
  return { ...corner, bulge: bulgeOf(angle.constant / DEGREES_PER_RADIAN) };
}

function readLoop(entry: Entry): Vertex<Expression>[] {
  const corners = entry.items("corner", 2, LIMITS.cornersOfShape).map(readCorner);
  const isZero = (value: Expression): boolean => isNumeric(value) && value.constant === 0;
  // A corner that repeats the next, as the last often does the first, adds nothing.
  const kept = corners.filter(
    (corner, i) => !Object.values(stepBetween(corner, corners[(i + 1) % corners.length])).every(isZero),
  );
  const drawn = loopAt(kept, entry.scope.values);
  if (crossesItself(drawn))
    throw entry.error("has an outline that crosses itself. List its corners in order round it.");
  if (drawn.length < 3 || signedArea(drawn) === 0)
    throw entry.error("encloses no copper. It needs three corners that are not on one line.");
  return kept;
}

/** The share of a polygon's area that the union's grid may add or take. */
const AREA_SLACK: number = 1e-5;

export function readPolygon(entry: Entry): DrawnPiece[] {
  if (!isRecord(entry.given)) return [{ loops: [readLoop(entry)] }];
  const { points, holes } = entry.keys("points", "holes");
  const outline = readLoop(points);
  const loops = [outline, ...holes.items("hole", 0, LIMITS.shapes).map(readLoop)];
  const [outer, ...inner] = loops.map((loop) => loopAt(loop, entry.scope.values));
  const [whole, ...cut] = [outer, ...inner].map((loop) => Math.abs(signedArea(loop)));
  const united = islandsOf({ rects: [], polygons: [{ points: outer, holes: inner }] });
  const isOutside = inner.some((hole) => !encloses(outer, pointInside(hole)));
  if (isOutside || Math.abs(areaOf(united) - (whole - sumOf(cut))) > AREA_SLACK * whole)
    throw holes.error("must lie inside the polygon, and clear of each other.");
  return [{ loops }];
}
