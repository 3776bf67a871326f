import { describeAchieved } from "../../../result/filter/phrases.js";
import type { Result } from "../../../result/filter/result.js";
import { edgeName, MODEL_NAMES, requiresEdges } from "../../../result/phrases.js";
import { limitLayers } from "../../svg/limit-marks.js";
import { COLOURS, stroke } from "../../svg/markup.js";
import { askedEdges, curve, shadedBands, WIDE_PLOT, writePlot } from "../../svg/plot.js";
import { depthOf, magnitudes } from "./response.js";
import { passbandsOf, subtitleOf, sweptRange, targetsOf } from "./sources.js";

/** `tuning.svg`: the response before a tune and after it. */
export function writeTuningSvg(result: Result, before: NonNullable<Result["before"]>): string {
  const { report, response } = result;
  const first = report.tuning?.start ?? report.tuning?.before;
  const model = before.model === report.model ? "" : `, ${MODEL_NAMES[before.model]}`;
  const edges = (first?.edges ?? []).map(
    (edge, i, { length }) =>
      `${edgeName(i, length)}: before ${describeAchieved(edge)}, after ${describeAchieved(report.edges[i])}`,
  );
  return writePlot({
    title: `${report.name}: before and after tuning`,
    subtitle: subtitleOf(result),
    size: WIDE_PLOT,
    frequencies: sweptRange(response),
    values: depthOf(result),
    valueLabel: "Magnitude (dB)",
    layers: [
      ...(["s21", "s11"] as const).flatMap((name) => [
        curve(`${name.toUpperCase()} after`, [magnitudes(response, name)], stroke(COLOURS[name], 2)),
        curve(
          `${name.toUpperCase()} before${model}`,
          [magnitudes(before.response, name)],
          stroke(COLOURS[name], 1.2, "5 3"),
        ),
      ]),
      askedEdges(requiresEdges(report) ? targetsOf(report) : []),
      ...limitLayers(report),
    ],
    backdrop: [shadedBands("Passband", passbandsOf(report))],
    notes: edges,
  });
}
