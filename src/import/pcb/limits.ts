import { fileError } from "../text.js";

const MEGABYTE: number = 1_000_000;

/** Layout files past any of these are refused. */
export const LAYOUT_LIMITS = {
  /** One Gerber, drill or KiCad file, or a zip. */
  fileBytes: 32 * MEGABYTE,
  /** All that is read from a zip or a folder. */
  unpackedBytes: 128 * MEGABYTE,
  files: 1000,
  /** The corners of all that one file draws, with arcs as chords and repeats expanded. */
  drawnCorners: 3_000_000,
  /** The same for the part of a layer that is merged. */
  mergedCorners: 1_500_000,
  /** The corners of the copper that ports are looked for in. */
  copperCorners: 1_000_000,
  holes: 50_000,
  /** The opening brackets of a KiCad file. */
  kicadLists: 1_500_000,
  /** Copper layers that are read under the one to solve. */
  layersBeneath: 5,
  /** Blocks inside blocks in a Gerber, brackets in its macros, and lists inside lists in a KiCad file. */
  nesting: 32,
} as const;

/** Counts the corners that a file draws, and refuses it as soon as they are too many. */
export function cornerBudget(fileName: string): (corners: number) => void {
  let spent = 0;
  return (corners) => {
    spent += corners;
    if (spent <= LAYOUT_LIMITS.drawnCorners) return;
    const limit = `the limit of ${LAYOUT_LIMITS.drawnCorners} corners, with repeats expanded`;
    throw fileError(fileName, `it draws more than ${limit}. Save one board, or the part to be solved, by itself.`);
  };
}
