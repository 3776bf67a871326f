import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { areaOf, boxOf } from "../../src/geometry/area/boolean.js";
import { covers } from "../../src/geometry/union.js";
import { readLayout } from "../../src/import/index.js";
import { render } from "../../src/import/pcb/render.js";
import { footprint, kicadBoard, readBoard } from "../support/kicad-boards.js";
import { areaBetween, flipped, layoutFixture, survivesDamage } from "../support/layouts.js";
import { refusalOf } from "../support/refusal.js";

const LAYERS = ["F.Cu", "In1.Cu", "In2.Cu", "B.Cu"];

const copperOf = (items, layer?) => render(readBoard(items, layer).layers[0]);
const areas = (items) => readBoard(items).layers.map((layer) => Number(areaOf(render(layer)).toFixed(1)));
const isAt = (islands, x, y) => islands.some((island) => covers(island, { x, y }));
const remarks = (items) => [readBoard(items).warnings.join(), readBoard(items).notes.join()];

const square = (fill, side = 10, more = '(layer "F.Cu")', kind = "gr") =>
  `(${kind}_rect (start 0 0) (end ${side} ${side}) (stroke (width 0.2) (type solid)) (fill ${fill}) ${more})`;
const line = (y, layer = "F.Cu") => `(segment (start 0 ${y}) (end 10 ${y}) (width 0.2) (layer "${layer}") (net "RF"))`;
const via = (more, layers = '"F.Cu" "B.Cu"') => `(via (at 5 5) (size 2) (drill 0.4) (layers ${layers}) ${more})`;
const text = (kind, at, more = "", effects = "") =>
  `(${kind} "ABC" (at ${at}) (layer "F.Cu") ${more} (effects (font (size 1 1) (thickness 0.15)) ${effects}))`;

test("only a board later than KiCad 10 is too new", () => {
  expect(readBoard(line(0))).toMatchObject({ warnings: [], notes: [] });
  expect(readBoard(line(0), "top", 20260616).warnings.join()).toMatch(/later than 10/);
  const placed = '(footprint "a" (transform (translate 1 2) (rotate 0) (scale 1 1)))';
  expect(refusalOf(() => readBoard(placed, "top", 20260616)).message).toMatch(/later than 10. Plot Gerbers/);
});

// KiCad lays lines y = ±x + k pitch from the page's origin, and the pitch is ten pens: here 2 mm.
describe("a hatched shape", () => {
  test.for([
    ["hatch", [true, false, false]],
    ["reverse_hatch", [false, true, false]],
    ["no", [false, false, false]],
  ])("filled with %s has its lines", ([fill, expected]) => {
    const copper = copperOf(square(fill));
    expect([isAt(copper, 3.5, 2.5), isAt(copper, 4.5, 2.5), isAt(copper, 4, 3)]).toEqual(expected);
  });

  test("has lines as wide as its pen, or a grid of square holes of nine pens", () => {
    const copper = copperOf(square("hatch"));
    expect([0.09, 0.11].map((off) => isAt(copper, 3 + off / Math.SQRT2, 3 + off / Math.SQRT2))).toEqual([true, false]);
    const [grid] = copperOf(square("cross_hatch"));
    expect(Math.max(...grid.holes.map((outline) => -areaOf([{ outline, holes: [] }])))).toBeCloseTo(1.8 ** 2, 3);
    expect([3.75, 3.85, 3.95, 4.05].map((v) => isAt([grid], (v + 1) / Math.SQRT2, (v - 1) / Math.SQRT2))).toEqual([
      false,
      true,
      true,
      false,
    ]);
  });

  test("that is large has a hundred pitches to its side", () => {
    expect(copperOf(square("hatch", 400))[0].holes).toHaveLength(200);
  });

  test("keeps the page's lines in a footprint that is moved and turned", () => {
    const turned = footprint("G1", square("hatch", 10, '(layer "F.Cu")', "fp"), "lib:a", "0 10 90");
    expect(areaBetween(copperOf(turned), copperOf(square("hatch")))).toBeLessThan(1e-3);
  });

  test("stops five pens short of another shape, but not of a track", () => {
    const reaches = (other) => [3.85, 3.95].map((y) => isAt(copperOf([square("hatch"), other]), 8 - y, y));
    expect(reaches(line(5).replace("segment", "gr_line"))).toEqual([true, false]);
    expect(reaches(line(5))).toEqual([true, true]);
  });

  test("that is left bare opens the mask over all of it", () => {
    const { maskOpenings } = readBoard(square("hatch", 10, '(layers "F.Cu" "F.Mask")'));
    expect(areaOf(render(maskOpenings))).toBeCloseTo(10.2 ** 2, 1);
  });
});

// rings-plotted is KiCad 6's own plot of the board, which has a hatched zone and pads and vias without unused rings.
test.for(LAYERS)("keeps on %s the rings that KiCad plots", (layer) => {
  const plotted = readLayout(layoutFixture(`rings-plotted/rings-${layer.replace(".", "_")}.gbr`));
  const ours = render(readLayout(layoutFixture("rings.kicad_pcb"), { layer }).layers[0]);
  expect(areaOf(ours)).toBeGreaterThan(5);
  expect(areaBetween(ours, flipped(render(plotted.layers[0])))).toBeLessThan(0.01);
});

