// Connectors' copper. Each is drawn with the wave travelling along +x on y = 0. The board's edge is at x = 0 for an edge
// launch, and the signal pad's centre is there for any other.

import { type Artwork, at, type Footprint, type GroundVia, joined, type Net, type Pad, rectangle } from "./artwork.js";
import type { Dice } from "./dice.js";

/** A stretch of the signal path, whose width runs evenly from the first of `widths` to the second. */
export interface Stretch {
  readonly from: number;
  readonly to: number;
  readonly widths: readonly [number, number];
}

export interface Launch {
  /** All but the feed. Its signal is on the net `in`. */
  readonly art: Artwork;
  /** The x of the signal pad's centre. */
  readonly pad: number;
  /** The x of the centre of the feed's round end. */
  readonly feedFrom: number;
  /** The x at which the pad, neck or taper ends. */
  readonly end: number;
  /** The pad, and any neck or taper. */
  readonly path: readonly Stretch[];
  /** Half the width of all its copper. */
  readonly half: number;
  readonly isAtEdge: boolean;
}

const stretch = (from: number, to: number, first: number, last: number = first): Stretch => ({
  from,
  to,
  widths: [first, last],
});

const SIDES: readonly number[] = [1, -1];

function smd(net: Net, x: number, y: number, length: number, width: number): Pad {
  return { number: net === "ground" ? "2" : "1", shape: "rect", x, y, length, width, net };
}

const pin = (net: Net, x: number, y: number, size: number, drill: number): Pad => ({
  ...smd(net, x, y, size, size),
  shape: "circle",
  drill,
});

const via = (x: number, y: number): GroundVia => ({ x, y, drill: 0.3, diameter: 0.6 });

function connector(dice: Dice, libraries: readonly string[], x: number, pads: readonly Pad[]): Partial<Artwork> {
  const [library, drawnAt] = [dice.pick(libraries), dice.pick([0, 90, 180, 270])];
  const part: Footprint = { reference: "", library, x, y: 0, degrees: 0, drawnAt, pads };
  return { footprints: [part] };
}

function taper({ from, to, widths: [first, last] }: Stretch): Partial<Artwork> {
  const points = [at(from, -first / 2), at(to, -last / 2), at(to, last / 2), at(from, first / 2)];
  return { regions: [{ points, net: "in" }] };
}

const EDGE_MOUNT: readonly string[] = [
  "Connector_Coaxial:SMA_Amphenol_132289_EdgeMount",
  "Connector_Coaxial:SMA_Molex_73251-1153_EdgeMount_Horizontal",
  "Connector_Coaxial:SMA_Samtec_SMA-J-P-X-ST-EM1_EdgeMount",
  "RF:CINCH_142-0701-801",
  "footprints:LINX_CONSMA003.062",
  "local:edge_launch",
];

/** A signal pad from `from` to `to`, between two ground pads that clear copper `widest` wide. */
function edgePads(dice: Dice, { from, to, widths: [width] }: Stretch, widest: number): { art: Artwork; half: number } {
  const [groundWidth, length] = [dice.pick([1.5, 1.5, 2, 2.4, 3]), Math.max(to - from, dice.pick([2, 4, 5.08]))];
  const y = Math.max(dice.pick([2.7, 3.2, 4.25]), widest / 2 + dice.range(0.4, 1) + groundWidth / 2);
  const grounds = SIDES.map((side) => smd("ground", from + length / 2, side * y, length, groundWidth));
  const shares = dice.pick([[], [0.5], [0.25, 0.75], [0.2, 0.5, 0.8]]);
  const vias = SIDES.flatMap((side) => shares.map((share) => via(from + share * length, side * y)));
  const signal = smd("in", (from + to) / 2, 0, to - from, width);
  return {
    art: joined(connector(dice, EDGE_MOUNT, signal.x, [signal, ...grounds]), { vias }),
    half: y + groundWidth / 2,
  };
}

const setBack = (dice: Dice): number => dice.pick([0, 0, 0.25, 0.5, 1]);

