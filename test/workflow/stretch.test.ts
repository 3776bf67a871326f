import { strFromU8, unzipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { layoutOf } from "../../src/device/device.js";
import { merge, plate } from "../../src/geometry/area/boolean.js";
import { checkFabRules } from "../../src/geometry/fab-check.js";
import { islandsOf } from "../../src/geometry/union.js";
import { readKicadProjectRules } from "../../src/import/pcb/rules.js";
import {
  analyzeDevice,
  exportFiles,
  parseDevice,
  readDevice,
  readLayout,
  stretchLayout,
  surveyLayout,
  withSpec,
  withVariables,
} from "../../src/index.js";
import { describeDeviceVerdict } from "../../src/result/device-sections.js";
import { taskOfDevice } from "../../src/workflow/devices/design.js";
import { unsolvedDevice } from "../../src/workflow/devices/unsolved.js";
import { areaBetween, box, drill, folder, gerber, pads, points, region } from "../support/layouts.js";
import { refusalOf } from "../support/refusal.js";
import { STUB_DXF, STUB_PORTS, stubGerber, stubKicad } from "../support/stretch-boards.js";

const FR4 = { er: 4.4, h: 1.6, tand: 0.02 };

const stretched = (files, stretch, options = {}) =>
  stretchLayout(readLayout(files, { fileName: "board" }), {
    stretch,
    board: FR4,
    ports: STUB_PORTS,
    to: 4,
    ...options,
  });

const drilled = (top, diameter, ...places) => folder({ "a.gtl": top, "a.drl": drill(diameter, ...places) });

const layoutAt = (design, values = {}) => layoutOf(taskOfDevice(withVariables(design, values)).device);
const faultsAt = (design, values = {}) =>
  checkFabRules(layoutAt(design, values), design.spec).faults.map(({ rule }) => rule);
const freedomsOf = (design) => taskOfDevice(design).device.freedoms;
const said = ({ drawing: { source } }, kind) => source[kind].join("\n");
const rects = (...all) => merge(all.map(([x0, y0, x1, y1]) => plate({ x0, y0, x1, y1 })));
const written = (design, ...formats) => exportFiles(unsolvedDevice(design, formats), { formats });

describe("the new Gerbers", () => {
  test.each([
    ["a Gerber", stubGerber(), 1],
    ["a DXF", STUB_DXF, 1],
    // KiCad's own Gerbers negate y, and so show the board as its editor does.
    ["a KiCad board", stubKicad(), -1],
  ])("of %s hold the stretched copper, unmirrored", async (_, file, up) => {
    const design = withVariables(stretched(file, ["y=10", "x=5"]), { stretch_1: 0.83, stretch_2: -2 });
    const { "gerber.zip": zip } = await written(design, "gerber");
    const pcb = readLayout(zip);
    const wanted = rects([0, 0, 28, 3 * up], [8, 3 * up, 10, 18.83 * up]);
    expect(areaBetween(surveyLayout(pcb).islands, wanted)).toBeLessThan(1e-6);
    expect(pcb.ports).toMatchObject(points([0, 1.5 * up], [28, 1.5 * up]));
    const notes = strFromU8(unzipSync(zip)["fab-notes.txt"]).replace(/\s+/g, " ");
    expect(notes).toMatch(/insert 0.83 mm at y = 10\b.*remove 2 mm at x = 5\b/);
    expect(notes).toMatch(/not the whole board.*any other layer/);
  });

  test("say what copper was left out, and end at the ports", () => {
    const top = stubGerber(box(-6, 0, 0, 3), box(-6, -9, 8, -4), box(60, 60, 62, 62));
    const design = stretched(drilled(top, 0.4, [-3, -8], [0.1, -8], [3, -6], [7, -6]), [], { to: 1 });
    expect(layoutAt(design).board).toMatchObject({ x0: 0, x1: 30 });
    expect(layoutAt(design).vias.map(({ x }) => x)).toEqual([3, 7]);
    expect(said(design, "changes")).toMatch(
      /18 mm2 of pad or track lies behind the ports[\s\S]*too far from the signal[\s\S]*past the new edge.*2 vias/,
    );
  });
});

describe("a line", () => {
  test("starts at 0, and by default goes a quarter of the extent either way", () => {
    const design = stretched(stubGerber(), ["y=10", "X = 20mm:-1:50mil"]);
    expect(design.variables).toEqual({ stretch_1: 0, stretch_2: 0 });
    expect(freedomsOf(design)).toEqual([
      { name: "stretch_1", min: -4.5, max: 4.5, role: "length" },
      { name: "stretch_2", min: -1, max: 1.27, role: "length" },
    ]);
    expect(stretched(stubGerber(), [{ axis: "y", at: 10, min: 1, max: 2 }]).variables).toEqual({ stretch_1: 1 });
  });

  test("stops before corners meet, also together with another, and says so of a bound that was given", () => {
    const design = stretched(stubGerber(), ["y=6:-20:1", "y=12:-20:1", "x=11"]);
    expect(freedomsOf(design).map(({ min }) => min)).toEqual([-6.75, -6.75, -1.8]);
    expect(said(design, "warnings")).toMatch(
      /y=12 moves the same copper as y=6[\s\S]*y=6 can take out no more than 6.75 mm/,
    );
  });

  test("in a gap changes only that, and stops at the fab's rule", () => {
    const design = stretched(gerber(box(0, 0, 14.5, 3), box(15.5, 0, 30, 3)), ["x=15"]);
    const [{ min, role }] = freedomsOf(design);
    expect([role, said(design, "notes")]).toEqual(["gap", expect.stringMatching(/crosses no copper/)]);
    expect(min).toBeCloseTo(0.16 - 1, 2);
    expect(faultsAt(design, { stretch_1: min })).toEqual([]);
  });

  test("takes vias along, and leaves a grounded pad its size", () => {
    const top = stubGerber(box(15, 9.5, 16, 10.7));
    const design = stretched(drilled(top, 0.4, [11, 17], [11, 9.9], [15.5, 9.95]), ["y=10"]);
    const layout = layoutAt(design, { stretch_1: 2 });
    expect(layout.vias.map(({ y }) => y).sort((a, b) => a - b)).toEqual([9.9, 11.95, 19]);
    expect(areaBetween(islandsOf(layout), rects([0, 0, 30, 3], [10, 3, 12, 20], [15, 11.5, 16, 12.7]))).toBeLessThan(
      1e-6,
    );
    expect(said(design, "notes")).toMatch(/through a via, as at \(11, 9.9\)[\s\S]*through a grounded pad/);
  });

  test("leaves what lies on it in place", () => {
    const design = stretched(stubGerber(), ["y=3", "x=0"]);
    const layout = layoutAt(design, { stretch_1: 1, stretch_2: 1 });
    expect(areaBetween(islandsOf(layout), rects([0, 0, 31, 3], [11, 3, 13, 19]))).toBeLessThan(1e-6);
    expect(said(design, "notes")).toMatch(/y=3 runs through a corner/);
  });

  test("along a port's track widens the port, with a warning", () => {
    const design = stretched(stubGerber(), ["y=1"]);
    expect(layoutAt(design, { stretch_1: -1 }).ports).toMatchObject([
      { y: 1, width: 2 },
      { y: 1, width: 2 },
    ]);
    expect(freedomsOf(design)[0].role).toBe("width");
    expect(said(design, "warnings")).toMatch(/track of ports 1 and 2, so it only changes/);
  });

  test("across a slanted edge turns it, with a warning", () => {
    const design = stretched(gerber(box(0, 0, 30, 3), region([14, 3], [16, 3], [20, 13], [10, 13])), ["y=8"]);
    const [{ points: corners }] = layoutAt(design, { stretch_1: 1 }).polygons;
    expect(corners.filter(({ y }) => y > 3)).toEqual(expect.arrayContaining(points([20, 14], [10, 14])));
    expect(said(design, "warnings")).toMatch(/slanted or curved edges, as at \(1[28], 8\)/);
  });

  test.each([
    [["y=18"], /all the copper on one side.*from y = 0 to 18/],
    [["x=30"], /all the copper on one side/],
    [["y=-10"], /Is it y=10\?/],
    [["y=10", "y=10.0005"], /given twice/],
    [["y=10:2:1"], /MIN must be below MAX/],
    [["y=10:-30:-20"], /no room to move/],
    ...["z=1", "y=", "y=1:2", "y=1,5", "y=1,x=2", "y=1GHz", "10", "y=1:a:2"].map((text) => [
      [text],
      /must be x=POSITION/,
    ]),
    [[{ axis: "y", at: "10" }], /must be such as/],
  ])("%j is refused", (lines, message) => {
    expect(refusalOf(() => stretched(stubGerber(), lines))).toMatchObject({
      field: "stretch",
      message: expect.stringMatching(message),
    });
  });
});

describe("ports", () => {
  const turned = (rise) => gerber(box(0, 0, 15, 3), region([15, 0], [30, rise], [30 - rise / 5, 3 + rise], [15, 3]));

  test("are squared if they are off by rounding", () => {
    const design = stretched(turned(0.03), [], { ports: undefined });
    expect(layoutAt(design).ports[1].angle).toBe(Math.PI);
    expect(said(design, "changes")).toMatch(/Port 2 was turned by 0.11\d degrees/);
  });

  test("stay slanted otherwise, and no line may turn them", () => {
    expect(layoutAt(stretched(turned(3), ["x=5"], { ports: undefined })).ports[1].angle).toBeCloseTo(
      Math.atan(0.2) - Math.PI,
      4,
    );
    expect(refusalOf(() => stretched(turned(3), ["y=4.5"], { ports: undefined })).message).toMatch(
      /port 2, which is slanted/,
    );
  });

  test("are as many as was asked for, or as a goal names", () => {
    const count = (options) => layoutAt(stretched(stubGerber(), [], { ports: undefined, ...options })).ports.length;
    expect([{}, { portCount: 1 }, { limits: { goals: "S31 > -4dB @ 2GHz" } }].map(count)).toEqual([2, 1, 3]);
  });
});

describe("fab rules", () => {
  // A gap of 0.1 mm at x = 15, a sound one at x = 22, and a via with too small a drill and ring.
  const top = gerber(box(0, 0, 15, 3), box(15.1, 0, 22, 3), box(22.5, 0, 30, 3), pads(0.4, [18, 5]));
  const tight = (stretch, board = {}) =>
    stretched(drilled(top, 0.2, [18, 5]), stretch, { board: { ...FR4, ...board } });

  test("that a board breaks as it is drawn are waived, until it gets worse", () => {
    const design = tight(["x=15.05", "x=22.2", "x=5"]);
    expect(faultsAt(design, { stretch_1: 0.02, stretch_3: 4 })).toEqual([]);
    expect([{ stretch_1: -0.01 }, { stretch_2: -0.38 }].map((values) => faultsAt(design, values))).toEqual([
      ["gap"],
      ["gap"],
    ]);
    expect(freedomsOf(design)[0].min).toBe(0);
    const { report } = unsolvedDevice(design, ["dxf"]);
    expect(report).toMatchObject({ buildable: true, waivedRules: ["minGap", "drill", "ring"] });
    expect(report.warnings.join("\n")).toMatch(/gaps under minGap, 0.16 mm: down to 0.1 mm at \(15.05, 1.5\)/);
    expect(describeDeviceVerdict(report)).not.toMatch(/obeys/);
  });

  test("are not waived for what is drawn into the device later", () => {
    const { drawing, spec } = tight([]);
    const shapes = [...drawing.shapes, { rect: [3, 3.05, 2, 2] }];
    expect(faultsAt(parseDevice({ ...spec, ...drawing, shapes }))).toEqual(["gap"]);
  });

  test("say where a pad that was made square has lost some of its ring", () => {
    expect(said(tight([]), "changes")).toMatch(
      /via at \(18, 5\) mm has 0.07[67]\d? mm of copper round it, where the board had 0.(1|099\d?) mm/,
    );
  });

  test("that the user tightens, or a cutter's, are not", () => {
    expect(faultsAt(tight([], { minGap: 0.2 }))).toEqual(["gap"]);
    expect(faultsAt(withSpec(tight([]), { fab: "mill", cutter: 0.15, minGap: 0.15, drill: 0.2, ring: 0.1 }))).toEqual([
      "gap",
    ]);
    expect(faultsAt(tight([], { fab: "fine" }))).toEqual([]);
  });

  test("come from a job file or a KiCad board, under the user's own", () => {
    const job = (MinLineWidth) =>
      JSON.stringify({
        Header: {},
        GeneralSpecs: {},
        DesignRules: [
          { Layers: "Outer", TrackToTrack: 0.12, RegionToRegion: 0.5, MinLineWidth },
          { Layers: "Inner", TrackToTrack: 0.09 },
        ],
      });
    const specOf = (width, board = {}) =>
      stretched(folder({ "a.gtl": stubGerber(), "a.gbrjob": job(width) }), [], { board: { ...FR4, ...board } }).spec;
    expect(specOf(0.1)).toMatchObject({ minTrack: 0.1, minGap: 0.12 });
    expect(specOf(0.8, { minGap: 0.3 })).toMatchObject({ minTrack: 0.16, minGap: 0.3 });
    expect(specOf(0.12, { fab: "fine" })).toMatchObject({ minTrack: 0.1, minGap: 0.1 });
    const old = stubKicad('(setup (trace_min 0.2) (via_min_drill 0.25)) (net_class Default "" (clearance 0.13))');
    expect(stretched(old, []).spec).toMatchObject({ minTrack: 0.2, minGap: 0.13, drill: 0.25 });
    const project = {
      board: { design_settings: { rules: { min_clearance: 0, min_track_width: 0.127, min_via_annular_width: 0.1 } } },
      net_settings: { classes: [{ clearance: 0.2 }, { clearance: 0.15 }] },
    };
    expect(readKicadProjectRules(JSON.stringify(project), "a.kicad_pro")).toEqual({
      minTrack: 0.127,
      minGap: 0.15,
      ring: 0.1,
    });
  });
});

describe("design.json", () => {
  const saved = async (design) => (await written(design, "design"))["design.json"];

  test("keeps a doubt, so that limits which are met give no verdict", async () => {
    const pcb = readLayout(gerber(box(0, 0, 30, 3)));
    const verdictWith = async (warnings) => {
      const design = stretchLayout({ ...pcb, warnings }, { board: FR4, ports: STUB_PORTS });
      return (await analyzeDevice(readDevice(await saved(design), "design.json", { pass: "3dB@1GHz" }))).report;
    };
    expect((await verdictWith([])).meetsSpec).toBe(true);
    const report = await verdictWith(["A drill file was left out."]);
    expect(report).toMatchObject({
      meetsSpec: false,
      warnings: expect.arrayContaining(["A drill file was left out."]),
    });
    expect(describeDeviceVerdict(report)).toMatch(/NO VERDICT, as the solved circuit may not be the built one/);
  });

  test.each([
    [{ doubts: "none" }, /doubts of source is "none", but must be a list/],
    [{ doubt: [] }, /has no key "doubt"/],
    [{ stretches: { other: { axis: "x", at: 1 } } }, /no variable has its name/],
  ])("with %j in its source is refused", async (change, message) => {
    const design = JSON.parse(await saved(stretched(stubGerber(), ["y=10"])));
    Object.assign(design.drawing.source, change);
    expect(refusalOf(() => readDevice(JSON.stringify(design), "design.json")).message).toMatch(message);
  });
});

test("nothing is solved for files that show no response, unless there is a limit to judge", async () => {
  const design = stretched(stubGerber(), ["y=10"]);
  const { "filter_hfss.py": script } = await written(design, "hfss");
  expect(script).toMatch(/stretch_1/);
  expect(script).not.toMatch(/NaN/);
  expect(unsolvedDevice(design, ["dxf", "touchstone"])).toBeUndefined();
  expect(unsolvedDevice(withSpec(design, { pass: "3dB@1GHz" }), ["dxf"])).toBeUndefined();
});
