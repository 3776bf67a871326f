// Where outlines lie to each other, in a time that does not grow with their count or their corners.

import { holds, touches, widened } from "../../geometry/area/boolean.js";
import { boxIndex } from "../../geometry/area/box-index.js";
import { type Box, boundsOf, type Point } from "../../geometry/layout.js";
import { isConvex, signedArea } from "../../geometry/polygon.js";
import { encloses, type Island, loopsOf } from "../../geometry/union.js";
import { distanceToEdge, type Edge, edgesOf, turnOf } from "../../geometry/vectors.js";

/** An outline this near to another touches it, mm. */
export const TOUCH: number = 3e-6;

/** Up to this many edges, a look at each is quicker than an index. */
const FEW_EDGES: number = 48;

/** A loop, or an open run of points. */
export interface Contour {
  readonly points: readonly Point[];
  readonly closed: boolean;
  readonly box: Box;
  /** Of its edges, once it is needed. */
  index?: (window: Box) => Edge[];
}

export const contourOf = (points: readonly Point[], closed = true): Contour => ({
  points,
  closed,
  box: boundsOf(points),
  index: undefined,
});

export const contains = (outer: Box, inner: Box): boolean =>
  outer.x0 <= inner.x0 && inner.x1 <= outer.x1 && outer.y0 <= inner.y0 && inner.y1 <= outer.y1;

export const isSameBox = (a: Box, b: Box, within: number): boolean =>
  contains(widened(a, within), b) && contains(widened(b, within), a);

const edgeBox = ({ a, b }: Edge): Box => boundsOf([a, b]);

function edgesIn(contour: Contour, window: Box): Edge[] {
  if (contour.index) return contour.index(window);
  const { points, closed } = contour;
  const edges = closed || points.length === 1 ? edgesOf(points) : edgesOf(points).slice(0, -1);
  if (edges.length <= FEW_EDGES) return edges.filter((edge) => touches(edgeBox(edge), window));
  contour.index = boxIndex(edges, edgeBox);
  return contour.index(window);
}

function edgesMeet(e: Edge, f: Edge, reach: number): boolean {
  const parts = ({ a, b }: Edge, other: Edge): boolean => turnOf(a, b, other.a) * turnOf(a, b, other.b) < 0;
  if (parts(e, f) && parts(f, e)) return true;
  return (
    Math.min(distanceToEdge(e, f.a), distanceToEdge(e, f.b), distanceToEdge(f, e.a), distanceToEdge(f, e.b)) <= reach
  );
}

/** Whether two contours cross or come within `reach` of each other. It is quickest if the second is the smaller. */
export const meets = (first: Contour, second: Contour, reach: number = TOUCH): boolean =>
  edgesIn(first, widened(second.box, reach)).some((edge) =>
    edgesIn(second, widened(edgeBox(edge), reach)).some((other) => edgesMeet(edge, other, reach)),
  );

export const isInside = ({ closed, box, points }: Contour, point: Point): boolean =>
  closed && holds(box, point) && encloses(points, point);

/** Whether a loop neither touches nor crosses itself. No corner may repeat the one before it. */
export function isSimple(contour: Contour): boolean {
  const apart = (e: Edge, f: Edge): boolean => e.a === f.a || e.a === f.b || e.b === f.a || !edgesMeet(e, f, TOUCH);
  return (
    isConvex(contour.points) ||
    isConvex(contour.points.toReversed()) ||
    edgesOf(contour.points).every((edge) =>
      edgesIn(contour, widened(edgeBox(edge), TOUCH)).every((other) => apart(edge, other)),
    )
  );
}

/** Whether a shape lies on some copper, round a piece of it, or within `reach` mm of it. */
export type CopperTest = (shape: Contour, reach: number) => boolean;

/** The islands may overlap. */
export function copperTest(islands: readonly Island[]): CopperTest {
  let near: ((window: Box) => { readonly contour: Contour; readonly sense: number }[]) | undefined;
  return (shape, reach) => {
    near ??= boxIndex(
      loopsOf(islands).map((loop) => ({ contour: contourOf(loop), sense: Math.sign(signedArea(loop)) })),
      ({ contour }) => contour.box,
    );
    const loops = near(widened(shape.box, reach));
    const cover = loops.reduce((sum, { contour, sense }) => sum + (isInside(contour, shape.points[0]) ? sense : 0), 0);
    return cover > 0 || loops.some(({ contour }) => isInside(shape, contour.points[0]) || meets(contour, shape, reach));
  };
}
