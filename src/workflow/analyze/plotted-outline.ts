// Some CAD programs plot the board's outline on every layer. The router cuts that line away, so it is not copper.

import { sumOf } from "../../core/math/lists.js";
import { areaOf, boxOf } from "../../geometry/area/boolean.js";
import { type Box, boundsOf, type Point } from "../../geometry/layout.js";
import { loopsOf } from "../../geometry/union.js";
import { distance, edgesOf, midway } from "../../geometry/vectors.js";
import type { Layer, LayerMark } from "../../import/pcb/pcb.js";

/** The widest pen that an outline is plotted with, mm: 10 mil, and some rounding. */
const PEN: number = 0.26;

/** It runs along this share of each side at least. The rest is rounded corners and notches. */
const ALONG: number = 0.6;

/** How far a point is from each side of a box that holds it. */
const toSides = ({ x0, y0, x1, y1 }: Box, { x, y }: Point): number[] => [x - x0, x1 - x, y - y0, y1 - y];

/** A layer without the thin line round all its other copper; undefined if it has no such line. */
export function withoutPlottedOutline(layer: Layer): Layer | undefined {
  const { marks, negative } = layer;
  if (negative || marks.length < 2) return undefined;
  const whole = boxOf(marks);
  const isAtSide = (point: Point): boolean => Math.min(...toSides(whole, point)) <= PEN;
  const isOnRim = (mark: LayerMark): boolean => {
    if (mark.clear || !mark.outline.every(isAtSide)) return false;
    const edges = loopsOf([mark]).flatMap(edgesOf);
    // A track that crosses the board has all its corners at the sides too.
    if (!edges.every(({ a, b }) => isAtSide(midway(a, b)))) return false;
    return (2 * Math.abs(areaOf([mark]))) / sumOf(edges.map(({ a, b }) => distance(a, b))) <= PEN;
  };
  const rim = new Set(marks.filter(isOnRim));
  const covered = [0, 1, 2, 3].every((side) => {
    const lengthOf = ({ x0, y0, x1, y1 }: Box): number => (side < 2 ? y1 - y0 : x1 - x0);
    const lengths = [...rim].map(({ outline }) => {
      const near = outline.filter((corner) => toSides(whole, corner)[side] <= PEN);
      return near.length > 0 ? lengthOf(boundsOf(near)) : 0;
    });
    return sumOf(lengths) > ALONG * lengthOf(whole);
  });
  return covered && rim.size < marks.length ? { ...layer, marks: marks.filter((mark) => !rim.has(mark)) } : undefined;
}
