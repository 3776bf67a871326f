// Takes the corners that a solver does not need out of curves. Straight edges stay, and so does the area.

import { sumOf } from "../../core/math/lists.js";
import { around, leastOf } from "../../core/math/selection.js";
import { boundsOf, type Point } from "../layout.js";
import { signedArea } from "../polygon.js";
import { type Island, loopsOf, type Outline } from "../union.js";
import {
  along,
  bendAt,
  cross,
  distance,
  distanceToEdge,
  dot,
  edgesOf,
  heading,
  leftOf,
  meeting,
  minus,
  ORIGIN,
} from "../vectors.js";
import { centreOf, diagonalOf, merge, plate, widened } from "./boolean.js";
import { isSquare } from "./rectangles.js";
import { roomFinder } from "./room.js";

export interface DetailScale {
  /** The laminate's height, and the shortest wavelength in it, mm. */
  readonly h: number;
  readonly wavelength: number;
  /** Corners that must stay where they are. */
  readonly pinned: readonly Point[];
}

interface MeasuredVertex extends Point {
  /** The width or the gap here, mm. */
  readonly room: number;
}

/** An edge that stands for an arc to within this is one of its chords, mm. */
const CHORD: number = 0.0025;

/** Shares of the room: how far a rounded corner may move to be square, a chord may lie from its arc, and a step may be flattened. */
const SHARE = { corner: 0.15, chord: 0.06, step: 0.01 } as const;

/** Shares of a wavelength: how far a chord may lie from its arc, and the size of a round end or pad that may be square. */
const OF_WAVELENGTH = { chord: 1 / 500, round: 1 / 30 } as const;

/** A corner that turns by more than this is no part of a curve, radians. */
const SHARP: number = 0.45;

const turnAt = (loop: Outline, i: number): number =>
  Math.abs(bendAt(around(loop, i - 1), loop[i], around(loop, i + 1)));

const roomOf = (corners: readonly MeasuredVertex[]): number => leastOf(corners.map(({ room }) => room));

/** The corners round a step, counted from its first. */
const NEIGHBOURS: readonly number[] = [-2, -1, 0, 1, 2, 3];

/** Flattens tiny steps between edges that are in line, by moving the shorter edge, and drops corners that do not turn. */
function withoutSteps(corners: readonly MeasuredVertex[], isPinned: (point: Point) => boolean): MeasuredVertex[] {
  // The loop is `passed`, then `ahead` from its end, so that a corner is taken out without moving all the others.
  const [passed, ahead]: MeasuredVertex[][] = [[], corners.toReversed()];
  const indexOf = (step: number): number => (2 * passed.length + ahead.length + step) % (passed.length + ahead.length);
  const cornerAt = (step: number): MeasuredVertex =>
    passed[indexOf(step)] ?? ahead[passed.length + ahead.length - 1 - indexOf(step)];
  const replace = (corner: MeasuredVertex, ...by: MeasuredVertex[]): void => {
    const list = NEIGHBOURS.some((step) => passed[indexOf(step)] === corner) ? passed : ahead;
    list.splice(list.lastIndexOf(corner), 1, ...by);
  };
  while (ahead.length > 0 && passed.length + ahead.length > 4) {
    const near = NEIGHBOURS.map(cornerAt);
    if (distanceToEdge({ a: near[1], b: near[3] }, near[2]) < 1e-4 && !isPinned(near[2])) {
      ahead.pop();
      continue;
    }
    const staysFirst =
      isPinned(near[1]) || (!isPinned(near[4]) && distance(near[1], near[2]) > distance(near[3], near[4]));
    const [, a, b, c, d, e] = staysFirst ? near : near.toReversed();
    const line = heading(a, b);
    const moved = meeting(b, line, d, minus(e, d));
    const most = SHARE.step * roomOf([b, c, d]);
    if (distance(b, c) > most || distance(c, d) < 2 * most || !(distance(moved, d) <= 2 * most) || isPinned(d)) {
      passed.push(near[2]);
      ahead.pop();
      continue;
    }
    const next = Math.max(0, passed.length - 1);
    replace(d, { ...d, ...moved });
    for (const gone of [b, c]) replace(gone);
    while (passed.length > next) ahead.push(...passed.splice(-1));
    while (passed.length < next && ahead.length > 0) passed.push(...ahead.splice(-1));
  }
  return passed.concat(ahead.reverse());
}

