import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { sweepFrequencies } from "../../src/core/base/frequencies.js";
import { writeTouchstone } from "../../src/export/touchstone.js";
import { readDeviceData } from "../../src/import/device-data.js";
import { readDevice } from "../../src/workflow/devices/open.js";
import { tuneDevice } from "../../src/workflow/devices/run.js";
import { tuneDeviceAgainst } from "../../src/workflow/retune/device/against.js";
import { centreOf, drawnDevice, recorded, solvedAs, sweepOf } from "../support/against.js";
import { scratchFolder, stripsmith } from "../support/command.js";

const designs = new Map();

async function designed(name) {
  if (!designs.has(name)) designs.set(name, (await tuneDevice(drawnDevice(name, "RO4350B"))).design);
  return designs.get(name);
}

const resultOf = async (design, truth, bench = {}) =>
  writeTouchstone(recorded((await solvedAs(design, truth))(sweepFrequencies(sweepOf(design))), bench));

const errorOf = async (design, next, truth) =>
  Math.abs(centreOf(design, await solvedAs(next, truth)) / centreOf(design, await solvedAs(design)) - 1);

test.each([
  ["branch-line", 1.04, 4],
  ["branch-line", 0.96, 4],
  ["stretched", 1.04, 2],
  ["stretched", 0.96, 2],
])("one round brings the %s within 0.3% on %s times its Dk", async (name, er, ports) => {
  const design = await designed(name);
  const { design: next, report } = await tuneDeviceAgainst(
    design,
    readDeviceData(await resultOf(design, { er }), `a.s${ports}p`),
  );
  expect(next.correction.er / design.spec.er).toBeCloseTo(er, 2);
  expect(report.meetsSpec).toBe(true);
  expect(await errorOf(design, next, { er })).toBeLessThan(0.003);
});

test("a coupler's ports are found in another order, and a rat-race is not taken for it", async () => {
  const design = await designed("branch-line");
  const shuffled = await resultOf(design, { er: 1.04 }, { ports: [1, 4, 2, 3] });
  const { report } = await tuneDeviceAgainst(design, readDeviceData(shuffled, "a.s4p"));
  expect(report.inferences[0]).toBe("The data's ports 1, 2, 3 and 4 are taken as the device's 1, 4, 2 and 3.");

  const ring = drawnDevice("rat-race");
  const network = (await solvedAs(ring))(sweepFrequencies(sweepOf(ring)));
  const lowered = writeTouchstone({ ...network, frequencies: network.frequencies.map((at) => 0.7 * at) });
  await expect(tuneDeviceAgainst(design, readDeviceData(lowered, "a.s4p"))).rejects.toThrow(
    /plainly not of this design/,
  );
});

test("the command takes a two-port measurement of the coupler, and later commands keep its verdict", async () => {
  const [folder, design, truth] = [scratchFolder(), await designed("branch-line"), { er: 0.96 }];
  writeFileSync(join(folder, "design.json"), JSON.stringify(design));
  writeFileSync(
    join(folder, "coupled.s2p"),
    await resultOf(design, truth, { ports: [1, 3], delay: 0.1, loss: 0.3, noise: 0.003 }),
  );
  const tuned = await stripsmith(folder, "tune design.json --against coupled.s2p -o out");
  expect(tuned.code).toBe(0);
  expect(tuned.stdout.replace(/\s+/g, " ")).toContain("ports 1 and 2 are taken as the device's 1 and 3");
  expect(readdirSync(join(folder, "out"))).toContain("filter_hfss_update.py");
  expect(await errorOf(design, readDevice(readFileSync(join(folder, "out/design.json"))), truth)).toBeLessThan(0.003);

  const judged = await stripsmith(folder, "analyze out/design.json --check -o again.s4p");
  expect([judged.code, judged.stdout]).toEqual([0, expect.stringContaining("corrected to imported data")]);
  const idle = await stripsmith(folder, "tune design.json --against-ports 1,3 -o out");
  expect([idle.code, idle.stderr]).toEqual([2, expect.stringContaining("--against, which is missing")]);
});
