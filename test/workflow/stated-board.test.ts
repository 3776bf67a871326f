import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { writeGerberZip } from "../../src/export/fab/gerber-zip.js";
import { parseSpec, parseSubstrate } from "../../src/filter/spec/parse-spec.js";
import { areaOf, plate } from "../../src/geometry/area/boolean.js";
import { islandsOf } from "../../src/geometry/union.js";
import { readLayout } from "../../src/import/index.js";
import { render } from "../../src/import/pcb/render.js";
import { faultsUnder, findGround } from "../../src/workflow/analyze/ground.js";
import { prepareLayout } from "../../src/workflow/analyze/prepare.js";
import { chooseBoard } from "../../src/workflow/analyze/stackup.js";
import { unzipped } from "../export/fab/package.js";
import { COUPLER, resultOf, STUB, TEE } from "../export/made-devices.js";
import { areaBetween, box, drill, folder, gerber, pads, track } from "../support/layouts.js";
import { refusalOf } from "../support/refusal.js";

const boardOf = (pcb, flags?) => chooseBoard(pcb, 1, undefined, flags);

/** A made device on the board of a spec's keys. */
function made(keys, device = STUB) {
  const { z0, ...board } = parseSpec({ type: "lowpass", order: 3, cutoff: 2, ...keys });
  return resultOf({ ...device, impedances: device.impedances.map(() => z0) }, { board });
}

const zipped = (keys, options?) => readLayout(writeGerberZip(made(keys), options));

