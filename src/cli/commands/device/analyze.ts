// `analyze` for a device of the user's own.

import { InputError } from "../../../core/base/errors.js";
import { listOf, show } from "../../../core/base/words.js";
import { writeSparamsCsv } from "../../../export/csv.js";
import { writeDeviceSummary } from "../../../export/text/device-summary.js";
import { printable } from "../../../export/text/printable.js";
import { writeNotices } from "../../../export/text/sections.js";
import { writeTouchstone } from "../../../export/touchstone.js";
import { readOverlayAt } from "../../../import/port-overlay.js";
import { asUntuned } from "../../../result/amend.js";
import { compareNetworks } from "../../../result/response/compare.js";
import { describeOverlays } from "../../../result/response/describe.js";
import type { DeviceResult } from "../../../result/result.js";
import { type DeviceDesign, taskOfDevice } from "../../../workflow/devices/design.js";
import { analyzeDevice } from "../../../workflow/devices/run.js";
import { provenanceOf } from "../../../workflow/formats/device-formats.js";
import type { Files } from "../../../workflow/formats/format.js";
import { EXIT } from "../../exit.js";
import { besidePath, checkDistinct, writePaths } from "../../files.js";
import { type Flags, solverFlags, sweepPartFlags } from "../../flags.js";
import { overlayFiles } from "../../overlays.js";
import { onModel } from "../../supervise.js";
import { refuseCircuit } from "./runs.js";

/** What an overlay is drawn on. */
const DRAWN: readonly string[] = ["response.svg", "html"];

function checkPortCount(output: string, ports: number): void {
  const named = /\.s(\d+)p$/i.exec(output)?.[1];
  if (named === undefined || Number(named) === ports) return;
  throw new InputError(
    "output",
    `output is ${show(output)}, but the device has ${ports} ${ports === 1 ? "port" : "ports"}. Name it .s${ports}p.`,
  );
}

async function drawings(result: DeviceResult, [plotPath, pagePath]: readonly string[]): Promise<Files> {
  if (plotPath === undefined) return {};
  return {
    [plotPath]: (await import("../../../export/device/plots.js")).writeDeviceResponseSvg(result),
    [pagePath]: (await import("../../../export/device/report-page.js")).writeDevicePage(result),
  };
}

/** `inputs` are the files that were read. */
export async function analyzeDeviceFile(design: DeviceDesign, flags: Flags, inputs: readonly string[]): Promise<void> {
  refuseCircuit(flags);
  const output = flags.output as string;
  const { device, requirements } = taskOfDevice(design);
  const drawnPaths = flags.overlay ? DRAWN.map((ending) => besidePath(output, ending)) : [];
  checkDistinct([output, ...drawnPaths], inputs);
  if (flags.sweep) return (await import("../analyze-study.js")).analyzeStudy(design, flags);
  checkPortCount(output, device.impedances.length);
  if (flags.check && requirements.all.length === 0)
    throw new InputError("check", "check has no limit to check. Give goals, match, pass or reject.");
  const measured = overlayFiles(flags).map(({ name, content }) => readOverlayAt(content, name, device.impedances));
  const options = { ...solverFlags(flags), sweep: sweepPartFlags(flags, 1) };
  const result = asUntuned(await onModel("em", (solver) => analyzeDevice(design, { ...options, ...solver })));
  const { network, report } = result;
  const overlays = measured.map((data) => compareNetworks(network, data));
  const text = /\.csv$/i.test(output) ? writeSparamsCsv(network) : writeTouchstone(network, provenanceOf(result));
  const files = { [output]: text, ...(await drawings({ ...result, measured }, drawnPaths)) };
  writePaths(files);
  const differences = describeOverlays(overlays)
    .map((line) => `\n${printable(line)}`)
    .join("");
  const json = `${JSON.stringify({ ...report, ...(overlays.length > 0 && { overlays }) }, null, 2)}\n`;
  process.stdout.write(flags.json ? json : `${writeDeviceSummary(result)}${differences && `${differences}\n`}`);
  process.stderr.write(`${writeNotices(result)}Wrote ${listOf(Object.keys(files), "and")}.\n`);
  if (flags.check && !(report.meetsSpec && report.buildable)) process.exitCode = EXIT.missed;
}
