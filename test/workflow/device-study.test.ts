import { expect, test } from "vitest";
import { analyzeDevice, parseDevice, study, withSpec, writeStudyCsv, writeStudyPlots } from "../../src/index.js";
import { OPEN_LINE, TEE } from "../support/own-devices.js";

const DRAFT = { mesh: "draft" };

test("an open line's phase falls as line theory has it, and the row that meets the goal is found", async () => {
  const found = await study(parseDevice(OPEN_LINE), "len=9:10:0.5");
  const [header, ...rows] = writeStudyCsv(found)
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(","));
  expect(header).toEqual(["Len", "phase_s11_180_5deg_4.5ghz_deg", "meets_spec", "buildable"]);
  expect(rows.map(([value, , met]) => `${value} ${met}`)).toEqual(["9 false", "9.5 true", "10 false"]);
  // There and back over 1 mm, with an effective permittivity of 2.8.
  expect(rows[0][1] - rows[2][1]).toBeCloseTo((720 * 4.5 * Math.sqrt(2.8)) / 299.8, 0);
  expect(found.findings).toEqual(["The tightest limit does best at Len = 9.5 mm.", "The spec is met at Len = 9.5."]);
  const plots = writeStudyPlots(found);
  expect(Object.keys(plots)).toEqual(["sweep.svg", "sweep_limits.svg"]);
  expect(plots["sweep.svg"]).toContain("S11 (dB)");
});

test("a variable called h is the copper's, and sub_h the board's", async () => {
  const tee = parseDevice(TEE);
  const found = await study(tee, ["h=4:5:1", "sub_h=0.5:0.8:0.3"], DRAFT);
  const { report } = await analyzeDevice(withSpec(tee, { h: 0.5 }), DRAFT);
  expect(found.variations[0]).toMatchObject({ values: { h: 4, sub_h: 0.5 }, checks: report.checks });
  expect(found.warnings).toContain("h is the device's own variable. To sweep the board's h, call it sub_h.");
  expect(Object.keys(writeStudyPlots(found))).toEqual(["sweep.svg", "sweep_s31.svg", "sweep_s22.svg"]);
});

test("a device without limits has curves on one grid, and no verdict", async () => {
  const { variations, warnings } = await study(parseDevice({ ...OPEN_LINE, goals: undefined }), "len=8:12:4", DRAFT);
  expect(variations.map(({ meetsSpec }) => meetsSpec)).toEqual([null, null]);
  expect(variations[0].network.frequencies).toEqual(variations[1].network.frequencies);
  expect(warnings.join()).toContain("No limit was given");
});

test("a device that is judged as a filter has its edge, and a target that may be negative", async () => {
  const lowpass = parseDevice({
    substrate: "RO4003C",
    variables: { more: { value: 0, min: -3, max: 3 } },
    shapes: [{ rect: [-4, -0.9, 8, 1.8] }, { rect: [-0.9, 0, 1.8, "11 + more"] }],
    ports: [
      [-4, 0],
      [4, 0],
    ],
    type: "lowpass",
    order: 1,
    cutoff: 3.5,
  });
  const found = await study(lowpass, "more=-3:1:2", DRAFT);
  expect(writeStudyCsv(found)).toMatch(/^more,edge1_ghz,/);
  expect(found.target).toBeLessThan(0);
  expect(found.findings[1]).toMatch(/^Solved with more = -[\d.]+ mm, it has 3\.[45]\d* GHz \([-+]0\./);
  expect(writeStudyPlots(found)).toHaveProperty(["sweep_edges.svg"]);
});

test("a device has no circuit model to be studied on", async () => {
  await expect(study(parseDevice(OPEN_LINE), "len=9:10:1", { model: "circuit" })).rejects.toThrow(/no circuit model/);
});
