import { readFileSync, statSync } from "node:fs";
import { fileURLToPath } from "node:url";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readFolder } from "../../src/cli/files.js";
import { areaOf } from "../../src/geometry/area/boolean.js";
import { readLayout } from "../../src/import/index.js";
import { render } from "../../src/import/pcb/render.js";
import { prepareLayout } from "../../src/workflow/analyze/prepare.js";
import { box, drill, folder, gerber, pads, track } from "../support/layouts.js";
import { needShared, sharedPath } from "../support/outside.js";
import { refusalOf } from "../support/refusal.js";

function misread(name, options = {}) {
  const path = fileURLToPath(new URL(`../fixtures/misread/${name}`, import.meta.url));
  return readLayout(statSync(path).isDirectory() ? readFolder(path) : readFileSync(path), options);
}

const BOARD = { er: 3.55, h: 0.508, tand: 0.003 };
const prepared = (pcb, board = BOARD) => prepareLayout(pcb, { to: 6, board });
const read = (files, options?) => readLayout(folder(files), options);
const placesOf = ({ holes }) => holes.map(({ x, y }) => [x, y].map((mm) => Number(mm.toFixed(3)) + 0));

const STUB_VIA = [{ x: 25, y: 29.5, diameter: 0.4 }];
const LINE = gerber(track(1, [0, 0], [20, 0]));
const PLANE = gerber(box(-1, -10, 21, 10));

describe("the shorted stub", () => {
  test("has its via and no warning", () => {
    expect(prepared(misread("shorted-stub"))).toMatchObject({ copper: { vias: STUB_VIA }, warnings: [] });
  });

  test("gets no via from a mounting hole", () => {
    const pcb = misread("mounting-hole");
    expect(pcb.holes).toEqual([{ x: 15, y: 15, diameter: 2.2 }]);
    expect(pcb.notes.join()).toMatch(/b.drl touches none of the copper/);
    expect(prepared(pcb)).toMatchObject({ copper: { vias: [] }, warnings: [] });
  });

  test("has its via from a drill file without a unit", () => {
    const layout = prepared(misread("drill-no-unit"));
    expect(layout).toMatchObject({ copper: { vias: STUB_VIA }, warnings: [] });
    expect(layout.notes.join()).toMatch(/b.drl does not give its unit.*in mm/);
  });

  test("takes one of two drill files, or those that are named", () => {
    const layout = prepared(misread("old-drill.zip"));
    expect(layout.copper.vias).toEqual(STUB_VIA);
    expect(layout.warnings).toEqual([expect.stringMatching(/old\/b.drl .*left out.*--drill-file old\/b.drl/)]);
    const named = ["b.drl", "old/b.drl", ["b.drl", "old/b.drl"], "none"].map((drillFile) =>
      misread("old-drill.zip", { drillFile }),
    );
    expect(named.map(({ holes }) => holes.map(({ y }) => y))).toEqual([[29.5], [25], [29.5, 25], []]);
    expect(named.flatMap(({ warnings }) => warnings)).toEqual([]);
    expect(refusalOf(() => misread("old-drill.zip", { drillFile: "c.drl" }))).toMatchObject({
      field: "drillFile",
      message: expect.stringMatching(/b.drl and old\/b.drl/),
    });
  });
});

