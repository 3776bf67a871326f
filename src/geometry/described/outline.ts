// The board round a described drawing: flush with the ports, and a margin clear of all other copper.

import type { Freedom, Variables } from "../../core/base/variables.js";
import { difference, type Expression, evaluate, maximum, print, sum, times } from "../expression.js";
import type { Box } from "../layout.js";
import type { Port } from "../ports/port.js";
import { unitAt } from "../vectors.js";
import type { ParametricPoint } from "./plane.js";
import type { DeclaredFreedom } from "./variables.js";

/** A variable without bounds is tried this share either way, as a sweep may move it. */
const FIXED_REACH: number = 0.25;

/** A corner that passes the others by less than this share of the margin is left out of the edge's formula. */
const MARGIN_SLACK: number = 0.01;

/** mm. Above the noise of sums, and far below any feature. */
const LEVEL: number = 1e-6;

/** The variables as drawn, with each in turn at either end of its range, and with all at either end. */
export function probesOf(values: Variables, freedoms: readonly Omit<Freedom, "role">[]): Variables[] {
  const ends = Object.entries(values).map(([name, value]) => {
    const { min = value * (1 - FIXED_REACH), max = value * (1 + FIXED_REACH) } =
      freedoms.find((each) => each.name === name) ?? {};
    return { name, ends: [min, max] };
  });
  return [
    values,
    ...ends.flatMap(({ name, ends }) => ends.map((end) => ({ ...values, [name]: end }))),
    ...[0, 1].map((side) => Object.fromEntries(ends.map(({ name, ends }) => [name, ends[side]]))),
  ];
}

/** The largest of many coordinates, from those few that are the largest at some probe. */
export function outermost(coordinates: readonly Expression[], probes: readonly Variables[], slack: number): Expression {
  // Of those that differ only by a constant, one is always the largest.
  const rivals = new Map<string, Expression>();
  for (const each of coordinates) {
    const key = print({ ...each, constant: 0 });
    if (each.constant > (rivals.get(key)?.constant ?? -Infinity)) rivals.set(key, each);
  }
  const kept: Expression[] = [];
  for (const probe of probes) {
    let [best, most]: [Expression | undefined, number] = [
      undefined,
      Math.max(...kept.map((each) => evaluate(each, probe))) + slack,
    ];
    for (const rival of rivals.values()) {
      const value = evaluate(rival, probe);
      if (value > most) [best, most] = [rival, value];
    }
    if (best) kept.push(best);
  }
  return maximum(...kept);
}

export interface OutlinedCopper {
  /** With its arcs as chords. */
  readonly corners: readonly ParametricPoint[];
  readonly ports: readonly Port<Expression>[];
  readonly values: Variables;
  readonly freedoms: readonly DeclaredFreedom[];
}

export function outlineRound(
  { corners, ports, values, freedoms }: OutlinedCopper,
  margin: Expression,
): Box<Expression> {
  const probes = probesOf(values, freedoms);
  const side = (axis: "x" | "y", outward: number): Expression => {
    const reach = (point: ParametricPoint): Expression => times(outward, point[axis]);
    const copper = outermost(corners.map(reach), probes, MARGIN_SLACK * evaluate(margin, values));
    const flush = ports
      .filter(({ angle }) => outward * unitAt(angle)[axis] < LEVEL - 1)
      .map(reach)
      .filter((port) => evaluate(difference(copper, port), values) < LEVEL);
    return times(outward, flush.length > 0 ? maximum(...flush) : sum(copper, margin));
  };
  return { x0: side("x", -1), y0: side("y", -1), x1: side("x", 1), y1: side("y", 1) };
}
