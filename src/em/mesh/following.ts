// Moves the rectangles that polygons were cut into as those polygons move, so that one mesh serves for both.

import type { Box, Copper, Point } from "../../geometry/layout.js";
import { JOINT } from "./shapes.js";

/** mm. Corners that move alike to within this stay in line. It is far below a sensitivity's step. */
const ALIKE: number = 1e-7;

const cornersOf = ({ rects, polygons = [] }: Copper): Point[] => [
  ...rects.flatMap(({ x0, y0, x1, y1 }) => [
    { x: x0, y: y0 },
    { x: x1, y: y1 },
  ]),
  ...polygons.flatMap(({ points, holes = [] }) => [points, ...holes].flat()),
];

/**
 * Each side of a rectangle goes with the corners that are in line with it. Undefined if those part company, as the
 * copper would then be cut another way.
 */
export function followingCopper(cut: Copper, from: Copper, to: Copper): Copper | undefined {
  const [before, after] = [from, to].map(cornersOf);
  if (before.length !== after.length) return undefined;
  const movedAlong = (axis: keyof Point, place: number): number => {
    const moves = before.flatMap((corner, i) =>
      Math.abs(corner[axis] - place) > JOINT ? [] : after[i][axis] - corner[axis],
    );
    return moves.every((move) => Math.abs(move - moves[0]) < ALIKE) ? place + moves[0] : Number.NaN;
  };
  const rects = cut.rects.map(
    ({ x0, y0, x1, y1 }): Box => ({
      x0: movedAlong("x", x0),
      y0: movedAlong("y", y0),
      x1: movedAlong("x", x1),
      y1: movedAlong("y", y1),
    }),
  );
  return rects.some((rect) => Object.values(rect).some(Number.isNaN)) ? undefined : { rects, vias: to.vias };
}
