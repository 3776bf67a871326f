import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import Papa from "papaparse";
import { expect, test } from "vitest";
import { analyzeDevice, design, panel, parseDevice } from "../../src/index.js";
import { scratchFolder, stripsmith } from "../support/command.js";
import { OPEN_LINE, TEE } from "../support/own-devices.js";

const LOWPASS = { type: "lowpass", order: 3, cutoff: 3, topology: "stepped", substrate: "RO4003C" };

function folder() {
  const cwd = scratchFolder();
  const write = (name, value) =>
    writeFileSync(join(cwd, name), typeof value === "string" ? value : JSON.stringify(value));
  const read = (name) => readFileSync(join(cwd, name), "utf8");
  write("line.json", OPEN_LINE);
  write("tee.yaml", TEE);
  return {
    run: (command) => stripsmith(cwd, command),
    write,
    read,
    saved: (at) => JSON.parse(read(`${at}/design.json`)),
  };
}

const tableIn = (text) => Papa.parse(text, { header: true, dynamicTyping: true, skipEmptyLines: true });

test("a batch of devices and a filter is summed up, resumed, and done again where a drawing has changed", async () => {
  const { run, write, read } = folder();
  write(
    "t.csv",
    "name,device,substrate,type,order,cutoff\nlow,line.json,,,,\nhigh,line.json,RO3010,,,\nlp,,FR-4,lowpass,3,3\n",
  );
  const command = "batch t.csv tee.yaml --tune none --topology stepped --format dxf --jobs 2 -o out";
  expect(await run(command)).toMatchObject({
    code: 0,
    stderr: expect.stringContaining("devices do not follow --topology"),
  });
  const summary = read("out/summary.csv");
  const { data, meta } = tableIn(summary);
  expect([meta.fields[0], meta.fields[19]]).toEqual(["row", "message"]);
  expect(data).toMatchObject([
    { name: "low", topology: "device", ports: 1, var_Len: 10, tightest_unit: "deg", meets_spec: false },
    { name: "high", substrate: "RO3010" },
    { name: "lp", topology: "stepped", ports: null },
    { name: "tee", ports: 3, var_h: 4, h: 0.813, meets_spec: true },
  ]);
  expect(read("out/summary.html").match(/<g data-row/g)).toHaveLength(3 * 4);
  expect(read("out/summary.html").split("<script>")[0]).not.toMatch(/NaN|Infinity/);

  expect((await run(command)).stdout).toContain("(4 already finished)");
  expect(read("out/summary.csv")).toBe(summary);
  write("tee.yaml", { ...TEE, margin: 3 });
  expect((await run(command)).stderr).toContain("the drawing changed for 1");
  write("again.csv", "name,device\nlow,out/low/design.json\n");
  expect(await run("batch again.csv -o out")).toMatchObject({ code: 2, stderr: expect.stringContaining("own input") });
});

test("vary, lock and unlock hold a device's variables in design, tune and batch", async () => {
  const { run, saved, read } = folder();
  expect((await run("design line.json --lock w --format dxf -o a")).code).toBe(0);
  expect(saved("a")).toMatchObject({ locked: ["w"], variables: { w: 1.8, Len: expect.closeTo(9.6, 0) } });
  await run("design line.json --vary widths --format dxf -o b");
  expect(saved("b").variables).toMatchObject({ Len: 10, w: expect.not.closeTo(1.8, 2) });

  await run("tune a/design.json --unlock all --lock len --substrate RO4350B --format dxf -o c");
  expect(saved("c")).toMatchObject({
    locked: ["Len"],
    variables: { Len: saved("a").variables.Len, w: expect.not.closeTo(1.8, 2) },
  });
  await run("tune b/design.json --vary lengths --format dxf -o d");
  expect(saved("d").variables).toMatchObject({ Len: expect.not.closeTo(10, 2), w: saved("b").variables.w });

  expect((await run("batch line.json --vary lengths --format dxf -o e")).code).toBe(0);
  expect(tableIn(read("e/summary.csv")).data).toMatchObject([{ var_w: 1.8, var_Len: expect.closeTo(9.6, 0) }]);
  await run("batch a/design.json --unlock w --lock lengths --tune none --format dxf -o f");
  expect(saved("f/a").locked).toEqual(["Len"]);
});

test("analyze steps a device, and yield scatters it", async () => {
  const { run, read } = folder();
  expect((await run("analyze tee.yaml --sweep skew=-1:1:1 -o s.csv")).code).toBe(0);
  const { data, meta } = tableIn(read("s.csv"));
  expect([meta.fields[0], ...data.map(({ skew }) => skew)]).toEqual(["skew", -1, 0, 1]);
  // A tee of three equal lines passes 4/9 of the power to each arm.
  expect(data[1][meta.fields[1]]).toBeCloseTo(10 * Math.log10(4 / 9), 0);
  expect(read("s_s31.svg")).toContain("skew = -1 mm");

  const { code, stdout } = await run("yield tee.yaml --samples 200 -o y");
  expect([code, stdout]).toEqual([0, expect.stringContaining("Between 100.0% and 100.0%")]);
  expect(JSON.parse(read("y/yield.json"))).toMatchObject({ samples: 200, check: { boards: 4 }, parameter: "S31" });
  expect(read("y/yield.svg")).toContain("S31 (dB)");
});

test("a panel holds devices beside a filter, with each port on its board's edge", async () => {
  const filter = await design(LOWPASS, { tune: "none" });
  const tee = await analyzeDevice(parseDevice(TEE));
  const { boards, problems } = await panel([filter, tee]);
  expect(problems).toEqual([]);
  expect(boards[1].outline.y1 - boards[1].shift.y).toBeCloseTo(4, 6);

  const { run, write } = folder();
  write("lp.json", filter.design);
  expect((await run("panel lp.json tee.yaml tee.yaml -o p")).stdout).toMatch(/Design 3 \(device\).*Three-port/);
  write("other.json", { ...OPEN_LINE, substrate: "FR-4" });
  expect(await run("panel lp.json other.json -o q")).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/^Error: substrate/),
  });
});
