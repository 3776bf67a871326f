// Designs that are centred and chosen for yield, on boards that are then solved in full.
import { describe, expect, test } from "vitest";
import { madeBoards } from "../../scripts/survey/made-boards.js";
import { tolerancesOf } from "../../src/core/board/tolerances.js";
import { spanOf } from "../../src/filter/spec/loss-limits.js";
import { design, tune, withSpec } from "../../src/index.js";
import { GALLERY } from "../../src/web/state/gallery.js";

const SOLVED = { tune: "em", advise: false };
const THREE_CAUSES = { roughness: 0, tTolerance: 0, tandTolerance: 0, drillTolerance: 0 };
const need = (name) => GALLERY.find(({ form }) => form.name.startsWith(name)).form;
const areaOf = ({ report: { copper } }) => copper.lengthMm * copper.widthMm;

async function solvedShare(result, count) {
  const { spec } = result.design;
  const top = result.response.points.at(-1).frequency;
  let met = 0;
  for await (const lossOver of madeBoards(result, tolerancesOf(spec), { count, seed: 77, top })) {
    const passes = spec.pass.every((limit) => lossOver(spanOf(limit))[1] <= limit.attenuation);
    met += Number(passes && spec.reject.every((limit) => lossOver(spanOf(limit))[0] >= limit.attenuation));
  }
  return met / count;
}

test("the gallery's ADS-B mask is met by three boards in four, and the table says why the small filter lost", async () => {
  const { report } = await design({ ...need("ADS-B"), ...THREE_CAUSES }, SOLVED);
  expect(report.problems).toEqual([]);
  expect(report.yield.share).toBeGreaterThanOrEqual(0.75);
  expect(report.candidates.find(({ topology }) => topology === "interdigital").verdict).toMatch(/a yield of \d/);
});

describe("a mask that Dk slides a filter out of", () => {
  const spec = { ...need("10 GHz"), topology: "edge-coupled", order: 2, erTolerance: 0.07 };

  test("centring at least halves the boards that fail, and a second tune keeps that", async () => {
    const [plain, centred] = [await design(spec, { ...SOLVED, yield: false }), await design(spec, SOLVED)];
    const [before, after] = [await solvedShare(plain, 60), await solvedShare(centred, 60)];
    expect(1 - after).toBeLessThanOrEqual((1 - before) / 2);
    expect(Math.abs(after - centred.report.yield.share)).toBeLessThan(0.07);
    const again = await tune(centred.design, { model: "em" });
    expect(again.report.yield.share).toBeGreaterThan(centred.report.yield.share - 0.01);
  });

  test("a lock holds while it is centred", async () => {
    const plain = await design(spec, { ...SOLVED, yield: false });
    const { design: tuned } = await tune({ ...plain.design, locked: ["len_1"] }, { model: "em" });
    expect(tuned.variables.len_1).toBe(plain.design.variables.len_1);
    expect(tuned.variables).not.toEqual(plain.design.variables);
  });
});

test("a lower minYield gives a smaller filter", async () => {
  const spec = { pass: "2.4dB@1.17-1.47GHz", reject: "24dB@0.55-0.84GHz, 22dB@1.8-2GHz", substrate: "FR-4", h: 0.8 };
  const [easy, hard] = [
    await design({ ...spec, minYield: "30%" }, SOLVED),
    await design({ ...spec, minYield: "97%" }, SOLVED),
  ];
  expect([easy, hard].map(({ report }) => report.problems)).toEqual([[], []]);
  expect(hard.report.yield.share).toBeGreaterThanOrEqual(0.97);
  expect(areaOf(easy)).toBeLessThan(areaOf(hard));
});

test("without a mask, minYield leaves the edges where they were asked", async () => {
  const spec = { type: "bandpass", f1: 2.3, f2: 2.6, order: 3, reject: "27dB@3GHz", substrate: "RO4003C" };
  const { report } = await design({ ...spec, topology: "interdigital", minYield: "99.9%" }, SOLVED);
  for (const [i, asked] of [2.3e9, 2.6e9].entries())
    expect(Math.abs(report.edges[i].achievedHz / asked - 1)).toBeLessThan(0.002);
});

test("centred open loops that meet minYield still do after a tune", async () => {
  const mask = { pass: "1.6dB@2400-2483.5MHz", reject: "22dBc@2.25GHz; 22dBc@2.64GHz", substrate: "RO4003C" };
  const made = await design({ ...mask, topology: "open-loop", order: 4, minYield: "99.9%" }, SOLVED);
  const minYield = `${Math.floor(1000 * made.report.yield.share) / 10}%`;
  const { report } = await tune(withSpec(made.design, { minYield }), { model: "em", advise: false });
  expect(report.problems).toEqual([]);
});
