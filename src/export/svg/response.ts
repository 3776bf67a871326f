// The levels of any network against frequency, with its limits and whatever is laid over it.

import type { Range } from "../../core/base/frequencies.js";
import { HZ_PER_GHZ } from "../../core/math/constants.js";
import { isReflection, lossAt, type Network, type PortPair, pairName, pointsOf } from "../../core/network/network.js";
import type { CheckFigure, DeviceReport } from "../../result/report.js";
import {
  arrowhead,
  COLOURS,
  circle,
  line,
  overlayStyles,
  type Pixel,
  path,
  rectangle,
  type SvgAttributes,
  stroke,
} from "./markup.js";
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

/** How far the mask's shading reaches from its line, in pixels. */
const SHADE_DEPTH: number = 12;

/** A shape's own skirts and notch are judged too, but nobody asked for them by number. */
const isLossLimit = ({ kind, unit }: CheckFigure): boolean =>
  unit === "dB" && ["pass", "reject", "goal"].includes(kind);

/** The limits of one kind, each a line with shading on the side where the curve may not be. A point is an arrow. */
function limitMarks(checks: readonly CheckFigure[], bound: "most" | "least", label: string, colour: string): PlotLayer {
  const side = bound === "least" ? -1 : 1;
  const mark = ([x0, y]: Pixel, x1: number): string =>
    x1 - x0 < 1
      ? line(
          [
            [x0, y + 2 * side * SHADE_DEPTH],
            [x0, y + 4 * side],
          ],
          stroke(colour, 1.5),
        ) + path(arrowhead([x0, y], [0, -side], 9, 5), { fill: colour })
      : path(rectangle([x0, y], [x1, y + side * SHADE_DEPTH]), { fill: colour, "fill-opacity": 0.2 }) +
        line(
          [
            [x0, y],
            [x1, y],
          ],
          stroke(colour, 1.5),
        );
  const draw = ({ frequencies, values, at }: PlotFrame): string =>
    checks
      .filter((check) => isLossLimit(check) && check.bound === bound && within(-check.wanted, values))
      .flatMap(({ rangesHz, wanted }) =>
        rangesHz
          .map((range) => range.map((hertz) => hertz / HZ_PER_GHZ))
          .filter(([from, to]) => to >= frequencies[0] && from <= frequencies[1])
          .map((range) => range.map((end) => at(clampTo(end, frequencies), -wanted)))
          .map(([start, [end]]) => mark(start, end)),
      )
      .join("");
  return { label, key: mark([0, (-side * SHADE_DEPTH) / 2], 24), draw };
}

export const passMarks = (checks: readonly CheckFigure[]): PlotLayer =>
  limitMarks(checks, "most", "Most loss", COLOURS.ink);

export const limitLayers = ({ checks }: Pick<DeviceReport, "checks">): PlotLayer[] => [
  passMarks(checks),
  limitMarks(checks, "least", "Asked rejection", COLOURS.fault),
];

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

export function writeResponsePlot(plot: ResponsePlot): string {
  const { title, subtitle, networks, frequencies, values, passbands, edges, notes } = plot;
  return writePlot({
    title,
    subtitle,
    size: WIDE_PLOT,
    frequencies,
    values,
    valueLabel: "Magnitude (dB)",
    layers: [...levelCurves(networks), ...(edges ? edgeMarks(edges) : []), ...limitLayers(plot), matchMarks(plot)],
    backdrop: [shadedBands("Passband", passbands)],
    notes,
  });
}
