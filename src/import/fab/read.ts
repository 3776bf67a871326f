import { InputError } from "../../core/base/errors.js";
import { fold, listOf, show } from "../../core/base/words.js";
import type { Box } from "../../geometry/layout.js";
import type { FileKind } from "../file-kind.js";
import { componentsOf } from "../gerber/components.js";
import { type Gerber, readGerber } from "../gerber/read.js";
import { LAYOUT_LIMITS } from "../pcb/limits.js";
import { type Layer, type LayoutOptions, namesIn, type Pcb } from "../pcb/pcb.js";
import { fileError } from "../text.js";
import { type AlignedDrills, alignDrills } from "./drill-origin.js";
import { type Drills, readExcellon } from "./excellon.js";
import { type GerberJob, NO_JOB, readJob } from "./job.js";
import {
  baseName,
  type Role,
  roleOfFunction,
  roleOfName,
  sharedStart,
  statedFunction,
  withoutProject,
} from "./roles.js";

export interface TextFile {
  readonly name: string;
  readonly text: string;
  readonly kind?: FileKind;
}

type Sheet = TextFile & { readonly role: Role };

const UNPLATED: RegExp = /npth|(non|un)[-_ ]?plated|nplt/i;

const isCopper = ({ role }: Sheet, side: string): boolean => role.use === "copper" && role.side === side;

const namesOf = (files: readonly TextFile[]): string =>
  listOf(
    files.slice(0, 20).map(({ name }) => name),
    "and",
  );

function sheetsOf(files: readonly TextFile[], job: GerberJob): Sheet[] {
  const gerbers = files.filter(({ kind }) => kind === "gerber");
  const names = withoutProject(gerbers.map(({ name }) => name));
  const sheets = gerbers.map((file, i) => {
    const stated = statedFunction(file.text) ?? job.functions.get(baseName(file.name));
    return { ...file, role: stated ? roleOfFunction(stated) : roleOfName(names[i]), stated };
  });
  // Some programs call every layer they export the top copper.
  const isMuddled = sheets.filter((sheet) => sheet.stated && isCopper(sheet, "top")).length > 1;
  return sheets.map((sheet, i) => {
    const named = roleOfName(names[i]);
    return isMuddled && named.use !== "unknown" ? { ...sheet, role: named } : sheet;
  });
}

function chooseCopper(sheets: readonly Sheet[], wanted: string | undefined): Sheet {
  const side = wanted === undefined ? "top" : /^(top|bottom)$/.exec(fold(wanted))?.[0];
  const named = (test: (name: string) => boolean): Sheet[] => sheets.filter(({ name }) => test(fold(name)));
  const choices = side
    ? [sheets.filter((sheet) => isCopper(sheet, side)), ...(wanted === undefined ? [sheets] : [])]
    : [named((name) => name.endsWith(fold(wanted ?? ""))), named((name) => name.includes(fold(wanted ?? "")))];
  const [only] = choices.find((each) => each.length === 1) ?? [];
  if (only) return only;
  const rivals = choices.find((each) => each.length > 0) ?? sheets;
  const fault = wanted === undefined ? "layer is missing" : `layer is ${show(wanted)}`;
  throw new InputError(
    "layer",
    `${fault}, and the copper to solve could be any of ${namesOf(rivals)}. Name one as --layer.`,
  );
}

/** The copper layers from the chosen one to the far side of the board. */
function layersFrom(chosen: Sheet, sheets: readonly Sheet[], job: GerberJob): Sheet[] {
  const numberOf = ({ role }: Sheet): number => (role.use === "copper" && role.number) || 0;
  const inner = sheets.filter((sheet) => isCopper(sheet, "inner")).sort((a, b) => numberOf(a) - numberOf(b));
  const [top, bottom] = ["top", "bottom"].map((side) => sheets.filter((sheet) => isCopper(sheet, side)).slice(0, 1));
  const count = Math.max(job.stackup.filter(({ kind }) => kind === "copper").length, ...bottom.map(numberOf));
  const [between, far] = isCopper(chosen, "bottom") ? [inner.toReversed(), top] : [inner, bottom];
  // With inner layers missing, the far side is not what lies under the copper.
  const beneath = [...between.slice(between.indexOf(chosen) + 1), ...(count > inner.length + 2 ? [] : far)];
  return [chosen, ...beneath.slice(0, LAYOUT_LIMITS.layersBeneath)];
}

function drillsOf(file: TextFile): Drills {
  if (file.kind === "excellon") return readExcellon(file.text, file.name);
  const { flashes } = readGerber(file.text, file.name);
  return {
    holes: flashes.flatMap(({ x, y, diameter }) => (diameter ? [{ x, y, diameter }] : [])),
    bareHoles: [],
    isScaleGuessed: false,
  };
}