/** The few corners that stand for a small curve between two straight edges: a square corner, end or bump, or none. */
function squared(
  from: Point,
  run: readonly MeasuredVertex[],
  to: Point,
  { h, wavelength }: DetailScale,
): Point[] | undefined {
  const [first, last] = [run[0], run[run.length - 1]];
  const [arriving, leaving] = [heading(from, first), heading(last, to)];
  const [room, gap] = [roomOf(run), distance(first, last)];
  const most = Math.min(SHARE.corner * room, 2 * OF_WAVELENGTH.chord * wavelength);
  if (Math.abs(cross(arriving, leaving)) > 1e-3) {
    const corner = meeting(first, arriving, last, leaving);
    const isBetween = dot(minus(corner, from), arriving) > 0 && dot(minus(to, corner), leaving) > 0;
    const isNear = run.every(
      (point) =>
        Math.min(distanceToEdge({ a: from, b: corner }, point), distanceToEdge({ a: corner, b: to }, point)) < most,
    );
    return isBetween && isNear && leastOf(run.map((point) => distance(point, corner))) < most ? [corner] : undefined;
  }
  if (dot(arriving, leaving) > 0) {
    const isInLine =
      distanceToEdge({ a: from, b: to }, first) < 1e-4 && distanceToEdge({ a: from, b: to }, last) < 1e-4;
    if (!isInLine) return undefined;
    if (run.every((point) => distanceToEdge({ a: from, b: to }, point) < most)) return [];
    // Such as half of a via's pad on the edge of a line.
    const isBump = gap < OF_WAVELENGTH.round * wavelength && diagonalOf(boundsOf(run)) < 1.2 * gap && room > gap / 5;
    const rise = along(ORIGIN, leftOf(arriving), -signedArea(run) / gap);
    return isBump ? [first, along(first, rise), along(last, rise), last] : undefined;
  }
  const width = cross(arriving, minus(last, first));
  const isLone = room > 0.9 * Math.min(width, 2 * h) && diagonalOf(boundsOf(run)) < 1.5 * gap;
  if (width <= 0 || gap > OF_WAVELENGTH.round * wavelength || !isLone) return undefined;
  const level = along(last, arriving, -dot(minus(last, first), arriving));
  const depth = signedArea([...run, level]) / width;
  return [first, level].map((corner) => along(corner, arriving, depth));
}

/** A curve cut into halves, and those into halves, until each piece lies close enough to its chord. */
function piecesOf(run: readonly MeasuredVertex[], detail: DetailScale): (readonly MeasuredVertex[])[] {
  const chord = { a: run[0], b: run[run.length - 1] };
  const most = OF_WAVELENGTH.chord * detail.wavelength;
  if (
    run.every((point) => distanceToEdge(chord, point) <= Math.max(CHORD / 2, Math.min(SHARE.chord * point.room, most)))
  )
    return [run];
  // Halving by length treats a curve and its mirror image alike, so a layout keeps its symmetry.
  const steps = run.slice(1).map((point, i) => distance(run[i], point));
  let [index, left] = [0, sumOf(steps) / 2];
  while (left > steps[index]) left -= steps[index++];
  const [before, after] = [run[index], run[index + 1]];
  const middle = { ...along(before, heading(before, after), left), room: Math.min(before.room, after.room) };
  const halves = [
    [...run.slice(0, index + 1), middle],
    [middle, ...run.slice(index + 1)],
  ];
  return halves.flatMap((half) => piecesOf(half, detail));
}

