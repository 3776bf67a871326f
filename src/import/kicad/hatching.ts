// The hatched fills of KiCad 10's shapes, which are not in the file. Follows EDA_SHAPE::UpdateHatching in its source.

import { boxOf, common, inside, offset, plate, subtract } from "../../geometry/area/boolean.js";
import { boxIndex } from "../../geometry/area/box-index.js";
import { boundsOf } from "../../geometry/layout.js";
import type { Island } from "../../geometry/union.js";
import { placing } from "../../geometry/vectors.js";
import { moveMarks } from "../pcb/pcb.js";
import { counted, draw, filled, type Graphic, isCopper, isOn, type KicadBoard } from "./board.js";
import { FIGURE, figureOf, fillOf, penWidthOf } from "./graphics.js";

/** The pitch of the lines, in widths of the shape's pen. */
const PITCH: number = 10;

/** The pitch grows so that the longer side of the shape's box holds no more than this many. */
const MOST_PITCHES: number = 100;

const isHatched = ({ item }: Graphic): boolean =>
  /^(gr|fp)_(rect|circle|poly)$/.test(item.name) && /hatch$/.test(fillOf(item) ?? "") && penWidthOf(item) > 0;

function areaWithin({ item, footprint }: Graphic): Island[] {
  const { path } = figureOf(item);
  return inside(footprint ? path.map(footprint.move) : path);
}

/** Lines at 45 degrees over an area. They are laid from the page's origin, whatever holds the shape. */
function linesOver(area: readonly Island[], fill: string | undefined, width: number): Island[] {
  const page = boxOf(area);
  const longer = Math.max(page.x1 - page.x0, page.y1 - page.y0);
  const pitch = longer >= (MOST_PITCHES + 1) * PITCH * width ? longer / MOST_PITCHES : PITCH * width;
  // Single lines are a pitch apart along the page's axes. Crossed ones are a pitch apart, and lie beside their grid.
  const [step, before] = fill === "cross_hatch" ? [pitch, width] : [pitch / Math.SQRT2, width / 2];
  const starts = (from: number, to: number): number[] => {
    const first = Math.floor(from / step);
    return Array.from({ length: Math.ceil(to / step) - first + 1 }, (_, i) => (first + i) * step - before);
  };
  const box = boundsOf(plate(page).outline.map(placing(45)));
  const rising = fill === "reverse_hatch" ? [] : starts(box.y0, box.y1).map((y0) => ({ ...box, y0, y1: y0 + width }));
  const falling = fill === "hatch" ? [] : starts(box.x0, box.x1).map((x0) => ({ ...box, x0, x1: x0 + width }));
  return moveMarks([...rising, ...falling].map(plate), placing(-45));
}

/** What other hatching keeps clear of: a shape's copper, the whole of a hatched shape, or the box of a text. */
function obstacleOf(graphic: Graphic): Island[] {
  if (!FIGURE.test(graphic.item.name)) return [plate(boxOf(graphic.marks))];
  return [...filled(graphic.marks), ...(isHatched(graphic) ? areaWithin(graphic) : [])];
}

/** Hatching stops half a pitch short of other shapes and text, except those of its own footprint. Tracks do not stop it. */
export function drawHatching(board: KicadBoard): void {
  const graphics = board.graphics.filter(({ marks }) => marks.length > 0);
  const hatched = graphics.filter(isHatched);
  const near = boxIndex(hatched.length > 0 ? graphics : [], ({ marks }) => boxOf(marks));
  for (const graphic of hatched) {
    const { item, layer, footprint, marks } = graphic;
    const [area, width] = [areaWithin(graphic), penWidthOf(item)];
    if (area.length === 0) continue;
    if (!isCopper(layer) && isOn(item, board.solved)) {
      // Where hatched copper is left bare, so are the gaps between its lines.
      draw(board, layer, counted(board, area));
      continue;
    }
    const others = near(boxOf(marks)).filter(
      (other) => other !== graphic && other.layer === layer && !(footprint && other.footprint === footprint),
    );
    const obstacles = counted(board, others.flatMap(obstacleOf));
    const open = others.length > 0 ? subtract(area, offset(obstacles, (PITCH * width) / 2, "round")) : area;
    draw(board, layer, counted(board, common(open, linesOver(area, fillOf(item), width))));
  }
}
