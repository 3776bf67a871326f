// Which corners, vias and ports each stretch line moves.

import { boxOf, centreOf, diagonalOf } from "../../geometry/area/boolean.js";
import { viaFinder } from "../../geometry/area/vias.js";
import type { StretchLine } from "../../geometry/described/source.js";
import type { Point } from "../../geometry/layout.js";
import { islandAt } from "../../geometry/ports/cut.js";
import type { Island } from "../../geometry/union.js";
import type { BoardCopper } from "./board-copper.js";
import { ON_LINE } from "./lines.js";

/** What lies on a line stays with the copper before it. */
export const isBeyond = ({ axis, at }: StretchLine, point: Point): boolean => point[axis] > at + ON_LINE;

/** A piece of copper with its vias. */
export interface StretchedPiece extends Pick<BoardCopper, "vias"> {
  readonly island: Island;
  /** Of a grounded pad, which keeps its size and goes where its middle does. */
  readonly middle?: Point;
}

/** Grounded copper that is no more than this share of a wavelength across is a pad, far from any resonance. */
const PAD: number = 0.1;

/** `wavelength` is the shortest in the laminate, mm. */
export function piecesOf({ islands, vias, ports }: BoardCopper, wavelength: number): StretchedPiece[] {
  const [viasIn, taken] = [viaFinder(vias), new Set<Point>()];
  const fed = ports.map((port) => islandAt(islands, port));
  // On a board that is small for its wavelength, a pour is no pad either.
  const largest = Math.min(PAD * wavelength, diagonalOf(boxOf(islands)) / 4);
  return islands.map((island) => {
    const [box, all] = [boxOf([island]), viasIn(island)];
    const own = all.filter((via) => !taken.has(via));
    for (const via of own) taken.add(via);
    const isPad = all.length > 0 && !fed.includes(island) && diagonalOf(box) <= largest;
    return { island, vias: own, ...(isPad && { middle: centreOf(box) }) };
  });
}
