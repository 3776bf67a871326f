import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readFolder } from "../../src/cli/files.js";
import { writeGerberZip } from "../../src/export/fab/gerber-zip.js";
import { areaOf, mapIsland } from "../../src/geometry/area/boolean.js";
import { copperBounds } from "../../src/geometry/polygon.js";
import { islandsOf } from "../../src/geometry/union.js";
import { placing } from "../../src/geometry/vectors.js";
import { readLayout } from "../../src/import/index.js";
import { deviceResultOf } from "../../src/result/filter/device-result.js";
import { layoutDxf } from "../../src/workflow/analyze/layout-files.js";
import { prepareLayout } from "../../src/workflow/analyze/prepare.js";
import { solveLayout } from "../../src/workflow/analyze/solve-layout.js";
import { parsePort } from "../../src/workflow/analyze/survey.js";
import { drafted, STUB_SPEC } from "../support/drafts.js";
import {
  areaBetween,
  box,
  drill,
  folder,
  gerber,
  pads,
  points,
  portsOf,
  region,
  track,
  xy,
} from "../support/layouts.js";
import { needShared, sharedPath } from "../support/outside.js";
import { decibelsOf, halfPowerNear } from "../support/reading.js";
import { refusalOf } from "../support/refusal.js";
import { SAMPLE_SPECS } from "../support/samples.js";

/** A 50 ohm line on this is 1.1 mm wide. */
const BOARD = { er: 3.66, h: 0.508, tand: 0.004 };

const prepared = (input, options = {}) => prepareLayout(readLayout(input), { to: 6, board: BOARD, ...options });

const LINE = track(1.1, [0, 0], [30, 0]);

describe("ports that are looked for", () => {
  test("are the ends of the feeds, at any angle", () => {
    fc.assert(
      fc.property(fc.integer({ min: -89, max: 89 }), (degrees) => {
        const turned = (...pairs) =>
          points(...pairs)
            .map(placing(degrees))
            .map(({ x, y }) => [x, y]);
        const [[x, y]] = turned([30, 0]);
        const layout = prepared(
          gerber(track(1.1, [0, 0], [x, y]), region(...turned([12, -6], [17, -6], [17, 6], [12, 6]))),
        );
        expect(portsOf(layout)).toEqual(
          portsOf({
            ports: [
              { x: 0, y: 0, angle: (degrees * Math.PI) / 180, width: 1.1 },
              { x, y, angle: (degrees * Math.PI) / 180 + Math.PI, width: 1.1 },
            ],
          }),
        );
        expect(layout.warnings).toEqual([]);
      }),
      { seed: 1, numRuns: 25 },
    );
  });

  test("are those on the outline, though a stub lies further out", () => {
    const top = gerber(track(1.1, [10, 0], [10, 10], [20, 10], [20, 0]), track(1.1, [10, 8], [2, 8]));
    const layout = prepared(folder({ "a.gtl": top, "a.gko": gerber(box(-5, -0.6, 30, 20)) }));
    expect(portsOf(layout)).toEqual([
      [10, 0, 90, 1.1],
      [20, 0, 90, 1.1],
    ]);
    expect(layout.warnings).toEqual([]);
  });

  test("are as many as asked for, if there are so many", () => {
    const tee = gerber(LINE, track(1.1, [15, 0], [15, 9]));
    expect(portsOf(prepared(tee, { portCount: 3 }))).toEqual([
      [0, 0, 0, 1.1],
      [15, 9, 270, 1.1],
      [30, 0, 180, 1.1],
    ]);
    expect(refusalOf(() => prepared(tee, { portCount: 4 })).message).toMatch(/--port X,Y, or write a .s3p/);
  });

  test("are where a region cuts the tracks", () => {
    const layout = prepared(gerber(LINE, track(1.1, [0, 20], [30, 20])), { region: { x0: 5, y0: -5, x1: 22, y1: 5 } });
    expect(portsOf(layout)).toEqual([
      [5, 0, 0, 1.1],
      [22, 0, 180, 1.1],
    ]);
    expect(layout.copper).toEqual({ rects: [{ x0: 5, y0: -0.55, x1: 22, y1: 0.55 }], vias: [] });
  });

  test("are the pads' tracks where those end in round pads", () => {
    expect(portsOf(prepared(gerber(LINE, pads(2, [0, 0], [30, 0]))))).toEqual([
      [0.83, 0, 0, 1.1],
      [29.17, 0, 180, 1.1],
    ]);
  });
});

