// The formats of a device that is no filter, with the plots and the page that a filter has in its own form.

import type { DeviceResult } from "../../result/result.js";
import { DEVICE_FORMATS, type DeviceFormat } from "./device-formats.js";
import { file, WITH_RESPONSE } from "./format.js";

const withPlots = (layout: DeviceFormat): DeviceFormat => ({
  ...layout,
  ...WITH_RESPONSE,
  description: "The layout and the response, and a tune's before and after",
  buildFiles: ["tuning.svg"],
  write: async (result, options) => {
    const { writeDeviceResponseSvg, writeDeviceTuningSvg } = await import("../../export/device/plots.js");
    return {
      ...(await layout.write(result, options)),
      "response.svg": writeDeviceResponseSvg(result),
      ...(result.before && { "tuning.svg": writeDeviceTuningSvg(result, result.before) }),
    };
  },
});

export const PLOTTED_FORMATS: readonly DeviceFormat[] = [
  file<DeviceResult>(
    "html",
    "report.html",
    "The report as one page",
    async (result) => (await import("../../export/device/report-page.js")).writeDevicePage(result),
    WITH_RESPONSE,
  ),
  ...DEVICE_FORMATS.map((each) => (each.name === "svg" ? withPlots(each) : each)),
];
