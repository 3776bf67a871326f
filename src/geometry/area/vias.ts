import type { Via } from "../layout.js";
import type { Island } from "../union.js";
import { distanceTo } from "./boolean.js";
import { boxIndex } from "./box-index.js";
import { boxAbout, distanceToBox } from "./boxes.js";
import { edgeTree } from "./edge-tree.js";

/** The vias that touch an island's copper. */
export function viasOf<T extends Via>(island: Island, vias: readonly T[]): T[] {
  const box = edgeTree(island.outline);
  return vias.filter((via) => {
    const radius = via.diameter / 2;
    return distanceToBox(box, via) < radius && distanceTo(island, via, radius) < radius;
  });
}

/** `viasOf`, for asking of many islands. */
export function viaFinder<T extends Via>(vias: readonly T[]): (island: Island) => T[] {
  const near = boxIndex(vias, (via) => boxAbout(via, via.diameter / 2));
  return (island) => viasOf(island, near(edgeTree(island.outline)));
}

/** The vias that touch any of some islands, in their order. */
export function viasOn<T extends Via>(islands: readonly Island[], vias: readonly T[]): T[] {
  const touching = new Set(islands.flatMap(viaFinder(vias)));
  return vias.filter((via) => touching.has(via));
}
