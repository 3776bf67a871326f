// Which outlines of a drawing are copper, and which are holes in it.

import { inside, merge, solid, subtract } from "../../geometry/area/boolean.js";
import { boxIndex } from "../../geometry/area/box-index.js";
import { type Box, boundsOf } from "../../geometry/layout.js";
import type { Island, Outline } from "../../geometry/union.js";
import { distance } from "../../geometry/vectors.js";
import { fileError } from "../text.js";
import { type Contour, contourOf, isInside, isSimple, meets, TOUCH } from "./contour.js";

/** The inside of one outline. */
export interface DxfRegion {
  readonly contour: Contour;
  /** Empty if the outline encloses nothing. */
  readonly area: readonly Island[];
  /** What the drawing says that it is. Without this, that follows from where it lies. */
  readonly stated?: "copper" | "hole";
}

export function regionOf(loop: Outline): DxfRegion {
  const corners = loop.filter((point, i) => distance(point, loop[(i + 1) % loop.length]) > TOUCH / 3);
  if (corners.length < 3) return { contour: contourOf(loop), area: [] };
  const contour = contourOf(corners);
  // The clipper takes long over a long outline, and only one that crosses itself needs it.
  const isPlain = corners.length > 3 && isSimple(contour);
  return { contour, area: isPlain ? [solid(corners)] : inside(corners, "evenodd") };
}

/** The regions of an area that the drawing fills. */
export const filledRegions = (area: readonly Island[]): DxfRegion[] =>
  area.flatMap((island): DxfRegion[] => [
    { contour: contourOf(island.outline), area: [island], stated: "copper" },
    ...island.holes.map((hole): DxfRegion => ({ contour: contourOf(hole), area: [], stated: "hole" })),
  ]);

/** Pairs of outlines whose boxes overlap. A board has a few for each outline, and a pile has the square of their count. */
const MOST_PAIRS: number = 5_000_000;

/** For each item, those whose boxes touch its own, in their order. It is one of them. */
function neighbours<T>(items: readonly T[], boxOf: (item: T) => Box, fileName: string): (item: T) => T[] {
  const near = boxIndex(items, boxOf);
  let pairs = 0;
  return (item) => {
    const found = near(boxOf(item));
    pairs += found.length;
    if (pairs <= MOST_PAIRS) return found;
    throw fileError(
      fileName,
      `more than the limit of ${MOST_PAIRS} pairs of outlines lie over each other. Merge them.`,
    );
  };
}

const sizeOf = ({ contour: { box } }: DxfRegion): number => (box.x1 - box.x0) * (box.y1 - box.y0);

/** Whether `inner` lies inside `outer` without touching its edge. */
function surrounds({ contour: outer }: DxfRegion, { contour: inner }: DxfRegion): boolean {
  const [a, b] = [outer.box, inner.box];
  if (!(a.x0 < b.x0 && b.x1 < a.x1 && a.y0 < b.y0 && b.y1 < a.y1)) return false;
  return isInside(outer, inner.points[0]) && !meets(outer, inner);
}

/** Takes holes out of an area that surrounds them. Only those that lie near each other go through the clipper. */
function cut(area: readonly Island[], holes: readonly Island[], fileName: string): readonly Island[] {
  if (holes.length === 0) return area;
  if (area.length > 1) return subtract(area, holes);
  const all = [...area[0].holes.map(solid), ...holes].map((hole) => ({ hole, box: boundsOf(hole.outline) }));
  const near = neighbours(all, ({ box }) => box, fileName);
  const left = new Set(all);
  const merged: Island[] = [];
  for (const first of left) {
    const group = [first];
    left.delete(first);
    for (const member of group) for (const other of near(member)) if (left.delete(other)) group.push(other);
    for (const hole of group.length > 1 ? merge(group.map(({ hole }) => hole)) : [first.hole]) merged.push(hole);
  }
  const pierced = { outline: area[0].outline, holes: merged.map(({ outline }) => outline.toReversed()) };
  return [pierced, ...merged.flatMap((hole) => hole.holes.map(solid))];
}

export interface Filled<T extends DxfRegion> {
  /** They may overlap. */
  readonly islands: readonly Island[];
  /** The regions that were taken for holes, each with the copper round it. */
  readonly holes: readonly { readonly hole: T; readonly within: T }[];
}

/**
 * The copper of some regions. One that lies wholly inside copper is a hole; those that touch or overlap are merged.
 * Those that lie `levels` deep or more are passed over.
 */
export function fillRegions<T extends DxfRegion>(given: readonly T[], fileName: string, levels = Infinity): Filled<T> {
  const regions = given
    .map((region) => ({
      region,
      size: sizeOf(region),
      isHole: region.stated === "hole",
      level: 0,
      cuts: [] as Island[],
    }))
    .sort((a, b) => b.size - a.size);
  const near = neighbours(regions, ({ region }) => region.contour.box, fileName);
  const holes: { hole: T; within: T }[] = [];
  for (const each of regions) {
    const { region } = each;
    if (region.stated) continue;
    const around = near(each).filter((other) => surrounds(other.region, region));
    const innermost = around.at(-1);
    if (!innermost) continue;
    each.level = innermost.level + 1;
    if (innermost.isHole || each.level >= levels) continue;
    each.isHole = true;
    holes.push({ hole: region, within: innermost.region });
    // The outline round it may be there twice.
    for (const other of around) {
      const isFurtherOut = other !== innermost && !innermost.region.stated && surrounds(other.region, innermost.region);
      if (!other.isHole && !isFurtherOut) for (const island of region.area) other.cuts.push(island);
    }
  }
  const copper = regions.filter(({ isHole, level }) => !isHole && level < levels);
  return { islands: copper.flatMap(({ region, cuts }) => cut(region.area, cuts, fileName)), holes };
}

/** What an odd number of some regions cover. */
function oddCover(regions: readonly DxfRegion[]): readonly Island[] {
  if (regions.length === 1) return regions[0].area;
  const half = regions.length >> 1;
  const [a, b] = [oddCover(regions.slice(0, half)), oddCover(regions.slice(half))];
  return [...subtract(a, b), ...subtract(b, a)];
}

/** The area of one hatch. Its holes are its own boundaries, and no other entity's. */
export function fillHatch(boundaries: readonly DxfRegion[], levels: number, fileName: string): readonly Island[] {
  if (boundaries.length === 1) return boundaries[0].area;
  const near = neighbours(boundaries, ({ contour }) => contour.box, fileName);
  const meetsAnother = (one: DxfRegion): boolean =>
    near(one).some((other) => other !== one && sizeOf(other) >= sizeOf(one) && meets(other.contour, one.contour));
  if (levels === Infinity && boundaries.some(meetsAnother)) return oddCover(boundaries);
  return fillRegions(boundaries, fileName, levels).islands;
}
