// Layouts of any number of corners or shapes, as the files that users have, for timing how they are prepared.

import type { Point, Via } from "../../src/geometry/layout.js";

/** Each has a line 1.8 mm wide along y = 0, for a laminate 0.8 mm high. */
export interface IntricateLayout {
  readonly polygons: readonly (readonly Point[])[];
  /** Tracks of one width with round ends, through some points. */
  readonly tracks?: readonly { readonly points: readonly Point[]; readonly width: number }[];
  /** Discs that are taken out of the last polygon. Each has a pad of half its diameter. */
  readonly clearances?: readonly Via[];
  readonly pads?: readonly Via[];
  readonly vias?: readonly Via[];
}

const times = <T>(count: number, make: (index: number) => T): T[] => Array.from({ length: count }, (_, i) => make(i));

const rectangle = (x0: number, y0: number, x1: number, y1: number): Point[] =>
  [x0, x1, x1, x0].map((x, i) => ({ x, y: i < 2 ? y0 : y1 }));

const line = (from: number, to: number): Point[] => rectangle(from, -0.9, to, 0.9);

/** Evenly spread from 0 to 1. Shapes are moved by it, as few share a coordinate on a real board. */
const scatter = (index: number): number => (index * index * Math.SQRT2) % 1;

/** Places on a square grid above `y`, each up to `jitter` off it, and the grid's side. */
function grid(count: number, pitch: number, y: number, jitter: number): { places: Point[]; side: number } {
  const across = Math.ceil(Math.sqrt(count));
  const places = times(count, (i) => ({
    x: (i % across) * pitch + jitter * scatter(2 * i),
    y: y + Math.floor(i / across) * pitch + jitter * scatter(2 * i + 1),
  }));
  return { places, side: across * pitch };
}

/** A line with a wavy edge. */
function curve(count: number): IntricateLayout {
  const wave = times(count, (i) => ({ x: 25 - (20 * i) / count, y: 0.9 + 0.3 * Math.sin((10 * Math.PI * i) / count) }));
  return { polygons: [[...line(0, 30).slice(0, 3), ...wave, { x: 5, y: 0.9 }, { x: 0, y: 0.9 }]] };
}

/** A track that winds up and down between two feeds, and steps aside and back all the way, at 45 degrees as a router does. */
function meander(count: number): IntricateLayout {
  const steps = 8 * Math.round(Math.sqrt(count) / 8);
  const columns = Math.ceil(count / steps / 2) * 2;
  const points = times(columns, (column) => {
    const up = times(steps, (row) => ({
      x: column + (row % 4 < 2 ? 0 : 0.3),
      y:
        0.8 * Math.floor(row / 2) +
        0.5 * (row % 2) +
        0.1 * scatter(column * steps + Math.ceil(row / 2)) * Number(row > 0 && row < steps - 1),
    }));
    return column % 2 === 0 ? up : up.reverse();
  }).flat();
  const track = [{ x: -2, y: 0 }, ...points, { x: columns + 1, y: 0 }];
  return { polygons: [line(-12, -2), line(columns + 1, columns + 11)], tracks: [{ points: track, width: 0.2 }] };
}

/** The same with each corner moved, so that no two tracks have one angle. */
function zigzag(count: number): IntricateLayout {
  const { polygons, tracks = [] } = meander(count);
  const moved = (point: Point, i: number): Point => (point.y > 0 ? { ...point, x: point.x + 0.3 * scatter(i) } : point);
  return { polygons, tracks: tracks.map(({ points, width }) => ({ points: points.map(moved), width })) };
}

/** Squares of side `size` at a pitch of 1 mm, from `y` up. */
const squares =
  (y: number, size: number) =>
  (count: number): IntricateLayout => {
    const { places, side } = grid(count, 1, y, 0.3);
    return { polygons: [line(-10, side + 10), ...places.map(({ x, y }) => rectangle(x, y, x + size, y + size))] };
  };

