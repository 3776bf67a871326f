// A layout's copper, holes and outline, arranged for the questions that finding its ports asks.

import { leastOf } from "../../../core/math/selection.js";
import { areaOf, diagonalOf, plate } from "../../../geometry/area/boolean.js";
import { boxIndex } from "../../../geometry/area/box-index.js";
import { boxAbout } from "../../../geometry/area/boxes.js";
import { hull } from "../../../geometry/area/curves.js";
import { viasOf } from "../../../geometry/area/vias.js";
import { type Box, boundsOf, type Point, type Via } from "../../../geometry/layout.js";
import { signedArea } from "../../../geometry/polygon.js";
import type { LineEnd } from "../../../geometry/ports/ends.js";
import { reachTo } from "../../../geometry/ports/sides.js";
import { covers, type Island } from "../../../geometry/union.js";
import {
  along,
  cross,
  distance,
  distanceToEdge,
  type Edge,
  edgesOf,
  heading,
  ORIGIN,
  unitAt,
} from "../../../geometry/vectors.js";
import type { Pcb } from "../../../import/pcb/pcb.js";
import { POUR_VIAS, type Survey } from "../survey.js";

/** An island, with what is asked of it again and again. */
export interface CopperPiece {
  readonly island: Island;
  readonly box: Box;
  /** Its box's diagonal, mm. */
  readonly size: number;
  /** The plated holes that touch it, and those of them that reach ground. */
  readonly holes: readonly Via[];
  readonly vias: readonly Via[];
  readonly isPour: boolean;
  /** It is small and convex, as a pad without a track is. */
  readonly isPad: boolean;
}

export interface PortScene {
  readonly pcb: Pcb;
  readonly pieces: readonly CopperPiece[];
  piecesNear(point: Point, reach: number): CopperPiece[];
  pieceAt(point: Point): CopperPiece | undefined;
  holesNear(point: Point, reach: number): Via[];
  /** Whether the files show where the board ends. */
  readonly hasBorder: boolean;
  /** The ground plane, if they show it. */
  readonly plane?: readonly Island[];
  /** How far a point is from the board's edge or the region's, mm, or more than `BORDER_REACH`. */
  toBorder(point: Point): number;
  /** The same for the back of an end, to the edge that it points at. */
  shortOfBorder(end: LineEnd): number;
}

/** Copper that stops further than this from the board's edge has nothing to do with it, mm. */
export const BORDER_REACH: number = 3;

/** A track may stick out this far past the board's edge, or that of its ground, mm. */
const PAST_BORDER: number = 1.5;

/** A connector's ground pad is at most this across, mm. */
export const LARGEST_PAD: number = 8.5;

/** Copper that fills this share of its convex hull is convex. */
const CONVEX: number = 0.95;

/** An end points at an edge if it is within this angle of square to it, radians. */
const POINTING: number = 1;

/** The board's outline; without one, the edge of its ground plane or of its pours. */
function bordersOf({ profile, outline }: Pcb, ground: readonly Island[], region?: Box): Edge[] {
  const lines = profile?.flatMap((points) => edgesOf(points).slice(0, -1)) ?? [];
  const corners = ground.flatMap((island) => island.outline);
  const round = outline ? plate(outline) : corners.length > 0 ? hull(corners) : undefined;
  return [
    ...(lines.length > 0 ? lines : edgesOf(round?.outline ?? [])),
    ...edgesOf(region ? plate(region).outline : []),
  ].filter(({ a, b }) => distance(a, b) > 0);
}

export interface SceneSetting {
  /** The holes that reach ground, and the plane if the files show it. */
  readonly vias: readonly Via[];
  readonly plane?: readonly Island[];
  readonly region?: Box;
}

export function sceneOf(pcb: Pcb, { islands, holes }: Survey, { vias, plane, region }: SceneSetting): PortScene {
  const grounded = new Set(vias);
  const holesIn = boxIndex(holes, (hole) => boxAbout(hole, hole.diameter / 2));
  const pieces = islands.map((island): CopperPiece => {
    const box = boundsOf(island.outline);
    const own = viasOf(island, holesIn(box));
    const reaching = own.filter((hole) => grounded.has(hole));
    const size = diagonalOf(box);
    const isPad = size <= LARGEST_PAD && signedArea(island.outline) > CONVEX * areaOf([hull(island.outline)]);
    return { island, box, size, holes: own, vias: reaching, isPour: reaching.length >= POUR_VIAS, isPad };
  });
  const piecesIn = boxIndex(pieces, ({ box }) => box);
  const pours = pieces.filter(({ isPour }) => isPour).map(({ island }) => island);
  const borders = bordersOf(pcb, plane ?? pours, region);
  const bordersIn = boxIndex(borders, ({ a, b }) => boundsOf([a, b]));
  return {
    pcb,
    pieces,
    plane,
    piecesNear: (point, reach) => piecesIn(boxAbout(point, reach)),
    pieceAt: (point) => piecesIn(boxAbout(point, 0)).find(({ island }) => covers(island, point)),
    holesNear: (point, reach) => holesIn(boxAbout(point, reach)),
    hasBorder: pcb.outline !== undefined,
    toBorder: (point) => leastOf(bordersIn(boxAbout(point, BORDER_REACH)).map((edge) => distanceToEdge(edge, point))),
    shortOfBorder: (end) => {
      const inward = unitAt(end.angle);
      const from = along(end, inward, PAST_BORDER);
      const reaches = bordersIn(boxAbout(end, end.overhang + BORDER_REACH))
        .filter(({ a, b }) => Math.abs(cross(heading(a, b), inward)) > Math.cos(POINTING))
        .flatMap((edge) => reachTo(edge, from, along(ORIGIN, inward, -1)) ?? []);
      return Math.max(0, leastOf(reaches) - PAST_BORDER - end.overhang);
    },
  };
}
