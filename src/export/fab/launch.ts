import { InputError } from "../../core/base/errors.js";
import { formatLength } from "../../core/base/format.js";
import type { FabRules, Substrate } from "../../core/board/substrate.js";
import { widened } from "../../geometry/area/boolean.js";
import { type Box, feedsOf, type Layout, type Shape, type Via } from "../../geometry/layout.js";
import { islandsOf } from "../../geometry/union.js";
import { atPort, boxAlong, type EdgePort, edgePorts, FLUSH, feedLengthAt, roomAt } from "../edge-ports.js";
import { overlaps } from "./boxes.js";
import { roomBeside } from "./port-room.js";

/**
 * What a standard edge-launch SMA connector needs, in mm. KiCad's footprint for the Amphenol 132289 has ground legs
 * from 3.5 to 5 mm off the axis, on pads 5 mm long.
 */
export const CONNECTOR = { legLength: 5, legsFrom: 3.5, width: 10.2 } as const;

/** mm. Keeps the pads clear of the centre pin when the feed is narrower than the pin. */
const PIN_CLEARANCE: number = 1.2;
const SHORTEST_PAD: number = 1.5;

/** mm of board between two holes. */
const HOLE_SPACING: number = 0.5;

/** mm from a hole's ring to the outline, which is KiCad's default rule. */
const EDGE_CLEARANCE: number = 0.5;

/** mm from a pad to the side of the board that runs along it. */
const SIDE_MARGIN: number = 0.5;

/** Ground pads either side of every feed. */
export interface Launch {
  readonly pads: readonly Box[];
  readonly vias: readonly Via[];
  /** For each port, the board that its pads need. */
  readonly sites: readonly Box[];
  readonly padLength: number;
  /** The length of feed at which the pads are as long as the connector's legs. */
  readonly fullFeedLength: number;
}

/** A line is too wide for the connector. */
export class WideFeedError extends InputError {
  /** How wide it may be, how wide it is, and the way out. */
  readonly limit: string;

  constructor(width: number, widest: number) {
    const limit = `at most ${formatLength(Math.max(widest, 0))} wide, to pass between the connector's legs, but it is ${formatLength(width)}. A thinner substrate or a higher er makes it narrower.`;
    super("sma", `sma needs a feed ${limit}`);
    this.limit = limit;
  }
}

/** Evenly spread from `from` to `to`, at least `pitch` apart. */
function spread(from: number, to: number, pitch: number): number[] {
  const steps = Math.floor((to - from) / pitch + 1e-9);
  if (steps < 1) return [(from + to) / 2];
  return Array.from({ length: steps + 1 }, (_, i) => from + ((to - from) * i) / steps);
}

/** Each connector needs its own stretch of board, and its pads must keep `clearance` from the other `feeds`. */
function refuseCrowding(feeds: readonly Shape[], spans: readonly Box[], clearance: number): void {
  for (const [i, span] of spans.entries()) {
    const neighbour = spans.findIndex((other, k) => k !== i && overlaps(span, other)) + 1;
    const feed = feeds.find((each) => each.port !== i + 1 && overlaps(widened(span, clearance), each));
    if (!neighbour && !feed) continue;
    throw new InputError(
      "sma",
      `sma has no room for the pads of port ${i + 1} beside port ${neighbour || feed?.port}. A connector is ${formatLength(CONNECTOR.width)} wide. Move the ports apart, or leave out sma.`,
    );
  }
}

/**
 * Pads that keep two substrate heights from the circuit, where its fields have died away.
 * `feedLength` is that key's value, where the feeds are sized by it.
 */
