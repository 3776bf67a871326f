// `tune --against` for a device of the user's own, or a stretched board.

import { basename } from "node:path";
import { InputError } from "../../../core/base/errors.js";
import { LIMITS } from "../../../core/base/limits.js";
import { readDeviceData } from "../../../import/device-data.js";
import type { DeviceDesign } from "../../../workflow/devices/design.js";
import { type DeviceAgainstOptions, tuneDeviceAgainst } from "../../../workflow/retune/device/against.js";
import { deliver, planDelivery, RECORD_FORMATS } from "../../deliver.js";
import { readInput } from "../../files.js";
import { type Flags, solverFlags, sweepPartFlags } from "../../flags.js";
import { tuneOnModel } from "../../supervise.js";
import { refuseCircuit } from "./runs.js";

export function checkAgainstPorts({ against, againstPorts }: Flags, isDevice: boolean): void {
  if (againstPorts === undefined || (isDevice && against !== undefined)) return;
  const why = isDevice ? "the file of --against, which is missing" : "a device of your own, and this is a filter";
  throw new InputError("againstPorts", `againstPorts is for ${why}. Leave it out.`);
}

export async function tuneDeviceFilesAgainst(
  design: DeviceDesign,
  flags: Flags,
  given: DeviceAgainstOptions = {},
): Promise<void> {
  refuseCircuit(flags);
  const delivery = planDelivery(flags, [...RECORD_FORMATS, "hfss-update"]);
  const path = flags.against as string;
  const table = readDeviceData(readInput(path, LIMITS.measurementBytes), path, { z0: design.spec.z0 });
  const data = table.map((each) => ({ ...each, data: { ...each.data, name: basename(path) } }));
  const againstPorts = flags.againstPorts as string | undefined;
  const options = { ...solverFlags(flags), sweep: sweepPartFlags(flags), againstPorts, ...given };
  const result = await tuneOnModel("em", (solver) => tuneDeviceAgainst(design, data, { ...options, ...solver }));
  process.exitCode = await deliver(result, delivery);
}
