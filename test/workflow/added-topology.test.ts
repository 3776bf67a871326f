import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { TOPOLOGIES } from "../../src/filter/topologies/registry.js";
import {
  addTopology,
  compare,
  design,
  designDevice,
  exportFiles,
  InfeasibleError,
  parseDevice,
} from "../../src/index.js";
import { scratchFolder, stripsmith } from "../support/command.js";
import { refusalOf } from "../support/refusal.js";

/** What `draw` was last given. */
let asked = {};

const NOTCH = {
  name: "One Stub",
  types: ["bandstop"],
  options: ["feedLength"],
  draw(spec, ladder) {
    asked = { spec, ladder: ladder("shunt") };
    if (spec.order > 1) throw new InfeasibleError("One stub is of order 1.");
    const { f1, f2, feedLength } = spec;
    return {
      variables: { w: "lineWidth(50ohm)", stub: { value: `wavelength(${(f1 + f2) / 2}GHz)/4`, range: "30%" } },
      shapes: [{ rect: [-feedLength, "-w/2", 2 * feedLength, "w"] }, { rect: [-0.2, 0, 0.4, "stub"] }],
      ports: [
        [-feedLength, 0],
        [feedLength, 0],
      ],
    };
  },
};
addTopology(NOTCH);

const BARE = { type: "bandstop", order: 1, f1: "4500 MHz", f2: 5.5, substrate: "RO4003C" };
const SPEC = { ...BARE, topology: "one-stub" };

test("draw is given the checked spec and its LC circuit", () => {
  const made = parseDevice({ ...SPEC, feedLength: "100mil", response: "butterworth" }, { h: 0.508 });
  expect(asked.spec).toMatchObject({ topology: "One Stub", f1: 4.5, feedLength: 2.54, h: 0.508, z0: 50 });
  const [inductor, capacitor] = asked.ladder.arms[0].parts.map(({ value }) => value);
  expect(1 / (2 * Math.PI * Math.sqrt((inductor * capacitor) / 1000))).toBeCloseTo(5, 1);
  expect(made.spec).toMatchObject({ name: "One Stub", type: "bandstop", order: 1, h: 0.508 });
  expect(made.spec).not.toHaveProperty("topology");
});

test("its design opens in a command that does not know the topology", async () => {
  const result = await designDevice(SPEC, { tune: "none", mesh: "draft" });
  expect(result.design).toEqual(parseDevice(SPEC));
  expect(result.report.checks.map(({ name }) => name)).toContain("lower edge");
  const folder = scratchFolder();
  writeFileSync(join(folder, "design.json"), (await exportFiles(result, { formats: ["design"] }))["design.json"]);
  const { stdout, stderr } = await stripsmith(folder, "export design.json --mesh draft --force --json -o out");
  expect(JSON.parse(stdout).checks, stderr).toEqual(JSON.parse(JSON.stringify(result.report.checks)));
});

test.each([
  [{ order: undefined, reject: "20dB@5GHz" }, "order", /no circuit model to choose it on/],
  [{ type: "bandpass" }, "topology", /makes no bandpass, only a bandstop/],
  [{ corners: "mitred" }, "corners", /does not use it/],
  [{ synthesis: "classic" }, "synthesis", /does not use it/],
  [{ response: "elliptic" }, "response", /only a lowpass/],
  [{ vary: "len_1" }, "vary", /stub/],
  [{ topology: "hairpin" }, "topology", /One Stub.*use design/],
  [{ topology: "auto" }, "topology", /use design/],
  [{ shapes: [{ rect: [0, 0, 1, 1] }] }, "topology", /has its own shapes/],
])("a spec with %j is refused", (changes, field, message) => {
  expect(refusalOf(() => parseDevice({ ...SPEC, ...changes }))).toMatchObject({
    field,
    message: expect.stringMatching(message),
  });
});

test("what needs a circuit model refuses it, or passes it over", async () => {
  for (const run of [design, compare]) await expect(run(SPEC)).rejects.toThrow(/give the spec to designDevice/);
  await expect(designDevice(SPEC, { model: "circuit" })).rejects.toThrow(/no circuit model/);
  await expect(designDevice(SPEC, { tune: "circuit" })).rejects.toThrow(/no circuit model/);
  const { report } = await design({ ...BARE, f1: 3 }, { tune: "none" });
  const builtIn = TOPOLOGIES.map(({ name }) => name);
  expect(builtIn).toEqual(expect.arrayContaining(report.candidates.map(({ topology }) => topology)));
});

test("what draw throws reaches the caller, and what it gets wrong is named", () => {
  expect(() => parseDevice({ ...SPEC, order: 2 })).toThrow(InfeasibleError);
  const drawn = (name, draw) => {
    addTopology({ name, types: ["bandstop"], draw });
    return refusalOf(() => parseDevice({ ...SPEC, topology: name })).message;
  };
  expect(drawn("silent", () => undefined)).toMatch(/draw of silent gave undefined/);
  expect(drawn("late", async (...given) => NOTCH.draw(...given))).toMatch(/gave a promise/);
  expect(drawn("more", (...given) => ({ ...NOTCH.draw(...given), er: 2 }))).toMatch(/has no key "er"/);
});

test.each([
  [{}, "name", /topology One Stub exists/],
  [{ name: "ONE_STUB" }, "name", /exists/],
  [{ name: "parallel-coupled" }, "name", /edge-coupled exists/],
  [{ name: "auto" }, "name", /exists/],
  [{ name: "" }, "name", /must be/],
  [{ name: "new", types: ["notch"] }, "types", /"notch".*bandstop/],
  [{ name: "new", types: [] }, "types", /must be a list/],
  [{ name: "new", options: ["topology"] }, "options", /feedLength/],
  [{ name: "new", draw: undefined }, "draw", /missing/],
  [{ name: "new", type: "bandstop" }, "type", /Did you mean "types"/],
])("a topology with %j is refused", (changes, field, message) => {
  expect(refusalOf(() => addTopology({ ...NOTCH, ...changes }))).toMatchObject({
    field,
    message: expect.stringMatching(message),
  });
});
