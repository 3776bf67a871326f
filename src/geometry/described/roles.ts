// Whether a variable is a length, a width or a gap, going by what it does in the drawing.

import type { Freedom, Variables } from "../../core/base/variables.js";
import { clearances } from "../clearances.js";
import { type Expression, variablesOf } from "../expression.js";
import { evaluateModel, type ParametricModel } from "../model.js";
import { islandsOf } from "../union.js";
import type { DeclaredFreedom } from "./variables.js";

/** Copper further apart than this many heights of the board hardly couples, so that distance is no gap. */
const GAP_REACH: number = 4;

/** The share by which a variable is moved, to see whether a gap follows it. */
const PROBE: number = 0.01;

/** Whether the copper has a gap of this variable's size, both as drawn and when it has moved. */
function isGap(name: string, drawing: ParametricModel, values: Variables): boolean {
  return [1, 1 + PROBE].every((factor) => {
    const size = factor * values[name];
    const found = clearances(islandsOf(evaluateModel(drawing, { ...values, [name]: size })), (1 + PROBE) * size);
    return found.some((each) => each.kind === "gap" && Math.abs(each.size / size - 1) < PROBE / 4);
  });
}

export function withRoles(
  freedoms: readonly DeclaredFreedom[],
  drawing: ParametricModel,
  widths: readonly Expression[],
  values: Variables,
  h: number,
): Freedom[] {
  const alone = [...widths, ...drawing.ports.map(({ width }) => width)]
    .map(variablesOf)
    .filter(({ length }) => length === 1)
    .flat();
  const roleOf = (name: string): Freedom["role"] => {
    if (alone.includes(name)) return "width";
    return values[name] > 0 && values[name] < GAP_REACH * h && isGap(name, drawing, values) ? "gap" : "length";
  };
  return freedoms.map((freedom) => ({ ...freedom, role: freedom.role ?? roleOf(freedom.name) }));
}