describe("our own gerber.zip", () => {
  test.for([
    { substrate: "OSHPark-2L" },
    { substrate: "OSHPark-4L", mask: "covered" },
    { substrate: "RO4003C", h: 0.813, roughness: 0.0009, finish: "silver", z0: 75 },
    { substrate: "JLC-2L", er: 4.312345678, erAt: 2.4, erSlope: -0.11, lid: 5, walls: 3, coverEr: 2.1 },
    { er: 3, h: 0.5, t: 0, lossless: true },
  ])("gives back the board %j", (keys) => {
    const pcb = zipped(keys);
    const { board, warnings } = boardOf(pcb);
    expect(board).toEqual(parseSubstrate({ ...(keys.mask === "covered" && { maskTand: 0.025 }), ...keys }));
    expect([...pcb.warnings, ...warnings]).toEqual([]);
  });

  test("of a milled board has no finish, and has the mask that it was drawn with", () => {
    const { board } = boardOf(zipped({ substrate: "OSHPark-2L", fab: "mill" }, { mask: "covered" }));
    expect(board).toMatchObject({ finish: "bare", mask: "covered" });
  });

  test.for([COUPLER, STUB, TEE])("of $name has its ports in their order, and its copper after the etch", (device) => {
    const result = resultOf(device);
    const pcb = readLayout(writeGerberZip(result, { etchCompensation: 0.04 }));
    const near = (port) => Object.fromEntries(Object.entries(port).map(([key, mm]) => [key, expect.closeTo(mm, 5)]));
    expect(pcb.ports).toEqual(result.layout.ports.map(near));
    expect(areaBetween(render(pcb.layers[0]), islandsOf(result.layout))).toBeLessThan(1e-3);
    expect(pcb.notes.join()).toMatch(/40 um of etch compensation/);
    expect(pcb.warnings).toEqual([]);
    expect(prepareLayout(pcb, { to: 3 }).impedances).toEqual(device === TEE ? [35, 50, 75] : undefined);
    expect(prepareLayout(pcb, { to: 3, ports: pcb.ports }).ports.map(({ x, y }) => ({ x, y }))).toEqual(
      result.layout.ports.map(({ x, y }) => near({ x, y })),
    );
  });

  test("is read without its connectors' pads, unless the copper's file is named", () => {
    const result = resultOf(COUPLER);
    const zip = writeGerberZip(result, { sma: true });
    const [plain, whole] = [undefined, "filter.gtl"].map((layer) => readLayout(zip, { layer }));
    expect(areaBetween(render(plain.layers[0]), islandsOf(result.layout))).toBeLessThan(1e-3);
    expect(plain).toMatchObject({ holes: [], warnings: [] });
    expect(plain.notes.join()).toMatch(/8 ground pads.*--layer filter.gtl/);
    expect(render(whole.layers[0])).toHaveLength(9);
    expect(whole.holes.length).toBeGreaterThan(8);
  });

  test("takes a flag for its own figure, and a preset for the laminate", () => {
    const pcb = zipped({ substrate: "RO4003C", h: 1.524, lid: 6, z0: 75 });
    expect(boardOf(pcb, { er: 3.4 }).board).toMatchObject({ er: 3.4, h: 1.524, lid: 6, z0: 75 });
    expect(boardOf(pcb, { er: 3.4 }).notes[0]).toMatch(/designed for: .*h, tand.*lid/);
    expect(boardOf(pcb, { substrate: "ro4003c" })).toMatchObject({ board: { h: 1.524 }, warnings: [] });
    const other = boardOf(pcb, { substrate: "JLC-7628" });
    expect(other.board).toMatchObject({ er: 4.4, erAt: 1, h: 0.2104, roughness: 0.002, lid: 6, z0: 75 });
    expect(other.warnings).toEqual([expect.stringMatching(/--h 1.524/)]);
  });

  test("has its board in the top copper alone, which warns that its vias are missing", () => {
    const [stub, plain] = [STUB, COUPLER].map(
      (device) => unzipped(writeGerberZip(made({ er: 10.2, h: 1.27 }, device)))["filter.gtl"],
    );
    expect(readLayout(stub).warnings).toEqual([expect.stringMatching(/has a via, but no drill file came/)]);
    expect(boardOf(readLayout(stub)).board).toMatchObject({ er: 10.2, h: 1.27 });
    expect(readLayout(plain).warnings).toEqual([]);
  });

  const top = (...attributes) =>
    gerber(
      attributes.map((each) => `G04 #@! TFstripsmith.${each}*`),
      box(0, -0.5, 20, 0.5),
    );

  test.for([
    ["Board.er,lots", /er is "lots".*design's board in a.gtl/],
    ["Board.lid,-3", /lid is.*design's board in a.gtl/],
    ["Board.er,4,5", /a.gtl.*stripsmith.Board.er.*one value/],
    ["Board.roughnes,1um", /a.gtl.*Board.roughnes.*"roughness"/],
    ["Port1,0,0,0", /a.gtl.*stripsmith.Port1.*width/],
    ["Port2,0,0,0,1", /a.gtl.*no attribute stripsmith.Port1/],
    ["EtchCompensation,30", /a.gtl.*EtchCompensation/],
    ["Impedances,x", /a.gtl.*Impedances/],
  ])("is refused with the attribute %s", ([attribute, message]) => {
    const text = top("Board.er,4", "Board.h,1", attribute);
    expect(refusalOf(() => boardOf(readLayout(text, { fileName: "a.gtl" }))).message).toMatch(message);
  });

  test("loses its ports if the copper was moved from under them", () => {
    const { ports, warnings } = readLayout(top("Port1,0,7,0,1"));
    expect([ports, warnings.join()]).toEqual([undefined, expect.stringMatching(/port at \(0, 7\)/)]);
  });

  test("of an earlier release has its preset, with a warning of what it does not state", () => {
    const files = unzipped(writeGerberZip(made({ substrate: "OSHPark-2L", mask: "covered" })));
    const earlier = files["filter.gtl"].replace(/G04 #@!.*\n/g, "");
    const pcb = readLayout(folder({ ...files, "filter.gtl": earlier }));
    expect(boardOf(pcb).board).toMatchObject({ er: 4.6, erAt: 0.001, finish: "enig", mask: "covered", maskEr: 3.8 });
    expect(pcb.warnings).toEqual([expect.stringMatching(/earlier stripsmith.*lid, walls/)]);
    expect(readLayout(earlier).warnings.join()).toMatch(/may have vias, but no drill file/);
  });
});

describe("a board's thickness", () => {
  const LINE = gerber(track(1, [0, 0], [20, 0]));
  const job = (BoardThickness, more = {}) => JSON.stringify({ Header: {}, GeneralSpecs: { BoardThickness }, ...more });
  const board = (...stated) => readLayout(folder({ "a.gtl": LINE, "a.gbl": LINE, "a.gbrjob": job(...stated) }));

  test.for([{ er: 4.4, tand: 0.02 }, { substrate: "FR-4" }])("is h with %j, where there is no stack-up", (flags) => {
    const kicad = readLayout(readFileSync(new URL("../fixtures/misread/thickness-only.kicad_pcb", import.meta.url)));
    for (const pcb of [board(0.8), kicad]) {
      const layout = prepareLayout(pcb, { to: 6, board: flags });
      expect(layout.board.h).toBe(0.8);
      expect(layout.notes.join()).toMatch(/thickness as 0.8 mm/);
    }
    expect(boardOf(board(0.8), flags).warnings).toEqual([]);
    expect(boardOf(board(0.8), { ...flags, h: 0.5 })).toMatchObject({ board: { h: 0.5 }, warnings: [] });
  });

  test("of 1.6 mm is doubted, and does not replace a preset's", () => {
    expect(boardOf(board(1.6), { er: 4.4 }).warnings[0]).toMatch(/KiCad's default.*taken as h/);
    expect(boardOf(board(1.6), { substrate: "RO4003C" })).toMatchObject({
      board: { h: 0.813 },
      warnings: [expect.stringMatching(/KiCad's default.*--h 1.6/)],
    });
    expect(boardOf(board(1.6), { substrate: "JLC-2L" })).toMatchObject({ board: { h: 1.53 }, warnings: [] });
  });

  test("is not h over an inner ground", () => {
    const pcb = readLayout(folder({ "a.gtl": LINE, "a.g1": LINE, "a.g2": LINE, "a.gbl": LINE, "a.gbrjob": job(0.8) }));
    expect(refusalOf(() => boardOf(pcb, { er: 4.4 })).field).toBe("h");
    expect(boardOf(pcb, { substrate: "JLC-7628" }).warnings).toEqual([]);
    expect(chooseBoard(pcb, 2, 0, { substrate: "JLC-7628" }).warnings.join()).toMatch(/2 layers down/);
  });

  test("in a stack-up gives way to a preset's, with a warning if it is another", () => {
    const plies = (Thickness) => [{ Type: "Copper" }, { Type: "Dielectric", Thickness }, { Type: "Copper" }];
    const [thin, usual] = [0.71, 1.51].map((h) =>
      boardOf(board(0, { MaterialStackup: plies(h) }), { substrate: "FR-4" }),
    );
    expect([thin.board.h, thin.warnings, usual.warnings]).toEqual([1.6, [expect.stringMatching(/--h 0.71/)], []]);
  });

  test("an inner layer is warned of only without its cover", () => {
    const pcb = readLayout(folder({ "a.gtl": LINE, "a.g1": LINE, "a.gbl": LINE }), { layer: "a.g1" });
    const keys = { er: 3.66, h: 0.5, tand: 0.004 };
    expect(boardOf(pcb, keys).warnings).toEqual([expect.stringMatching(/inner layer/)]);
    expect([...pcb.warnings, ...boardOf(pcb, { ...keys, lid: 0.5, coverEr: 3.66 }).warnings]).toEqual([]);
  });
});

describe("the ground", () => {
  const line = plate({ x0: 0, y0: -0.5, x1: 30, y1: 0.5 });
  const PORT = { x: 0, y: 0, angle: 0, width: 1 };
  const over = (cleared, more = {}) =>
    readLayout(
      folder({
        "a.gtl": gerber(box(0, -0.5, 30, 0.5)),
        "a.gbl": gerber(box(-9, -9, 99, 99), "%LPC*%", cleared),
        ...more,
      }),
    );

  test.for([
    ["a pin's clearance at a port", pads(3.5, [-0.5, 0]), false],
    ["a launch's cut-out in front of a port", box(-1, -2, 4, 2), true],
    ["a slot near a port", box(2, -4, 3, 4), true],
    ["a long gap from a port", box(-1, -2, 12, 2), true],
  ])("with %s", ([, cleared, isFault]) => {
    const pcb = over(cleared);
    expect(faultsUnder(pcb, findGround(pcb, [line], [line], []), [line], [PORT])).toHaveLength(Number(isFault));
  });

  test("is drawn only round the signal, and again where resonators lead further", () => {
    const far = plate({ x0: 10, y0: 1, x1: 11, y1: 80 });
    const pcb = over([box(5, 60, 15, 61), pads(1.5, [10.5, 79])], { "a.drl": drill(0.3, [10.5, 79]) });
    const ground = findGround(pcb, [line, far], [line], pcb.holes);
    expect(areaOf(ground.plane)).toBeLessThan(1500);
    expect(faultsUnder(pcb, ground, [line])).toEqual([]);
    expect(faultsUnder(pcb, ground, [line, far]).join()).toMatch(/slot or gap.*via at \(10.5, 79\) mm does not reach/);
  });
});
