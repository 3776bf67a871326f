import { expect, test } from "vitest";
import { buildNetwork, pointAt, S11, sAt } from "../../../src/core/network/network.js";
import { layoutOf } from "../../../src/device/device.js";
import { scatterOnSolver } from "../../../src/device/scatter.js";
import { solveDevice } from "../../../src/device/solve.js";
import { yieldProblemOf } from "../../../src/device/yield.js";
import { filterOf, taskOf } from "../../../src/filter/filter.js";
import { etchedCopper } from "../../../src/geometry/etched.js";
import { boundsOf } from "../../../src/geometry/layout.js";
import { estimateYield, parseDevice, parseSpec } from "../../../src/index.js";
import { measureBoard } from "../../../src/tune/yield/board.js";
import { cornerOf, drawBoards, NOMINAL } from "../../../src/tune/yield/draws.js";
import { checkShare, marginalBoards } from "../../../src/tune/yield/share-check.js";
import { boardsOf } from "../../../src/tune/yield/simulate.js";
import { taskOfDevice } from "../../../src/workflow/devices/design.js";
import { OPEN_LINE, TEE } from "../../support/own-devices.js";

/** A series RLC on 50 ohm, with a loaded Q of 100. The first two causes move it by several widths, and the third its R. */
const resonator =
  ([etch, er, h], shift = 0) =>
  (frequencies) =>
    buildNetwork(frequencies, [50], (frequency) => {
      const ratio = frequency / ((4 * (1 + 0.01 * etch + shift)) / Math.sqrt(1 + 0.06 * er));
      const [r, x] = [1 + 0.2 * h, 200 * (ratio - 1 / ratio)];
      const size = (r + 1) ** 2 + x ** 2;
      return [[{ re: (r * r - 1 + x * x) / size, im: (2 * x) / size }]];
    });

const problemOf = (goal) => yieldProblemOf(taskOfDevice(parseDevice({ ...OPEN_LINE, goals: [goal] })).requirements);

test("a resonance that moves by several of its widths is interpolated as one that moves", () => {
  const axes = [0, -0.03, 0].map((drift, k) => ({ drift, at: (amount) => resonator(NOMINAL.with(k, amount)) }));
  const boardAt = boardsOf(problemOf("S11 < -3dB @ 3.8-4.2GHz"), { nominal: resonator(NOMINAL), axes });
  for (const draw of drawBoards(20, 3, "uniform")) {
    const centre = (4 * (1 + 0.01 * draw[0])) / Math.sqrt(1 + 0.06 * draw[1]);
    for (const frequency of [centre, centre + 0.02, 4]) {
      const [got, wanted] = [boardAt(draw).sample, resonator(draw)].map((sample) =>
        sAt(pointAt(sample, frequency), S11),
      );
      expect(Math.hypot(got.re - wanted.re, got.im - wanted.im)).toBeLessThan(0.01);
    }
  }
});

test("a level on a skirt is read to 0.002 dB as the board slides", () => {
  const problem = problemOf("S11 < -1dB @ 4.005-4.03GHz");
  const axes = [{ drift: 0, at: (amount) => resonator(NOMINAL.with(0, amount / 10)) }];
  const boardAt = boardsOf(problem, { nominal: resonator(NOMINAL), axes });
  for (const [amount] of drawBoards(20, 5, "uniform")) {
    const [wanted] = measureBoard(problem, axes[0].at(amount)).levels;
    expect(Math.abs(boardAt(NOMINAL.with(0, amount)).figures().levels[0] - wanted)).toBeLessThan(0.002);
  }
});

test("the range of a share opens as far as the solved boards differ from the model", () => {
  const problem = problemOf("S11 < -3dB @ 4GHz");
  const draws = drawBoards(400, 1, "normal");
  const boards = draws.map((draw) => measureBoard(problem, resonator(draw)));
  const pairsOf = (shift) =>
    marginalBoards(problem, boards).map((i) => [boards[i], measureBoard(problem, resonator(draws[i], shift))]);
  const [exact, off] = [0, 0.003].map((shift) => checkShare(problem, boards, pairsOf(shift)));
  expect(exact.high).toBe(exact.low);
  const passing = draws.filter((draw) => problem.limits[0].levelOf(resonator(draw, 0.003)) <= -3).length / 400;
  expect(off.low).toBeLessThan(Math.min(passing, exact.low - 0.05));
  expect(off.high).toBeGreaterThan(Math.max(passing, exact.low + 0.05));
});

