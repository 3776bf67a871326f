import { InputError } from "../../core/base/errors.js";
import { cornerCount, cropTo, inside, merge, plate, subtract, touches } from "../../geometry/area/boolean.js";
import { boxIndex } from "../../geometry/area/box-index.js";
import { mergeMany } from "../../geometry/area/stages.js";
import { type Box, boundingBox, boundsOf } from "../../geometry/layout.js";
import type { Island } from "../../geometry/union.js";
import { LAYOUT_LIMITS } from "./limits.js";
import type { Layer, LayerMark } from "./pcb.js";

/** Work on all the merges of a layer, as a multiple of the limit on its corners. */
const PASSES: number = 4;

/** A corner takes about as much work to merge as this many boxes take to compare. */
const BOXES_PER_CORNER: number = 20;

/**
 * Runs of marks that draw and that erase, by turns. A mark joins the first run that it can without passing one of the
 * other kind that it touches, so a pour whose clearances and pads are drawn pair by pair takes three runs.
 */
function runsOf(marks: readonly LayerMark[], onWork: (corners: number) => void): (readonly LayerMark[])[] {
  if (!marks.some(({ clear }) => clear)) return [marks];
  const placed = marks.map((mark, order) => ({ mark, order, box: boundsOf(mark.outline), run: mark.clear ? 1 : 0 }));
  const [drawn, erased] = [0, 1].map((run) =>
    boxIndex(
      placed.filter((each) => each.run === run),
      ({ box }) => box,
    ),
  );
  const runs: LayerMark[][] = [];
  for (const each of placed) {
    const before = (each.mark.clear ? drawn : erased)(each.box, ({ order }) => order < each.order);
    onWork(before.length / BOXES_PER_CORNER);
    for (const { run } of before) each.run = Math.max(each.run, run + 1);
    while (runs.length <= each.run) runs.push([]);
    runs[each.run].push(each.mark);
  }
  return runs;
}

/** The islands that some marks leave when they are drawn in order. `onWork` is told the corners of each step. */
export function paint(marks: readonly LayerMark[], onWork: (corners: number) => void, window?: Box): Island[] {
  const counted = (islands: Island[]): Island[] => {
    onWork(cornerCount(islands));
    return islands;
  };
  let image: { readonly island: Island; readonly box: Box }[] = [];
  for (const run of runsOf(marks, onWork)) {
    const untangled = run.flatMap((mark) => (mark.tangled ? inside(mark.outline) : [mark]));
    const drawn = mergeMany(window ? cropTo(untangled, window) : untangled, onWork);
    if (drawn.length === 0) continue;
    const reach = boundingBox(drawn.map(({ outline }) => boundsOf(outline)));
    const met = counted(image.filter(({ box }) => touches(box, reach)).map(({ island }) => island));
    onWork(image.length / BOXES_PER_CORNER);
    const changed = run[0].clear ? subtract(met, drawn) : met.length > 0 ? merge([...met, ...drawn]) : drawn;
    image = image
      .filter(({ box }) => !touches(box, reach))
      .concat(changed.map((island) => ({ island, box: boundsOf(island.outline) })));
  }
  return image.map(({ island }) => island);
}

/** The refusal of copper that is too much to work on. */
export const tooIntricate = (what: string): InputError =>
  new InputError("region", `${what}. Cut out the part to be solved with --region X0,Y0,X1,Y1.`);

/** The islands of a layer, or of the part of it in a window. */
export function render({ name, marks, negative }: Layer, window?: Box): Island[] {
  const seen = window ? marks.filter(({ outline }) => touches(boundsOf(outline), window)) : marks;
  const { mergedCorners } = LAYOUT_LIMITS;
  const refusal = (): Error => tooIntricate(`${name} is past the limit of ${mergedCorners} corners and crossings`);
  if (cornerCount(seen) > mergedCorners) throw refusal();
  let work = 0;
  const onWork = (corners: number): void => {
    work += corners;
    if (corners > mergedCorners || work > PASSES * mergedCorners) throw refusal();
  };
  const image = paint(seen, onWork, window);
  if (!negative || (!window && image.length === 0)) return image;
  return subtract([plate(window ?? boundingBox(image.map(({ outline }) => boundsOf(outline))))], image);
}