/** Round pads 0.4 mm across, beside the line. */
function pads(count: number): IntricateLayout {
  const { places, side } = grid(count, 1, 1.5, 0.3);
  return { polygons: [line(-10, side + 10)], pads: places.map((place) => ({ ...place, diameter: 0.4 })) };
}

/** A pour beside the line, in which every other hole of a grid is a via, and the rest have a pad and a clearance. */
function pour(count: number): IntricateLayout {
  const { places, side } = grid(count, 2, 2.5, 0.4);
  return {
    polygons: [line(-10, side + 10), rectangle(-1, 1.4, side + 1, side + 3)],
    clearances: places.filter((_, i) => i % 2 === 1).map((place) => ({ ...place, diameter: 1.2 })),
    vias: places.map((place) => ({ ...place, diameter: 0.3 })),
  };
}

/** A pour of crossed diagonal tracks with `count` openings, and a row of vias beside the line. */
function hatch(count: number): IntricateLayout {
  const side = Math.round(Math.sqrt(count / 2));
  const diagonals = times(2 * side - 1, (i) => [Math.max(0, i + 1 - side), Math.min(side, i + 1)]).flatMap(
    ([low, high]) => [
      [
        { x: low, y: 2 + high },
        { x: high, y: 2 + low },
      ],
      [
        { x: side - low, y: 2 + high },
        { x: side - high, y: 2 + low },
      ],
    ],
  );
  const frame = rectangle(0, 2, side, side + 2);
  return {
    polygons: [line(-10, side + 10)],
    tracks: [[...frame, frame[0]], ...diagonals].map((points) => ({ points, width: 0.25 })),
    vias: times(side, (x) => [2, 5].map((y) => ({ x, y, diameter: 0.2 }))).flat(),
  };
}

/** Each kind of layout, with what its size counts and its full size. */
export const INTRICATE_LAYOUTS: Readonly<
  Record<string, readonly [(count: number) => IntricateLayout, string, number]>
> = {
  curve: [curve, "vertices", 100_000],
  meander: [meander, "tracks", 30_000],
  zigzag: [zigzag, "tracks", 30_000],
  near: [squares(1.5, 0.4), "squares", 30_000],
  far: [squares(30, 0.4), "squares", 30_000],
  overlapping: [squares(1.5, 0.95), "squares", 30_000],
  pads: [pads, "round pads", 30_000],
  pour: [pour, "holes", 5000],
  hatch: [hatch, "openings", 30_000],
};

const mm = (value: number): string => value.toFixed(6);

function asGerber(layout: IntricateLayout): Record<string, string> {
  const { polygons, tracks = [], clearances = [], pads = [], vias = [] } = layout;
  const at = ({ x, y }: Point): string => `X${Math.round(x * 1e6)}Y${Math.round(y * 1e6)}`;
  const path = (points: readonly Point[]): string => points.map((point, i) => `${at(point)}D0${i ? 1 : 2}*`).join("\n");
  const size = (clearances[0] ?? pads[0])?.diameter ?? 1;
  const copper = [
    `%FSLAX46Y46*%\n%MOMM*%\n%ADD10C,${tracks[0]?.width ?? 1}*%\n%ADD11C,${size}*%\n%ADD12C,${size / 2}*%\nG01*\nD10*`,
    ...polygons.map((points) => `G36*\n${path([...points, points[0]])}\nG37*`),
    ...tracks.map(({ points }) => path(points)),
    ...clearances.map((place) => `%LPC*%\nD11*\n${at(place)}D03*\n%LPD*%\nD12*\n${at(place)}D03*`),
    "D11*",
    ...pads.map((place) => `${at(place)}D03*`),
    "M02*\n",
  ].join("\n");
  const holes = vias.map(({ x, y }) => `X${mm(x)}Y${mm(y)}\n`).join("");
  return {
    "board.gtl": copper,
    ...(holes && { "board.drl": `M48\nMETRIC\nT1C${vias[0].diameter}\n%\nT1\n${holes}M30\n` }),
  };
}