describe("a port that is given", () => {
  test.for(["0,-2.54", "(0, \u22122.540)", "0mm,-100 mil", "0;-2,54"])("may be written %s", (text) => {
    expect(parsePort(text)).toEqual({ x: 0, y: -2.54 });
  });

  test("faces the other port, in the order given, and the track behind it is dropped", () => {
    const layout = prepared(gerber(LINE), { ports: points([10, 0.3], [7, -0.55]) });
    expect(portsOf(layout)).toEqual([
      [10, 0, 180, 1.1],
      [7, 0, 0, 1.1],
    ]);
    expect(layout.copper.rects).toEqual([{ x0: 7, y0: -0.55, x1: 10, y1: 0.55 }]);
  });

  test("faces the copper that its feed couples to, however long the feed is", () => {
    expect(portsOf(prepared(gerber(LINE, box(30.8, -5, 40, 5)), { ports: points([27, 0]) }))).toEqual([
      [27, 0, 0, 1.1],
    ]);
  });

  test("lies square across a bend", () => {
    const bend = gerber(track(1.1, [5, 0]), `G03*\n${xy(-5, 0)}I-5000000J0D01*`);
    const { ports } = prepared(bend, { ports: points([3.5, 3.5]) });
    expect(ports[0].angle).toBeCloseTo(0.75 * Math.PI, 1);
    expect(ports[0].width).toBeCloseTo(1.1, 2);
  });

  test.for([
    [[[15, 9]], /not on a track.*nearest track end is --port/],
    [
      [
        [5, 0],
        [5, 0.2],
      ],
      /port 2.*in the place of another/,
    ],
    [
      [
        [1, 0],
        [2, 0],
        [3, 0],
        [4, 0],
        [5, 0],
      ],
      /1 to 4/,
    ],
  ])("is refused at %j", ([pairs, message]) => {
    expect(refusalOf(() => prepared(gerber(LINE), { ports: points(...pairs) })).message).toMatch(message);
  });
});

