import type { Path64, Paths64 } from "clipper2-ts";
import { boundsOf, type Point } from "../layout.js";
import { signedArea } from "../polygon.js";
import { along, distance, heading, leftOf, midway } from "../vectors.js";
import { boxIndex } from "./box-index.js";
import { boxAbout } from "./boxes.js";
import { windingAt } from "./edge-tree.js";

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
