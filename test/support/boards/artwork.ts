// A board as a CAD program holds it: tracks, filled shapes, footprints and vias. Lengths are in mm, and y runs up.

import { mapIsland, merge, solid } from "../../../src/geometry/area/boolean.js";
import type { Point } from "../../../src/geometry/layout.js";
import type { Island, Outline } from "../../../src/geometry/union.js";
import { along, placing, unitAt } from "../../../src/geometry/vectors.js";

/** `text` is lettering, which is on no net. */
export type Net = "in" | "out" | "filter" | "ground" | "text";

/** It has round ends. */
export interface Track {
  readonly a: Point;
  readonly b: Point;
  readonly width: number;
  readonly net: Net;
}

export interface Region {
  readonly points: Outline;
  readonly net: Net;
}

/** A circular track. */
export interface Ring extends Point {
  readonly radius: number;
  readonly width: number;
}

export interface Pad extends Point {
  readonly number: string;
  readonly shape: "rect" | "circle";
  /** Along its footprint's axis, and across it. */
  readonly length: number;
  readonly width: number;
  /** The diameter of its plated hole. */
  readonly drill?: number;
  readonly net?: Net;
}

export interface Footprint extends Point {
  readonly reference: string;
  readonly library: string;
  /** Of its axis, anticlockwise. */
  readonly degrees: number;
  /** How far the library's drawing is turned from that axis. */
  readonly drawnAt: number;
  readonly pads: readonly Pad[];
  readonly regions?: readonly Region[];
}

export interface Hole extends Point {
  readonly drill: number;
}

export interface GroundVia extends Hole {
  /** Of its pad. */
  readonly diameter: number;
}

export interface Artwork {
  readonly tracks: readonly Track[];
  readonly regions: readonly Region[];
  readonly rings: readonly Ring[];
  readonly footprints: readonly Footprint[];
  readonly vias: readonly GroundVia[];
  /** Holes that are not plated. */
  readonly bareHoles: readonly Hole[];
  /** Ground on the top layer, and on the bottom. */
  readonly pour: readonly Island[];
  readonly plane: readonly Island[];
  /** Empty if the files have none. */
  readonly outline: Outline;
}

export const joined = (...parts: readonly Partial<Artwork>[]): Artwork => ({
  tracks: parts.flatMap(({ tracks }) => tracks ?? []),
  regions: parts.flatMap(({ regions }) => regions ?? []),
  rings: parts.flatMap(({ rings }) => rings ?? []),
  footprints: parts.flatMap(({ footprints }) => footprints ?? []),
  vias: parts.flatMap(({ vias }) => vias ?? []),
  bareHoles: parts.flatMap(({ bareHoles }) => bareHoles ?? []),
  pour: parts.flatMap(({ pour }) => pour ?? []),
  plane: parts.flatMap(({ plane }) => plane ?? []),
  outline: parts.flatMap(({ outline }) => outline ?? []),
});

export const at = (x: number, y: number): Point => ({ x, y });

export const radians = (degrees: number): number => (degrees * Math.PI) / 180;

/** A rigid move, of points and of directions in degrees. */
export interface Move {
  point(point: Point): Point;
  turn(degrees: number): number;
}

/** Negates y if `mirrored`, then turns about the origin, then moves the origin to `to`. */
export function moveOf(degrees: number, to: Point, mirrored: boolean = false): Move {
  const [place, sign] = [placing(degrees, to), mirrored ? -1 : 1];
  return { point: ({ x, y }) => place(at(x, sign * y)), turn: (own) => (((degrees + sign * own) % 360) + 360) % 360 };
}

export function moved(art: Artwork, { point, turn }: Move): Artwork {
  const shift = <T extends Point>(thing: T): T => ({ ...thing, ...point(thing) });
  const region = ({ points, net }: Region): Region => ({ points: points.map(point), net });
  return {
    tracks: art.tracks.map((track) => ({ ...track, a: point(track.a), b: point(track.b) })),
    regions: art.regions.map(region),
    rings: art.rings.map(shift),
    footprints: art.footprints.map((part) => ({
      ...shift(part),
      degrees: turn(part.degrees),
      pads: part.pads.map(shift),
      regions: part.regions?.map(region),
    })),
    vias: art.vias.map(shift),
    bareHoles: art.bareHoles.map(shift),
    pour: art.pour.map((island) => mapIsland(island, point)),
    plane: art.plane.map((island) => mapIsland(island, point)),
    outline: art.outline.map(point),
  };
}

