// A response surface: the model is worked out for a few values of each cause, and other boards are interpolated.
// At a fixed frequency a narrow filter's response is far from smooth in the causes, since its whole band slides past.
// So the half-power edges are interpolated first, and the S-parameters on a frequency axis that moves with them.

import type { Range } from "../../core/base/frequencies.js";
import { pointsOf, S11, S21, type Sampler, sAt } from "../../core/network/network.js";
import type { TargetBand } from "../../core/requirements/band/band.js";
import { measureEdges, searchRange } from "../../core/requirements/band/edges.js";
import { onScale } from "../../core/requirements/scales.js";
import { type BoardModel, isLoss, type PlottedBoard, type YieldProblem } from "./board.js";
import { type Curve, crossing, curveGrid, highestOver, valueAt } from "./curve.js";
import { type Draw, NOMINAL } from "./draws.js";
import { type FrequencyMap, levelSurface, spreadSurface } from "./limit-surfaces.js";

/** Chebyshev nodes on -1 to 1. A single one lies at 0. */
const levelsOf = (count: number): number[] =>
  Array.from({ length: count }, (_, i) => Math.sin((Math.PI * (2 * i + 1 - count)) / (2 * count)));

/** Every combination of the causes' levels. */
const nodesOf = (axes: readonly number[][]): Draw[] =>
  axes.reduce<Draw[]>((nodes, levels) => nodes.flatMap((node) => levels.map((level) => [...node, level])), [[]]);

/** Each node's Lagrange weight, in the order of `nodesOf`. */
function weightsAt(draw: Draw, axes: readonly number[][]): number[] {
  let weights = [1];
  for (const [k, levels] of axes.entries()) {
    const factors = levels.map((own) =>
      levels.reduce((product, other) => (other === own ? product : (product * (draw[k] - other)) / (own - other)), 1),
    );
    const earlier = weights;
    weights = [];
    for (const weight of earlier) for (const factor of factors) weights.push(weight * factor);
  }
  return weights;
}

/** The map of frequency that takes one board's edges to another's: straight between them, and a ratio outside. */
function stretch(from: readonly number[], to: readonly number[]): FrequencyMap {
  const last = from.length - 1;
  return (frequency: number): number => {
    if (frequency <= from[0]) return (frequency * to[0]) / from[0];
    if (frequency >= from[last]) return (frequency * to[last]) / from[last];
    return to[0] + ((frequency - from[0]) * (to[last] - to[0])) / (from[last] - from[0]);
  };
}

/** The reflected power, and S21 in dB. `table` has, for each frequency and each node, the parts of S11 and S21. */
function blend(table: Float64Array, weights: readonly number[], frequencies: readonly number[]): [Curve, Curve] {
  const [reflected, passed] = [new Float64Array(frequencies.length), new Float64Array(frequencies.length)];
  for (let i = 0, at = 0; i < frequencies.length; i++) {
    let backRe = 0;
    let backIm = 0;
    let onRe = 0;
    let onIm = 0;
    for (let node = 0; node < weights.length; node++) {
      const weight = weights[node];
      backRe += weight * table[at++];
      backIm += weight * table[at++];
      onRe += weight * table[at++];
      onIm += weight * table[at++];
    }
    reflected[i] = backRe * backRe + backIm * backIm;
    passed[i] = 10 * Math.log10(Math.min(1, onRe * onRe + onIm * onIm + 1e-30));
  }
  return [
    { frequencies, values: reflected },
    { frequencies, values: passed },
  ];
}

/** The ends of the equal-ripple band, found from the half-power edges as `measure` finds them. */
function rippleEdges(band: TargetBand, reflected: Curve, halfPower: readonly number[]): (number | undefined)[] {
  const level = 10 ** (-band.returnLoss / 10);
  const inward = { lowpass: [-1], highpass: [1], bandpass: [1, -1], bandstop: [-1, 1] }[band.type];
  return halfPower.map((edge, i) =>
    crossing(reflected, level, edge, valueAt(reflected, edge) > level ? inward[i] : -inward[i]),
  );
}

