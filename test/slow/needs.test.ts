import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { design, readSpecFile } from "../../src/index.js";
import { GALLERY } from "../../src/web/state/gallery.js";

const README = readSpecFile(readFileSync(new URL("../../examples/harmonic.yaml", import.meta.url)), "harmonic.yaml");
const NEEDS = [["the README's first command", README], ...GALLERY.slice(1).map(({ form }) => [form.name, form])];

test("the gallery opens on the README's need", () => {
  expect(GALLERY[0].form).toEqual(README);
});

test.each(NEEDS)("%s meets its mask on its laminate's foil", async (_, spec) => {
  const { report, design: made } = await design(spec, { tune: "em", advise: false });
  expect(made.spec.roughness).toBeGreaterThan(0.001);
  expect([report.model, report.problems]).toEqual(["em", []]);
});

test("a filter that radiates on its board is told that the height binds, with a change that works", {
  timeout: 600_000,
}, async () => {
  const spec = {
    ...{ substrate: "RO3003", h: "10mil", t: "0.5oz", fab: "fine", feedLength: 2 },
    ...{ pass: "2dB@27.5-28.35GHz", reject: "30dB@20-25.5GHz,30dB@31-40GHz", returnLoss: 15 },
  };
  const { suggestions } = (await design(spec, { tune: "em" })).report;
  expect(suggestions[0]).toMatch(/^With .* meets the spec on the full-wave solver .* The board's height binds/);
});
