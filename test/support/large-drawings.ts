import { circle, corners, dxf, entity, hatch, lines, polyline } from "./dxf.js";

const TOP = "TOP_COPPER";

/** The corners of a grid at a pitch of 1 mm, 200 to a row. */
const places = (count) => Array.from({ length: count }, (_, i) => [1 + (i % 200), 1 + Math.floor(i / 200)]);

export const squares = (count) => places(count).map(([x, y]) => corners(x, y, x + 0.5, y + 0.5));

const plateFor = (count) => corners(0, 0, 202, count / 200 + 2);

/** A strip 200 mm long and 2 mm wide, both of whose edges wave. */
function wavy(count) {
  const edge = Array.from({ length: count / 2 }, (_, i) => [(400 * i) / count, Math.sin((800 * i) / count)]);
  return [...edge, ...edge.map(([x, y]) => [x, y + 2]).reverse()].map((point) => point.map((mm) => mm.toFixed(6)));
}

/** A bar of 1 mm with teeth of 0.02 mm, no two of one length. */
const comb = (count) => [
  [count / 100, -1],
  [0, -1],
  ...Array.from({ length: count / 4 }, (_, i) => {
    const [x0, x1, tip] = [i / 25, i / 25 + 0.02, 1 + (2 * i) / count];
    return [
      [x0, 0],
      [x0, tip],
      [x1, tip],
      [x1, 0],
    ];
  }).flat(),
  [count / 100, 0],
];

const plateArea = (count) => 202 * (count / 200 + 2);

/** For 30,000 shapes or 100,000 corners: the text of each drawing, and its copper's area in mm2, worked out by hand. */
export const LARGE_DRAWINGS = {
  squares: (n = 30_000) => [dxf(squares(n).map((loop) => polyline(TOP, loop))), n / 4],
  "squares exploded into lines": (n = 30_000) => [dxf(squares(n).map((loop) => lines(TOP, loop))), n / 4],
  "holes in a plate": (n = 30_000) => [
    dxf([plateFor(n), ...squares(n)].map((loop) => polyline(TOP, loop))),
    plateArea(n) - n / 4,
  ],
  "exploded holes in a plate": (n = 30_000) => [
    dxf([plateFor(n), ...squares(n)].map((loop) => lines(TOP, loop))),
    plateArea(n) - n / 4,
  ],
  "holes in a hatch": (n = 30_000) => [dxf(hatch(TOP, plateFor(n), ...squares(n))), plateArea(n) - n / 4],
  "hatches with their outlines": (n = 15_000) => [
    dxf(squares(n).map((loop) => [hatch(TOP, loop), polyline(TOP, loop)])),
    n / 4,
  ],
  "pads with vias": (n = 15_000) => [
    dxf(
      squares(n).map((loop) => polyline(TOP, loop)),
      places(n).map(([x, y]) => circle("VIAS", x + 0.25, y + 0.25, 0.2)),
    ),
    n / 4,
  ],
  discs: (n = 30_000) => [dxf(places(n).map(([x, y]) => circle(TOP, x, y, 0.5))), (n * Math.PI) / 16],
  tracks: (n = 30_000) => [
    dxf(
      places(n).map(([x, y]) =>
        polyline(
          TOP,
          [
            [x, y],
            [x + 0.5, y],
          ],
          { 43: 0.5, 70: 0 },
        ),
      ),
    ),
    n / 4,
  ],
  "a layer for each square": (n = 30_000) => [
    dxf(
      polyline(TOP, corners(0, -9, 30, -8)),
      squares(n).map((loop, i) => polyline(`PART_${i}`, loop)),
    ),
    30,
  ],
  "one long outline": (n = 100_000) => [dxf(polyline(TOP, wavy(n))), 400],
  "one long outline exploded into lines": (n = 100_000) => [dxf(lines(TOP, wavy(n))), 400],
  "one long outline of R12": (n = 100_000) => [
    dxf(
      entity("POLYLINE", TOP, { 70: 1 }),
      wavy(n).map(([x, y]) => entity("VERTEX", TOP, { 10: x, 20: y })),
      "0\nSEQEND\n",
    ),
    400,
  ],
  "a comb": (n = 100_000) => [dxf(polyline(TOP, comb(n))), n / 100 + (n / 4) * 0.02 * 1.25],
};
