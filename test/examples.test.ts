import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT, runProgram, scratchFolder } from "./support/command.js";

const FOLDER = join(ROOT, "examples/library");
const PRINTS = {
  "design-and-export.js": /: 2\.30 to 2\.60 GHz/,
  "edit-and-retune.js": /start: 2\.40 GHz.*edited: 2\.4[1-9] GHz.*mended: 2\.40 GHz on the em model/s,
  "own-device.js": /match 26 dB from 3\.8 GHz to 6\.2 GHz: (2[6-9]|[3-9]\d)\.\d dB/,
  "own-topology.js": /cutoff: 2\.4 GHz/,
};

test.each(readdirSync(FOLDER))("%s runs against the built package", async (name) => {
  const { code, stdout, stderr } = await runProgram(process.execPath, [join(FOLDER, name)], { cwd: scratchFolder() });
  expect(code, stderr).toBe(0);
  expect(stdout).toMatch(PRINTS[name]);
});
