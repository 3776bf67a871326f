// Where the points that the user gave cut a layout's tracks.

import { InputError } from "../../../core/base/errors.js";
import { formatLength } from "../../../core/base/format.js";
import type { TerminatedSubstrate } from "../../../core/board/substrate.js";
import { cheapest } from "../../../core/math/selection.js";
import { distanceTo } from "../../../geometry/area/boolean.js";
import { place } from "../../../geometry/area/heal.js";
import { boundingBox, type Point } from "../../../geometry/layout.js";
import { chordAcross, cutAt, endAt, onCopper, plainCut, SKEW, seenFrom } from "../../../geometry/ports/across.js";
import { faceCopper } from "../../../geometry/ports/cut.js";
import { lineEnds } from "../../../geometry/ports/ends.js";
import type { Port } from "../../../geometry/ports/port.js";
import { justInside } from "../../../geometry/ports/sides.js";
import { WIDEST_PAD } from "../../../geometry/ports/way-out.js";
import { covers } from "../../../geometry/union.js";
import { along, distance, dot, unitAt } from "../../../geometry/vectors.js";
import { describeBox } from "../survey.js";
import { connectorsIn, namedGround } from "./connectors.js";
import { type ChosenPorts, typedPort } from "./find.js";
import { type CopperPiece, ON_BORDER, type PortScene } from "./scene.js";
import { impedanceOf, rateSites } from "./signs.js";
import { isBehind, PIN_HOLE, siteAt } from "./sites.js";

/** A point this far from the copper still means it; and this far in front of an end, where a connector's pin would lie, mm. */
const SLACK = { beside: 0.5, ahead: 3 } as const;

/** A port that lies further than this from its point is worth a note, mm. */
const MOVED: number = 0.05;

/** A cut that is wider than this many times the one that leads on from it runs along the pad or lies in a pour. */
const WIDER: number = 1.5;

/** The cut for a point on a pad or a taper at the end of a track: square to the way out of it. */
function cutOnPad(piece: CopperPiece, point: Point, across?: Port): Port | undefined {
  const pin = piece.holes.find((hole) => hole.diameter >= PIN_HOLE && distance(hole, point) < 1.2 * hole.diameter);
  const site = siteAt(piece, pin ?? point);
  if (!site) return undefined;
  const { cut, hole } = site;
  if (cut.isPad) {
    const isAligned =
      across !== undefined && Math.abs(dot(unitAt(across.angle), unitAt(cut.angle))) > Math.cos(SKEW.track);
    const isAcross = !hole && across !== undefined && (isAligned || cut.overhang > WIDER * across.width);
    return !isAcross && isBehind(cut, point) && distance(cut, point) < WIDEST_PAD / 2 ? cut : undefined;
  }
  const inward = unitAt(cut.angle);
  const { x, y } = seenFrom(cut, point);
  if (x < 0 || x > WIDEST_PAD || (across && Math.abs(dot(unitAt(across.angle), inward)) > 0.5)) return undefined;
  const chord = chordAcross(piece.island, point, inward);
  const isOnAxis =
    chord !== undefined && Math.abs(seenFrom(cut, chord).y) < 0.1 * chord.width && Math.abs(y) <= chord.width / 2;
  return isOnAxis && chord.width <= WIDEST_PAD ? plainCut(chord) : undefined;
}

function cutOn(piece: CopperPiece, given: Point): Port | undefined {
  const { island } = piece;
  const point = onCopper(island, given);
  const across = cutAt(island, point, SKEW.track);
  const end = endAt(lineEnds(island), given, SLACK.beside);
  const onPad = cutOnPad(piece, point, across);
  // A point in the corner of a track's end also lies on the edge of its long side, which has the shape of an end too.
  const isEnd = end && (end.run > end.width || end.width < WIDER * (across ?? onPad ?? end).width);
  const isSide = end && onPad && Math.abs(dot(unitAt(onPad.angle), unitAt(end.angle))) < 0.5;
  return isEnd && !isSide ? end : (onPad ?? across ?? cutAt(island, point, SKEW.taper));
}

function offTrack(point: Point, { pieces }: PortScene, where: string): InputError {
  const ends = pieces.filter((piece) => !piece.isPad || pieces.length === 1).flatMap(({ island }) => lineEnds(island));
  const nearest = cheapest(ends, (end) => distance(end, point));
  const hint = nearest ? ` The nearest track end is ${typedPort(nearest)}.` : "";
  const copper = `The copper lies ${describeBox(boundingBox(pieces.map(({ box }) => box)))}.`;
  return new InputError("port", `port ${place(point)} is ${where}. ${copper}${hint}`);
}

