import Flatbush from "flatbush";
import type { Box } from "../layout.js";

/** The items whose boxes touch a window, in their order. `isWanted` drops others before they are put in order. */
export type BoxSearch<T> = (window: Box, isWanted?: (item: T) => boolean) => T[];

/** Finds items by their boxes without a look at all the others. It is an R-tree. */
export function boxIndex<T>(items: readonly T[], boxOf: (item: T) => Box): BoxSearch<T> {
  if (items.length === 0) return () => [];
  const tree = new Flatbush(items.length);
  for (const item of items) {
    const { x0, y0, x1, y1 } = boxOf(item);
    // A damaged file may give a box that is not a number. It touches nothing.
    if (x0 <= x1 && y0 <= y1) tree.add(x0, y0, x1, y1);
    else tree.add(Infinity, Infinity, -Infinity, -Infinity);
  }
  tree.finish();
  return ({ x0, y0, x1, y1 }, isWanted) =>
    tree
      .search(x0, y0, x1, y1, isWanted && ((index) => isWanted(items[index])))
      .sort((a, b) => a - b)
      .map((index) => items[index]);
}
