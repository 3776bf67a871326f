// Etching moves every bare edge of the copper outward by half the bias, and leaves the holes where they are. A circuit
// model knows only variables, so this finds the change in them that moves the drawn edges in the same way.

import type { Variables } from "../../core/base/variables.js";
import { innerProduct } from "../../core/math/lists.js";
import { boundsOf, type Layout, type PolygonShape } from "../../geometry/layout.js";
import { flatten, signedArea } from "../../geometry/polygon.js";
import { covers, islandsOf } from "../../geometry/union.js";
import { distance } from "../../geometry/vectors.js";
import { type EtchMark, HAIR, marksOf, touches } from "./etch-marks.js";

/** A distance in the layout, and its change for each mm of bias. */
interface EtchedSize {
  readonly size: (layout: Layout) => number;
  readonly change: number;
  /** The lowest is kept first. */
  readonly rank: readonly number[];
}

/** Marks further apart than this many rectangles say nothing that nearer ones do not. */
const MOST_HOPS: number = 2;

/** For each rectangle, those near it in the same copper, with the number of steps to each. */
function hopsBetween({ rects }: Layout): Map<number, number>[] {
  const neighbours = rects.map((rect) => rects.flatMap((other, i) => (touches(rect, other) ? [i] : [])));
  return rects.map((_, start) => {
    const hops = new Map([[start, 0]]);
    for (const [index, count] of hops) {
      for (const next of count < MOST_HOPS ? neighbours[index] : []) if (!hops.has(next)) hops.set(next, count + 1);
    }
    return hops;
  });
}

/**
 * Shared variables cannot always follow every edge, so what the response depends on most comes first: the widths of
 * tracks and slots, then the distances between open ends, then other lengths, and last the small ledges.
 */
function tierOf(near: EtchMark, far: EtchMark, distance: number, hops: number | undefined): number | undefined {
  const overlap = Math.min(near.span[1], far.span[1]) - Math.max(near.span[0], far.span[0]);
  const isSlot = near.move > 0 && far.move < 0;
  if (overlap > distance - HAIR && (isSlot || (hops === 0 && near.move < 0 && far.move > 0))) return 0;
  if (hops === undefined) return isSlot && overlap > 0 ? 4 : undefined;
  const bare = Math.min(near.bare, far.bare);
  if (bare > 1 - HAIR && hops <= 1) return 1;
  return bare > 0.5 ? 2 : 3;
}

/** mm */
const PROBE: number = 1e-4;

/**
 * A fan hides the edges of the rectangles that it joins, so the tracks' own widths are kept. What is then still free,
 * which is its radius, gives it the area that its bare edges gain.
 */
function fanDimensions(layout: Layout): EtchedSize[] {
  const { rects, polygons = [], segments } = layout;
  if (polygons.length === 0) return [];
  const islands = islandsOf(layout);
  const areas = polygons.map(({ points }, i): EtchedSize => {
    const loop = flatten(points);
    const outward = PROBE * Math.sign(signedArea(loop));
    const lengths = loop.map((a, k) => {
      const b = loop[(k + 1) % loop.length];
      const length = distance(a, b);
      const beside = {
        x: (a.x + b.x) / 2 + (outward * (b.y - a.y)) / length,
        y: (a.y + b.y) / 2 - (outward * (b.x - a.x)) / length,
      };
      return islands.some((island) => covers(island, beside)) ? 0 : length;
    });
    const size = (moved: Layout): number => Math.abs(signedArea(flatten(moved.polygons?.[i].points ?? [])));
    return { size, change: lengths.reduce((a, b) => a + b) / 2, rank: [5, 0, 0] };
  });
  const widths = segments.flatMap(({ width, box }, i): EtchedSize[] => {
    const isTrack = rects.some(
      (rect) =>
        touches(box, rect) && [rect.x1 - rect.x0, rect.y1 - rect.y0].some((side) => Math.abs(side - width) < HAIR),
    );
    return isTrack ? [{ size: (moved: Layout): number => moved.segments[i].width, change: 1, rank: [0, -1, 0] }] : [];
  });
  return [...widths, ...areas];
}

