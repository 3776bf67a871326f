import type { Range } from "../../../core/base/frequencies.js";
import { decibels } from "../../../core/math/complex.js";
import { HALF_POWER_DB } from "../../../core/math/constants.js";
import { type PortPair, S11, S12, S21, S22 } from "../../../core/network/network.js";
import { networkOfResponse, type Response } from "../../../core/network/response.js";
import { RANGE_KINDS } from "../../../core/requirements/requirement.js";
import { withImpliedMask } from "../../../filter/spec/implied-mask.js";
import { describeAchieved } from "../../../result/filter/phrases.js";
import {
  checkLabel,
  describeWanted,
  edgeName,
  formatChecked,
  formatHertz,
  requiresEdges,
} from "../../../result/phrases.js";
import { passbandMarks } from "../../svg/limit-marks.js";
import { NARROW_PLOT, shadedBands, writePlot } from "../../svg/plot.js";
import {
  depthFor,
  edgeMarks,
  levelCurves,
  type PlottedEdges,
  type PlottedNetwork,
  writeResponsePlot,
} from "../../svg/response.js";
import { extent, type TracePoint, within } from "../../svg/trace.js";
import {
  achievedOf,
  closeRange,
  type Plotted,
  passbandsOf,
  sourcesOf,
  subtitleOf,
  sweptRange,
  type TwoPortParameter,
  targetsOf,
} from "./sources.js";

export const magnitudes = ({ points }: Response, parameter: TwoPortParameter): TracePoint[] =>
  points.map((point) => [point.frequency, decibels(point[parameter])]);

const PAIRS: Readonly<Record<TwoPortParameter, PortPair>> = { s11: S11, s21: S21, s12: S12, s22: S22 };

const networksOf = (result: Plotted, parameters: readonly TwoPortParameter[]): PlottedNetwork[] =>
  sourcesOf(result).map(({ name, response, styles }) => ({
    name,
    network: networkOfResponse(response),
    shown: parameters.flatMap((parameter) => {
      const style = styles[parameter];
      return style ? [{ pair: PAIRS[parameter], style }] : [];
    }),
  }));

/** The highest S21 in the asked passbands or between the achieved edges, in dB; 0 if the sweep misses them. */
function passbandPeak({ report, response }: Plotted): number {
  const bands = [...passbandsOf(report), extent(achievedOf(report))];
  const inside = magnitudes(response, "s21").filter(([frequency]) => bands.some((band) => within(frequency, band)));
  return inside.length > 0 ? extent(inside.map(([, db]) => db))[1] : 0;
}

const plottedEdges = (result: Plotted): PlottedEdges => ({
  transmission: magnitudes(result.response, "s21"),
  achieved: achievedOf(result.report),
  asked: requiresEdges(result.report) ? targetsOf(result.report) : [],
  halfPower: passbandPeak(result) - HALF_POWER_DB,
});

function figureNotes({ design, report: { edges, checks } }: Plotted): string[] {
  const placed = (requiresEdges({ checks }) ? edges : []).map(
    (edge, i) =>
      `${edgeName(i, edges.length)}: asked ${formatHertz(edge.targetHz)}, achieved ${describeAchieved(edge)}`,
  );
  const limits = checks
    .filter(({ kind }) => RANGE_KINDS.includes(kind) || (kind === "returnLoss" && design.spec.returnLoss))
    .map(
      (check) =>
        `${checkLabel(check)}: asked ${check.bound === "near" ? describeWanted(check) : formatChecked(check, check.wanted)}, achieved ${formatChecked(check, check.achieved ?? 0)}`,
    );
  return [...placed, ...limits];
}

export const depthOf = ({ design: { spec } }: Pick<Plotted, "design">): Range =>
  depthFor([
    spec.chosen?.stopband ? 0 : (spec.stopband ?? 0),
    ...withImpliedMask(spec).reject.map(({ attenuation }) => attenuation),
  ]);

/** `response.svg`: S21 and S11 over the whole sweep, with the edges and the spec's mask. */
export function writeResponseSvg(result: Plotted): string {
  const { design, report, response } = result;
  return writeResponsePlot({
    title: `${report.name}: response`,
    subtitle: subtitleOf(result),
    networks: networksOf(result, ["s21", "s12", "s11", "s22"]),
    frequencies: sweptRange(response),
    values: depthOf(result),
    checks: report.checks,
    passbands: passbandsOf(report),
    edges: plottedEdges(result),
    idealReturnLoss: design.spec.returnLoss === undefined ? report.idealReturnLossDb : undefined,
    notes: figureNotes(result),
  });
}

/** A close view of S21 in the passband, where ripple and loss can be read. */
export function writePassbandSvg(result: Plotted): string {
  return writePlot({
    title: "Passband",
    subtitle: subtitleOf(result),
    size: NARROW_PLOT,
    frequencies: closeRange(result),
    values: [Math.floor(passbandPeak(result) - HALF_POWER_DB - 1.5), 0.25],
    valueLabel: "S21 (dB)",
    layers: [
      ...levelCurves(networksOf(result, ["s21", "s12"])),
      ...edgeMarks(plottedEdges(result)),
      ...passbandMarks(result.report.checks),
    ],
    backdrop: [shadedBands("Passband", passbandsOf(result.report))],
  });
}