test.for([
  ['(padstack (mode front_inner_back) (layer "Inner" (size 1)) (layer "B.Cu" (size 3)))', [3.1, 0.8, 0.8, 7.1]],
  ['(padstack (mode custom) (layer "In1.Cu" (size 1)) (layer "In2.Cu" (size 3)))', [3.1, 0.8, 7.1, 3.1]],
  ["(remove_unused_layers no)", [3.1, 3.1, 3.1, 3.1]],
  ['(remove_unused_layers yes) (keep_end_layers no) (zone_layer_connections "In2.Cu")', [0, 0, 3.1, 0]],
  ["(remove_unused_layers yes) (keep_end_layers yes) (zone_layer_connections)", [3.1, 0, 0, 3.1]],
  ["(start_end_only yes)", [3.1, 0, 0, 3.1]],
])("a via with %s has its own copper on each layer", ([more, expected]) => {
  expect(areas(via(more))).toEqual(expected);
});

test("a pad has the shape and the offset of each layer, and so has its mask", () => {
  const pad = footprint(
    "J1",
    `(pad "1" thru_hole rect (at 0 0) (size 2 2) (drill 0.5 (offset 0.5 0)) (layers "*.Cu" "*.Mask")
      (padstack (mode front_inner_back) (layer "Inner" (shape circle) (size 1 1))
        (layer "B.Cu" (shape rect) (size 3 1) (offset 0 0.25))))`,
  );
  expect(areas(pad)).toEqual([4, 0.8, 0.8, 3]);
  expect(boxOf(copperOf(pad, "In1.Cu"))).toEqual({ x0: 9.5, y0: 19.5, x1: 10.5, y1: 20.5 });
  expect(boxOf(render(readBoard(pad, "bottom").maskOpenings))).toEqual({ x0: 8.5, y0: 19.75, x1: 11.5, y1: 20.75 });
});

test("a backdrill shortens a hole's plating, or leaves it bare", () => {
  const drilled = via('(backdrill (size 0.7) (layers "B.Cu" "In2.Cu"))');
  expect(readBoard(drilled)).toMatchObject({ holes: [{ diameter: 0.4, depth: 1 }], bareHoles: [] });
  expect(readBoard(drilled, "bottom")).toMatchObject({ holes: [], bareHoles: [{ x: 5, y: 5, diameter: 0.7 }] });
  expect(remarks(drilled)).toEqual(["", expect.stringMatching(/Backdrilled.*\(5, 5\)/)]);
  expect(readBoard(via("(front_post_machining counterbore (size 1.2))")).bareHoles).toMatchObject([{ diameter: 1.2 }]);
  expect(readBoard(via("", '"In1.Cu" "In2.Cu"').replace("(via", "(via buried")).holes).toEqual([]);
});

test("the mask stands back by the margin of a track, a pad or its footprint", () => {
  const opening = (items) => boxOf(render(readBoard(items).maskOpenings));
  const pad = (more) => `(pad "1" smd rect (at 0 0) (size 2 2) (layers "F.Cu" "F.Mask") ${more})`;
  expect(opening(line(0).replace('(layer "F.Cu")', '(layers "F.Cu" "F.Mask") (solder_mask_margin 1)')).y1).toBeCloseTo(
    1.1,
  );
  expect(opening(footprint("R1", ["(solder_mask_margin 3)", pad("")])).x1).toBe(14);
  expect(opening(footprint("R1", ["(solder_mask_margin 3)", pad("(solder_mask_margin -0.5)")])).x1).toBe(10.5);
});

test("a zone that filled to nothing gets a note, and no warning", () => {
  const { warnings, notes } = readLayout(layoutFixture("rings.kicad_pcb"));
  expect([warnings, notes.join()]).toEqual([[], expect.stringMatching(/zone on B.Cu .* filled to nothing/)]);
  expect(remarks('(zone (layer "F.Cu") (fill (thermal_gap 0.5)))')).toEqual([expect.stringMatching(/not filled/), ""]);
});