export const rectangle = (x0: number, y0: number, x1: number, y1: number): Point[] => [
  at(x0, y0),
  at(x1, y0),
  at(x1, y1),
  at(x0, y1),
];

/** Degrees of arc to a chord, as KiCad plots a circle of a few mm. */
const CHORD: number = 7.5;

/** Both ends are included. */
export function arc(centre: Point, radius: number, from: number, to: number, chord: number = CHORD): Point[] {
  const count = Math.ceil(Math.abs(to - from) / chord);
  return Array.from({ length: count + 1 }, (_, i) =>
    along(centre, unitAt(radians(from + ((to - from) * i) / count)), radius),
  );
}

export const disc = (centre: Point, diameter: number, chord?: number): Island =>
  solid(arc(centre, diameter / 2, 0, 360, chord).slice(1));

function trackShape({ a, b, width }: Track): Island {
  const left = (Math.atan2(b.y - a.y, b.x - a.x) * 180) / Math.PI + 90;
  return solid([...arc(a, width / 2, left, left + 180), ...arc(b, width / 2, left + 180, left + 360)]);
}

const padShape = ({ shape, length, width, ...centre }: Pad, degrees: number): Island =>
  shape === "circle"
    ? disc(centre, width)
    : solid(rectangle(-length / 2, -width / 2, length / 2, width / 2).map(placing(degrees, centre)));

const ringShape = (ring: Ring): Island => ({
  outline: disc(ring, 2 * ring.radius + ring.width, 2).outline,
  holes: [disc(ring, 2 * ring.radius - ring.width, 2).outline.toReversed()],
});

export const regionsOf = ({ regions, footprints }: Artwork): Region[] => [
  ...regions,
  ...footprints.flatMap((part) => part.regions ?? []),
];

/** The top copper, merged; or that of the nets which `wanted` takes. */
export function topCopper(art: Artwork, wanted: (net?: Net) => boolean = () => true): Island[] {
  const only = <T extends { readonly net?: Net }>(things: readonly T[]): T[] => things.filter(({ net }) => wanted(net));
  return merge([
    ...only(art.tracks).map(trackShape),
    ...only(regionsOf(art)).map(({ points }) => solid(points)),
    ...art.footprints.flatMap(({ pads, degrees }) => only(pads).map((pad) => padShape(pad, degrees))),
    ...(wanted("filter") ? art.rings.map(ringShape) : []),
    ...(wanted("ground") ? [...art.pour, ...art.vias.map((via) => disc(via, via.diameter, 15))] : []),
  ]);
}

export const platedHoles = ({ vias, footprints }: Artwork): Hole[] => [
  ...vias,
  ...footprints.flatMap(({ pads }) => pads.flatMap(({ x, y, drill }) => (drill ? { x, y, drill } : []))),
];

/** An island as one loop, with a cut of no width to each hole, as KiCad stores and plots a zone. */
export function fractured({ outline, holes }: Island): Point[] {
  const fromLeft = holes.map((hole) => {
    const first = hole.indexOf(hole.reduce((a, b) => (b.x < a.x ? b : a)));
    return [...hole.slice(first), ...hole.slice(0, first + 1)];
  });
  const loop = [...outline];
  for (const hole of fromLeft.sort((a, b) => a[0].x - b[0].x)) {
    const [{ x, y }] = hole;
    const crossings = loop.flatMap((a, index) => {
      const b = loop[(index + 1) % loop.length];
      const meets = a.x + ((y - a.y) * (b.x - a.x)) / (b.y - a.y);
      return a.y > y && b.y <= y && meets <= x ? { index, meets } : [];
    });
    const { index, meets } = crossings.reduce((a, b) => (b.meets > a.meets ? b : a));
    loop.splice(index + 1, 0, at(meets, y), ...hole, at(meets, y));
  }
  return loop;
}
