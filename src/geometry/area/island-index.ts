// For asking many questions of the same islands.

import type { Point } from "../layout.js";
import { covers, type Island } from "../union.js";
import { type BoxSearch, boxIndex } from "./box-index.js";
import { boxAbout } from "./boxes.js";
import { edgeTree } from "./edge-tree.js";

/** Finds the islands whose boxes touch a window, in their order. */
export const islandIndex = <T extends Island>(islands: readonly T[]): BoxSearch<T> =>
  boxIndex(islands, ({ outline }) => edgeTree(outline));

/** Finds the first island whose copper a point lies on. */
export function islandFinder<T extends Island>(islands: readonly T[]): (point: Point) => T | undefined {
  const near = islandIndex(islands);
  return (point) => near(boxAbout(point)).find((island) => covers(island, point));
}
