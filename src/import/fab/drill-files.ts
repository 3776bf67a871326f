// Which of a board's drill files are read, and which layers their holes join.

import { InputError } from "../../core/base/errors.js";
import { cheapest } from "../../core/math/selection.js";
import { centreOf } from "../../geometry/area/boolean.js";
import { type Box, boundsOf, type Via } from "../../geometry/layout.js";
import { widthOf } from "../gerber/plotter.js";
import { type Gerber, readGerber } from "../gerber/read.js";
import { LAYOUT_LIMITS } from "../pcb/limits.js";
import type { DrilledHole } from "../pcb/pcb.js";
import { fileError } from "../text.js";
import { type AlignedDrills, alignDrills } from "./drill-origin.js";
import { drillTargets } from "./drill-targets.js";
import { type Drills, excellonReadings, slotHoles } from "./excellon.js";
import { baseName, sharedStart, statedFunction } from "./roles.js";
import { type CopperStack, isStale, nearestFirst, type TextFile } from "./sheets.js";

const UNPLATED: RegExp = /npth|(non?|un)[-_ ]?plated|nplt|\.npt$/i;

/** Words, numbers of layers and Altium's extensions by which one board's drill files differ in what they hold. */
const CONTENT: RegExp =
  /slot|rect|square|oval|rout|contour|mill|via|blind|buried|micro|laser|(?<!\d)l?\d\d?(?:[-_]|to)l?\d\d?(?!\d)|\.(?:tx|dr)\d+$/gi;

/** A file with such a name is not one of holes through the whole board. */
const PARTWAY: RegExp = /blind|buried|micro|laser|\.(tx|dr)\d+$/i;

interface DrillFile {
  readonly file: TextFile;
  readonly isBare: boolean;
  /** The first and the last layer that its holes reach, from 1 at the top. */
  readonly span?: readonly number[];
  /** Two files with the same are two versions of one. */
  readonly content: string;
  readonly isPartway: boolean;
}

function describe(file: TextFile, { layers: [copper], count }: CopperStack): DrillFile {
  const name = baseName(file.name);
  const own = name.slice(name.slice(0, sharedStart(name, baseName(copper.name))).replace(/\.?[a-z]*$/i, "").length);
  const stated = statedFunction(file.text) ?? "";
  const ends = /^\w+,(\d+),(\d+)/.exec(stated) ?? /\b(front|in\d+)-(back|in\d+)\./i.exec(name);
  const numberOf = (end: string): number =>
    /^in/i.test(end) ? Number(end.slice(2)) + 1 : ({ front: 1, back: count }[end.toLowerCase()] ?? Number(end));
  const span = ends
    ?.slice(1)
    .map(numberOf)
    .sort((a, b) => a - b);
  const isBare = /^NonPlated/i.test(stated) || UNPLATED.test(own);
  const isThrough = !span || (span[0] === 1 && span[1] >= count && !/Blind|Buried/i.test(stated));
  const content = [isBare, isThrough || span, /,Rout/.test(stated), own.toLowerCase().match(CONTENT)].join();
  return { file, isBare, span, content, isPartway: !span && PARTWAY.test(own) };
}

/** A drill layer in Gerber form has holes as flashes or regions, and slots as strokes or long regions. */
function drawnDrills({ name, text }: TextFile): Drills {
  const { flashes, strokes, marks } = readGerber(text, name);
  const regions = marks.filter(({ tangled, clear }) => tangled && !clear).map(({ outline }) => boundsOf(outline));
  const rowIn = (box: Box): Via[] => {
    const [width, { x, y }] = [widthOf(box), centreOf(box)];
    const [dx, dy] = [box.x1 - box.x0, box.y1 - box.y0].map((side) => (side - width) / 2);
    return width > 0 ? slotHoles({ x: x - dx, y: y - dy }, { x: x + dx, y: y + dy }, width) : [];
  };
  const tooMany = (): Error => fileError(name, `it has more than the limit of ${LAYOUT_LIMITS.holes} holes.`);
  if (flashes.length + strokes.length + regions.length > LAYOUT_LIMITS.holes) throw tooMany();
  const cuts = strokes.filter(({ width }) => width > 0);
  const rows = [...cuts.map(({ from, to, width }) => slotHoles(from, to, width)), ...regions.map(rowIn)];
  const drilled = flashes.map(({ x, y, diameter, width }) => ({ x, y, diameter: diameter ?? width }));
  const holes = [...drilled.filter(({ diameter }) => diameter > 0), ...rows.flat()];
  if (holes.length > LAYOUT_LIMITS.holes) throw tooMany();
  const slots = rows.filter((row, i) => i < cuts.length || row.length > 1).length;
  return { holes, bareHoles: [], slots, unit: 1, isScaleGuessed: false };
}

function readingsOf({ file, isBare }: DrillFile): Drills[] {
  const readings = file.kind === "gerber" ? [drawnDrills(file)] : excellonReadings(file.text, file.name);
  return readings.map((drills) =>
    isBare ? { ...drills, holes: [], bareHoles: [...drills.holes, ...drills.bareHoles], slots: 0 } : drills,
  );
}

/** To 10 um, as the same hole may be given in inches and in mm. */
const keyOf = ({ x, y, diameter }: Via): string => [x, y, diameter].map((mm) => Math.round(100 * mm)).join();

