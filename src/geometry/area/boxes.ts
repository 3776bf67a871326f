import type { Box, Point } from "../layout.js";

export const widened = ({ x0, y0, x1, y1 }: Box, margin: number): Box => ({
  x0: x0 - margin,
  y0: y0 - margin,
  x1: x1 + margin,
  y1: y1 + margin,
});

/** The square that reaches `margin` each way from a point. */
export const boxAbout = ({ x, y }: Point, margin: number = 0): Box => widened({ x0: x, y0: y, x1: x, y1: y }, margin);

export const touches = (a: Box, b: Box): boolean => a.x0 <= b.x1 && b.x0 <= a.x1 && a.y0 <= b.y1 && b.y0 <= a.y1;

export const holds = ({ x0, y0, x1, y1 }: Box, { x, y }: Point): boolean => x0 <= x && x <= x1 && y0 <= y && y <= y1;

/** How far a point is from a box; 0 inside it. */
export const distanceToBox = ({ x0, y0, x1, y1 }: Box, { x, y }: Point): number =>
  Math.sqrt(Math.max(x0 - x, 0, x - x1) ** 2 + Math.max(y0 - y, 0, y - y1) ** 2);
