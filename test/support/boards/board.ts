// Draws a filter with its launches from a seed.

import { boxOf, widened } from "../../../src/geometry/area/boolean.js";
import type { Point } from "../../../src/geometry/layout.js";
import { type Artwork, at, joined, type Move, moved, moveOf, type Net, rectangle, topCopper } from "./artwork.js";
import { type Dice, diceOf } from "./dice.js";
import { fiducials, lettering, mountingHoles, topPour, withPlane } from "./extras.js";
import { enclose, type Feed, feedArtwork, route } from "./feeds.js";
import { type DrawnFilter, FAMILIES } from "./filters.js";
import { LAUNCHES, type Stretch } from "./launches.js";

export interface Laminate {
  readonly er: number;
  readonly h: number;
  readonly tand: number;
}

/** `w` is the width of a line of about 50 ohm. */
const LAMINATES: readonly (Laminate & { readonly w: number })[] = [
  { er: 4.4, h: 1.6, tand: 0.02, w: 3 },
  { er: 4.5, h: 1.51, tand: 0.02, w: 2.8 },
  { er: 4.4, h: 0.8, tand: 0.02, w: 1.5 },
  { er: 4.4, h: 0.21, tand: 0.017, w: 0.37 },
  { er: 3.55, h: 0.813, tand: 0.0027, w: 1.8 },
  { er: 3.66, h: 0.508, tand: 0.0037, w: 1.1 },
  { er: 3.66, h: 0.254, tand: 0.0037, w: 0.53 },
  { er: 2.2, h: 0.787, tand: 0.0009, w: 2.4 },
  { er: 10.2, h: 0.635, tand: 0.0022, w: 0.58 },
  { er: 10.2, h: 1.27, tand: 0.0022, w: 1.17 },
];

/** Its place is the centre of the connector's signal pad. Distances run from there into the circuit. */
export interface TruePort extends Point {
  /** The direction of travel into the circuit, from +x toward +y. */
  readonly degrees: number;
  /** The launch's extent: from the board's edge or the pad's back, to where the pad, neck or taper ends. */
  readonly from: number;
  readonly to: number;
  /** The widths of the signal copper, on to the end of the feed's first straight. */
  readonly path: readonly Stretch[];
}

export interface Truth {
  readonly ports: readonly TruePort[];
  /** Points on the filter's own copper. */
  readonly probes: readonly Point[];
  /** The filter's own vias. */
  readonly vias: readonly Point[];
}

export interface DrawnBoard {
  readonly art: Artwork;
  readonly laminate: Laminate;
  /** The name of each net that has one. */
  readonly nets: Readonly<Partial<Record<Net, string>>>;
  readonly truth: Truth;
  /** The top of a sweep, GHz. */
  readonly to: number;
  readonly family: string;
  /** A key of `LAUNCHES`, or `mixed` if the two differ. */
  readonly launch: string;
  readonly degrees: number;
  /** What else sets it apart, in words. */
  readonly traits: readonly string[];
}

export const movedTruth = ({ ports, probes, vias }: Truth, { point, turn }: Move): Truth => ({
  ports: ports.map((port) => ({ ...port, ...point(port), degrees: turn(port.degrees) })),
  probes: probes.map(point),
  vias: vias.map(point),
});

function truePort({ launch, corners, outward }: Feed, w: number): TruePort {
  const { pad, feedFrom, end, isAtEdge } = launch;
  const [bend, origin] = corners.slice(-2);
  const feed: Stretch = {
    from: feedFrom - w / 2,
    to: Math.hypot(bend.x - origin.x, bend.y - origin.y),
    widths: [w, w],
  };
  const path = [...launch.path, feed].map((each) => ({ ...each, from: each.from - pad, to: each.to - pad }));
  const from = isAtEdge ? -pad : Math.min(...path.map((each) => each.from));
  return { ...moveOf(outward + 180, origin).point(at(pad, 0)), degrees: outward + 180, from, to: end - pad, path };
}

const REFERENCES: readonly (readonly string[])[] = [
  ["J2", "J1"],
  ["P1", "P2"],
  ["SMA_IN", "SMA_OUT"],
  ["CON1", "CON2"],
  ["U3", "U4"],
  ["X1", "X2"],
  ["REF**", "REF**"],
];

/** A shorted filter's feeds are sometimes on the ground's own net, as a schematic would have them. */
function netsOf(dice: Dice, { isShorted, isThrough }: DrawnFilter, references: readonly string[]): DrawnBoard["nets"] {
  if (references[0] === "REF**" || dice.chance(0.1)) return {};
  const ground = dice.pick(["GND", "GND", "GND", "GNDA", "Earth", `Net-(${references[0]}-Pad2)`]);
  if (isShorted && dice.chance(0.3)) return { ground, in: ground, out: ground, filter: ground };
  const [first, second] = dice.pick([["/RF_IN", "/RF_OUT"], references.map((name) => `Net-(${name}-Pad1)`)]);
  return isThrough && !isShorted
    ? { ground, in: first, out: first, filter: first }
    : { ground, in: first, out: second };
}