const distinct = <T extends Via>(holes: readonly T[]): T[] => {
  const seen = new Set<string>();
  return holes.filter((hole) => !seen.has(keyOf(hole)) && seen.add(keyOf(hole)));
};

export interface BoardDrills {
  readonly holes: readonly DrilledHole[];
  readonly bareHoles: readonly Via[];
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
}

/** The holes of one file that reach the copper to solve, with how far under it they go. */
function reaching({ file, span, isPartway }: DrillFile, drills: AlignedDrills, stack: CopperStack): BoardDrills {
  const { holes, bareHoles, slots, notes, warnings } = drills;
  const [first, last] = span ?? [];
  if (holes.length > 0 && (stack.number < first || stack.number > last)) {
    const note = `The holes of ${file.name} join layers ${first} to ${last}, and do not reach the copper to solve.`;
    return { holes: [], bareHoles, notes: [note], warnings: [] };
  }
  const depth = stack.side === "bottom" ? stack.number - first : last - stack.number;
  const rows = slots > 1 ? `The ${slots} plated slots of ${file.name} are` : `The plated slot of ${file.name} is`;
  const through = `${file.name} does not say which layers its holes join, so they are taken to go right through. To leave it out, name the others with --drill-file.`;
  return {
    holes: span ? holes.map((hole) => ({ ...hole, depth })) : holes,
    bareHoles,
    notes: [...notes, ...(slots > 0 ? [`${rows} solved as round holes in a row.`] : [])],
    warnings: [...warnings, ...(isPartway && holes.length > 0 ? [through] : [])],
  };
}

const toTake = ({ name }: TextFile): string =>
  `To take it, give --drill-file ${name}, and the same for each other file to be read.`;

export interface DrillSetting {
  readonly stack: CopperStack;
  /** The layers of `stack` that could be read. */
  readonly layers: readonly Gerber[];
  readonly outline?: Box;
  /** The user named the files, so all are read. */
  readonly areNamed: boolean;
}

/** Reads drill files. Of several versions of one, it takes that which meets most pads, or else the nearest. */
export function readDrills(files: readonly TextFile[], setting: DrillSetting): BoardDrills {
  if (files.length === 0) return { holes: [], bareHoles: [], notes: [], warnings: [] };
  const { stack, layers, outline, areNamed } = setting;
  const targets = drillTargets(layers, outline);
  const [notes, warnings]: string[][] = [[], []];
  const [copper] = stack.layers;
  const current = areNamed ? [] : files.filter((file) => !isStale(file, copper));
  for (const file of files.filter((each) => current.length > 0 && !current.includes(each)))
    warnings.push(`${file.name} is named as an old file, and was left out. ${toTake(file)}`);
  const described = nearestFirst(current.length > 0 ? current : files, copper).map((file) => describe(file, stack));
  const contentOf = ({ content, file }: DrillFile): string => (areNamed ? file.name : content);
  const read = described.flatMap((each) => {
    try {
      const readings = readingsOf(each);
      return [{ ...each, readings, alone: alignDrills(readings, each.file.name, targets) }];
    } catch (error) {
      const isSpare = each.isBare || described.find((other) => contentOf(other) === contentOf(each)) !== each;
      if (!(error instanceof InputError && isSpare)) throw error;
      warnings.push(`A file was left out. ${error.message}`);
      return [];
    }
  });
  // A file of bare holes alone is no version of one with vias, whatever its name.
  const kindOf = ({ alone, ...file }: (typeof read)[number]): string =>
    `${contentOf(file)} ${alone.holes.length === 0 && alone.bareHoles.length > 0}`;
  const chosen = [...new Set(read.map(kindOf))].map((kind) => {
    const versions = read.filter((each) => kindOf(each) === kind);
    const best = versions.reduce((a, b) => (b.alone.onPads > a.alone.onPads ? b : a));
    const own = new Set(best.alone.holes.map(keyOf));
    for (const { file, alone } of versions.filter((each) => each !== best)) {
      if (alone.holes.every((hole) => own.has(keyOf(hole))) && alone.holes.length === best.alone.holes.length)
        notes.push(`${file.name} adds no via to those of ${best.file.name}, and was left out.`);
      else
        warnings.push(
          `${file.name} was left out as another version of ${best.file.name}, with other holes. ${toTake(file)}`,
        );
    }
    return best;
  });
  const leader = cheapest(chosen, ({ alone }) => -alone.onPads);
  const drills = chosen.map((each) => {
    const follows = each !== leader && each.alone.onPads === 0 && each.readings.length === 1;
    const aligned = follows ? alignDrills(each.readings, each.file.name, targets, leader?.alone.shift) : each.alone;
    return reaching(each, aligned, stack);
  });
  return {
    holes: distinct(drills.flatMap(({ holes }) => holes).sort((a, b) => (b.depth ?? 1e3) - (a.depth ?? 1e3))),
    bareHoles: distinct(drills.flatMap(({ bareHoles }) => bareHoles)),
    notes: [...drills.flatMap((each) => each.notes), ...notes],
    warnings: [...warnings, ...drills.flatMap((each) => each.warnings)],
  };
}