describe("a drill file", () => {
  const VIAS = [
    [3.137, 2.291],
    [11.713, 7.337],
    [16.459, 4.171],
  ];
  const OUTLINE = gerber(box(0, 0, 20, 10));
  const board = (files, top = pads(0.6, ...VIAS)) => read({ "a.gtl": gerber(top), "a.gko": OUTLINE, ...files });

  test("of mounting holes is never moved, wherever they and the pads lie on a grid", () => {
    const point = fc.tuple(fc.integer({ min: 0, max: 20 }), fc.integer({ min: 0, max: 10 }));
    const shifted = (places) => places.map(([x, y]) => [x + 4, y + 4]);
    fc.assert(
      fc.property(
        fc.array(point, { maxLength: 6 }),
        fc.uniqueArray(point, { minLength: 1, maxLength: 2, selector: String }),
        (own, holes) => {
          const top = gerber(box(4, 8, 24, 12), pads(3, ...shifted(own)));
          const pcb = read({
            "a.gtl": top,
            "a.gko": gerber(box(4, 4, 24, 14)),
            "a.drl": drill(2.2, ...shifted(holes)),
          });
          expect(placesOf(pcb)).toEqual(shifted(holes));
        },
      ),
      { seed: 1, numRuns: 150 },
    );
  });

  test("with one hole is not moved to the only pad", () => {
    const pcb = board({ "a.drl": drill(0.3, [70, 70]) }, pads(0.6, VIAS[0]));
    expect(placesOf(pcb)).toEqual([[70, 70]]);
    expect(pcb.warnings.join()).toMatch(/miss the copper.*Gerbers' origin/);
  });

  test("is moved onto pads that are drawn as regions, and its bare holes with it", () => {
    const squares = VIAS.map(([x, y]) => box(x - 0.3, y - 0.3, x + 0.3, y + 0.3));
    const away = VIAS.map(([x, y]) => [x + 50, y]);
    const pcb = board({ "a-PTH.drl": drill(0.3, ...away), "a-NPTH.drl": drill(2, [52, 8]) }, squares);
    expect(placesOf(pcb)).toEqual(VIAS);
    expect(placesOf({ holes: pcb.bareHoles })).toEqual([[2, 8]]);
    expect(pcb.warnings).toEqual([]);
  });

  const listed = (unit, size, head = "") =>
    `M48\n${head}T1C${size}\n%\nT1\n${VIAS.map(([x, y]) => `X${(x / unit).toFixed(6)}Y${(y / unit).toFixed(6)}\n`).join("")}M30`;

  test.for([1, 25.4])("without a unit is read in that of %s mm, with pads or without", (unit) => {
    for (const top of [pads(0.6, ...VIAS), box(0, 0, 20, 9)]) {
      const pcb = board({ "a.drl": listed(unit, 0.254 / unit) }, top);
      expect(placesOf(pcb)).toEqual(VIAS);
      expect(pcb.holes[0].diameter).toBeCloseTo(0.254, 6);
    }
  });

  test.for([
    ["in either unit on the board", "M48\nT1C0.2\n%\nT1\nX0.3Y0.3\nM30", /does not give its unit.*METRIC or INCH/],
    ["with mm as inches", listed(25.4, 0.3, "INCH\n"), /7.62 mm across, on a pad of 0.6 mm.*unit/],
    ["with inches as mm", listed(1, 0.012, "METRIC\n"), /12 um across.*unit/],
    ["with a repeated pattern", "M48\nMETRIC\nT1C0.3\n%\nT1\nM25\nX1.0Y1.0\nM01\nM02X5.0\nM30", /M25.*each hole/],
  ])("is refused %s", ([, text, message]) => {
    expect(refusalOf(() => board({ "a.drl": text })).message).toMatch(message);
  });

  test("warns where nothing shows its decimal point", () => {
    const pcb = board({ "a.drl": "M48\nMETRIC,TZ\nT1C0.3\n%\nT1\nX3000Y2000\nM30" }, box(0, 0, 20, 9));
    expect(pcb.warnings.join()).toMatch(/decimal point/);
  });

  test("loses to another version of it that meets more pads", () => {
    const pcb = board({ "a.drl": drill(0.3, VIAS[0], [5, 5]), "a-PTH.drl": drill(0.3, ...VIAS) });
    expect(placesOf(pcb)).toEqual(VIAS);
    expect(pcb.warnings).toEqual([expect.stringMatching(/a.drl was left out as another version of a-PTH.drl/)]);
  });

  test("is read with those of other holes, and a hole that is in two counts once", () => {
    const slot = "M48\nMETRIC\nT1C1.0\n%\nT1\nX1.0Y8.0G85X2.0Y8.0\nM30";
    const files = { "a.drl": drill(0.3, ...VIAS), "a_via.drl": drill(0.3, VIAS[0]), "a-SlotHoles.txt": slot };
    const pcb = board(files, [pads(0.6, ...VIAS), track(1.6, [1, 8], [2, 8])]);
    expect(placesOf(pcb)).toEqual([...VIAS, [1, 8], [2, 8]]);
    expect(pcb.notes.join()).toMatch(/slot of a-SlotHoles.txt is solved as round holes/);
    expect(pcb.warnings).toEqual([]);
  });

  test("in Gerber form gives its slots too, and is named in a warning if only its name says what it is", () => {
    const holes = gerber(pads(0.4, [3, 0]), track(0.5, [9, 0], [10, 0]));
    const places = [3, 9, 9.5, 10].map((x) => [x, 0]);
    expect(placesOf(read({ "a.gtl": LINE, "a.gbr": `%TF.FileFunction,Plated,1,2,PTH*%\n${holes}` }))).toEqual(places);
    const files = { "cond.gbr": LINE, "hole.gbr": holes };
    expect(read(files).warnings.join()).toMatch(/hole.gbr could be copper or holes.*--drill-file/);
    expect(placesOf(read(files, { drillFile: "hole.gbr" }))).toEqual(places);
  });

  test("of blind holes reaches only its own layers", () => {
    const files = {
      ...Object.fromEntries(["F", "In1", "In2", "B"].map((layer) => [`a-${layer}_Cu.gbr`, LINE])),
      "a.drl": drill(0.3, [1, 0]),
      "a-front-in1.drl": drill(0.2, [2, 0]),
      "a-in2-back.drl": drill(0.2, [3, 0]),
    };
    const [top, bottom] = ["top", "bottom"].map((layer) => read(files, { layer }));
    expect([top, bottom].map(({ holes }) => holes.map(({ x, depth }) => `${x} ${depth}`).join())).toEqual([
      "1 undefined,2 1",
      "1 undefined,3 1",
    ]);
    expect(top.notes.join()).toMatch(/a-in2-back.drl join layers 3 to 4/);
    expect(read({ "a.gtl": LINE, "a.TX1": drill(0.2, [2, 0]) }).warnings.join()).toMatch(/which layers/);
  });

  test.for(["interdigital", "meander-loose", "meander-tight", "stub-long", "stub-short"])(
    "of the published board %s is moved to its outline's corner",
    (name, context) => {
      needShared(context, "samples/boards");
      const { notes, warnings, outline } = readLayout(readFolder(sharedPath(`samples/boards/${name}`)));
      const [x, y] = /moved by \((.*), (.*)\) mm onto/.exec(notes.join("\n")).slice(1).map(Number);
      expect(Math.hypot(x - outline.x0, y - outline.y0)).toBeLessThan(0.001);
      expect(warnings).toEqual([]);
    },
  );
});

describe("the top copper", () => {
  test.for([
    ["bandstop-names", ["bandstop_top.gbr", "bandstop_bottom.gbr"]],
    ["cond-folder", ["cond.gbr"]],
  ])("of %s is known", ([name, layers]) => {
    const pcb = misread(name);
    expect(pcb.layers.map((layer) => layer.name)).toEqual(layers);
    expect(pcb.outline).toBeDefined();
    expect(prepared(pcb).warnings).toEqual([]);
  });

  test.for([
    "P_Copper_Signal_Top.gbr P_Copper_Signal_Bot.gbr P_Pads_Top.gbr P_Pads_Bot.gbr P_Legend_Top.gbr P_Top_3D_Body.gbr",
    ...["band_stop", "edge_coupled", "front_end", "robot", "feedback", "desktop", "topology", "rev_b"].map(
      (name) => `${name}_top.gbr ${name}_bottom.gbr outline.gbr`,
    ),
    "toplayer.gbr bottomlayer.gbr topsilk.gbr topsoldermask.gbr toppaste.gbr",
    "filtertop.gbr filterbottom.gbr outline.gbr",
    "p.Top p.Bot p.PosiTop p.StopTop p_tslk.art p.ast",
    "cond.gbr cond2.gbr text.gbr",
  ])("is the first of %s", (list) => {
    const names = list.split(" ");
    const { layers, warnings } = read(Object.fromEntries(names.map((name) => [name, LINE])));
    expect(layers.map(({ name }) => name)).toEqual(names.slice(0, 2));
    expect(warnings).toEqual([]);
  });

  test("is not Altium's pads, though they state that they are", () => {
    const stated = `%TF.FileFunction,Copper,L1,Top*%\n${LINE}`;
    expect(read({ "P_Copper_Signal_Top.gbr": stated, "P_Pads_Top.gbr": stated }).layers[0].name).toMatch(/Signal/);
  });

  test("may be several files, of which each erases only its own", () => {
    const files = {
      "a.gtl": gerber(box(0, 0, 10, 1)),
      "stub.gbr": gerber(box(9, 0, 20, 1), "%LPC*%", box(5, 0, 12, 1)),
    };
    expect(read(files).warnings.join()).toMatch(/stub.gbr could be copper.*--layer/);
    const { layers, warnings } = read(files, { layer: ["top", "stub.gbr"] });
    expect([areaOf(render(layers[0])), layers[0].name, warnings]).toEqual([18, "a.gtl and stub.gbr", []]);
    expect(read({ "a.gtl": LINE, "a.gbl": LINE }, { layer: ["top", "bottom"] }).warnings.join()).toMatch(/different/);
  });
});

describe("an inner plane", () => {
  const CLEARANCES = gerber(pads(1.2, [5, 5], [15, -5]));
  const job = JSON.stringify({
    Header: {},
    GeneralSpecs: { LayerNumber: 4 },
    MaterialStackup: [0.035, 0.21, 0.035, 1.1, 0.035, 0.21, 0.035].map((Thickness, i) => ({
      Type: i % 2 ? "Dielectric" : "Copper",
      Thickness,
    })),
  });
  const FILES = { "a.GTL": LINE, "a.GP2": CLEARANCES, "a.GBL": PLANE, "a.gbrjob": job };

  test.for([
    ["in negative", CLEARANCES],
    ["in positive", PLANE],
  ])("of Altium's, %s, is the ground", ([, plane]) => {
    const layout = prepared(read({ ...FILES, "a.GP1": plane }), { er: 4.4, tand: 0.02 });
    expect(layout).toMatchObject({ board: { h: 0.21 }, warnings: [] });
    expect(/a.GP1 is read as a plane in negative/.test(layout.notes.join())).toBe(plane === CLEARANCES);
  });

  test("lies where it says among the signal layers, or there is a warning", () => {
    const order = (n, text) => `G04 Layer_Physical_Order=${n}*\n${text}`;
    const pcb = read({ "a.GTL": LINE, "a.G1": order(3, LINE), "a.GP1": order(2, CLEARANCES), "a.GBL": PLANE });
    expect([pcb.layers.map(({ name }) => name).join(), pcb.warnings]).toEqual(["a.GTL,a.GP1,a.G1,a.GBL", []]);
    expect(read({ "a.GTL": LINE, "a.G1": LINE, "a.GP1": CLEARANCES }).warnings.join()).toMatch(/which order/);
  });

  test("that is missing is warned of", () => {
    expect(read(FILES).warnings.join()).toMatch(/4 copper layers.*missing/);
  });
});

test("every file of a folder is used or named", () => {
  const files = {
    "a.gtl": LINE,
    "a.gbl": PLANE,
    "old/a.gbl": PLANE,
    "a.gto": LINE,
    "a.gbs": LINE,
    "read.me": "Hi",
    "a.bin": "\0",
  };
  const { notes, warnings } = read(files);
  expect(notes.at(-1)).toBe("Not used: a.gbs, a.gto, a.bin and read.me. --layer takes a Gerber as copper.");
  expect(warnings).toEqual([expect.stringMatching(/^old\/a.gbl could be copper/)]);
});

test("the files of another board in the folder are not taken for this one's", () => {
  const own = { "mainboard_Top.gbr": LINE, "mainboard_Bottom.gbr": PLANE, "mainboard.drl": drill(0.3, [1, 0]) };
  const pcb = read({ ...own, "key_Bottom.gbr": PLANE, "key.drl": drill(0.3, [2, 0]) });
  expect([pcb.layers[1].name, placesOf(pcb)]).toEqual(["mainboard_Bottom.gbr", [[1, 0]]]);
});

test("a drill file beside a DXF is named in a warning", () => {
  const dxf = readFileSync(new URL("../fixtures/misread/layer-per-shape.dxf", import.meta.url));
  const { warnings } = read({ "a.dxf": dxf, "a.drl": drill(0.3, [1, 1]) }, { layer: "PART_A" });
  expect(warnings.join()).toMatch(/holes of a.drl were left out/);
});
