// The figures of a response as sentences, the same for a terminal, a plot and a page.

import { formatDecibels, formatFixed, formatLength, formatNumber } from "../../core/base/format.js";
import { describeSpan } from "../../core/base/frequencies.js";
import { isRecord, listOf, wrongArgument } from "../../core/base/words.js";
import { HZ_PER_GHZ } from "../../core/math/constants.js";
import { formatHertz } from "../phrases.js";
import type { CheckFigure } from "../report.js";
import { checkRow } from "../sections.js";
import { COMPARED_DEPTH } from "./compare.js";
import type {
  LayoutAnswer,
  LossFigure,
  MultiportFigures,
  OverlayFigures,
  ParameterFigure,
  PlainLineFigures,
  ResonanceFigure,
  ResponseFigures,
  ShiftFigure,
} from "./figures.js";
import { MATCH_SWING, MATCHED } from "./identify.js";

const at = (hertz: number): string => formatHertz(hertz, 4);

const span = ([from, to]: readonly [number, number]): string => describeSpan([from / HZ_PER_GHZ, to / HZ_PER_GHZ], 4);

/** A small loss is given more closely. */
const decibelsOf = (db: number): string => formatDecibels(db, Math.abs(db) < 10 ? 2 : 1);

const signed = (value: number): string => `${Number(formatFixed(value, 2)) > 0 ? "+" : ""}${formatFixed(value, 2)}`;

const lossAtFrequency = ({ lossDb, frequencyHz }: LossFigure): string =>
  `${decibelsOf(Math.max(0, lossDb))} at ${frequencyHz > 0 ? at(frequencyHz) : "DC"}`;

function bandOfResonance({ fromHz, toHz }: ResonanceFigure): string {
  if (fromHz !== null) return toHz === null ? `from ${at(fromHz)} to past the sweep` : span([fromHz, toHz]);
  return toHz === null ? "over the whole sweep" : `from the sweep's start to ${at(toHz)}`;
}

/** Longer lists are left to the plot and the JSON. */
const MOST_LISTED: number = 6;

function listed<T>(items: readonly T[], line: (item: T) => string): string[] {
  const rest = items.length - MOST_LISTED;
  return [...items.slice(0, MOST_LISTED).map(line), ...(rest > 0 ? [`And ${rest} more.`] : [])];
}

function lineLines({
  frequencyHz,
  impedanceOhm,
  delayNs,
  lengthMm,
  effectivePermittivity,
}: PlainLineFigures): string[] {
  const delay = delayNs < 1 ? `${formatNumber(1000 * delayNs)} ps` : `${formatNumber(delayNs)} ns`;
  return [
    `Impedance: ${formatFixed(impedanceOhm, 1)} ohm at ${formatHertz(frequencyHz, 3)}`,
    lengthMm && effectivePermittivity
      ? `Delay: ${delay} over ${formatLength(lengthMm)}, an effective permittivity of ${formatFixed(effectivePermittivity, 3)}`
      : `Delay: ${delay}`,
  ];
}

function multiportLines({ frequencyHz, isAtDip, parameters, balance, isolation }: MultiportFigures): string[] {
  const line = ({ name, levelDb, phaseDegrees }: ParameterFigure): string =>
    `${name}: ${decibelsOf(levelDb)}, ${formatFixed(phaseDegrees, 1)} deg`;
  return [
    `At ${at(frequencyHz)}, ${isAtDip ? "where port 1 is best matched" : "the middle of the sweep, as port 1's match has no dip"}:`,
    ...[...parameters, balance].map(line),
    `Isolation: ${decibelsOf(-isolation.levelDb)} (${isolation.name})`,
  ];
}

function onePortLines({ resonances, mostLoss, leastLoss }: ResponseFigures): string[] {
  const line = (dip: LossFigure | ResonanceFigure): string =>
    `Resonance: ${at(dip.frequencyHz)}, return loss ${decibelsOf(dip.lossDb)}${"toHz" in dip ? `; over ${MATCHED} dB ${bandOfResonance(dip)}` : ""}`;
  return [
    ...(resonances.length > 0 ? listed(resonances, line) : [`S11 has no dip of ${MATCH_SWING} dB within the sweep.`]),
    ...(mostLoss && leastLoss
      ? [`Return loss: at best ${lossAtFrequency(mostLoss)}, at worst ${lossAtFrequency(leastLoss)}`]
      : []),
  ];
}

function edgeLines({ edgesHz: [lower, upper] }: ResponseFigures): string[] {
  if (upper === undefined) return lower === undefined ? [] : [`3 dB edge: ${at(lower)}`];
  const [centre, width] = [(lower + upper) / 2, upper - lower];
  const share = formatFixed((100 * width) / centre, 1);
  return [`3 dB edges: ${at(lower)} and ${at(upper)}; centre ${at(centre)}, width ${at(width)} (${share}%)`];
}

