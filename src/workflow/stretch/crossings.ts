// What a stretch line crosses, and what the user should know of that.

import { formatNumber } from "../../core/base/format.js";
import type { Freedom } from "../../core/base/variables.js";
import { listOf } from "../../core/base/words.js";
import { boxOf } from "../../geometry/area/boolean.js";
import { place } from "../../geometry/area/heal.js";
import type { StretchLine } from "../../geometry/described/source.js";
import type { Point } from "../../geometry/layout.js";
import type { Port } from "../../geometry/ports/port.js";
import { loopsOf } from "../../geometry/union.js";
import { between, distance, type Edge, edgesOf } from "../../geometry/vectors.js";
import { axisOfPort, edgeOfPort } from "./board-copper.js";
import { describeLine, lineError, ON_LINE } from "./lines.js";
import { isBeyond, type StretchedPiece } from "./motion.js";

export interface LineCrossing {
  readonly role: Freedom["role"];
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
}

/** An edge that runs off the line's normal by under this share, half a degree, is as good as square to the line. */
const SLANT: number = 0.01;

export const crosses = (line: StretchLine, { a, b }: Edge): boolean => isBeyond(line, a) !== isBeyond(line, b);

/** The edges that may change their length. */
export const edgesIn = (pieces: readonly StretchedPiece[]): Edge[] =>
  loopsOf(pieces.flatMap(({ island, middle }) => (middle ? [] : island))).flatMap(edgesOf);

/** All that a line may move. */
const pointsIn = (pieces: readonly StretchedPiece[]): Point[] =>
  pieces.flatMap(({ island, vias, middle }) => (middle ? [middle] : [...loopsOf([island]).flat(), ...vias]));

function refuseOutside(line: StretchLine, pieces: readonly StretchedPiece[]): void {
  const sides = new Set(pointsIn(pieces).map((point) => isBeyond(line, point)));
  if (sides.size === 2) return;
  const { axis, at } = line;
  const box = boxOf(pieces.map(({ island }) => island));
  const [from, to] = [box[`${axis}0`], box[`${axis}1`]];
  const hint =
    -at > from && -at < to
      ? ` Is it ${describeLine({ axis, at: -at })}? A KiCad board and its Gerbers differ in the sign of y.`
      : "";
  throw lineError(
    line,
    `has all the copper on one side, and so would change nothing. The copper that is solved runs from ${axis} = ${formatNumber(from, 7)} to ${formatNumber(to, 7)} mm in the file's coordinates.${axis === "y" ? hint : ""}`,
  );
}

/** The numbers of the ports whose width the line changes. */
function portsWidened(line: StretchLine, ports: readonly Port[]): number[] {
  return ports.flatMap((port, i) => {
    if (!crosses(line, edgeOfPort(port))) return [];
    if (axisOfPort(port)) return [i + 1];
    throw lineError(
      line,
      `runs through port ${i + 1}, which is slanted, and would turn it. Move the line off that port.`,
    );
  });
}

/** `earlier` are the lines that were given before it. */
export function crossingOf(
  line: StretchLine,
  earlier: readonly StretchLine[],
  pieces: readonly StretchedPiece[],
  ports: readonly Port[],
): LineCrossing {
  refuseOutside(line, pieces);
  const { axis, at } = line;
  const [across, name] = [axis === "x" ? "y" : "x", `The line ${describeLine(line)}`] as const;
  const [edges, points] = [edgesIn(pieces), pointsIn(pieces)];
  const crossed = edges.filter((edge) => crosses(line, edge));
  const slanted = crossed
    .filter(({ a, b }) => Math.abs(a[across] - b[across]) > SLANT * distance(a, b))
    .map(({ a, b }) => between(a, b, (at - a[axis]) / (b[axis] - a[axis])));
  const widened = portsWidened(line, ports);
  const corner = edges.find(({ a }) => Math.abs(a[axis] - at) <= ON_LINE)?.a;
  const via = pieces
    .flatMap(({ vias, middle }) => (middle ? [] : vias))
    .find((each) => Math.abs(each[axis] - at) < each.diameter / 2);
  const pad = pieces.find(
    ({ island, middle }) => middle && edgesOf(island.outline).some((edge) => crosses(line, edge)),
  );
  const twin = earlier.find(
    (other) => other.axis === axis && points.every((point) => isBeyond(other, point) === isBeyond(line, point)),
  );
  const isOnlyPorts = widened.length > 0 && crossed.length <= 2 * widened.length;
  const tracks = `the track of port${widened.length > 1 ? "s" : ""} ${listOf(widened.map(String), "and")}`;
  const isText = (text: unknown): text is string => typeof text === "string";
  return {
    role: crossed.length === 0 ? "gap" : isOnlyPorts ? "width" : "length",
    notes: [
      crossed.length === 0 && `${name} crosses no copper, so it changes only the gap that it lies in.`,
      corner && `${name} runs through a corner, as at ${place(corner)}. What lies on the line stays where it is.`,
      via && `${name} runs through a via, as at ${place(via)}. A via keeps its size, and goes where its centre does.`,
      pad?.middle &&
        `${name} runs through a grounded pad, as at ${place(pad.middle)}. Such a pad keeps its size, and goes where its middle does.`,
    ].filter(isText),
    warnings: [
      slanted.length > 0 &&
        `${name} crosses slanted or curved edges, as at ${place(slanted[0])}. Their corners move and they stay straight between them, so they turn, and a slanted track changes its width. In your own CAD, move the corners beyond the line, rather than cut and fill.`,
      widened.length > 0 &&
        `${name} runs along ${tracks}, so it ${isOnlyPorts ? "only" : "also"} changes that track's width and impedance.`,
      twin && `${name} moves the same copper as ${describeLine(twin)}, so only their sum counts. One would do.`,
    ].filter(isText),
  };
}
