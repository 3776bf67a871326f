// Starts each example device with each of its lengths 15% short or long, in every combination, and tunes it as the command line does.
// Arguments: the substrates, with commas between (`RO4003C:0.508` gives a height), and a pattern for the examples' names.
import { readdirSync, readFileSync } from "node:fs";
import { parse } from "yaml";
import { startSolverWorkers } from "../../src/cli/solver-workers.js";
import { parseDevice, taskOfDevice } from "../../src/workflow/devices/design.js";
import { tuneDevice } from "../../src/workflow/devices/run.js";
import { timed } from "../support/timed.js";

const FACTORS: readonly number[] = [0.85, 1.15];
const FOLDER: string = "examples/devices";

const [boards = "RO4350B:0.508,RT/duroid 6010.2LM:1.27,RO3003:0.762", pattern = ""]: string[] = process.argv.slice(2);
const { workers, close } = startSolverWorkers();

let [met, count]: number[] = [0, 0];
for (const file of readdirSync(FOLDER).filter((name) => new RegExp(pattern).test(name))) {
  for (const board of boards.split(",")) {
    const [substrate, h] = board.split(":");
    const drawn = parseDevice(parse(readFileSync(`${FOLDER}/${file}`, "utf8")), { substrate, h });
    const lengths = taskOfDevice(drawn).device.freedoms.filter(({ role }) => role === "length");
    for (let choice = 0; choice < 2 ** lengths.length; choice++) {
      const factors = lengths.map((_, i) => FACTORS[(choice >> i) & 1]);
      const moved = Object.fromEntries(lengths.map(({ name }, i) => [name, factors[i] * drawn.variables[name]]));
      const start = { ...drawn, variables: { ...drawn.variables, ...moved } };
      const [{ report }, time] = await timed(() => tuneDevice(start, { workers }));
      count++;
      if (report.problems.length === 0) met++;
      const verdict = [...report.problems, ...report.suggestions].join(" ") || "met";
      console.log(`${file}, ${board}, ${factors.join(" ")}: ${report.tuning?.evaluations} solves, ${time}: ${verdict}`);
    }
  }
}
console.log(`Met: ${met} of ${count}`);
await close();
