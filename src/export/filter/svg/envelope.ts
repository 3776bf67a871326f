import { COLOURS, type Pixel, path, rectangle, stroke, through } from "../../svg/markup.js";
import { askedEdges, curve, type PlotFrame, WIDE_PLOT, writePlot } from "../../svg/plot.js";
import { clampTo, extent, type TracePoint, thin } from "../../svg/trace.js";

/** S21 in dB over a set of manufactured boards. Frequencies and the asked `edges` are in GHz. */
export interface Envelope {
  readonly frequencies: readonly number[];
  readonly nominal: readonly number[];
  readonly low: readonly number[];
  readonly high: readonly number[];
  readonly edges: readonly number[];
}

/** The nominal S21 inside the band that the samples of a yield analysis fill. */
export function writeEnvelopeSvg(
  { frequencies, nominal, low, high, edges }: Envelope,
  parameter: string = "S21",
): string {
  const samples = (levels: readonly number[]): TracePoint[] => levels.map((level, i) => [frequencies[i], level]);
  const depth = clampTo(10 * Math.ceil(-extent(low)[0] / 10), [10, 60]);
  const shade = { fill: COLOURS.s21, "fill-opacity": 0.25 };
  const draw = ({ values, at }: PlotFrame): string => {
    const side = (levels: readonly number[]): Pixel[] =>
      thin(samples(levels).map(([frequency, level]) => at(frequency, clampTo(level, values))));
    return path(through([...side(high), ...side(low).reverse()]), shade);
  };
  return writePlot({
    title: "Spread in manufacture",
    subtitle: `${parameter} of the nominal design, and the envelope of the sampled boards`,
    size: WIDE_PLOT,
    frequencies: extent(frequencies),
    values: [-depth, depth / 30],
    valueLabel: `${parameter} (dB)`,
    layers: [
      curve("Nominal", [samples(nominal)], stroke(COLOURS.s21, 1.6)),
      { label: "Envelope", key: path(rectangle([0, -6], [24, 6]), shade), draw },
      askedEdges(edges),
    ],
  });
}
