import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scratchFolder, stripsmith } from "../support/command.js";
import { needShared, sharedPath } from "../support/outside.js";
import { stubKicad } from "../support/stretch-boards.js";

const INTERDIGITAL = "samples/boards/interdigital";
const GROUND = '(gr_rect (start -5 -10) (end 35 30) (width 0) (fill yes) (layer "In1.Cu"))';

async function jsonOf(cwd, args) {
  const { code, stdout, stderr } = await stripsmith(cwd, [...args, "--json"]);
  expect(code, stderr).toBe(0);
  return JSON.parse(stdout);
}

test("a KiCad board's notch is tuned, and its new Gerbers meet the limit", async () => {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, "a.kicad_pcb"), stubKicad(GROUND));
  const [board, limit] = [
    "--er 4.4 --h 1.6 --tand 0.02 --port 0,1.5 --port 30,1.5".split(" "),
    ["--reject", "25dB@2.4GHz"],
  ];
  const { tuning } = await jsonOf(cwd, ["tune", "a.kicad_pcb", ...board, "--stretch", "y=10", ...limit, "-o", "out"]);
  // A quarter wave of this stub is 17.3 mm, less its end and its junction.
  expect(Math.abs(15 + tuning.moved[0].after - 17.3)).toBeLessThan(1.2);
  expect((await jsonOf(cwd, ["analyze", "out/gerber.zip", ...limit, "--check", "-o", "new.s2p"])).meetsSpec).toBe(true);
}, 120_000);

test("a stretch line moves the published interdigital filter by 5%, as its new Gerbers show", async (context) => {
  needShared(context, INTERDIGITAL);
  const cwd = scratchFolder();
  const board = [sharedPath(INTERDIGITAL), ..."--er 4.18 --tand 0.02 --h 1.355".split(" ")];
  const edgesOf = async (layout) =>
    (await jsonOf(cwd, ["analyze", ...layout, "--to", "4.5", "-o", "a.s2p"])).response.edgesHz;
  const before = await edgesOf(board);
  // As published it loses under 4.7 dB from 3.296 to 3.599 GHz.
  await jsonOf(cwd, [
    "tune",
    ...board,
    ..."--stretch y=-123 --pass 5dB@3.461-3.779GHz --format gerber -o out".split(" "),
  ]);
  const after = await edgesOf(["out/gerber.zip"]);
  // The band widens by less than 5%, and its edges may lie anywhere that meets the limit, so its centre is judged.
  expect(Math.abs((after[0] + after[1]) / (before[0] + before[1]) - 1.05)).toBeLessThan(0.0075);
}, 600_000);