/** The holes of a drill file, unless they are bare or do not reach the copper to solve. */
function platedHoles(
  file: TextFile,
  { name, role }: Sheet,
  layers: readonly Gerber[],
  outline?: Box,
): AlignedDrills | undefined {
  const ownName = baseName(file.name);
  const distinct = ownName.slice(ownName.slice(0, sharedStart(ownName, baseName(name))).replace(/[a-z]*$/i, "").length);
  if (UNPLATED.test(distinct) || /^NonPlated/.test(statedFunction(file.text) ?? "")) {
    const { holes, bareHoles } = drillsOf(file);
    return { holes: [], bareHoles: [...holes, ...bareHoles], notes: [], warnings: [] };
  }
  const [first, last] = (/^Plated,(\d+),(\d+)/.exec(statedFunction(file.text) ?? "") ?? [])
    .slice(1)
    .map(Number)
    .sort((a, b) => a - b);
  const own = role.use === "copper" ? (role.number ?? (role.side === "top" ? 1 : Number.NaN)) : Number.NaN;
  if (own < first || own > last) return undefined;
  const depth = role.use === "copper" && role.side === "bottom" ? own - first : last - own;
  const aligned = alignDrills(drillsOf(file), file.name, layers, outline);
  return Number.isInteger(depth) ? { ...aligned, holes: aligned.holes.map((hole) => ({ ...hole, depth })) } : aligned;
}

const layerOf = ({ name, marks, negative }: Gerber): Layer => ({ name, marks, negative });

/** Reads a board from its fab files, of which one at least is a Gerber layer. */
export function readFabFiles(all: readonly TextFile[], fileName: string, options: LayoutOptions): Pcb {
  const warnings: string[] = [];
  /** The copper can be solved without the files that only describe its surroundings. */
  function spared<T>(file: TextFile | undefined, read: (text: string, name: string) => T): T | undefined {
    try {
      return file && read(file.text, file.name);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      warnings.push(`A file was left out. ${error.message}`);
      return undefined;
    }
  }
  const jobs = all.filter(({ kind }) => kind === "job");
  const everySheet = sheetsOf(all, (jobs.length === 1 && spared(jobs[0], readJob)) || NO_JOB);
  const chosen = chooseCopper(everySheet, namesIn(options.layer)[0]);
  const { role } = chosen;
  if (role.use !== "copper" && role.use !== "unknown" && options.layer === undefined) {
    const stated = statedFunction(chosen.text);
    if (stated)
      throw fileError(
        chosen.name,
        `this layer is ${show(stated)}, not copper. Give the top copper, or all the fab files.`,
      );
    warnings.push(`${chosen.name} is not named like copper, but was solved as copper.`);
  }
  // Where several boards share a folder, a file goes with the copper whose name is most like its own.
  const side = role.use === "copper" ? role.side : "top";
  const rivals = side === "inner" || role.use !== "copper" ? [] : everySheet.filter((sheet) => isCopper(sheet, side));
  const belongs = ({ name }: TextFile): boolean =>
    rivals.every((rival) => sharedStart(rival.name, name) <= sharedStart(chosen.name, name));
  const sheets = everySheet.filter(belongs);
  const job = spared(jobs.find(belongs), readJob) ?? NO_JOB;

  const layers = [readGerber(chosen.text, chosen.name)];
  for (const sheet of layersFrom(chosen, sheets, job).slice(1)) {
    const layer = spared(sheet, readGerber);
    if (!layer) break;
    layers.push(layer);
  }
  const others = sheets.filter((sheet) => sheet !== chosen);
  const outlines = others.filter((sheet) => sheet.role.use === "outline");
  const outline = outlines.reduce<Box | undefined>((box, sheet) => box ?? spared(sheet, readGerber)?.extent, undefined);
  const [mask, paste, placed] = ["mask", "paste", "components"].map((use) =>
    spared(
      others.find(({ role: own }) => own.use === use && "side" in own && own.side === side),
      readGerber,
    ),
  );

  const [excellon, drawn] = [
    all.filter(({ kind }) => kind === "excellon"),
    others.filter((sheet) => sheet.role.use === "drill"),
  ];
  const drillFiles = excellon.length > 0 ? excellon.filter(belongs) : drawn;
  const drills = drillFiles.flatMap((file) => platedHoles(file, chosen, layers, outline) ?? []);
  if (drillFiles.length === 0 && layers[0].flashes.some(({ diameter }) => diameter)) {
    warnings.push(
      "The copper has round pads, but no drill file came with it, so it has no vias. Give the folder or zip of all the fab files.",
    );
  }
  return {
    fileName,
    layers: layers.map(layerOf),
    holes: drills.flatMap(({ holes }) => holes),
    bareHoles: drills.flatMap(({ bareHoles }) => bareHoles),
    isInner: side === "inner",
    outline,
    // A mask's file shows its openings, whatever polarity it states.
    maskOpenings: mask && { name: mask.name, marks: mask.marks },
    paste: paste && { name: paste.name, marks: paste.marks },
    components: componentsOf(layers[0].pads, placed?.pads),
    stackup: { top: job.stackup, bottom: job.stackup.toReversed(), inner: [] }[side],
    yDown: false,
    notes: [
      ...(all.length > 1 ? [`The copper is that of ${chosen.name}.`] : []),
      ...drills.flatMap(({ notes }) => notes),
    ],
    warnings: [...new Set([...warnings, ...drills.flatMap((each) => each.warnings)])],
  };
}
