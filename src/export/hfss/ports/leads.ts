// The leads from a device's ports out to the wave ports: how long each is, and whether it has a clear way.

import { formatLength } from "../../../core/base/format.js";
import type { Variables } from "../../../core/base/variables.js";
import { listOf } from "../../../core/base/words.js";
import { common } from "../../../geometry/area/boolean.js";
import { difference, type Expression, evaluate, isNumeric } from "../../../geometry/expression.js";
import { evaluateModel, type ParametricModel } from "../../../geometry/model.js";
import { slab } from "../../../geometry/ports/cut.js";
import { type Island, islandsOf } from "../../../geometry/union.js";
import { combinationsOf, type VariableSweep } from "../../../geometry/variable-sweep.js";
import type { DeviceResult } from "../../../result/result.js";
import { depthOf, type EdgePort, edgePorts, FLUSH } from "../../edge-ports.js";

/** mm behind a port at which its lead's way starts, clear of the rounding of the port's own edge. */
const BEHIND: number = 1e-3;

/** Whether a port lies on the board's edge whatever the variables are. */
export function staysOnEdge({ board }: ParametricModel, port: EdgePort<Expression>): boolean {
  const gap = difference(port[port.axis], board[port.side]);
  return isNumeric(gap) && Math.abs(gap.constant) <= FLUSH;
}

/** The variables as they stand, and in every variation of the sweeps. */
export function variationsOf({ device }: DeviceResult, sweeps: readonly VariableSweep[]): Variables[] {
  const drawn = sweeps.filter(({ key }) => key === undefined);
  return [{}, ...(drawn.length > 0 ? combinationsOf(drawn) : [])].map((values) => ({ ...device.variables, ...values }));
}

/**
 * The first port inside the board whose lead would come within `clearance` mm of other copper or of another lead.
 * HFSS de-embeds a lead as a plain line, which it then is not.
 */
export function blockedPort(
  result: DeviceResult,
  sweeps: readonly VariableSweep[],
  clearance: number,
): EdgePort | undefined {
  const { drawing } = result.device;
  if (edgePorts(drawing).every((port) => staysOnEdge(drawing, port))) return undefined;
  for (const values of variationsOf(result, sweeps)) {
    const layout = evaluateModel(drawing, values);
    const wayOf = (port: EdgePort, margin: number): Island =>
      slab(port, depthOf(port, layout.board[port.side]), -BEHIND, margin);
    const inside = edgePorts(layout).filter((port) => depthOf(port, layout.board[port.side]) < -2 * BEHIND);
    const copper = inside.length > 0 ? islandsOf(layout) : [];
    const blocked = inside.find((port) => {
      const others = inside.filter(({ side }) => side !== port.side).map((other) => wayOf(other, 0));
      return [copper, others].some((islands) => common([wayOf(port, clearance)], islands).length > 0);
    });
    if (blocked) return blocked;
  }
  return undefined;
}

/** For a sweep that takes a strip off the top of its port's integration line, which takes only fixed numbers. */
export function strayLineWarnings(result: DeviceResult, sweeps: readonly VariableSweep[]): string[] {
  const { drawing, variables } = result.device;
  const strays = edgePorts(drawing).flatMap((port) => {
    const middle = evaluate(port[port.across], variables);
    const beyond = variationsOf(result, sweeps).map(
      (values) => Math.abs(evaluate(port[port.across], values) - middle) - evaluate(port.width, values) / 2,
    );
    return Math.max(...beyond) > FLUSH ? [{ number: String(port.number), by: Math.max(...beyond) }] : [];
  });
  if (strays.length === 0) return [];
  const ports = `${strays.length > 1 ? "ports" : "port"} ${listOf(
    strays.map(({ number }) => number),
    "and",
  )}`;
  const most = formatLength(Math.max(...strays.map(({ by }) => by)), 2);
  return [
    `The sweep moves ${ports} sideways, up to ${most} off the integration line, which takes only fixed numbers. Look at the line at the sweep's ends, or narrow the sweep.`,
  ];
}
