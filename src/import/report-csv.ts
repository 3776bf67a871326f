import { LIMITS } from "../core/base/limits.js";
import { convert } from "../core/base/units.js";
import { listOf, show } from "../core/base/words.js";
import { type Complex, complex, magnitude, polar, ZERO } from "../core/math/complex.js";
import type { Measurement, TabledCurve } from "../core/network/response.js";
import { BAD_QUOTE, type CsvRow, readCsv } from "./csv.js";
import { isReportHeading, plainHeadings, unwrapTable } from "./report-analysers.js";
import { type CurveHeading, readCurve, readFrequencyHeading, type ValuePart } from "./report-headings.js";
import { type ReportTable, splitVariations } from "./report-variations.js";
import {
  checkEnding,
  fromDecibels,
  fromDegrees,
  PARAMETERS,
  type Parameter,
  readNumber,
  type Sample,
  toSweep,
} from "./samples.js";
import { fileError } from "./text.js";

/** The column of each part that the table gives of one parameter. */
type Columns = Partial<Record<ValuePart, number>>;

const EXAMPLE: string = '"Freq [GHz]","dB(S(2,1)) []" or frequency_ghz,s21_db';

/** A first line that starts with a variable and its unit, and has the frequency later. */
const PARAMETRIC_HEADER: RegExp = /^\s{0,99}"?\$?\w{1,64} ?\[[^\n]{1,2000}?[,;\t"]Freq/i;

function findFrequency(report: ReportTable): { readonly column: number; readonly factor: number } {
  const { header, fileName } = report;
  const headings = report.headings.map(readFrequencyHeading);
  const column = headings.findIndex((heading) => heading !== undefined);
  if (column === -1) throw fileError(fileName, `there is no frequency column, as in ${EXAMPLE}.`, header.line);
  if (headings.findLastIndex((heading) => heading !== undefined) !== column) {
    throw fileError(fileName, "there are several frequency columns. Export the curves on one sweep.", header.line);
  }
  const factor = headings[column]?.factor;
  if (factor !== undefined) return { column, factor };
  throw fileError(fileName, `${show(header.cells[column])} gives no unit. Write, say, "Freq [GHz]".`, header.line);
}

/** The ports that some curves name, in the order of their names. */
export function namedPorts(curves: readonly CurveHeading[]): string[] {
  const key = (name: string): string => name.toLowerCase().replace(/\d+/g, (digits) => digits.padStart(9, "0"));
  return [...new Set(curves.flatMap(({ to, from }) => [to, from]))].sort((a, b) => (key(a) < key(b) ? -1 : 1));
}

/** Port 1, then port 2. */
function portNames(curves: readonly CurveHeading[], { header, fileName }: ReportTable): string[] {
  const names = namedPorts(curves);
  if (names.length > 2) {
    const ports = listOf(names.slice(0, 8).map(show), "and");
    throw fileError(fileName, `it has the ports ${ports}, but a filter has two.`, header.line);
  }
  return names.length === 1 && /^\D*2(\D|$)/.test(names[0]) ? ["", names[0]] : names;
}

function findColumns(report: ReportTable): Map<Parameter, Columns> {
  const { header, fileName } = report;
  const refuse = (message: string): Error => fileError(fileName, message, header.line);
  const curves = report.headings.map(readCurve);
  const present = curves.filter((curve) => curve !== undefined);
  const variations = [...new Set(present.map(({ variation }) => variation))];
  if (variations.length > 1) {
    throw refuse(`it holds several variations, such as ${variations.slice(0, 2).map(show).join(" and ")}. Export one.`);
  }
  const ports = portNames(present, report);
  const found = new Map<Parameter, Columns>();
  curves.forEach((curve, column) => {
    if (!curve) return;
    const heading = show(header.cells[column]);
    if (!curve.part)
      throw refuse(
        `${heading} gives no unit, so it may be dB or linear. Add one of dB, mag, re, im, deg or rad, as in s21_db.`,
      );
    const name = PARAMETERS[ports.indexOf(curve.to) + 2 * ports.indexOf(curve.from)];
    if (found.get(name)?.[curve.part] !== undefined) throw refuse(`${heading} repeats another column. Keep one.`);
    found.set(name, { ...found.get(name), [curve.part]: column });
  });
  const usable = [...found].filter(([, parts]) => "db" in parts || "mag" in parts || ("re" in parts && "im" in parts));
  if (usable.length === 0) throw refuse(`it holds no S-parameter magnitudes. A header reads like ${EXAMPLE}.`);
  return new Map(usable);
}