describe("what lies round the signal", () => {
  const ENDS = { ports: points([0, 0], [30, 0]) };

  test("is kept as far as a chain of resonators reaches, and no further", () => {
    const bars = [2, 6, 10, 14, 30].map((y) => box(5, y, 25, y + 1));
    const layout = prepared(gerber(LINE, bars), ENDS);
    expect(copperBounds(layout.copper).y1).toBe(15);
    expect(layout.notes.join()).toMatch(/too far/);
  });

  test("is not kept beyond a via fence", () => {
    const fence = Array.from({ length: 40 }, (_, i) => [i - 5, 2]);
    const files = { "a.gtl": gerber(LINE, pads(0.6, ...fence), box(5, 4, 25, 5)), "a.drl": drill(0.3, ...fence) };
    expect(copperBounds(prepared(folder(files), ENDS).copper).y1).toBeCloseTo(2.3, 1);
  });

  test("is not kept if it is another circuit's, unless it is tightly coupled", () => {
    const beside = (y) => gerber(LINE, track(1, [5, y], [25, y]), "%TO.P,U2,1*%", pads(0.5, [5, y]));
    expect([1.5, 2.5].map((y) => islandsOf(prepared(beside(y), ENDS).copper).length)).toEqual([2, 1]);
  });

  test("a pour is cut down to its nearest vias, and solves as the whole pour does", async () => {
    const vias = [1.5, 5, 8.5, 12].flatMap((y) =>
      [1, 4, 7, 10].flatMap((x) => [
        [x, y],
        [x, -y],
      ]),
    );
    const top = gerber(box(0, -0.5, 11, 0.5), box(0, 0.8, 11, 13), box(0, -13, 11, -0.8));
    const layout = prepared(folder({ "a.gtl": top, "a.drl": drill(0.4, ...vias) }));
    expect(portsOf(layout)).toEqual([
      [0, 0, 0, 1],
      [11, 0, 180, 1],
    ]);
    expect(copperBounds(layout.copper).y1).toBeLessThan(6);
    const whole = {
      rects: [],
      polygons: layout.drawn.map(({ outline }) => ({ points: outline })),
      vias: vias.map(([x, y]) => ({ x, y, diameter: 0.4 })),
    };
    const sweep = { from: 6, to: 6, points: 1 };
    const [cut, uncut] = await Promise.all(
      [layout.copper, whole].map(
        async (copper) => (await solveLayout({ ...layout, copper }, { sweep, mesh: "draft" })).response.points[0],
      ),
    );
    for (const name of ["s11", "s21"])
      expect(Math.hypot(cut[name].re - uncut[name].re, cut[name].im - uncut[name].im)).toBeLessThan(0.01);
  });

  test("resonators that are grounded in a pour are kept whole", () => {
    const fingers = [10, 14, 18, 22, 26].map((x) => box(x, -3, x + 1, 8));
    const vias = [9, 15, 21, 27].flatMap((y) => [2, 10, 18, 26, 34].map((x) => [x, y]));
    const top = gerber(box(0, 0, 10, 1.1), box(27, 0, 37, 1.1), fingers, box(0, 8, 37, 30));
    const { copper } = prepared(folder({ "a.gtl": top, "a.drl": drill(0.4, ...vias) }));
    const below = (islands) =>
      areaOf(islands.map((island) => mapIsland(island, ({ x, y }) => ({ x, y: Math.min(y, 8) }))));
    expect(below(islandsOf(copper))).toBeCloseTo(22 + 55, 6);
    expect(copperBounds(copper).y1).toBeLessThan(20);
  });

  const PLANE = box(-5, -10, 35, 10);

  test.for([
    ["a slot in the ground", { "a.gbl": gerber(PLANE, "%LPC*%", box(14, -4, 15, 4)) }, /a.gbl has a slot.*\(14.5, 0\)/],
    [
      "a track above the ground",
      { "a.g1": gerber(track(0.3, [9, -5], [9, 5])), "a.gbl": gerber(PLANE) },
      /Tracks.*a.g1.*\(9, 0\)/,
    ],
    [
      "a via to another layer",
      { "a.gbl": gerber(PLANE, "%LPC*%", pads(0.8, [9, 0]), "%LPD*%", pads(0.5, [9, 0])), "a.drl": drill(0.3, [9, 0]) },
      /via at \(9, 0\) mm does not reach ground/,
    ],
    ["a missing ground", { "a.gbl": gerber(track(0.3, [9, -5], [9, 5])) }, /solid ground was assumed/],
    ["a component", { "a.gtl": gerber(LINE, "%TO.P,C7,1*%", pads(0.5, [9, 0])) }, /pads of C7/],
    ["solder mask", { "a.gts": gerber(box(0, -1, 3, 1)) }, /mask covers \d+%.*--mask covered/],
    ["a pour without vias", { "a.gtl": gerber(LINE, box(0, 1, 30, 20)) }, /floating/],
  ])("%s is named in a warning", ([, files, message]) => {
    const { warnings, copper } = prepared(folder({ "a.gtl": gerber(LINE), ...files }), ENDS);
    expect(warnings.join()).toMatch(message);
    expect(copper.vias).toEqual([]);
  });

  test("the ground is the layer under the line, not that under its connectors' pads", () => {
    const ends = [box(-4, -1.2, 0, 1.2), box(4, -1.2, 8, 1.2)];
    const top = gerber(track(0.2, [0, 0], [4, 0]), ends);
    const files = folder({ "a.gtl": top, "a.g1": gerber(PLANE, "%LPC*%", ends), "a.gbl": gerber(PLANE) });
    const { notes, warnings } = prepared(files, { ports: points([0.5, 0], [3.5, 0]) });
    expect([...notes, ...warnings].join()).not.toMatch(/ground/);
    expect(prepared(files).notes.join()).toMatch(/ground is a.gbl/);
  });

  test("a sound board gives no warning", () => {
    const files = {
      "a.gtl": gerber(LINE),
      "a.gbl": gerber(PLANE),
      "a.gts": gerber(PLANE),
      "a.drl": drill(0.3, [9, 0]),
    };
    expect(prepared(folder(files), ENDS)).toMatchObject({
      warnings: [],
      copper: { vias: [{ x: 9, y: 0, diameter: 0.3 }] },
    });
  });
});

test("thinning out curves keeps the area, and the islands and holes", () => {
  const mm = fc.integer({ min: 0, max: 200 }).map((tenths) => 5 + tenths / 10);
  const branch = fc.tuple(fc.constantFrom(0.2, 0.5, 1.1, 3), mm, mm, mm);
  fc.assert(
    fc.property(fc.array(branch, { minLength: 1, maxLength: 4 }), (branches) => {
      const tracks = branches.map(([width, from, x, y]) => track(width, [from, 0], [x, y - 15], [y, x - 15]));
      const { copper, drawn } = prepared(gerber(box(0, -0.55, 30, 0.55), tracks), { ports: points([0, 0], [30, 0]) });
      const islands = islandsOf(copper);
      expect(Math.abs(areaOf(islands) / areaOf(drawn) - 1)).toBeLessThan(0.003);
      expect(areaBetween(islands, drawn) / areaOf(drawn)).toBeLessThan(0.02);
      expect(islands.map(({ holes }) => holes.length)).toEqual(drawn.map(({ holes }) => holes.length));
    }),
    { seed: 1, numRuns: 40 },
  );
});

