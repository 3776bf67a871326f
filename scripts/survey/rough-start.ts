// Starts each example device 15% off in its lengths, both ways, and tunes it as the command line does.
// Arguments: the substrates, with commas between (`RO4003C:0.508` gives a height), and a pattern for the examples' names.
import { readdirSync, readFileSync } from "node:fs";
import { parse } from "yaml";
import { startSolverWorkers } from "../../src/cli/solver-workers.js";
import { parseDevice, taskOfDevice } from "../../src/workflow/devices/design.js";
import { tuneDevice } from "../../src/workflow/devices/run.js";
import { timed } from "../support/timed.js";

const FACTORS: readonly number[] = [0.85, 1.15];
const FOLDER: string = "examples/devices";

const [boards = "RO4835,TMM10,RT/duroid 5880", pattern = ""]: string[] = process.argv.slice(2);
const { workers, close } = startSolverWorkers();

let [met, count]: number[] = [0, 0];
for (const file of readdirSync(FOLDER).filter((name) => new RegExp(pattern).test(name))) {
  for (const board of boards.split(",")) {
    const [substrate, h] = board.split(":");
    const drawn = parseDevice(parse(readFileSync(`${FOLDER}/${file}`, "utf8")), { substrate, h });
    const lengths = taskOfDevice(drawn).device.freedoms.filter(({ role }) => role === "length");
    for (const factor of FACTORS) {
      const moved = Object.fromEntries(lengths.map(({ name }) => [name, factor * drawn.variables[name]]));
      const start = { ...drawn, variables: { ...drawn.variables, ...moved } };
      const [{ report }, time] = await timed(() => tuneDevice(start, { workers }));
      count++;
      if (report.problems.length === 0) met++;
      const verdict = [...report.problems, ...report.suggestions].join(" ") || "met";
      console.log(`${file}, ${board}, ${factor}: ${report.tuning?.evaluations} solves, ${time}: ${verdict}`);
    }
  }
}
console.log(`Met: ${met} of ${count}`);
await close();
