import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readDevice } from "../../src/index.js";
import { ROOT, scratchFolder, stripsmith } from "../support/command.js";

test("export writes a device file, and keeps one that was there", async () => {
  const folder = scratchFolder();
  const saved = join(ROOT, "test/fixtures/designs/stepped.json");
  writeFileSync(join(folder, "device.yaml"), "# my own\n");
  const { code, stderr } = await stripsmith(folder, ["export", saved, "--format", "device", "-o", "."]);
  expect(code, stderr).toBe(0);
  expect(readdirSync(folder).sort()).toEqual(["device.old.yaml", "device.yaml"]);
  expect(readFileSync(join(folder, "device.old.yaml"), "utf8")).toBe("# my own\n");
  const { variables } = JSON.parse(readFileSync(saved, "utf8"));
  expect(readDevice(readFileSync(join(folder, "device.yaml"))).variables).toEqual(variables);
});
