// Filters of the usual shapes and sizes. They are not tuned. Each is fed from the left and from the right.

import type { Point } from "../../../src/geometry/layout.js";
import { between } from "../../../src/geometry/vectors.js";
import { type Artwork, arc, at, joined, rectangle } from "./artwork.js";
import type { Dice } from "./dice.js";

/** mm. */
export interface LineSizes {
  readonly h: number;
  /** The width of a 50 ohm line. */
  readonly w: number;
  /** A quarter of its wavelength. */
  readonly quarter: number;
}

export interface DrawnFilter {
  readonly art: Artwork;
  /** Where the left and the right feed end. A feed of width `w` may end there square. */
  readonly taps: readonly [Point, Point];
  /** Points well inside its copper, on every part of it. */
  readonly probes: readonly Point[];
  /** A via shorts the feeds to ground. */
  readonly isShorted?: boolean;
  /** Copper runs from one feed to the other. */
  readonly isThrough?: boolean;
}

interface Piece extends Partial<Artwork> {
  readonly probes: readonly Point[];
}

const block = (x0: number, y0: number, x1: number, y1: number): Piece => ({
  regions: [{ points: rectangle(x0, y0, x1, y1), net: "filter" }],
  probes: [0.15, 0.5, 0.85].map((share) => between(at(x0, y0), at(x1, y1), share)),
});

const track = (a: Point, b: Point, width: number): Piece => ({
  tracks: [{ a, b, width, net: "filter" }],
  probes: [between(a, b, 0.5), between(a, b, 0.9)],
});

const line = (length: number, width: number): Piece => block(0, -width / 2, length, width / 2);

function short(x: number, y: number, width: number): Piece {
  const drill = width > 1.2 ? 0.6 : 0.3;
  return { vias: [{ x, y, drill, diameter: drill + 0.3 }], probes: [] };
}

const filterOf = (pieces: readonly Piece[], left: Point, right: Point): DrawnFilter => ({
  art: joined(...pieces),
  taps: [left, right],
  probes: pieces.flatMap(({ probes }) => probes),
});

const through = (pieces: readonly Piece[], left: Point, right: Point): DrawnFilter => ({
  ...filterOf(pieces, left, right),
  isThrough: true,
});

function stepped(dice: Dice, { w, quarter }: LineSizes): DrawnFilter {
  const [wide, thin] = [w * dice.range(2.5, 6), Math.max(0.15, w * dice.range(0.1, 0.3))];
  const [count, first] = [dice.pick([3, 5, 5, 7]), dice.pick([0, 0, 1])];
  const pieces: Piece[] = [];
  let x = 0;
  for (let i = 0; i < count; i++) {
    const [length, width] = [quarter * dice.range(0.25, 0.6), (i + first) % 2 === 0 ? wide : thin];
    pieces.push(block(x, -width / 2, x + length, width / 2));
    x += length;
  }
  return through(pieces, at(0, 0), at(x, 0));
}

/** After Sheen and others, 1990: a long patch across the direction of travel, with its feeds offset. */
function patch(dice: Dice, { w }: LineSizes): DrawnFilter {
  const [length, half] = [w * dice.range(0.9, 1.8), w * dice.range(3.5, 5.5)];
  const offset = half * dice.range(0.2, 0.5);
  return through([block(0, -half, length, half)], at(0, -offset), at(length, offset));
}

/** Stubs along a line. `stub` draws the one at `x`, on the side of +y or of -y. */
function stubbed(dice: Dice, sizes: LineSizes, pitch: number, stub: (x: number, side: number) => Piece[]): DrawnFilter {
  const [count, sides] = [dice.pick([1, 2, 3, 3, 4]), dice.pick(["one", "alternate", "both"])];
  const length = (count - 1) * pitch + 3 * sizes.w;
  const stubs = Array.from({ length: count }, (_, i) =>
    (sides === "both" ? [1, -1] : [sides === "one" ? 1 : (-1) ** i]).flatMap((side) =>
      stub(1.5 * sizes.w + i * pitch, side),
    ),
  );
  return through([line(length, sizes.w), ...stubs.flat()], at(0, 0), at(length, 0));
}

