import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT, scratchFolder, stripsmith } from "../support/command.js";

const PAGE = readFileSync(join(ROOT, "docs/devices.md"), "utf8");

test("the manual's steps lead from an empty file to a tuned device, and its commands run on that", async () => {
  const folder = scratchFolder();
  const [line, circuit, goals] = [...PAGE.matchAll(/```yaml\n(.*?)```/gs)].map(([, text]) => text);
  const run = async (command) => {
    expect(PAGE).toContain(command);
    const { code, stdout, stderr } = await stripsmith(folder, command);
    expect(code, `${command}\n${stderr}`).toBe(0);
    return stdout;
  };
  const steps = [
    [line, "design bias.yaml --to 10 -o out", "Has no limits"],
    [circuit, "design bias.yaml --tune none -o out", "Port 3"],
    [circuit + goals, "design bias.yaml -o out", "Meets its spec"],
  ];
  for (const [text, command, said] of steps) {
    writeFileSync(join(folder, "bias.yaml"), text);
    expect(await run(command)).toContain(said);
  }
  writeFileSync(join(folder, "measured.s3p"), readFileSync(join(folder, "out/filter.s3p")));
  const commands = [...PAGE.matchAll(/\| `(\w+ out\/design\.json[^`]*)`/g)].map(([, command]) => command);
  expect(commands).toHaveLength(6);
  for (const command of commands) await run(command);
  for (const name of ["out/gerber.zip", "out/response.svg", "hfss/filter_hfss.py", "sweep.csv", "edit/device.yaml"])
    expect(existsSync(join(folder, name)), name).toBe(true);
});
