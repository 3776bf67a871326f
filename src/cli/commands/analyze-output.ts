// What `analyze` prints and writes of a filter or a device.

import { listOf } from "../../core/base/words.js";
import { printable } from "../../export/text/printable.js";
import { writeNotices } from "../../export/text/sections.js";
import { writeTouchstone } from "../../export/touchstone.js";
import { compareNetworks } from "../../result/response/compare.js";
import { describeOverlays } from "../../result/response/describe.js";
import type { MeasuredNetwork } from "../../result/response/figures.js";
import type { DeviceResult } from "../../result/result.js";
import { EXIT } from "../exit.js";
import { besidePath, checkDistinct, writePaths } from "../files.js";
import type { Flags } from "../flags.js";

/** What an overlay is drawn on. */
const DRAWN: readonly string[] = ["response.svg", "html"];

const drawnPaths = ({ overlay, output }: Flags): string[] =>
  overlay ? DRAWN.map((ending) => besidePath(output as string, ending)) : [];

/** `inputs` are the files that were read. */
export const checkOutputs = (flags: Flags, inputs: readonly string[]): void =>
  checkDistinct([flags.output as string, ...drawnPaths(flags)], inputs);

export interface AnalysisOutput extends Pick<DeviceResult, "network" | "report"> {
  readonly summary: string;
  /** For the head of a Touchstone file. */
  readonly provenance: readonly string[];
  readonly measured: readonly MeasuredNetwork[];
  /** The plot, and then the page. */
  readonly draw: () => Promise<readonly string[]>;
}

export async function deliverAnalysis(
  { network, report, summary, provenance, measured, draw }: AnalysisOutput,
  flags: Flags,
): Promise<void> {
  const overlays = measured.map((data) => compareNetworks(network, data));
  const differences = describeOverlays(overlays)
    .map((line) => `${printable(line)}\n`)
    .join("");
  const json = `${JSON.stringify({ ...report, ...(overlays.length > 0 && { overlays }) }, null, 2)}\n`;
  process.stdout.write(flags.json ? json : summary + (differences && `\n${differences}`));
  process.stderr.write(writeNotices({ report }));
  const [output, paths] = [flags.output as string, drawnPaths(flags)];
  const text = /\.csv$/i.test(output)
    ? (await import("../../export/csv.js")).writeSparamsCsv(network)
    : writeTouchstone(network, provenance);
  const drawings = paths.length > 0 ? await draw() : [];
  writePaths({ [output]: text, ...Object.fromEntries(paths.map((path, i) => [path, drawings[i]])) });
  process.stderr.write(`Wrote ${listOf([output, ...paths], "and")}.\n`);
  if (flags.check && !(report.meetsSpec && report.buildable)) process.exitCode = EXIT.missed;
}
