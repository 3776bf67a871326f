// A device's files that need no solve.

import { type Sweep, sweepFrequencies, wholeSweep } from "../../core/base/frequencies.js";
import type { Sampler } from "../../core/network/network.js";
import { judgeDevice } from "../../device/judge.js";
import { withWarnings } from "../../result/amend.js";
import { reportOf } from "../../result/figures.js";
import { formatsNamed } from "../outputs.js";
import { type DesignedDevice, type DeviceDesign, taskOfDevice } from "./design.js";
import { deviceWarnings } from "./remarks.js";

/**
 * The result to write some formats from, if none of them shows the response and there is no limit to judge. Its network has
 * frequencies, for a solver's script, but no values. A device that cannot be built gets none, as it is written with its plots.
 */
export function unsolvedDevice(
  design: DeviceDesign,
  formats?: readonly string[],
  sweep: Partial<Sweep> = {},
): DesignedDevice | undefined {
  const task = taskOfDevice(design, sweep);
  const { device, requirements } = task;
  if (requirements.all.length > 0 || formatsNamed(formats).some(({ showsResponse }) => showsResponse)) return undefined;
  const { impedances } = device;
  const blank: Sampler = (frequencies) => ({
    frequencies,
    impedances,
    s: new Float64Array(2 * impedances.length ** 2 * frequencies.length).fill(Number.NaN),
  });
  const assessment = judgeDevice(task, blank, "em");
  const { layout, faults } = assessment;
  if (faults.length > 0) return undefined;
  const network = blank(sweepFrequencies(wholeSweep(requirements.sweep, sweep)));
  const result = { design, device, requirements, layout, faults, network, report: reportOf(task, assessment) };
  return withWarnings(result, deviceWarnings(design, result));
}
