import { rounded } from "../../../core/base/format.js";
import type { Range } from "../../../core/base/frequencies.js";
import { decibels } from "../../../core/math/complex.js";
import { type PortPair, S11, S21 } from "../../../core/network/network.js";
import { bandOf } from "../../../filter/spec/band.js";
import type { Result } from "../../../result/filter/result.js";
import type { DeviceResult } from "../../../result/result.js";
import { levelTrace } from "../../svg/response.js";
import { clampTo, extent, type TracePoint } from "../../svg/trace.js";
import { closeRange, sweptRange } from "../svg/sources.js";

/** What a plot of many designs needs of each. Frequencies are in GHz. */
export interface Curves {
  readonly swept: Range;
  /** The passband and the edges, with some room around them. */
  readonly close: Range;
  /** The cutoff, or the geometric mean of the two edges. */
  readonly centre: number;
  /** dB, at even steps over `swept`. A one-port has no S21. */
  readonly s21: readonly number[];
  readonly s11: readonly number[];
}

export type Plottable = "s21" | "s11";

/** A device's close view reaches this share past the frequencies that are judged. */
const ROOM: number = 0.1;

/** A device is centred on its band, or else on the frequencies that are judged. */
function deviceCurves({ network, requirements: { band, quiet } }: DeviceResult): Curves {
  const swept = extent(network.frequencies);
  const [low, high] = extent((band?.passbands ?? (quiet.length > 0 ? quiet : [swept])).flat());
  const levels = (pair: PortPair): number[] => levelTrace(network, pair).map(([, level]) => rounded(level, 3));
  return {
    swept,
    close: [clampTo(low * (1 - ROOM), swept), clampTo(high * (1 + ROOM), swept)],
    centre: band?.centre ?? (low + high) / 2,
    s21: network.impedances.length > 1 ? levels(S21) : [],
    s11: levels(S11),
  };
}

export function curvesOf(result: Result | DeviceResult): Curves {
  if ("network" in result) return deviceCurves(result);
  const levels = (parameter: Plottable): number[] =>
    result.response.points.map((point) => rounded(decibels(point[parameter]), 3));
  return {
    swept: sweptRange(result.response),
    close: closeRange(result),
    centre: bandOf(result.design.spec).centre,
    s21: levels("s21"),
    s11: levels("s11"),
  };
}

export function samplesOf(curves: Curves, parameter: Plottable): TracePoint[] {
  const [[from, to], levels] = [curves.swept, curves[parameter]];
  return levels.map((level, i) => [from + ((to - from) * i) / Math.max(1, levels.length - 1), level]);
}
