import { decibels } from "../../../core/math/complex.js";
import { groupDelayOf } from "../../../core/network/group-delay.js";
import type { Response } from "../../../core/network/response.js";
import { delayChecks, delayMarks, limitLines } from "../../svg/limit-marks.js";
import { askedEdges, curve, NARROW_PLOT, shadedBands, writePlot } from "../../svg/plot.js";
import { clampTo, extent, type TracePoint, within } from "../../svg/trace.js";
import { closeRange, type Plotted, passbandsOf, sourcesOf, subtitleOf, sweptRange, targetsOf } from "./sources.js";

/** Further below the peak than this, the phase jumps at each zero and a measurement is mostly noise. */
const DEPTH_DB: number = 25;

/** The delay over each stretch where the filter transmits. */
function delayRuns(response: Response): TracePoint[][] {
  const levels = response.points.map(({ s21 }) => decibels(s21));
  const floor = extent(levels)[1] - DEPTH_DB;
  const runs: TracePoint[][] = [[]];
  groupDelayOf(response).forEach((delay, i) => {
    const transmits = Math.min(levels[i - 1] ?? 0, levels[i], levels[i + 1] ?? 0) > floor;
    if (transmits) runs[runs.length - 1].push([response.points[i].frequency, delay]);
    else if (runs[runs.length - 1].length > 0) runs.push([]);
  });
  return runs;
}

/** The group delay of S21 around the passband. Imported data appear only if they have S21 with its phase. */
export function writeGroupDelaySvg(result: Plotted): string {
  const limits = delayChecks(result.report.checks).flatMap(limitLines);
  const frequencies = extent([
    ...closeRange(result),
    ...limits.flatMap(({ range }) => range).map((end) => clampTo(end, sweptRange(result.response))),
  ]);
  const traces = sourcesOf(result).flatMap(({ name, response, hasPhase, styles: { s21 } }) =>
    hasPhase && s21 ? [{ name, runs: delayRuns(response), style: s21 }] : [],
  );
  // The 98th percentile, so that a spike of noise does not flatten the rest.
  const heights = traces.map(({ runs }) => {
    const delays = runs.flat().flatMap(([frequency, delay]) => (within(frequency, frequencies) ? [delay] : []));
    return Float64Array.from(delays).sort()[Math.floor(0.98 * delays.length)] ?? 0;
  });
  return writePlot({
    title: "Group delay",
    subtitle: subtitleOf(result),
    size: NARROW_PLOT,
    frequencies,
    values: [0, 1.3 * Math.max(0, ...heights, ...limits.map(({ level }) => level)) || 1],
    valueLabel: "Group delay (ns)",
    layers: [
      ...traces.map(({ name, runs, style }) => curve(`S21, ${name}`, runs, style)),
      askedEdges(targetsOf(result.report)),
      delayMarks(result.report.checks),
    ],
    backdrop: [shadedBands("Passband", passbandsOf(result.report))],
  });
}
