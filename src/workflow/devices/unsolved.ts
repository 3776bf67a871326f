// A device's files that need no solve.

import type { Sweep } from "../../core/base/frequencies.js";
import { withWarnings } from "../../result/amend.js";
import { unsolvedResult } from "../formats/rehearsal.js";
import { formatsNamed } from "../outputs.js";
import { type DesignedDevice, type DeviceDesign, taskOfDevice } from "./design.js";
import { deviceWarnings } from "./remarks.js";

/**
 * The result to write some formats from, if none of them shows the response and there is no limit to judge.
 * A device that cannot be built gets none, as it is written with its plots.
 */
export function unsolvedDevice(
  design: DeviceDesign,
  formats?: readonly string[],
  sweep: Partial<Sweep> = {},
): DesignedDevice | undefined {
  const task = taskOfDevice(design, sweep);
  if (task.requirements.all.length > 0 || formatsNamed(formats).some(({ showsResponse }) => showsResponse))
    return undefined;
  const result = { ...unsolvedResult(task, sweep), design };
  return result.faults.length > 0 ? undefined : withWarnings(result, deviceWarnings(design, result));
}
