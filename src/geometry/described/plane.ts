// Vectors whose coordinates are expressions.

import type { Variables } from "../../core/base/variables.js";
import {
  applied,
  difference,
  type Expression,
  evaluate,
  expression,
  keyOf,
  negative,
  product,
  quotient,
  sum,
} from "../expression.js";
import { ANGLE, AREA, LENGTH, RATIO } from "../formula/dimension.js";
import type { Box, Point, Vertex } from "../layout.js";
import { flatten } from "../polygon.js";
import { heading, ORIGIN } from "../vectors.js";

/** A place in mm or, for a direction, a pair of ratios. */
export type ParametricPoint = Pick<Vertex<Expression>, "x" | "y">;

/** A drawn shape before it has a name and a net: a box, or an outline and its holes. */
export type DrawnPiece =
  { readonly box: Box<Expression> } | { readonly loops: readonly (readonly Vertex<Expression>[])[] };

export const placeAt = ({ x, y }: ParametricPoint, variables: Variables): Point => ({
  x: evaluate(x, variables),
  y: evaluate(y, variables),
});

export const stepBetween = (a: ParametricPoint, b: ParametricPoint): ParametricPoint => ({
  x: difference(b.x, a.x),
  y: difference(b.y, a.y),
});

/** A length times a ratio. */
export const scaled = (length: Expression, ratio: Expression): Expression => product(length, LENGTH, ratio, RATIO);

export const stepped = (from: ParametricPoint, way: ParametricPoint, length: Expression): ParametricPoint => ({
  x: sum(from.x, scaled(length, way.x)),
  y: sum(from.y, scaled(length, way.y)),
});

export const toLeft = ({ x, y }: ParametricPoint): ParametricPoint => ({ x: negative(y), y: x });

export const wayAt = (degrees: Expression): ParametricPoint => ({
  x: applied("cos", [degrees], [ANGLE]),
  y: applied("sin", [degrees], [ANGLE]),
});

/** Rounding in the factors of an expression. */
const NOISE: number = 1e-9;

/** The direction of a step, if no variable can turn it. Each variable then moves its end along one line. */
export function fixedHeading(step: ParametricPoint, variables: Variables): Point | undefined {
  const way = heading(ORIGIN, placeAt(step, variables));
  const across = new Map([["", way.y * step.x.constant - way.x * step.y.constant]]);
  for (const [{ terms }, weight] of [
    [step.x, way.y],
    [step.y, -way.x],
  ] as const)
    for (const { factor, atom } of terms) across.set(keyOf(atom), (across.get(keyOf(atom)) ?? 0) + weight * factor);
  if (![...across.values()].every((part) => Math.abs(part) < NOISE)) return undefined;
  return Math.min(Math.abs(way.x), Math.abs(way.y)) < NOISE
    ? { x: Math.round(way.x) + 0, y: Math.round(way.y) + 0 }
    : way;
}

/** The direction of a step that is not zero. */
export function wayOf(step: ParametricPoint, variables: Variables): ParametricPoint {
  const fixed = fixedHeading(step, variables);
  if (fixed) return { x: expression(fixed.x), y: expression(fixed.y) };
  const squares = [step.x, step.y].map((side) => product(side, LENGTH, side, LENGTH));
  const length = applied("sqrt", [sum(...squares)], [AREA]);
  return { x: quotient(step.x, LENGTH, length, LENGTH), y: quotient(step.y, LENGTH, length, LENGTH) };
}

/** The box with these opposite corners, whichever of them is the lower as drawn. */
export function boxBetween(a: ParametricPoint, b: ParametricPoint, variables: Variables): Box<Expression> {
  const [[x0, x1], [y0, y1]] = (["x", "y"] as const).map((axis) =>
    [a[axis], b[axis]].sort((p, q) => evaluate(p, variables) - evaluate(q, variables)),
  );
  return { x0, y0, x1, y1 };
}

/** Anticlockwise from the lower left. */
export const cornersOfBox = ({ x0, y0, x1, y1 }: Box<Expression>): ParametricPoint[] => [
  { x: x0, y: y0 },
  { x: x1, y: y0 },
  { x: x1, y: y1 },
  { x: x0, y: y1 },
];

export const loopsOfPiece = (piece: DrawnPiece): readonly (readonly Vertex<Expression>[])[] =>
  "box" in piece ? [cornersOfBox(piece.box)] : piece.loops;

/** A loop's corners for these variables, with its arcs as chords. */
export const loopAt = (loop: readonly Vertex<Expression>[], variables: Variables): Point[] =>
  flatten(loop.map((corner) => ({ ...corner, ...placeAt(corner, variables) })));
