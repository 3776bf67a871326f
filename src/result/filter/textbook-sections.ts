// The textbook's numbers as tables of plain text.

import {
  formatCapacitance,
  formatFixed,
  formatFrequency,
  formatInductance,
  formatLength,
  formatNumber,
} from "../../core/base/format.js";
import type { Design } from "../../filter/design.js";
import { bandOf } from "../../filter/spec/band.js";
import type { Plan } from "../../filter/spec/plan.js";
import { otherDimensions } from "../other-dimensions.js";
import { formatDimension } from "../phrases.js";
import type { Section } from "../sections.js";
import type { Result } from "./result.js";
import type { PrototypeElement, SectionFigures, Textbook } from "./textbook.js";

type Column<Item> = readonly [heading: string, cell: (item: Item) => string];

const shown = (value: number | undefined, format: (value: number) => string): string =>
  value === undefined ? "" : format(value);

const places =
  (count: number) =>
  (value: number): string =>
    formatFixed(value, count);

/** The columns that have something to show. */
const filled = <Item>(columns: readonly Column<Item>[], items: readonly Item[]): Column<Item>[] =>
  columns.filter(([, cell]) => items.some((item) => cell(item) !== ""));

export function describeElement({ arm, inductance, capacitance, resistance = 0 }: PrototypeElement): string {
  if (!arm) return `termination, ${formatNumber(resistance)} ohm`;
  if (inductance && capacitance) return `${arm.position} arm, L and C in ${arm.joined}`;
  return `${arm.position} ${inductance ? "inductor" : "capacitor"}`;
}

const PROTOTYPE_COLUMNS: readonly Column<PrototypeElement>[] = [
  ["g", ({ g }) => formatFixed(g, 4)],
  ["Resonating g", ({ resonator }) => shown(resonator, places(4))],
  ["Scaled g", ({ scaled }) => shown(scaled, places(4))],
  ["L", ({ inductance }) => shown(inductance, formatInductance)],
  ["C", ({ capacitance }) => shown(capacitance, formatCapacitance)],
];

/** What the prototype's values mean, and how far the copper follows them. */
export function prototypeNotes(spec: Plan, { prototype, followsPrototype }: Textbook): string[] {
  const hasRipple = spec.response === "chebyshev" || spec.response === "elliptic";
  const { centre, fraction } = bandOf(spec);
  const band =
    spec.cutoff === undefined ? ` (the edges' geometric mean) and a bandwidth of ${formatNumber(100 * fraction)}%` : "";
  return [
    `g is for 1 ohm, with ${hasRipple ? "the end of the ripple" : "the half-power point"} at 1 rad/s.`,
    spec.synthesis === "best" &&
      spec.response === "chebyshev" &&
      spec.order % 2 === 0 &&
      "The even order is modified for equal terminations, so g is not that of the usual table.",
    prototype.some(({ scaled }) => scaled !== undefined) &&
      "The scaled g has the asked edge there instead, and is the one that is used.",
    `L and C are for ${formatNumber(spec.z0)} ohm, ${formatFrequency(centre)}${band}.`,
    !followsPrototype &&
      "This layout is not sized from these values. They give the ideal response that it is drawn against.",
  ].filter((note) => note !== false);
}

export function prototypeSection({ spec }: Design, textbook: Textbook): Section {
  const columns = filled(PROTOTYPE_COLUMNS, textbook.prototype);
  return {
    title: "Prototype values",
    header: ["", ...columns.map(([heading]) => heading), "Element"],
    rows: textbook.prototype.map((element, k) => [
      `g${k}`,
      ...columns.map(([, cell]) => cell(element)),
      describeElement(element),
    ]),
    numeric: columns.map((_, i) => i + 1),
    notes: [prototypeNotes(spec, textbook).join(" ")],
  };
}

const LINE_COLUMNS: readonly Column<SectionFigures>[] = [
  ["Z, ohm", ({ impedance }) => shown(impedance, places(1))],
  ["Z even", ({ even }) => shown(even, places(1))],
  ["Z odd", ({ odd }) => shown(odd, places(1))],
  ["Degrees", ({ degrees }) => shown(degrees, places(2))],
  ["Width", ({ width }) => formatDimension(width)],
  ["Length", ({ length }) => formatDimension(length)],
  ["Gap", ({ gap }) => shown(gap, formatDimension)],
];

