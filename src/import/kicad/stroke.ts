// The stroke of a round pen along a path. A track for each step would take some thirty corners; this takes as few as two.

import { arcPoints, chordAngle, track } from "../../geometry/area/curves.js";
import type { Point } from "../../geometry/layout.js";
import { along, bendAt, distance, heading, leftOf } from "../../geometry/vectors.js";
import type { LayerMark } from "../pcb/pcb.js";

/** A mark takes this many steps of a path, so that its crossings with itself stay few. */
const STEPS: number = 64;

/** The corners of a stroke's right side where its path turns at `b`. A path that turns straight back gets its round end. */
function joint(a: Point, b: Point, c: Point, radius: number): Point[] {
  const turn = bendAt(a, b, c);
  const bend = turn === -Math.PI ? Math.PI : turn;
  const forward = heading(a, b);
  const right = along(b, leftOf(forward), -radius);
  if (bend > chordAngle(radius))
    return arcPoints({ centre: b, radius, start: Math.atan2(-forward.x, forward.y), sweep: bend });
  const mitre = radius * Math.tan(bend / 2);
  if (-2 * mitre <= Math.min(distance(a, b), distance(b, c))) return [along(right, forward, mitre)];
  // The steps are too short for their sides to meet. By way of the path itself, the outline still winds round both.
  return [right, b, along(b, leftOf(heading(b, c)), -radius)];
}

export function* strokeAlong(path: readonly Point[], width: number): Generator<LayerMark> {
  const points = path.filter((point, i) => i === 0 || distance(path[i - 1], point) > 0);
  if (points.length <= 2) yield track(points[0], points[points.length - 1], width);
  for (let first = 0; points.length > 2 && first < points.length - 1; first += STEPS) {
    const out = points.slice(first, first + STEPS + 1);
    const loop = [...out, ...out.slice(1, -1).reverse()];
    const outline = loop.flatMap((point, i) =>
      joint(loop[(i + loop.length - 1) % loop.length], point, loop[(i + 1) % loop.length], width / 2),
    );
    yield { outline, holes: [], tangled: true };
  }
}
