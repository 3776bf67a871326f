// The few figures by which one result is compared with another, read from its checks.

import type { CheckFigure } from "./report.js";

/** What is left of a limit, as a share of it, or of its tolerance. Undefined for a check that has no such measure. */
export function shareLeft({ margin, wanted, tolerance }: CheckFigure): number | undefined {
  const whole = tolerance ?? Math.abs(wanted);
  return margin === null || whole === 0 ? undefined : margin / whole;
}

/** The limit that has the least share left. One whose figure was not found has none. */
export function tightestOf(checks: readonly CheckFigure[]): CheckFigure | undefined {
  const left = (check: CheckFigure): number => shareLeft(check) ?? (check.met ? Number.MAX_VALUE : -Number.MAX_VALUE);
  return checks.filter(({ unit }) => unit !== "").toSorted((a, b) => Math.sign(left(a) - left(b)))[0];
}

/** The worst loss in dB on the checks of some kinds; null if there are none. */
export function worstLossOn(checks: readonly CheckFigure[], ...kinds: CheckFigure["kind"][]): number | null {
  const judged = checks.filter(({ kind, unit }) => kinds.includes(kind) && unit === "dB");
  const levels = judged.flatMap(({ achieved }) => achieved ?? []);
  if (levels.length === 0) return null;
  return judged[0].bound === "least" ? Math.min(...levels) : Math.max(...levels);
}

/** The edges that were asked for, as a filter's report has them. */
export const edgesAmong = (checks: readonly CheckFigure[]): { targetHz: number; achievedHz: number | null }[] =>
  checks
    .filter(({ kind }) => kind === "edge")
    .map(({ wanted, achieved }) => ({ targetHz: wanted, achievedHz: achieved }));
