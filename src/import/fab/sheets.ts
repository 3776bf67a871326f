// Which of the Gerbers is the copper to solve, and which lie under it.

import { InputError } from "../../core/base/errors.js";
import { fold, listOf, show } from "../../core/base/words.js";
import type { FileKind } from "../file-kind.js";
import { LAYOUT_LIMITS } from "../pcb/limits.js";
import type { GerberJob } from "./job.js";
import {
  baseName,
  lastWords,
  type Role,
  roleOfFunction,
  roleOfName,
  type Side,
  sharedStart,
  statedFunction,
  statedOrder,
  withoutProject,
} from "./roles.js";

export interface TextFile {
  readonly name: string;
  readonly text: string;
  readonly kind?: FileKind;
}

export type Sheet = TextFile & { readonly role: Role };

export const isCopper = ({ role }: Sheet, side: string): boolean => role.use === "copper" && role.side === side;

/** A message names no more files than this. */
const MOST_NAMES: number = 20;

export function namesOf(files: readonly { readonly name: string }[]): string {
  const names = files.slice(0, MOST_NAMES).map(({ name }) => name);
  return listOf([...names, ...(files.length > MOST_NAMES ? [`${files.length - MOST_NAMES} more`] : [])], "and");
}

export function sheetsOf(files: readonly TextFile[], job: GerberJob): Sheet[] {
  const gerbers = files.filter(({ kind }) => kind === "gerber");
  const stated = gerbers.map((file) => statedFunction(file.text) ?? job.functions.get(baseName(file.name)));
  const statedRoles = stated.map((each) => (each ? roleOfFunction(each) : undefined));
  // Some programs call every layer they export the top copper.
  const isMuddled = statedRoles.filter((role) => role?.use === "copper" && role.side === "top").length > 1;
  const byNames = (names: readonly string[]): Sheet[] =>
    gerbers.map((file, i) => {
      const named = roleOfName(names[i]);
      const role = isMuddled && named.use !== "unknown" ? named : (statedRoles[i] ?? named);
      const number = statedOrder(file.text);
      return { ...file, role: role.use === "copper" && number ? { ...role, number } : role };
    });
  const names = withoutProject(gerbers.map(({ name }) => name));
  const hasTop = (sheets: readonly Sheet[]): boolean => sheets.some((sheet) => isCopper(sheet, "top"));
  const whole = byNames(names);
  if (hasTop(whole)) return whole;
  // A project's name that the files do not all share, such as "edge_coupled", may have hidden the layer's.
  const ends = byNames(names.map(lastWords));
  return hasTop(ends) ? ends.map((sheet, i) => (sheet.role.use === "unknown" ? whole[i] : sheet)) : whole;
}

/** The files that an option's value means: by their whole name, else by its end, else by any part of it. */
export function filesNamed<T extends TextFile>(files: readonly T[], wanted: string): T[] {
  const tests = [
    (name: string): boolean => name === wanted,
    (name: string): boolean => fold(name) === fold(wanted),
    (name: string): boolean => fold(name).endsWith(fold(wanted)),
    (name: string): boolean => fold(name).includes(fold(wanted)),
  ];
  const found = tests.map((test) => files.filter(({ name }) => test(name)));
  return found.find((each) => each.length === 1) ?? found.find((each) => each.length > 0) ?? [];
}

export function chooseCopper(sheets: readonly Sheet[], wanted: string | undefined): Sheet {
  const side = wanted === undefined ? "top" : /^(top|bottom)$/.exec(fold(wanted))?.[0];
  const unknown = sheets.filter(({ role }) => role.use === "unknown");
  const isOnlyChoice = unknown.length === 1 && !sheets.some(({ role }) => role.use === "copper");
  const choices = side
    ? [
        sheets.filter((sheet) => isCopper(sheet, side)),
        ...(wanted === undefined ? [isOnlyChoice ? unknown : sheets] : []),
      ]
    : [filesNamed(sheets, wanted ?? "")];
  const rivals = choices.find((each) => each.length > 0);
  if (rivals?.length === 1) return rivals[0];
  const fault = wanted === undefined ? "layer is missing" : `layer is ${show(wanted)}`;
  throw new InputError(
    "layer",
    `${fault}, and the copper to solve could be any of ${namesOf(rivals ?? sheets)}. Name one as --layer.`,
  );
}

