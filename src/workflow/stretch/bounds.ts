// How far each stretch line may go.

import { formatNumber } from "../../core/base/format.js";
import type { Variables } from "../../core/base/variables.js";
import { cheapest } from "../../core/math/selection.js";
import { boxOf, plate } from "../../geometry/area/boolean.js";
import { place } from "../../geometry/area/heal.js";
import { copperOf } from "../../geometry/area/rectangles.js";
import { type Edge, edgesOf, midway } from "../../geometry/vectors.js";
import { crosses, edgesIn } from "./crossings.js";
import { stretchName } from "./drawing.js";
import { describeLine, lineError, type StretchInput } from "./lines.js";
import type { StretchedPiece } from "./motion.js";

/** Of the copper's extent, either way. */
const USUAL_REACH: number = 0.25;

/** The share of an edge that is left at the least, so that the solver can still mesh it. */
const KEPT: number = 0.1;

/** The way to a bound is tried in so many steps, and the step that fails is halved so many times. */
const SEARCH = { steps: 8, halvings: 8 } as const;

/** A bound, and what sets it if that is not the user or the default. */
interface Stop {
  readonly mm: number;
  readonly cause?: string;
}

/** Toward zero, to 1 um. */
const inward = (mm: number): number => Math.trunc(mm * 1000) / 1000 + 0;

/** The most that may be taken out before two corners meet. Lines that cross one edge share its length. */
function shortest(line: StretchInput, lines: readonly StretchInput[], pieces: readonly StretchedPiece[]): Stop {
  const { rects } = copperOf(
    pieces.flatMap(({ island, middle }) => (middle ? [] : island)),
    [],
  );
  const edges = [...edgesIn(pieces), ...rects.flatMap((rect) => edgesOf(plate(rect).outline))];
  const roomOf = (edge: Edge): number =>
    ((1 - KEPT) * Math.abs(edge.a[line.axis] - edge.b[line.axis])) /
    lines.filter((other) => other.axis === line.axis && crosses(other, edge)).length;
  const edge = cheapest(
    edges.filter((each) => crosses(line, each)),
    roomOf,
  );
  if (!edge) return { mm: -Infinity };
  return {
    mm: inward(-roomOf(edge)),
    cause: `two corners near ${place(midway(edge.a, edge.b))} would meet. A line across longer edges has more room.`,
  };
}

/** How far from 0 toward `goal` the copper stays sound. */
function soundUpTo(goal: Stop, faultAt: (mm: number) => string | undefined): Stop {
  for (let step = 1; step <= SEARCH.steps; step++) {
    let [good, bad] = [step - 1, step].map((count) => (goal.mm * count) / SEARCH.steps);
    let fault = faultAt(bad);
    if (!fault) continue;
    for (let i = 0; i < SEARCH.halvings; i++) {
      const middle = (good + bad) / 2;
      const found = faultAt(middle);
      if (found) [bad, fault] = [middle, found];
      else good = middle;
    }
    return { mm: inward(good), cause: fault };
  }
  return goal;
}

/** The bounds that were given, or else the usual ones. */
export function askedRange({ axis, min, max }: StretchInput, pieces: readonly StretchedPiece[]): [number, number] {
  const box = boxOf(pieces.map(({ island }) => island));
  const reach = inward(USUAL_REACH * (box[`${axis}1`] - box[`${axis}0`]));
  return [min ?? Math.min(0, max ?? 0) - reach, max ?? Math.max(0, min ?? 0) + reach];
}

export interface StretchBounds {
  readonly min: number;
  readonly max: number;
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
}

/** Those of one line while the others stand at 0. `newFault` describes one that the copper does not have before any stretch. */
export function boundsOfLine(
  index: number,
  lines: readonly StretchInput[],
  pieces: readonly StretchedPiece[],
  newFault: (stretches: Variables) => string | undefined,
): StretchBounds {
  const line = lines[index];
  const asked = askedRange(line, pieces);
  const corners = shortest(line, lines, pieces);
  const goals = [corners.mm > asked[0] ? corners : { mm: asked[0] }, { mm: asked[1] }];
  const stops = goals.map((goal, i) =>
    goal.mm < 0 === (i === 0) ? soundUpTo(goal, (mm) => newFault({ [stretchName(index)]: mm })) : goal,
  );
  const [min, max] = stops.map(({ mm }) => mm);
  const said = stops.map(
    ({ mm, cause }, i) =>
      cause &&
      `can ${i === 0 ? "take out" : "insert"} no more than ${formatNumber(Math.abs(mm))} mm. Past that, ${cause}`,
  );
  if (min >= max) throw lineError(line, `has no room to move, as it ${said.filter(Boolean).join(" It ")}`);
  const sentences = (isAsked: boolean): string[] =>
    said.flatMap((text, i) =>
      text && ([line.min, line.max][i] !== undefined) === isAsked ? `The line ${describeLine(line)} ${text}` : [],
    );
  return { min, max, notes: sentences(false), warnings: sentences(true) };
}
