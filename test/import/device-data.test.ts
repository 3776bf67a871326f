import { expect, test } from "vitest";
import { magnitude, polar } from "../../src/core/math/complex.js";
import { buildNetwork, pairName, traceOf } from "../../src/core/network/network.js";
import { writeSparamsCsv } from "../../src/export/csv.js";
import { writeTouchstone } from "../../src/export/touchstone.js";
import { readDeviceData } from "../../src/import/device-data.js";
import { refusalOf } from "../support/refusal.js";

/** Every entry differs from every other. */
const networkAt = (impedances) =>
  buildNetwork([1, 2, 3], impedances, (frequency) =>
    impedances.map((_, to) =>
      impedances.map((__, from) => polar(0.1 * to + 0.02 * from + 0.05 * frequency, to - frequency)),
    ),
  );

const levels = ({ network }, to, from) =>
  traceOf(network, { to, from }).map((value) => Number(magnitude(value).toFixed(6)));

test.each([[[75]], [[75, 75]], [[50, 100]], [[75, 75, 75]], [[50, 25, 50, 100]]])(
  "Touchstone data stay at their own impedances, %j",
  (impedances) => {
    const network = networkAt(impedances);
    const [{ data }] = readDeviceData(writeTouchstone(network), `a.s${impedances.length}p`, { z0: 60 });
    expect(data.network.impedances.slice(0, impedances.length)).toEqual(impedances);
    expect(data.known).toHaveLength(impedances.length ** 2);
    for (const { to, from } of data.known) expect(levels(data, to, from)).toEqual(levels({ network }, to, from));
    expect(data.notes.join()).not.toMatch(/Renormalised/);
  },
);

test("our own table of a four-port is read back", () => {
  const network = networkAt([50, 50, 50, 50]);
  const [{ data }] = readDeviceData(writeSparamsCsv(network), "sparams.csv");
  expect(data.known.map(pairName)).toEqual(expect.arrayContaining(["S11", "S21", "S31", "S41"]));
  for (const { to, from } of data.known)
    expect(levels(data, to, from)[1]).toBeCloseTo(levels({ network }, to, from)[1], 4);
});

test("a port keeps the number in its name, or else counts in order", () => {
  const table = (a, b) => `"Freq [MHz]","dB(S(${a},${a})) []","mag(S(${b},${a})) []"\n1000,-20,0.5\n2000,-40,0.7\n`;
  const [{ data }] = readDeviceData(table("P1", "P3"), "a.csv", { z0: 75 });
  expect(data.known.map(pairName)).toEqual(["S11", "S31"]);
  expect([levels(data, 1, 1), levels(data, 3, 1), data.network.frequencies]).toEqual([
    [0.1, 0.01],
    [0.5, 0.7],
    [1, 2],
  ]);
  expect(data.network.impedances).toEqual([75, 75, 75]);
  expect(readDeviceData(table("in_T1", "out_T1"), "a.csv")[0].data.known.map(pairName)).toEqual(["S11", "S21"]);
});

test("a parametric table of three ports gives a network for each variation", () => {
  const rows = [9, 10].flatMap((arm) => [1, 2].map((ghz) => `${arm},${ghz},${arm / 100},0.5,${ghz / 10}`));
  const text = `"arm [mm]","Freq [GHz]","mag(S(1,1)) []","mag(S(2,1)) []","mag(S(3,1)) []"\n${rows.join("\n")}\n`;
  const table = readDeviceData(text, "filter_hfss_sweep.csv");
  expect(table.map(({ values, data }) => [values, levels(data, 1, 1)[0], levels(data, 3, 1)])).toEqual([
    [{ arm: "9mm" }, 0.09, [0.1, 0.2]],
    [{ arm: "10mm" }, 0.1, [0.1, 0.2]],
  ]);
});

test.each([
  ["freq_ghz,s21_db,s43_db,s55_db\n1,-3,-3,-3\n2,-4,-4,-4\n", /at most 4 are solved/],
  ["freq_ghz,s21_deg\n1,10\n2,20\n", /no S-parameter magnitudes/],
  ["freq_ghz,s21_db,s31\n1,-3,-3\n2,-4,-4\n", /"s31" gives no unit/],
])("a table that cannot be read is refused: %j", (text, message) => {
  expect(refusalOf(() => readDeviceData(text, "a.csv")).message).toMatch(message);
});
