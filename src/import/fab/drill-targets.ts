// What a hole can land on, and how often one would by chance.

import { areaOf, boxOf, centreOf, distanceTo, holds, widened } from "../../geometry/area/boolean.js";
import { boxIndex } from "../../geometry/area/box-index.js";
import { boxAbout } from "../../geometry/area/boxes.js";
import { type Box, boundingBox, boundsOf, type Point, type Via } from "../../geometry/layout.js";
import { type Flash, widthOf } from "../gerber/plotter.js";
import type { Gerber } from "../gerber/read.js";

/** A hole this near to a pad's centre is that pad's, mm. */
export const ON_PAD: number = 0.03;

/** No pad for one hole has a wider ring than this, unless the hole is wider still, mm. */
const WIDEST_RING: number = 1;

/** A hole may be this many times its pad's width, for rounding. */
const RINGLESS: number = 1.05;

/** What people place things on, from the coarsest down, mm. */
const GRIDS: readonly number[] = [1.27, 1, 0.635, 0.5, 0.254, 0.25, 0.127, 0.1];

export interface DrillTargets {
  /** The box round the outline, or else round the copper. */
  readonly board: Box;
  readonly hasOutline: boolean;
  /** Those of the copper to solve. */
  readonly pads: readonly Flash[];
  /** The pads of any layer that have their centre there. */
  padsAt(point: Point): Flash[];
  isOnPad(hole: Via): boolean;
  /** Whether it touches the copper to solve. */
  isOnCopper(hole: Via): boolean;
  /** That a hole put anywhere on the board, on the grid that it lies on, is on a pad that fits it. */
  chanceOnPad(hole: Via): number;
  readonly chanceOnCopper: number;
}

export const fits = ({ diameter }: Via, { width }: Flash): boolean =>
  diameter <= RINGLESS * width && (width - diameter) / 2 <= Math.max(WIDEST_RING, diameter);

/** Round coordinates meet far more often than the tolerance alone would let them. */
const gridOf = (mm: number): number =>
  GRIDS.find((grid) => Math.abs(mm - grid * Math.round(mm / grid)) < 1e-3) ?? 2 * ON_PAD;

/** A region may be a pad too, as some programs flash nothing. */
const padsOf = ({ flashes, marks }: Gerber): Flash[] => [
  ...flashes,
  ...marks
    .filter(({ tangled, clear }) => tangled && !clear)
    .map(({ outline }) => boundsOf(outline))
    .filter((box) => Math.max(box.x1 - box.x0, box.y1 - box.y0) < 2 * widthOf(box))
    .map((box) => ({ ...centreOf(box), width: widthOf(box) })),
];

/** The first layer is the one to solve. */
export function drillTargets(layers: readonly Gerber[], outline?: Box): DrillTargets {
  const [{ marks, negative }] = layers;
  const drawn = layers.filter((layer) => layer.marks.length > 0).map((layer) => boxOf(layer.marks));
  const board = outline ?? (drawn.length > 0 ? boundingBox(drawn) : { x0: 0, y0: 0, x1: 0, y1: 0 });
  const area = (board.x1 - board.x0) * (board.y1 - board.y0);
  const byLayer = layers.map(padsOf);
  // A through-hole's pads lie over each other, and are one target.
  const keyOf = ({ x, y, width }: Flash): string => [x, y, width].map((mm) => Math.round(mm / ON_PAD)).join();
  const pads = [...new Map(byLayer.flat().map((pad) => [keyOf(pad), pad])).values()];
  const padsNear = boxIndex(pads, (pad) => boxAbout(pad, ON_PAD));
  const padsAt = (point: Point): Flash[] => padsNear(boxAbout(point));
  const marksNear = boxIndex(marks, ({ outline: loop }) => boundsOf(loop));
  const fitting = new Map<number, number>();
  return {
    board,
    hasOutline: outline !== undefined,
    pads: byLayer[0],
    padsAt,
    isOnPad: (hole) => padsAt(hole).some((pad) => fits(hole, pad)),
    isOnCopper(hole): boolean {
      const last = marksNear(boxAbout(hole, hole.diameter / 2)).findLast(
        (mark) => distanceTo(mark, hole) < (mark.clear ? 1e-9 : hole.diameter / 2),
      );
      return (last !== undefined && !last.clear) !== Boolean(negative);
    },
    chanceOnPad(hole): number {
      const count = fitting.get(hole.diameter) ?? pads.filter((pad) => fits(hole, pad)).length;
      fitting.set(hole.diameter, count);
      return Math.min(1, (count * gridOf(hole.x) * gridOf(hole.y)) / area);
    },
    chanceOnCopper: negative
      ? 1
      : Math.min(1, marks.reduce((sum, mark) => sum + (mark.clear ? 0 : Math.abs(areaOf([mark]))), 0) / area),
  };
}

/** Without an outline, the board may reach this far past its copper, mm. */
const UNKNOWN_MARGIN: number = 10;

export const isOnBoard = ({ board, hasOutline }: DrillTargets, hole: Via): boolean =>
  holds(widened(board, hasOutline ? hole.diameter / 2 : UNKNOWN_MARGIN), hole);
