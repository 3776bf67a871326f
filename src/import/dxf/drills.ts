// The holes of a drawing: round shapes, however they are drawn.

import { centreOf } from "../../geometry/area/boolean.js";
import { boxIndex } from "../../geometry/area/box-index.js";
import { boxAbout } from "../../geometry/area/boxes.js";
import { CHORD_ERROR } from "../../geometry/area/curves.js";
import { SAME } from "../../geometry/area/heal.js";
import { type Box, boundsOf, type Via } from "../../geometry/layout.js";
import { GRID_PER_MM, type Outline } from "../../geometry/union.js";
import { distance, edgesOf, midway } from "../../geometry/vectors.js";
import type { PlacedEntity } from "./flatten.js";
import { gatherer, trace } from "./loops.js";
import { byLayer } from "./remarks.js";
import { widthOf } from "./widths.js";

export interface DxfDrill extends Via {
  readonly figure: PlacedEntity;
}

/** How far inside its circle a round outline may lie, as a share of the radius. An octagon's sides lie 7.6% inside. */
const OUT_OF_ROUND: number = 0.08;

/** A pad is less than this many drills across. */
const PAD_DRILLS: number = 5;

/** The circle through the corners of an outline that is round, or a polygon that stands for one. */
export function roundOf(loop: Outline): Via | undefined {
  const edges = edgesOf(loop);
  // The centre of the rim's length, which unlike that of its box is right for any number of sides.
  let [length, x, y] = [0, 0, 0];
  for (const { a, b } of edges) {
    const [step, middle] = [distance(a, b), midway(a, b)];
    [length, x, y] = [length + step, x + step * middle.x, y + step * middle.y];
  }
  const centre = { x: x / length, y: y / length };
  const radius = loop.reduce((most, point) => Math.max(most, distance(centre, point)), 0);
  const least = (1 - OUT_OF_ROUND) * radius - CHORD_ERROR;
  const isRound =
    least > 0 && edges.every(({ a, b }) => Math.min(distance(centre, a), distance(centre, midway(a, b))) >= least);
  return isRound ? { ...centre, diameter: 2 * radius } : undefined;
}

/** Whether an outline was drawn as a circle: as one entity or of arcs, but not as a polygon. */
export const isCircle = (figure: PlacedEntity, loop: Outline): boolean =>
  figure.kind === "circle" || (figure.kind === "path" && figure.curved === true && roundOf(loop) !== undefined);

const onGrid = (mm: number): number => Math.round(mm * GRID_PER_MM) / GRID_PER_MM + 0;

/** The round shapes among some figures, and the figures of the others. */
export function findDrills(figures: readonly PlacedEntity[]): {
  readonly drills: DxfDrill[];
  readonly others: PlacedEntity[];
} {
  const drills: DxfDrill[] = [];
  const others = figures.filter(({ kind }) => kind === "unreadable");
  const add = (round: Via | undefined, figure: PlacedEntity): void => {
    if (!round || !(round.diameter > 0)) others.push(figure);
    else drills.push({ x: onGrid(round.x), y: onGrid(round.y), diameter: onGrid(round.diameter), figure });
  };
  for (const own of byLayer(figures).values()) {
    for (const figure of own.filter(({ kind }) => kind === "circle")) {
      const [centre, rim] = figure.points;
      add({ ...centre, diameter: 2 * distance(centre, rim) }, figure);
    }
    const { loops, open } = trace(own.filter(({ kind }) => kind === "path"));
    for (const { points, figure } of loops) {
      const round = roundOf(points);
      // A donut without a hole is a disc twice as wide as its centre line.
      const isDisc = round && widthOf(figure) > round.diameter - SAME;
      add(isDisc ? { ...round, diameter: round.diameter + widthOf(figure) } : round, figure);
    }
    for (const figure of open) others.push(figure);
  }
  return { drills, others };
}

/** Drills by their centres. The first of each group is the smallest, which of concentric circles is the drill. */
export function concentric(drills: readonly DxfDrill[]): DxfDrill[][] {
  const groups: DxfDrill[][] = [];
  const groupAt = gatherer(SAME, (): DxfDrill[] => groups[groups.push([]) - 1]);
  for (const drill of drills) groupAt(drill).push(drill);
  return groups.map((group) => group.sort((a, b) => a.diameter - b.diameter));
}

/** Whether the shape in a box is small and centred on a via, as its pad or its centre mark is. */
export type PadTest = (box: Box) => boolean;

export function padTest(vias: readonly Via[]): PadTest {
  const near = boxIndex(vias, ({ x, y, diameter }) =>
    boundsOf([-0.5, 0.5].map((side) => ({ x: x + side * diameter, y: y + side * diameter }))),
  );
  return (box) => {
    const [centre, size] = [centreOf(box), Math.max(box.x1 - box.x0, box.y1 - box.y0)];
    return near(boxAbout(centre)).some(
      (via) => distance(via, centre) < via.diameter / 2 && size < PAD_DRILLS * via.diameter,
    );
  };
}
