import { listOf } from "../../core/base/words.js";
import { networkOfResponse } from "../../core/network/response.js";
import { writeSummary } from "../../export/filter/summary.js";
import { printable } from "../../export/text/printable.js";
import { writeNotices } from "../../export/text/sections.js";
import { writeTouchstone } from "../../export/touchstone.js";
import { measuredNetworkOf } from "../../import/overlay.js";
import { analyze, type Design, type Files, type Result, withSpec } from "../../index.js";
import { asUntuned } from "../../result/amend.js";
import { compareNetworks } from "../../result/response/compare.js";
import { describeOverlays } from "../../result/response/describe.js";
import { provenance } from "../../workflow/outputs.js";
import { overlaying } from "../../workflow/study/overlay.js";
import { EXIT } from "../exit.js";
import { besidePath, checkDistinct, writePaths } from "../files.js";
import { type Flags, judgingFlags, LIMIT_FIELDS, SUBSTRATE_FIELDS, specFlags, sweepPartFlags } from "../flags.js";
import { overlaysOf } from "../overlays.js";
import { onModel } from "../supervise.js";

/** What an overlay is drawn on. */
const DRAWN: readonly string[] = ["response.svg", "html"];

async function filesOf(result: Result, output: string, drawnPaths: readonly string[]): Promise<Files> {
  const network = networkOfResponse(result.response);
  const text = /\.csv$/i.test(output)
    ? (await import("../../export/csv.js")).writeSparamsCsv(network)
    : writeTouchstone(network, provenance(result));
  const [plotPath, pagePath] = drawnPaths;
  if (drawnPaths.length === 0) return { [output]: text };
  return {
    [output]: text,
    [plotPath]: (await import("../../export/filter/svg/response.js")).writeResponseSvg(result),
    [pagePath]: (await import("../../export/filter/report-page.js")).writeReportPage(result),
  };
}

/** `analyze design.json`. `inputs` are the files that were read. */
export async function analyzeDesign(saved: Design, flags: Flags, inputs: readonly string[]): Promise<void> {
  const design = withSpec(saved, specFlags(flags, [...SUBSTRATE_FIELDS, ...LIMIT_FIELDS]));
  const output = flags.output as string;
  const drawnPaths = flags.overlay ? DRAWN.map((ending) => besidePath(output, ending)) : [];
  checkDistinct([output, ...drawnPaths], inputs);
  if (flags.sweep) return (await import("./analyze-study.js")).analyzeStudy(design, flags);
  const measured = overlaysOf(flags, design);
  const withOverlays = overlaying(design, measured);
  const judging = judgingFlags(design, flags);
  const sweep = sweepPartFlags(flags, 1);
  const solved = asUntuned(await onModel(judging.model, (solver) => analyze(design, { ...judging, ...solver, sweep })));
  const result = flags.overlay ? withOverlays(solved) : solved;
  const overlays = measured.flatMap(({ name, curves }) =>
    curves.length === 1
      ? [compareNetworks(networkOfResponse(result.response), measuredNetworkOf(curves[0].data, name))]
      : [],
  );
  const { report } = result;
  const differences = describeOverlays(overlays)
    .map((line) => `${printable(line)}\n`)
    .join("");
  const json = `${JSON.stringify({ ...report, ...(overlays.length > 0 && { overlays }) }, null, 2)}\n`;
  process.stdout.write(flags.json ? json : writeSummary(result) + (differences && `\n${differences}`));
  process.stderr.write(writeNotices(result));
  const files = await filesOf(result, output, drawnPaths);
  writePaths(files);
  process.stderr.write(`Wrote ${listOf(Object.keys(files), "and")}.\n`);
  if (flags.check && !(report.meetsSpec && report.buildable)) process.exitCode = EXIT.missed;
}