function twoPortLines(figures: ResponseFigures): string[] {
  const { kind, line, leastLoss, mostLoss, passbandsHz, insertionLossDb, returnLossDb, peaks, notches } = figures;
  const bands = listOf(passbandsHz.map(span), "and");
  const most =
    insertionLossDb === undefined ? mostLoss && lossAtFrequency(mostLoss) : `${decibelsOf(insertionLossDb)} ${bands}`;
  const peakLine = (peak: ResonanceFigure): string =>
    `${kind === "other" ? "Peak" : "Passes too"}: a loss of ${lossAtFrequency(peak)}, within 3 dB ${bandOfResonance(peak)}`;
  const deepest =
    mostLoss && (kind === "bandstop" || kind === "lowpass") ? [`Deepest: ${lossAtFrequency(mostLoss)}`] : [];
  return [
    ...(line ? lineLines(line) : edgeLines(figures)),
    ...(leastLoss ? [`Insertion loss: least ${lossAtFrequency(leastLoss)}; at most ${most}`] : []),
    ...(returnLossDb === undefined ? [] : [`Return loss: at least ${formatDecibels(returnLossDb)} ${bands}`]),
    ...listed(peaks, peakLine),
    ...(notches.length > 0
      ? [`Notches: ${listed(notches, lossAtFrequency).join("; ").replace("; And", "; and")}`]
      : deepest),
  ];
}

const KIND_NAMES: Readonly<Record<ResponseFigures["kind"], string>> = {
  lowpass: "low-pass",
  highpass: "high-pass",
  bandpass: "band-pass",
  bandstop: "band-stop",
  line: "plain line",
  "one-port": "one-port",
  multiport: "ports",
  other: "none of low-pass, high-pass, band-pass, band-stop or plain line",
};

const ALTERNATIVES = {
  lowpass: " (or a low-pass that passes again)",
  highpass: " (or a high-pass that stops again)",
} as const;

/** Such as "band-pass, swept from DC to 6 GHz". */
export function describeKind({ kind, alternative, multiport, sweepHz }: ResponseFigures): string {
  const name = multiport ? `${multiport.parameters.length} ${KIND_NAMES[kind]}` : KIND_NAMES[kind];
  return `${name}${alternative ? ALTERNATIVES[alternative] : ""}, swept ${span(sweepHz)}`;
}

export function responseLines(figures: ResponseFigures): string[] {
  const { kind, multiport, notes } = figures;
  return [
    ...(multiport ? multiportLines(multiport) : (kind === "one-port" ? onePortLines : twoPortLines)(figures)),
    ...notes,
  ];
}

function shiftLine({ name, solvedHz, measuredHz, shiftPercent, solvedDb, measuredDb }: ShiftFigure): string {
  const solved = `${name}: solved ${at(solvedHz)}`;
  if (measuredHz === null || shiftPercent === null || measuredDb === null)
    return `${solved}, and the data have none near it`;
  return `${solved}, measured ${at(measuredHz)} (${signed(shiftPercent)}%); level ${signed(measuredDb - solvedDb)} dB`;
}

export const overlayTitle = ({ name, rangeHz }: OverlayFigures): string =>
  `Overlay ${name}${rangeHz ? `, measured less solved ${span(rangeHz)}` : ""}`;

export const overlayLines = ({ shifts, levels, notes }: OverlayFigures): string[] => [
  ...listed(shifts, shiftLine),
  ...levels.map(
    ({ name, medianDb, largestDb, largestAtHz }) =>
      `Level of ${name}, where both are within ${COMPARED_DEPTH} dB of their peaks: median ${signed(medianDb)} dB, largest ${signed(largestDb)} dB at ${at(largestAtHz)}`,
  ),
  ...notes,
];

export function checkLine(check: CheckFigure): string {
  const [label, asked, achieved, margin] = checkRow(check);
  return `${label}: asked ${asked}, achieved ${achieved}, margin ${margin}`;
}

/** The checks that were typed. The others count things of which there must be none, and the verdict tells of them. */
export const typedChecks = ({ checks = [] }: LayoutAnswer): CheckFigure[] =>
  checks.filter(({ unit, kind }) => unit !== "" || kind === "goal");

/** The verdict, or without limits a word on any doubt. */
export const lastWord = ({ verdict, doubts }: LayoutAnswer): string | undefined =>
  verdict ??
  (doubts.length > 0
    ? "These figures are IN DOUBT, as the solved circuit may not be the built one. See the warnings."
    : undefined);

const under = (title: string, lines: readonly string[]): string[] =>
  lines.length > 0 ? [title, ...lines.map((line) => `  ${line}`)] : [];

export const describeOverlays = (overlays: readonly OverlayFigures[]): string[] =>
  overlays.flatMap((overlay) => under(`${overlayTitle(overlay)}:`, overlayLines(overlay)));

export function checkAnswer(answer: LayoutAnswer): LayoutAnswer {
  if (isRecord(answer?.curves)) return answer;
  throw wrongArgument("answer", answer, "what answerLayout returns");
}

/** The lines that the command prints: the response, each overlay, the limits, and last the verdict. */
export function describeAnswer(answer: LayoutAnswer): string[] {
  const { response, overlays } = checkAnswer(answer);
  const last = lastWord(answer);
  return [
    ...under(`Response: ${describeKind(response)}`, responseLines(response)),
    ...describeOverlays(overlays),
    ...under("Limits:", typedChecks(answer).map(checkLine)),
    ...(last ? [last] : []),
  ];
}
