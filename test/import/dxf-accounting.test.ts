import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { LIMITS } from "../../src/core/base/limits.js";
import { areaOf } from "../../src/geometry/area/boolean.js";
import { useOfLayer } from "../../src/import/dxf/layer-names.js";
import { readDxf, readDxfLayout } from "../../src/import/dxf/read.js";
import { render } from "../../src/import/pcb/render.js";
import { circle, corners, drawingsOf, dxf, entity, hatch, lines, polyline } from "../support/dxf.js";
import { LARGE_DRAWINGS } from "../support/large-drawings.js";
import { refusalOf } from "../support/refusal.js";

const TOP = "TOP_COPPER";
const LINE = polyline(TOP, corners(0, 0, 30, 1));
const STUB = corners(14, 1, 15, 10);

/** What is read, with the copper as its area. */
function read(content, options?) {
  const { layers, notes, warnings, ...rest } = readDxfLayout(content, options);
  return {
    ...rest,
    area: Number(areaOf(render(layers[0])).toFixed(3)),
    notes: notes.join("\n"),
    warnings: warnings.join("\n"),
  };
}

const misread = (name) => readFileSync(new URL(`../fixtures/misread/${name}.dxf`, import.meta.url));
const saying = (pattern) => expect.stringMatching(pattern);

describe("the shorted stub", () => {
  const whole = { area: 30 * 1.1 + 9.45, holes: [{ x: 25, y: 29.5, diameter: 0.4 }] };

  test.for([
    ["via-two-arcs", /^$/],
    ["hatch-in-hatch", /^$/],
    ["invisible", /^Invisible .* 1 shape on the layer "TOP_COPPER", at \(14, 20\)[^\n]*$/],
    ["pen-width", /^Outlines .* were filled.*pen[^\n]*$/],
    ["via-on-drill-layer", /^Drills were taken as plated vias: 1 hole on the layer "DRILL".*--via-layer "VIAS"\.$/],
  ])("is read from %s", ([name, warnings]) => {
    expect(read(misread(name))).toMatchObject({ ...whole, warnings: saying(warnings) });
  });

  test("on two layers gets the flags that read all of it", () => {
    expect(read(misread("two-layers")).warnings).toMatch(/1 shape on the layer "0".*--layer "TOP_COPPER" --layer "0"/);
    expect(read(misread("two-layers"), { layer: [TOP, "0"] })).toMatchObject({ ...whole, notes: "", warnings: "" });
  });
});

test("several layers make one copper, and one of them alone is warned of", () => {
  const file = misread("layer-per-shape");
  expect(read(file, { layer: ["PART_A", "part_b"] })).toMatchObject({ area: 33 + 10.9, warnings: "" });
  expect(read(file, { layer: "PART_B" }).warnings).toMatch(/--layer "PART_B" --layer "PART_A"/);
  expect(refusalOf(() => read(file)).message).toMatch(/"PART_A" and "PART_B".*--layer/);
  expect(refusalOf(() => read(file, { layer: ["PART_A", "PART_C"] })).field).toBe("layer");
});

test("readDxf's notes hold the notes and the warnings", () => {
  expect(readDxf(misread("via-on-drill-layer")).notes.join()).toMatch(/outside the copper.*"VIAS".*taken as plated/);
});

