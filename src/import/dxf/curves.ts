// The curved entities of a DXF as chords, in drawing units.

import { arcPoints, chordAngle, splinePoints } from "../../geometry/area/curves.js";
import type { Point, Vertex } from "../../geometry/layout.js";
import { flatten } from "../../geometry/polygon.js";
import { along, distance, leftOf, ORIGIN } from "../../geometry/vectors.js";
import { type DxfGroup, toNumber } from "./groups.js";

const TURN: number = 2 * Math.PI;

export interface Chording {
  /** How far a chord may lie from its curve. */
  readonly error: number;
  /** Is told of corners as they are made, since one entity can stand for many millions. */
  readonly spend: (corners: number) => void;
}

function counted(points: Point[], { spend }: Chording): Point[] {
  spend(points.length);
  return points;
}

export const valuesOf = (groups: readonly DxfGroup[], wanted: number): number[] =>
  groups.filter(([code]) => code === wanted).map(([, value]) => toNumber(value));

/** The points whose x has a code; their y has the code ten higher. */
export function pointsOf(groups: readonly DxfGroup[], code: number): Point[] {
  const ys = valuesOf(groups, code + 10);
  return valuesOf(groups, code).map((x, i) => ({ x, y: ys[i] ?? Number.NaN }));
}

/** The run of some vertices, with a chain of chords for each bulge. */
export function bulged(vertices: readonly Vertex[], closed: boolean, chording: Chording): Point[] {
  return vertices.flatMap((vertex, i) => {
    const next = vertices[(i + 1) % vertices.length];
    if (!vertex.bulge || (!closed && i === vertices.length - 1)) return [{ x: vertex.x, y: vertex.y }];
    const radius = distance(vertex, next) / (2 * Math.sin(2 * Math.atan(vertex.bulge)));
    return counted(
      flatten([vertex, { x: next.x, y: next.y }], chordAngle(radius, chording.error)).slice(0, -1),
      chording,
    );
  });
}

/** An ellipse's arc, anticlockwise between two parameters in radians. A negative ratio mirrors it in its major axis. */
export function ellipse(
  centre: Point,
  major: Point,
  ratio: number,
  [from, to]: readonly number[],
  chording: Chording,
): Point[] {
  const turned = (((to - from) % TURN) + TURN) % TURN;
  const arc = { centre: ORIGIN, radius: 1, start: from, sweep: turned < 1e-9 ? TURN : turned };
  return counted(arcPoints(arc, chording.error / distance(ORIGIN, major)), chording).map(({ x, y }) =>
    along(along(centre, major, x), leftOf(major), ratio * y),
  );
}

const MOST_DEGREE: number = 11;

/** The chords that `splinePoints` gives each curved span. */
const SPAN_CHORDS: number = 32;

/** A spline from its knots (40), control points (10) and weights; nothing if they do not make one. */
export function spline(groups: readonly DxfGroup[], weightCode: number, { spend }: Chording): Point[] | undefined {
  const [control, knots] = [pointsOf(groups, 10), valuesOf(groups, 40)];
  const degree = knots.length - control.length - 1;
  if (degree < 1 || degree > MOST_DEGREE || control.length <= degree) return undefined;
  spend(control.length * (degree === 1 ? 1 : SPAN_CHORDS));
  return splinePoints(control, knots, valuesOf(groups, weightCode));
}

/** One edge of a hatch's boundary. Its first group, 72, says whether it is a line, an arc, an ellipse or a spline. */
export function hatchEdge(groups: readonly DxfGroup[], chording: Chording): Point[] | undefined {
  const [type] = valuesOf(groups, 72);
  if (type === 4) return spline(groups, 42, chording);
  const [[first], [second], [size]] = [pointsOf(groups, 10), pointsOf(groups, 11), valuesOf(groups, 40)];
  if (!first || (type !== 2 && !second)) return undefined;
  if (type === 1) return [first, second];
  // A clockwise edge gives its angles mirrored. An ellipse's are true angles, not parameters.
  const sense = valuesOf(groups, 73)[0] === 0 ? -1 : 1;
  const ratio = type === 2 ? 1 : size;
  const angles = [50, 51].map((code) => {
    const angle = (valuesOf(groups, code)[0] * Math.PI) / 180;
    return Math.atan2(Math.sin(angle) / ratio, Math.cos(angle));
  });
  return ellipse(first, type === 2 ? { x: size, y: 0 } : second, sense * ratio, angles, chording);
}
