// Clipper looks at every edge that its sweep line crosses at each corner, so thousands of loops take it quadratic time.
// Loops that do not come near each other are therefore given to it apart, and its results are sorted into islands here.

import type { Path64, Paths64 } from "clipper2-ts";
import { type Box, boundingBox, boundsOf, type Point } from "../layout.js";
import { signedArea } from "../polygon.js";
import { along, distance, heading, leftOf, midway } from "../vectors.js";
import { boxIndex } from "./box-index.js";
import { boxAbout, holds, widened } from "./boxes.js";
import { someEdge, windingAt } from "./edge-tree.js";

/** Clipper takes up to this many corners at once in less time than it takes to part them. */
export const FEW_CORNERS: number = 2000;

/** Loops this near may meet by rounding, in grid steps. */
const CLEARANCE: number = 4;

interface ClusteredLoop {
  readonly path: Path64;
  /** Which of the operands it is part of. */
  readonly operand: number;
  readonly box: Box;
  /** Its place when the loops are in order of size. */
  rank: number;
  /** A loop of the same cluster, which leads on to the one that stands for it. */
  link?: ClusteredLoop;
}

const sizeOf = ({ x0, y0, x1, y1 }: Box): number => x1 - x0 + y1 - y0;

function headOf(loop: ClusteredLoop): ClusteredLoop {
  let head = loop;
  for (; head.link; head = head.link) head.link = head.link.link ?? head.link;
  return head;
}

function entersBox(path: Path64, box: Box): boolean {
  const { x0, y0, x1, y1 } = box;
  return someEdge(path, box, (a, b) => {
    if (Math.max(a.x, b.x) < x0 || Math.min(a.x, b.x) > x1 || Math.max(a.y, b.y) < y0 || Math.min(a.y, b.y) > y1)
      return false;
    const [dx, dy] = [b.x - a.x, b.y - a.y];
    const aside = dx * (y0 + y1 - 2 * a.y) - dy * (x0 + x1 - 2 * a.x);
    return Math.abs(aside) <= Math.abs(dx) * (y1 - y0) + Math.abs(dy) * (x1 - x0);
  });
}

/** Rectangles that wind round all of a box some number of times. */
function framesOf({ x0, y0, x1, y1 }: Box, winding: number): Paths64 {
  const frame = [x0, x1, x1, x0].map((x, i) => ({ x, y: i < 2 ? y0 : y1 }));
  return Array(Math.abs(winding)).fill(winding > 0 ? frame : frame.toReversed());
}

/**
 * The loops that an operation on some sets of loops gives, if it moves no edge by more than `reach` grid steps.
 * A loop is in the cluster of each larger one that enters its box. Any other loop then winds round all of a cluster
 * alike, and a frame stands for it.
 */
export function byClusters(
  operands: readonly Paths64[],
  reach: number,
  operate: (operands: readonly Paths64[]) => Paths64,
): Paths64 {
  if (operands.flat().reduce((total, path) => total + path.length, 0) <= FEW_CORNERS) return operate(operands);
  const margin = 2 * Math.ceil(reach) + CLEARANCE;
  const loops = operands.flatMap((paths, operand) =>
    paths
      .filter((path) => path.length > 0)
      .map(
        (path): ClusteredLoop => ({ path, operand, box: widened(boundsOf(path), margin), rank: 0, link: undefined }),
      ),
  );
  for (const [rank, loop] of loops.toSorted((a, b) => sizeOf(a.box) - sizeOf(b.box)).entries()) loop.rank = rank;
  const near = boxIndex(loops, ({ box }) => box);
  for (const loop of loops) {
    for (const larger of near(loop.box, ({ rank }) => rank > loop.rank)) {
      const [own, other] = [headOf(loop), headOf(larger)];
      if (own !== other && entersBox(larger.path, loop.box)) own.link = other;
    }
  }
  const clusters = new Map<ClusteredLoop, ClusteredLoop[]>(loops.map((loop) => [headOf(loop), []]));
  for (const loop of loops) clusters.get(headOf(loop))?.push(loop);
  return [...clusters].flatMap(([head, members]) => {
    const [point] = head.path;
    const windings = operands.map(() => 0);
    for (const { path, operand } of near(boxAbout(point), (loop) => headOf(loop) !== head))
      windings[operand] += windingAt(path, point);
    const box = boundingBox(members.map((member) => member.box));
    const framed = windings.map((winding, operand) =>
      members
        .filter((member) => member.operand === operand)
        .map(({ path }) => path)
        .concat(winding === 0 ? [] : framesOf(widened(box, margin), winding)),
    );
    return operate(framed).filter((path) => holds(box, path[0]));
  });
}

/** A point a hair to the left of a loop, where its copper is, and clear of the corners at which others may touch it. */
function pointBeside(path: Path64): Point {
  let [a, b] = [path[path.length - 1], path[0]];
  for (let i = 1; i < path.length; i++)
    if (distance(path[i - 1], path[i]) > distance(a, b)) [a, b] = [path[i - 1], path[i]];
  return along(midway(a, b), leftOf(heading(a, b)), 0.01);
}

/** Each anticlockwise loop of a clipping's result, followed by the clockwise ones that are its holes. */
export function nested(paths: Paths64): Paths64[] {
  const loops = paths.map((path) => ({ path, area: signedArea(path), family: [path] }));
  const [outers, holes] = [loops.filter(({ area }) => area > 0), loops.filter(({ area }) => area < 0)];
  const near = boxIndex(holes.length > 0 ? outers.toSorted((a, b) => a.area - b.area) : [], ({ path }) =>
    boundsOf(path),
  );
  for (const hole of holes) {
    const point = pointBeside(hole.path);
    const larger = near(boxAbout(point, 1), ({ area }) => area > -hole.area);
    const owner = larger.length === 1 ? larger[0] : larger.find(({ path }) => windingAt(path, point) !== 0);
    owner?.family.push(hole.path);
  }
  return outers.map(({ family }) => family);
}