/** The copper under a point; else the copper just beside it; else the track whose end points at it. */
function placeOne(scene: PortScene, point: Point): { readonly cut: Port; readonly piece: CopperPiece } {
  const near = scene.piecesNear(point, SLACK.ahead + WIDEST_PAD);
  const nearest = scene.pieceAt(point) ?? cheapest(near, ({ island }) => distanceTo(island, point));
  const away = nearest ? distanceTo(nearest.island, point) : Infinity;
  const cut = nearest && away <= SLACK.beside ? cutOn(nearest, point) : undefined;
  if (nearest && cut) return { cut, piece: nearest };
  if (away === 0) throw offTrack(point, scene, "not on a track: it is on a junction, a corner or a pour");
  const ahead = near.flatMap((piece) => {
    const end = endAt(
      lineEnds(piece.island).filter(({ run, width }) => run > width / 2),
      point,
      SLACK.ahead,
    );
    return end ? [{ cut: end, piece }] : [];
  });
  const found = cheapest(ahead, (each) => distance(each.cut, point));
  if (!found) throw offTrack(point, scene, "not on a track");
  return found;
}

/** The cuts at some points, in their order. */
export function placePorts(scene: PortScene, points: readonly Point[]): ChosenPorts {
  const placed = points.map((point) => placeOne(scene, point));
  const twin = placed.findIndex(({ cut }, i) => placed.slice(0, i).some((other) => distance(cut, other.cut) < 0.01));
  if (twin >= 0) throw new InputError("port", `port ${twin + 1}, ${place(points[twin])}, is in the place of another.`);
  const connectors = connectorsIn(scene);
  const named = namedGround(scene, connectors);
  const pins = placed.flatMap(({ cut, piece }, i) =>
    piece.holes.filter((hole) => {
      const isAtPort =
        distance(hole, points[i]) < 1.2 * hole.diameter && Math.abs(seenFrom(cut, hole).y) < cut.width / 2;
      return isAtPort && hole.diameter >= PIN_HOLE && seenFrom(cut, hole).x < hole.diameter / 2;
    }),
  );
  const isGround = (piece: CopperPiece): boolean =>
    piece.isPad && (named.has(piece) || piece.vias.some((via) => !pins.includes(via)));
  const grounded = placed.findIndex(
    ({ piece }) => isGround(piece) && scene.pieces.some(({ size }) => size > 2 * piece.size),
  );
  if (grounded >= 0) throw offTrack(points[grounded], scene, "on a ground pad");

  // A point on a connector's own pad may lie on either side of its centre.
  const others = connectors.filter(({ pin }) => points.every((point) => distance(point, pin) > WIDEST_PAD / 2));
  const cuts = faceCopper(
    scene.pieces.map(({ island }) => island),
    placed.map(({ cut }) => cut),
    {
      isGround: (island) => {
        const piece = scene.pieceAt(justInside(island));
        return piece !== undefined && (piece.isPour || named.has(piece) || (piece.isPad && piece.holes.length > 0));
      },
      isOutward: (island) =>
        others.some(({ pin }) => covers(island, pin)) ||
        island.outline.some((corner) => scene.toBorder(corner) < ON_BORDER),
    },
  );
  const notes = cuts.flatMap((cut, i) => {
    const isMoved = Math.abs(seenFrom(cut, points[i]).x) > MOVED;
    return isMoved
      ? `Port ${i + 1} lies ${formatLength(distance(cut, points[i]))} from its --port, where the track's straight sides begin.`
      : [];
  });
  return { cuts, pins, notes, warnings: [] };
}

/** A warning for each cut that is too wide to be a feed's, or lies on what looks like a connector's ground pad. */
export function givenPortWarnings(scene: PortScene, cuts: readonly Port[], board: TerminatedSubstrate): string[] {
  const pieces = cuts.map((cut) => scene.pieceAt(along(cut, unitAt(cut.angle), MOVED)));
  const ground = pieces.some((piece) => piece?.isPad) ? rateSites(scene, board).ground : undefined;
  return cuts.flatMap(({ width }, i) => {
    const piece = pieces[i];
    if (piece?.isPad && ground?.has(piece))
      return `Port ${i + 1} seems to lie on a connector's ground pad. Check its --port.`;
    if (impedanceOf(width, board) > board.z0 / 2.5) return [];
    return `Port ${i + 1} lies across ${formatLength(width)} of copper, far wider than a feed line. Check its --port, and h.`;
  });
}
