import { listOf, show } from "../../core/base/words.js";
import { writeStudyCsv, writeStudyPlots } from "../../export/filter/study-files.js";
import { writeStudySummary } from "../../export/filter/summary.js";
import { writeNotices } from "../../export/text/sections.js";
import { type Design, InputError, study } from "../../index.js";
import { studyFigures } from "../../result/filter/study.js";
import { writePaths } from "../files.js";
import { type Flags, judgingFlags, sweepPartFlags } from "../flags.js";
import { onModel } from "../supervise.js";

/** `analyze --sweep`. The plots go beside the table. */
export async function analyzeStudy(design: Design, flags: Flags): Promise<void> {
  const output = flags.output as string;
  const stem = output.replace(/\.csv$/i, "");
  if (stem === output)
    throw new InputError("output", `output is ${show(output)}, but --sweep writes a table. Name it .csv.`);
  const options = { ...judgingFlags(design, flags), sweep: sweepPartFlags(flags) };
  const found = await onModel(options.model, (solver) =>
    study(design, flags.sweep as string[], { ...options, ...solver }),
  );
  const files = { [output]: writeStudyCsv(found), ...writeStudyPlots(found, stem) };
  writePaths(files);
  process.stdout.write(flags.json ? `${JSON.stringify(studyFigures(found), null, 2)}\n` : writeStudySummary(found));
  const notices = writeNotices({ report: { warnings: found.warnings, problems: [], suggestions: [] } });
  process.stderr.write(`${notices}Wrote ${listOf(Object.keys(files), "and")}.\n`);
}