const folderOf = ({ name }: TextFile): string => name.slice(0, name.length - baseName(name).length);

const STALE: RegExp = /(?<![a-z])(old|bak|backup|copy|previous|archived?)(?![a-z])|\(\d\)/i;

/** Whether a file's path marks it as an old one, where the copper's does not. */
export const isStale = ({ name }: TextFile, copper: TextFile): boolean => STALE.test(name) && !STALE.test(copper.name);

/** Those in the copper's folder come first, then those not named as old, then those named most like it. */
export function nearestFirst<T extends TextFile>(files: readonly T[], copper: TextFile): T[] {
  const isAway = (file: T): number => Number(folderOf(file) !== folderOf(copper));
  const age = (file: T): number => Number(isStale(file, copper));
  const likeness = ({ name }: T): number => sharedStart(baseName(name), baseName(copper.name));
  return files.toSorted(
    (a, b) => isAway(a) - isAway(b) || age(a) - age(b) || likeness(b) - likeness(a) || a.name.length - b.name.length,
  );
}

export interface CopperStack {
  /** From the chosen one towards the far side of the board. */
  readonly layers: readonly Sheet[];
  /** Copper that is known, and is not needed or cannot be placed. */
  readonly passedOver: readonly Sheet[];
  readonly side: Side | "inner";
  /** That of the chosen one, from 1 at the top. */
  readonly number: number;
  /** Of the board's copper layers. */
  readonly count: number;
  /** Whether the last of `layers` is the far side, or the board has no other under the chosen one. */
  readonly isWhole: boolean;
  readonly warnings: readonly string[];
}

export function stackUnder(chosen: Sheet, sheets: readonly Sheet[], job: GerberJob): CopperStack {
  const numberOf = ({ role }: Sheet): number => (role.use === "copper" && role.number) || 0;
  const placeOf = (sheet: Sheet): string =>
    sheet.role.use === "copper" && sheet.role.side !== "inner"
      ? sheet.role.side
      : `${numberOf(sheet)} ${"isPlane" in sheet.role && sheet.role.isPlane}`;
  const copper = [chosen, ...nearestFirst(sheets, chosen)]
    .filter(({ role }) => role.use === "copper")
    .filter((sheet, i, all) => all.findIndex((other) => placeOf(other) === placeOf(sheet)) === i);
  const inner = copper.filter((sheet) => isCopper(sheet, "inner")).sort((a, b) => numberOf(a) - numberOf(b));
  const [top, bottom] = ["top", "bottom"].map((side) => copper.filter((sheet) => isCopper(sheet, side)));
  const listed = job.stackup.filter(({ kind }) => kind === "copper").length;
  const count = Math.max(inner.length + 2, listed, job.layerCount ?? 0, ...bottom.map(numberOf));
  const side = chosen.role.use === "copper" ? chosen.role.side : "top";
  const [between, far] = side === "bottom" ? [inner.toReversed(), top] : [inner, bottom];
  // With inner layers missing, the far side is not what lies under the copper.
  const missing = count - inner.length - 2;
  const beneath = [...between.slice(between.indexOf(chosen) + 1), ...(missing > 0 ? [] : far)];
  const layers = [chosen, ...beneath.slice(0, LAYOUT_LIMITS.layersBeneath)];
  const tied = inner.filter((sheet) => inner.some((other) => other !== sheet && numberOf(other) === numberOf(sheet)));
  const own = Number.isInteger(numberOf(chosen)) ? numberOf(chosen) : inner.indexOf(chosen) + 2;
  return {
    layers,
    passedOver: copper.filter((sheet) => !layers.includes(sheet)),
    side,
    number: { top: 1, bottom: count, inner: own }[side],
    count,
    isWhole: count === 2 || far.includes(layers[layers.length - 1]),
    warnings: [
      missing > 0 &&
        copper.length > 1 &&
        `The board has ${count} copper layers, but the files of ${missing} inner ones are missing, so the ground may not be the one that is taken. Give all the fab files, or check h.`,
      tied.length > 0 &&
        `The files do not say in which order ${namesOf(tied)} lie, so they are taken in that one. Check h.`,
    ].filter((warning) => typeof warning === "string"),
  };
}
