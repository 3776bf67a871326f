// Which side of the outline each port lies on, for the formats that build something square to it.

import { InputError } from "../core/base/errors.js";
import { formatNumber } from "../core/base/format.js";
import { type Box, boundsOf, feedsOf, type Layout, type Shape, withoutFeeds } from "../geometry/layout.js";
import { copperBounds } from "../geometry/polygon.js";
import { slab } from "../geometry/ports/cut.js";
import type { Port } from "../geometry/ports/port.js";

export interface EdgePort<T = number> extends Port<T> {
  /** Counted from 1. */
  readonly number: number;
  /** The axis that its wave runs along, and the one that its width lies along. */
  readonly axis: "x" | "y";
  readonly across: "x" | "y";
  /** The sign of the way into the board. */
  readonly inward: 1 | -1;
  /** The side of the outline that it lies on, and the one opposite. */
  readonly side: keyof Box;
  readonly farSide: keyof Box;
}

/** Radians. Over a board of 100 mm, this slant is 0.1 um. */
const SQUARE: number = 1e-6;

/** mm. Above the noise of sums, and far below any feature. */
export const FLUSH: number = 1e-6;

/** The axis that a port runs along, unless it is slanted. */
export const axisOf = ({ angle }: Pick<Port, "angle">): "x" | "y" | undefined =>
  Math.abs(Math.sin(angle)) < SQUARE ? "x" : Math.abs(Math.cos(angle)) < SQUARE ? "y" : undefined;

/** Throws `InputError` for a slanted port. */
export function edgePorts<T>({ ports }: { readonly ports: readonly Port<T>[] }): EdgePort<T>[] {
  return ports.map((port, i) => {
    const axis = axisOf(port);
    if (!axis) {
      throw new InputError(
        "ports",
        `ports has port ${i + 1} at ${formatNumber((port.angle * 180) / Math.PI)} degrees, but this format needs each port square to a side of the board. Add a bend.`,
      );
    }
    const inward = (axis === "x" ? Math.cos(port.angle) : Math.sin(port.angle)) > 0 ? 1 : -1;
    const [side, farSide] = inward > 0 ? ([`${axis}0`, `${axis}1`] as const) : ([`${axis}1`, `${axis}0`] as const);
    return { ...port, number: i + 1, axis, across: axis === "x" ? "y" : "x", inward, side, farSide };
  });
}

/** Every port, a slanted one as if it were square to the side that it most nearly faces. */
export const squaredPorts = ({ ports }: Pick<Layout, "ports">): EdgePort[] =>
  edgePorts({
    ports: ports.map((port) => ({ ...port, angle: (Math.round((2 * port.angle) / Math.PI) * Math.PI) / 2 })),
  });

/** The box with these ends along an axis, and those across it. */
export const boxAlong = <T>(axis: "x" | "y", [from, to]: readonly T[], [low, high]: readonly T[]): Box<T> =>
  axis === "x" ? { x0: from, y0: low, x1: to, y1: high } : { x0: low, y0: from, x1: high, y1: to };

/** A box on a port's axis that runs `length` in from the board's edge. */
export function atPort(port: EdgePort, length: number, width: number = port.width): Box {
  const [edge, middle] = [port[port.axis], port[port.across]];
  const ends = port.inward > 0 ? [edge, edge + length] : [edge - length, edge];
  return boxAlong(port.axis, ends, [middle - width / 2, middle + width / 2]);
}

/** That box, or for a slanted port the box round such a rectangle. */
export const roundPort = (port: Port, length: number, width: number = port.width): Box =>
  axisOf(port)
    ? atPort(edgePorts({ ports: [port] })[0], length, width)
    : boundsOf(slab({ ...port, width }, 0, length, 0).outline);

/** How far in from a port a side of a box lies. */
export const depthOf = (port: EdgePort, at: number): number => port.inward * (at - port[port.axis]);

/** The feed that starts at a port, if there is one. */
export const feedAt = (layout: Pick<Layout, "rects">, port: EdgePort): Shape | undefined =>
  feedsOf(layout).find((feed) => feed.port === port.number && Math.abs(depthOf(port, feed[port.side])) < FLUSH);

/** 0 without a feed. */
export function feedLengthAt(layout: Pick<Layout, "rects">, port: EdgePort): number {
  const feed = feedAt(layout, port);
  return feed ? depthOf(port, feed[port.farSide]) : 0;
}

/** The box round all copper but the feeds. A plain line may be nothing but feeds. */
export function circuitBounds(layout: Pick<Layout, "rects" | "polygons">): Box | undefined {
  const circuit = withoutFeeds(layout);
  return circuit.rects.length > 0 || circuit.polygons?.length ? copperBounds(circuit) : undefined;
}

/** From a port to the nearest of the circuit, along the port's axis. */
export function roomAt(layout: Pick<Layout, "rects" | "polygons">, port: EdgePort): number {
  const bounds = circuitBounds(layout);
  return bounds ? depthOf(port, bounds[port.side]) : feedLengthAt(layout, port);
}
