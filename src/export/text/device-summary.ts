import { describeDeviceVerdict, deviceSections } from "../../result/device-sections.js";
import type { DeviceResult } from "../../result/result.js";
import { sectionText } from "./sections.js";

/** A device for a terminal, ending with the verdict. Problems and warnings are left to `writeNotices`. */
export const writeDeviceSummary = (result: DeviceResult): string =>
  [...deviceSections(result).map(sectionText), `${describeDeviceVerdict(result.report)}\n`].join("\n");
