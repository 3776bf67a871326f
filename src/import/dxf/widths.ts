// A polyline with a width is a track, unless the width is only that of the pen that drew an outline.

import { strip } from "../../geometry/area/boolean.js";
import { boxIndex } from "../../geometry/area/box-index.js";
import { SAME } from "../../geometry/area/heal.js";
import { boundsOf } from "../../geometry/layout.js";
import { signedArea } from "../../geometry/polygon.js";
import type { Island } from "../../geometry/union.js";
import { distance, edgesOf } from "../../geometry/vectors.js";
import { isSameBox } from "./contour.js";
import type { PlacedEntity } from "./flatten.js";
import { type Traced, trace } from "./loops.js";
import { type Remark, remarkOn } from "./remarks.js";

/** The narrowest track that board houses etch, 3 mil, in mm. An outline that is drawn narrower has a pen's width. */
const FINEST_TRACK: number = 0.075;

/** The least area of a ring or a hybrid, over its length squared: that of a rectangle of 1 by 4. A line's outline has less. */
const RING_AREA: number = 0.04;

export const widthOf = (figure: PlacedEntity): number => (figure.kind === "path" && figure.width) || 0;

const isClosed = (figure: PlacedEntity): boolean =>
  figure.kind === "path" &&
  (figure.closed ||
    (figure.points.length > 3 && distance(figure.points[0], figure.points[figure.points.length - 1]) < SAME));

function isRingShaped({ points }: PlacedEntity): boolean {
  const length = edgesOf(points).reduce((sum, { a, b }) => sum + distance(a, b), 0);
  return Math.abs(signedArea(points)) >= RING_AREA * length ** 2;
}

export interface OutlinesAndTracks extends Traced {
  readonly tracks: readonly Island[];
  /** The tracks that have no length. */
  readonly empty: readonly PlacedEntity[];
  readonly remarks: readonly Remark[];
}

/** Sorts the figures of the copper into outlines and tracks. */
export function outlinesAndTracks(figures: readonly PlacedEntity[]): OutlinesAndTracks {
  const wide = figures.filter((figure) => widthOf(figure) > 0);
  const hatches = wide.length > 0 ? figures.filter((figure) => figure.kind === "path" && figure.hatch) : [];
  const hatchesNear = boxIndex(
    hatches.map(({ points }) => boundsOf(points)),
    (box) => box,
  );
  // The track round a hatch is part of the copper, as a board editor draws a pour.
  const doubtful = wide.filter((figure) => {
    const box = boundsOf(figure.points);
    return !hatchesNear(box).some((hatch) => isSameBox(hatch, box, widthOf(figure)));
  });
  const fine = doubtful.filter((figure) => widthOf(figure) < FINEST_TRACK);
  const plain = figures.filter((figure) => widthOf(figure) === 0);
  const unjoined = new Set(fine.length > 0 ? trace([...plain, ...fine]).open : []);
  const penned = new Set(fine.filter((figure) => !unjoined.has(figure)));
  const tracks = new Map(
    wide
      .filter((figure) => !penned.has(figure))
      .map((figure) => [figure, strip(figure.points, widthOf(figure), figure.kind === "path" && figure.closed)]),
  );
  const rings = doubtful.filter(
    (figure) => isClosed(figure) && tracks.get(figure)?.some(({ holes }) => holes.length > 0),
  );
  const remarks = [
    ...remarkOn(
      [...penned],
      true,
      (tallied) =>
        `Outlines drawn with a width under ${FINEST_TRACK} mm were filled, and the width was left out as a pen's: ${tallied}. If they are tracks, draw their two edges.`,
      "polyline",
    ),
    ...remarkOn(
      rings,
      !rings.every(isRingShaped),
      (tallied) =>
        `Closed polylines with a width were read as rings of track, with no copper inside: ${tallied}. If they are outlines, set their width to 0.`,
      "polyline",
    ),
  ];
  return {
    ...trace(figures.filter((figure) => !tracks.has(figure))),
    tracks: [...tracks.values()].flat(),
    empty: [...tracks].filter(([, area]) => area.length === 0).map(([figure]) => figure),
    remarks,
  };
}
