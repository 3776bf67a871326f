// A device as its corrected solver is told it.

import { InputError } from "../core/base/errors.js";
import { kindOfVariable, type Variables } from "../core/base/variables.js";
import type { Board } from "../core/board/substrate.js";
import { checkFabRules } from "../geometry/fab-check.js";
import type { Fault } from "../geometry/fault.js";
import type { Layout } from "../geometry/layout.js";
import { type Device, layoutOf } from "./device.js";

/** An offset leaves at least this share of a size, however small a tuner makes that. */
const LEAST_SHARE: number = 0.4;

export const correctedBoard = ({ board, correction }: Device): Board =>
  correction
    ? { ...board, er: Math.max(1, board.er + correction.er), tand: Math.max(0, board.tand + correction.tand) }
    : board;

export function correctedLayout(device: Device, variables: Variables = device.variables): Layout {
  const offset = Object.entries(device.correction?.offsets ?? {}).map(([name, by]) => {
    const least = kindOfVariable(device.kinds, name).isSigned ? -Infinity : LEAST_SHARE * variables[name];
    return [name, Math.max(least, variables[name] + by)];
  });
  return layoutOf(device, { ...variables, ...Object.fromEntries(offset) });
}

/** The solver would otherwise judge another circuit than the one that is drawn. */
export function refuseBrokenOffsets(device: Device): void {
  if (Object.keys(device.correction?.offsets ?? {}).length === 0) return;
  const breakIn = (layout: Layout): Fault | undefined =>
    checkFabRules(layout, device.board).faults.find(({ rule }) => rule === "short" || rule === "open");
  const fault = breakIn(correctedLayout(device));
  if (!fault || breakIn(layoutOf(device))) return;
  throw new InputError(
    "correction",
    `correction has offsets that would ${fault.rule === "short" ? "short" : "part"} this copper. ${fault.message} Take correction out of the design.`,
  );
}
