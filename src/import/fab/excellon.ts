import { show } from "../../core/base/words.js";
import type { Point, Via } from "../../geometry/layout.js";
import { along, distance, minus, ORIGIN } from "../../geometry/vectors.js";
import { LAYOUT_LIMITS } from "../pcb/limits.js";
import { fileError, linesOf } from "../text.js";

/** mm. */
export const INCH: number = 25.4;

export interface Drills {
  /** The plated holes. A slot is a row of them. */
  readonly holes: readonly Via[];
  readonly bareHoles: readonly Via[];
  /** How many plated slots there are. */
  readonly slots: number;
  /** The mm in a unit, as the file gave it or as it was taken. */
  readonly unit: number;
  /** The file gave a length before any unit. */
  readonly isUnitGuessed?: boolean;
  /** The numbers have no decimal point, and the file does not say where it belongs. */
  readonly isScaleGuessed: boolean;
}

interface Machine {
  /** mm per unit of the file. */
  unit?: number;
  /** The same, for as long as the file does not say. */
  readonly fallback: number;
  isUnitGuessed: boolean;
  /** Digits before and after the point. */
  digits?: readonly [number, number];
  /** Which zeros are written. */
  zeros?: "LZ" | "TZ";
  incremental: boolean;
  /** Whether the tools that are defined next are plated. */
  plated: boolean;
  /** The diameters are in the unit in force when they are used, as some files give that later. */
  readonly tools: Map<number, { readonly size: number; readonly unit?: number; readonly plated: boolean }>;
  tool?: number;
  at: Point;
  /** Between G00 and G05 the tool moves without drilling, and cuts while it is down. */
  routing: "no" | "up" | "down";
  isScaleGuessed: boolean;
}

/** A slot as holes that just touch, its ends included. */
export function slotHoles(from: Point, to: Point, diameter: number): Via[] {
  const steps = Math.min(Math.floor(distance(from, to) / diameter), 200);
  const shares = steps < 1 ? [0.5] : Array.from({ length: steps + 1 }, (_, i) => i / steps);
  return shares.map((share) => ({ ...along(from, minus(to, from), share), diameter }));
}

