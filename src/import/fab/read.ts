import { InputError } from "../../core/base/errors.js";
import { fold, show } from "../../core/base/words.js";
import { holds } from "../../geometry/area/boolean.js";
import type { Point } from "../../geometry/layout.js";
import { componentsOf } from "../gerber/components.js";
import { type Gerber, readGerber } from "../gerber/read.js";
import { type Layer, type LayoutOptions, namesIn, type Pcb } from "../pcb/pcb.js";
import { fileError } from "../text.js";
import { mergedLayers, readCopper } from "./copper.js";
import { readDrills } from "./drill-files.js";
import { type GerberJob, NO_JOB, readJob } from "./job.js";
import { baseName, isNamedLikeDrills, sharedStart, statedFunction } from "./roles.js";
import {
  chooseCopper,
  filesNamed,
  isCopper,
  namesOf,
  nearestFirst,
  type Sheet,
  sheetsOf,
  stackUnder,
  type TextFile,
} from "./sheets.js";
import { statedDesign } from "./stated-design.js";

/** What is to be said of copper that is not known as such, or is of two sides. */
function copperWarnings(parts: readonly Sheet[], isNamed: boolean): string[] {
  const [{ name, role, text }] = parts;
  const sides = new Set(parts.flatMap((part) => (part.role.use === "copper" ? part.role.side : [])));
  if (sides.size > 1) return [`${namesOf(parts)} are on different layers of the board, but are solved as one copper.`];
  if (isNamed || role.use === "copper" || role.use === "unknown") return [];
  const stated = statedFunction(text);
  if (!stated) return [`${name} is not named like copper, but was solved as copper.`];
  throw fileError(name, `this layer is ${show(stated)}, not copper. Give the top copper, or all the fab files.`);
}

/** The drill files that the option names. */
function namedDrills(files: readonly TextFile[], names: readonly string[]): TextFile[] {
  if (names.length === 1 && fold(names[0]) === "none") return [];
  const excellon = files.filter(({ kind }) => kind === "excellon");
  const gerbers = files.filter(({ kind }) => kind === "gerber");
  const found = names.map((name) => {
    const [only, other] =
      [excellon, gerbers].map((among) => filesNamed(among, name)).find((each) => each.length > 0) ?? [];
    if (only && !other) return only;
    const choice = excellon.length > 0 ? `Give none, or name one of ${namesOf(excellon)}` : "No drill file was given";
    const fault = only ? "more than one file has" : "no drill file has";
    throw new InputError("drillFile", `drillFile is ${show(name)}, but ${fault} that name. ${choice}.`);
  });
  return [...new Set(found)];
}

/** Why a board that came without a drill file may need one. */
function signOfVias({ flashes }: Gerber, holeCount: number, job: GerberJob): string | undefined {
  const listed = [...job.functions].find(([, use]) => /^Plated/.test(use))?.[0];
  if (holeCount === Infinity) return "The design may have vias";
  if (holeCount > 0) return `The design has ${holeCount === 1 ? "a via" : `${holeCount} vias`}`;
  if (listed) return `The job file lists ${show(listed)}`;
  return flashes.some(({ diameter }) => diameter) ? "The copper has round pads" : undefined;
}

/** Names the files that were not used. `doubtful` Gerbers could be this board's copper or holes. */
function accountFor(unused: readonly TextFile[], doubtful: readonly Sheet[]): Pick<Pcb, "notes" | "warnings"> {
  const others = unused
    .filter(({ name }) => !doubtful.some((sheet) => sheet.name === name))
    .sort((a, b) => Number(!a.kind) - Number(!b.kind));
  const has = (...kinds: string[]): boolean => others.some(({ kind = "" }) => kinds.includes(kind));
  const ways = [
    has("gerber") && " --layer takes a Gerber as copper.",
    has("excellon") && " --drill-file takes a drill file.",
    has("kicad", "dxf") && " To solve a KiCad board or a DXF, give it by itself.",
  ].filter(Boolean);
  const take = "To add one, give it as a further --layer after the copper's own, or as --drill-file";
  return {
    notes: others.length > 0 ? [`Not used: ${namesOf(others)}.${ways.join("")}`] : [],
    warnings: doubtful.length > 0 ? [`${namesOf(doubtful)} could be copper or holes, but went unused. ${take}.`] : [],
  };
}

/** The centre lines of an outline's strokes, and the edges of its regions. */
const linesOf = ({ strokes, marks }: Gerber): Point[][] => [
  ...strokes.map(({ from, to }) => [from, to]),
  ...marks.filter(({ tangled }) => tangled).map(({ outline }) => [...outline]),
];

const layerOf = ({ name, marks, negative }: Gerber): Layer => ({ name, marks, negative });

/** A mask's file shows its openings and a paste's its paste, whatever polarity it states. */
const imageOf = (layer?: Gerber): Layer | undefined => layer && { name: layer.name, marks: layer.marks };

