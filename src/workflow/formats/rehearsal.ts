// Finds what a format would refuse before a device is solved, and saves what can be saved where one refuses afterwards.

import { InputError } from "../../core/base/errors.js";
import { type Sweep, sweepFrequencies, wholeSweep } from "../../core/base/frequencies.js";
import { ZERO } from "../../core/math/complex.js";
import { buildNetwork, type Network } from "../../core/network/network.js";
import { brokenCopper, type DeviceTask } from "../../device/device.js";
import { judgeDevice } from "../../device/judge.js";
import { reportOf } from "../../result/figures.js";
import type { DeviceResult } from "../../result/result.js";
import { DEVICE_FORMATS, exportDevice, leftOut } from "./device-formats.js";
import type { ExportOptions, Files } from "./format.js";

/** A device as it is drawn, with a response of zeros and no checks. It serves the formats that show no response. */
export function unsolvedResult(task: DeviceTask, sweep: Partial<Sweep> = {}): DeviceResult {
  const { device, requirements } = task;
  const { impedances } = device;
  const sample = (frequencies: readonly number[]): Network =>
    buildNetwork(frequencies, impedances, () => impedances.map(() => impedances.map(() => ZERO)));
  const unjudged = { device, requirements: { all: [], quiet: [], sweep: requirements.sweep } };
  const assessment = judgeDevice(unjudged, sample, "em");
  const { layout, faults } = assessment;
  const network = sample(sweepFrequencies(wholeSweep(requirements.sweep, sweep)));
  return { device, requirements, layout, faults, network, report: reportOf(unjudged, assessment) };
}

/** Throws the `InputError` that writing the named formats would, as far as the drawing and the options tell. */
export async function rehearseFormats(task: DeviceTask, options: ExportOptions, sweep?: Partial<Sweep>): Promise<void> {
  // The solver has the clearer refusal of such copper.
  if (brokenCopper(task.device)) return;
  const formats = options.formats?.filter((name) => DEVICE_FORMATS.some((each) => each.name === name));
  await exportDevice(unsolvedResult(task, sweep), { ...options, formats });
}

/** What came of writing each format by itself. */
export interface SavedFiles {
  readonly files: Files;
  /** The names of the formats that were written. */
  readonly written: readonly string[];
  /** A sentence for each of the others. */
  readonly losses: readonly string[];
  /** Set if one failed by a fault of ours, and not for its input. */
  readonly bug?: unknown;
}

export async function writeEach(
  names: readonly string[],
  write: (name: string) => Promise<Files>,
): Promise<SavedFiles> {
  let saved: SavedFiles = { files: {}, written: [], losses: [] };
  for (const name of names) {
    try {
      saved = { ...saved, files: { ...saved.files, ...(await write(name)) }, written: [...saved.written, name] };
    } catch (error) {
      const loss = leftOut(name, error instanceof Error ? error.message : String(error));
      saved = { ...saved, losses: [...saved.losses, loss], ...(!(error instanceof InputError) && { bug: error }) };
    }
  }
  return saved;
}