function asDxf(layout: IntricateLayout): Record<string, string> {
  const { polygons, tracks = [], clearances = [], pads = [], vias = [] } = layout;
  const polyline = (points: readonly Point[], width?: number): string =>
    `0 LWPOLYLINE 8 TOP_COPPER 90 ${points.length} 70 ${width ? `0 43 ${width}` : 1} ${points.map(({ x, y }) => `10 ${mm(x)} 20 ${mm(y)}`).join(" ")}`;
  const circle = (layer: string, { x, y, diameter }: Via, share: number): string =>
    `0 CIRCLE 8 ${layer} 10 ${mm(x)} 20 ${mm(y)} 40 ${(share * diameter) / 2}`;
  const groups = [
    "0 SECTION 2 HEADER 9 $INSUNITS 70 4 0 ENDSEC 0 SECTION 2 ENTITIES",
    ...polygons.map((points) => polyline(points)),
    ...tracks.map(({ points, width }) => polyline(points, width)),
    ...clearances.flatMap((place) => [1, 0.5].map((share) => circle("TOP_COPPER", place, share))),
    ...pads.map((place) => circle("TOP_COPPER", place, 1)),
    ...vias.map((via) => circle("VIAS", via, 1)),
    "0 ENDSEC 0 EOF ",
  ];
  return { "board.dxf": groups.join(" ").replaceAll(" ", "\n") };
}

function asKicad(layout: IntricateLayout): Record<string, string> {
  const { polygons, tracks = [], clearances = [], pads = [], vias = [] } = layout;
  const at = ({ x, y }: Point): string => `${mm(x)} ${mm(-y)}`;
  const corners = (points: readonly Point[]): string => `(pts ${points.map((point) => `(xy ${at(point)})`).join(" ")})`;
  // A filled zone is one outline, which reaches each of its holes along a slit. Here each slit starts at the hole before.
  const slit = (points: readonly Point[]): Point[] => {
    const rims = clearances.map(({ x, y, diameter }) =>
      times(33, (i) => ({
        x: x + (diameter / 2) * Math.cos((i * Math.PI) / 16),
        y: y - (diameter / 2) * Math.sin((i * Math.PI) / 16),
      })),
    );
    return [...points, points[0], ...rims.flat(), ...rims.map(([first]) => first).reverse()];
  };
  const items = [
    ...polygons.map((points, i) =>
      clearances.length > 0 && i === polygons.length - 1
        ? `(zone (net 0) (layer "F.Cu") (filled_areas_thickness no) (polygon ${corners(points)}) (filled_polygon (layer "F.Cu") ${corners(slit(points))}))`
        : `(gr_poly ${corners(points)} (layer "F.Cu") (width 0) (fill solid))`,
    ),
    ...pads.map(
      (pad) =>
        `(gr_circle (center ${at(pad)}) (end ${at({ ...pad, x: pad.x + pad.diameter / 2 })}) (layer "F.Cu") (width 0) (fill solid))`,
    ),
    ...tracks.flatMap(({ points, width }) =>
      points
        .slice(1)
        .map((end, i) => `(segment (start ${at(points[i])}) (end ${at(end)}) (width ${width}) (layer "F.Cu"))`),
    ),
    ...vias.map(
      (via) => `(via (at ${at(via)}) (size ${2 * via.diameter}) (drill ${via.diameter}) (layers "F.Cu" "B.Cu"))`,
    ),
  ];
  const head = `(kicad_pcb (version 20211014) (generator pcbnew) (layers (0 "F.Cu" signal) (31 "B.Cu" signal))`;
  return { "board.kicad_pcb": `${head}\n${items.join("\n")}\n)\n` };
}

/** The files of a layout by their names, in each format. */
export const LAYOUT_WRITERS: Readonly<Record<string, (layout: IntricateLayout) => Record<string, string>>> = {
  gerber: asGerber,
  dxf: asDxf,
  kicad: asKicad,
};
