// Changes to the report of any result.
import { undecidedReport } from "./figures.js";
import type { DeviceReport, Undecided } from "./report.js";
import type { DeviceResult } from "./result.js";

interface WithReport {
  readonly report: DeviceReport;
}

export const withReport = <R extends WithReport>(result: R, changes: Partial<R["report"]>): R => ({
  ...result,
  report: { ...result.report, ...changes },
});

/** The result with warnings that come before its own. */
export const withWarnings = <R extends WithReport>(result: R, warnings: readonly string[]): R => ({
  ...result,
  report: { ...result.report, warnings: [...warnings, ...result.report.warnings] },
});

/** Nobody asked an untuned design to land, so what it misses is only a warning. A broken fab rule stays a problem. */
export function asUntuned<R extends WithReport & Pick<DeviceResult, "faults">>(result: R): R {
  const { report, faults } = result;
  // The broken rules come first among the problems.
  const [broken, missed] = [report.problems.slice(0, faults.length), report.problems.slice(faults.length)];
  return withWarnings({ ...result, report: { ...report, problems: broken } }, missed);
}

export const asUndecided = <R extends WithReport>(result: R, kind: Undecided): R =>
  result.report.checks.some((check) => check.kind === kind)
    ? result
    : { ...result, report: undecidedReport(result.report, kind) };
