import fc from "fast-check";
import { expect, test } from "vitest";
import { areaOf as areaOfIslands } from "../../src/geometry/area/boolean.js";
import { islandsOf, unite } from "../../src/geometry/union.js";
import { readDxf } from "../../src/import/index.js";
import { drawingsOf } from "../support/dxf.js";
import { refusalOf, unlessRefused } from "../support/refusal.js";

const TEE = [
  { x0: 0, y0: 0, x1: 6, y1: 2 },
  { x0: 6, y0: 0, x1: 8, y1: 8 },
  { x0: 8, y0: 0, x1: 20, y1: 2 },
];
const SLOW = { timeout: 60_000 };
const areaOf = (rects) => rects.reduce((sum, { x0, y0, x1, y1 }) => sum + (x1 - x0) * (y1 - y0), 0);

const drawing = drawingsOf(new URL("drawings.py", import.meta.url));

test.for(["polyline", "r12", "inches", "lines", "exploded", "hatched", "blocks", "mirrored"])(
  "reads the tee of ezdxf's %s",
  SLOW,
  (name, context) => {
    expect(readDxf(drawing(context, name)).rects).toEqual(TEE);
  },
);

test.for(["polyline", "mirrored"])("finds the via of %s", (name, context) => {
  expect(readDxf(drawing(context, name)).vias).toEqual([{ x: 7, y: 7, diameter: 0.3 }]);
});

test("says what it assumed", (context) => {
  expect(readDxf(drawing(context, "r12")).notes.join()).toMatch(/mm was assumed.*layer "0"/);
  expect(readDxf(drawing(context, "polyline")).notes.join()).toMatch(/outside the copper/);
});

test("cuts a hole, keeps the island in it, and takes a via's pad for copper", (context) => {
  expect(areaOf(readDxf(drawing(context, "holes")).rects)).toBe(areaOf(TEE) - 4 + 1);
});

test("takes the layer and the unit from options", (context) => {
  expect(readDxf(drawing(context, "layers"), { layer: "l1" }).rects).toEqual(TEE);
  expect(readDxf(drawing(context, "metres"), { units: "mm" }).rects).toEqual(TEE);
  expect(refusalOf(() => readDxf(drawing(context, "layers"), { layer: "top" })).message).toMatch(/"L1" and "L2"/);
});

// The areas are worked out by hand from the drawings.
test.for([
  ["slanted", 40 + 12 + 36],
  ["bulged", 52 + Math.PI / 2],
  ["joined_arc", 52 + Math.PI / 2],
  ["mirrored_arc", 52 + Math.PI / 2],
  ["hatched_arcs", 52 + Math.PI / 2 + Math.PI / 2],
  ["spline", 52 + Math.PI / 2],
  ["ellipse", 52 + Math.PI * 3 * 1.5],
  ["ring", Math.PI * (25 - 9)],
  ["track", 2 * (20 + 10)],
  ["scaled_disc", 52 + Math.PI * 9],
])("reads the curves and slants of %s", SLOW, ([name, area], context) => {
  expect(areaOfIslands(islandsOf(readDxf(drawing(context, name)))) / area).toBeCloseTo(1, 2.7);
});

test("closes a hairline seam and removes a sliver, and says so, but keeps a narrow gap", () => {
  const box = (x0, y0, x1, y1) => unite([{ x0, y0, x1, y1 }])[0].outline;
  const { rects, notes } = readDxf(
    write([box(0, 0, 15, 3), box(15.001, 0, 30, 3), box(5, 3, 5.002, 9), box(30.03, 0, 40, 3)]),
  );
  expect(rects).toEqual([
    { x0: 0, y0: 0, x1: 30, y1: 3 },
    { x0: 30.03, y0: 0, x1: 40, y1: 3 },
  ]);
  expect(notes.join()).toMatch(/Seams.*\(15.0005, 1.5\).*Slivers.*\(5.001, 6\)/);
});

test.for([
  ["layers", /"L1" and "L2"/],
  ["metres", /20000 mm across.*units/],
  ["unclosed", /open at \(0, 0\)/],
  ["arc", /open at \(8, 8\)/],
  ["tapered", /width that changes/],
  ["framed", /board outline/],
  ["recursive", /nested/],
  ["huge", /too large/],
])("refuses %s", SLOW, ([name, message], context) => {
  expect(refusalOf(() => readDxf(drawing(context, name))).message).toMatch(message);
});

function write(outlines) {
  const entity = (points) => `0\nLWPOLYLINE\n70\n1\n${points.map(({ x, y }) => `10\n${x}\n20\n${y}\n`).join("")}`;
  return `0\nSECTION\n2\nENTITIES\n${outlines.map(entity).join("")}0\nENDSEC\n0\nEOF\n`;
}

const boxes = fc
  .array(fc.tuple(fc.nat(20), fc.nat(20), fc.nat(8), fc.nat(8)), { minLength: 1, maxLength: 10 })
  // A feed on each side keeps the copper from being one rectangle around the rest.
  .map((all) =>
    [[-9, 0, 9, 0], [20, 5, 19, 0], ...all].map(([x, y, w, h]) => ({ x0: x, y0: y, x1: x + w + 1, y1: y + h + 1 })),
  );

const cellsOf = (rects) =>
  Array.from({ length: 50 * 30 }, (_, i) => {
    const [x, y] = [(i % 50) - 8.5, Math.floor(i / 50) + 0.5];
    return rects.some(({ x0, y0, x1, y1 }) => x0 < x && x < x1 && y0 < y && y < y1) ? "#" : ".";
  }).join("");

test("merged outlines read back as the same copper", () => {
  fc.assert(
    fc.property(boxes, (rects) => {
      const outlines = unite(rects).flatMap(({ outline, holes }) => [outline, ...holes]);
      expect(cellsOf(readDxf(write(outlines)).rects)).toBe(cellsOf(rects));
    }),
    { seed: 1, numRuns: 150 },
  );
});

test("a cut file is refused, and a damaged one never crashes", () => {
  const text = write(unite(TEE).map(({ outline }) => outline));
  expect(refusalOf(() => readDxf(text.slice(0, -30))).message).toMatch(/line \d+.*cut short/);
  const junk = fc.constantFrom(
    "",
    "0",
    "10",
    "x",
    "1e99",
    "-3",
    "INSERT",
    "POLYLINE",
    "HATCH",
    "SOLID",
    "CIRCLE",
    "ARC",
    "SPLINE",
    "ELLIPSE",
    "42",
    "43",
    "LINE",
  );
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.nat(), junk), { maxLength: 3 }), (changes) => {
      const lines = text.split("\n");
      for (const [at, value] of changes) lines[at % lines.length] = value;
      expect(JSON.stringify(unlessRefused(() => readDxf(lines.join("\n"))) ?? {})).not.toMatch(/null/);
    }),
    { seed: 1, numRuns: 1000 },
  );
});