test.each([0.1, -0.1])("an etch of %d mm moves every edge but the ports' planes", (bias) => {
  const { polygons, ports } = etchedCopper(layoutOf(taskOfDevice(parseDevice(TEE)).device), bias);
  const near = (values) => Object.fromEntries(Object.entries(values).map(([key, at]) => [key, expect.closeTo(at, 5)]));
  expect(boundsOf(polygons[0].points)).toEqual(near({ x0: -5, x1: 5, y0: -0.9 - bias / 2, y1: 4 }));
  const width = 1.8 + bias;
  expect(ports).toMatchObject([near({ x: -5, y: 0, width }), near({ x: 5, y: 0, width }), near({ x: 0, y: 4, width })]);
});

test("an open line's yield is that of the spread in its phase", async () => {
  const design = parseDevice({ ...OPEN_LINE, variables: { Len: 9.6, w: 1.8 } });
  const options = { erTolerance: "12%", hTolerance: 0, etchTolerance: 0, distribution: "uniform", samples: 2000 };
  const { shares, check, samples, parameter } = await estimateYield(design, options);
  // The effective permittivity, 2.8, follows 0.7 of a change in Dk, and the phase of 180 degrees goes as its root.
  const atLimit = (180 * 0.5 * 0.7 * 0.12 * 3.55) / 2.8;
  expect(Math.abs(shares.both - 5 / atLimit)).toBeLessThan(0.04);
  expect(check.high - check.low).toBeLessThan(0.03);
  expect([samples, parameter]).toEqual([2000, "S11"]);
});

test("a cause that spoils a centred device both ways is ranked by that", async () => {
  const design = parseDevice({ ...OPEN_LINE, variables: { Len: 9.6, w: 1.8 } });
  const options = { erTolerance: "12%", hTolerance: 0, etchTolerance: 0.05, samples: 4, mesh: "draft" };
  const [first] = (await estimateYield(design, options)).causes;
  expect(first).toMatchObject({ cause: "er", varianceShare: expect.closeTo(1, 1) });
});

test.each([
  [{ goals: undefined }, {}, /no board can pass or fail/],
  [{}, { tolerance: 2 }, /tolerance is for a filter's band/],
  [{}, { model: "circuit" }, /no circuit model/],
])("a device's yield with %j and %j is refused", async (keys, options, words) => {
  await expect(estimateYield(parseDevice({ ...OPEN_LINE, ...keys }), options)).rejects.toThrow(words);
});

test("a skirt with a stray resonance on it is followed between the boards that were worked out", async () => {
  // The loss of these open loops stays at 3.5 to 4 dB from 3.87 to 3.95 GHz, just above the passband.
  const mask = { pass: "1.44dB@3.55-3.79GHz", reject: "28.5dB@4.05-4.6GHz" };
  const keys = { ...mask, type: "bandpass", f1: 3.4625, f2: 3.9596, order: 4, substrate: "TMM10", h: 0.635 };
  const loops = { loop_w: 0.7084, side: 5.2653, opening: 0.7084, tap: 2.1639, len_1: 4.8761, len_2: 4.9216 };
  const gaps = { gap_1: 0.3469, gap_2: 0.443, gap_cross: 1.0856 };
  const task = taskOf(
    filterOf({
      format: 2,
      spec: parseSpec({ ...keys, roughness: 0 }),
      topology: "open-loop",
      structure: { zero: 259 },
      variables: { ...loops, ...gaps, feed_w: 0.5833, feed_len: 5, board_margin: 3.175 },
    }),
  );
  const problem = yieldProblemOf(task.requirements);
  const scatter = await scatterOnSolver(task.device, await solveDevice(task, {}));
  const boardAt = boardsOf(problem, scatter);
  for (const draw of drawBoards(6, 1, "normal")) {
    const { sample } = await solveDevice(task, { corner: cornerOf(draw, scatter.limits) });
    const [got, wanted] = [boardAt(draw).figures().levels, measureBoard(problem, sample).levels];
    expect(Math.abs(got[0] - wanted[0])).toBeLessThan(0.04);
    expect(Math.abs(got[1] - wanted[1])).toBeLessThan(0.4);
  }
});