function edgeMount(dice: Dice, w: number): Launch {
  const width = dice.pick([w, Math.max(1.5, w * dice.range(1.2, 1.5)), w * dice.range(0.5, 0.85)]);
  const from = setBack(dice);
  const pad = stretch(from, from + dice.pick([3.5, 4.06, 4.57, 5.08]), width);
  const centre = (pad.from + pad.to) / 2;
  const pads = edgePads(dice, pad, Math.max(w, width));
  return { ...pads, pad: centre, feedFrom: centre, end: pad.to, path: [pad], isAtEdge: true };
}

function tapered(dice: Dice, w: number): Launch {
  const width = w > 0.9 && dice.chance(0.6) ? Math.max(0.3, w * dice.range(0.2, 0.6)) : w + dice.range(0.5, 1.5);
  const from = setBack(dice);
  const pad = stretch(from, from + dice.range(1.2, 4.5), width);
  const slope = stretch(pad.to, pad.to + Math.max(w * 0.8, dice.range(1, 5)), width, w);
  const { art, half } = edgePads(dice, pad, Math.max(w, width));
  // A square piece of the feed hides the track's round end.
  const line = stretch(slope.to, slope.to + w / 2, w);
  return {
    art: joined(art, taper(slope), taper(line)),
    half,
    pad: (pad.from + pad.to) / 2,
    feedFrom: line.to,
    end: slope.to,
    path: [pad, slope, line],
    isAtEdge: true,
  };
}

/** A launch inside the board. A feed wider than `room` is necked down until it is past the ground, at x = `clear`. */
function inboard(art: Artwork, pad: Pad, w: number, room: number, clear: number, half: number): Launch {
  const own = stretch(-pad.length / 2, pad.length / 2, pad.width);
  if (w <= room) return { art, pad: 0, feedFrom: 0, end: Math.max(own.to, w / 2), path: [own], half, isAtEdge: false };
  const [width, feedFrom] = [Math.min(room, pad.width), clear + w / 2];
  const neck = { tracks: [{ a: at(0, 0), b: at(feedFrom, 0), width, net: "in" as const }] };
  const path = [own, stretch(0, feedFrom, width)];
  return { art: joined(art, neck), pad: 0, feedFrom, end: feedFrom, path, half, isAtEdge: false };
}

const THROUGH_HOLE: readonly string[] = [
  "Connector_Coaxial:SMA_Amphenol_132134_Vertical",
  "Connector_Coaxial:SMA_Amphenol_901-143_Horizontal",
  "Connector_Coaxial:SMA_Wurth_60312002114503_Vertical",
  "Connectors:TE_5-1814832-1",
  "local:BU-SMA-V",
];

function throughHole(dice: Dice, w: number): Launch {
  const [size, drill] = dice.pick([
    [2.05, 1.5],
    [2.3, 1.5],
    [1.9, 1.27],
  ]);
  const signal: Pad = { ...pin("in", 0, 0, size, drill), shape: dice.chance(0.7) ? "circle" : "rect" };
  const ground = dice.pick([2.25, 2.4, 2.6]);
  const pins = SIDES.flatMap((x) => SIDES.map((y) => pin("ground", 2.54 * x, 2.54 * y, ground, 1.7)));
  const half = 2.54 + ground / 2;
  return inboard(joined(connector(dice, THROUGH_HOLE, 0, [signal, ...pins])), signal, w, 4.6 - ground, half, half);
}

function ufl(dice: Dice, w: number): Launch {
  const signal = smd("in", 0, 0, 1.05, 1);
  const grounds = SIDES.map((side) => smd("ground", -1.525, 1.475 * side, 2.2, 1.05));
  const rear = dice.chance(0.3) ? [smd("ground", -3.05, 0, 1.05, 1)] : [];
  const vias = [
    ...SIDES.flatMap((side) => [via(-2.1, 2.15 * side), via(-1, 2.15 * side)]),
    ...rear.map(() => via(-3.7, 0)),
  ];
  const names = ["Connector_Coaxial:U.FL_Hirose_U.FL-R-SMT-1_Vertical", "RF:IPEX_20279-001E", "local:MHF1"];
  return inboard(
    joined(connector(dice, names, -1.05, [signal, ...grounds, ...rear]), { vias }),
    signal,
    w,
    1.5,
    0.3,
    4,
  );
}

