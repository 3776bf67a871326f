import { expect, test } from "vitest";
import { editedDeviceFile } from "../../scripts/support/device-round-trip.js";
import { analyzeDevice, design, readDevice, tuneDevice } from "../../src/index.js";

test("a hairpin's device file has the filter's verdict, and tunes back from a 3% error", async () => {
  const spec = { topology: "hairpin", type: "bandpass", order: 2, f1: 3.8, f2: 4.2, substrate: "RO4003C", fab: "fine" };
  const filter = await design(spec, { tune: "em", advise: false });
  expect(filter.report.problems).toEqual([]);

  const written = await analyzeDevice(readDevice(await editedDeviceFile(filter, () => 0)));
  const rows = ({ report }) => report.checks.map(({ name, wanted, met }) => ({ name, wanted, met }));
  expect(rows(written)).toEqual(rows(filter));
  for (const [i, { achievedHz }] of filter.report.edges.entries())
    expect(written.report.checks[i].achieved / achievedHz).toBeCloseTo(1, 3);

  const edited = readDevice(await editedDeviceFile(filter, () => 1));
  expect((await analyzeDevice(edited)).report.meetsSpec).toBe(false);
  expect((await tuneDevice(edited)).report.problems).toEqual([]);
});
