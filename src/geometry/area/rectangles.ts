import type { Box, Copper, Via } from "../layout.js";
import { type Island, loopsOf } from "../union.js";
import { edgesOf } from "../vectors.js";

export const isSquare = (island: Island): boolean =>
  loopsOf([island]).every((loop) => edgesOf(loop).every(({ a, b }) => a.x === b.x || a.y === b.y));

/** Cuts an island whose edges are all parallel to the axes into upright strips, each as wide as it can be. */
function toRectangles(island: Island): Box[] {
  const level = loopsOf([island])
    .flatMap(edgesOf)
    .filter(({ a, b }) => a.x !== b.x)
    .map(({ a, b }) => ({ x0: Math.min(a.x, b.x), x1: Math.max(a.x, b.x), y: a.y }))
    .sort((a, b) => a.y - b.y);
  const cuts = [...new Set(level.flatMap(({ x0, x1 }) => [x0, x1]))].sort((a, b) => a - b);
  const starting = new Map(cuts.map((x): [number, typeof level] => [x, []]));
  for (const edge of level) starting.get(edge.x0)?.push(edge);
  const rects: { x0: number; y0: number; x1: number; y1: number }[] = [];
  // The edges that cross the strip between two cuts, and the rectangles of the strip before, from the bottom up.
  let [crossing, open]: [typeof level, typeof rects] = [[], []];
  for (let i = 1; i < cuts.length; i++) {
    const [x0, x1, before] = [cuts[i - 1], cuts[i], open];
    crossing = crossing.filter((edge) => edge.x1 > x0);
    let at = 0;
    for (const edge of starting.get(x0) ?? []) {
      while (at < crossing.length && crossing[at].y < edge.y) at++;
      crossing.splice(at, 0, edge);
    }
    open = [];
    for (let j = 1, k = 0; j < crossing.length; j += 2) {
      const [y0, y1] = [crossing[j - 1].y, crossing[j].y];
      if (y0 === y1) continue;
      while (k < before.length && before[k].y0 < y0) k++;
      const goesOn = before[k]?.y0 === y0 && before[k].y1 === y1;
      const rect = goesOn ? before[k] : { x0, y0, x1, y1 };
      rect.x1 = x1;
      open.push(rect);
      if (!goesOn) rects.push(rect);
    }
  }
  return rects;
}

/** Islands as the solver takes them: rectangles, which it solves faster, for each island that can be cut into them. */
export function copperOf(islands: readonly Island[], vias: readonly Via[]): Copper {
  const rects = islands
    .filter(isSquare)
    .flatMap(toRectangles)
    .sort((a, b) => a.x0 - b.x0 || a.y0 - b.y0);
  const polygons = islands
    .filter((island) => !isSquare(island))
    .map(({ outline, holes }) => ({ points: outline, holes }));
  return { rects, ...(polygons.length > 0 && { polygons }), vias };
}
