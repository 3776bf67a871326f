import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readRows, rowsOf } from "../../../src/cli/batch/table.js";
import { parseDevice } from "../../../src/index.js";
import { scratchFolder } from "../../support/command.js";
import { OPEN_LINE } from "../../support/own-devices.js";

const SIZED = {
  ...OPEN_LINE,
  variables: { Len: { value: 10, range: "30%" }, w: "lineWidth(50ohm, 4GHz)", tilt: "0deg" },
};

/** What each row of a table asks for. `line.json` is a device file beside it, and `saved.json` its design. */
function rowsIn(name, text, defaults = {}) {
  const folder = scratchFolder();
  const files = { "line.json": SIZED, "saved.json": parseDevice(SIZED), "filter.json": { type: "lowpass" } };
  for (const [file, value] of Object.entries(files)) writeFileSync(join(folder, file), JSON.stringify(value));
  if (text) writeFileSync(join(folder, name), text);
  return rowsOf(readRows(join(folder, name)), defaults).map((row) => ({ folder: row.folder, asked: row.read() }));
}

test("a row lies over the flags, and they over the device's file, whose lines follow the board", () => {
  const table = "Device;substrate\nline.json;\nline.json;RO3010\nsaved.json;RO3010\n";
  const rows = rowsIn("t.csv", table, { substrate: "RO4350B", order: 5, topology: "stepped" });
  expect(rows.map(({ folder, asked }) => `${folder} ${asked.design.spec.substrate}`)).toEqual([
    "line RO4350B",
    "line-2 RO3010",
    "saved RO3010",
  ]);
  const ratios = rows.map(({ asked: { design } }) => design.variables.w / design.spec.h);
  expect(ratios).toEqual([expect.closeTo(2.15, 1), expect.closeTo(0.82, 1), expect.closeTo(0.82, 1)]);
  expect(rows[0].asked.design.spec).not.toHaveProperty("order");
});

test("a row gives variables other values, which keep their units and take their ranges along", () => {
  const [{ asked }] = rowsIn("t.csv", "device,variables\nline.json,len=2*10; TILT=15\n");
  expect(asked.design.variables).toMatchObject({ Len: 20, tilt: 15 });
  expect(asked.design.drawing.variables).toMatchObject({ Len: { range: "30%" }, tilt: { unit: "deg" } });
});

test("a list may hold filters, devices and their files, and a device file is a row", () => {
  const list = [{ type: "lowpass", order: 3, cutoff: 2 }, SIZED, { device: "line.json", variables: { Len: 12 } }];
  const [filter, inline, named] = rowsIn("t.json", JSON.stringify(list), { substrate: "FR-4" }).map((row) => row.asked);
  expect([filter, inline.design.spec, named.design.spec].map((spec) => spec.substrate)).toEqual([
    "FR-4",
    "RO4003C",
    "FR-4",
  ]);
  expect(named.design.variables.Len).toBe(12);
  expect(rowsIn("line.json", undefined, { substrate: "FR-4" })[0].asked.design.spec.substrate).toBe("FR-4");
});

test.each([
  ["none.json,,", /no such file/],
  ["filter.json,,", /has no shapes/],
  ["line.json,arm=3,", /names "arm"/],
  ["line.json,Len=3; Len=4,", /each name once/],
  ["line.json,Len=3; len=4,", /twice/],
  [",Len=3,", /names no file/],
  ["line.json,,hairpin", /its own shapes/],
])("the row %s is invalid", (row, words) => {
  expect(rowsIn("t.csv", `device,variables,topology\n${row}\n`)[0].asked.message).toMatch(words);
});
