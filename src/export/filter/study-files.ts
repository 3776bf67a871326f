import { HZ_PER_GHZ } from "../../core/math/constants.js";
import type { Study } from "../../result/filter/study.js";
import { type CheckFigure, UNDECIDED_KINDS } from "../../result/report.js";
import { writeCsv } from "../csv.js";
import { writeStudyEdgesSvg, writeStudySvg } from "./svg/study.js";

/** These have columns of their own, or no figure. */
const UNLISTED: readonly CheckFigure["kind"][] = ["edge", "returnLoss", "maxLoss", "height", ...UNDECIDED_KINDS];

const UNIT_WORDS: Readonly<Record<CheckFigure["unit"], string>> = {
  Hz: "hz",
  dB: "db",
  dBc: "dbc",
  ns: "ns",
  ":1": "",
  deg: "deg",
  "%": "percent",
  mm: "mm",
  "": "",
};

/** Such as `reject_at_3_ghz_db`. */
const headingOf = ({ name, unit }: CheckFigure): string =>
  `${name} ${UNIT_WORDS[unit]}`
    .toLowerCase()
    .split(/[^a-z0-9.]+/)
    .filter(Boolean)
    .join("_");

/** A row for each variation: what is swept, the edges, and each check's figure. */
export function writeStudyCsv({ names, variations }: Study): string {
  // A housing's check is there only in the rows that have a resonance near a band.
  const listed = variations.map(({ checks }) => {
    const headings = checks.map(headingOf);
    const unique = headings.map((heading, i) => (headings.indexOf(heading) < i ? `${heading}_${i}` : heading));
    return new Map(
      checks.flatMap(({ kind, achieved }, i) => (UNLISTED.includes(kind) ? [] : [[unique[i], achieved] as const])),
    );
  });
  const headings = [...new Set(listed.flatMap((row) => [...row.keys()]))];
  const edges = variations[0].edges.map((_, i) => `edge${i + 1}_ghz`);
  return writeCsv(
    [...names, ...edges, "return_loss_db", "insertion_loss_db", ...headings, "meets_spec", "buildable"],
    variations.map((row, i) => [
      ...names.map((name) => row.values[name]),
      ...row.edges.map(({ achievedHz }) => achievedHz && achievedHz / HZ_PER_GHZ),
      row.returnLossDb,
      row.insertionLossDb,
      ...headings.map((heading) => listed[i].get(heading)),
      row.meetsSpec,
      row.buildable,
    ]),
  );
}

/** `STEM.svg` has the responses. With one variable, `STEM_edges.svg` has the edges against it. */
export const writeStudyPlots = (study: Study, stem: string = "sweep"): Record<string, string> => ({
  [`${stem}.svg`]: writeStudySvg(study),
  ...(study.names.length === 1 && { [`${stem}_edges.svg`]: writeStudyEdgesSvg(study) }),
});
