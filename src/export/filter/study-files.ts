import { HZ_PER_GHZ } from "../../core/math/constants.js";
import { pairName } from "../../core/network/network.js";
import type { StudyFigures } from "../../result/filter/report.js";
import { type DeviceStudy, lossColumns, type Study } from "../../result/filter/study.js";
import { shareLeft } from "../../result/headline.js";
import { type CheckFigure, UNDECIDED_KINDS } from "../../result/report.js";
import { writeCsv } from "../csv.js";
import { furtherPairs, writeStudyEdgesSvg, writeStudyLimitsSvg, writeStudySvg } from "./svg/study.js";

/** These have columns of their own, or no figure. */
const UNLISTED: readonly CheckFigure["kind"][] = ["edge", "returnLoss", "maxLoss", "height", ...UNDECIDED_KINDS];

const LOSS_HEADINGS = { returnLossDb: "return_loss_db", insertionLossDb: "insertion_loss_db" } as const;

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
export function writeStudyCsv(study: StudyFigures): string {
  const [{ names, variations }, losses] = [study, lossColumns(study)];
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
    [...names, ...edges, ...losses.map((key) => LOSS_HEADINGS[key]), ...headings, "meets_spec", "buildable"],
    variations.map((row, i) => [
      ...names.map((name) => row.values[name]),
      ...row.edges.map(({ achievedHz }) => achievedHz && achievedHz / HZ_PER_GHZ),
      ...losses.map((key) => row[key]),
      ...headings.map((heading) => listed[i].get(heading)),
      row.meetsSpec,
      row.buildable,
    ]),
  );
}

/**
 * `STEM.svg` has S21 and S11, and `STEM_s31.svg` and the like a device's other parameters. With one variable,
 * `STEM_edges.svg` has the edges against it, and `STEM_limits.svg` a device's margins.
 */
export function writeStudyPlots(study: Study | DeviceStudy, stem: string = "sweep"): Record<string, string> {
  const [{ edges, checks }] = study.variations;
  const isSingle = study.names.length === 1;
  const hasMargins = "device" in study && checks.some((check) => shareLeft(check) !== undefined);
  return Object.fromEntries([
    [`${stem}.svg`, writeStudySvg(study)],
    ...furtherPairs(study).map((pair) => [`${stem}_${pairName(pair).toLowerCase()}.svg`, writeStudySvg(study, pair)]),
    ...(isSingle && edges.length > 0 ? [[`${stem}_edges.svg`, writeStudyEdgesSvg(study)]] : []),
    ...(isSingle && hasMargins ? [[`${stem}_limits.svg`, writeStudyLimitsSvg(study)]] : []),
  ]);
}
