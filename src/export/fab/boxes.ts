import type { Box, Layout } from "../../geometry/layout.js";
import { FLUSH, roundPort } from "../edge-ports.js";

export const clipped = (box: Box, to: Box): Box => ({
  x0: Math.max(box.x0, to.x0),
  y0: Math.max(box.y0, to.y0),
  x1: Math.min(box.x1, to.x1),
  y1: Math.min(box.y1, to.y1),
});

/** Whether two boxes share any area. */
export function overlaps(a: Box, b: Box): boolean {
  const { x0, y0, x1, y1 } = clipped(a, b);
  return x1 - x0 > FLUSH && y1 - y0 > FLUSH;
}

/** At each port, a box on the feed's axis that runs `length` in from the board's edge. */
export const atPorts = (layout: Pick<Layout, "ports">, length: number, width: number): Box[] =>
  layout.ports.map((port) => roundPort(port, length, width));