describe("our own gerber.zip", () => {
  test.for(SAMPLE_SPECS)("of $name gives back its copper, board and ports", async (spec) => {
    const result = await drafted(spec);
    const { layout, design } = result;
    const back = prepareLayout(readLayout(writeGerberZip(deviceResultOf(result))), {
      to: 2 * (design.spec.cutoff ?? design.spec.f2),
    });
    expect(areaBetween(islandsOf(back.copper), islandsOf(layout))).toBeLessThan(2e-4 * areaOf(islandsOf(layout)));
    expect(back.copper.vias).toHaveLength(layout.vias.length);
    expect(back.board).toMatchObject({
      er: design.spec.er,
      h: design.spec.h,
      tand: design.spec.tand,
      t: design.spec.t,
    });
    expect(portsOf(back)).toEqual(portsOf({ ports: layout.ports.map((port, i) => ({ ...port, angle: i * Math.PI })) }));
    expect(back.warnings).toEqual([]);
    if (!layout.polygons?.length) expect(back.copper.polygons).toBeUndefined();
  });

  test("with connector pads still has its feeds as ports", async () => {
    const result = await drafted({ ...STUB_SPEC, feedLength: 9 });
    const back = prepareLayout(readLayout(writeGerberZip(deviceResultOf(result), { sma: true })), { to: 4 });
    expect(back.ports.map(({ y }) => y)).toEqual(result.layout.ports.map(({ y }) => y));
    expect(back.warnings).toEqual([]);
  });
});

describe("the published board", () => {
  function sample(context, path, options) {
    needShared(context, "samples/boards");
    const full = sharedPath(`samples/boards/${path}`);
    return prepareLayout(readLayout(path.includes(".") ? readFileSync(full) : readFolder(full)), options);
  }
  const antmicro = (h) => ({ er: 4.18, tand: 0.02, h });
  const swept = async (layout, from, to) =>
    (await solveLayout(layout, { sweep: { from, to, points: 301 }, mesh: "draft" })).response;

  test("ring has the same copper in its Gerbers, its KiCad file and the DXF that is saved", async (context) => {
    const kicad = sample(context, "ring/ring.kicad_pcb", { to: 5 });
    const plotted = sample(context, "ring/gerber.zip", { to: 5, board: kicad.board });
    const moved = islandsOf(kicad.copper).map((island) => mapIsland(island, ({ x, y }) => ({ x: x - 135, y: 95 - y })));
    expect(kicad.board).toMatchObject({ er: 4.5, h: 1.51, tand: 0.02 });
    expect(areaBetween(moved, islandsOf(plotted.copper))).toBeLessThan(0.001);
    expect(portsOf(plotted)).toEqual([
      [-47.7, 0, 0, 3.2],
      [47.7, 0, 180, 3.2],
    ]);
    const saved = prepared(await layoutDxf(plotted), { to: 5, board: kicad.board });
    expect(areaBetween(islandsOf(saved.copper), islandsOf(plotted.copper))).toBeLessThan(0.001);
  });

  test("interdigital has its edges within 4% of the measured ones", async (context) => {
    const layout = sample(context, "interdigital", {
      to: 4,
      board: antmicro(1.355),
      ports: points([94.55, -127.62], [143.75, -127.62]),
    });
    expect(layout.notes.join()).toMatch(/another origin.*ground is board-In2_Cu/);
    const response = await swept(layout, 2.8, 4);
    for (const edge of [3.198, 3.628]) expect(Math.abs(halfPowerNear(response, edge) / edge - 1)).toBeLessThan(0.04);
  });

  test("stub-long reflects most within 4% of where it was measured to", async (context) => {
    const layout = sample(context, "stub-long", {
      to: 3,
      board: antmicro(0.12),
      ports: points([100.8, -86], [137, -86]),
    });
    expect(layout.warnings.join()).toMatch(/R3/);
    const peak = (await swept(layout, 1, 3)).points.reduce((a, b) => (decibelsOf(b.s11) > decibelsOf(a.s11) ? b : a));
    expect(Math.abs(peak.frequency / 1.95 - 1)).toBeLessThan(0.04);
  });

  test("meander-loose is one track with one port", (context) => {
    const layout = sample(context, "meander-loose", { to: 6, board: antmicro(0.12), ports: points([114, -54.2]) });
    expect(layout.ports).toMatchObject([{ y: -54.2, angle: -Math.PI / 2 }]);
    expect(islandsOf(layout.copper)).toHaveLength(1);
  });
});
