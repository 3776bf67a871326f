// A measurement or an outside solver's result for one to four ports, with the levels as they were recorded.

import { LIMITS } from "../core/base/limits.js";
import { listOf, show } from "../core/base/words.js";
import { ZERO } from "../core/math/complex.js";
import { buildNetwork } from "../core/network/network.js";
import { referred } from "../core/network/refer.js";
import type { TabledCurve } from "../core/network/response.js";
import { MOST_PORTS } from "../geometry/ports/port.js";
import type { MeasuredNetwork } from "../result/response/figures.js";
import { orWrongKind } from "./file-kind.js";
import { isTouchstone, type MeasurementOptions } from "./measurement.js";
import { readOverlay } from "./overlay.js";
import { curveOf, namedPorts, readReportWith } from "./report-csv.js";
import { readCurve } from "./report-headings.js";
import type { ReportTable } from "./report-variations.js";
import { readNumber, USUAL_Z0 } from "./samples.js";
import { decodeText, type FileContent, fileError } from "./text.js";
import { scanTouchstone } from "./touchstone/scan.js";

/** One variation of a parametric table, or all of any other file. Its values are as the file writes them. */
export interface TabledNetwork extends Pick<TabledCurve, "values"> {
  readonly data: MeasuredNetwork;
}

/** A port has the number in its name, as in `S31` or `P3_T1`. Unless all have their own, they count in the order of their names. */
function portNumbers(names: readonly string[]): number[] {
  const numbers = names.map((name) => Number(/\d+/.exec(name)?.[0]));
  const areOwn = numbers.every((port, i) => port >= 1 && port <= MOST_PORTS && numbers.indexOf(port) === i);
  return areOwn ? numbers : names.map((_, i) => i + 1);
}

/** Each parameter is read as a table of its own. */
function networkOfReport(report: ReportTable, z0: number, fileNotes: readonly string[]): MeasuredNetwork {
  const { fileName, headings, header } = report;
  const curves = headings.map(readCurve);
  const present = curves.filter((curve) => curve !== undefined);
  const names = namedPorts(present);
  if (names.length > MOST_PORTS) {
    const ports = listOf(names.slice(0, 8).map(show), "and");
    throw fileError(fileName, `it has the ports ${ports}, but at most ${MOST_PORTS} are solved.`, header.line);
  }
  const numbers = portNumbers(names);
  const sized = present.filter(({ part }) => part !== "deg" && part !== "rad");
  const distinct = [...new Map(sized.map((curve) => [`${curve.to},${curve.from}`, curve])).values()];
  const traces = distinct.map(({ to, from }) => {
    const own = headings.map((heading, i) =>
      !curves[i] || (curves[i].to === to && curves[i].from === from) ? heading : "",
    );
    const pair = { to: numbers[names.indexOf(to)], from: numbers[names.indexOf(from)] };
    return { pair, ...curveOf({ ...report, headings: own }, z0, fileNotes) };
  });
  // With no magnitude in the table, reading all of it gives the refusal.
  const { points, notes } = traces[0] ?? curveOf(report, z0, fileNotes);
  const ports = Array.from({ length: Math.max(...numbers) }, (_, i) => i + 1);
  const grid = ports.map((to) => ports.map((from) => traces.find(({ pair }) => pair.to === to && pair.from === from)));
  const network = buildNetwork(
    points.map(({ frequency }) => frequency),
    ports.map(() => z0),
    (_, i) => grid.map((row) => row.map((trace) => trace?.points[i][trace.known[0]] ?? ZERO)),
  );
  return { name: fileName, network, known: traces.map(({ pair }) => pair), notes };
}

const RENORMALISED: RegExp = /^Renormalised (from [\d.]|to [\d.]+ ohm from [\d.]+ ohm at)/;

/** At the file's own impedances. With a connector's delay in the data, any others would change their levels. */
function asRecorded(text: string, fileName: string): MeasuredNetwork {
  const data = readOverlay(text, fileName);
  const notes = data.notes.filter((note) => !RENORMALISED.test(note));
  if (notes.length === data.notes.length) return data;
  const { keywords, options } = scanTouchstone(text, fileName);
  const stated = keywords.get("reference")?.map(readNumber) ?? options.resistances ?? [USUAL_Z0];
  const impedances = data.network.impedances.map((_, i) => stated[i] ?? stated[0]);
  return { ...data, network: referred(data.network, impedances), notes };
}

/**
 * Reads `.s1p` to `.s4p`, or a CSV file of an analyser or of HFSS, for `tuneDeviceAgainst`. A parametric table gives one
 * entry for each variation. A CSV file is taken to refer to `z0`.
 */
export function readDeviceData(
  content: FileContent,
  fileName: string,
  { z0 = USUAL_Z0 }: MeasurementOptions = {},
): TabledNetwork[] {
  const text = decodeText(content, { fileName, maxBytes: LIMITS.measurementBytes, anyCodePage: true });
  if (isTouchstone(text, fileName)) return [{ values: {}, data: asRecorded(text, fileName) }];
  const read = (): TabledNetwork[] => readReportWith(networkOfReport, text.normalize("NFKC"), fileName, z0);
  return orWrongKind(text, fileName, read, ["touchstone"]);
}
