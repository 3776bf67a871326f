import type { JSX } from "preact";
import { describeModel } from "../../result/filter/phrases.js";
import type { Result } from "../../result/filter/result.js";
import { checkLabel, formatChecked, formatMargin } from "../../result/phrases.js";
import type { CheckFigure } from "../../result/report.js";
import { Panel } from "../ui/panel.js";

/** These keep the asked shape, or the model within its range. There are many, so they are folded away while they are met. */
const SHAPE_KINDS: readonly CheckFigure["kind"][] = ["shoulder", "skirt", "notch", "height"];

const SIGNS: Readonly<Record<CheckFigure["bound"], string>> = { most: "≤ ", least: "≥ ", near: "" };

function marginOf(check: CheckFigure): string {
  const { margin, met } = check;
  if (margin === null) return met ? "met" : "missed";
  return `${met ? "+" : "−"}${formatMargin(check, Math.abs(margin))}`;
}

function CheckTable({
  checks,
  isSolved,
}: {
  readonly checks: readonly CheckFigure[];
  readonly isSolved: boolean;
}): JSX.Element {
  return (
    <table>
      <thead>
        <tr>
          <td />
          <th>Asked</th>
          <th>Achieved</th>
          <th>Margin</th>
        </tr>
      </thead>
      <tbody>
        {checks.map((check, i) => (
          <tr key={`${i} ${check.name}`}>
            <th scope="row">
              {check.parameters ? checkLabel(check) : check.name[0].toUpperCase() + check.name.slice(1)}
            </th>
            <td title={check.tolerance ? `With a tolerance of ${formatChecked(check, check.tolerance)}` : undefined}>
              {SIGNS[check.bound] + formatChecked(check, check.wanted)}
            </td>
            <td>{check.achieved === null ? "not found" : formatChecked(check, check.achieved)}</td>
            <td class={check.met ? (isSolved ? "good" : undefined) : "bad"}>
              <b>{marginOf(check)}</b>
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

/** Everything that was judged, each with what is left before it fails. */
export function Checks({
  result: { report, design },
  stale,
}: {
  readonly result: Result;
  readonly stale: boolean;
}): JSX.Element {
  const folded = report.checks.filter(({ kind, met }) => met && SHAPE_KINDS.includes(kind));
  const isSolved = report.model === "em" && !stale;
  return (
    <Panel title="Checks" kind="checks" tools={<span class="note">on the {describeModel(report, design)}</span>}>
      <div class="section">
        <CheckTable checks={report.checks.filter((check) => !folded.includes(check))} isSolved={isSolved} />
        {folded.length > 0 && (
          <details>
            <summary>{folded.length} more, all met</summary>
            <CheckTable checks={folded} isSolved={isSolved} />
          </details>
        )}
      </div>
    </Panel>
  );
}
