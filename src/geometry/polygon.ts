import { type Expression, sum, times } from "./expression.js";
import { type Box, boundingBox, boundsOf, type Point, type Polygon, type Shapes, type Vertex } from "./layout.js";
import { edgesOf, turnOf } from "./vectors.js";

/** The largest angle of arc, in radians, that one chord stands for. Chords then hold 99.7% of a fan's area. */
export const CHORD_ANGLE: number = Math.PI / 24;

/** The bulge of an arc that turns through `angle` radians, positive anticlockwise. */
export const bulgeOf = (angle: number): number => Math.tan(angle / 4);

/** The points inside an arc, in multiples of its chord: along it from its start, and to its left. */
function arcSteps(bulge: number, chordAngle: number): Point[] {
  const angle = 4 * Math.atan(bulge);
  const chords = Math.ceil(Math.abs(angle) / chordAngle - 1e-9);
  return Array.from({ length: Math.max(0, chords - 1) }, (_, i) => {
    const turned = (angle * (i + 1)) / chords;
    const reach = Math.sin(turned / 2) / Math.sin(angle / 2);
    return { x: reach * Math.cos((turned - angle) / 2), y: reach * Math.sin((turned - angle) / 2) };
  });
}

/** Replaces arcs by chords. Their count depends on the bulge alone, so they move smoothly with the vertices. */
export function flatten(loop: readonly Vertex[], chordAngle: number = CHORD_ANGLE): Point[] {
  return loop.flatMap(({ x, y, bulge }, i) => {
    if (!bulge) return [{ x, y }];
    const end = loop[(i + 1) % loop.length];
    const [dx, dy] = [end.x - x, end.y - y];
    const inside = arcSteps(bulge, chordAngle).map((step) => ({
      x: x + step.x * dx - step.y * dy,
      y: y + step.x * dy + step.y * dx,
    }));
    return [{ x, y }, ...inside];
  });
}

/** The chords of `flatten` for a parametric loop. Each corner is linear in the arc's ends, so it is an expression too. */
export function flattenExpressions(loop: readonly Vertex<Expression>[]): Vertex<Expression>[] {
  return loop.flatMap(({ x, y, bulge = 0 }, i) => {
    const end = loop[(i + 1) % loop.length];
    const [dx, dy] = [sum(end.x, times(-1, x)), sum(end.y, times(-1, y))];
    const inside = arcSteps(bulge, CHORD_ANGLE).map((step) => ({
      x: sum(x, times(step.x, dx), times(-step.y, dy)),
      y: sum(y, times(step.x, dy), times(step.y, dx)),
    }));
    return [{ x, y }, ...inside];
  });
}

/** Positive for a loop that runs anticlockwise. */
export function signedArea(loop: readonly Point[]): number {
  return loop.reduce((total, a, i) => {
    const b = loop[(i + 1) % loop.length];
    return total + ((a.x - loop[0].x) * (b.y - loop[0].y) - (b.x - loop[0].x) * (a.y - loop[0].y)) / 2;
  }, 0);
}

/** Whether a loop turns left at every corner, and goes round once. */
export function isConvex(loop: readonly Point[]): boolean {
  let lows = 0;
  for (let i = 0, a = loop[loop.length - 2], b = loop[loop.length - 1]; i < loop.length; a = b, b = loop[i++]) {
    if (!(turnOf(a, b, loop[i]) > 0)) return false;
    if (a.y >= b.y && b.y < loop[i].y) lows++;
  }
  return lows === 1;
}

/** Whether two edges of a loop cross, by more than rounding. */
export function crossesItself(loop: readonly Point[]): boolean {
  const side = (a: Point, b: Point, point: Point): number => {
    const area = turnOf(a, b, point);
    return Math.abs(area) < 1e-10 ? 0 : area;
  };
  return loop.some((a, i) => {
    const b = loop[(i + 1) % loop.length];
    for (let j = i + 2; j < loop.length; j++) {
      const [c, d] = [loop[j], loop[(j + 1) % loop.length]];
      if (side(a, b, c) * side(a, b, d) < 0 && side(c, d, a) * side(c, d, b) < 0) return true;
    }
    return false;
  });
}

/** A point well inside a loop and outside its holes: the middle of its widest stretch, at a height where none has a corner. */
export function pointInside(outline: readonly Point[], holes: readonly (readonly Point[])[] = []): Point {
  const loops = [outline, ...holes];
  const heights = loops.flatMap((loop) => loop.map(({ y }) => y)).sort((a, b) => a - b);
  const steps = heights.slice(1).map((height, i) => height - heights[i]);
  const band = steps.indexOf(Math.max(...steps));
  const y = heights[band] + steps[band] / 2;
  const crossings = loops
    .flatMap(edgesOf)
    .flatMap(({ a, b }) => (a.y > y === b.y > y ? [] : [a.x + ((y - a.y) * (b.x - a.x)) / (b.y - a.y)]))
    .sort((a, b) => a - b);
  const widths = crossings.map((x, i) => (i % 2 === 0 ? crossings[i + 1] - x : 0));
  const widest = widths.indexOf(Math.max(...widths));
  return { x: crossings[widest] + widths[widest] / 2, y };
}

export const pointOnCopper = ({ points, holes = [] }: Polygon): Point =>
  pointInside(
    flatten(points),
    holes.map((hole) => flatten(hole)),
  );

/** The box that holds all the copper. */
export function copperBounds({ rects, polygons = [] }: Shapes): Box {
  return boundingBox([...rects, ...polygons.map(({ points }) => boundsOf(flatten(points)))]);
}
