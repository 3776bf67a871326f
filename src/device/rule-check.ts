// What a tuner may not do to a device's copper.

import type { Variables } from "../core/base/variables.js";
import type { Minimiser } from "../core/math/minimiser.js";
import { checkFabRules } from "../geometry/fab-check.js";
import { withinBounds } from "../tune/space.js";
import { type BrokenRule, FAULT_SIZE, faultKey, mended, type RuleCheck } from "../tune/unguided/fab-limits.js";
import { type Device, layoutOf } from "./device.js";

const ruleCheckOf =
  (device: Device): RuleCheck =>
  (variables: Variables): BrokenRule[] => {
    const { faults, margin } = checkFabRules(layoutOf(device, variables), device.board);
    return faults.map(({ rule, message }) => ({ rule, message, margin }));
  };

/** The device at the nearest dimensions that keep its bounds and the fab rules, as far as its variables can. */
export function broughtIn(device: Device, minimise: Minimiser): Device {
  const { variables, freedoms } = device;
  return { ...device, variables: mended(ruleCheckOf(device), freedoms, withinBounds(variables, freedoms), minimise) };
}

/** The faults that the device does not have as it stands. One that no variable mends must not stop a tune. */
export function newFaultsOf(device: Device): RuleCheck {
  const check = ruleCheckOf(device);
  // Such a fault keeps its size, but may come to be named after another part.
  const marksOf = (fault: BrokenRule): string[] => [
    faultKey(fault),
    ...(fault.message.match(FAULT_SIZE) ?? []).slice(0, 1).map((size) => fault.rule + size),
  ];
  const own = new Set(check(device.variables).flatMap(marksOf));
  return (variables: Variables): BrokenRule[] =>
    check(variables).filter((fault) => !marksOf(fault).some((mark) => own.has(mark)));
}