describe("a layer's name", () => {
  test.for([
    ["top", "Top Layer,TOPLAYER,TOP,F.Cu,cond,Top_Copper,copperTop"],
    [
      "other",
      "Top Overlay,TOPOVERLAY,Top Solder,TopMask,F.SilkS,TOP_ASSEMBLY,F.Fab,tStop,tPlace,Dimensions,DrillDrawing,B.Paste",
    ],
    ["topPaste", "Top Paste,F.Paste,tCream,PASTEMASK_TOP"],
    ["unknown", "bandstop,BANDSTOP,Topology,desktop,second,robot,support,whole,PCB,0"],
    ["bottom", "Bottom Layer,B.Cu,BOTTOMCOPPER"],
    ["beneath", "In1.Cu,MidLayer1,GND,cond2"],
    ["via", "VIAS,GNDVIA,ViaHoleLayer,PTH"],
    ["drill", "hole,DRILL,Drills"],
    ["unplated", "NPTH,Drill_NonPlated,unplated holes"],
  ])("is known as %s", ([use, names]) => {
    expect(names.split(",").filter((name) => useOfLayer(name) !== use)).toEqual([]);
  });

  test.for([
    ["0", "Top Overlay"],
    ["0", "Top Paste"],
    ["0", "Port1"],
    ["Top Layer", "Top Overlay"],
    ["cond", "cond2"],
    ["metal", "bandstop"],
  ])("makes %s the copper, and not %s", ([copper, other]) => {
    const drawing = dxf(polyline(other, corners(0, 20, 9, 29)), polyline(copper, corners(0, 0, 30, 1)));
    expect(read(drawing)).toMatchObject({ area: 30, warnings: "", notes: saying(`"${copper}" was taken`) });
  });

  test("of silkscreen is warned of if there is no other layer", () => {
    expect(read(dxf(polyline("Top Overlay", STUB))).warnings).toMatch(/"Top Overlay".*name says otherwise/);
  });

  test("may be a side", () => {
    const drawing = dxf(polyline("F.Cu", STUB), polyline("B.Cu", corners(0, 20, 30, 21)));
    expect(["top", "bottom"].map((layer) => read(drawing, { layer }).area)).toEqual([9, 30]);
  });
});