/** A round pad, with ground at its four corners or on three of its sides. */
function verticalSmd(dice: Dice, w: number): Launch {
  const size = dice.range(0.8, 1.8);
  const signal: Pad = { ...smd("in", 0, 0, size, size), shape: "circle" };
  const [inner, outer] = [size / 2 + dice.range(0.5, 0.9), size / 2 + dice.range(2.2, 2.8)];
  const [middle, side] = [(inner + outer) / 2, outer - inner];
  const corners = SIDES.flatMap((x) => SIDES.map((y) => at(x * middle, y * middle)));
  const grounds = dice.chance(0.5)
    ? corners.map(({ x, y }) => smd("ground", x, y, side, side))
    : [...SIDES.map((y) => smd("ground", 0, y * middle, 2 * outer, side)), smd("ground", -middle, 0, side, 2 * outer)];
  const names = [
    "Connector_Coaxial:SMA_Molex_73251-2200_Horizontal",
    "Connector_Coaxial:SMA_Amphenol_132134-10_Vertical",
    "RF:SMP_Rosenberger_19S101-40ML5",
  ];
  const art = joined(connector(dice, names, 0, [signal, ...grounds]), { vias: corners.map(({ x, y }) => via(x, y)) });
  return inboard(art, signal, w, 2 * inner - 0.5, outer + 0.2, outer);
}

/** The pour and its fence are drawn with the board. */
function coplanar(dice: Dice, w: number): Launch {
  const from = dice.pick([0, 0, 0.1, 0.25]);
  const pad = stretch(from, from + Math.max(w, dice.range(1, 2.5)), dice.chance(0.5) ? w : w * dice.range(0.6, 0.9));
  const slope = stretch(pad.to, pad.to + Math.max(w / 2, 1), pad.widths[0], w);
  const line = stretch(slope.to, slope.to + w / 2, w);
  const signal = smd("in", (pad.from + pad.to) / 2, 0, pad.to - pad.from, pad.widths[0]);
  const screws = SIDES.map((side) => pin("ground", 2.79, 4.765 * side, 3, 2.06));
  const isPlated = dice.chance(0.75);
  const names = ["RF:Southwest_1092-03A-6", "Connector_Coaxial:2.92mm_End_Launch", "local:SV_1521-60051"];
  const lands = SIDES.map((side) => smd("ground", from + 0.7, 4.765 * side, 1.4, 3));
  const art = joined(connector(dice, names, 0, [signal, ...(isPlated ? screws : lands)]), taper(slope), taper(line), {
    bareHoles: isPlated ? [] : screws.map(({ x, y }) => ({ x, y, drill: 2.06 })),
  });
  return { art, pad: signal.x, feedFrom: line.to, end: slope.to, path: [pad, slope, line], half: 6.4, isAtEdge: true };
}

/** The feed runs to the edge, and has no footprint. */
function bare(dice: Dice, w: number): Launch {
  const from = dice.pick([0, 0, 0.2]);
  const art = joined({ regions: [{ points: rectangle(from, -w / 2, from + w, w / 2), net: "in" }] });
  return { art, pad: from, feedFrom: from + w, end: from, path: [stretch(from, from + w, w)], half: w, isAtEdge: true };
}

/** Each takes the width of the feed. */
export const LAUNCHES: Readonly<Record<string, (dice: Dice, w: number) => Launch>> = {
  "edge-mount": edgeMount,
  tapered,
  "through-hole": throughHole,
  "surface-mount": (dice, w) => (dice.chance(0.55) ? ufl : verticalSmd)(dice, w),
  coplanar,
  bare,
};
