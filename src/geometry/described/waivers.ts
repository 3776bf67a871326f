// A board that exists has been made, so a feature of it that breaks a fab rule is let by while it gets no worse.

import { formatLength } from "../../core/base/format.js";
import type { Variables } from "../../core/base/variables.js";
import { presetValues } from "../../core/board/resolve.js";
import type { Substrate } from "../../core/board/substrate.js";
import { cheapest } from "../../core/math/selection.js";
import { centreOf } from "../area/boolean.js";
import { place } from "../area/heal.js";
import { type Expression, evaluate, sum } from "../expression.js";
import { undersized } from "../fab-check.js";
import type { Layout, Point, Waiver } from "../layout.js";
import { evaluateModel, type ParametricModel } from "../model.js";
import { GRID_PER_MM } from "../union.js";
import { distance } from "../vectors.js";
import { cornersOfBox, type ParametricPoint, placeAt } from "./plane.js";
import { type LayoutSource, RULE_NAMES, type StatedRules } from "./source.js";

/** Makes a point move as the corner or the via that is nearest to it does. */
function follower({ rects, polygons = [], vias }: ParametricModel, values: Variables): (at: Point) => ParametricPoint {
  const corners = [
    ...rects.flatMap(cornersOfBox),
    ...polygons.flatMap(({ points, holes = [] }) => [points, ...holes].flat()),
  ];
  const anchors = [...corners, ...vias].map((anchor) => ({ anchor, drawn: placeAt(anchor, values) }));
  return (at) => {
    const { anchor } = cheapest(anchors, ({ drawn }) => distance(drawn, at)) ?? anchors[0];
    const [x, y] = (["x", "y"] as const).map((axis) => sum(anchor[axis], at[axis] - evaluate(anchor[axis], values)));
    return { x, y };
  };
}

/** The features that break the usual rules of the laminate, or the board's own. */
function brokenIn(layout: Layout, stated: StatedRules, { substrate }: Substrate): Waiver[] {
  const usual = presetValues({ substrate });
  const [minTrack, minGap, drill, ring] = RULE_NAMES.map((name) => Math.max(usual[name], stated[name] ?? 0));
  return undersized(layout, { minTrack, minGap, drill, ring });
}

/** What a source is to record of copper that has just been taken from its board. */
export function smallestIn(layout: Layout, stated: StatedRules, board: Substrate): LayoutSource["smallest"] {
  const largestFirst = brokenIn(layout, stated, board).sort((a, b) => b.size - a.size);
  return Object.fromEntries(largestFirst.map(({ rule, size }) => [rule, Math.floor(size * GRID_PER_MM) / GRID_PER_MM]));
}

/** The features that were under a rule before any stretch. */
export function waiversOf(
  model: ParametricModel,
  variables: Variables,
  { stretches = {}, rules = {}, smallest = {} }: LayoutSource,
  board: Substrate,
): Waiver<Expression>[] {
  const values = { ...variables, ...Object.fromEntries(Object.keys(stretches).map((name) => [name, 0])) };
  const follow = follower(model, values);
  const broken = brokenIn(evaluateModel(model, values), rules, board);
  return broken
    .filter(({ rule, size }) => size >= (smallest[rule] ?? Infinity) - 1 / GRID_PER_MM)
    .map(({ at, ...waiver }) => {
      const [low, high] = [follow({ x: at.x0, y: at.y0 }), follow({ x: at.x1, y: at.y1 })];
      return { ...waiver, at: { x0: low.x, y0: low.y, x1: high.x, y1: high.y } };
    });
}

const FEATURES: Readonly<Record<Waiver["rule"], string>> = {
  minTrack: "copper that is narrower than minTrack",
  minGap: "gaps under minGap",
  drill: "holes that are smaller than drill",
  ring: "vias with less copper round them than ring",
  pitch: "holes that cut into each other",
};

/** A warning for each rule that some of the features break. */
export function waiverWarnings(broken: readonly Waiver[], file: string): string[] {
  return Object.entries(FEATURES).flatMap(([name, features]) => {
    const worst = cheapest(
      broken.filter(({ rule }) => rule === name),
      ({ size }) => size,
    );
    if (!worst) return [];
    const { rule, size, least, at } = worst;
    const sizes = rule === "pitch" ? "," : `, ${formatLength(least)}: down to ${formatLength(Math.max(size, 0), 3)}`;
    return `The copper from ${file} has ${features}${sizes} at ${place(centreOf(at))}. That is let by, and no stretch may make it worse. Check that your fab can make it.`;
  });
}
