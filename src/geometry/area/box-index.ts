import Flatbush from "flatbush";
import type { Box } from "../layout.js";

/** Finds the items whose boxes touch a window, in their order, without a look at all the others. It is an R-tree. */
export function boxIndex<T>(items: readonly T[], boxOf: (item: T) => Box): (window: Box) => T[] {
  if (items.length === 0) return () => [];
  const tree = new Flatbush(items.length);
  for (const item of items) {
    const { x0, y0, x1, y1 } = boxOf(item);
    tree.add(x0, y0, x1, y1);
  }
  tree.finish();
  return ({ x0, y0, x1, y1 }) =>
    tree
      .search(x0, y0, x1, y1)
      .sort((a, b) => a - b)
      .map((index) => items[index]);
}
