// Tunes devices against results made on boards that differ from their designs, and prints where one round lands.
// Usage: npx tsx scripts/survey/against.ts [--devices a,b] [--substrates A,B] [--cases a,b] [--say]
// The error is the new copper's centre on the true board, against the first design's on the nominal one.
import { parseArgs } from "node:util";
import { InputError } from "../../src/core/base/errors.js";
import { type Sweep, sweepFrequencies } from "../../src/core/base/frequencies.js";
import { writeTouchstone } from "../../src/export/touchstone.js";
import { readDeviceData } from "../../src/import/device-data.js";
import { type DeviceDesign, describedOf } from "../../src/workflow/devices/design.js";
import { tuneDevice } from "../../src/workflow/devices/run.js";
import { tuneDeviceAgainst } from "../../src/workflow/retune/device/against.js";
import {
  type Bench,
  centreOf,
  drawnDevice,
  recorded,
  solvedAs,
  sweepOf,
  type Truth,
} from "../../test/support/against.js";

interface SurveyCase {
  readonly truth: Truth;
  readonly bench?: Bench;
  readonly sweep?: Partial<Sweep>;
}

const LAB: Bench = { noise: 0.003, loss: 0.3, delay: 0.08, reflection: 0.03 };

/** mm: what a fab takes off each width, and adds to each gap. */
const ETCH: number = 0.03;

function casesOf(design: DeviceDesign): Record<string, SurveyCase> {
  const { freedoms, impedances } = describedOf(design);
  const etch = freedoms.map(({ name, role }) => [name, role === "width" ? -ETCH : role === "gap" ? ETCH : 0]);
  const middle = Math.sqrt(sweepOf(design).from * sweepOf(design).to);
  const truth = { er: 1.04, tand: 1.5, h: 0.95, offsets: Object.fromEntries(etch) };
  return {
    high: { truth: { er: 1.04 } },
    low: { truth: { er: 0.96 } },
    built: { truth },
    lab: { truth, bench: LAB },
    "two-ports": { truth, bench: { ...LAB, ports: [1, Math.min(3, impedances.length)] } },
    far: { truth: { er: 1.25 } },
    noisy: { truth: { er: 1.04 }, bench: { noise: 0.02 } },
    narrow: {
      truth: { er: 0.96 },
      bench: { noise: 0.003 },
      sweep: { from: 0.94 * middle, to: 1.06 * middle, points: 21 },
    },
    "one-port": { truth: { er: 0.96 }, bench: { ports: [1] }, sweep: { points: 41 } },
  };
}

const { values } = parseArgs({
  options: {
    devices: { type: "string", default: "branch-line,stretched" },
    substrates: { type: "string", default: "RO3003,RO4835,TMM10" },
    cases: { type: "string", default: "high,low" },
    say: { type: "boolean" },
  },
});

async function round(design: DeviceDesign, centre: number, { truth, bench = {}, sweep }: SurveyCase): Promise<string> {
  const made = await solvedAs(design, truth);
  const network = recorded(made(sweepFrequencies({ ...sweepOf(design), ...sweep })), bench);
  const data = readDeviceData(writeTouchstone(network), `board.s${network.impedances.length}p`);
  const started = process.cpuUsage();
  const { design: next, report } = await tuneDeviceAgainst(design, data);
  const seconds = process.cpuUsage(started).user / 1e6;
  const [before, after] = [made, await solvedAs(next, truth)].map(
    (sample) => 100 * (centreOf(design, sample) / centre - 1),
  );
  const dk = 100 * ((next.correction?.er ?? 0) / design.spec.er - 1);
  return [
    `${before.toFixed(2)}% -> ${after.toFixed(3)}%, Dk ${dk.toFixed(2)}%, ${report.meetsSpec ? "meets" : "MISSES"}, ${report.tuning?.evaluations} solves, ${seconds.toFixed(1)} s`,
    ...(values.say ? [...(report.inferences ?? []), ...report.warnings] : []),
  ].join("\n    ");
}

for (const substrate of values.substrates.split(",")) {
  for (const name of values.devices.split(",")) {
    const { design, report } = await tuneDevice(drawnDevice(name, substrate));
    const centre = centreOf(design, await solvedAs(design));
    console.log(`${name} on ${substrate}: ${centre.toFixed(4)} GHz, ${report.meetsSpec ? "meets" : "MISSES"}`);
    for (const label of values.cases.split(",")) {
      try {
        console.log(`  ${label}: ${await round(design, centre, casesOf(design)[label])}`);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        console.log(`  ${label}: refused. ${error.message}`);
      }
    }
  }
}