/** CAD programs say in comments what the format has no command for. */
function readComment(machine: Machine, comment: string): void {
  const format = /FORMAT\s*[=:]?\s*\{?\s*(\d)[:.](\d)/i.exec(comment);
  if (format) machine.digits = [Number(format[1]), Number(format[2])];
  // KiCad names the unit here too.
  const unit = /^\s*FORMAT=\{.*\/\s*(metric|inch)/i.exec(comment)?.[1];
  if (unit) machine.unit ??= /metric/i.test(unit) ? 1 : INCH;
  if (/TYPE\s*=|\.(File|Aper)Function/i.test(comment)) machine.plated = !/NON_?PLATED/i.test(comment);
  // Allegro lists its tools only here.
  const listed = /^\s*(?:T\d+\s+)?Holesize\s+(\d+)\.\s*=\s*([\d.]+).*?(NON_)?PLATED\s+(MILS|MM)/i.exec(comment);
  if (!listed) return;
  const [, number, size, unplated, listedIn] = listed;
  machine.tools.set(Number(number), { size: Number(size), unit: listedIn === "MM" ? 1 : 0.0254, plated: !unplated });
  machine.unit ??= listedIn === "MM" ? 1 : INCH;
}

/** Takes in a line that sets a mode. Returns whether it was one. */
function readSetting(machine: Machine, line: string): boolean {
  if (/^(METRIC|INCH|M7[12])/.test(line)) {
    machine.unit = /^(METRIC|M71)/.test(line) ? 1 : INCH;
    machine.zeros = (/[LT]Z/.exec(line)?.[0] as Machine["zeros"]) ?? machine.zeros;
    const pattern = /(0+)\.(0+)/.exec(line);
    if (pattern) machine.digits = [pattern[1].length, pattern[2].length];
  } else if (/^(G9[01]$|ICI)/.test(line)) machine.incremental = /^(G91|ICI(,ON)?)$/.test(line);
  else if (/^G(05|81)$/.test(line)) machine.routing = "no";
  else if (/^M1[567]$/.test(line)) machine.routing = line === "M15" ? "down" : "up";
  else if (/^T\d/.test(line)) {
    machine.tool = Number.parseInt(line.slice(1), 10);
    const size = /C([\d.]+)/.exec(line)?.[1];
    if (size) machine.tools.set(machine.tool, { size: Number(size), unit: machine.unit, plated: machine.plated });
  } else return false;
  return true;
}

function unitOf(machine: Machine): number {
  machine.isUnitGuessed ||= machine.unit === undefined;
  return machine.unit ?? machine.fallback;
}

function lengthOf(machine: Machine, written: string): number {
  const unit = unitOf(machine);
  if (written.includes(".")) return Number(written) * unit;
  if (!machine.digits && Number(written) !== 0) machine.isScaleGuessed = true;
  const [whole, decimals] = machine.digits ?? (unit === 1 ? [3, 3] : [2, 4]);
  const figures = written.replace(/^[+-]/, "");
  const keepsLeading = machine.zeros === "LZ" || (!machine.zeros && /^0\d/.test(figures));
  return (Number(written) / 10 ** (keepsLeading ? figures.length - whole : decimals)) * unit;
}

function target(machine: Machine, words: string, relative: boolean): Point {
  const [x, y] = (["x", "y"] as const).map((axis) => {
    const written = new RegExp(`${axis}([^A-Z]*)`, "i").exec(words)?.[1];
    return (written === undefined || relative ? machine.at[axis] : 0) + (written ? lengthOf(machine, written) : 0);
  });
  return { x, y };
}

/** Patterns that are repeated or mirrored, and circles that are routed or nibbled. */
const NOT_READ: RegExp = /^(M25$|M0?2[XY]|M[789]0$|G3[23])|G84/;

/** Reads an Excellon or XNC drill file. `fallback` is the mm in its unit, if it gives none. */
export function readExcellon(text: string, fileName: string, fallback: number = INCH): Drills {
  const machine: Machine = {
    fallback,
    isUnitGuessed: false,
    incremental: false,
    plated: true,
    tools: new Map(),
    at: ORIGIN,
    routing: "no",
    isScaleGuessed: false,
  };
  const holes: Via[] = [];
  const bareHoles: Via[] = [];
  let [count, slots] = [0, 0];
  const drills = (): Drills => {
    const { unit = fallback, isUnitGuessed, isScaleGuessed } = machine;
    return { holes, bareHoles, slots, unit, isUnitGuessed, isScaleGuessed };
  };
  for (const [written, number] of linesOf(text)) {
    const refuse = (message: string): Error => fileError(fileName, message, number);
    const cut = (from: Point, to: Point): void => {
      const tool = machine.tools.get(machine.tool ?? -1);
      if (!tool) throw refuse("it drills with a tool whose size it does not give. Export it with its tool table.");
      const diameter = tool.size * (tool.unit ?? unitOf(machine));
      if (!(Math.hypot(from.x, from.y, to.x, to.y, diameter) < 1e6)) throw refuse(`${show(written)} cannot be read.`);
      const made = diameter > 0 ? slotHoles(from, to, diameter) : [];
      count += Math.max(made.length, 1);
      if (count > LAYOUT_LIMITS.holes) throw refuse(`it has more than the limit of ${LAYOUT_LIMITS.holes} holes.`);
      (tool.plated ? holes : bareHoles).push(...made);
      if (tool.plated && distance(from, to) > 0) slots++;
      machine.at = to;
    };
    const [code, ...comment] = written.split(";");
    readComment(machine, comment.join(";").slice(0, 300));
    const line = code.replace(/\s/g, "").toUpperCase();
    if (/^M30/.test(line)) return drills();
    if (NOT_READ.test(line)) throw refuse(`${show(written)} is not read. Export the file with each hole listed.`);
    // Allegro stops between its tools, in place of naming them.
    if (line === "M00" && machine.tools.has((machine.tool ?? 1) + 1)) machine.tool = (machine.tool ?? 1) + 1;
    if (readSetting(machine, line) || !/^(G0?[0-3](?!\d)|[XY]|R\d)/.test(line)) continue;
    machine.tool ??= 1;
    const [start, end] = line.split("G85");
    if (/^G0?0(?!\d)/.test(line)) machine.routing = "up";
    if (line.startsWith("R")) {
      for (let left = Number.parseInt(line.slice(1), 10); left > 0; left--) {
        const to = target(machine, line, true);
        cut(to, to);
      }
    } else if (machine.routing === "up") machine.at = target(machine, start, machine.incremental);
    else if (machine.routing === "down") cut(machine.at, target(machine, start, machine.incremental));
    else {
      machine.at = target(machine, start, machine.incremental);
      cut(machine.at, target(machine, end ?? "", machine.incremental));
    }
  }
  if (/^\s*M0?0\s*$/m.test(text.trimEnd().slice(-8))) return drills();
  throw fileError(fileName, "the file ends without M30. Is it cut short?");
}

/** A drill file in the unit that it gives, or else in inches and in mm. */
export function excellonReadings(text: string, fileName: string): Drills[] {
  const drills = readExcellon(text, fileName);
  return drills.isUnitGuessed ? [drills, readExcellon(text, fileName, 1)] : [drills];
}
