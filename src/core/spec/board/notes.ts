import { formatLength } from "../format.js";
import { roughnessOf } from "./foil.js";
import { notStocked } from "./stock.js";
import type { Substrate } from "./substrate.js";
import { presetOf } from "./substrates.js";

/** Where the copper is modelled without the roughness that real foil has. */
export function smoothNote(board: Substrate): string | undefined {
  if (board.roughness || board.lossless) return undefined;
  const preset = presetOf(board);
  if (preset) {
    const roughness = formatLength(roughnessOf(preset.foil, board.t)).replace(" ", "");
    return `The copper is taken as smooth, but ${preset.name} is sold with rougher foil, which loses more. To allow for that, give roughness ${roughness}.`;
  }
  if (board.roughness === 0) return undefined;
  return "No roughness was given, so the copper is taken as smooth. Real foil has up to twice its loss. Give roughness, such as 2um, or a substrate.";
}

/** Warnings about a board as it was described: what cannot be bought, and keys that have no effect. */
export function boardNotes(board: Substrate): string[] {
  const preset = presetOf(board);
  const idle = (["maskThickness", "maskEr", "maskTand"] as const).find((key) => board[key] !== undefined);
  const { house, finish } = preset ?? {};
  return [
    preset && notStocked(preset, board.h),
    smoothNote(board),
    idle && board.mask === undefined && `${idle} has no effect, as the mask is open. To model it, give mask: covered.`,
    house && finish && board.finish !== finish && `${house.name} finishes every board with ${finish.toUpperCase()}.`,
  ].filter((note) => typeof note === "string");
}
