// The plots of a parameter study.

import { formatNumber } from "../../../core/base/format.js";
import type { Range } from "../../../core/base/frequencies.js";
import { HZ_PER_GHZ } from "../../../core/math/constants.js";
import { isReflection, type Network, type PortPair, pairName, S11, S12, S21 } from "../../../core/network/network.js";
import { networkOfResponse } from "../../../core/network/response.js";
import { describeFilter } from "../../../filter/describe.js";
import { goalsOf } from "../../../filter/goals/goals.js";
import { describeSource } from "../../../result/filter/history-sections.js";
import { describeValues, unitOf } from "../../../result/filter/phrases.js";
import type { VariationFigures } from "../../../result/filter/report.js";
import {
  type DeviceStudy,
  type DeviceVariation,
  plottedVariations,
  type Study,
  type Variation,
} from "../../../result/filter/study.js";
import { shareLeft } from "../../../result/headline.js";
import { checkLabel, edgeName } from "../../../result/phrases.js";
import type { CheckFigure } from "../../../result/report.js";
import { askedDepths, limitLayers } from "../../svg/limit-marks.js";
import { COLOURS, circle, familyColour, stroke } from "../../svg/markup.js";
import {
  askedEdges,
  curve,
  type PlotFrame,
  type PlotLayer,
  type PlotOptions,
  WIDE_PLOT,
  writePlot,
} from "../../svg/plot.js";
import { depthFor, levelTrace } from "../../svg/response.js";
import { clampTo, extent, type TracePoint } from "../../svg/trace.js";
import { depthOf } from "./response.js";

type AnyStudy = Study | DeviceStudy;

/** The title and the subtitle. */
function headOf(study: AnyStudy, subject: string): Pick<PlotOptions, "title" | "subtitle"> {
  const { name, description } =
    "device" in study ? study.device : { name: study.design.spec.name, description: describeFilter(study.design.spec) };
  return { title: `${name}: ${subject}`, subtitle: `${description}; ${describeSource(study)}` };
}

const askedIn = (study: AnyStudy): readonly number[] =>
  "device" in study
    ? study.variations[0].edges.map(({ targetHz }) => targetHz / HZ_PER_GHZ)
    : goalsOf(study.design.spec).requiredEdges;

/** What a device has beyond S21 and S11: the waves from port 1 to its other ports, and whatever a limit looks at. */
export function furtherPairs(study: AnyStudy): PortPair[] {
  if (!("device" in study)) return [];
  const names = [
    ...study.device.impedances.map((_, i) => pairName({ to: i + 1, from: 1 })),
    ...study.variations[0].checks.flatMap(({ parameters = [] }) => parameters),
  ];
  return [...new Set(names)]
    .filter((name) => name !== "S11" && name !== "S21")
    .map((name) => ({ to: Number(name[1]), from: Number(name[2]) }));
}

/** A row's network, and the parameters of it that are drawn solid and dotted. */
function tracesOf(
  row: Variation | DeviceVariation,
  only?: PortPair,
): { network: Network; solid: PortPair; dotted?: PortPair } {
  if ("response" in row) {
    const { response, known = ["s11", "s21"] } = row;
    const dotted = known.includes("s11") ? S11 : undefined;
    return { network: networkOfResponse(response), solid: known.includes("s21") ? S21 : S12, dotted };
  }
  const { network } = row;
  return only || network.impedances.length === 1
    ? { network, solid: only ?? S11 }
    : { network, solid: S21, dotted: S11 };
}

const checksOn = ({ checks }: VariationFigures, pair: PortPair): CheckFigure[] =>
  checks.filter(({ parameters }) => parameters?.includes(pairName(pair)));

/** The marks of the limits on one parameter. Those of `match` are drawn with S11's. */
function marksOn(row: VariationFigures, pair: PortPair): PlotLayer[] {
  const name = pairName(pair);
  const names = isReflection(pair) ? [name, "S11"] : [name];
  return limitLayers({ checks: checksOn(row, pair) }, new Map(names.map((each) => [each, COLOURS.ink])));
}

