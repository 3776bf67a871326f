import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { analyze, design, exportFiles, withVariables } from "../../src/index.js";
import { scratchFolder, stripsmith } from "../support/command.js";
import { longTable } from "../support/hfss/sweep-table.js";
import { TEXTBOOK } from "../support/textbook.js";

const made = await design({ ...TEXTBOOK.lowpass, synthesis: "classic" }, { tune: "none" });

function folder() {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, "d.json"), JSON.stringify({ ...made.design, locked: ["len_1", "w_1"] }));
  writeFileSync(join(cwd, "specs.csv"), "type,order,cutoff,substrate\nlowpass,3,1.5,FR-4\n");
  return [cwd, (path) => readFileSync(join(cwd, path), "utf8")];
}

test("tune takes --vary, --unlock, a group to lock and a range, and prints what moved", async () => {
  const [cwd, read] = folder();
  const { code, stdout } = await stripsmith(
    cwd,
    "tune d.json --vary lengths --unlock all --lock widths --to 6 --format csv -o out",
  );
  expect(code).toBe(0);
  expect(stdout).toMatch(/Variable +Before +After +Change\n +len_1 +5\.630 /);
  expect(JSON.parse(read("out/design.json")).locked).toEqual(["w_1", "w_2", "w_3", "w_4"]);
  expect(read("out/sparams.csv")).toMatch(/\n6,.*\n$/);
});

test.each([
  ["design --lock w_1 -o out", /--vary lengths/],
  ["batch specs.csv --lock w_1 -o out", /--vary lengths/],
  ["design --type lowpass --order 3 --cutoff 1.5 --substrate FR-4 --topology stepped --to 250 -o out", /^Error: to/m],
  ["export d.json --points 1 -o out", /points is 1/],
  ["analyze d.json --sweep len_3=14:15:0.5 -o out.s2p", /Name it \.csv/],
])("%s is refused", async (command, words) => {
  expect(await stripsmith(folder()[0], command)).toMatchObject({ code: 2, stderr: expect.stringMatching(words) });
});

test("export draws each overlay under its name, and judges a parametric table", async () => {
  const [cwd, read] = folder();
  writeFileSync(join(cwd, "a<b>.s2p"), (await exportFiles(made, { formats: ["touchstone"] }))["filter.s2p"]);
  copyFileSync(join(cwd, "a<b>.s2p"), join(cwd, "vna.s2p"));
  const curves = await Promise.all(
    [14, 15].map(async (value) => ({ value, ...(await analyze(withVariables(made.design, { len_3: value }))) })),
  );
  writeFileSync(join(cwd, "t.csv"), longTable("len_3 [mm]", curves));
  const { code, stdout } = await stripsmith(
    cwd,
    "export d.json --overlay a<b>.s2p --overlay vna.s2p --overlay t.csv --format svg,csv -o out",
  );
  expect(code).toBe(0);
  expect(read("out/response.svg")).toMatch(
    /S21, a&(lt|#60);b&(gt|#62);\.s2p.*S21, vna\.s2p.*S21, len_3 = 14 mm.*S21, len_3 = 15 mm/s,
  );
  expect(stdout).toMatch(/The cutoff hits its target at len_3 = 14\.\d+ mm/);
  expect(read("out/sweep.csv")).toMatch(/^len_3,edge1_ghz,.*\n14,1\.5\d+,.*\n15,1\.4\d+,/);
});
