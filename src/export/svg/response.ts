// The levels of any network against frequency, with its limits and whatever is laid over it.

import type { Range } from "../../core/base/frequencies.js";
import { HZ_PER_GHZ } from "../../core/math/constants.js";
import { isReflection, lossAt, type Network, type PortPair, pairName, pointsOf } from "../../core/network/network.js";
import type { CheckFigure } from "../../result/report.js";
import { levelGoals, limitLayers } from "./limit-marks.js";
import { COLOURS, circle, familyColour, overlayStyles, type Pixel, type SvgAttributes, stroke } from "./markup.js";
import { askedEdges, curve, type PlotFrame, type PlotLayer, shadedBands, WIDE_PLOT, writePlot } from "./plot.js";
import { clampTo, interpolate, type TracePoint, within } from "./trace.js";

/** A network, and the parameters of it that are drawn. */
export interface PlottedNetwork {
  readonly name: string;
  readonly network: Network;
  readonly shown: readonly { readonly pair: PortPair; readonly style: SvgAttributes }[];
}

/** A network, and the parameters of it that are to be drawn. */
interface NamedPairs extends Omit<PlottedNetwork, "shown"> {
  readonly pairs: readonly PortPair[];
}

/** The waves that leave ports 3 and 4 have colours of their own, which a measurement of them shares, dashed. */
const FURTHER_PORTS: readonly string[] = [COLOURS.ink, COLOURS["copper-edge"]];

/** A model's network in the usual colours, behind some measurements of it. */
export function networksOver(model: NamedPairs, overlays: readonly NamedPairs[]): PlottedNetwork[] {
  const styled = (
    { name, network, pairs }: NamedPairs,
    [through, back]: readonly SvgAttributes[],
    dashes?: string,
  ): PlottedNetwork => ({
    name,
    network,
    shown: pairs.map((pair) => {
      const further = FURTHER_PORTS[Math.max(pair.to, pair.from) - 3];
      return { pair, style: isReflection(pair) ? back : further ? stroke(further, 1.6, dashes) : through };
    }),
  });
  return [
    ...overlays.map((data, i) => {
      const [through, back] = overlayStyles(i, overlays.length);
      // Among several files a reflection is dotted, which is too faint for a file's only curve.
      return styled(data, [through, overlays.length > 1 && data.pairs.length === 1 ? through : back], `${5 + 4 * i} 3`);
    }),
    styled(model, [stroke(COLOURS.s21, 2), stroke(COLOURS.s11, 1.6)]),
  ];
}

/** In dB. */
export const levelTrace = (network: Network, pair: PortPair): TracePoint[] =>
  pointsOf(network).map((point) => [point.frequency, -lossAt(point, pair)]);

export const levelCurves = (networks: readonly PlottedNetwork[]): PlotLayer[] =>
  networks.flatMap(({ name, network, shown }) =>
    shown.map(({ pair, style }) => curve(`${pairName(pair)}, ${name}`, [levelTrace(network, pair)], style)),
  );

/** A band's edges in GHz, and the level in dB at which they lie. */
export interface PlottedEdges {
  readonly transmission: readonly TracePoint[];
  readonly achieved: readonly number[];
  readonly asked: readonly number[];
  readonly halfPower: number;
}

export function edgeMarks({ transmission, achieved, asked, halfPower }: PlottedEdges): PlotLayer[] {
  const ring = (centre: Pixel): string => circle(centre, 4, stroke(COLOURS.ink, 1.5));
  const draw = ({ frequencies, values, at }: PlotFrame): string =>
    achieved
      .map((edge) => {
        const level = interpolate(transmission, edge);
        return level !== undefined && within(edge, frequencies) ? ring(at(edge, clampTo(level, values))) : "";
      })
      .join("");
  const level = [...transmission.slice(0, 1), ...transmission.slice(-1)].map(([end]): TracePoint => [end, halfPower]);
  return [
    { label: "Achieved edge", key: ring([12, 0]), draw },
    askedEdges(asked),
    curve("Half power", [level], stroke(COLOURS.muted, 1, "8 3 2 3")),
  ];
}

/** Down to 60 dB, or further to show the deepest loss that is asked for. */
export function depthFor(losses: readonly number[]): Range {
  const depth = 10 * Math.ceil(Math.max(50, ...losses) / 10) + 10;
  return [-depth, depth / 30];
}

export interface ResponsePlot {
  readonly title: string;
  readonly subtitle: string;
  /** From front to back. */
  readonly networks: readonly PlottedNetwork[];
  readonly frequencies: Range;
  readonly values: Range;
  /** The requirements, as they were judged. */
  readonly checks: readonly CheckFigure[];
  readonly passbands: readonly Range[];
  readonly edges?: PlottedEdges;
  /** dB. The match that a shape has, drawn where no return loss was typed. */
  readonly idealReturnLoss?: number;
  readonly notes: readonly string[];
}

function matchMarks({ checks, idealReturnLoss }: ResponsePlot): PlotLayer {
  const levels = checks
    .filter(({ kind }) => kind === "returnLoss")
    .flatMap(({ rangesHz, wanted }) =>
      rangesHz.map((range) => range.map((end): TracePoint => [end / HZ_PER_GHZ, -(idealReturnLoss ?? wanted)])),
    );
  return curve(
    `${idealReturnLoss === undefined ? "Asked" : "Ideal"} return loss`,
    levels,
    stroke(COLOURS.s11, 1.4, "2 3"),
  );
}

/** The judged network is the foremost in the usual colours. Measurements lie before it, and other models behind. */
const judgedIn = (networks: readonly PlottedNetwork[]): PlottedNetwork | undefined =>
  networks.find(({ shown }) => shown.some(({ style }) => style.stroke === COLOURS.s21 || style.stroke === COLOURS.s11));

/** The networks, with a trace of the judged one for every parameter that has a goal. A view without reflections gets none. */
function withGoalTraces({ networks, checks }: ResponsePlot): readonly PlottedNetwork[] {
  const model = judgedIn(networks);
  if (!model) return networks;
  const shown = model.shown.map(({ pair }) => pairName(pair));
  const hasReflections = model.shown.some(({ pair }) => isReflection(pair));
  const limited = [...levelGoals(checks), ...checks.filter(({ kind }) => kind === "match")];
  const lacking = [...new Set(limited.flatMap(({ parameters = [] }) => parameters))]
    .filter((name) => !shown.includes(name))
    .map((name): PortPair => ({ to: Number(name[1]), from: Number(name[2]) }))
    .filter((pair) => hasReflections || !isReflection(pair));
  const added = lacking.map((pair, i) => ({ pair, style: stroke(familyColour(i + 1, lacking.length + 1), 1.2) }));
  return networks.with(networks.indexOf(model), { ...model, shown: [...model.shown, ...added] });
}

export function writeResponsePlot(plot: ResponsePlot): string {
  const { title, subtitle, frequencies, values, passbands, edges, notes } = plot;
  const networks = withGoalTraces(plot);
  const { shown = [] } = judgedIn(networks) ?? {};
  const colours = new Map(shown.map(({ pair, style }) => [pairName(pair), String(style.stroke)]));
  return writePlot({
    title,
    subtitle,
    size: WIDE_PLOT,
    frequencies,
    values,
    valueLabel: "Magnitude (dB)",
    layers: [
      ...levelCurves(networks),
      ...(edges ? edgeMarks(edges) : []),
      ...limitLayers(plot, colours),
      matchMarks(plot),
    ],
    backdrop: [shadedBands("Passband", passbands)],
    notes,
  });
}
