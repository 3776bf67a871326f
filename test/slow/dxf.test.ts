import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { LIMITS } from "../../src/core/base/limits.js";
import { areaOf } from "../../src/geometry/area/boolean.js";
import { readDxfLayout } from "../../src/import/dxf/read.js";
import { LAYOUT_LIMITS } from "../../src/import/pcb/limits.js";
import { exportFiles, layoutDxf, panel, prepareLayout, readLayout, solveLayout } from "../../src/index.js";
import { drafted, draftedSamples, STUB_SPEC } from "../support/drafts.js";
import { corners, dxf, polyline } from "../support/dxf.js";
import { LARGE_DRAWINGS, squares } from "../support/large-drawings.js";
import { decibelsOf } from "../support/reading.js";
import { refusalOf } from "../support/refusal.js";

const BOARD = { er: 3.55, h: 0.508, tand: 0.003 };

test.for([
  ["two-layers", { layer: ["TOP_COPPER", "0"] }],
  ["via-on-drill-layer"],
  ["pen-width"],
  ["invisible"],
  ["via-two-arcs"],
  ["hatch-in-hatch"],
])("%s.dxf has the shorted stub's S21", async ([name, options]) => {
  const pcb = readLayout(readFileSync(new URL(`../fixtures/misread/${name}.dxf`, import.meta.url)), options);
  const { response } = await solveLayout(prepareLayout(pcb, { to: 6, board: BOARD }), {
    sweep: { from: 1, to: 6, points: 6 },
  });
  expect(decibelsOf(response.points[0].s21)).toBeCloseTo(-5.03, 1);
});

test("our own DXF files are read without a warning", async () => {
  const milled = await drafted({ ...STUB_SPEC, fab: "mill" });
  const texts = [(await panel([milled, milled])).files["panel.dxf"]];
  for (const result of [milled, ...(await draftedSamples())]) {
    for (const fab of [{}, { sma: true }]) {
      texts.push(...Object.values(await exportFiles(result, { fab, formats: ["dxf", "dxf-r12"] })));
    }
  }
  texts.push(await layoutDxf(prepareLayout(readLayout(texts[1]), { to: 3, board: { er: 10.2, h: 1.27 } })));
  expect(texts.length).toBeGreaterThan(50);
  expect(texts.flatMap((text) => readDxfLayout(text).warnings)).toEqual([]);
});

/** Seconds of processor time. Each takes under 2, and work that grew with the square of the count took minutes. */
const MOST_TIME = 8;

test.for(Object.keys(LARGE_DRAWINGS))("a large drawing of %s is read in near-linear time", (name) => {
  const [text, area] = LARGE_DRAWINGS[name]();
  const before = process.cpuUsage();
  const { layers, warnings } = readDxfLayout(text);
  expect(process.cpuUsage(before).user / 1e6).toBeLessThan(MOST_TIME);
  expect([areaOf(layers[0].marks) / area, warnings]).toEqual([expect.closeTo(1, 1.9), []]);
});

const drawingOf = (count) => dxf(squares(count).map((loop) => polyline("TOP_COPPER", loop)));

test.for([45_000, 100_000])("%i shapes are within the limit", (count) => {
  expect(readDxfLayout(drawingOf(count)).layers[0].marks).toHaveLength(count);
});

test("one shape past the limit is refused before the rest of the file is read, as the manual says", () => {
  const cutShort = `${drawingOf(LIMITS.dxfShapes + 2).slice(0, -20)}\nnot a code`;
  expect(refusalOf(() => readDxfLayout(cutShort)).message).toContain(`limit of ${LIMITS.dxfShapes} shapes`);
  const manual = readFileSync(new URL("../../docs/input-files.md", import.meta.url), "utf8");
  expect(manual).toContain(`${LIMITS.dxfShapes.toLocaleString("en")} shapes`);
});

test("an outline of more corners than can be merged is refused while it is scanned", () => {
  const text = dxf(polyline("TOP_COPPER", []), "10\n0\n".repeat(LAYOUT_LIMITS.mergedCorners + 1), "not a code\n");
  expect(refusalOf(() => readDxfLayout(text)).message).toContain(`limit of ${LAYOUT_LIMITS.mergedCorners} corners`);
});

test("a pile of outlines is refused", () => {
  const pile = Array.from({ length: 30_000 }, () => polyline("TOP_COPPER", corners(0, 0, 30, 1)));
  expect(refusalOf(() => readDxfLayout(dxf(pile))).message).toMatch(/limit of \d+ pairs/);
});
