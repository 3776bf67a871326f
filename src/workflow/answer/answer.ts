// What a solved layout is, how it meets its limits, and how far a measurement lies from it.

import { InputError } from "../../core/base/errors.js";
import { type Sweep, sweepFrequencies } from "../../core/base/frequencies.js";
import { didYouMean, isRecord, show, wrongArgument } from "../../core/base/words.js";
import { lossAt, type Network, pointsOf, type Sampler, sAt } from "../../core/network/network.js";
import { networkOfTable } from "../../core/network/response.js";
import { highestOf, scan } from "../../core/requirements/scan.js";
import type { LIMIT_KEYS, TypedLimits } from "../../filter/goals/limits.js";
import type { SpecInput } from "../../filter/spec/spec-input.js";
import { areaOf } from "../../geometry/area/boolean.js";
import { covers, islandsOf } from "../../geometry/union.js";
import { between, distance, distanceToEdge, dot, heading, unitAt } from "../../geometry/vectors.js";
import type { NamedFile } from "../../import/fab/archive.js";
import { readOverlayAt } from "../../import/port-overlay.js";
import { compareNetworks, drivenPairs } from "../../result/response/compare.js";
import { checkAnswer } from "../../result/response/describe.js";
import type { LayoutAnswer, MeasuredNetwork } from "../../result/response/figures.js";
import { identifyResponse } from "../../result/response/identify.js";
import type { StraightRun } from "../../result/response/line.js";
import { innerTurns, lossesOf } from "../../result/response/losses.js";
import { layoutPicture } from "../analyze/layout-files.js";
import type { PreparedLayout } from "../analyze/prepare.js";
import type { LayoutSolution } from "../analyze/solve-layout.js";
import { checkLimits, judgeLayout, parseLimits } from "./limits.js";

export interface AnswerOptions {
  /** As in a spec. Each must lie within the sweep that was solved. */
  readonly limits?: Pick<SpecInput, (typeof LIMIT_KEYS)[number]>;
  /** Measurements: Touchstone files of one to four ports, or an analyser's CSV. */
  readonly overlays?: readonly NamedFile[];
}

const OPTION_NAMES: readonly string[] = ["limits", "overlays"];

/** More could not be told apart on a plot. */
const MOST_MEASUREMENTS: number = 8;

function checkLayout(layout: PreparedLayout): PreparedLayout {
  if (Array.isArray(layout?.ports) && Array.isArray(layout.warnings)) return layout;
  throw wrongArgument("layout", layout, "what prepareLayout returns");
}

/** Reads the options, and refuses what a solve of this sweep could not answer. It costs no solve. */
export function readAnswerOptions(
  { ports, board, impedances = [board.z0] }: PreparedLayout,
  sweep: Sweep,
  options: AnswerOptions,
): { readonly limits: TypedLimits; readonly measured: readonly MeasuredNetwork[] } {
  if (!isRecord(options as unknown)) throw wrongArgument("options", options, "an object with limits or overlays");
  const stray = Object.keys(options).find((key) => !OPTION_NAMES.includes(key));
  if (stray !== undefined) {
    throw new InputError(
      stray,
      `${show(stray)} is not an option.${didYouMean(stray, OPTION_NAMES) || " They are limits and overlays."}`,
    );
  }
  const { overlays = [] } = options;
  if (!Array.isArray(overlays) || !overlays.every((file) => typeof file?.name === "string"))
    throw wrongArgument("overlays", overlays, "a list of files, each with a name and a content");
  if (overlays.length > MOST_MEASUREMENTS)
    throw new InputError("overlay", `overlay takes up to ${MOST_MEASUREMENTS} files.`);
  const limits = parseLimits(options.limits);
  checkLimits(limits, ports.length, sweep);
  return { limits, measured: overlays.map(({ name, content }) => readOverlayAt(content, name, impedances)) };
}

/** A sweep is first taken at this many points, and then made smooth to this much of the incident wave. */
const SHOWN = { points: 801, smoothness: 0.003 } as const;

/** dB. A peak or a dip of this depth is found closely. */
const SHARPENED_SWING: number = 1;

