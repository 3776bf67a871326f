// Plain text in tables, for a terminal or a page to lay out.

import { checkLabel, describeWanted, formatChecked, formatMargin } from "./phrases.js";
import type { CheckFigure } from "./report.js";

export type Row = readonly string[];

export interface Section {
  readonly title: string;
  /** Headings over runs of columns, above the header. */
  readonly groups?: readonly { readonly title: string; readonly columns: number }[];
  readonly header?: Row;
  readonly rows: readonly Row[];
  /** The columns that are set flush right. */
  readonly numeric?: readonly number[];
  /** Sentences that follow the table. */
  readonly notes?: readonly string[];
}

/** A section of sentences alone; none if there are none. */
export const sentences = (title: string, notes: readonly string[] = []): Section[] =>
  notes.length > 0 ? [{ title, rows: [], notes }] : [];

export const marginOf = (check?: CheckFigure): string =>
  check === undefined || check.margin === null
    ? ""
    : `${formatMargin(check, check.margin)}${check.met ? "" : " (missed)"}`;

export function checkRow(check: CheckFigure): Row {
  const { achieved } = check;
  return [
    checkLabel(check),
    describeWanted(check),
    achieved === null ? "not found" : formatChecked(check, achieved),
    marginOf(check),
  ];
}
