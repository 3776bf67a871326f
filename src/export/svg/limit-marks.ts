// The lines that a plot's traces must keep to.

import type { Range } from "../../core/base/frequencies.js";
import { HZ_PER_GHZ } from "../../core/math/constants.js";
import type { CheckFigure } from "../../result/report.js";
import { arrowhead, COLOURS, line, type Pixel, path, rectangle, stroke } from "./markup.js";
import type { PlotFrame, PlotLayer } from "./plot.js";
import { clampTo, within } from "./trace.js";

/** How far the shading reaches from its line, in pixels. */
const SHADE_DEPTH: number = 12;

/** A level over a range. `side` is 1 where the trace must stay above it, and -1 where below. */
export interface LimitLine {
  readonly range: Range;
  readonly level: number;
  readonly side: number;
}

/** A shape's own skirts and notch are judged too, but nobody asked for them by number. */
function windowOf({ kind, wanted, window }: CheckFigure): NonNullable<CheckFigure["window"]> {
  return window ?? { ...(kind === "pass" && { low: -wanted }), ...(kind === "reject" && { high: -wanted }) };
}

export function limitLines(check: CheckFigure): LimitLine[] {
  const { low, high } = windowOf(check);
  return check.rangesHz.flatMap(([from, to]) =>
    [low, high].flatMap((level, i) =>
      level === undefined ? [] : [{ range: [from / HZ_PER_GHZ, to / HZ_PER_GHZ] as const, level, side: i ? -1 : 1 }],
    ),
  );
}

/** Each limit as a line with shading on the side where the trace may not be. A point is an arrow. */
function limitMarks(checks: readonly CheckFigure[], label: string, colour: string): PlotLayer {
  const lines = checks.flatMap(limitLines);
  const mark = ([x0, y]: Pixel, x1: number, side: number): string =>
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
    lines
      .filter(({ range: [from, to], level }) => within(level, values) && to >= frequencies[0] && from <= frequencies[1])
      .map(({ range, level, side }) => {
        const [start, [end]] = range.map((frequency) => at(clampTo(frequency, frequencies), level));
        return mark(start, end, side);
      })
      .join("");
  const { side = 1 } = lines[0] ?? {};
  return { label, key: mark([0, (-side * SHADE_DEPTH) / 2], 24, side), draw };
}

const ofKind = (checks: readonly CheckFigure[], wanted: CheckFigure["kind"]): CheckFigure[] =>
  checks.filter(({ kind }) => kind === wanted);

/** The goals on a level, which have a line on a plot in dB. */
export const levelGoals = (checks: readonly CheckFigure[]): CheckFigure[] =>
  ofKind(checks, "goal").filter(({ window, unit }) => window && unit !== "ns");

/** A layer for each parameter that has a goal and a trace, in that trace's colour. */
const goalMarks = (checks: readonly CheckFigure[], colours: ReadonlyMap<string, string>): PlotLayer[] =>
  [...colours].map(([name, colour]) =>
    limitMarks(
      levelGoals(checks).filter(({ parameters }) => parameters?.includes(name)),
      `Goal on ${name}`,
      colour,
    ),
  );

const S21_ALONE: ReadonlyMap<string, string> = new Map([["S21", COLOURS.s21]]);

/** For a close view of S21 in its passband. */
export const passbandMarks = (checks: readonly CheckFigure[]): PlotLayer[] => [
  limitMarks(ofKind(checks, "pass"), "Most loss", COLOURS.ink),
  limitMarks(ofKind(checks, "flatness"), "Asked flatness", COLOURS.muted),
  ...goalMarks(checks, S21_ALONE),
];

/** For a plot of levels. `colours` has those of its traces, by parameter. */
export const limitLayers = (
  { checks }: { readonly checks: readonly CheckFigure[] },
  colours: ReadonlyMap<string, string> = new Map([...S21_ALONE, ["S11", COLOURS.s11]]),
): PlotLayer[] => [
  limitMarks(ofKind(checks, "pass"), "Most loss", COLOURS.ink),
  limitMarks(ofKind(checks, "reject"), "Asked rejection", COLOURS.fault),
  limitMarks(colours.has("S11") ? ofKind(checks, "match") : [], "Asked match", COLOURS.s11),
  ...goalMarks(checks, colours),
];

/** The limits on one parameter's group delay. */
export const delayChecks = (checks: readonly CheckFigure[], parameter: string = "S21"): CheckFigure[] =>
  checks.filter(({ unit, parameters }) => unit === "ns" && parameters?.includes(parameter));

export const delayMarks = (checks: readonly CheckFigure[], parameter: string = "S21"): PlotLayer =>
  limitMarks(delayChecks(checks, parameter), "Asked delay", COLOURS.ink);

/** The losses in dB that some trace must reach, for a plot to be deep enough. */
export const askedDepths = (checks: readonly CheckFigure[]): number[] =>
  checks.flatMap(({ unit, bound, wanted, window }) => {
    if (unit === "ns") return [];
    if (window) return window.high === undefined ? [] : [-window.high];
    return unit === "dB" && bound === "least" ? [wanted] : [];
  });
