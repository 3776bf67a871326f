import { listOf, show } from "../../core/base/words.js";
import { writeStudyCsv, writeStudyPlots } from "../../export/filter/study-files.js";
import { writeStudySummary } from "../../export/filter/summary.js";
import { writeNotices } from "../../export/text/sections.js";
import { InputError, study } from "../../index.js";
import { type DeviceStudy, type Study, studyFigures } from "../../result/filter/study.js";
import { isDeviceDesign } from "../../workflow/devices/design.js";
import type { AnyDesign } from "../../workflow/edit-design.js";
import { writePaths } from "../files.js";
import { type Flags, judgingFlags, solverFlags, sweepPartFlags } from "../flags.js";
import { onModel } from "../supervise.js";

function studied(design: AnyDesign, flags: Flags): Promise<Study | DeviceStudy> {
  const [texts, sweep] = [flags.sweep as string[], sweepPartFlags(flags)];
  if (isDeviceDesign(design))
    return onModel("em", (solver) => study(design, texts, { mesh: solverFlags(flags).mesh, sweep, ...solver }));
  const judging = judgingFlags(design, flags);
  return onModel(judging.model, (solver) => study(design, texts, { ...judging, sweep, ...solver }));
}

/** `analyze --sweep`. The plots go beside the table. */
export async function analyzeStudy(design: AnyDesign, flags: Flags): Promise<void> {
  const idle = ["overlay", "check"].find((flag) => flags[flag]);
  if (idle) throw new InputError(idle, `${idle} is for one response, but --sweep gives many. Keep one of the two.`);
  const output = flags.output as string;
  const stem = output.replace(/\.csv$/i, "");
  if (stem === output)
    throw new InputError("output", `output is ${show(output)}, but --sweep writes a table. Name it .csv.`);
  const found = await studied(design, flags);
  const files = { [output]: writeStudyCsv(found), ...writeStudyPlots(found, stem) };
  writePaths(files);
  process.stdout.write(flags.json ? `${JSON.stringify(studyFigures(found), null, 2)}\n` : writeStudySummary(found));
  const notices = writeNotices({ report: { warnings: found.warnings, problems: [], suggestions: [] } });
  process.stderr.write(`${notices}Wrote ${listOf(Object.keys(files), "and")}.\n`);
}
