import { InputError } from "../../core/base/errors.js";
import { formatLength } from "../../core/base/format.js";
import { cropTo, offset, widened } from "../../geometry/area/boolean.js";
import { clearances } from "../../geometry/clearances.js";
import { feedsOf, type Layout, type Shapes, withoutFeeds } from "../../geometry/layout.js";
import { asPolygon } from "../../geometry/reshape.js";
import { islandsOf } from "../../geometry/union.js";
import { feedAt, squaredPorts } from "../edge-ports.js";
import { clipped } from "./boxes.js";

/** mm. Far more than any etch undercuts, so a larger figure is in the wrong unit. */
const MOST_COMPENSATION: number = 0.3;

/** mm. A gap narrower than this is as good as closed. */
const LEAST_GAP_LEFT: number = 0.001;

/** mm. Keeps a gap that is exactly at its rule from counting as below it. */
export const RULE_SLACK: number = 1e-5;

/** The narrowest gap, or Infinity if there is none below `reach`. Corner to corner, it is the larger of the two offsets. */
export function narrowestGap(copper: Shapes, reach: number): number {
  const gaps = clearances(islandsOf(copper), Math.SQRT2 * reach).filter(({ kind }) => kind === "gap");
  const sizes = gaps.map(({ size, at }) => Math.min(size, Math.max(at.x1 - at.x0, at.y1 - at.y0)));
  return Math.min(...sizes.filter((size) => size < reach));
}

/** The layout with every copper edge moved out by half of `amount`, except at the ports, which stay on the outline. */
export function compensate(layout: Layout, amount: number): Layout {
  const field = "etchCompensation";
  if (!Number.isFinite(amount) || amount < 0 || amount > MOST_COMPENSATION) {
    const hint = amount > MOST_COMPENSATION ? " For micrometres, write the unit, as in 20um." : "";
    throw new InputError(field, `${field} is ${amount} mm, but must be from 0 to ${MOST_COMPENSATION} mm.${hint}`);
  }
  if (amount === 0) return layout;
  const gap = narrowestGap(layout, amount + LEAST_GAP_LEFT);
  if (Number.isFinite(gap)) {
    throw new InputError(
      field,
      `${field} is ${formatLength(amount)}, which would close a gap. It must be less than the narrowest, ${formatLength(gap)}.`,
    );
  }
  const ports = layout.ports.map((port) => ({ ...port, width: port.width + amount }));
  const rects = layout.rects.map((rect) => ({ ...rect, ...clipped(widened(rect, amount / 2), layout.board) }));
  if (!layout.polygons) return { ...layout, rects, ports };
  // Grown one by one, shapes would push their buried corners out through each other's edges.
  const grown = offset(islandsOf(withoutFeeds(layout)), amount / 2);
  const isFed = squaredPorts(layout).every((port) => feedAt(layout, port));
  const body = isFed ? grown : cropTo(grown, layout.board);
  return {
    ...layout,
    rects: feedsOf({ rects }),
    polygons: body.map((island, i) => ({
      name: `copper_${i + 1}`,
      net: `copper_${i + 1}`,
      role: "signal",
      ...asPolygon(island),
    })),
    ports,
  };
}
