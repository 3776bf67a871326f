// The plots of a parameter study.

import { formatNumber } from "../../../core/base/format.js";
import type { Range } from "../../../core/base/frequencies.js";
import { HZ_PER_GHZ } from "../../../core/math/constants.js";
import { describeFilter } from "../../../filter/describe.js";
import { goalsOf } from "../../../filter/goals/goals.js";
import { describeSource } from "../../../result/filter/history-sections.js";
import { describeValues, unitOf } from "../../../result/filter/phrases.js";
import { plottedVariations, type Study } from "../../../result/filter/study.js";
import { edgeName } from "../../../result/phrases.js";
import { limitLayers } from "../../svg/limit-marks.js";
import { COLOURS, circle, familyColour, stroke } from "../../svg/markup.js";
import { askedEdges, curve, type PlotFrame, type PlotLayer, WIDE_PLOT, writePlot } from "../../svg/plot.js";
import { extent, type TracePoint } from "../../svg/trace.js";
import { depthOf, magnitudes } from "./response.js";
import { sweptRange } from "./sources.js";

const subtitleOf = (study: Study): string => `${describeFilter(study.design.spec)}; ${describeSource(study)}`;

const askedIn = ({ design }: Study): readonly number[] => goalsOf(design.spec).requiredEdges;

/** S21 at each value, and S11 more faintly. */
export function writeStudySvg(study: Study): string {
  const { design, names, variations, findings } = study;
  const shown = plottedVariations(study);
  const family = shown.map(({ values, response, known = ["s11", "s21"] }, i): PlotLayer => {
    const colour = familyColour(i, shown.length);
    const label = describeValues(Object.fromEntries(names.map((name) => [name, values[name]])));
    const through = curve(label, [magnitudes(response, known.includes("s21") ? "s21" : "s12")], stroke(colour, 1.6));
    const back = curve("", known.includes("s11") ? [magnitudes(response, "s11")] : [], stroke(colour, 0.9, "1 2"));
    return { ...through, draw: (frame: PlotFrame): string => back.draw(frame) + through.draw(frame) };
  });
  const some = shown.length < variations.length ? ` ${shown.length} of the ${variations.length} rows are drawn.` : "";
  return writePlot({
    title: `${design.spec.name}: sweep of ${names.join(" and ")}`,
    subtitle: subtitleOf(study),
    size: WIDE_PLOT,
    frequencies: extent(shown.flatMap(({ response }) => sweptRange(response))),
    values: depthOf(study),
    valueLabel: "Magnitude (dB)",
    layers: [...family, askedEdges(askedIn(study)), ...limitLayers(variations[0])],
    notes: [`S21 is solid and S11 dotted.${some}`, ...findings],
  });
}

/** A range with this share of itself added at each end. */
const padded = ([low, high]: Range, share: number = 0.06): Range => [
  low - share * (high - low),
  high + share * (high - low),
];

/** For one variable: where each edge lies at each value. */
export function writeStudyEdgesSvg(study: Study): string {
  const { design, names, variations, target, findings } = study;
  const [name] = names;
  const tracks = variations[0].edges.map((_, i) =>
    variations.flatMap(({ values, edges }): TracePoint[] => {
      const { achievedHz } = edges[i];
      return achievedHz === null ? [] : [[achievedHz / HZ_PER_GHZ, values[name]]];
    }),
  );
  const frequencies = padded(extent([...tracks.flat().map(([frequency]) => frequency), ...askedIn(study)]));
  const edges = tracks.map((track, i): PlotLayer => {
    const colour = i === 0 ? COLOURS.s21 : COLOURS.s11;
    const line = curve(edgeName(i, tracks.length), [track], stroke(colour, 1.6));
    const dots = ({ at }: PlotFrame): string =>
      track.map((sample) => circle(at(...sample), 3, { fill: colour })).join("");
    return { ...line, draw: (frame: PlotFrame): string => line.draw(frame) + dots(frame) };
  });
  const hit = target === undefined ? [] : [frequencies.map((frequency): TracePoint => [frequency, target])];
  return writePlot({
    title: `${design.spec.name}: edges against ${name}`,
    subtitle: subtitleOf(study),
    size: WIDE_PLOT,
    frequencies,
    values: padded(extent(variations.map(({ values }) => values[name]))),
    valueLabel: unitOf(name) ? `${name} (${unitOf(name)})` : name,
    layers: [
      ...edges,
      askedEdges(askedIn(study)),
      curve(`Target, ${formatNumber(target ?? 0, 5)}`, hit, stroke(COLOURS.muted, 1, "2 3")),
    ],
    notes: findings,
  });
}