/** A curve with fewer corners, moved out so that it keeps its area. The ends of an open one stay. */
function thinned(run: readonly MeasuredVertex[], isClosed: boolean, detail: DetailScale): Point[] {
  const pieces = piecesOf(run, detail);
  const count = pieces.length;
  if (count >= run.length - 1) return run.slice(0, isClosed ? -1 : undefined);
  // Half of what a chord cuts off goes to each of its ends, or all to the one that can move.
  const shares = pieces.map((piece, i) => signedArea(piece) / (isClosed || (i > 0 && i < count - 1) ? 2 : 1));
  const ring = [...pieces.map(([first]) => first), ...(isClosed ? [] : run.slice(-1))];
  return ring.map((corner, i) => {
    if (!isClosed && (i === 0 || i === count)) return corner;
    const base = minus(around(ring, i + 1), around(ring, i - 1));
    return along(corner, leftOf(base), (-2 * (around(shares, i - 1) + shares[i])) / dot(base, base));
  });
}

/** A loop that is one curve: the square of equal area if it is a small pad that stands clear. */
function closedCurve(loop: readonly MeasuredVertex[], detail: DetailScale): Point[] {
  const [box, area] = [boundsOf(loop), signedArea(loop)];
  const [wide, tall] = [box.x1 - box.x0, box.y1 - box.y0];
  const isLone = roomOf(loop) > 0.5 * Math.min(wide, 2 * detail.h);
  if (Math.abs(wide / tall - 1) < 0.02 && wide < OF_WAVELENGTH.round * detail.wavelength && isLone) {
    const { outline } = plate(widened(boundsOf([centreOf(box)]), Math.sqrt(Math.abs(area)) / 2));
    return area > 0 ? [...outline] : outline.toReversed();
  }
  const start = loop.findIndex(({ x }) => x === box.x0);
  return thinned([...loop.slice(start), ...loop.slice(0, start + 1)], true, detail);
}

function simplifyLoop(corners: readonly MeasuredVertex[], detail: DetailScale): Point[] {
  const isPinned = (point: Point): boolean => detail.pinned.some((pin) => distance(pin, point) < 0.005);
  const loop = withoutSteps(corners, isPinned);
  const turns = loop.map((_, i) => turnAt(loop, i));
  const isChord = edgesOf(loop).map(({ a, b }, i) => {
    const bends = [turns[i], around(turns, i + 1)];
    // A chord may end at a sharp corner. One edge between two of those is a straight edge, unless it is tiny.
    const bend = Math.max(...bends) > SHARP ? Math.min(...bends) : Math.max(...bends);
    return (distance(a, b) * bend) / 8 <= CHORD;
  });
  const isInner = loop.map(
    (corner, i) => isChord[i] && around(isChord, i - 1) && turns[i] <= SHARP && !isPinned(corner),
  );
  const start = isInner.indexOf(false);
  if (start === -1) return closedCurve(loop, detail);
  const points: Point[] = [];
  const replaced = new Set<Point>();
  for (let i = start, end = start; i < start + loop.length; i = end) {
    for (end = i + 1; around(isInner, end); ) end++;
    const run = Array.from({ length: end - i + 1 }, (_, step) => around(loop, i + step));
    const ends = [run[0], run[run.length - 1]];
    const isFree = around(isChord, i) && !around(isChord, i - 1) && !around(isChord, end) && !ends.some(isPinned);
    const square =
      isFree && ends[0] !== ends[1] ? squared(around(loop, i - 1), run, around(loop, end + 1), detail) : undefined;
    if (square) replaced.add(ends[1]);
    for (const point of square?.map(({ x, y }) => ({ x, y })) ?? thinned(run, false, detail).slice(0, -1))
      points.push(point);
  }
  return points.filter((point) => !replaced.has(point));
}

/** The islands with no more corners on their curves than the solver needs. Those made of rectangles are left as they are. */
export function simplify(islands: readonly Island[], detail: DetailScale): Island[] {
  if (islands.every(isSquare)) return [...islands];
  const roomAround = roomFinder(loopsOf(islands), 2 * detail.h);
  const simpler = islands.map((island) => {
    if (isSquare(island)) return island;
    const [outline, ...holes] = loopsOf([island]).map((loop) => {
      const rooms = roomAround(loop);
      return simplifyLoop(
        loop.map(({ x, y }, i) => ({ x, y, room: rooms[i] })),
        detail,
      );
    });
    return { outline, holes };
  });
  return merge(simpler);
}