export function launchFor(
  layout: Pick<Layout, "rects" | "polygons" | "vias" | "ports">,
  board: Substrate & FabRules,
  feedLength?: number,
): Launch {
  const ports = edgePorts(layout);
  const clearance = Math.max(2 * board.h, board.minGap);
  const drills = layout.vias.map((via) => via.diameter);
  const diameter = drills.length > 0 ? Math.min(...drills) : Math.max(board.drill, 0.4);
  const inset = diameter / 2 + Math.max(board.ring, HOLE_SPACING);
  const landRadius = diameter / 2 + board.ring;

  const widest = 2 * (CONNECTOR.legsFrom - Math.max(board.h / 2, board.minGap));
  const wide = ports.find(({ width }) => width > widest);
  if (wide) throw new WideFeedError(wide.width, widest);

  const shortest = Math.max(SHORTEST_PAD, 2 * landRadius + EDGE_CLEARANCE);
  const longest = Math.max(CONNECTOR.legLength, shortest);
  const innerOf = ({ width }: EdgePort): number =>
    Math.min(Math.max(width / 2 + clearance, PIN_CLEARANCE), CONNECTOR.legsFrom);
  const outerOf = (port: EdgePort): number => Math.max(CONNECTOR.width / 2, innerOf(port) + 2 * inset);
  const spansOf = (length: number): Box[] => ports.map((port) => atPort(port, length, 2 * outerOf(port)));

  // Feeds that `feedLength` sizes end where the circuit starts. Any other device has only its copper to go by.
  const copper = feedLength === undefined ? islandsOf(layout) : undefined;
  if (copper) refuseCrowding([], spansOf(shortest), clearance);
  const rooms = ports.map((port) =>
    copper
      ? roomBeside(copper, port, outerOf(port) + clearance - port.width / 2, longest + clearance)
      : roomAt(layout, port),
  );
  const tightest = ports[rooms.indexOf(Math.min(...rooms))];
  const room = Math.min(...rooms) - clearance;
  const feed = copper ? Math.min(...rooms) : feedLengthAt(layout, tightest);
  const feedFor = (length: number): number => Math.ceil(10 * (feed + length - room) - 1e-6) / 10;
  if (room < shortest - FLUSH) {
    const [least, full] = [shortest, longest].map((length) => formatLength(feedFor(length)));
    throw feedLength === undefined
      ? new InputError(
          "sma",
          `sma needs a feed at least ${least} long at port ${tightest.number} to keep its pads clear of the circuit, and ${full} for pads of full length. Lengthen it, or leave out sma.`,
        )
      : new InputError(
          "feedLength",
          `feedLength is ${formatLength(feedLength)}, but sma needs at least ${least} to keep its pads clear of the filter, and ${full} for pads of full length.`,
        );
  }

  const padLength = copper && room > longest - FLUSH ? longest : Math.min(room, longest);
  const pitch = diameter + HOLE_SPACING;
  const connectorAt = (port: EdgePort): { site: Box; pads: Box[]; vias: Via[] } => {
    const { axis, across, inward } = port;
    const [inner, outer] = [innerOf(port), outerOf(port)];
    const span = atPort(port, padLength, 2 * outer);
    const [start, end, low, high] = [span[`${axis}0`], span[`${axis}1`], span[`${across}0`], span[`${across}1`]];
    const strips = [
      [low, low + outer - inner],
      [high - outer + inner, high],
    ];
    const [first, last] = inward > 0 ? [start + EDGE_CLEARANCE, end] : [start, end - EDGE_CLEARANCE];
    const vias = strips.flatMap(([from, to]) =>
      spread(first + landRadius, last - landRadius, pitch).flatMap((along) =>
        spread(from + inset, to - inset, pitch).map((aside) =>
          axis === "x" ? { x: along, y: aside, diameter } : { x: aside, y: along, diameter },
        ),
      ),
    );
    const site = boxAlong(axis, [start, end], [low - SIDE_MARGIN, high + SIDE_MARGIN]);
    return { site, pads: strips.map((strip) => boxAlong(axis, [start, end], strip)), vias };
  };
  const connectors = ports.map(connectorAt);
  refuseCrowding(copper ? [] : feedsOf(layout), spansOf(padLength), clearance);
  return {
    pads: connectors.flatMap(({ pads }) => pads),
    vias: connectors.flatMap(({ vias }) => vias),
    sites: connectors.map(({ site }) => site),
    padLength,
    fullFeedLength: feedFor(longest),
  };
}
