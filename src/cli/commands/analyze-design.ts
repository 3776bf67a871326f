import { networkOfResponse } from "../../core/network/response.js";
import { writeSummary } from "../../export/filter/summary.js";
import { measuredNetworkOf } from "../../import/overlay.js";
import { analyze, type Design, withSpec } from "../../index.js";
import { asUntuned } from "../../result/amend.js";
import { provenance } from "../../workflow/outputs.js";
import { overlaying } from "../../workflow/study/overlay.js";
import { type Flags, judgingFlags, LIMIT_FIELDS, SUBSTRATE_FIELDS, specFlags, sweepPartFlags } from "../flags.js";
import { overlaysOf } from "../overlays.js";
import { onModel } from "../supervise.js";
import { checkOutputs, deliverAnalysis } from "./analyze-output.js";

/** `analyze design.json`. `inputs` are the files that were read. */
export async function analyzeDesign(saved: Design, flags: Flags, inputs: readonly string[]): Promise<void> {
  const design = withSpec(saved, specFlags(flags, [...SUBSTRATE_FIELDS, ...LIMIT_FIELDS]));
  checkOutputs(flags, inputs);
  if (flags.sweep) return (await import("./analyze-study.js")).analyzeStudy(design, flags);
  const measured = overlaysOf(flags, design);
  const withOverlays = overlaying(design, measured);
  const judging = judgingFlags(design, flags);
  const sweep = sweepPartFlags(flags, 1);
  const solved = asUntuned(await onModel(judging.model, (solver) => analyze(design, { ...judging, ...solver, sweep })));
  const result = flags.overlay ? withOverlays(solved) : solved;
  const output = {
    network: networkOfResponse(result.response),
    report: result.report,
    summary: writeSummary(result),
    provenance: provenance(result),
    measured: measured.flatMap(({ name, curves }) =>
      curves.length === 1 ? measuredNetworkOf(curves[0].data, name) : [],
    ),
    draw: async (): Promise<string[]> => [
      (await import("../../export/filter/svg/response.js")).writeResponseSvg(result),
      (await import("../../export/filter/report-page.js")).writeReportPage(result),
    ],
  };
  await deliverAnalysis(output, flags);
}
