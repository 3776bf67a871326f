import { boundsOf } from "../layout.js";
import type { Outline } from "../union.js";
import { distance, nearestOnEdge } from "../vectors.js";
import { boxIndex } from "./box-index.js";
import { distanceToBox, widened } from "./boxes.js";
import { distanceToLoop, type EdgeRun, edgeTree, leastOfEdges } from "./edge-tree.js";

/** Two places on one loop face each other if the way round is this many times the way across. At a square corner it is 1.41. */
const DETOUR: number = 1.5;

/** So few loops near a run of corners are looked at faster than the run is halved. */
const FEW_LOOPS: number = 2;

/** For each corner of a loop, the distance to the nearest place on the same loop that faces it, up to `most`. */
function roomWithin(loop: Outline, most: number, slack: number): number[] {
  const faces = (round: number, across: number): boolean => round > DETOUR * across + slack;
  const positions = [0];
  for (const [i, corner] of loop.entries()) positions.push(positions[i] + distance(corner, loop[i + 1] ?? loop[0]));
  const [tree, length] = [edgeTree(loop), positions[loop.length]];
  let at = 0;
  /** The longest way round from the corner to the edges between two others. */
  const roundTo = (from: number, to: number): number => {
    const first = positions[from] - positions[at];
    const last = positions[to] - positions[at];
    return Math.min(Math.max(-first, last), length - Math.max(first, -last, 0));
  };
  const boundOf = (run: EdgeRun): number => {
    const across = distanceToBox(run, loop[at]);
    return faces(roundTo(run.from, run.to), across) ? across : Infinity;
  };
  const valueAt = (i: number): number => {
    const least = distance(loop[i], loop[at]) - (positions[i + 1] - positions[i]);
    if (least > most || !faces(roundTo(i, i + 1), least)) return Infinity;
    const nearest = nearestOnEdge(loop[i], loop[i + 1] ?? loop[0], loop[at]);
    const across = distance(nearest, loop[at]);
    const round = Math.abs(positions[i] + distance(loop[i], nearest) - positions[at]);
    return faces(Math.min(round, length - round), across) ? across : Infinity;
  };
  const rooms: number[] = [];
  for (; at < loop.length; at++) rooms.push(leastOfEdges(tree, most, boundOf, valueAt));
  return rooms;
}

/**
 * For each corner of any one of some loops, the width of the copper or the gap there, whichever is less, up to `most`.
 * A detour of less than `slack` mm is none.
 */
export function roomFinder(loops: readonly Outline[], most: number, slack: number = 1e-6): (loop: Outline) => number[] {
  const near = boxIndex(loops, boundsOf);
  return (loop) => {
    const rooms = roomWithin(loop, most, slack);
    const visit = (run: EdgeRun, reach: number): void => {
      const others = near(widened(run, reach), (other) => other !== loop);
      if (others.length > FEW_LOOPS && run.halves) {
        for (const half of run.halves) visit(half, reach);
        return;
      }
      for (const other of others) {
        const tree = edgeTree(other);
        for (let i = run.from; i < run.to; i++)
          if (distanceToBox(tree, loop[i]) < rooms[i]) rooms[i] = distanceToLoop(other, loop[i], rooms[i]);
      }
    };
    visit(
      edgeTree(loop),
      rooms.reduce((a, b) => Math.max(a, b), 0),
    );
    return rooms;
  };
}
