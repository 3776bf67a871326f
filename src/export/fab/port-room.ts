// How much plain line and bare board lie before a port, found from the copper itself, whatever shapes it was drawn with.

import { common, holds, subtract, widened } from "../../geometry/area/boolean.js";
import type { Layout } from "../../geometry/layout.js";
import { slab } from "../../geometry/ports/cut.js";
import type { Port } from "../../geometry/ports/port.js";
import { type Island, islandsOf } from "../../geometry/union.js";
import { dot, minus, unitAt } from "../../geometry/vectors.js";
import { axisOf } from "../edge-ports.js";

/** mm. Above the rounding of united copper, and below any feature. */
const SLACK: number = 1e-3;

/** How far in from a port the nearest of some islands lies, or `most`. */
const depthTo = (islands: readonly Island[], port: Port, most: number): number =>
  islands
    .flatMap(({ outline }) => outline)
    .reduce((least, corner) => Math.min(least, dot(minus(corner, port), unitAt(port.angle))), most);

/** How far in from a port, up to `most`, the board is bare for `reach` mm to either side of its strip. */
export function roomBeside(copper: readonly Island[], port: Port, reach: number, most: number): number {
  const flanks = subtract([slab(port, 0, most, reach)], [slab(port, -SLACK, most + SLACK, SLACK)]);
  return depthTo(common(flanks, copper), port, most);
}

/** How far in from a port, up to `most`, its strip runs straight on with nothing joined to it. */
export function plainRun(copper: readonly Island[], port: Port, most: number): number {
  const bare = subtract([slab(port, SLACK, most, -SLACK)], copper);
  return Math.min(depthTo(bare, port, most), roomBeside(copper, port, 2 * SLACK, most));
}

/** The layout, where a rectangle that the circuit joins along its length, or that runs on to another port, is no feed. */
export function withPlainFeeds(layout: Layout): Layout {
  const copper = islandsOf(layout);
  const rects = layout.rects.map((rect) => {
    const port = rect.role === "feed" ? layout.ports[(rect.port ?? 0) - 1] : undefined;
    const axis = port && axisOf(port);
    if (!port || !axis) return rect;
    const length = rect[`${axis}1`] - rect[`${axis}0`];
    const isShared = layout.ports.some((other) => other !== port && holds(widened(rect, SLACK), other));
    return isShared || plainRun(copper, port, length) < length - 2 * SLACK
      ? { ...rect, role: "signal" as const }
      : rect;
  });
  return { ...layout, rects };
}
