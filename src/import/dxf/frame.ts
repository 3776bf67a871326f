// A board's outline on the copper's layer would read as one plate of copper.

import { areaOf, diagonalOf, plate } from "../../geometry/area/boolean.js";
import { boxIndex } from "../../geometry/area/box-index.js";
import { boxAbout } from "../../geometry/area/boxes.js";
import { place } from "../../geometry/area/heal.js";
import { type Box, boundingBox, boundsOf, type Point } from "../../geometry/layout.js";
import type { Island } from "../../geometry/union.js";
import { fileError } from "../text.js";
import { contains, isInside } from "./contour.js";
import type { DxfRegion, Filled } from "./fill.js";
import type { Remark } from "./remarks.js";

/** The share of its box that an outline fills if it is a rectangle, and if it is one with its corners rounded or cut. */
const FILLS = { rectangle: 0.999, board: 0.95 } as const;

/** A circuit runs most of the way across its board: this share of its width at least. */
const CIRCUIT_SPAN: number = 0.7;

/** A circuit has a feed or a resonator that is longer than this share of its board's diagonal. */
const SHORTEST_LINE: number = 0.02;

/** Whether some shapes are all small and apart, as the holes of a plate are and the pieces of a circuit are not. */
function isPerforation(boxes: readonly Box[], frame: Box): boolean {
  if (boxes.some((box) => diagonalOf(box) > SHORTEST_LINE * diagonalOf(frame))) return false;
  const near = boxIndex(boxes, (box) => box);
  return boxes.every((box) => near(box).length === 1);
}

/** What a drawing has besides the regions of its copper. */
export interface FrameContext {
  readonly tracks: readonly Island[];
  readonly vias: readonly Point[];
  readonly holes: Filled<DxfRegion>["holes"];
}

/** Whether an outline is a ground pour: it has vias, and more copper lies in one of its clearances. */
function isPour(frame: DxfRegion, regions: readonly DxfRegion[], { tracks, vias, holes }: FrameContext): boolean {
  const clearances = boxIndex(
    holes.filter(({ within }) => within === frame).map(({ hole }) => hole.contour),
    ({ box }) => box,
  );
  const isCleared = (point: Point): boolean =>
    clearances(boxAbout(point)).some((clearance) => isInside(clearance, point));
  const holeSet = new Set(holes.map(({ hole }) => hole));
  return (
    vias.some((via) => isInside(frame.contour, via) && !isCleared(via)) &&
    (regions.some((region) => !holeSet.has(region) && isCleared(region.contour.points[0])) ||
      tracks.some(({ outline }) => isCleared(outline[0])))
  );
}

/** Refuses a rectangle round a circuit, and warns of any other outline that may be the board's. */
export function checkNoFrame(regions: readonly DxfRegion[], context: FrameContext, fileName: string): Remark[] {
  if (regions.length === 0) return [];
  const all = boundingBox(regions.map(({ contour }) => contour.box));
  const fills = ({ contour, area, stated }: DxfRegion): number =>
    !stated && contains(contour.box, all) ? areaOf(area) / areaOf([plate(all)]) : 0;
  const frame = regions.find((region) => fills(region) > FILLS.board);
  if (!frame) return [];
  const corner = place({ x: all.x0, y: all.y0 });
  if (isPour(frame, regions, context)) {
    return [
      {
        text: `The outline at ${corner}, which surrounds the rest and has vias, was read as a ground pour.`,
        warns: false,
      },
    ];
  }
  const tracks = context.tracks.map(({ outline }) => boundsOf(outline));
  const inner = regions.filter((region) => !(fills(region) > FILLS.board)).map(({ contour }) => contour.box);
  // Tracks that lead out of a rectangle are the feeds of a patch.
  const held = tracks.every((box) => contains(all, box)) ? [...inner, ...tracks] : inner;
  if (held.length === 0 || isPerforation(held, all)) return [];
  const span = inner.length > 0 ? boundingBox(inner) : undefined;
  if (span && span.x1 - span.x0 >= CIRCUIT_SPAN * (all.x1 - all.x0) && fills(frame) > FILLS.rectangle) {
    throw fileError(
      fileName,
      `the rectangle at ${corner} surrounds the rest, like a board outline. Move it to another layer.`,
    );
  }
  const text = `The outline at ${corner} surrounds the rest, and was read as copper. If it is the board's, move it to another layer.`;
  return [{ text, warns: true }];
}