describe("beside a line", () => {
  test.for([
    ["a resonator that only couples to it", polyline("0", corners(5, 1.3, 25, 2)), /1 shape on the layer "0".*--layer/],
    ["an exploded stub", lines("Parts", STUB), /4 shapes on the layer "Parts"/],
    ["a track", polyline("0", STUB.slice(1, 3), { 43: 1, 70: 0 }), /"0".*--layer/],
    ["a circle on it", circle("0", 9, 0.5, 0.4), /--via-layer "0"/],
    ["a region, which may lie anywhere", entity("REGION", "0"), /1 shape on the layer "0"\./],
    ["a slot in the ground", polyline("Bottom", corners(9, -5, 10, 5)), /solid plane.*"Bottom"/],
    ["a ground pour", polyline("GND", corners(0, 1.2, 30, 9)), /"GND".*--layer/],
    ["a square via", polyline("VIAS", corners(9, 0.3, 9.4, 0.7)), /not round.*"VIAS"/],
    ["vias that all miss it", circle("VIAS", 9, 9, 0.4), /outside the copper.*1 hole on the layer "VIAS"/],
    ["a mounting hole in it", circle("Mounting holes", 9, 0.5, 0.4), /not plated.*--via-layer "Mounting holes"/],
    ["a circle on its own layer", circle(TOP, 9, 0.5, 0.4), /holes in it.*--via-layer "TOP_COPPER"/],
    ["an outline with a wide pen", polyline(TOP, STUB, { 43: 0.2 }), /rings of track.*width to 0/],
    [
      "a cut-out",
      [lines("BOARD", corners(0, -9, 30, 9)), polyline("BOARD", corners(9, -2, 10, 2))],
      /Cut-outs.*1 shape on the layer "BOARD"/,
    ],
  ])("%s is a warning", ([, more, warnings]) => {
    expect(read(dxf(LINE, more)).warnings).toMatch(warnings);
  });

  test.for([
    ["silkscreen over it", polyline("Top Overlay", STUB), /1 shape on the layer "Top Overlay".*--layer/],
    ["a far shape", polyline("0", corners(0, 9, 5, 12)), /1 shape on the layer "0".*--layer/],
    ["a far circle", circle("0", 9, 9, 3), /1 shape on the layer "0".*--via-layer/],
    ["a border that is flush with its ends", lines("0", corners(0, -9, 30, 9)), /4 shapes on the layer "0"/],
    ["a plane under it", polyline("GND", corners(0, -9, 30, 9)), /1 shape on the layer "GND"/],
    ["a drill that misses it", circle("DRILL", 9, 9, 3), /outside the copper.*1 hole on the layer "DRILL"/],
    ["a ring of track", polyline(TOP, corners(0, 2, 9, 11), { 43: 1 }), /rings of track/],
    ["an outline of no area", polyline(TOP, STUB.slice(2)), /no area.*1 shape/],
    ["a faulty shape of silkscreen", polyline("Silk", [["x", 1]]), /1 shape on the layer "Silk"/],
  ])("%s is a note", ([, more, notes]) => {
    expect(read(dxf(LINE, more))).toMatchObject({ warnings: "", notes: saying(notes) });
  });

  test("holes that are named as unplated are bare, though a layer of all drills repeats them", () => {
    const drawing = dxf(LINE, circle("NPTH", 9, 0.5, 0.6), circle("DRILL", 9, 0.5, 0.6), circle("DRILL", 20, 0.5, 0.4));
    expect(read(drawing)).toMatchObject({
      holes: [{ x: 20 }],
      bareHoles: [{ x: 9, y: 0.5, diameter: 0.6 }],
      warnings: "",
    });
    expect(read(drawing, { viaLayer: ["DRILL", "NPTH"] })).toMatchObject({
      holes: [{ x: 9 }, { x: 20 }],
      bareHoles: [],
    });
  });

  test("a circle inside the board's outline is a bare hole", () => {
    const drawing = dxf(LINE, lines("Edge.Cuts", corners(0, -9, 30, 9)), circle("Edge.Cuts", 4, 6, 3));
    expect(read(drawing)).toMatchObject({
      bareHoles: [{ x: 4, y: 6, diameter: 3 }],
      outline: { y0: -9, y1: 9 },
      profile: { length: 4 },
      warnings: "",
    });
  });

  test("a pad round a via on the copper's own layer is copper", () => {
    const { area, holes } = read(dxf(LINE, circle(TOP, 9, 5, 2), circle(TOP, 9, 5, 0.4)), { viaLayer: TOP });
    expect([area, holes]).toEqual([expect.closeTo(30 + Math.PI, 1), [{ x: 9, y: 5, diameter: 0.4 }]]);
  });

  test("paste is read as paste", () => {
    const { paste, area } = read(dxf(LINE, polyline("Top Paste", corners(9, 0, 11, 1))));
    expect([area, areaOf(render(paste))]).toEqual([30, 2]);
  });

  const [pad, middle, side] = [corners(0, 2, 6, 8), corners(2, 4, 4, 6), corners(3, 5, 5, 7)];
  test.for([
    [
      "hatches in hatches, each with its outline",
      [pad, middle].map((loop) => [hatch(TOP, loop), polyline(TOP, loop)]),
      36,
    ],
    ["a hatch's hole with both outlines", [hatch(TOP, pad, middle), polyline(TOP, pad), lines(TOP, middle)], 32],
    ["a hatch's hole under another hatch", [hatch(TOP, pad, middle), hatch(TOP, corners(1, 3, 5, 7))], 36],
    ["an island in a hatch's hole", [hatch(TOP, pad, corners(1, 3, 5, 7)), polyline(TOP, middle)], 24],
    ["a notch that a hatch's second boundary cuts", hatch(TOP, pad, corners(0, 4, 2, 6)), 32],
    ["holes that overlap", [pad, middle, side].map((loop) => polyline(TOP, loop)), 29],
    ["a track round a hatch", [hatch(TOP, pad), polyline(TOP, pad, { 43: 0.2 })], 38.44],
    ["a fine track", polyline(TOP, pad.slice(0, 2), { 43: 0.05, 70: 0 }), 0.3],
    ["an outline that crosses itself", polyline(TOP, [pad[0], pad[2], pad[1], pad[3]]), 18],
  ])("the area of %s is right", ([, more, area]) => {
    expect(read(dxf(LINE, more))).toMatchObject({ area: 30 + area, warnings: "" });
  });
});

