// The plot and the page of a solved layout.

import type { Range } from "../core/base/frequencies.js";
import { HALF_POWER_DB, HZ_PER_GHZ } from "../core/math/constants.js";
import { isReflection, S21 } from "../core/network/network.js";
import { MODEL_NAMES } from "../result/phrases.js";
import { comparedPairs, drivenPairs } from "../result/response/compare.js";
import {
  checkLine,
  describeKind,
  lastWord,
  overlayLines,
  overlayTitle,
  responseLines,
  typedChecks,
} from "../result/response/describe.js";
import type { LayoutAnswer } from "../result/response/figures.js";
import { checkRow, type Section, sentences } from "../result/sections.js";
import { figure, sectionHtml, titled, writePage } from "./page.js";
import { askedDepths } from "./svg/limit-marks.js";
import { depthFor, levelTrace, networksOver, type ResponsePlot, writeResponsePlot } from "./svg/response.js";
import { clampTo, extent } from "./svg/trace.js";

const inGigahertz = ([from, to]: readonly [number, number]): Range => [from / HZ_PER_GHZ, to / HZ_PER_GHZ];

function plotOf(name: string, answer: LayoutAnswer): ResponsePlot {
  const { response, curves, checks = [] } = answer;
  const { solved, measured } = curves;
  const { kind, edgesHz, leastLoss } = response;
  const ports = solved.impedances.length;
  const overlays = measured.map((data) => ({ ...data, pairs: comparedPairs(data, ports) }));
  const asked = askedDepths(checks);
  // A one-port's dips may be a few dB deep, and would be lost on a filter's scale.
  const deepest = Math.max(response.mostLoss?.lossDb ?? 0, ...asked);
  const depth = clampTo(5 * Math.ceil(deepest / 5) + 5, [5, -depthFor(asked)[0]]);
  return {
    title: `${name}: response`,
    subtitle: `${describeKind(response).replace(/^./, (letter) => letter.toUpperCase())}; ${MODEL_NAMES.em}`,
    networks: networksOver({ name: MODEL_NAMES.em, network: solved, pairs: drivenPairs(ports) }, overlays),
    frequencies: inGigahertz(response.sweepHz),
    values: kind === "one-port" ? [-depth, depth / 30] : depthFor(asked),
    checks,
    passbands: edgesHz.length > 0 ? response.passbandsHz.map(inGigahertz) : [],
    edges:
      edgesHz.length > 0 && leastLoss
        ? {
            transmission: levelTrace(solved, S21),
            achieved: edgesHz.map((edge) => edge / HZ_PER_GHZ),
            asked: [],
            halfPower: -leastLoss.lossDb - HALF_POWER_DB,
          }
        : undefined,
    notes: [],
  };
}

/** It stands by itself, so the figures, the verdict and the warnings are under it. */
export function writeAnswerSvg(name: string, answer: LayoutAnswer, warnings: readonly string[]): string {
  const notes = [
    ...responseLines(answer.response),
    ...typedChecks(answer).map(checkLine),
    lastWord(answer) ?? [],
    ...warnings.map((warning) => `Warning: ${warning}`),
  ];
  return writeResponsePlot({ ...plotOf(name, answer), notes: notes.flat() });
}

/** A close view of the transmission, where a passband's or a line's loss can be read. */
function closeUp(
  plot: ResponsePlot,
  { response: { passbandsHz, edgesHz, leastLoss, insertionLossDb } }: LayoutAnswer,
): string[] {
  if (!leastLoss || insertionLossDb === undefined) return [];
  const [low, high] = inGigahertz(extent([...passbandsHz.flat(), ...edgesHz]));
  const [from, to] = [low - 0.2 * (high - low), high + 0.2 * (high - low)].map((end) => clampTo(end, plot.frequencies));
  const depth =
    edgesHz.length > 0 ? Math.ceil(leastLoss.lossDb + HALF_POWER_DB + 1.5) : Math.ceil(2 * insertionLossDb) || 1;
  const networks = plot.networks.map((each) => ({
    ...each,
    shown: each.shown.filter(({ pair }) => !isReflection(pair)),
  }));
  return [
    writeResponsePlot({
      ...plot,
      title: "A close view of the loss",
      networks,
      frequencies: [from, to],
      values: [-depth, depth / 30],
    }),
  ];
}

/** What the page says of the layout itself. */
export interface ShownLayout {
  readonly name: string;
  readonly picture: string;
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
}

export function writeAnswerPage({ name, picture, notes, warnings }: ShownLayout, answer: LayoutAnswer): string {
  const { response, overlays, problems, meetsSpec = false } = answer;
  const [plot, rows, last] = [plotOf(name, answer), typedChecks(answer).map(checkRow), lastWord(answer)];
  const limits: Section[] =
    rows.length > 0 ? [{ title: "Limits", header: ["", "Asked", "Achieved", "Margin"], rows }] : [];
  const differences = overlays.flatMap((overlay) => sentences(overlayTitle(overlay), overlayLines(overlay)));
  return writePage({
    name,
    subtitle: plot.subtitle,
    verdict: last === undefined ? undefined : { text: last, isGood: meetsSpec },
    body: [
      ...[...sentences("Problems", problems), ...sentences("Warnings", warnings)].map(sectionHtml),
      ...[...sentences("Figures", responseLines(response)), ...limits].map(sectionHtml),
      titled("Response", [writeResponsePlot(plot), ...closeUp(plot, answer)].map(figure).join("")),
      ...differences.map(sectionHtml),
      titled("Layout", figure(picture)),
      ...sentences("Notes", notes).map(sectionHtml),
    ],
  });
}
