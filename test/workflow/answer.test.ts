import { readFileSync } from "node:fs";
import { beforeAll, expect, test } from "vitest";
import {
  answerLayout,
  describeAnswer,
  layoutPage,
  layoutPlot,
  layoutTouchstone,
  prepareLayout,
  readLayout,
  solveLayout,
} from "../../src/index.js";
import { box, gerber } from "../support/layouts.js";
import { refusalOf } from "../support/refusal.js";

const LINE = readFileSync(new URL("../fixtures/misread/line.gtl", import.meta.url));
const prepareLine = (to, board = {}) => prepareLayout(readLayout(LINE), { to, board: { substrate: "FR-4", ...board } });

const BOARD = { er: 3.66, h: 0.254, t: 0, lossless: true };

async function solved(text, to, points, { mesh = "normal", fileName = "a.gtl" } = {}) {
  const layout = prepareLayout(readLayout(text, { fileName }), {
    to,
    board: BOARD,
    ports: points.map(([x, y]) => ({ x, y })),
  });
  return [layout, await solveLayout(layout, { mesh, sweep: { from: 0, to, points: 3 } })];
}

let notch = [];
const answerNotch = (limits, changes = {}) => answerLayout({ ...notch[0], ...changes }, notch[1], { limits });

beforeAll(async () => {
  const stub = gerber(box(0, -0.3, 5.6, 0.3), box(2.5, 0, 3.1, 12.3));
  notch = await solved(
    stub,
    6,
    [
      [0, 0],
      [5.6, 0],
    ],
    { fileName: "<b>.gtl" },
  );
});

test("a line has the impedance and permittivity of Pozar's formulas", async () => {
  const { kind, line } = answerLayout(
    ...(await solved(gerber(box(0, 0, 20, 0.3)), 3, [
      [0, 0.15],
      [20, 0.15],
    ])),
  ).response;
  const u = 0.3 / BOARD.h;
  const permittivity = (BOARD.er + 1) / 2 + (BOARD.er - 1) / 2 / Math.sqrt(1 + 12 / u);
  const impedance = (120 * Math.PI) / (Math.sqrt(permittivity) * (u + 1.393 + 0.667 * Math.log(u + 1.444)));
  expect([kind, line.lengthMm]).toEqual(["line", 20]);
  // The formulas are good to about 1%.
  expect(Math.abs(line.impedanceOhm / impedance - 1)).toBeLessThan(0.015);
  expect(Math.abs(line.effectivePermittivity / permittivity - 1)).toBeLessThan(0.015);
});

test("a bent line is a line of unknown length, and a stub with a line's area is none", async () => {
  const bent = await solved(
    gerber(box(0, 0, 10, 0.55), box(9.45, 0, 10, 10)),
    6,
    [
      [0, 0.3],
      [9.7, 10],
    ],
    { mesh: "draft" },
  );
  expect(Object.keys(answerLayout(...bent).response.line)).toEqual(["frequencyHz", "impedanceOhm", "delayNs"]);
  const shapes = [box(0, -0.5, 2, 0.5), box(2, -0.25, 18, 0.25), box(18, -0.5, 20, 0.5), box(9.6, 0.25, 10.4, 10.25)];
  const stub = await solved(
    gerber(shapes),
    8,
    [
      [0, 0],
      [20, 0],
    ],
    { mesh: "draft" },
  );
  expect(answerLayout(...stub).response.line).toBeUndefined();
});

test("a stub's notch lies where openEMS has it, though the sweep has three points", () => {
  const { response, verdict } = answerNotch();
  expect([response.kind, verdict]).toEqual(["bandstop", undefined]);
  const found = [...response.edgesHz, response.notches[0].frequencyHz];
  [2.5199e9, 4.7451e9, 3.675e9].forEach((theirs, i) => {
    expect(Math.abs(found[i] / theirs - 1)).toBeLessThan(0.01);
  });
});

const MET = { pass: "1dB@DC-1GHz", reject: "20dB@3.6-3.75GHz", returnLoss: 10, maxLoss: 1, maxSize: "6x13" };

test("every limit is judged, over the whole of its range", () => {
  const { meetsSpec, checks, verdict } = answerNotch(MET);
  expect([meetsSpec, verdict]).toEqual([true, "Meets its limits on the full-wave solver."]);
  expect(checks.map(({ kind }) => kind)).toEqual(["returnLoss", "maxLoss", "pass", "reject", "length", "width"]);
  // Both ends of this range pass.
  expect(answerNotch({ pass: "4dB@1-6GHz" }).problems).toEqual([expect.stringMatching(/rises to .* at 3\.6\d+ GHz/)]);
  for (const miss of [{ reject: "20dB@3-4GHz" }, { returnLoss: 30 }, { maxLoss: 0.05 }, { maxSize: "6x12" }])
    expect(answerNotch({ ...MET, ...miss })).toMatchObject({
      meetsSpec: false,
      verdict: expect.stringMatching(/^MISSES/),
    });
});

test("without pass, a return loss is held over the passbands that were found", () => {
  const { checks, response } = answerNotch({ returnLoss: 4 });
  expect(checks[0].rangesHz.map(([, to]) => to)).toEqual(response.passbandsHz.map(([, to]) => to));
  expect(checks[0].achieved).toBeCloseTo(response.returnLossDb, 1);
});

