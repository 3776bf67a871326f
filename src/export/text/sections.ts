// Tables and notices for a terminal.

import type { DeviceReport } from "../../result/report.js";
import type { Section } from "../../result/sections.js";
import { printable } from "./printable.js";
import { wrapWords } from "./wrap.js";

const NOTE_COLUMNS: number = 96;

function tableLines({ header, rows, numeric = [] }: Section): string[] {
  const table = [...(header ? [header] : []), ...rows].map((row) => row.map(printable));
  const widths = table[0]?.map((_, column) => Math.max(...table.map((row) => row[column].length)));
  const pad = (cell: string, column: number): string =>
    numeric.includes(column) ? cell.padStart(widths[column]) : cell.padEnd(widths[column]);
  return table.map((row) => row.map(pad).join("  ").trimEnd());
}

export function sectionText(section: Section): string {
  const notes = (section.notes ?? []).flatMap((note) =>
    wrapWords(printable(note), (word) => word.length, NOTE_COLUMNS).map((line, i) => (i === 0 ? line : `  ${line}`)),
  );
  return `${[printable(section.title), ...tableLines(section), ...notes].join("\n  ")}\n`;
}

/** Warnings, problems and what would help, a line each, for standard error. Empty when there are none. */
export function writeNotices({
  report,
}: {
  readonly report: Pick<DeviceReport, "warnings" | "problems" | "suggestions">;
}): string {
  const lines = (label: string, texts: readonly string[]): string =>
    texts.map((text) => `${label}: ${printable(text)}\n`).join("");
  return (
    lines("Warning", report.warnings) + lines("Problem", report.problems) + lines("Suggestion", report.suggestions)
  );
}
