import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { resolveFab } from "../../src/core/board/resolve.js";
import { substrateOf } from "../../src/core/board/substrate.js";
import { seededRandom } from "../../src/core/math/random.js";
import { layoutOf } from "../../src/device/device.js";
import { judgeDevice } from "../../src/device/judge.js";
import { circuitSampler, filterOf, taskOf } from "../../src/filter/filter.js";
import { choosing } from "../../src/filter/spec/plan.js";
import { TOPOLOGIES } from "../../src/filter/topologies/registry.js";
import { areaOf, subtract } from "../../src/geometry/area/boolean.js";
import { feedsOf } from "../../src/geometry/layout.js";
import { islandsOf } from "../../src/geometry/union.js";
import {
  analyze,
  exportFiles,
  exportWarnings,
  parseDevice,
  readDesign,
  readDevice,
  withLocks,
  withSpec,
  withVariables,
} from "../../src/index.js";
import { deviceFileWarnings, writeDeviceFile } from "../../src/workflow/device-file/write.js";
import { taskOfDevice } from "../../src/workflow/devices/design.js";
import { ROOT } from "../support/command.js";
import { drafted } from "../support/drafts.js";

const read = (path) => readFileSync(join(ROOT, path), "utf8");
const saved = (folder, name) => readDesign(read(`test/fixtures/${folder}/${name}.json`));
const sample = (name) => saved("designs", name);
const released = (name) => saved("released-7d55c31/designs", name);

const namesIn = (folder) =>
  readdirSync(join(ROOT, "test/fixtures", folder)).flatMap((file) => /^([\w-]+)\.json$/.exec(file)?.[1] ?? []);

const fileOf = (design) => writeDeviceFile({ design });
const reopened = (design) => taskOfDevice(readDevice(fileOf(design)));

/** mm2. The union's grid is a nanometre, and a filter's outline is well under a metre long. */
const SAME_AREA = 1e-4;

const close = (value) =>
  JSON.parse(JSON.stringify(value), (_, each) => (typeof each === "number" ? expect.closeTo(each, 5) : each));

/** The names of the shapes on each net. */
function netsOf({ rects, polygons = [] }) {
  const shapes = [...rects, ...polygons];
  const nets = [...new Set(shapes.map(({ net }) => net))];
  return nets.map((net) => shapes.flatMap((shape) => (shape.net === net ? shape.name : [])).sort()).sort();
}

function expectSameCopper(layout, wanted) {
  const [a, b] = [layout, wanted].map(islandsOf);
  expect(a.length).toBe(b.length);
  expect(areaOf(subtract(a, b)) + areaOf(subtract(b, a))).toBeLessThan(SAME_AREA);
  expect([layout.vias, layout.ports]).toEqual(close([wanted.vias, wanted.ports]));
}

const findingsOf = (task, sampler) => {
  const { findings, misses, faults, housing } = judgeDevice(task, sampler, "em");
  const rules = [...new Set(faults.map(({ rule }) => rule))].sort();
  return { findings: findings.map((each) => JSON.stringify(each)).sort(), misses: misses.length, rules, housing };
};

function expectSameDevice(design) {
  const filter = filterOf(design);
  const [wanted, task] = [taskOf(filter), reopened(design)];
  const { device } = task;
  const [layout, drawn] = [device, wanted.device].map((each) => layoutOf(each));
  expectSameCopper(layout, drawn);
  expect(layout.board).toEqual(close(drawn.board));
  expect(netsOf(layout)).toEqual(netsOf(drawn));
  expect(feedsOf(layout).map(({ name }) => name)).toEqual(["feed_1", "feed_2"]);
  expect(device.variables).toEqual(design.variables);
  expect(boardOf(device.board)).toEqual(boardOf(design.spec));
  const rolesOf = ({ freedoms }) => Object.fromEntries(freedoms.map(({ name, role }) => [name, role]));
  expect(rolesOf(device)).toEqual(rolesOf(wanted.device));

  // The one response, judged as the filter and as the device.
  const sampler = circuitSampler(filter);
  const [verdict, own] = [task, taskOf(filterOf({ ...design, format: 2 }))].map((each) => findingsOf(each, sampler));
  expect(verdict).toEqual(own);

  const random = seededRandom(1);
  for (let trial = 0; trial < 2; trial++) {
    const moved = Object.entries(design.variables).map(([name, value]) => [name, value * (0.9 + 0.2 * random())]);
    const values = Object.fromEntries(moved);
    const [a, b] = [device, wanted.device].map((each) => layoutOf(each, values));
    expectSameCopper(a, b);
    for (const side of ["x0", "y0", "x1", "y1"])
      expect(Math.abs(a.board[side] - b.board[side])).toBeLessThan(0.01 * values.board_margin);
  }
}

