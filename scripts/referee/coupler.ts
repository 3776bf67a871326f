// Tunes the branch-line example with sheet copper and no loss, solves its DXF with openEMS, and prints how the two differ.
// npx tsx scripts/referee/coupler.ts [ER:H ...] [--refine 1.5]

import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { formatDeviation, formatFixed, formatFrequency } from "../../src/core/base/format.js";
import { lossAt, type Network, type NetworkPoint, pointsOf } from "../../src/core/network/network.js";
import { readOverlay } from "../../src/import/overlay.js";
import { exportFiles, readDevice, tuneDevice } from "../../src/index.js";
import { runReferee } from "./run-referee.js";

const EXAMPLE: URL = new URL("../../examples/devices/branch-line.yaml", import.meta.url);

/** GHz: the example's band, and the top of the sweep. */
const [BAND, TOP] = [[3.4, 3.6], 5] as const;

/** A null's middle is taken between the two frequencies at which the loss passes this, dB. Its tip is too blunt to place. */
const NULL_LEVEL: number = 15;

const lossTo = (point: NetworkPoint, to: number): number => lossAt(point, { to, from: 1 });

function nullOf(network: Network, port: number): number {
  const points = pointsOf(network).filter(({ frequency }) => frequency > TOP / 2);
  const crossings = points.slice(1).flatMap((point, i) => {
    const [a, b] = [points[i], point].map((each) => lossTo(each, port) - NULL_LEVEL);
    return a * b < 0 ? [points[i].frequency + ((point.frequency - points[i].frequency) * a) / (a - b)] : [];
  });
  return (crossings[0] + crossings[1]) / 2;
}

const { positionals, values } = parseArgs({
  allowPositionals: true,
  options: { refine: { type: "string", default: "1" } },
});
const folder = mkdtempSync(join(tmpdir(), "stripsmith-coupler-"));
try {
  for (const board of positionals.length > 0 ? positionals : ["2.2:0.787", "4.4:1", "10.2:0.635"]) {
    const [er, h] = board.split(":").map(Number);
    const drawn = readFileSync(EXAMPLE, "utf8").replace(/^substrate:.*$/m, "");
    const sweep = { from: TOP / 10, to: TOP, points: 721 };
    const result = await tuneDevice(readDevice(drawn, "coupler.yaml", { er, h, t: 0, lossless: true }), { sweep });
    const [dxf, output] = ["filter.dxf", "openems.s4p"].map((name) => join(folder, name));
    writeFileSync(dxf, (await exportFiles(result, { formats: ["dxf"] }))["filter.dxf"]);
    const { cpu } = runReferee(dxf, output, [
      "--er",
      `${er}`,
      "--h",
      `${h}`,
      "--fmax",
      `${TOP}`,
      "--refine",
      values.refine,
    ]);
    const [ours, theirs] = [result.network, readOverlay(readFileSync(output), output).network];
    const nulls = [1, 4].map((port) => {
      const [a, b] = [ours, theirs].map((network) => nullOf(network, port));
      return `S${port}1 null ${formatFrequency(a)} (${formatDeviation(a, b)})`;
    });
    const [mine, other] = [ours, theirs].map((network) =>
      pointsOf(network).filter(({ frequency }) => frequency >= BAND[0] && frequency <= BAND[1]),
    );
    const apart = (figure: (point: NetworkPoint) => number): string =>
      formatFixed(Math.max(...mine.map((point, i) => Math.abs(figure(point) - figure(other[i])))), 3);
    const levels = [2, 3].map((port) => `S${port}1 within ${apart((point) => lossTo(point, port))} dB`);
    const split = `split within ${apart((point) => lossTo(point, 2) - lossTo(point, 3))} dB`;
    const verdict = result.report.meetsSpec ? "meets its goals" : "MISSES its goals";
    console.log(
      `er ${er}, h ${h}: ${[verdict, ...nulls, ...levels, split].join("; ")}; ${Math.round(cpu)} s in openEMS`,
    );
  }
} finally {
  rmSync(folder, { recursive: true });
}
