// The board that a layout is solved on: the file's stack-up, under whatever the user gives.

import { InputError } from "../../core/base/errors.js";
import { formatLength, formatNumber } from "../../core/base/format.js";
import { listOf } from "../../core/base/words.js";
import { presetOf } from "../../core/board/index.js";
import { DEFAULT_MASK } from "../../core/board/materials.js";
import { smoothNote } from "../../core/board/notes.js";
import type { SubstratePreset } from "../../core/board/preset.js";
import type { Substrate, TerminatedSubstrate } from "../../core/board/substrate.js";
import { parseGiven, parseSubstrate } from "../../filter/spec/parse-spec.js";
import { type SpecInput, tidySpecInput } from "../../filter/spec/spec-input.js";
import { areaOf, boxOf, subtract } from "../../geometry/area/boolean.js";
import type { Island } from "../../geometry/union.js";
import type { Pcb, Ply } from "../../import/pcb/pcb.js";
import { render } from "../../import/pcb/render.js";

type Keys = Partial<Pick<Substrate, "er" | "h" | "tand" | "t" | "mask" | "maskThickness" | "maskEr" | "maskTand">>;

const defined = (keys: Keys): Keys =>
  Object.fromEntries(
    Object.entries(keys)
      .filter(([, value]) => typeof value === "string" || (Number.isFinite(value) && value > 0))
      .map(([key, value]) => [key, typeof value === "number" ? Number(formatNumber(value, 6)) : value]),
  );

/** The laminate from the top copper to the copper layer at `depth`. Its sheets are capacitors in series. */
function laminateOf(stackup: readonly Ply[], depth: number): Keys {
  const coppers = stackup.flatMap(({ kind }, i) => (kind === "copper" ? [i] : []));
  if (coppers.length <= depth) return {};
  const plies = stackup.slice(coppers[0] + 1, coppers[depth]);
  const sheets = plies.filter(({ kind }) => kind === "dielectric");
  const sum = (part: (ply: Ply) => number): number => sheets.reduce((total, ply) => total + part(ply), 0);
  const thick = ({ thickness }: Ply): number => thickness ?? Number.NaN;
  const elastance = (ply: Ply): number => thick(ply) / (ply.er ?? Number.NaN);
  // Resin fills the place of a copper layer that was etched away.
  const etched = plies.reduce((total, { kind, thickness = 0 }) => total + (kind === "copper" ? thickness : 0), 0);
  return defined({
    h: sum(thick) + etched,
    er: sum(thick) / sum(elastance),
    tand: sum((ply) => elastance(ply) * (ply.tand ?? 0)) / sum(elastance),
    t: stackup[coppers[0]].thickness,
  });
}

/** The share of some copper that lies under solder mask; undefined if the files do not show the mask. */
export function maskedShare({ maskOpenings }: Pcb, copper: readonly Island[]): number | undefined {
  return maskOpenings && areaOf(subtract(copper, render(maskOpenings, boxOf(copper)))) / areaOf(copper);
}

export const NO_LOSS: string = "No tand was given, so the laminate is solved without loss.";

export interface ChosenBoard {
  readonly board: TerminatedSubstrate;
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
}

/** What a preset stands for, and so replaces. */
const LAMINATE: readonly string[] = ["substrate", "er", "tand", "erAt", "erSlope", "roughness", "h", "t"];

/** Heights that differ by more than this share are not one laminate's. It moves a 50 ohm line by about 3 ohm. */
const OTHER_HEIGHT: number = 0.1;

/** KiCad gives a new board this thickness, mm. */
const DEFAULT_THICKNESS: number = 1.6;

const isOtherHeight = (a: number, b: number): boolean => Math.abs(a / b - 1) > OTHER_HEIGHT;

const isText = (text: unknown): text is string => typeof text === "string";

/** The board that the files state, before any flag. */
function statedKeys(pcb: Pcb, depth: number, masked: number, given: SpecInput): SpecInput {
  if (pcb.boardKeys) {
    const keys = tidySpecInput(pcb.boardKeys);
    // A mask that comes from the files is given with all its figures, as it is from a stack-up.
    const { thickness: maskThickness, er: maskEr, tand: maskTand } = DEFAULT_MASK;
    return keys.mask === "covered" && given.mask === undefined ? { maskThickness, maskEr, maskTand, ...keys } : keys;
  }
  const [outer] = pcb.stackup;
  // A CAD program lists a mask whether or not anyone thought of it, so it counts only where its permittivity is stated.
  const isMasked = masked > 0.5 && outer?.kind === "mask" && outer.er !== undefined && given.mask === undefined;
  const mask = isMasked
    ? defined({ mask: "covered", maskThickness: outer.thickness, maskEr: outer.er, maskTand: outer.tand })
    : {};
  return { ...laminateOf(pcb.stackup, depth), ...mask };
}