/** Reads a board from its fab files, of which one at least is a Gerber layer. */
export function readFabFiles(all: readonly TextFile[], fileName: string, options: LayoutOptions): Pcb {
  const warnings: string[] = [];
  const used = new Set<string>();
  /** The copper can be solved without the files that only describe its surroundings. */
  function spared<File extends TextFile, T>(file: File | undefined, read: (file: File) => T): T | undefined {
    if (!file) return undefined;
    used.add(file.name);
    try {
      return read(file);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      warnings.push(`A file was left out. ${error.message}`);
      return undefined;
    }
  }
  const jobOf = (file?: TextFile): GerberJob => spared(file, ({ text, name }) => readJob(text, name)) ?? NO_JOB;
  const imageIn = (file?: TextFile): Gerber | undefined => spared(file, ({ text, name }) => readGerber(text, name));

  const jobs = all.filter(({ kind }) => kind === "job");
  const everySheet = sheetsOf(all, jobOf(jobs.length === 1 ? jobs[0] : undefined));
  const wanted = namesIn(options.layer);
  const parts = [...new Set((wanted.length > 0 ? wanted : [undefined]).map((name) => chooseCopper(everySheet, name)))];
  const chosen = parts.find(({ role }) => role.use === "copper") ?? parts[0];
  warnings.push(...copperWarnings(parts, wanted.length > 0));
  // Where several boards share a folder, a file goes with the copper whose name is most like its own.
  const { role } = chosen;
  const rivals = everySheet.filter(
    (sheet) => role.use === "copper" && role.side !== "inner" && isCopper(sheet, role.side) && !parts.includes(sheet),
  );
  const belongs = ({ name }: TextFile): boolean =>
    rivals.every((rival) => sharedStart(rival.name, name) <= sharedStart(chosen.name, name));
  const others = nearestFirst(
    everySheet.filter((sheet) => belongs(sheet) && !parts.includes(sheet)),
    chosen,
  );
  const job = jobOf(nearestFirst(jobs.filter(belongs), chosen)[0]);
  const stack = stackUnder(chosen, others, job);

  const drawn = mergedLayers(parts.map(readCopper));
  const design = statedDesign(
    drawn,
    job,
    wanted.some((name) => fold(name) !== "top"),
  );
  const layers = [drawn];
  for (const sheet of stack.layers.slice(1)) {
    const layer = spared(sheet, readCopper);
    if (!layer) break;
    layers.push(layer);
  }
  const outlines = others.filter((sheet) => sheet.role.use === "outline");
  const edge = outlines.reduce<Gerber | undefined>(
    (found, sheet) => (found?.extent ? found : imageIn(sheet)),
    undefined,
  );
  const outline = edge?.extent;
  const [mask, paste, placed] = ["mask", "paste", "components"].map((use) =>
    imageIn(others.find(({ role: own }) => own.use === use && "side" in own && own.side === stack.side)),
  );

  const named = namesIn(options.drillFile);
  const excellon = all.filter((file) => file.kind === "excellon" && belongs(file));
  const offered = excellon.length > 0 ? excellon : others.filter((sheet) => sheet.role.use === "drill");
  const drillFiles = named.length > 0 ? namedDrills(all, named) : offered;
  const drills = readDrills(drillFiles, { stack, layers, outline, areNamed: named.length > 0 });
  const lacksDrills = drillFiles.length === 0 && named.length === 0;
  const sign = lacksDrills && signOfVias(drawn, design.holeCount, job);
  if (sign) {
    const advice = "Give the folder or zip of all the fab files, or --drill-file none";
    warnings.push(`${sign}, but no drill file came with it, so it has no vias. ${advice}.`);
  }

  for (const { name } of [...parts, ...drillFiles]) used.add(name);
  const isDoubtful = (sheet: Sheet): boolean =>
    (lacksDrills && isNamedLikeDrills(baseName(sheet.name))) ||
    (wanted.length === 0 && sheet.role.use === "unknown") ||
    (sheet.role.use === "copper" && ![...rivals, ...stack.layers, ...stack.passedOver].includes(sheet));
  const isUnused = ({ name }: TextFile): boolean => !used.has(name);
  const account = accountFor(all.filter(isUnused), others.filter(isUnused).filter(isDoubtful));
  const negatives = layers.filter(({ negative, attributes }) => negative && !attributes.has(".FilePolarity"));
  return {
    fileName,
    layers: layers.with(0, { ...drawn, marks: design.marks }).map(layerOf),
    isInner: stack.side === "inner",
    holes: drills.holes.filter((hole) => !design.leftOut?.some((pad) => holds(pad, hole))),
    bareHoles: drills.bareHoles,
    outline,
    profile: edge && linesOf(edge),
    maskOpenings: imageOf(mask),
    paste: imageOf(paste),
    components: componentsOf(drawn.pads, placed?.pads),
    ports: design.ports,
    ...(design.impedances && { impedances: design.impedances }),
    boardKeys: design.boardKeys,
    rules: job.rules,
    // With layers missing, the last of them would be taken for the far side.
    thickness: stack.isWhole && layers.length === stack.layers.length ? job.thickness : undefined,
    stackup: { top: job.stackup, bottom: job.stackup.toReversed(), inner: [] }[stack.side],
    yDown: false,
    notes: [
      ...(all.length > 1 ? [`The copper is that of ${drawn.name}.`] : []),
      ...negatives.map(({ name }) => `${name} is read as a plane in negative: what it draws is clear of copper.`),
      ...design.notes,
      ...drills.notes,
      ...account.notes,
    ],
    warnings: [
      ...new Set([...warnings, ...design.warnings, ...stack.warnings, ...drills.warnings, ...account.warnings]),
    ],
  };
}
