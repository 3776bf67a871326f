// Mends what rounding and careless drawing leave in copper, and no etch would make.

import { formatLength, formatNumber } from "../../core/base/format.js";
import { around } from "../../core/math/selection.js";
import { boundsOf, type Point } from "../layout.js";
import { type Island, loopsOf, type Outline } from "../union.js";
import { bendAt, distance, edgesOf } from "../vectors.js";
import { areaOf, boxOf, centreOf, cornerCount, diagonalOf, mergeLoops, offset, subtract } from "./boolean.js";
import { boxIndex } from "./box-index.js";
import { boxAbout } from "./boxes.js";
import { distanceToLoop } from "./edge-tree.js";
import { roomFinder } from "./room.js";
import { FEW_CORNERS } from "./strips.js";

/** Coordinates nearer than this are one, mm. */
export const SAME: number = 0.0005;

/** The widest gap that is a seam, mm: a tenth of what a board house etches. */
export const SEAM: number = 0.01;

/** A point as messages give it. */
export const place = ({ x, y }: Point): string => `(${Number(x.toFixed(4))}, ${Number(y.toFixed(4))}) mm`;

/** Where each coordinate of the edges that are all but square to an axis goes, if it moves. */
function snapsOf(loops: readonly Outline[], axis: "x" | "y"): Map<number, number> {
  const across = axis === "x" ? "y" : "x";
  const ends: { readonly value: number; readonly length: number }[] = [];
  for (const loop of loops) {
    for (const { a, b } of edgesOf(loop)) {
      const length = Math.abs(a[across] - b[across]);
      if (Math.abs(a[axis] - b[axis]) > Math.min(SAME, length / 100)) continue;
      ends.push({ value: a[axis], length });
      if (b[axis] !== a[axis]) ends.push({ value: b[axis], length });
    }
  }
  ends.sort((a, b) => a.value - b.value);
  const groups: (typeof ends)[] = [];
  ends.forEach((end, i) => {
    const group = groups.at(-1);
    if (group && end.value - ends[i - 1].value <= SAME && end.value - group[0].value <= 4 * SAME) group.push(end);
    else groups.push([end]);
  });
  // The longest edge of a group stays where it is, so mirror images stay so.
  const snaps = new Map<number, number>();
  for (const group of groups) {
    const longest = group.reduce((a, b) => (b.length > a.length ? b : a));
    for (const { value } of group) if (value !== longest.value) snaps.set(value, longest.value);
  }
  return snaps;
}

/** Makes edges that are all but parallel to an axis exactly so, and those that are all but in line, in line. */
function trued(loops: readonly Outline[]): Island[] {
  const [xs, ys] = [snapsOf(loops, "x"), snapsOf(loops, "y")];
  const snap = (point: Point): Point =>
    xs.has(point.x) || ys.has(point.y) ? { x: xs.get(point.x) ?? point.x, y: ys.get(point.y) ?? point.y } : point;
  return mergeLoops(loops.map((loop) => loop.map(snap)));
}

/** Where two versions of some copper differ by more than rounding or the tip of a wedge, the largest place first. */
function changes(larger: readonly Island[], smaller: readonly Island[], seam: number): Island[] {
  return subtract(larger, offset(smaller, 1e-5))
    .filter(({ outline }) => diagonalOf(boundsOf(outline)) > 5 * seam)
    .sort((a, b) => areaOf([b]) - areaOf([a]));
}

const loopCount = (islands: readonly Island[]): number => loopsOf(islands).length;

/** In seams: edges further apart than this do not meet when they are offset, even at their mitres. */
const CLEAR: number = 5;

/** A corner that turns by more than this may be cut off when it is offset, radians. */
const TIP: number = 2.5;

function isTip(loop: Outline, i: number): boolean {
  // An edge that is shorter than rounding has no direction.
  const [before, after] = [-1, 1].map((way) => {
    let steps = 1;
    while (steps < loop.length && distance(loop[i], around(loop, i + way * steps)) < SAME) steps++;
    return around(loop, i + way * steps);
  });
  return Math.abs(bendAt(before, loop[i], after)) > TIP;
}

/** Large copper, parted into the islands that may have a seam or a sliver, and the loops that cannot, to save offsetting them. */
function sift(
  islands: readonly Island[],
  seam: number,
): { readonly doubtful: readonly Island[]; readonly sound: Outline[] } {
  if (cornerCount(islands) <= FEW_CORNERS) return { doubtful: islands, sound: [] };
  const [loops, clear] = [loopsOf(islands), CLEAR * seam];
  const roomAround = roomFinder(loops, clear, SAME);
  const tight = loops.flatMap((loop) => {
    const [rooms, isSpeck] = [roomAround(loop), diagonalOf(boundsOf(loop)) < clear];
    return loop.filter((_, i) => isSpeck || rooms[i] < clear || isTip(loop, i));
  });
  // A tight corner may face a long edge whose own corners are far away, so each loop that passes one is doubtful.
  const near = boxIndex(loops, boundsOf);
  const passing = new Set<Outline>();
  for (const corner of tight) {
    for (const loop of near(boxAbout(corner, clear), (each) => !passing.has(each)))
      if (distanceToLoop(loop, corner, clear) < clear) passing.add(loop);
  }
  const chosen = islands.filter((island) => loopsOf([island]).some((loop) => passing.has(loop)));
  // A hole stays with its island if another of those may lie in it.
  const outlinesAt = boxIndex(chosen, ({ outline }) => boxAbout(outline[0]));
  const doubtful = chosen.map(({ outline, holes }) => ({
    outline,
    holes: holes.filter((hole) => passing.has(hole) || outlinesAt(boundsOf(hole)).length > 0),
  }));
  const taken = new Set(loopsOf(doubtful));
  return { doubtful, sound: loops.filter((loop) => !taken.has(loop)) };
}

/** Closes seams and removes slivers, and says where. Copper under 10 mm across is held to a thousandth of its size. */
export function heal(drawn: readonly Island[]): { readonly islands: Island[]; readonly notes: string[] } {
  if (drawn.length === 0) return { islands: [], notes: [] };
  const seam = Number(formatNumber(Math.min(SEAM, diagonalOf(boxOf(drawn)) / 1000), 1));
  const reach = 0.505 * seam;
  const notes: string[] = [];
  const whole = trued(loopsOf(drawn));
  const { doubtful, sound } = sift(whole, seam);
  let islands = doubtful;
  for (const sign of [1, -1]) {
    const mended = offset(offset(islands, sign * reach), -sign * reach);
    const places = sign > 0 ? changes(mended, islands, seam) : changes(islands, mended, seam);
    if (places.length === 0 && loopCount(mended) === loopCount(islands)) continue;
    // A sharp tip or notch is blunted too, which is not worth a word.
    const isNews = loopCount(mended) !== loopCount(islands) || diagonalOf(boxOf([places[0]])) > 30 * seam;
    const where = places.length > 0 ? `, such as the one at ${place(centreOf(boxOf([places[0]])))}` : "";
    const done = sign > 0 ? "Seams in the copper were closed" : "Slivers of copper were removed";
    if (isNews) notes.push(`${done}${where}: at ${formatLength(seam)} or less they are too narrow to etch.`);
    // Large copper is trued once, when it is whole again.
    islands = sound.length > 0 ? mended : trued(loopsOf(mended));
  }
  if (islands === doubtful) return { islands: whole, notes };
  return { islands: sound.length > 0 ? trued([...loopsOf(islands), ...sound]) : [...islands], notes };
}