test("a circuit in doubt never passes, and the verdict says why", () => {
  const doubts = ["The ports are a guess."];
  const answer = answerNotch(MET, { doubts });
  expect(answer).toMatchObject({
    meetsSpec: false,
    verdict: expect.stringMatching(/^Has NO VERDICT.*ports are a guess/),
  });
  expect(answer.checks.filter(({ met }) => !met).map(({ kind }) => kind)).toEqual(["doubt"]);
  expect(answerNotch({ maxLoss: 0.01 }, { doubts }).verdict).toMatch(/^MISSES.*ports are a guess/);
  expect(describeAnswer(answerNotch({}, { doubts })).at(-1)).toMatch(/IN DOUBT/);
  expect(answerLayout(notch[0], { ...notch[1], mesh: "draft" }, { limits: MET }).verdict).toMatch(/NO VERDICT.*draft/);
});

test("the model's range counts at the frequencies that are judged", () => {
  const on = (board, limits) => answerNotch(limits, { board: { ...notch[0].board, ...board } });
  const { pass, reject } = MET;
  // At 3.75 GHz a laminate of this Dk may be 3.1 mm thick.
  expect(on({ h: 7 }, { pass }).verdict).toBe("Meets its limits on the full-wave solver.");
  expect(on({ h: 4 }, { reject }).verdict).toMatch(/^Meets.*too thick for 3.75 GHz/);
  expect(on({ h: 7 }, { reject }).verdict).toMatch(/^Has NO VERDICT.*too thick for 3.75 GHz/);
  expect(on({ lid: 5, walls: 14 }, { reject }).verdict).toMatch(/^Has NO VERDICT.*housing/);
});

test("a thick board and a housing that rings within the sweep are warned of, and no others", () => {
  expect(prepareLine(60).warnings).toEqual([expect.stringMatching(/too thick for 60 GHz/)]);
  expect(prepareLine(6, { lid: 8, walls: 20 }).warnings).toEqual([
    expect.stringMatching(/The housing.*cutoff at 3\.\d+ GHz/),
  ]);
  expect([prepareLine(6).warnings, prepareLine(6, { lid: 8, walls: 4 }).warnings]).toEqual([[], []]);
});

test("a branch-line coupler splits evenly in quadrature, and its own file lies on it", async () => {
  const arms = [0, 12].flatMap((at) => [
    box(-3, at - 0.28, 15, at + 0.28),
    box(0, at - 0.47, 12, at + 0.47),
    box(at - 0.28, 0, at + 0.28, 12),
  ]);
  const [layout, solution] = await solved(
    gerber(arms),
    6,
    [
      [-3, 0],
      [15, 0],
      [15, 12],
      [-3, 12],
    ],
    { mesh: "draft" },
  );
  const network = solution.networkAt([3, 3.5, 4, 4.5]);
  const overlays = [{ name: "own.s4p", content: layoutTouchstone(layout, { network }) }];
  const answer = answerLayout(layout, solution, { overlays });
  const { frequencyHz, balance, isolation } = answer.response.multiport;
  // A quarter wave of 12 mm at an effective permittivity of 2.9.
  expect(Math.abs(frequencyHz / 3.67e9 - 1)).toBeLessThan(0.05);
  expect(Math.abs(balance.levelDb)).toBeLessThan(0.5);
  expect(Math.abs(Math.abs(balance.phaseDegrees) - 90)).toBeLessThan(2);
  expect([isolation.name, isolation.levelDb < -25]).toEqual(["S41", true]);
  expect(answer.overlays[0].levels.map(({ name, largestDb }) => [name, Math.abs(largestDb) < 0.01])).toEqual(
    ["S21", "S31", "S41", "S11"].map((name) => [name, true]),
  );
});

test("the plot and the page hold the curves, the limits and the verdict, and users' text stays text", async () => {
  const overlays = [
    { name: "<i>.s2p", content: layoutTouchstone(notch[0], { network: notch[1].networkAt([1, 2, 3]) }) },
  ];
  const answer = structuredClone(answerLayout(...notch, { limits: MET, overlays }));
  for (const text of [await layoutPlot(notch[0], answer), await layoutPage(notch[0], answer)]) {
    for (const part of [
      "S21, full-wave solver",
      "S11, &lt;i&gt;.s2p",
      "Asked rejection",
      "Asked return loss",
      "Meets its limits",
    ])
      expect(text).toContain(part);
    expect(text).not.toMatch(/<[bi]>|NaN|undefined|<script|src=|href=/);
  }
});

test.for([
  [{ limits: { reject: "20dB@5-7GHz" } }, /not within the sweep.*Raise --to/],
  [{ limits: { cutoff: 2 } }, /cutoff is no limit/],
  [{ limits: "20dB@3" }, /limits is "20dB@3"/],
  [{ reject: "20dB@3" }, /"reject" is not an option/],
  [{ overlays: ["a.s2p"] }, /overlays is a list, but must be a list of files/],
  [null, /options is null/],
])("bad options are refused (%#)", ([options, message]) => {
  expect(refusalOf(() => answerLayout(...notch, options)).message).toMatch(message);
});

test("arguments of the wrong kind are named", async () => {
  expect(refusalOf(() => answerLayout(notch[1], notch[0])).field).toBe("layout");
  expect(refusalOf(() => answerLayout(notch[0], notch[1].network)).field).toBe("solution");
  expect(refusalOf(() => describeAnswer(notch[0])).field).toBe("answer");
  expect(refusalOf(() => notch[1].networkAt([7])).field).toBe("frequencies");
  await expect(layoutPlot(...notch)).rejects.toMatchObject({ field: "answer" });
});
