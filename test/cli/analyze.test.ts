import { execFileSync } from "node:child_process";
import { copyFileSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readDesign, readDxf, readMeasurement } from "../../src/index.js";
import { scratchFolder, stripsmith } from "../support/command.js";
import { drill, gerber, layoutFixture, layoutPath, pads, track } from "../support/layouts.js";
import { needPython, PYTHON } from "../support/outside.js";
import { decibelsOf } from "../support/reading.js";
import { refusalOf } from "../support/refusal.js";

const FR4 = "--er 4.4 --h 1.6 --mesh draft";
const LINE = gerber(track(3, [-20, -5], [10, -5]));

function folderWith(files) {
  const cwd = scratchFolder();
  for (const [name, content] of Object.entries(files)) writeFileSync(join(cwd, name), content);
  return cwd;
}

const s21Of = (cwd, name) =>
  readMeasurement(readFileSync(join(cwd, name)), name).points.map(({ frequency, s21 }) => [frequency, decibelsOf(s21)]);

test("a hairline seam is closed, with a note, and the line passes", async () => {
  const cwd = folderWith({ "a.dxf": layoutFixture("hairline-seam.dxf") });
  const { code, stderr } = await stripsmith(cwd, `analyze a.dxf ${FR4} --from 2.4 --to 2.4 --points 1 -o a.s2p`);
  expect([code, stderr]).toEqual([0, expect.stringMatching(/Note: Seams.*closed/)]);
  expect(s21Of(cwd, "a.s2p")[0][1]).toBeGreaterThan(-0.15);
});

test("a notch that is drawn upright has its line's ends as ports, and a warning names --port", async () => {
  const cwd = scratchFolder();
  copyFileSync(layoutPath("notch-drawn-upright.dxf"), join(cwd, "a.dxf"));
  const { stdout, stderr } = await stripsmith(cwd, `analyze a.dxf ${FR4} --from 1 --to 4 --points 61 -o a.s2p`);
  expect(stdout).toMatch(/Port 1: at \(0, 0\) mm.*\+y\nPort 2: at \(0, 30\) mm.*-y/);
  expect(stderr).toMatch(/Warning: The ports are a guess: \(18, 15\) mm.*--port/);
  const [frequency, depth] = s21Of(cwd, "a.s2p").reduce((a, b) => (b[1] < a[1] ? b : a));
  expect(Math.abs(frequency / 2.4 - 1)).toBeLessThan(0.06);
  expect(depth).toBeLessThan(-20);
});

test("a folder's tee is written as three ports, with the copper and its picture", async (context) => {
  needPython(context, "skrf");
  const cwd = scratchFolder();
  mkdirSync(join(cwd, "fab/gerbers"), { recursive: true });
  const top = gerber(track(3, [-20, -5], [10, -5]), track(3, [-5, -5], [3, 3]), pads(1, [0, -9]));
  writeFileSync(join(cwd, "fab/gerbers/a.gtl"), top);
  writeFileSync(join(cwd, "fab/a.drl"), drill(0.4, [0, -9]));
  const ports = "--port -15,-5 --port=8,-5 --port 2,2";
  const run = await stripsmith(
    cwd,
    `analyze fab ${FR4} ${ports} --from 0.01 --to 1 --points 3 -o out/t.s3p --save-copper c.dxf`,
  );
  expect(run.stdout).toMatch(/Port 3: at \(2, 2\) mm, 3 mm wide, looking along 225 degrees/);
  expect(readdirSync(join(cwd, "out"))).toEqual(["t.copper.svg", "t.html", "t.response.svg", "t.s3p"]);
  expect(readFileSync(join(cwd, "out/t.copper.svg"), "utf8")).toMatch(/>Port 3</);
  expect(readDxf(readFileSync(join(cwd, "c.dxf"))).vias).toEqual([{ x: 0, y: -9, diameter: 0.4 }]);
  const script = "import skrf; print(skrf.Network('out/t.s3p').s[0].real.round(2).tolist())";
  const printed = execFileSync(PYTHON, ["-c", script], { cwd, stdio: "pipe" }).toString().trim().split("\n").at(-1);
  // At 10 MHz a tee is three equal lines in parallel.
  expect(JSON.parse(printed)).toEqual([0, 1, 2].map((i) => [0, 1, 2].map((j) => (i === j ? -0.33 : 0.67))));
});

test.for([
  ["a.s2p", "# GHz S RI R 50\n1 0 0 1 0 1 0 0 0\n", "", /a.s2p: this is a Touchstone file.*tune design.json --against/],
  ["a.yaml", "type: lowpass\ncutoff: 2\n", "", /this is a spec. "stripsmith design" takes it/],
  ["a.drl", drill(0.3, [1, 1]), "", /this is a drill file.*folder or zip/],
  ["a.gbr", LINE, "--port 0,-5", /output is "o.s2p", but --port is given once. Name it .s1p/],
  ["a.gbr", LINE, "--port 0 --port 5", /port is "0", but must be X,Y/],
  ["a.gbr", LINE, "--region 50,50,60,60", /region.*holds no copper. The copper lies from \(-21.5, -6.5\)/],
])("%s is refused, and nothing is written (%#)", async ([name, text, flags, message]) => {
  const cwd = folderWith({ [name]: text });
  const { code, stderr } = await stripsmith(cwd, `analyze ${name} ${FR4} --to 3 -o o.s2p ${flags}`.trim());
  expect([code, stderr, readdirSync(cwd)]).toEqual([2, expect.stringMatching(message), [name]]);
});

test.for([
  [LINE, /a Gerber layer. "stripsmith analyze"/],
  [layoutFixture("shapes.kicad_pcb"), /a KiCad board. "stripsmith analyze"/],
  [layoutFixture("hairline-seam.dxf"), /a DXF drawing/],
])("a layout in place of a design is told what it is (%#)", ([content, message]) => {
  expect(refusalOf(() => readDesign(content, "file")).message).toMatch(message);
});
