// What a tuner may not do to a device's copper.

import { InputError } from "../core/base/errors.js";
import type { Variables } from "../core/base/variables.js";
import { sumOf } from "../core/math/lists.js";
import type { Minimiser } from "../core/math/minimiser.js";
import { checkFabRules } from "../geometry/fab-check.js";
import type { Layout } from "../geometry/layout.js";
import { islandsOf } from "../geometry/union.js";
import { withinBounds } from "../tune/space.js";
import { type BrokenRule, faultKey, isSevere, mended, type RuleCheck } from "../tune/unguided/fab-limits.js";
import { type Device, layoutOf } from "./device.js";

/** The pieces of copper, and the holes in them. */
function countsOf(layout: Layout): readonly [number, number] {
  const islands = islandsOf(layout);
  return [islands.length, sumOf(islands.map(({ holes }) => holes.length))];
}

/** Nets do not tell when a ring opens or a second one closes, but the count of holes does. */
function joiningFaults(layout: Layout, [pieces, holes]: readonly [number, number]): Omit<BrokenRule, "margin">[] {
  const [piecesNow, holesNow] = countsOf(layout);
  if (piecesNow < pieces || holesNow > holes)
    return [{ rule: "short", message: "Copper that is drawn apart touches." }];
  return piecesNow > pieces || holesNow < holes
    ? [{ rule: "open", message: "Copper that is drawn joined comes apart." }]
    : [];
}

/** The fab rules, and that the copper hangs together as it does in the device, unless it is shorted or broken there. */
function ruleCheckOf(device: Device): RuleCheck {
  const drawn = layoutOf(device);
  const counts = checkFabRules(drawn, device.board).faults.some(isSevere) ? undefined : countsOf(drawn);
  return (variables: Variables): BrokenRule[] => {
    try {
      const layout = layoutOf(device, variables);
      const { faults, margin } = checkFabRules(layout, device.board);
      const joining = counts && !faults.some(isSevere) ? joiningFaults(layout, counts) : [];
      return [...faults, ...joining].map(({ rule, message }) => ({ rule, message, margin }));
    } catch (error) {
      // A formula may have no value at these dimensions.
      if (error instanceof InputError) return [{ rule: "open", message: error.message, margin: 0 }];
      throw error;
    }
  };
}

/** The device at the nearest dimensions that keep its bounds and the fab rules, as far as its variables can. */
export function broughtIn(device: Device, minimise: Minimiser): Device {
  const { variables, freedoms } = device;
  return { ...device, variables: mended(ruleCheckOf(device), freedoms, withinBounds(variables, freedoms), minimise) };
}

/** The faults that the device does not have as it stands. One that no variable mends must not stop a tune. */
export function newFaultsOf(device: Device): RuleCheck {
  const check = ruleCheckOf(device);
  const own = new Set(check(device.variables).map(faultKey));
  return (variables: Variables): BrokenRule[] => check(variables).filter((fault) => !own.has(faultKey(fault)));
}