/** The filter's filled shapes as a footprint, with a pad in the end of each feed. */
function asFootprint({ art, taps }: DrawnFilter, w: number): Artwork {
  const pads = taps.map(({ x, y }, i) => ({
    ...at(x + (i === 0 ? -w : w) / 4, y),
    number: `${i + 1}`,
    shape: "rect" as const,
    length: w / 2,
    width: w,
    net: i === 0 ? ("in" as const) : ("out" as const),
  }));
  const part = { ...taps[0], reference: "FL1", library: "local:filter", degrees: 0, drawnAt: 0, pads };
  return { ...art, regions: [], footprints: [{ ...part, regions: art.regions }] };
}

export function drawBoard(seed: number): DrawnBoard {
  const dice = diceOf(seed);
  const traits: string[] = [];
  const has = (trait: string, share: number): boolean => dice.chance(share) && traits.push(trait) > 0;
  const { w, ...laminate } = dice.pick(LAMINATES);
  const { h, er } = laminate;
  const quarter = Math.max(4 * w, dice.range(5, 20));
  const family = dice.pick(Object.keys(FAMILIES));
  const filter = FAMILIES[family](dice, { h, w, quarter });
  const box = boxOf(topCopper(filter.art));

  const connectors = Object.keys(LAUNCHES).filter((kind) => kind !== "bare");
  const first = dice.chance(0.08) ? "bare" : dice.pick(connectors);
  const kinds = [first, dice.chance(0.1) ? dice.pick(connectors) : first];
  const launch = LAUNCHES[first](dice, w);
  const launches = [launch, kinds[1] === first ? launch : LAUNCHES[kinds[1]](dice, w)];
  const routes = filter.taps.map((tap, i) => route(dice, box, tap, i === 0 ? 180 : 0, launches[i], w));
  const margin = has("close edge", 0.3) ? dice.range(0.4, 1.5) : dice.range(3, 10);
  const [board, feeds] = enclose(dice, box, margin, routes, w);
  if (feeds.some(({ corners }) => corners.length > 2)) traits.push("bent feed");
  const apart = Math.abs(feeds[0].outward - feeds[1].outward) % 360;
  if (apart !== 180) traits.push(apart === 0 ? "same side" : "adjacent sides");

  const references = has("other references", 0.4) ? dice.pick(REFERENCES) : ["J1", "J2"];
  const nets = netsOf(dice, filter, references);
  if (!nets.ground) traits.push("no nets");
  else if (nets.in === nets.ground) traits.push("feeds on the ground net");
  let art = joined(
    has("filter as a footprint", 0.25) ? asFootprint(filter, w) : filter.art,
    ...feeds.map((feed, i) => feedArtwork(feed, w, i === 0 ? "in" : "out", references[i])),
  );
  if (has("mounting holes", 0.3)) art = joined(art, mountingHoles(dice, art, board));
  if (has("fiducials", 0.15)) art = joined(art, fiducials(art, board));
  if (has("lettering", 0.25)) art = joined(art, lettering(dice, art, board));
  const fenced = feeds.filter((_, i) => kinds[i] === "coplanar").map(({ corners }) => corners);
  if (has("pour", fenced.length > 0 ? 1 : 0.25)) {
    const clearance = Math.max(0.5, h * dice.range(1.5, 4));
    const gap = fenced.length > 0 ? Math.min(0.9, Math.max(0.15, w * dice.range(0.15, 0.5))) : Math.min(1.5, clearance);
    const keepOut = dice.chance(0.5) ? widened(box, Math.min(3, clearance)) : undefined;
    art = joined(art, topPour(dice, art, board, { gap, clearance, keepOut, fenced, w }));
  }
  art = withPlane(dice, art, board);
  if (!has("no outline", 0.12)) art = { ...art, outline: rectangle(board.x0, board.y0, board.x1, board.y1) };

  const skew = dice.chance(0.72) ? 0 : dice.pick([45, dice.range(3, 87)]);
  const degrees = dice.pick([0, 90, 180, 270]) + skew;
  const move = moveOf(degrees, at(dice.range(-40, 200), dice.range(-160, 60)), has("mirrored", 0.5));
  const truth = { ports: feeds.map((feed) => truePort(feed, w)), probes: filter.probes, vias: filter.art.vias };
  const centre = 75 / (quarter * Math.sqrt(0.7 * er + 0.3));
  return {
    art: moved(art, move),
    laminate,
    nets,
    truth: movedTruth(truth, move),
    to: Math.ceil(1.5 * centre),
    family,
    launch: kinds[1] === first ? first : "mixed",
    degrees,
    traits,
  };
}
