// How a report's figures came about, as plain text in tables.

import { formatDecibels, formatDeviation, formatFixed, formatNumber } from "../../core/base/format.js";
import { edgeName, formatDimension, MODEL_NAMES } from "../phrases.js";
import { type Row, type Section, sentences } from "../sections.js";
import { describeAchieved } from "./phrases.js";
import type { Figures, Report, StudyFigures, Tuning } from "./report.js";

/** Sets of figures side by side, a column each. */
const sideBySide = (...columns: Figures[]): Row[] => [
  ...columns[0].edges.map((_, i, { length }) => [
    edgeName(i, length),
    ...columns.map(({ edges }) => describeAchieved(edges[i])),
  ]),
  ["Return loss", ...columns.map(({ returnLossDb }) => formatDecibels(returnLossDb))],
  ["Insertion loss", ...columns.map(({ insertionLossDb }) => formatDecibels(insertionLossDb, 2))],
];

function movesSection({ moved }: Tuning): Section {
  const title = "Dimensions that were moved, in mm";
  if (moved.length === 0) return { title, rows: [], notes: ["None."] };
  return {
    title,
    header: ["Variable", "Before", "After", "Change"],
    rows: moved.map(({ name, before, after }) => [
      name,
      ...[before, after].map(formatDimension),
      formatDeviation(after, before),
    ]),
    numeric: [1, 2, 3],
  };
}

function tuningSection({ start, before, after, evaluations, interrupted }: Tuning): Section {
  return {
    title: `Tuning, ${evaluations} ${evaluations === 1 ? "evaluation" : "evaluations"}`,
    header: ["", "Before", ...(start ? ["Part way"] : []), "After"],
    rows: sideBySide(...(start ? [start] : []), before, after),
    notes: [
      start && `Before is on the ${MODEL_NAMES[start.model]}. Part way is where the last tune took over.`,
      interrupted && "Tuning was interrupted: this is the best design that it had found.",
    ].filter((note) => typeof note === "string"),
  };
}

export const describeSource = ({ source }: StudyFigures): string =>
  source === "imported" ? "imported data" : MODEL_NAMES[source];

export function studySection(study: StudyFigures): Section {
  const { names, variations, findings } = study;
  const level = (db: number | null, places: number): string => (db === null ? "-" : formatDecibels(db, places));
  const edges = variations[0].edges.map((_, i, { length }) => edgeName(i, length));
  return {
    title: `Sweep of ${names.join(" and ")}, on the ${describeSource(study)}`,
    header: [...names, ...edges, "Return loss", "Ins. loss", "Spec"],
    rows: variations.map(({ values, edges, returnLossDb, insertionLossDb, meetsSpec, buildable }) => [
      ...names.map((name) => formatNumber(values[name], 7)),
      ...edges.map(describeAchieved),
      level(returnLossDb, 1),
      level(insertionLossDb, 2),
      `${meetsSpec === null ? "no verdict" : meetsSpec ? "met" : "missed"}${buildable ? "" : ", cannot be built"}`,
    ]),
    notes: findings,
  };
}

function fullWaveSection(report: Report, fullWave: NonNullable<Report["fullWave"]>): Section {
  const { circuit, mesh, unknowns, meshErrorPercent } = fullWave;
  const error =
    meshErrorPercent === null
      ? "The mesh error was not estimated."
      : `Mesh error: the edges may lie ${formatFixed(Math.abs(meshErrorPercent), 2)}% from the converged result.`;
  return {
    title: "Circuit model against full-wave, on the same copper",
    header: ["", "Circuit", "Full-wave"],
    rows: sideBySide(circuit, report),
    notes: [`Mesh ${mesh}, ${unknowns} unknowns. ${error}`],
  };
}

/** Tuning, the two models compared, and what imported data showed. A report that was saved may lack `moved`. */
export const historySections = (report: Report): Section[] => [
  ...(report.tuning?.moved ? [movesSection(report.tuning)] : []),
  ...(report.tuning ? [tuningSection(report.tuning)] : []),
  ...(report.fullWave ? [fullWaveSection(report, report.fullWave)] : []),
  ...(report.study ? [studySection(report.study)] : []),
  ...sentences("Inferred from the imported data", report.inferences),
];
