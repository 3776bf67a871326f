import type { Point } from "../../geometry/union.js";
import { bulged, type Chording, ellipse, hatchEdge, pointsOf, spline, valuesOf } from "./curves.js";
import { type DxfGroup, type Entity, numberOf, toNumber } from "./groups.js";

/** One HATCH, as its boundaries share it. */
export interface Hatch {
  /** How many levels of boundaries inside each other count. Its style, code 75, is all, two or one. */
  readonly levels: number;
}

/** What an entity draws. */
export type DxfFigure =
  /** `filled` marks an area that cannot be a hole. With a `width` it is a track, not an outline. */
  | {
      readonly kind: "path";
      readonly points: readonly Point[];
      readonly closed: boolean;
      readonly filled?: boolean;
      readonly width?: number;
      readonly hatch?: Hatch;
      /** Its points are the chords of a curve. */
      readonly curved?: boolean;
    }
  /** Its centre, then a point on its rim. */
  | { readonly kind: "circle"; readonly points: readonly Point[] }
  /** Text, a dimension or the like, at its first point. */
  | { readonly kind: "annotation"; readonly points: readonly Point[] }
  /** `reason` ends the sentence "The SPLINE at (1, 2) ...". */
  | { readonly kind: "unreadable"; readonly points: readonly Point[]; readonly reason: string };

/** Entities that are never read as copper. */
const ANNOTATION: RegExp =
  /^(M?TEXT|ATTDEF|ATTRIB|POINT|(ARC_)?DIMENSION|(M|MULTI)?LEADER|TOLERANCE|XLINE|RAY|IMAGE|ACAD_TABLE)$/;

const TAPERED: string = "has a width that changes along it. Export the copper as outlines";
const EXPLODE: string = "cannot be read. Explode it into polylines";

export const pointOf = (entity: Entity, corner = 0): Point => ({
  x: numberOf(entity, 10 + corner),
  y: numberOf(entity, 20 + corner),
});

const unreadable = (at: Point | undefined, reason: string): DxfFigure => ({
  kind: "unreadable",
  points: [at ?? { x: 0, y: 0 }],
  reason,
});

/** Follows a run of vertices. Codes 40, 41 and 43 give a width, and 42 a bulge. */
function pathOf(groups: readonly DxfGroup[], closed: boolean, chording: Chording): DxfFigure {
  const vertices: { x: number; y: number; bulge?: number }[] = [];
  for (const [code, value] of groups) {
    const last = vertices.at(-1);
    if (code === 10) vertices.push({ x: toNumber(value), y: Number.NaN });
    else if (last && code === 20) last.y = toNumber(value);
    else if (last && code === 42 && Math.abs(toNumber(value)) > 1e-9) last.bulge = toNumber(value);
  }
  const [starts, ends, constant] = [40, 41, 43].map((code) => valuesOf(groups, code).filter((width) => width > 1e-9));
  const widths = [...starts, ...ends, ...constant];
  if (starts.length !== ends.length || widths.some((width) => width !== widths[0]))
    return unreadable(vertices[0], TAPERED);
  return {
    kind: "path",
    points: bulged(vertices, closed, chording),
    closed,
    width: widths[0],
    curved: vertices.some(({ bulge }) => bulge),
  };
}

function oldPolyline(entity: Entity, chording: Chording): DxfFigure {
  const flags = numberOf(entity, 70);
  if (flags & (16 | 64))
    return unreadable(pointOf(entity.members[0] ?? entity), "is a mesh. Export the copper as outlines");
  const widths = entity.groups.filter(([code]) => code === 40 || code === 41);
  // One that is fitted to a spline also lists the spline's frame, which is not drawn.
  const drawn = entity.members.filter((vertex) => !(numberOf(vertex, 70) & 16));
  return pathOf([...widths, ...drawn.flatMap(({ groups }) => groups)], (flags & 1) === 1, chording);
}

/** The runs of groups that each start with a code. */
function splitAt(groups: readonly DxfGroup[], code: number): DxfGroup[][] {
  const runs: DxfGroup[][] = [];
  for (const group of groups) {
    if (group[0] === code) runs.push([]);
    runs.at(-1)?.push(group);
  }
  return runs;
}

/** The boundaries lie between codes 91 and 75. Each starts at a 92, and is a polyline or a run of edges. */
function boundariesOf({ groups }: Entity, chording: Chording): DxfFigure[] {
  const end = groups.findIndex(([code]) => code === 75);
  const hatch: Hatch = { levels: [Infinity, 2, 1][toNumber(groups[end]?.[1] ?? "0")] ?? Infinity };
  return splitAt(end === -1 ? groups : groups.slice(0, end), 92).map((boundary) => {
    if (toNumber(boundary[0][1]) & 2) return { ...pathOf(boundary, true, chording), hatch };
    const edges = splitAt(boundary, 72).map((edge) => hatchEdge(edge, chording));
    if (edges.includes(undefined)) return unreadable(pointsOf(boundary, 10)[0], EXPLODE);
    return { kind: "path", points: edges.flatMap((edge) => edge ?? []), closed: true, hatch };
  });
}

/** The figures of any entity but an INSERT, in its own coordinates. */
export function figuresOf(entity: Entity, chording: Chording): DxfFigure[] {
  const start = pointOf(entity);
  const corners = (order: readonly number[]): Point[] =>
    order.filter((corner) => entity.groups.some(([code]) => code === 10 + corner)).map((i) => pointOf(entity, i));
  const open = (points: readonly Point[]): DxfFigure[] => [
    { kind: "path", points, closed: false, curved: entity.type !== "LINE" },
  ];
  switch (entity.type) {
    case "LINE":
      return open([start, pointOf(entity, 1)]);
    case "LWPOLYLINE":
      return [pathOf(entity.groups, (numberOf(entity, 70) & 1) === 1, chording)];
    case "POLYLINE":
      return [oldPolyline(entity, chording)];
    case "SOLID":
    case "TRACE":
      return [{ kind: "path", points: corners([0, 1, 3, 2]), closed: true, filled: true }];
    case "3DFACE":
      return [{ kind: "path", points: corners([0, 1, 2, 3]), closed: true, filled: true }];
    case "HATCH":
      return boundariesOf(entity, chording);
    case "CIRCLE":
      return [{ kind: "circle", points: [start, { x: start.x + numberOf(entity, 40), y: start.y }] }];
    case "ARC": {
      const angles = [50, 51].map((code) => (numberOf(entity, code) * Math.PI) / 180);
      return open(ellipse(start, { x: numberOf(entity, 40), y: 0 }, 1, angles, chording));
    }
    case "ELLIPSE": {
      const ratio = numberOf(entity, 40, 1) * (numberOf(entity, 230, 1) < 0 ? -1 : 1);
      return open(ellipse(start, pointOf(entity, 1), ratio, [numberOf(entity, 41), numberOf(entity, 42)], chording));
    }
    case "SPLINE": {
      const points = spline(entity.groups, 41, chording);
      const at = pointsOf(entity.groups, 11)[0] ?? start;
      return points ? open(points) : [unreadable(at, "lacks control points or knots. Convert it to a polyline")];
    }
    default:
      return [ANNOTATION.test(entity.type) ? { kind: "annotation", points: [start] } : unreadable(start, EXPLODE)];
  }
}