const isComplete = (edges: readonly (number | undefined)[]): edges is number[] => !edges.includes(undefined);

/** Each node's half-power edges. A gentle filter with ripple edges may have none, and then the axis stays still. */
function anchorsOf(band: TargetBand, samplers: readonly Sampler[]): number[][] | undefined {
  const halfPower: TargetBand = { ...band, edge: "3db" };
  const edges = samplers.map((sample) => measureEdges(sample, halfPower).edges);
  if (edges.every(isComplete)) return edges;
  if (band.edge === "3db" || band.type === "bandstop") return undefined;
  const [from, to] = searchRange(band);
  const ends = { lowpass: [to], highpass: [from], bandpass: [from, to] }[band.type];
  return samplers.map(() => ends);
}

/**
 * A quick stand-in for `directModel` of a two-port with a band, from `counts` levels of each cause. It is undefined where a board within the
 * limits has lost an edge.
 */
export function surfaceModel(
  problem: YieldProblem,
  band: TargetBand,
  counts: readonly number[],
): BoardModel | undefined {
  const { limits, frequencies, samplerFor } = problem;
  const axes = counts.map(levelsOf);
  const samplers = nodesOf(axes).map(samplerFor);
  const nodeEdges = anchorsOf(band, samplers);
  if (!nodeEdges) return undefined;
  const edgesAt = (weights: readonly number[]): number[] =>
    band.edges.map((_, k) => weights.reduce((sum, weight, node) => sum + weight * nodeEdges[node][k], 0));
  const nominal = edgesAt(weightsAt(NOMINAL, axes));

  const ratios = nodeEdges.flatMap((edges) => edges.map((edge, k) => Math.max(edge / nominal[k], nominal[k] / edge)));
  // Boards at the limits lie somewhat beyond the outermost nodes.
  const reach = Math.max(...ratios) ** 1.3;
  const grid = curveGrid(problem, band, [frequencies[0] / reach, frequencies[frequencies.length - 1] * reach]);
  const responses = samplers.map((sample, node) => pointsOf(sample(grid.map(stretch(nominal, nodeEdges[node])))));
  const table = Float64Array.from(
    grid.flatMap((_, i) =>
      responses.flatMap((points) => [S11, S21].map((pair) => sAt(points[i], pair)).flatMap(({ re, im }) => [re, im])),
    ),
  );
  const nodes = samplers.map((sample, node) => ({ sample, stretch: stretch(nominal, nodeEdges[node]) }));
  const own = limits.map((limit) => {
    if (limit.isOffCurves) return levelSurface(limit, samplers);
    return isLoss(limit) ? undefined : spreadSurface(limit, nodes, reach);
  });

  return (draw: Draw): PlottedBoard => {
    const weights = weightsAt(draw, axes);
    const edges = edgesAt(weights);
    const [reflected, passed] = blend(table, weights, grid.map(stretch(nominal, edges)));
    const worstLoss = (ranges: readonly Range[]): number => {
      const loss = { ...passed, values: passed.values.map((db) => -db) };
      return Math.max(...ranges.map((range) => highestOver(loss, range)));
    };
    return {
      edges: band.edge === "3db" ? edges : rippleEdges(band, reflected, edges),
      levels: limits.map(({ kind, ranges, carrier = [], scale }, i) => {
        const surface = own[i];
        if (surface) return surface(weights, stretch(nominal, edges));
        if (kind === "pass") return onScale(worstLoss(ranges), scale);
        const highest = Math.max(
          ...ranges.map((range) => highestOver(kind === "returnLoss" ? reflected : passed, range)),
        );
        if (kind === "returnLoss") return onScale(-10 * Math.log10(Math.min(1, highest + 1e-30)), scale);
        return kind === "relative" ? -highest - worstLoss(carrier) : onScale(-highest, scale);
      }),
      curve: frequencies.map((frequency) => valueAt(passed, frequency)),
    };
  };
}
