import { ramerDouglasPeuckerD } from "clipper2-ts";
import type { Range } from "../../../core/base/frequencies.js";
import { COLOURS, element, type Pixel, path, stroke, through } from "../../svg/markup.js";
import { type PlotFrame, type PlotLayer, writePlot } from "../../svg/plot.js";
import { clip, extent, type TracePoint } from "../../svg/trace.js";
import { escapeMarkup } from "../../text/printable.js";
import { type Curves, type Plottable, samplesOf } from "./curves.js";

/** One row of a batch, as it is drawn. */
export interface PlottedRow {
  readonly number: number;
  readonly label: string;
  readonly colour: string;
  readonly missed: boolean;
  readonly curves: Curves;
}

/** One way to look at all the curves. */
export interface BatchView {
  readonly label: string;
  readonly svg: string;
}

/** Dark enough for a thin line on white. */
export const PALETTE: readonly string[] = [
  "#0072b2",
  "#d55e00",
  "#009e73",
  "#b0349a",
  "#7a5c00",
  "#5b4bd6",
  "#d4214b",
  "#0097b8",
  "#5f8f00",
  "#444c56",
];

/** Low enough to leave the table half of a laptop's screen. Pixels. */
const SIZE: { readonly width: number; readonly height: number } = { width: 1120, height: 280 };

/** dB */
const WHOLE_DEPTH: Range = [-80, 2];

/** dB. The close view reaches this far under the lowest peak, which shows every row's half-power edges. */
const UNDER_PEAK: number = 4;

/** Past this ratio between rows' frequencies, the lowest are squeezed against the axis unless each is scaled. */
const WIDEST_SPREAD: number = 5;

/** Pixels. A curve loses the points that lie this near to the line through the others, which is most of them. */
const UNSEEN: number = 0.2;

const DASHES = { s21: undefined, s11: "7 3", missed: "2 3" } as const;

function pathData(samples: readonly TracePoint[], { frequencies, values, at }: PlotFrame): string {
  const runs = clip(samples, 0, frequencies).flatMap((run) => clip(run, 1, values));
  const drawn = runs.map((run) => {
    const points = run.map((sample) => at(...sample)).map(([x, y]) => ({ x, y }));
    return through(ramerDouglasPeuckerD(points, UNSEEN).map(({ x, y }): Pixel => [x, y]));
  });
  return drawn.join("");
}

const keyOnly = (label: string, dashes: string | undefined, draw: PlotLayer["draw"] = () => " "): PlotLayer => ({
  label,
  key: path("M0 0H24", stroke(COLOURS.ink, 1.5, dashes)),
  draw,
});

/** The table is the legend of the colours, so the plot's own tells only what the kinds of line mean. */
function layersOf(rows: readonly PlottedRow[], unitOf: (curves: Curves) => number): PlotLayer[] {
  const drawRow = ({ number, label, colour, missed, curves }: PlottedRow, frame: PlotFrame): string => {
    const line = (parameter: Plottable, dashes: string | undefined): string => {
      const samples = samplesOf(curves, parameter).map(([ghz, db]): TracePoint => [ghz / unitOf(curves), db]);
      // A one-port has nothing else to show.
      const isHidden = parameter === "s11" && curves.s21.length > 0;
      return path(pathData(samples, frame), { class: isHidden ? "s11" : "s21", "stroke-dasharray": dashes });
    };
    const lines = line("s11", DASHES.s11) + line("s21", missed ? DASHES.missed : DASHES.s21);
    return element("g", { "data-row": number, color: colour }, element("title", {}, escapeMarkup(label)) + lines);
  };
  const draw = (frame: PlotFrame): string =>
    element("g", { class: "curves" }, rows.map((row) => drawRow(row, frame)).join("")) +
    element("g", { class: "picked" });
  return [
    keyOnly("S21", DASHES.s21, draw),
    ...(rows.some(({ missed }) => missed) ? [keyOnly("S21 of a missed row", DASHES.missed)] : []),
    keyOnly("S11, if shown", DASHES.s11),
  ];
}

function passbandDepth(rows: readonly PlottedRow[]): Range {
  const [lowestPeak] = extent(rows.map(({ curves: { s21 } }) => (s21.length > 0 ? extent(s21)[1] : 0)));
  return [Math.floor(lowestPeak - UNDER_PEAK), 0.25];
}

function plotOf(rows: readonly PlottedRow[], title: string, scaled: boolean, part: "swept" | "close"): string {
  const unitOf = ({ centre }: Curves): number => (scaled ? centre : 1);
  return writePlot({
    title,
    subtitle: "",
    size: SIZE,
    frequencies: extent(rows.flatMap(({ curves }) => curves[part].map((ghz) => ghz / unitOf(curves)))),
    values: part === "swept" ? WHOLE_DEPTH : passbandDepth(rows),
    valueLabel: "Magnitude (dB)",
    frequencyLabel: scaled ? "Frequency over the row's cutoff or centre" : undefined,
    layers: layersOf(rows, unitOf),
  });
}

/** The views of some rows, the one that suits their frequencies first. */
export function viewsOf(rows: readonly PlottedRow[]): BatchView[] {
  const [lowest, highest] = extent(rows.map(({ curves }) => curves.centre));
  const isSpread = highest > WIDEST_SPREAD * lowest;
  const plain = { label: "Frequency", svg: plotOf(rows, "Responses", false, "swept") };
  const scaled = { label: "Normalised frequency", svg: plotOf(rows, "Responses, normalised", true, "swept") };
  const close = { label: "Passband", svg: plotOf(rows, "Passbands", isSpread, "close") };
  return isSpread ? [scaled, plain, close] : [plain, scaled, close];
}