function straightStubs(dice: Dice, sizes: LineSizes, isShorted: boolean): DrawnFilter {
  const { w, quarter } = sizes;
  const [asFeed, asTracks] = [dice.chance(0.55), dice.chance(0.4)];
  const filter = stubbed(dice, sizes, Math.max(quarter, 3.5 * w), (x, side) => {
    const width = asFeed ? w : Math.max(0.2, w * dice.range(0.3, 2));
    const end = side * (w + quarter * dice.range(0.8, 1.1));
    const stub =
      asTracks && width <= w ? track(at(x, 0), at(x, end), width) : block(x - width / 2, 0, x + width / 2, end);
    return isShorted ? [stub, short(x, end - side * Math.min(0.6, width / 2), width)] : [stub];
  });
  return { ...filter, isShorted };
}

function radial(dice: Dice, sizes: LineSizes): DrawnFilter {
  const [radius, half] = [sizes.w + sizes.quarter * dice.range(0.45, 0.7), dice.pick([30, 35, 45])];
  return stubbed(dice, sizes, 1.7 * radius, (x, side) => [
    {
      regions: [{ points: [at(x, 0), ...arc(at(x, 0), radius, side * 90 - half, side * 90 + half, 5)], net: "filter" }],
      probes: [at(x, 0.5 * side * radius), at(x, 0.85 * side * radius)],
    },
  ]);
}

const gapOf = (dice: Dice, h: number): number => Math.max(0.12, h * dice.range(0.2, 1.1));

function edgeCoupled(dice: Dice, { h, w, quarter }: LineSizes): DrawnFilter {
  const [order, width] = [dice.pick([2, 3, 3, 4, 5]), w * dice.range(0.6, 1)];
  // The open end of a resonator stops short of the feed beside it.
  const setBack = 0.2 + (w - width) / 2;
  const pieces = [line(quarter, width)];
  let y = 0;
  for (let i = 0; i <= order; i++) {
    y += width + gapOf(dice, h);
    const end = (i + (i < order ? 2 : 1)) * quarter;
    pieces.push(block(i * quarter + setBack, y - width / 2, end - (i < order ? setBack : 0), y + width / 2));
  }
  return filterOf(pieces, at(0, 0), at((order + 1) * quarter, y));
}

function hairpin(dice: Dice, { h, w, quarter }: LineSizes): DrawnFilter {
  const [order, width] = [dice.pick([2, 3, 3, 4, 5]), w * dice.range(0.5, 1)];
  const [span, height] = [width * dice.range(3, 4.5), Math.max(0.9 * quarter, 4 * w)];
  const pieces: Piece[] = [];
  let x = 0;
  for (let i = 0; i < order; i++) {
    if (i > 0) x += gapOf(dice, h);
    const base = i % 2 === 0 ? 0 : height - width;
    pieces.push(block(x, 0, x + width, height), block(x + span - width, 0, x + span, height));
    pieces.push(block(x, base, x + span, base + width));
    x += span;
  }
  const tap = w / 2 + height * dice.range(0.1, 0.3);
  return filterOf(pieces, at(0, tap), at(x, order % 2 === 1 ? tap : height - tap));
}

function interdigital(dice: Dice, { h, w, quarter }: LineSizes): DrawnFilter {
  const [order, width] = [dice.pick([3, 3, 4, 5]), Math.max(0.7, w * dice.range(0.7, 1.2))];
  const height = Math.max(quarter, 4 * w);
  const pieces: Piece[] = [];
  let x = 0;
  for (let i = 0; i < order; i++) {
    if (i > 0) x += h * dice.range(0.7, 2);
    pieces.push(block(x, 0, x + width, height), short(x + width / 2, i % 2 === 0 ? 0.5 : height - 0.5, width));
    x += width;
  }
  const tap = 0.8 + w / 2 + height * dice.range(0.05, 0.2);
  return { ...filterOf(pieces, at(0, tap), at(x, order % 2 === 1 ? tap : height - tap)), isShorted: true };
}

function ring(dice: Dice, { h, w, quarter }: LineSizes): DrawnFilter {
  const radius = Math.max((2 * quarter) / Math.PI, 3 * w);
  const tap = radius + w / 2 + Math.max(0.12, h * dice.range(0.15, 0.5));
  const probes = arc(at(0, 0), radius, 0, 315, 45);
  return filterOf([{ rings: [{ x: 0, y: 0, radius, width: w }], probes }], at(-tap, 0), at(tap, 0));
}

export const FAMILIES: Readonly<Record<string, (dice: Dice, sizes: LineSizes) => DrawnFilter>> = {
  stepped,
  patch,
  "open-stub": (dice, sizes) => straightStubs(dice, sizes, false),
  "shorted-stub": (dice, sizes) => straightStubs(dice, sizes, true),
  radial,
  "edge-coupled": edgeCoupled,
  hairpin,
  interdigital,
  ring,
};
