import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scratchFolder, stripsmith } from "../support/command.js";
import { STUB_DXF, stubKicad } from "../support/stretch-boards.js";

const BOARD = "--er 4.4 --h 1.6 --tand 0.02 --port 0,1.5 --port 30,1.5";

function boards() {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, "filter.dxf"), STUB_DXF);
  writeFileSync(join(cwd, "a.kicad_pcb"), stubKicad());
  writeFileSync(join(cwd, "a.kicad_pro"), '{"board": {"design_settings": {"rules": {"min_clearance": 0.11}}}}');
  return cwd;
}

test("export makes an HFSS script of a KiCad board without a solve, under its project's rules", async () => {
  const cwd = boards();
  const run = await stripsmith(
    cwd,
    `export a.kicad_pcb ${BOARD} --mask covered --stretch y=10 --set stretch_1=0.83 --format hfss -o out`,
  );
  expect([run.code, readdirSync(join(cwd, "out"))]).toEqual([0, ["design.json", "filter_hfss.py"]]);
  expect(run.stdout).toMatch(/insert 0.83 mm at y = 10/);
  expect(run.stderr).not.toMatch(/Solving|are rough/);
  expect(JSON.parse(readFileSync(join(cwd, "out/design.json"), "utf8")).spec).toMatchObject({
    minGap: 0.11,
    mask: "covered",
  });
  const again = await stripsmith(cwd, "export out/design.json --stretch x=5 -o other");
  expect([again.code, again.stderr]).toEqual([2, expect.stringMatching(/stretch is for a layout/)]);
});

test.each([
  [`tune filter.dxf ${BOARD} --reject 20dB@2GHz -o out`, /stretch is missing.*--stretch x=12.5/],
  [`tune filter.dxf ${BOARD} --stretch y=10 -o out`, /no limit to tune.*--pass/],
  ["tune a.kicad_pro -o out", /a KiCad schematic or project/],
  [`export filter.dxf ${BOARD} --port-count 3 -o out`, /portCount is 3, but --port names 2/],
  [`export filter.dxf ${BOARD} -o .`, /would replace the input filter.dxf/],
])("%s is refused", async (command, message) => {
  const cwd = boards();
  const { code, stderr } = await stripsmith(cwd, command);
  expect([code, stderr, existsSync(join(cwd, "out"))]).toEqual([2, expect.stringMatching(message), false]);
});
