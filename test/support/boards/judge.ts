// Says whether a prepared layout has the ports that a board was drawn with.

import { InputError } from "../../../src/core/base/errors.js";
import type { Point } from "../../../src/geometry/layout.js";
import type { Port } from "../../../src/geometry/ports/port.js";
import { covers, islandsOf } from "../../../src/geometry/union.js";
import { cross, distance, dot, minus, unitAt } from "../../../src/geometry/vectors.js";
import type { PreparedLayout } from "../../../src/index.js";
import { radians } from "./artwork.js";
import type { TruePort, Truth } from "./board.js";

export const OUTCOMES = ["right", "right, warned", "wrong, warned", "wrong in silence", "refused"] as const;

export interface Judgement {
  readonly outcome: (typeof OUTCOMES)[number];
  /** What is wrong, or the refusal. */
  readonly faults: readonly string[];
  readonly layout?: PreparedLayout;
}

/** How far past its pad or taper a port may lie on the feed, mm. */
const PAST_LAUNCH: number = 3;
/** How far a port may face from the direction of travel, degrees. */
const ASKEW: number = 20;
/** For rounding, and for curves that are drawn as chords, mm. */
export const SLACK: number = 0.05;

export const placeOf = ({ x, y }: Point): string => `(${x.toFixed(2)}, ${y.toFixed(2)})`;

const faces = ({ angle }: Port, degrees: number): boolean =>
  Math.cos(angle - radians(degrees)) >= Math.cos(radians(ASKEW));

/** The width of the signal copper at a distance from the pad's centre. Behind the pad, it is the pad's. */
function widthAt({ path }: TruePort, depth: number): number {
  const widths = path
    .filter(({ from, to }) => from - SLACK <= depth && depth <= to + SLACK)
    .map(
      ({ from, to, widths: [first, last] }) =>
        first + (last - first) * Math.min(1, Math.max(0, (depth - from) / (to - from))),
    );
  return widths.length > 0 ? Math.max(...widths) : path[0].widths[0];
}

/** What is wrong with the port that was found on a launch, whose copper is `widest` mm wide there. */
export function portFault(
  { copper }: PreparedLayout,
  pad: Point,
  degrees: number,
  found?: { readonly port: Port; readonly widest: number },
): string | undefined {
  const launch = `the launch at ${placeOf(pad)}`;
  if (!found) return `No port is on ${launch}.`;
  if (!faces(found.port, degrees)) return `The port on ${launch} does not face the circuit.`;
  if (found.port.width > found.widest + SLACK) return `The port on ${launch} is wider than its copper.`;
  const isShorted = copper.vias.some((via) => distance(via, pad) < SLACK);
  return isShorted ? `The pin of ${launch} is solved as a via to ground.` : undefined;
}

export const countFault = ({ ports }: PreparedLayout, wanted: number): string | undefined =>
  ports.length === wanted ? undefined : `It has ${ports.length} ports, not ${wanted}.`;

function launchFault(wanted: TruePort, layout: PreparedLayout): string | undefined {
  const inward = unitAt(radians(wanted.degrees));
  const depthOf = (point: Point): number => dot(minus(point, wanted), inward);
  const port = layout.ports.find((each) => {
    const depth = depthOf(each);
    const isAlong = wanted.from - SLACK <= depth && depth <= wanted.to + PAST_LAUNCH + SLACK;
    return isAlong && Math.abs(cross(inward, minus(each, wanted))) < widthAt(wanted, depth) / 2;
  });
  return portFault(layout, wanted, wanted.degrees, port && { port, widest: widthAt(wanted, depthOf(port)) });
}

/** What is wrong with the ports, or missing of the filter. The ports may come in either order. */
export function faultsOf(layout: PreparedLayout, { ports, probes, vias }: Truth): string[] {
  const islands = islandsOf(layout.copper);
  const lost = probes.find((probe) => !islands.some((island) => covers(island, probe)));
  const open = vias.find((via) => !layout.copper.vias.some((kept) => distance(kept, via) < SLACK));
  return [
    countFault(layout, ports.length),
    ...ports.map((port) => launchFault(port, layout)),
    lost && `The filter's copper at ${placeOf(lost)} is left out.`,
    open && `The filter's via at ${placeOf(open)} is left out.`,
  ].filter((fault) => typeof fault === "string");
}

/** Any error but a refusal of the input is thrown on. */
export function judge(prepare: () => PreparedLayout, faultsIn: (layout: PreparedLayout) => string[]): Judgement {
  try {
    const layout = prepare();
    const faults = faultsIn(layout);
    const isWarned = layout.warnings.some((warning) => /\bports?\b/i.test(warning));
    if (faults.length === 0) return { outcome: isWarned ? "right, warned" : "right", faults, layout };
    return { outcome: isWarned ? "wrong, warned" : "wrong in silence", faults, layout };
  } catch (error) {
    if (error instanceof InputError) return { outcome: "refused", faults: [error.message] };
    throw error;
  }
}
