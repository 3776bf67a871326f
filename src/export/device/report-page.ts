import { describeDeviceVerdict, deviceSections } from "../../result/device-sections.js";
import { compareNetworks } from "../../result/response/compare.js";
import { overlayLines, overlayTitle } from "../../result/response/describe.js";
import type { DeviceResult } from "../../result/result.js";
import { sentences } from "../../result/sections.js";
import { causeSections } from "../../result/yield.js";
import { columns, figure, sectionHtml, titled, writePage } from "../page.js";
import { writeLayoutSvg } from "../svg/layout.js";
import { responsePictures, writeDeviceTuningSvg } from "./plots.js";
import { subtitleOf } from "./sources.js";

/** `report.html` of any device. */
export function writeDevicePage(result: DeviceResult): string {
  const { report, network, before, measured = [] } = result;
  const [about, ...tables] = deviceSections(result);
  const notices = [
    ...sentences("Problems", report.problems),
    ...sentences("Suggestions", report.suggestions),
    ...sentences("Warnings", report.warnings),
  ];
  const differences = measured
    .map((data) => compareNetworks(network, data))
    .flatMap((overlay) => sentences(overlayTitle(overlay), overlayLines(overlay)));
  return writePage({
    name: about.title,
    subtitle: subtitleOf(result),
    verdict: { text: describeDeviceVerdict(report), isGood: report.meetsSpec && report.buildable },
    body: [
      ...notices.map(sectionHtml),
      columns([{ ...about, title: "Device" }, ...causeSections(report)].map(sectionHtml)),
      ...tables.map(sectionHtml),
      titled("Response", responsePictures(result).map(figure).join("")),
      ...differences.map(sectionHtml),
      before ? titled("Before and after tuning", figure(writeDeviceTuningSvg(result, before))) : "",
      titled("Layout", figure(writeLayoutSvg(result))),
    ],
  });
}