function readCell(row: CsvRow, column: number, { header, decimalComma, fileName }: ReportTable): number {
  const cell = row.cells[column] ?? "";
  const refuse = (why: string): Error => fileError(fileName, `${show(header.cells[column])} ${why}`, row.line);
  if (cell === "") throw refuse("has no value.");
  if (decimalComma === undefined && /^[+−-]?[1-9]\d{0,2},\d{3}$/.test(cell)) {
    throw refuse(`is ${show(cell)}, which is ambiguous: the comma may mark decimals or thousands.`);
  }
  const [grouped, separator] = decimalComma
    ? [/^[+−-]?[1-9]\d{0,2}([.'’\s]\d{3})+(,\d*)?$/, /[.'’\s]/g]
    : [/^[+−-]?[1-9]\d{0,2}([,'’\s]\d{3})+(\.\d*)?$/, /[,'’\s]/g];
  const digits = grouped.test(cell) ? cell.replace(separator, "") : cell;
  const value = readNumber(digits.replace("−", "-").replace(",", "."));
  if (Number.isNaN(value)) throw refuse(`is ${show(cell)}, but must be a number.`);
  return value;
}

function readParameter(row: CsvRow, { db, mag, re, im, deg, rad }: Columns, report: ReportTable): Complex {
  const cell = (column = 0): number => readCell(row, column, report);
  if (re !== undefined && im !== undefined) return complex(cell(re), cell(im));
  const radius = db === undefined ? cell(mag) : fromDecibels(cell(db));
  if (radius < 0) throw fileError(report.fileName, `a magnitude is ${radius}. If it is in dB, name it so.`, row.line);
  if (rad !== undefined) return polar(radius, cell(rad));
  return fromDegrees(radius, deg === undefined ? 0 : cell(deg));
}

function checkWidth(row: CsvRow, { header, rows, fileName }: ReportTable): void {
  if (row.badQuote) throw fileError(fileName, BAD_QUOTE, row.line);
  const isCut = row === rows.at(-1) && row.cells.length < rows[0].cells.length;
  if (row.cells.length <= header.cells.length && !isCut) return;
  const cause = isCut ? "The file seems to be cut short." : "Decimal commas need semicolons between the cells.";
  throw fileError(
    fileName,
    `there are ${row.cells.length} cells under ${header.cells.length} headings. ${cause}`,
    row.line,
  );
}

export function curveOf(report: ReportTable, z0: number, fileNotes: readonly string[]): Measurement {
  const { column, factor } = findFrequency(report);
  const columns = findColumns(report);
  const hasPhase = [...columns.values()].every((c) => "deg" in c || "rad" in c || ("re" in c && "im" in c));
  const samples = report.rows.map((row): Sample => {
    const frequency = convert(readCell(row, column, report), factor);
    const point = { frequency, s11: ZERO, s21: ZERO, s12: ZERO, s22: ZERO };
    for (const [name, parts] of columns) {
      const value = readParameter(row, parts, report);
      point[name] = hasPhase ? value : complex(magnitude(value));
    }
    return { line: row.line, point };
  });
  const { points, notes } = toSweep(samples, report.fileName);
  const known = PARAMETERS.filter((name) => columns.has(name));
  return { z0, points, known, hasPhase, notes: [...fileNotes, ...notes] };
}

/**
 * Reads an HFSS report, an analyser's CSV file, our own `sparams.csv`, or a like table. None states `z0`. There is a
 * curve for each variation of a parametric sweep, and else one.
 */
export const readReportCsv = (whole: string, fileName: string, z0: number): TabledCurve[] =>
  readReportWith(curveOf, whole, fileName, z0);

/** The same, with `read` for the table of each variation. */
export function readReportWith<Data extends Pick<Measurement, "notes">>(
  read: (report: ReportTable, z0: number, notes: readonly string[]) => Data,
  whole: string,
  fileName: string,
  z0: number,
): { readonly values: TabledCurve["values"]; readonly data: Data }[] {
  const { text, notes: blockNotes } = unwrapTable(whole, fileName);
  const maxRows = PARAMETRIC_HEADER.test(text) ? LIMITS.parametricRows : LIMITS.points;
  const table = readCsv(text, { fileName, maxRows, isHeading: isReportHeading });
  if (!table) throw fileError(fileName, `this is neither Touchstone nor a table with a header such as ${EXAMPLE}.`);
  const { headings, notes: headingNotes } = plainHeadings(table, fileName);
  const report = { ...table, fileName, headings };
  findFrequency(report);
  for (const row of table.rows) checkWidth(row, report);
  const parts = splitVariations(report, readCell);
  const long = parts.find((part) => part.report.rows.length > LIMITS.points);
  if (long) throw fileError(fileName, `it has more rows than the limit of ${LIMITS.points} in one sweep.`);
  const assumed = `A CSV file states no port impedance; ${z0} ohm was assumed.`;
  const curves = parts.map(({ values, report: part }) => ({
    values,
    data: read(part, z0, [assumed, ...blockNotes, ...headingNotes]),
  }));
  const endings = table.rows.map(({ cells }) => cells[cells.length - 1]);
  const endNotes = checkEnding(text, endings, fileName, table.rows[table.rows.length - 1].line);
  return curves.map(({ values, data }) => ({ values, data: { ...data, notes: [...data.notes, ...endNotes] } }));
}
