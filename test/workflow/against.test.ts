import { beforeAll, describe, expect, test } from "vitest";
import { multiply, polar } from "../../src/core/math/complex.js";
import { seededRandom } from "../../src/core/math/random.js";
import { analyzeCopper, design, exportFiles, readDesign, tuneAgainst } from "../../src/index.js";
import { halfPowerNear } from "../support/reading.js";

const BOARD = { substrate: "RO4003C", h: 0.813, roughness: 0, fab: "fine" };
const ZERO = { re: 0, im: 0 };

/** The full-wave solver stands in for a board whose Dk is 8% too high. */
async function measureBoard({ design: { spec }, layout }) {
  const response = await analyzeCopper(
    layout,
    { ...spec, er: 1.08 * spec.er },
    { sweep: { from: 0.1, to: 5, points: 801 } },
  );
  return { ...response, known: ["s11", "s21", "s12", "s22"], hasPhase: true, notes: [] };
}

const changed = (data, change, more = {}) => ({
  ...data,
  ...more,
  points: data.points.map((point) => ({ ...point, ...change(point) })),
});
const edgeErrors = (data, { edges }) =>
  edges.map(({ targetHz }) => Math.abs((halfPowerNear(data, targetHz / 1e9) * 1e9) / targetHz - 1));

describe.each([
  { ...BOARD, type: "lowpass", topology: "stepped", order: 5, cutoff: 2.4 },
  { ...BOARD, type: "bandpass", topology: "shorted-stub", order: 3, f1: 2, f2: 3.2 },
  { ...BOARD, type: "bandpass", topology: "edge-coupled", order: 3, f1: 2.85, f2: 3.15 },
])("a $topology $type", (spec) => {
  let first = null;
  let data = null;
  beforeAll(async () => {
    first = await design(spec);
    data = await measureBoard(first);
  });

  test("lands within 0.3% after two rounds, through design.json", async () => {
    expect(Math.min(...edgeErrors(data, first.report))).toBeGreaterThan(0.02);
    const second = await tuneAgainst(first.design, data);
    expect(second.design.correction.er / first.design.spec.er).toBeCloseTo(1.08, 1);
    expect(second.report.inferences.join()).toMatch(/as if Dk were 3\.\d/);

    const saved = readDesign((await exportFiles(second, { formats: ["design"] }))["design.json"]);
    const third = await tuneAgainst(saved, await measureBoard(second));
    expect(third.design.correction.rounds).toBe(2);
    expect(third.report.problems).toEqual([]);
    expect(Math.max(...edgeErrors(await measureBoard(third), third.report))).toBeLessThan(0.003);
  });

  test("is corrected as well from delayed, noisy, one-path and magnitude-only data", async () => {
    const random = seededRandom(6);
    const spoilt = (value, frequency) => {
      const { re, im } = multiply(value, polar(0.98, -0.9 * frequency));
      return { re: re + 0.02 * (random() - 0.5), im: im + 0.02 * (random() - 0.5) };
    };
    const onePath = changed(
      data,
      ({ s11, s21, frequency }) => ({ s11: spoilt(s11, frequency), s21: spoilt(s21, frequency), s12: ZERO, s22: ZERO }),
      { known: ["s11", "s21"] },
    );
    const scalar = changed(data, ({ s21 }) => ({ s11: ZERO, s21: { re: Math.hypot(s21.re, s21.im), im: 0 } }), {
      known: ["s21"],
      hasPhase: false,
    });
    for (const poor of [onePath, scalar]) {
      const result = await tuneAgainst(first.design, poor);
      expect(Math.max(...edgeErrors(await measureBoard(result), result.report))).toBeLessThan(0.01);
    }
  });

  test("refuses data that stop short of the band, lack S21, or are another filter's", async () => {
    const short = { ...data, points: data.points.filter(({ frequency }) => frequency < 2.2) };
    await expect(tuneAgainst(first.design, short)).rejects.toThrow(/does not cover/);
    await expect(tuneAgainst(first.design, { ...data, known: ["s11"] })).rejects.toThrow(/no S21/);
    const others = [
      changed(data, ({ s11, s21 }) => ({ s11: s21, s21: s11 })),
      changed(data, () => ({ s11: ZERO, s21: { re: 1, im: 0 } })),
      changed(data, ({ frequency }) => ({ frequency: 1.45 * frequency })),
    ];
    for (const other of others)
      await expect(tuneAgainst(first.design, other)).rejects.toMatchObject({ field: "against" });
  });
});