/** The network at enough frequencies to show every resonance, with a point on the tip of each. */
export function closelySampled(sample: Sampler, { from, to }: Pick<Sweep, "from" | "to">): Network {
  const grid = sweepFrequencies({ from, to, points: to > from ? SHOWN.points : 1 });
  const rising = (frequencies: readonly number[]): Network => sample([...new Set(frequencies)].sort((a, b) => a - b));
  const pairs = drivenPairs(sample([to]).impedances.length);
  const scans = pairs.flatMap((pair) =>
    scan(
      sample,
      grid,
      (point) => sAt(point, pair),
      () => SHOWN.smoothness,
    ),
  );
  const smooth = rising(scans.map(({ frequency }) => frequency));
  const points = pointsOf(smooth);
  const tips = pairs.flatMap((pair) =>
    innerTurns(lossesOf(smooth, pair), SHARPENED_SWING).map(
      ({ index, isPeak }) =>
        highestOf(sample, points.slice(index - 1, index + 2), (point) => (isPeak ? -1 : 1) * lossAt(point, pair))
          .frequency,
    ),
  );
  return rising([...smooth.frequencies, ...tips]);
}

/** The way from port to port is tried at so many places. A strip's area, width and direction may be off by this share. */
const STRAIGHT = { places: 200, slack: 0.005 } as const;

function straightRunOf({ copper, ports }: PreparedLayout): StraightRun | undefined {
  if (ports.length !== 2) return undefined;
  const [[a, b], islands] = [ports, islandsOf(copper)];
  const isFacing =
    Math.min(dot(unitAt(a.angle), heading(a, b)), dot(unitAt(b.angle), heading(b, a))) > 1 - STRAIGHT.slack;
  const places = Array.from({ length: STRAIGHT.places }, (_, i) => between(a, b, (i + 0.5) / STRAIGHT.places));
  if (!isFacing || !islands.some((island) => places.every((place) => covers(island, place)))) return undefined;
  const length = distance(a, b);
  const fills = ports.every(({ width }) => Math.abs(areaOf(islands) / (length * width) - 1) < STRAIGHT.slack);
  const corners = islands.flatMap(({ outline }) => outline);
  const isNarrow = corners.every((corner) => distanceToEdge({ a, b }, corner) < ((1 + STRAIGHT.slack) * a.width) / 2);
  return { length, isAlone: fills && isNarrow && copper.vias.length === 0 };
}

/** The figures of a solved layout, with its verdict if there are limits, and its difference from each measurement. */
export function answerLayout(
  layout: PreparedLayout,
  solution: LayoutSolution,
  options: AnswerOptions = {},
): LayoutAnswer {
  checkLayout(layout);
  if (typeof solution?.networkAt !== "function") throw wrongArgument("solution", solution, "what solveLayout returns");
  const { sweep, mesh } = solution;
  const { limits, measured } = readAnswerOptions(layout, sweep, options);
  const sample: Sampler = (frequencies) => networkOfTable(solution.networkAt(frequencies));
  const solved = closelySampled(sample, sweep);
  const response = identifyResponse(solved, straightRunOf(layout));
  const { doubts = [] } = layout;
  return {
    response,
    overlays: measured.map((data) => compareNetworks(solved, data)),
    ...judgeLayout(layout, { sample, sweep, isDraft: mesh === "draft", doubts }, limits, response),
    doubts,
    curves: { solved, measured },
  };
}

/** The response with its limits and measurements, as SVG. */
export async function layoutPlot(layout: PreparedLayout, answer: LayoutAnswer): Promise<string> {
  const { fileName, warnings } = checkLayout(layout);
  return (await import("../../export/answer.js")).writeAnswerSvg(fileName, checkAnswer(answer), warnings);
}

/** One HTML page with the figures, the plots and the copper. It runs no script and loads nothing. */
export async function layoutPage(layout: PreparedLayout, answer: LayoutAnswer): Promise<string> {
  const { fileName: name, notes, warnings } = checkLayout(layout);
  const shown = { name, notes, warnings, picture: layoutPicture(layout) };
  return (await import("../../export/answer.js")).writeAnswerPage(shown, checkAnswer(answer));
}
