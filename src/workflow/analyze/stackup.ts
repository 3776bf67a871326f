// The board that a layout is solved on: the file's stack-up, under whatever the user gives.

import { InputError } from "../../core/base/errors.js";
import { formatNumber } from "../../core/base/format.js";
import { listOf } from "../../core/base/words.js";
import { smoothNote } from "../../core/board/notes.js";
import type { Substrate, TerminatedSubstrate } from "../../core/board/substrate.js";
import { parseSubstrate } from "../../filter/spec/parse-spec.js";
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

export interface ChosenBoard {
  readonly board: TerminatedSubstrate;
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
}

/** The board over the ground at `depth`. A preset replaces the whole stack-up; any other key replaces its own figure. */
export function chooseBoard(pcb: Pcb, depth: number, masked: number | undefined, input: SpecInput = {}): ChosenBoard {
  const given = tidySpecInput(input);
  const [outer] = pcb.stackup;
  // A CAD program lists a mask whether or not anyone thought of it, so it counts only where its permittivity is stated.
  const isMasked = (masked ?? 0) > 0.5 && outer?.kind === "mask" && outer.er !== undefined && given.mask === undefined;
  const mask = isMasked
    ? defined({ mask: "covered", maskThickness: outer.thickness, maskEr: outer.er, maskTand: outer.tand })
    : {};
  const fromFile = { ...(given.substrate === undefined && laminateOf(pcb.stackup, depth)), ...mask };
  const taken = Object.keys(fromFile).filter((key) => !(key in given));
  const keys = { ...fromFile, ...given };
  let board: TerminatedSubstrate;
  try {
    board = parseSubstrate(keys);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const isMissing = ["substrate", "er", "h"].includes(error.field) && !(error.field in keys);
    const source = taken.includes(error.field) ? ` That is from the stack-up in ${pcb.fileName}; give your own.` : "";
    throw new InputError(error.field, error.message + (isMissing ? ` ${pcb.fileName} does not say.` : source));
  }
  const ground =
    depth > 1 &&
    `The ground is ${pcb.layers[depth].name}, as the layers above it are cleared under the copper: h is the height over it.`;
  const share = `${Math.round(100 * (masked ?? 0))}%`;
  const lacksLoss = !("tand" in keys || "substrate" in keys || board.lossless);
  const isText = (text: unknown): text is string => typeof text === "string";
  return {
    board,
    notes: [taken.length > 0 && `From the file's stack-up: ${listOf(taken, "and")}.`, ground, smoothNote(board)].filter(
      isText,
    ),
    warnings: [
      (masked ?? 0) > 0.2 &&
        !("mask" in keys) &&
        `Solder mask covers ${share} of the copper, but it is solved bare. Give --mask covered to include the mask.`,
      pcb.isInner &&
        !("lid" in keys && "coverEr" in keys) &&
        `${pcb.layers[0].name} is an inner layer. For what lies above it, give lid and coverEr.`,
      lacksLoss && "No tand was given, so the laminate is solved without loss.",
    ].filter(isText),
  };
}
