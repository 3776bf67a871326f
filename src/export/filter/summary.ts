import { historySections, studySection } from "../../result/filter/history-sections.js";
import { describeVerdict } from "../../result/filter/phrases.js";
import type { CandidateFigure, Report, StudyFigures } from "../../result/filter/report.js";
import {
  candidatesSection,
  choiceSections,
  performanceSection,
  type Reported,
  segmentsSection,
  specSection,
} from "../../result/filter/sections.js";
import type { Section } from "../../result/sections.js";
import { printable } from "../text/printable.js";
import { wrapWords } from "../text/wrap.js";

const NOTE_COLUMNS: number = 96;

function tableLines({ header, rows, numeric = [] }: Section): string[] {
  const table = [...(header ? [header] : []), ...rows].map((row) => row.map(printable));
  const widths = table[0]?.map((_, column) => Math.max(...table.map((row) => row[column].length)));
  const pad = (cell: string, column: number): string =>
    numeric.includes(column) ? cell.padStart(widths[column]) : cell.padEnd(widths[column]);
  return table.map((row) => row.map(pad).join("  ").trimEnd());
}

function sectionText(section: Section): string {
  const notes = (section.notes ?? []).flatMap((note) =>
    wrapWords(printable(note), (word) => word.length, NOTE_COLUMNS).map((line, i) => (i === 0 ? line : `  ${line}`)),
  );
  return `${[section.title, ...tableLines(section), ...notes].join("\n  ")}\n`;
}

/** The design for a terminal, ending with the verdict. Problems and warnings are left to `writeNotices`. */
export function writeSummary(result: Reported): string {
  const { design, report } = result;
  const sections = [
    { ...specSection(result), title: printable(report.name).trim() || "Spec" },
    ...choiceSections(report),
    segmentsSection(result),
    ...historySections(report),
    performanceSection(result),
  ];
  return [...sections.map(sectionText), `${describeVerdict(report, design)}\n`].join("\n");
}

/** Warnings, problems and what would help, a line each, for standard error. Empty when there are none. */
export function writeNotices({
  report,
}: {
  readonly report: Pick<Report, "warnings" | "problems" | "suggestions">;
}): string {
  const lines = (label: string, texts: readonly string[]): string =>
    texts.map((text) => `${label}: ${printable(text)}\n`).join("");
  return (
    lines("Warning", report.warnings) + lines("Problem", report.problems) + lines("Suggestion", report.suggestions)
  );
}

/** A parameter study's table and findings, for a terminal. */
export const writeStudySummary = (study: StudyFigures): string => sectionText(studySection(study));

/** The table behind `topology: auto`, for a terminal. */
export const writeComparison = (candidates: readonly CandidateFigure[]): string =>
  sectionText(candidatesSection(candidates));
