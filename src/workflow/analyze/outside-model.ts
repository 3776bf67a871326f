// Where a board, or the band that it is solved over, is more than the solver can vouch for.

import type { Range } from "../../core/base/frequencies.js";
import type { Substrate } from "../../core/board/substrate.js";
import { housingClashes } from "../../core/circuit/housing.js";
import { tooThickAt } from "../../core/circuit/thickness.js";
import type { Box } from "../../geometry/layout.js";

/**
 * A sentence if the laminate is over `leeway` times too thick for the top of some bands, and one for each band in which
 * the housing resonates. As for a design, the housing's walls run along x and it ends with the copper's `extent`.
 */
export function outsideModel(board: Substrate, extent: Box, bands: readonly Range[], leeway: number = 1): string[] {
  if (bands.length === 0) return [];
  const { x0, y0, x1, y1 } = extent;
  const tooThick = tooThickAt(board, Math.max(...bands.flat()), leeway);
  const clashes = housingClashes(board, { length: x1 - x0, width: y1 - y0 }, bands);
  return [...(tooThick ? [tooThick] : []), ...clashes.map(({ message }) => message)];
}