test("a board's outline on the copper's layer is warned of, if it is not refused", () => {
  const chamfered = [
    [1, 0],
    [29, 0],
    [30, 1],
    [30, 20],
    [0, 20],
    [0, 1],
  ];
  const upright = corners(14, 0, 15, 20);
  for (const frame of [chamfered, corners(0, 0, 30, 20)]) {
    expect(read(dxf(polyline(TOP, frame), polyline(TOP, upright))).warnings).toMatch(/surrounds the rest/);
  }
});

test("a rectangle with vias, and a line in its clearance, is a ground pour", () => {
  const pour = [corners(-2, -9, 32, 9), corners(-1, -1, 31, 2)].map((loop) => polyline(TOP, loop));
  const via = circle("DRILL", 5, 5, 0.4);
  expect(read(dxf(LINE, pour, via))).toMatchObject({
    area: 34 * 18 - 32 * 3 + 30,
    warnings: "",
    notes: saying(/ground pour/),
  });
  // A mounting hole does not make a pour of the board's outline.
  expect(refusalOf(() => read(dxf(LINE, pour[0], via))).message).toMatch(/board outline/);
});

describe("of ezdxf's drawings", () => {
  const drawing = drawingsOf(new URL("odd-drawings.py", import.meta.url));

  const via = { x: expect.closeTo(14.5, 3), y: expect.closeTo(9.5, 3), diameter: expect.closeTo(0.4, 3) };
  test.for(["of_arcs", "of_ellipse", "hatched", "of_spline", "of_polygon", "of_donut", "with_centre_mark"])(
    "a via %s is read",
    (name, context) => {
      expect(read(drawing(context, `via_${name}`))).toMatchObject({ holes: [via], warnings: "" });
    },
  );

  test.for([
    ["frozen_layer", { warnings: saying(/are frozen.*1 shape on the layer "Old".*--layer "Old"/) }],
    ["layer_off", { holes: [via], warnings: saying(/are off.*"VIAS_OLD".*--via-layer "VIAS" --via-layer "VIAS_OLD"/) }],
    ["copper_off", { warnings: saying(/"TOP_COPPER" is off/) }],
    ["frozen_block", { warnings: saying(/frozen layer.*1 shape.*\(4, 1\)/) }],
    ["lettered", { warnings: saying(/Text .*1 shape.*\(3, 1.5\)/) }],
    ["paper_space", { warnings: "", notes: saying(/Paper space.*"0".*"TOP_COPPER"/) }],
    ["dimensioned", { warnings: "", notes: saying(/dimensions were left out: 1 shape/) }],
    ["hatch_odd", { area: 39 + 36 - 16 + 4, warnings: "" }],
    ["hatch_outer", { area: 39 + 36 - 16, warnings: "" }],
    ["hatch_whole", { area: 39 + 36, warnings: "" }],
  ])("%s is accounted for", ([name, expected], context) => {
    expect(read(drawing(context, name))).toMatchObject({ area: 39, ...expected });
  });

  test("a frozen layer that is named is read", (context) => {
    expect(read(drawing(context, "frozen_layer"), { layer: [TOP, "old"] })).toMatchObject({ area: 46, warnings: "" });
  });
});

test.for(Object.keys(LARGE_DRAWINGS))("a small drawing of %s has its area", (name) => {
  const [text, area] = LARGE_DRAWINGS[name](800);
  expect(areaOf(readDxfLayout(text).layers[0].marks) / area).toBeCloseTo(1, 1.9);
});

const block = `0\nSECTION\n2\nBLOCKS\n0\nBLOCK\n2\nA\n${LINE}0\nENDBLK\n0\nENDSEC\n`;

test("an invisible INSERT hides its block", () => {
  const drawing = block + dxf(LINE, entity("INSERT", "0", { 2: "A", 60: 1, 10: 4, 20: 1 }));
  expect(read(drawing)).toMatchObject({ area: 30, warnings: saying(/Invisible.*1 shape.*\(4, 1\)/) });
});

test("the limit on shapes counts blocks", () => {
  const grid = entity("INSERT", TOP, { 2: "A", 70: LIMITS.dxfShapes / 100, 71: 100 });
  expect(refusalOf(() => read(block + dxf(grid, LINE))).message).toContain(`limit of ${LIMITS.dxfShapes} shapes`);
});