/** S21 at each value, and S11 more faintly; or `only` one parameter of a device. */
export function writeStudySvg(study: AnyStudy, only?: PortPair): string {
  const { names, units, variations, findings } = study;
  const shown = plottedVariations<Variation | DeviceVariation>(study).map((row) => ({
    ...row,
    ...tracesOf(row, only),
  }));
  const family = shown.map(({ values, network, solid, dotted }, i): PlotLayer => {
    const colour = familyColour(i, shown.length);
    const label = describeValues(Object.fromEntries(names.map((name) => [name, values[name]])), units);
    const through = curve(label, [levelTrace(network, solid)], stroke(colour, 1.6));
    const back = curve("", dotted ? [levelTrace(network, dotted)] : [], stroke(colour, 0.9, "1 2"));
    return { ...through, draw: (frame: PlotFrame): string => back.draw(frame) + through.draw(frame) };
  });
  const [first] = shown;
  const isAlone = "device" in study && !first.dotted;
  const depth = "device" in study ? depthFor(askedDepths(first.checks)) : depthOf(study);
  // A coupled port moves by tenths of a dB, which a plot of the whole depth would hide.
  const [lowest] = extent([
    ...shown.flatMap(({ network, solid }) => levelTrace(network, solid).map(([, level]) => level)),
    ...askedDepths(checksOn(first, first.solid)).map((loss) => -loss),
  ]);
  const some = shown.length < variations.length ? ` ${shown.length} of the ${variations.length} rows are drawn.` : "";
  return writePlot({
    ...headOf(study, `sweep of ${names.join(" and ")}`),
    size: WIDE_PLOT,
    frequencies: extent(shown.flatMap(({ network }) => extent(network.frequencies))),
    values: isAlone ? padded([Math.max(depth[0], lowest), 0]) : depth,
    valueLabel: isAlone ? `${pairName(first.solid)} (dB)` : "Magnitude (dB)",
    layers: [...family, askedEdges(askedIn(study)), ...(isAlone ? marksOn(first, first.solid) : limitLayers(first))],
    notes: [`${isAlone ? "" : "S21 is solid and S11 dotted."}${some}`.trim(), ...findings].filter(Boolean),
  });
}

/** A range with this share of itself added at each end. */
const padded = ([low, high]: Range, share: number = 0.06): Range => [
  low - share * (high - low),
  high + share * (high - low),
];

const axisLabel = ({ names: [name], units }: AnyStudy): string =>
  unitOf(name, units) ? `${name} (${unitOf(name, units)})` : name;

/** For one variable: where each edge lies at each value. */
export function writeStudyEdgesSvg(study: AnyStudy): string {
  const { names, variations, target, findings } = study;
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
    ...headOf(study, `edges against ${name}`),
    size: WIDE_PLOT,
    frequencies,
    values: padded(extent(variations.map(({ values }) => values[name]))),
    valueLabel: axisLabel(study),
    layers: [
      ...edges,
      askedEdges(askedIn(study)),
      curve(`Target, ${formatNumber(target ?? 0, 5)}`, hit, stroke(COLOURS.muted, 1, "2 3")),
    ],
    notes: findings,
  });
}

/** Per cent. A limit that is further from being met, or from being missed, runs off the plot. */
const MOST_MARGIN: number = 100;

/** For one variable: how much is left of each limit at each value. */
export function writeStudyLimitsSvg(study: AnyStudy): string {
  const { names, variations, findings } = study;
  const [name] = names;
  const limits = variations[0].checks.flatMap((check, i) => (check.unit === "" ? [] : [{ check, i }]));
  const tracks = limits.map(({ i }) =>
    variations.flatMap(({ values, checks }): TracePoint[] => {
      const share = shareLeft(checks[i]);
      return share === undefined ? [] : [[values[name], 100 * share]];
    }),
  );
  const swept = extent(variations.map(({ values }) => values[name]));
  const margins = tracks.flat().map(([, margin]) => clampTo(margin, [-MOST_MARGIN, MOST_MARGIN]));
  return writePlot({
    ...headOf(study, `margins against ${name}`),
    size: WIDE_PLOT,
    frequencies: swept,
    frequencyLabel: axisLabel(study),
    values: padded(extent([0, ...margins])),
    valueLabel: "Margin (% of the limit)",
    layers: [
      ...limits.map(({ check }, i) =>
        curve(checkLabel(check), [tracks[i]], stroke(familyColour(i, limits.length), 1.6)),
      ),
      curve("Just met", [swept.map((end): TracePoint => [end, 0])], stroke(COLOURS.ink, 1, "6 3")),
    ],
    notes: findings,
  });
}
