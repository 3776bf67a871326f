// Puts a tuned filter of every topology 3% off, and tunes it back with no circuit model and no guide.
// Arguments: the seed (default 1) and a pattern for the names of the filters. Their tuned designs are kept in .bench/tuned.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { startSolverWorkers } from "../../src/cli/solver-workers.js";
import { seededRandom } from "../../src/core/math/random.js";
import { movedTo } from "../../src/device/device.js";
import type { Design } from "../../src/filter/design.js";
import { filterOf, taskOf } from "../../src/filter/filter.js";
import { design, type SpecInput } from "../../src/index.js";
import { tuneTask } from "../../src/workflow/devices/task.js";
import { timed } from "../support/timed.js";

const LOW_DK: SpecInput = { substrate: "RO4350B", h: 0.762, fab: "fine" };
const HIGH_DK: SpecInput = { er: 6.15, tand: 0.002, h: 1.27, fab: "fine" };

const SPECS: readonly SpecInput[] = [
  { ...LOW_DK, type: "lowpass", topology: "stepped", order: 5, cutoff: 2.2 },
  { ...HIGH_DK, type: "lowpass", topology: "open-stub", order: 5, cutoff: 1.7 },
  { ...LOW_DK, type: "lowpass", topology: "elliptic-stub", response: "elliptic", stopband: 35, order: 5, cutoff: 1.6 },
  { ...LOW_DK, type: "lowpass", topology: "folded-stub", order: 5, cutoff: 1.4, reject: "30dB@2.6-3.4GHz" },
  { ...LOW_DK, type: "lowpass", topology: "radial-stub", order: 3, cutoff: 3, reject: "20dB@6.5-8GHz" },
  { ...LOW_DK, type: "highpass", topology: "shorted-stub", order: 5, cutoff: 2.4 },
  { ...HIGH_DK, type: "highpass", topology: "interdigital-capacitor", response: "butterworth", order: 3, cutoff: 2 },
  { ...LOW_DK, type: "bandpass", topology: "edge-coupled", order: 3, f1: 5.6, f2: 6 },
  { ...HIGH_DK, type: "bandpass", topology: "shorted-stub", order: 3, f1: 1.8, f2: 2.8 },
  { ...LOW_DK, type: "bandpass", topology: "interdigital", order: 3, f1: 2.3, f2: 2.6 },
  { ...LOW_DK, type: "bandpass", topology: "hairpin", order: 3, f1: 3.3, f2: 3.6 },
  { ...HIGH_DK, type: "bandpass", topology: "open-loop", order: 4, f1: 2.9, f2: 3.1 },
  { ...LOW_DK, type: "bandstop", topology: "open-stub", order: 3, f1: 1.8, f2: 4 },
  { ...LOW_DK, type: "bandstop", topology: "coupled-resonator", order: 3, f1: 4.2, f2: 4.9 },
];

const ERROR: number = 0.03;
const CACHE: string = ".bench/tuned";

const [seed = "1", pattern = ""]: string[] = process.argv.slice(2);
const { workers, close } = startSolverWorkers();

/** Undefined if the filter does not meet its spec even with its circuit model. */
async function tunedDesign(spec: SpecInput, name: string): Promise<Design | undefined> {
  const file = `${CACHE}/${name}.json`;
  if (existsSync(file)) return JSON.parse(readFileSync(file, "utf8"));
  const made = await design(spec, { tune: "em", advise: false, workers });
  if (made.report.problems.length > 0) return undefined;
  mkdirSync(CACHE, { recursive: true });
  writeFileSync(file, JSON.stringify(made.design));
  return made.design;
}

let [met, count]: number[] = [0, 0];
for (const [index, spec] of SPECS.entries()) {
  const name = `${spec.topology}-${spec.type}`;
  if (!new RegExp(pattern).test(name)) continue;
  const tuned = await tunedDesign(spec, name);
  if (!tuned) {
    console.log(`${name}: not met with its circuit model, so left out`);
    continue;
  }
  const { device, requirements } = taskOf(filterOf(tuned));
  const task = { device: { ...device, circuit: undefined }, requirements };
  const random = seededRandom(100 * Number(seed) + index);
  const sign = (): number => (random() < 0.5 ? -1 : 1);
  const way = sign();
  const errors = {
    [`lengths ${way > 0 ? "long" : "short"}`]: device.freedoms.map(({ role }) => (role === "length" ? way : 0)),
    "each at random": device.freedoms.map(sign),
  };
  for (const [how, signs] of Object.entries(errors)) {
    const moved = device.freedoms.map(({ name: key }, i) => [key, device.variables[key] * (1 + ERROR * signs[i])]);
    const start = movedTo(task, { ...device.variables, ...Object.fromEntries(moved) });
    const [{ report }, time] = await timed(() => tuneTask(start, { workers }));
    count++;
    if (report.problems.length === 0) met++;
    console.log(`${name}, ${how}: ${report.problems[0] ?? "met"}, ${report.tuning?.evaluations} solves, ${time}`);
  }
}
console.log(`Met: ${met} of ${count}`);
await close();
