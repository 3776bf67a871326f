// Copper as a fab leaves it, whatever variables it was drawn with.

import { mapIsland, offset } from "./area/boolean.js";
import type { Copper, Layout, Point } from "./layout.js";
import { asPolygon } from "./reshape.js";
import { islandsOf, loopsOf } from "./union.js";
import { along, distance, distanceToEdge, edgesOf, midway, unitAt } from "./vectors.js";

/** Every edge moved outward by half of `bias` mm, or inward if that is negative. Holes and the ports' planes stay. */
export function etchedCopper(layout: Layout, bias: number): Copper & Pick<Layout, "ports"> {
  if (bias === 0) return layout;
  const islands = offset(islandsOf(layout), bias / 2);
  const edges = loopsOf(islands).flatMap(edgesOf);
  const kept = new Map<Point, Point>();
  const ports = layout.ports.map((port) => {
    const inward = unitAt(port.angle);
    const moved = along(port, inward, -bias / 2);
    const { a, b } = edges.reduce((p, q) => (distanceToEdge(q, moved) < distanceToEdge(p, moved) ? q : p));
    for (const corner of [a, b]) kept.set(corner, along(corner, inward, bias / 2));
    return { ...port, ...along(midway(a, b), inward, bias / 2), width: distance(a, b) };
  });
  const polygons = islands.map((island) => asPolygon(mapIsland(island, (corner) => kept.get(corner) ?? corner)));
  return { rects: [], polygons, vias: layout.vias, ports };
}
