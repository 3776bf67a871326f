import { widened } from "../../geometry/area/boolean.js";
import { boxIndex } from "../../geometry/area/box-index.js";
import { SEAM } from "../../geometry/area/heal.js";
import { type Box, boundsOf, type Point, type Via } from "../../geometry/layout.js";
import type { Island } from "../../geometry/union.js";
import { contains } from "./contour.js";
import { findDrills } from "./drills.js";
import type { PlacedEntity } from "./flatten.js";
import { trace } from "./loops.js";

export interface DxfOutline {
  /** Round the board. */
  readonly outline?: Box;
  /** Its lines, each as the points that it runs through. */
  readonly profile?: readonly (readonly Point[])[];
  /** The round cut-outs. Nothing that is cut with the outline is plated. */
  readonly bareHoles: readonly Via[];
  /** The other cut-outs. */
  readonly cutOuts: readonly PlacedEntity[];
}

/** Reads the circles and paths of the outline's layers. */
export function outlineOf(figures: readonly PlacedEntity[], copper: readonly Island[]): DxfOutline {
  if (figures.length === 0) return { bareHoles: [], cutOuts: [] };
  const profile = figures.flatMap((figure) =>
    figure.kind === "path" ? [figure.closed ? [...figure.points, figure.points[0]] : figure.points] : [],
  );
  const box = profile.length > 0 ? boundsOf(profile.flat()) : undefined;
  const near = boxIndex(
    copper.map(({ outline }) => boundsOf(outline)),
    (each) => each,
  );
  const inner = trace(figures).loops.filter(({ points, figure }) => {
    const own = boundsOf(points);
    const isEdge = box && figure.kind === "path" && !contains(widened(box, -SEAM), own);
    // An outline that holds copper is that of a round board, or of one board of a panel.
    return !isEdge && !near(own).some((piece) => contains(widened(own, SEAM), piece));
  });
  const { drills, others } = findDrills(
    inner.map(({ points, figure }) =>
      figure.kind === "circle" ? figure : { ...figure, kind: "path", closed: true, points },
    ),
  );
  return {
    outline: box,
    profile: box && profile,
    bareHoles: drills.map(({ x, y, diameter }) => ({ x, y, diameter })),
    cutOuts: others,
  };
}
