// Devices that are tuned on the solver with no circuit model.
import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { parseDevice, taskOfDevice } from "../../src/workflow/devices/design.js";
import { analyzeDevice, tuneDevice } from "../../src/workflow/devices/run.js";

const FOLDER = new URL("../../examples/devices/", import.meta.url);
const read = (file, keys) => parseDevice(parse(readFileSync(new URL(file, FOLDER), "utf8")), keys);

function scaled(design, factor) {
  const lengths = taskOfDevice(design).device.freedoms.filter(({ role }) => role === "length");
  const moved = lengths.map(({ name }) => [name, factor * design.variables[name]]);
  return { ...design, variables: { ...design.variables, ...Object.fromEntries(moved) } };
}

test.each(readdirSync(FOLDER).flatMap((file) => [0.85, 1.15].map((factor) => [file, factor])))(
  "%s meets its goals from %f of its lengths",
  async (file, factor) => {
    const start = scaled(read(file), factor);
    expect((await analyzeDevice(start)).report.meetsSpec).toBe(false);
    const { report } = await tuneDevice(start);
    expect(report).toMatchObject({ meetsSpec: true, buildable: true, problems: [], suggestions: [] });
    expect(report.tuning.evaluations).toBeLessThanOrEqual(12);
  },
);

test("a resonator whose modes start in the wrong order is tuned from another start", async () => {
  const drawn = read("dual-mode.yaml", { substrate: "RO4003C", er: 6.15, h: 0.635, tand: 0.002, roughness: 0 });
  const { arm, stub } = drawn.variables;
  const { report } = await tuneDevice({
    ...drawn,
    variables: { ...drawn.variables, arm: 0.85 * arm, stub: 1.15 * stub },
  });
  expect(report).toMatchObject({ meetsSpec: true, buildable: true, suggestions: [] });
  expect(report.tuning.evaluations).toBeGreaterThan(15);
});

test("a line that is kept too short is named, and the goal is met once it is let go", async () => {
  const input = parse(readFileSync(new URL("stub-match.yaml", FOLDER), "utf8"));
  const upTo = (max) => parseDevice({ ...input, variables: { ...input.variables, line: { value: 21, min: 18, max } } });
  const { report } = await tuneDevice(upTo(23));
  expect(report.meetsSpec).toBe(false);
  expect(report.suggestions).toEqual([
    expect.stringMatching(/^The limit that binds is S11/),
    expect.stringMatching(/^line sits on its max bound, 23 mm, and wants to be larger/),
  ]);
  expect((await tuneDevice(upTo(28))).report.meetsSpec).toBe(true);
});

test("a tune that is stopped on the draft mesh gives the best so far, unpassed", async () => {
  const stop = new AbortController();
  const onProgress = ({ message }) => message.startsWith("Full-wave solve 2") && stop.abort();
  const start = scaled(read("branch-line.yaml"), 0.8);
  const { report } = await tuneDevice(start, { mesh: "fine", signal: stop.signal, onProgress });
  expect(report).toMatchObject({ meetsSpec: false, tuning: { interrupted: true }, fullWave: { mesh: "draft" } });
  expect(report.tuning.moved.map(({ name }) => name)).toContain("series");
});
