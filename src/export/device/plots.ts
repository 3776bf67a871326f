// `response.svg` and `tuning.svg` of any device.

import { HALF_POWER_DB, HZ_PER_GHZ } from "../../core/math/constants.js";
import { isReflection, type Network } from "../../core/network/network.js";
import type { Requirement } from "../../core/requirements/requirement.js";
import { describeDeviceVerdict, describeMoves } from "../../result/device-sections.js";
import { checkLine } from "../../result/response/describe.js";
import type { DeviceResult } from "../../result/result.js";
import { stackedPictures } from "../svg/markup.js";
import { depthFor, levelTrace, type PlottedEdges, type ResponsePlot, writeResponsePlot } from "../svg/response.js";
import { clampTo, clip, extent } from "../svg/trace.js";
import { writeCurvePlots } from "./curves.js";
import { type OtherNetwork, pairsNamedBy, plottedNetworks, rangeRound, shownPairs, subtitleOf } from "./sources.js";

/** dB. A plot's depth is a multiple of this, and at least this far below all that it shows. */
const DEPTH_STEP: number = 5;

function plottedEdges({ requirements: { band }, network, report }: DeviceResult): PlottedEdges | undefined {
  const edges = report.checks.filter(({ kind }) => kind === "edge");
  if (!band || edges.length === 0) return undefined;
  const transmission = levelTrace(network, band.through);
  return {
    transmission,
    achieved: edges.flatMap(({ achieved }) => (achieved === null ? [] : [achieved / HZ_PER_GHZ])),
    asked: edges.map(({ wanted }) => wanted / HZ_PER_GHZ),
    halfPower: extent(transmission.map(([, level]) => level))[1] - HALF_POWER_DB,
  };
}

function levelPlot(result: DeviceResult, title: string, others: readonly OtherNetwork[], own?: string): ResponsePlot {
  const { network, requirements, report } = result;
  const pairs = shownPairs(result);
  const asked = report.checks.flatMap(({ unit, wanted, origin = 0 }) =>
    unit.startsWith("dB") ? [Math.abs(wanted) + Math.abs(origin)] : [],
  );
  // A dip of a few dB would be lost on a filter's scale.
  const [lowest] = extent(pairs.flatMap((pair) => levelTrace(network, pair).map(([, level]) => level)));
  const needed = DEPTH_STEP * (Math.ceil(Math.max(-lowest, ...asked) / DEPTH_STEP) + 1);
  const depth = clampTo(needed, [DEPTH_STEP, -depthFor(asked)[0]]);
  return {
    title: `${report.name.trim() || "Device"}: ${title}`,
    subtitle: subtitleOf(result),
    networks: plottedNetworks(result, pairs, others, own),
    frequencies: extent(network.frequencies),
    values: [-depth, depth / 30],
    checks: report.checks,
    passbands: requirements.band?.passbands ?? [],
    edges: plottedEdges(result),
    notes: [],
  };
}

/** The levels in dB of a limit that holds a transmission up, and none for a flatness. Undefined for any other limit. */
function heldLevels(limit: Requirement): number[] | undefined {
  if (pairsNamedBy([limit]).some(isReflection)) return undefined;
  if (limit.quantity === "flatness") return [];
  if (limit.quantity === "level") return limit.bound === "most" ? [-limit.target] : undefined;
  if (limit.quantity !== "gain" || limit.reference || limit.bound === "most") return undefined;
  return [-1, 1].map((side) => limit.target + side * (limit.tolerance ?? 0));
}

/** dB above and below all that a close view shows. */
const CLOSE_ROOM: number = 0.4;

/** A close view of the transmissions whose loss is limited, where tenths of a dB can be read. */
function closeView(result: DeviceResult, plot: ResponsePlot, others: readonly OtherNetwork[]): string[] {
  const limits = result.requirements.all.filter(heldLevels);
  const frequencies = rangeRound(limits, result.network);
  if (!frequencies) return [];
  const levels = limits.flatMap((limit) => [
    ...(heldLevels(limit) ?? []),
    ...pairsNamedBy([limit]).flatMap((pair) =>
      limit.ranges
        .flatMap((range) => clip(levelTrace(result.network, pair), 0, range).flat())
        .map(([, level]) => level),
    ),
  ]);
  const [low, high] = extent(levels);
  return [
    writeResponsePlot({
      ...plot,
      title: "A close view of the loss",
      networks: plottedNetworks(result, pairsNamedBy(limits), others),
      frequencies,
      values: [low - CLOSE_ROOM, high + CLOSE_ROOM],
      notes: [],
    }),
  ];
}

/** The levels over the whole sweep, then a close view and a curve for each limit that needs one. */
export function responsePictures(result: DeviceResult, notes: readonly string[] = []): string[] {
  const { measured = [] } = result;
  const plot = { ...levelPlot(result, "response", measured), notes };
  return [writeResponsePlot(plot), ...closeView(result, plot, measured), ...writeCurvePlots(result, measured)];
}

/** `response.svg`. It stands by itself, so the limits and the verdict are written on it. */
export function writeDeviceResponseSvg(result: DeviceResult): string {
  const { report } = result;
  const limits = report.checks.filter(({ unit }) => unit !== "").map(checkLine);
  const pictures = responsePictures(result, [...limits, describeDeviceVerdict(report)]);
  return stackedPictures(`${report.name}: response`, pictures);
}

/** `tuning.svg`: the levels before a tune and after it. */
export const writeDeviceTuningSvg = (result: DeviceResult, before: Network): string =>
  writeResponsePlot({
    ...levelPlot(result, "before and after tuning", [{ name: "before", network: before }], "after"),
    notes: describeMoves(result),
  });
