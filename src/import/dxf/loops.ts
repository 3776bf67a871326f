// Joins the lines, arcs and open polylines of a drawing into outlines.

import { disc } from "../../geometry/area/curves.js";
import { SAME, SEAM } from "../../geometry/area/heal.js";
import type { Outline, Point } from "../../geometry/union.js";
import { distance } from "../../geometry/vectors.js";
import type { PlacedEntity } from "./flatten.js";

/** An outline, with the figure that draws it or its start. */
export interface DxfLoop {
  readonly points: Outline;
  readonly figure: PlacedEntity;
}

/** A place where strokes end. */
interface Joint {
  readonly at: Point;
  /** In the file's order. One that is closed is there twice. */
  readonly strokes: Stroke[];
}

interface Stroke {
  readonly figure: PlacedEntity;
  from: Joint;
  to: Joint;
  /** It is part of a loop, or repeats another stroke. */
  isUsed: boolean;
  isReached: boolean;
}

export interface Traced {
  readonly loops: readonly DxfLoop[];
  /** The figures that join into no outline. */
  readonly open: readonly PlacedEntity[];
  /** The first end that has no partner. */
  readonly loose?: { readonly at: Point; readonly line: number };
}

const STEPS: readonly number[] = [0, -1, 1];

/** Gives one and the same thing for all points that lie within `reach`, or at most twice that, of the first of them. */
export function gatherer<T>(reach: number, make: (first: Point) => T): (point: Point) => T {
  const columns = new Map<number, Map<number, T>>();
  return (point) => {
    const i = Math.floor(point.x / reach);
    const j = Math.floor(point.y / reach);
    for (const di of STEPS) {
      const column = columns.get(i + di);
      if (!column) continue;
      for (const dj of STEPS) {
        const near = column.get(j + dj);
        if (near) return near;
      }
    }
    const made = make(point);
    columns.set(i, (columns.get(i) ?? new Map<number, T>()).set(j, made));
    return made;
  };
}

/** Makes ends meet that nearly do, and then those that are still loose and within a seam of each other. */
function meetEnds(runs: readonly PlacedEntity[]): Stroke[] {
  const [same, seam] = [SAME, SEAM].map((reach) => gatherer(reach, (at): Joint => ({ at, strokes: [] })));
  const strokes = runs.map((figure) => {
    const { points } = figure;
    const stroke: Stroke = {
      figure,
      from: same(points[0]),
      to: same(points[points.length - 1]),
      isUsed: false,
      isReached: false,
    };
    stroke.from.strokes.push(stroke);
    stroke.to.strokes.push(stroke);
    return stroke;
  });
  for (const stroke of strokes) {
    for (const end of ["from", "to"] as const) {
      if (stroke[end].strokes.length > 1) continue;
      stroke[end] = seam(stroke[end].at);
      stroke[end].strokes.push(stroke);
    }
  }
  return strokes;
}

const pointsFrom = ({ figure, from, to }: Stroke, start: Joint): Point[] =>
  start === from ? [from.at, ...figure.points.slice(1, -1)] : [to.at, ...figure.points.slice(1, -1).reverse()];

/** The joints that strokes lead to from one of them. */
function networkOf(first: Stroke): Joint[] {
  const joints = new Set([first.from]);
  for (const joint of joints) {
    for (const stroke of joint.strokes) {
      stroke.isReached = true;
      joints.add(stroke.from).add(stroke.to);
    }
  }
  return [...joints];
}

const isLoose = ({ strokes }: Joint): boolean =>
  strokes.reduce((count, { isUsed }) => count + (isUsed ? 0 : 1), 0) % 2 === 1;

/** Drops strokes that were drawn twice, unless they are the shared edges of shapes that abut. */
function dropRepeats(network: readonly Joint[]): void {
  const repeats: Stroke[] = [];
  for (const joint of network.filter(({ strokes }) => strokes.length > 2)) {
    const drawn = new Set<string>();
    for (const stroke of joint.strokes.filter(({ isUsed }) => !isUsed)) {
      const far = stroke.from === joint ? stroke.to : stroke.from;
      const key = [...pointsFrom(stroke, joint), far.at].map(({ x, y }) => `${x},${y}`).join(" ");
      if (drawn.has(key)) {
        stroke.isUsed = true;
        repeats.push(stroke);
      }
      drawn.add(key);
    }
  }
  if (repeats.length > 0 && network.some(isLoose)) for (const stroke of repeats) stroke.isUsed = false;
}

/** Follows strokes back to their start. At a fork it takes the first in the file, as exploded shapes stay in order. */
function follow(first: Stroke, taken: Map<Joint, number>): Point[] {
  const loop: Point[] = [];
  let joint = first.from;
  for (let stroke: Stroke | undefined = first; stroke; ) {
    stroke.isUsed = true;
    for (const point of pointsFrom(stroke, joint)) loop.push(point);
    joint = stroke.from === joint ? stroke.to : stroke.from;
    if (joint === first.from) break;
    let next = taken.get(joint) ?? 0;
    while (joint.strokes[next]?.isUsed) next++;
    if (next > 1) taken.set(joint, next);
    stroke = joint.strokes[next];
  }
  return loop;
}

/** The outlines of some circles and paths, whatever their width. */
export function trace(figures: readonly PlacedEntity[]): Traced {
  const loops: DxfLoop[] = [];
  const runs: PlacedEntity[] = [];
  for (const figure of figures) {
    const { points } = figure;
    if (figure.kind === "circle")
      loops.push({ points: disc(points[0], 2 * distance(points[0], points[1])).outline, figure });
    else if (figure.kind === "path" && figure.closed) loops.push({ points, figure });
    else if (figure.kind === "path") runs.push(figure);
  }
  const strokes = meetEnds(runs);
  const taken = new Map<Joint, number>();
  for (const stroke of strokes)
    if (stroke.from === stroke.to) loops.push({ points: follow(stroke, taken), figure: stroke.figure });
  const open = new Set<Stroke>();
  for (const stroke of strokes) {
    if (stroke.isUsed) continue;
    if (!stroke.isReached) {
      const network = networkOf(stroke);
      dropRepeats(network);
      if (network.some(isLoose)) for (const joint of network) for (const each of joint.strokes) open.add(each);
    }
    if (!stroke.isUsed && !open.has(stroke)) loops.push({ points: follow(stroke, taken), figure: stroke.figure });
  }
  const unjoined = strokes.filter(({ isUsed }) => !isUsed);
  const hasNoPartner = ({ strokes }: Joint): boolean => strokes.length % 2 === 1;
  const first = unjoined.find(({ from, to }) => hasNoPartner(from) || hasNoPartner(to));
  const loose = first && { at: (hasNoPartner(first.from) ? first.from : first.to).at, line: first.figure.line };
  return { loops, open: unjoined.map(({ figure }) => figure), loose };
}