/** A mitre follows its track's width, so a mitred piece is etched as the rectangle that it was cut from. */
function withoutMitres(layout: Layout): Layout {
  const { rects, polygons = [] } = layout;
  const isFan = ({ points }: PolygonShape): boolean => points.some(({ bulge }) => bulge);
  const squared = polygons
    .filter((polygon) => !isFan(polygon))
    .map(({ points, holes: _, ...label }) => ({ ...label, ...boundsOf(points) }));
  return { ...layout, rects: [...rects, ...squared], polygons: polygons.filter(isFan) };
}

function dimensionsOf(layout: Layout): EtchedSize[] {
  const hopsFrom = hopsBetween(layout);
  const placed = marksOf(layout).map((mark) => ({ mark, at: mark.position(layout) }));
  const dimensions = layout.vias.map(
    (_, i): EtchedSize => ({ size: ({ vias }: Layout): number => vias[i].diameter, change: 0, rank: [-1, 0, 0] }),
  );
  dimensions.push(...fanDimensions(layout));
  for (const { mark: near, at } of placed) {
    for (const { mark: far, at: to } of placed) {
      if (near.axis !== far.axis || to - at < HAIR) continue;
      const hops = hopsFrom[near.rect].get(far.rect);
      const tier = tierOf(near, far, to - at, hops);
      if (tier === undefined) continue;
      dimensions.push({
        size: (moved: Layout): number => far.position(moved) - near.position(moved),
        change: far.move - near.move,
        rank: [tier, tier === 0 ? 0 : (hops ?? 0), to - at],
      });
    }
  }
  return dimensions.sort(({ rank: a }, { rank: b }) => a[0] - b[0] || a[1] - b[1] || a[2] - b[2]);
}

/** mm. The geometry is piecewise linear, so any small step gives its exact slopes. */
const STEP: number = 1e-5;

/** The change in each variable for each mm by which etching leaves the tracks wider than drawn. */
export function etchRates(layoutOf: (variables: Variables) => Layout, variables: Variables): Variables {
  const names = Object.keys(variables);
  const stepped = names.map((name) =>
    [1, -1].map((sign) => withoutMitres(layoutOf({ ...variables, [name]: variables[name] + sign * STEP }))),
  );
  // Gram-Schmidt: each dimension is met in the directions that the earlier ones have left free.
  const taken: number[][] = [];
  let rates = names.map(() => 0);
  for (const { size, change } of dimensionsOf(withoutMitres(layoutOf(variables)))) {
    const slopes = stepped.map(([up, down]) => (size(up) - size(down)) / (2 * STEP));
    const free = [...slopes];
    for (const direction of taken) {
      const along = innerProduct(slopes, direction);
      for (let i = 0; i < free.length; i++) free[i] -= along * direction[i];
    }
    const norm = Math.sqrt(innerProduct(free, free));
    if (norm < 1e-3) continue;
    const step = (change - innerProduct(slopes, rates)) / norm ** 2;
    rates = rates.map((rate, i) => rate + step * free[i]);
    taken.push(free.map((each) => each / norm));
  }
  return Object.fromEntries(names.map((name, i) => [name, Number(rates[i].toFixed(4)) + 0]));
}

/** A link between two parts may be drawn shorter than the bias; it keeps this share of itself. */
const LEAST_SHARE: number = 0.1;

/** The variables of a board whose tracks came out `bias` mm wider than drawn. */
export const etched = (variables: Variables, rates: Variables, bias: number): Variables =>
  Object.fromEntries(
    Object.entries(variables).map(([name, size]) => [name, Math.max(size + rates[name] * bias, LEAST_SHARE * size)]),
  );
