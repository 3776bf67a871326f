// Copper that has too many corners for the solver.

import { TooManyUnknownsError } from "../../core/base/errors.js";
import { sumOf } from "../../core/math/lists.js";
import { isSquare } from "../../geometry/area/rectangles.js";
import type { Copper } from "../../geometry/layout.js";
import { type Island, loopsOf, type Outline } from "../../geometry/union.js";
import { distance } from "../../geometry/vectors.js";

export const CUT_OUT: string = "--region X0,Y0,X1,Y1 cuts a part out of a large board.";

/** Each corner of a polygon costs about three unknowns, and meshing more than this only to refuse them takes minutes. */
const MOST_CORNERS: number = 20_000;

/** Thinning keeps nearly every edge that is longer than this, mm. */
const STRAIGHT: number = 0.2;

const cornersThatStay = (loop: Outline): number =>
  Math.max(3, loop.filter((corner, i) => distance(corner, loop[i + 1] ?? loop[0]) > STRAIGHT).length);

/** Whether copper would be well past the limit even with its curves thinned, so that the work can be spared. */
export const isHopeless = (islands: readonly Island[]): boolean =>
  sumOf(loopsOf(islands.filter((island) => !isSquare(island))).map(cornersThatStay)) > 1.5 * MOST_CORNERS;

/** Why the solver will refuse some copper, if it will. */
export function tooManyCorners({ polygons = [] }: Copper): string | undefined {
  const corners = sumOf(polygons.flatMap(({ points, holes = [] }) => [points, ...holes].map(({ length }) => length)));
  if (corners <= MOST_CORNERS) return undefined;
  return `The copper has ${corners} corners on its polygons, and the solver's limit is ${MOST_CORNERS}. ${CUT_OUT}`;
}

export function refuseIntricate(copper: Copper): void {
  const cause = tooManyCorners(copper);
  if (cause) throw new TooManyUnknownsError("region", cause);
}