describe("text on copper", () => {
  test("in a property is warned of, at its place on the board", () => {
    const [warning] = remarks([line(20), footprint("U1", text('property "Value"', "1 2"))]);
    expect(warning).toMatch(/Text on F.Cu is left out.*\(11, 22\)/);
  });

  test.for([
    text('property "Value"', "0 0", "(hide yes)"),
    text('property "Value"', "0 0", "", "(hide yes)"),
    text("fp_text value", "0 0", "hide"),
    text("fp_text user", "0 0", "", "hide"),
    text('property "Datasheet"', "0 0").replace("ABC", ""),
  ])("is none if it is %s", (item) => {
    expect(remarks([line(20), footprint("U1", item)])).toEqual(["", ""]);
  });

  test("gets only a note if it is far from other copper, or on another layer", () => {
    const note = ["", expect.stringMatching(/Text on .* is left out/)];
    expect(remarks([line(0), text("gr_text", "5 12")])).toEqual(note);
    expect(remarks([line(0), text("gr_text", "5 0").replace("F.Cu", "B.Cu")])).toEqual(note);
    for (const reaching of ["A".repeat(20), "${".concat("TITLE}")])
      expect(remarks([line(0), text("gr_text", "5 12 90").replace("ABC", reaching)])[0]).toMatch(/Text on F.Cu/);
  });

  test("is drawn where the file holds its outline", () => {
    const cache = `(render_cache "O" 0 (polygon (pts (xy 1 1) (xy 4 1) (xy 4 4) (xy 1 4)) (pts (xy 2 2) (xy 3 2) (xy 3 3) (xy 2 3))))`;
    const item = footprint("U1", text("fp_text user", "0 0", cache));
    expect([areas(item)[0], boxOf(copperOf(item)), remarks(item)]).toEqual([
      8,
      { x0: 1, y0: 1, x1: 4, y1: 4 },
      ["", ""],
    ]);
    expect(remarks([line(20), item.replace(/"F.Cu"\) \(render/, '"F.Cu" knockout) (render')])[0]).toMatch(/Text on/);
  });
});

const STRANGERS = [
  ['(barcode (at 3 4 0) (layer "F.Cu") (size 5 5) (text "a"))', /A barcode on F.Cu .*\(3, 4\)/],
  ['(table (layer "F.Cu") (cells (table_cell "a" (start 3 4) (end 5 6))))', /A table on F.Cu .*\(3, 4\)/],
  ['(dimension (type aligned) (layer "F.Cu") (pts (xy 3 4) (xy 5 6)))', /A dimension on F.Cu .*\(3, 4\)/],
  ['(gr_text_box "" (start 3 4) (end 5 6) (layer "F.Cu") (border yes))', /Text on F.Cu .*\(3, 4\)/],
  ['(gr_ellipse (center 3 4) (layer "In2.Cu")) (blob (layers "*.Cu"))', /"gr_ellipse" on In2.Cu at line 3 and "blob"/],
  [footprint("U1", '(fp_ellipse (layer "F.Cu"))'), /"fp_ellipse" on F.Cu/],
  [footprint("U1", '(pad "" smd custom (at 0 0) (size 1) (layers "F.Cu") (primitives (gr_ellipse)))'), /"gr_ellipse"/],
  [square("no").replace("solid", "dash"), /dashed .* solid line/],
];

test.for(STRANGERS)("names %s in a warning", ([item, warning]) => {
  expect(remarks(item)[0]).toMatch(warning);
});

test("says nothing of what puts no copper on a layer", () => {
  const items = [
    '(generated (type tuning_pattern) (layer "F.Cu") (base_line (pts (xy 0 0) (xy 1 1))) (members "a"))',
    '(point (at 1 1) (size 1) (layer "F.Cu")) (image (at 1 1) (layer "F.Cu") (data "AAAA"))',
    '(gr_ellipse (layer "F.SilkS")) (property "a" "b") (variants (variant (name "a")))',
    footprint("U1", '(stackup (layer "F.Cu") (layer "B.Cu")) (variant (name "a") (dnp yes))'),
  ];
  expect([remarks(items), areas(items)]).toEqual([
    ["", ""],
    [0, 0, 0, 0],
  ]);
});

test("an inner layer is marked as one, without a warning", () => {
  const board = readFileSync(new URL("../fixtures/misread/inner-layer.kicad_pcb", import.meta.url));
  expect(readLayout(board, { layer: "In1.Cu" })).toMatchObject({ isInner: true, warnings: [] });
  expect(readLayout(board).isInner).toBeUndefined();
});

test("refuses several layers", () => {
  const { field, message } = refusalOf(() => readBoard(line(0), ["F.Cu", "In1.Cu"]));
  expect([field, message]).toEqual(["layer", expect.stringMatching(/"F.Cu" and "In1.Cu", but .* one layer/)]);
  expect(readBoard(line(0), ["B.Cu"]).layers[0].name).toBe("B.Cu");
});

test("a damaged board of version 10 never crashes", () => {
  const board = kicadBoard([
    square("cross_hatch", 5, '(layers "F.Cu" "F.Mask") (solder_mask_margin 0.1)'),
    via('(remove_unused_layers yes) (backdrill (size 1) (layers "B.Cu" "In2.Cu")) (padstack (layer "Inner" (size 1)))'),
    line(5),
    text("gr_text", "5 12", "", "(justify left)"),
    text("gr_text", "1 1", '(render_cache "" 0 (polygon (pts (xy 1 1) (xy 4 1) (xy 4 4))))'),
    STRANGERS.map(([item]) => item),
  ]);
  const junk = ["", "(", ")", "0", "-1", "1e-9", "9999", "x", "(pts)", "gr_poly", "pts", "via", "(at)"];
  survivesDamage(board, /([^\s()]+)/, junk, (damaged) => readLayout(damaged), 300);
});
