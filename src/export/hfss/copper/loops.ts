// A polygon's loops as HFSS can draw them. It refuses a side of no length.

import { difference, type Expression, evaluate, variablesOf } from "../../../geometry/expression.js";
import type { PolygonShape, Vertex } from "../../../geometry/layout.js";
import { flattenExpressions } from "../../../geometry/polygon.js";
import type { DeviceResult } from "../../../result/result.js";
import { FLUSH } from "../../edge-ports.js";

export type ParametricLoop = readonly Vertex<Expression>[];

/** Each corner, with the step to the next and whether that has no length now. Arcs become the chords that every other output has. */
const stepsOf = (
  { points, holes = [] }: PolygonShape<Expression>,
  { variables }: DeviceResult["device"],
): { readonly corner: Vertex<Expression>; readonly step: Expression[]; readonly isVoid: boolean }[][] =>
  [points, ...holes].map(flattenExpressions).map((loop) =>
    loop.map((corner, i) => {
      const step = (["x", "y"] as const).map((axis) => difference(loop[(i + 1) % loop.length][axis], corner[axis]));
      return { corner, step, isVoid: step.every((part) => Math.abs(evaluate(part, variables)) < FLUSH) };
    }),
  );

/** The outline and the holes. */
export const drawnLoops = (polygon: PolygonShape<Expression>, device: DeviceResult["device"]): ParametricLoop[] =>
  stepsOf(polygon, device).map((loop) => loop.flatMap(({ corner, isVoid }) => (isVoid ? [] : [corner])));

/** The polygons in which two corners meet now, and the variables that would part them. */
export const meetingCorners = (device: DeviceResult["device"]): { readonly name: string; readonly by: string[] }[] =>
  (device.drawing.polygons ?? []).flatMap((polygon) => {
    const steps = stepsOf(polygon, device).flat();
    const by = [...new Set(steps.flatMap(({ step, isVoid }) => (isVoid ? step.flatMap(variablesOf) : [])))];
    return by.length > 0 ? [{ name: polygon.name, by }] : [];
  });