/** The keys of the file that the flags leave standing. */
function keysKept(stated: SpecInput, given: SpecInput, preset?: SubstratePreset): SpecInput {
  const isReplaced = (key: string): boolean =>
    key in given ||
    (preset !== undefined && preset.name !== stated.substrate && LAMINATE.includes(key)) ||
    (key === "erSlope" && "erAt" in given);
  return Object.fromEntries(Object.entries(stated).filter(([key]) => !isReplaced(key)));
}

interface ChosenHeight {
  readonly h?: number;
  readonly note?: string;
  readonly warning?: string;
}

/** Where neither a flag nor a stack-up that is kept gives h: what the files still say of it. */
function heightFrom(pcb: Pcb, depth: number, stated: SpecInput, preset?: SubstratePreset): ChosenHeight {
  const { fileName, layers, thickness = 0, isInner } = pcb;
  const instead = (h: number, what: string): ChosenHeight =>
    preset && isOtherHeight(preset.h, h)
      ? {
          warning: `h is the ${formatLength(preset.h)} of ${preset.name}, but ${fileName} ${what}. To solve on that, add --h ${formatNumber(h)}.`,
        }
      : {};
  const statedHeight = Number(stated.h);
  if (statedHeight > 0) return instead(statedHeight, `has ${formatLength(statedHeight)} over the ground`);
  const isFarSide = !isInner && depth >= layers.length - 1;
  if (!(thickness > 0 && isFarSide)) {
    const doubt = `h is that of ${preset?.name}, but the ground is ${depth} layers down. Give the height over it as --h.`;
    return preset?.house?.layers === 4 && depth > 1 ? { warning: doubt } : {};
  }
  const isDefault = thickness === DEFAULT_THICKNESS;
  const weak = isDefault ? ", which is also KiCad's default and may never have been set" : "";
  const said = `gives the board's thickness as ${formatLength(thickness)}${weak}`;
  if (preset && (isDefault || preset.house?.layers === 4 || !isOtherHeight(preset.h, thickness)))
    return instead(thickness, said);
  const taken = `${fileName} has no stack-up, but ${said}. That is taken as h, though it includes the copper. Give --h for the dielectric's own height.`;
  return { h: thickness, ...(isDefault ? { warning: taken } : { note: taken }) };
}

/** The board of some keys. An error says whether the figure is the file's own. */
function boardOf(keys: SpecInput, taken: readonly string[], source: string, { fileName }: Pcb): TerminatedSubstrate {
  try {
    return parseSubstrate(keys);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const isMissing = ["substrate", "er", "h"].includes(error.field) && !(error.field in keys);
    const from = taken.includes(error.field) ? ` That is from the ${source} in ${fileName}; give your own.` : "";
    throw new InputError(error.field, error.message + (isMissing ? ` ${fileName} does not say.` : from));
  }
}

/**
 * The board over the ground at `depth`: that which the files were designed for, or else their stack-up. A preset
 * replaces the laminate, and any other key its own figure.
 */
export function chooseBoard(pcb: Pcb, depth: number, masked: number = 0, input: SpecInput = {}): ChosenBoard {
  const given = tidySpecInput(input);
  const preset = presetOf(parseGiven({ substrate: given.substrate }));
  const stated = statedKeys(pcb, depth, masked, given);
  const kept = keysKept(stated, given, preset);
  const { h, note, warning } =
    "h" in given || "h" in kept ? ({} as ChosenHeight) : heightFrom(pcb, depth, stated, preset);
  const keys = { ...kept, ...(h && { h }), ...given };
  const [taken, source] = [Object.keys(kept), pcb.boardKeys ? "design's board" : "stack-up"];
  const board = boardOf(keys, h ? [...taken, "h"] : taken, h ? "thickness" : source, pcb);
  const ground =
    depth > 1 &&
    `The ground is ${pcb.layers[depth].name}, as the layers above it are cleared under the copper: h is the height over it.`;
  const lacksLoss = !("tand" in keys || "substrate" in keys || board.lossless);
  const from = pcb.boardKeys ? "From the board that the file was designed for" : "From the file's stack-up";
  return {
    board,
    notes: [taken.length > 0 && `${from}: ${listOf(taken, "and")}.`, note, ground, smoothNote(board)].filter(isText),
    warnings: [
      warning,
      depth > 1 &&
        pcb.boardKeys &&
        "h" in kept &&
        `h is the design's, but its ground is no longer the layer under the copper. Give the height over ${pcb.layers[depth].name} as --h.`,
      masked > 0.2 &&
        !("mask" in keys) &&
        `Solder mask covers ${Math.round(100 * masked)}% of the copper, but it is solved bare. Give --mask covered to include the mask.`,
      pcb.isInner &&
        !("lid" in keys && "coverEr" in keys) &&
        `${pcb.layers[0].name} is an inner layer. For what lies above it, give lid and coverEr.`,
      lacksLoss && NO_LOSS,
    ].filter(isText),
  };
}
