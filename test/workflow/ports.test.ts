// Ports on boards as people draw them, and the account of what is not solved.
import { readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { describe, expect, test } from "vitest";
import { isFolder, readFolder } from "../../src/cli/files.js";
import { writeDxf } from "../../src/export/dxf.js";
import { areaOf } from "../../src/geometry/area/boolean.js";
import { copperBounds } from "../../src/geometry/polygon.js";
import { islandsOf } from "../../src/geometry/union.js";
import { along, unitAt } from "../../src/geometry/vectors.js";
import { prepareLayout, readLayout } from "../../src/index.js";
import { radians } from "../support/boards/artwork.js";
import { boardCases, judgeCase, prepareCase } from "../support/boards/cases.js";
import { faultsOf } from "../support/boards/judge.js";
import { drafted } from "../support/drafts.js";
import { box, drill, folder, gerber, pads, points, portsOf, region, track } from "../support/layouts.js";
import { needShared, sharedPath } from "../support/outside.js";
import { refusalOf } from "../support/refusal.js";
import { SAMPLE_SPECS } from "../support/samples.js";

/** A 50 ohm line on this is 1.1 mm wide. */
const BOARD = { er: 3.55, h: 0.508, tand: 0.003 };
const FR4 = { substrate: "FR-4" };

const fixture = (path) => fileURLToPath(new URL(`../fixtures/${path}`, import.meta.url));
const contentOf = (path) => (isFolder(path) ? readFolder(path) : readFileSync(path));
const prepared = (input, options = {}) => prepareLayout(readLayout(input), { to: 6, board: BOARD, ...options });
const misread = (name, options) => prepared(contentOf(fixture(`misread/${name}`)), options);

/** Two ports that face each other along x. */
const facing = (from, to, y, width) => [
  [from, y, 0, width],
  [to, y, 180, width],
];

describe("ports that are looked for", () => {
  test.for([
    ["launch-ground-pads.gtl", FR4, facing(0, 60, 10, 1)],
    ["port-on-pad.gtl", FR4, facing(0, 80, 10, 1)],
    ["tapered-launch.kicad_pcb", {}, facing(0.4, 43.6, 8, 0.7)],
    ["through-hole-launch.kicad_pcb", {}, facing(6.95, 43.05, 10, 1.1)],
    ["connector-warning.kicad_pcb", {}, facing(0, 30, 8, 1.1)],
  ])("are at the connectors of %s, with no warning", ([name, board, ports]) => {
    const layout = misread(name, { board });
    expect(portsOf(layout)).toEqual(ports);
    expect(layout.warnings).toEqual([]);
  });

  test("leave a connector's pin out of the vias, and keep the stub", () => {
    const { copper, notes } = misread("through-hole-launch.kicad_pcb", { board: {} });
    expect(copper.vias.filter(({ y }) => y === 10)).toEqual([]);
    expect(copperBounds(copper).y0).toBeLessThan(2);
    expect(notes.join()).toMatch(/2 for a connector's pin/);
  });

  test("lie along the line of the six-layer board, after the cut-out in its ground", (context) => {
    needShared(context, "samples/boards");
    const layout = prepared(readFileSync(sharedPath("samples/boards/gcpw-six-layer/board.kicad_pcb")), { board: {} });
    expect(portsOf(layout)).toEqual(facing(9.85, 38.75, 14, 0.65));
    expect(layout.notes.join()).toMatch(/ground is cut away under the launch/);
    expect(layout.warnings).toEqual([]);
  });

  /** The first release took the leftmost and the rightmost edge. */
  function expectEnds(copper, board) {
    const { x0, x1 } = copperBounds(copper);
    const pcb = {
      ...readLayout(writeDxf({ ...copper, board: copperBounds(copper) })),
      outline: undefined,
      profile: undefined,
    };
    const found = portsOf(prepareLayout(pcb, { to: 6, board })).map(([x, , degrees]) => [x, degrees]);
    expect(found).toEqual([
      [expect.closeTo(x0, 1), 0],
      [expect.closeTo(x1, 1), 180],
    ]);
  }

  const references = readdirSync(fixture("reference")).filter((name) => name.endsWith(".json"));
  test.for(references)("are the feeds of %s, as copper alone, on its own board and on another", (name) => {
    const { er, h, rects, vias } = JSON.parse(readFileSync(fixture(`reference/${name}`), "utf8"));
    const copper = {
      rects: rects.map(([x, y, dx, dy]) => ({ x0: x, y0: y, x1: x + dx, y1: y + dy })),
      vias: vias.map(([x, y, diameter]) => ({ x, y, diameter })),
    };
    for (const board of [{ er, h }, BOARD]) expectEnds(copper, board);
  });

  test.for(SAMPLE_SPECS)("are the feeds of $name, as copper alone", async (spec) => {
    const { layout, design } = await drafted(spec);
    expectEnds(layout, { er: design.spec.er, h: design.spec.h });
  });

  const EDGE = gerber(box(0, -10, 40, 10));
  const launch = (x, y) => [box(x, y + 2, x + 4, y + 3.5), box(x, y - 3.5, x + 4, y - 2)];

  test("are on one line of a board that has two, and the others are named", () => {
    const lines = [-5, 5].flatMap((y) => [box(0, y - 0.55, 40, y + 0.55), launch(0, y), launch(36, y)]);
    const layout = prepared(folder({ "a.gtl": gerber(lines), "a.gko": EDGE }));
    expect(layout.ports[0].y).toBe(layout.ports[1].y);
    expect(layout.doubts.join()).toMatch(/could be one too; a .s4p takes 4 ports/);
  });

  test("are in doubt when nothing joins them", () => {
    const top = gerber(box(0, -0.55, 12, 0.55), box(28, -0.55, 40, 0.55), launch(0, 0), launch(36, 0));
    const layout = prepared(folder({ "a.gtl": top, "a.gko": EDGE }));
    expect(portsOf(layout)).toEqual(facing(0, 40, 0, 1.1));
    expect(layout.doubts.join()).toMatch(/nothing on this layer joins them/);
  });

  test("are not on an outline that is plotted on the copper", () => {
    const frame = track(0.1, [0, -10], [40, -10], [40, 10], [0, 10], [0, -10]);
    const top = gerber(frame, box(0, -0.55, 40, 0.55));
    const layout = prepared(top);
    expect(portsOf(layout)).toEqual(facing(0, 40, 0, 1.1));
    expect(layout.notes.join()).toMatch(/outline.*--keep-all/);
    expect(layout.warnings).toEqual([]);
  });

  test("are on a thin track that runs from side to side of a plotted outline", () => {
    const frame = track(0.1, [0, -10], [40, -10], [40, 10], [0, 10], [0, -10]);
    const top = gerber(frame, box(0, -0.1, 40, 0.1), box(15, 5, 16, 6));
    expect(portsOf(prepared(top, { board: { ...BOARD, h: 0.1 } }))).toEqual(facing(0, 40, 0, 0.2));
  });

  test("are the pad's track where that leaves a square pad at a slant", () => {
    const top = gerber(box(-1, -1, 1, 1), track(1.1, [0, 0], [6, 6], [20, 6]));
    const [port] = portsOf(prepared(top));
    expect(port.slice(2)).toEqual([45, 1.1]);
  });

  test("are the ones that the files state, in their order, unless the copper has changed", () => {
    const pcb = readLayout(gerber(box(0, -0.55, 30, 0.55)));
    const stated = (y) => ({ ...pcb, ports: [30, 0].map((x) => ({ x, y, angle: x ? Math.PI : 0, width: 1.1 })) });
    const [kept, moved] = [0, 5].map((y) => prepareLayout(stated(y), { to: 6, board: BOARD }));
    expect(portsOf(kept)).toEqual(facing(0, 30, 0, 1.1).reverse());
    expect(portsOf(moved)).toEqual(facing(0, 30, 0, 1.1));
    expect(moved.warnings.join()).toMatch(/state a port at \(30, 5\)/);
  });

  test.for([3, 5, 13, 35, 45, 78, 109, 115, 122502, 122791, 123127, 123347, 555574, 555749])(
    "are right on seeded board %i, in each format",
    (seed) => {
      for (const board of boardCases(seed)) expect(judgeCase(board).faults, board.format).toEqual([]);
    },
  );
});

describe("a port that is given", () => {
  test.for([
    ["launch-ground-pads.gtl", 58.8, 1.51],
    ["port-on-pad.gtl", 78.8, 1.49],
  ])("on a pad of %s is cut across the line, where it was asked for", ([name, x, width]) => {
    const layout = misread(name, { board: FR4, ports: points([1.2, 10], [x, 10]) });
    expect(portsOf(layout)).toEqual(facing(1.2, x, 10, width));
    expect(layout.warnings).toEqual([]);
  });

  test("on a through-hole pad moves to the track, with a note", () => {
    const layout = misread("through-hole-launch.kicad_pcb", { board: {}, ports: points([6, 10], [44.3, 10.4]) });
    expect(portsOf(layout)).toEqual(facing(6.95, 43.05, 10, 1.1));
    expect(layout.notes.join()).toMatch(/Port 1 lies 0.95\d* mm from its --port/);
  });

  test("in the middle of a taper is square to its axis", () => {
    const taper = gerber(
      box(0, -0.55, 15, 0.55),
      region([15, -0.55], [19, -2], [19, 2], [15, 0.55]),
      box(19, -2, 40, 2),
    );
    expect(portsOf(prepared(taper, { ports: points([17, 0.4], [40, 0]) }))[0]).toEqual([17, 0, 0, 2.55]);
  });

  test("is refused on a junction and on a grounded pad, and warned of on what looks like one", () => {
    const tee = gerber(track(1.1, [0, 0], [30, 0]), track(1.1, [15, 0], [15, 9]));
    expect(refusalOf(() => prepared(tee, { ports: points([15, 0]) })).message).toMatch(/junction/);
    const options = { board: FR4, ports: points([1.2, 7.3], [58.8, 10]) };
    expect(misread("launch-ground-pads.gtl", options).doubts.join()).toMatch(/Port 1 seems to lie on a .* ground pad/);
    const files = { "a.gtl": readFileSync(fixture("misread/launch-ground-pads.gtl")), "a.drl": drill(0.4, [3, 7.3]) };
    expect(refusalOf(() => prepared(folder(files), options)).message).toMatch(/is on a ground pad/);
  });

  test.for([1, 5, 16, 33, 42, 55, 60, 61, 105])(
    "faces the circuit of seeded board %i, on its pad or its feed",
    (seed) => {
      const { files, to, board, truth } = boardCases(seed)[seed % 3];
      const pcb = readLayout(files);
      for (const depthOf of [({ from }) => from / 2, () => 0, ({ to: end }) => end + 1.5]) {
        const ports = truth.ports.map((port) => along(port, unitAt(radians(port.degrees)), depthOf(port)));
        expect(faultsOf(prepareLayout(pcb, { to, board, ports }), truth)).toEqual([]);
      }
    },
  );
});

describe("what is not solved", () => {
  const LINE = box(0, -0.55, 30, 0.55);

  test("a part is known by its paste, or by a pair of openings in the solder mask", () => {
    expect(misread("series-part").doubts.join()).toMatch(/solder paste at \(19.2, 10\) mm and \(20.8, 10\)/);
    const files = readFolder(fixture("misread/series-part")).map((file) => ({
      ...file,
      name: file.name.replace(".gtp", ".gts"),
    }));
    expect(prepared(files).doubts.join()).toMatch(/openings in the solder mask at \(19.2, 10\)/);
  });

  test("a connector's own paste is no part", () => {
    const paste = gerber(box(0, -0.55, 4, 0.55), box(26, -0.55, 30, 0.55));
    expect(prepared(folder({ "a.gtl": gerber(LINE), "a.gtp": paste })).warnings).toEqual([]);
  });

  test.for([6, 12, 15, 90, 104])("the pads of shells and screws on seeded board %i raise no doubt", (seed) => {
    expect(prepareCase(boardCases(seed)[0]).doubts).toEqual([]);
  });

  test("copper and holes are counted, with the flag that keeps them", () => {
    const far = [box(5, 20, 9, 22), pads(1, [20, 20])];
    const files = folder({
      "a.gtl": gerber(LINE, far, pads(0.8, [15, 0])),
      "a.drl": drill(0.3, [15, 0], [20, 20], [20, 10]),
    });
    const ports = points([2, 0], [30, 0]);
    const { notes, copper, drawn } = prepared(files, { ports });
    expect(notes).toEqual(
      expect.arrayContaining([
        expect.stringMatching(/^2.2 mm2 .* behind the ports.*--port/),
        expect.stringMatching(/^8.78 mm2 .* 2 pieces, the largest at \(\d, 2\d\).*--keep-all/),
        expect.stringMatching(
          /^Of 3 plated holes, 1 is solved.* 1 off the copper.*\(20, 10\).* 1 in copper that was left out/,
        ),
      ]),
    );
    expect(areaOf(islandsOf(copper)) + 2.2 + 8.78).toBeCloseTo(areaOf(drawn), 1);
    const all = prepared(files, { ports, keepAll: true });
    expect(areaOf(islandsOf(all.copper)) + 2.2).toBeCloseTo(areaOf(drawn), 1);
    expect(all.copper.vias).toHaveLength(2);
  });

  test("an unplated hole through the line is a doubt", () => {
    const files = folder({ "a.gtl": gerber(LINE), "a-NPTH.drl": drill(0.8, [15, 0]) });
    expect(prepared(files).doubts.join()).toMatch(/drilled at \(15, 0\) mm without plating/);
  });
});
