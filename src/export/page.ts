// The parts of a report as HTML.

import type { Row, Section } from "../result/sections.js";
import { escapeMarkup } from "./text/printable.js";

const STYLE: string = `
body { max-width: 1120px; margin: 0 auto; padding: 24px 16px 48px; color: #1c2430; background: #fff;
  font: 15px/1.5 system-ui, sans-serif; overflow-wrap: break-word; }
h1 { margin: 0; font-size: 28px; }
h2 { margin: 28px 0 8px; padding-bottom: 4px; border-bottom: 1px solid #d5dae1; font-size: 18px; break-after: avoid; }
header p, li { margin: 4px 0; }
ul { margin: 8px 0; padding-left: 20px; }
section { min-width: 0; overflow-x: auto; }
table { border-collapse: collapse; font-variant-numeric: tabular-nums; }
th, td { padding: 3px 18px 3px 0; border-bottom: 1px solid #edf0f3; text-align: left; vertical-align: top; }
th { font-weight: 600; white-space: nowrap; }
section p { margin: 6px 0 0; }
thead th, section p { color: #566170; font-size: 13px; }
th[colspan] { padding: 3px 0; border: solid #fff; border-width: 0 9px; background: #edf0f3; text-align: center; }
.number { text-align: right; }
.columns { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(440px, 100%), 1fr)); gap: 0 32px; }
.verdict { margin-top: 14px; padding: 10px 14px; border-left: 5px solid; font-weight: 600; }
.good { color: #14602f; background: #e8f6ec; }
.bad { color: #a01818; background: #fdecec; }
figure { margin: 8px 0; break-inside: avoid; }
figure svg { max-width: 100%; height: auto; }
`;

function tableHtml({ groups = [], header, rows, numeric = [] }: Section): string {
  const rowHtml = (row: Row, scope: "col" | "row"): string => {
    const cells = row.map((cell, column) => {
      const align = numeric.includes(column) ? ' class="number"' : "";
      const isHeading = cell !== "" && (scope === "col" || column === 0);
      const content = escapeMarkup(cell);
      return isHeading ? `<th scope="${scope}"${align}>${content}</th>` : `<td${align}>${content}</td>`;
    });
    return `<tr>${cells.join("")}</tr>\n`;
  };
  const spans = groups.map(({ title, columns }) =>
    title ? `<th scope="colgroup" colspan="${columns}">${escapeMarkup(title)}</th>` : `<td colspan="${columns}"></td>`,
  );
  const above = spans.length > 0 ? `<tr>${spans.join("")}</tr>\n` : "";
  const head = header ? `<thead>${above}${rowHtml(header, "col")}</thead>` : "";
  return `<table>${head}<tbody>\n${rows.map((row) => rowHtml(row, "row")).join("")}</tbody></table>`;
}

export const titled = (title: string, body: string): string =>
  `<section><h2>${escapeMarkup(title)}</h2>\n${body}</section>\n`;

export function sectionHtml(section: Section): string {
  const notes = (section.notes ?? []).map(escapeMarkup);
  const body =
    section.rows.length > 0
      ? tableHtml(section) + notes.map((note) => `<p>${note}</p>`).join("\n")
      : `<ul>${notes.map((note) => `<li>${note}</li>`).join("\n")}</ul>`;
  return titled(section.title, body);
}

export const columns = (parts: readonly string[]): string => `<div class="columns">${parts.join("")}</div>\n`;

export const figure = (svg: string): string => `<figure>${svg}</figure>\n`;

export interface ReportPage {
  readonly name: string;
  readonly subtitle: string;
  readonly verdict?: { readonly text: string; readonly isGood: boolean };
  /** Markup, from top to bottom. */
  readonly body: readonly string[];
}

/** One page that holds its own pictures, runs no script and loads nothing. */
export function writePage({ name, subtitle, verdict, body }: ReportPage): string {
  const banner = verdict
    ? `<p class="verdict ${verdict.isGood ? "good" : "bad"}">${escapeMarkup(verdict.text)}</p>\n`
    : "";
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${escapeMarkup(name)} - stripsmith report</title>
<style>${STYLE}</style>
</head>
<body>
<header>
<h1>${escapeMarkup(name)}</h1>
<p>${escapeMarkup(subtitle)}</p>
${banner}</header>
<main>
${body.join("")}</main>
</body>
</html>
`;
}
