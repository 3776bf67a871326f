// How a group's copper is repeated, mirrored, turned and moved.

import { LIMITS } from "../../core/base/limits.js";
import type { Variables } from "../../core/base/variables.js";
import { isRecord } from "../../core/base/words.js";
import { difference, type Expression, expression, isNumeric, sum, times } from "../expression.js";
import type { Vertex } from "../layout.js";
import type { Entry } from "./entry.js";
import {
  boxBetween,
  cornersOfBox,
  type DrawnPiece,
  loopsOfPiece,
  type ParametricPoint,
  stepBetween,
  stepped,
  toLeft,
  wayAt,
} from "./plane.js";

/** A rigid motion of the plane. */
export interface Motion {
  readonly move: (point: ParametricPoint) => ParametricPoint;
  /** A mirror image, whose arcs turn the other way. */
  readonly isFlipped: boolean;
  /** Whether a box stays square to the axes. */
  readonly isSquare: boolean;
}

const STILL: Motion = { move: (point) => point, isFlipped: false, isSquare: true };

const shift = (step: ParametricPoint, count: number = 1): Motion => ({
  ...STILL,
  move: ({ x, y }) => ({ x: sum(x, times(count, step.x)), y: sum(y, times(count, step.y)) }),
});

function rotation(degrees: Expression, about: ParametricPoint): Motion {
  const way = wayAt(degrees);
  const move = (point: ParametricPoint): ParametricPoint => {
    const { x, y } = stepBetween(about, point);
    return stepped(stepped(about, way, x), toLeft(way), y);
  };
  return { move, isFlipped: false, isSquare: isNumeric(degrees) && degrees.constant % 90 === 0 };
}

const reflection = (axis: "x" | "y", at: Expression): Motion => ({
  ...STILL,
  isFlipped: true,
  move: (point) => ({ ...point, [axis]: difference(times(2, at), point[axis]) }),
});

const followedBy = (first: Motion, second: Motion): Motion => ({
  move: (point) => second.move(first.move(point)),
  isFlipped: first.isFlipped !== second.isFlipped,
  isSquare: first.isSquare && second.isSquare,
});

function repeats(entry: Entry, about: ParametricPoint): Motion[] {
  if (!entry.isGiven) return [STILL];
  const { count, step, turn } = entry.keys("count", "step", "turn");
  const copies = typeof count.given === "string" || typeof count.given === "number" ? Number(count.given) : 0;
  if (!Number.isInteger(copies) || copies < 1 || copies > LIMITS.shapes)
    throw count.refusal(`a whole number from 1 to ${LIMITS.shapes}`);
  if (step.isGiven === turn.isGiven) throw entry.error("needs a step or a turn, and not both.");
  const each = step.isGiven ? step.point() : turn.angle();
  return Array.from({ length: copies }, (_, i) => ("x" in each ? shift(each, i) : rotation(times(i, each), about)));
}

function mirrors(entry: Entry): Motion[][] {
  if (!entry.isGiven) return [];
  const lines = isRecord(entry.given) ? entry.keys("x", "y") : undefined;
  const axes = (["x", "y"] as const).filter((axis) => lines?.[axis].isGiven);
  if (!lines || axes.length === 0) throw entry.refusal("the line to mirror in, such as { x: 10 } or { y: 0 }");
  return axes.map((axis) => [STILL, reflection(axis, lines[axis].length())]);
}

export const MOTION_KEYS = ["repeat", "mirror", "turn", "about", "move"] as const;

/** One motion for each copy of a group. */
export function motionsOf({
  repeat,
  mirror,
  turn,
  about,
  move,
}: Readonly<Record<(typeof MOTION_KEYS)[number], Entry>>): Motion[] {
  const centre = about.isGiven ? about.point() : { x: expression(0), y: expression(0) };
  if (about.isGiven && !turn.isGiven && !repeat.isGiven)
    throw about.error("is the centre of a turn, but the group has none.");
  const stages = [
    ...mirrors(mirror),
    ...(turn.isGiven ? [[rotation(turn.angle(), centre)]] : []),
    ...(move.isGiven ? [[shift(move.point())]] : []),
  ];
  return stages.reduce(
    (earlier, stage) => stage.flatMap((next) => earlier.map((each) => followedBy(each, next))),
    repeats(repeat, centre),
  );
}

export function movedPiece(piece: DrawnPiece, { move, isFlipped, isSquare }: Motion, values: Variables): DrawnPiece {
  if ("box" in piece && isSquare) {
    const [low, , high] = cornersOfBox(piece.box);
    return { box: boxBetween(move(low), move(high), values) };
  }
  const moved = ({ bulge, ...point }: Vertex<Expression>): Vertex<Expression> => ({
    ...move(point),
    ...(bulge && { bulge: isFlipped ? -bulge : bulge }),
  });
  return { loops: loopsOfPiece(piece).map((loop) => loop.map(moved)) };
}