const LINE_MODELS: Readonly<Record<Textbook["lineModel"], string>> = {
  classic: "the hand formulas of classic synthesis: no copper thickness, no dispersion, and c = 3e8 m/s",
  circuit: "the circuit model's lines on the spec's board, with copper thickness and dispersion",
};

/** How to read the figures of the kinds of segment that need it. */
const KIND_NOTES: readonly (readonly [kind: RegExp, note: string])[] = [
  [/stub$/, "A stub's length is from the main line's centre."],
  [/^double-/, "A double stub's figures are those of each half; the pair has half the impedance."],
  [/^coupled-pair$/, "A coupled pair's electrical length is the mean of its two modes'."],
  [/^hairpin$/, "A hairpin's length is that of one arm, without the bend."],
  [/^open-loop$/, "A loop's electrical length is that of its whole centre line."],
  [/^meander$/, "A meander is taken as unfolded."],
  [/^(fan|butterfly)$/, "A fan is no uniform line, and has no impedance."],
];

/** Where the sections' figures come from, and how to read them. */
export function lineNotes(
  { layout }: Pick<Result, "layout">,
  { lineModel, sections, synthesised }: Textbook,
): string[] {
  const has = (kind: RegExp): boolean => layout.segments.some((segment) => kind.test(segment.kind));
  const drawn = sections.map((section) => section.drawn);
  return [
    `Impedances and electrical lengths, in every column, are those of the drawn sizes by ${LINE_MODELS[lineModel]}. ` +
      "Junctions, open ends and vias are left out.",
    ...KIND_NOTES.flatMap(([kind, note]) => (has(kind) ? [note] : [])),
    drawn.some(({ impedance, even }) => impedance && even) &&
      "Z is that of a strip alone; Z even and Z odd are those of it and the next one, across the gap.",
    has(/^(spur|shorted-resonator)$/) &&
      drawn.every(({ even }) => !even) &&
      "A resonator's figures are those of its strip alone.",
    has(/^capacitor$/) && drawn.some(({ gap }) => gap) && "A comb is a lumped capacitor, and has no impedance.",
    typeof synthesised === "string"
      ? `The dimensions as synthesised are not known. ${synthesised}`
      : "The dimensions as synthesised are worked out again from the design's spec and structure.",
  ].filter((note) => note !== false);
}

export function linesSection(result: Result, textbook: Textbook): Section {
  const { sections, synthesised, frequency } = textbook;
  const { tunedOn, variables } = result.design;
  const before = typeof synthesised === "string" ? undefined : synthesised;
  const isUnmoved = before && Object.entries(before).every(([name, size]) => variables[name] === size);
  const stages = [
    ...(before ? [{ title: "As synthesised", figures: sections.flatMap((section) => section.synthesised ?? []) }] : []),
    ...(isUnmoved && !tunedOn
      ? []
      : [{ title: tunedOn ? "As tuned" : "As drawn", figures: sections.map(({ drawn }) => drawn) }]),
  ];
  const columns = filled(
    LINE_COLUMNS,
    stages.flatMap(({ figures }) => figures),
  );
  const headings = stages.flatMap(() => columns.map(([heading]) => heading));
  const others = before
    ? otherDimensions({ drawing: result.geometry, variables: result.design.variables }).map(
        ([name]) => `${name} ${formatLength(before[name], 5)}`,
      )
    : [];
  const notes = lineNotes(result, textbook);
  return {
    title: `Impedances and electrical lengths at ${formatFrequency(frequency)}, sizes in mm`,
    groups: [{ title: "", columns: 1 }, ...stages.map(({ title }) => ({ title, columns: columns.length }))],
    header: ["Name", ...headings],
    rows: sections.map(({ name }, i) => [
      name,
      ...stages.flatMap(({ figures }) => columns.map(([, cell]) => cell(figures[i]))),
    ]),
    numeric: headings.map((_, i) => i + 1),
    notes: [
      ...(others.length > 0 ? [`Other dimensions as synthesised: ${others.join(", ")}.`] : []),
      notes.slice(0, -1).join(" "),
      ...notes.slice(-1),
    ],
  };
}