const boardOf = (spec) => [spec.name, spec.z0, { roughness: 0, ...substrateOf(spec) }, resolveFab(spec)];

describe("a filter as a device file", () => {
  test("the samples hold every topology", () => {
    const designs = namesIn("designs").map(sample);
    const held = new Set(designs.map(({ topology, spec }) => `${topology} ${spec.type}`));
    expect([...held].sort()).toEqual(TOPOLOGIES.map(({ name, type }) => `${name} ${type}`).sort());
  });

  test.each(namesIn("designs"))("%s is the same device, with square or with mitred corners", (name) => {
    const design = sample(name);
    expectSameDevice(design);
    const other = withSpec(design, { corners: design.spec.corners === "mitred" ? "square" : "mitred" });
    if (fileOf(other) !== fileOf(design)) expectSameDevice(other);
    expect(fileOf(other)).not.toMatch(/\d{7}|\dmm[ ,\]*]/);
  });

  test.each(["from-limits", "return-loss", "housed-and-masked", "calibrated", "rough", "missed", "locked"])(
    "the released design %s is the same device",
    (name) => expectSameDevice(released(name)),
  );

  const BOARD = { substrate: "RO4350B", h: 0.762, fab: "fine" };
  test.each([
    { topology: "stepped", type: "lowpass", order: 4, cutoff: 2, first: "shunt", response: "bessel" },
    { topology: "open-stub", type: "lowpass", order: 5, cutoff: 2, first: "series", returnLoss: 18 },
    { type: "lowpass", order: 3, cutoff: 2, synthesis: "classic", z0: 75 },
    { type: "highpass", order: 3, cutoff: 2, synthesis: "classic" },
    { type: "bandpass", order: 3, f1: 2, f2: 3, synthesis: "classic", fab: "mill" },
    { type: "bandstop", order: 3, f1: 2, f2: 4, synthesis: "classic", maxSize: "60x30", lid: 6, walls: 3 },
    { topology: "interdigital-capacitor", type: "highpass", order: 3, cutoff: 2, first: "shunt" },
    { topology: "shorted-stub", type: "bandpass", order: 3, f1: 2, f2: 2.6, substrate: "JLC-2L", h: undefined },
    { topology: "stepped", order: 5, pass: "1dB@0-2GHz", reject: ["20dBc@4-5GHz", "15dB@6GHz"], ripple: 0.2 },
    { topology: "hairpin", type: "bandpass", order: 3, f1: 3, f2: 3.3, match: "1.5:1@3.1-3.2GHz", edge: "ripple" },
  ])("%j is the same device", async (spec) => expectSameDevice((await drafted({ ...BOARD, ...spec })).design));

  test("it is written only on request, and reads as a person would type it", async () => {
    const result = await analyze(withSpec(sample("stepped"), { name: "a: [b] # c", goals: "S21 > -1dB @ 1GHz" }));
    expect(Object.keys(await exportFiles(result))).not.toContain("device.yaml");
    const { "device.yaml": text } = await exportFiles(result, { formats: ["device"] });
    expect(text).toContain("type: lowpass\nresponse: chebyshev\norder: 7\ncutoff: 1.5GHz\nripple: 0.01dB\n");
    expect(text).toContain("  x_inductor_3: x_capacitor_2 + len_2\n");
    expect(text).toContain("  - {name: inductor_3, rect: [x_inductor_3, -w_3/2, len_3, w_3]}\n");
    expect(text).not.toMatch(/^(t|z0|minGap|lossless|edge|feedLength):/m);
    expect(readDevice(text).spec).toMatchObject({ name: "a: [b] # c", goals: result.design.spec.goals });
    expect(await exportWarnings(result, { formats: ["device"] })).toEqual([]);
  });

  test("a ripple that follows from returnLoss is written only where it would not follow again", async () => {
    const { design } = await drafted({ ...BOARD, topology: "stepped", type: "lowpass", order: 3, cutoff: 2 });
    const matched = withSpec(design, { returnLoss: 18 });
    expect(fileOf(matched)).not.toMatch(/^(ripple|chosen):/m);
    const tighter = { ...matched, spec: choosing(matched.spec, { ripple: 0.02 }) };
    expect(fileOf(tighter)).toContain("chosen:\n  ripple: 0.02\n");
    for (const each of [matched, tighter]) expectSameDevice(each);
  });

  test("a radial stub is a fan, unless its tip would show", () => {
    const design = sample("radial-stub");
    expect(fileOf(design)).toMatch(/fan: \{.*radius: radius_1, angle: 60deg/);
    const wide = withVariables(design, { w_1: 2.6 });
    expect(fileOf(wide)).toMatch(/name: stub_1_fan_up\n +polygon:/);
    expect(fileOf(wide)).not.toMatch(/\d{7}/);
    expectSameCopper(layoutOf(reopened(wide).device), filterOf(wide).layout(wide.variables));
  });

  test("under a mask alone it has no shape, and copper that was saved smooth stays so", () => {
    expect(fileOf(released("from-limits"))).not.toMatch(/^(type|order|cutoff|f1|chosen):/m);
    expect(readDevice(fileOf(sample("edge-coupled"))).spec).toMatchObject({ substrate: "RO4003C", roughness: 0 });
  });

  test.each([
    [{ lock: "len_1" }, undefined, ["len_2", "len_3", "len_4", "w_1", "w_2", "w_3", "w_4"]],
    [{ lock: "len_1" }, "lengths", ["len_2", "len_3", "len_4"]],
    [{ lock: "len_1" }, "len_1,w_2", ["w_2"]],
    [{ lock: "len_1" }, "len_1", []],
  ])("with %j and vary %s, the same variables may move", (locks, vary, names) => {
    const { device } = reopened(withLocks(withSpec(sample("stepped"), { vary }), locks));
    expect(device.freedoms.map(({ name }) => name).sort()).toEqual(names);
  });

  test("what the file cannot hold is warned of", async () => {
    const warningsOf = async (design) => (await exportWarnings(await analyze(design), { formats: ["device"] })).join();
    expect(await warningsOf(released("corrected"))).toMatch(/corrected against outside data/);
    expect(fileOf(released("corrected"))).toMatch(/^# This copper was corrected/m);
    expect(await warningsOf(released("stepped-em"))).toBe("");
    expect(await warningsOf(released("wide-housing"))).toMatch(/format 1/);
    expect(await warningsOf(withVariables(sample("radial-stub"), { radius_1: 8, radius_3: 8 }))).toMatch(
      /takes this fault as meant/,
    );
  });
});

describe("a device's own design as a device file", () => {
  const expectSameAgain = (design) => {
    const [{ device, requirements }, wanted] = [reopened(design), taskOfDevice(design)];
    expectSameCopper(layoutOf(device), layoutOf(wanted.device));
    expect([device.variables, device.impedances, device.board, requirements.all]).toEqual(
      JSON.parse(JSON.stringify([design.variables, wanted.device.impedances, design.spec, wanted.requirements.all])),
    );
    const bounds = ({ freedoms }) => freedoms.flatMap(({ min, max }) => [min, max]);
    expect(bounds(device)).toEqual(bounds(wanted.device).map((bound) => expect.closeTo(bound, 3)));
    expect(deviceFileWarnings({ design, faults: [] })).toEqual([]);
  };

  test.each(readdirSync(join(ROOT, "examples/devices")))(
    "%s keeps its bounds where its variables have moved",
    (name) => {
      const design = readDevice(read(`examples/devices/${name}`));
      expect(readDevice(fileOf(design))).toEqual(design);
      const { freedoms } = taskOfDevice(design).device;
      const moved = freedoms.map(({ name: key }) => [key, Number((1.02 * design.variables[key]).toFixed(4))]);
      expectSameAgain(withVariables(design, Object.fromEntries(moved)));
    },
  );

  const TYPED = {
    substrate: "RO4003C",
    Variables: {
      arm: { value: 400, unit: "mil", range: "50%", notes: "yes: # no" },
      skew: { value: 0, min: -1, max: 1 },
      tilt: { value: "90deg", range: 20 },
      tap: { value: "40%", min: 0.2, max: 0.6 },
      end: "arm + 5",
    },
    shapes: [
      { rect: [0, -1, "end", 2] },
      { fan: { centre: ["tap*arm + skew", 0], radius: 4, angle: 40, direction: "tilt" } },
    ],
    ports: [[0, 0], { at: [15.16, 0], z0: 75 }],
  };

  test("units, signs and notes stay, and a port that was typed in numbers follows its edge", () => {
    const design = withVariables(parseDevice(TYPED), { arm: 12, skew: -0.5, tilt: 80, tap: 0.5 });
    expectSameAgain(design);
    const { variables, ports } = readDevice(fileOf(design)).drawing;
    expect(variables).toMatchObject({ arm: { value: 12, notes: "yes: # no" }, end: "arm + 5" });
    expect(ports[1]).toEqual({ at: ["arm + 5", 0], z0: 75 });
  });

  test("a locked variable is held, and a value outside its bounds widens them", () => {
    const design = withLocks(withVariables(parseDevice(TYPED), { arm: 20 }), { lock: "tilt,tap" });
    const { device } = reopened(design);
    expect(device.variables).toEqual(design.variables);
    expect(device.freedoms).toMatchObject([{ name: "arm", max: 20 }, { name: "skew" }]);
    expect(fileOf(design)).toContain("tilt: 90deg # locked");
  });
});
