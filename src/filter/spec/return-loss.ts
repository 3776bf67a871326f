// A limit on return loss, and the ripple of the shape that is to keep it.

import { withImpliedMask } from "./implied-mask.js";
import { choosing, type FilledSpec } from "./plan.js";
import { returnLossOf } from "./range-limits.js";

/** A lossless filter passes what it does not reflect. Rounded, since engines differ in a logarithm's last bit. */
export const rippleFor = (returnLoss: number): number =>
  Number((-10 * Math.log10(1 - 10 ** (-returnLoss / 10))).toPrecision(9));

/** dB. Printed lines fall about this far short of their prototype's match. */
export const MATCH_ROOM: number = 2;

/** The ripple of a prototype that beats a return loss by `room` dB. */
export const rippleWithRoom = (returnLoss: number, room: number): number =>
  Number(rippleFor(returnLoss + room).toPrecision(3));

/** Ripple may take this share of what `flatness` allows. The rest is left for the slope of the board's own loss. */
const FLATNESS_SHARE: number = 0.5;

/** dB. That of a filter whose ripple is left open. */
const USUAL_RIPPLE: number = 0.1;

/** The return loss that a spec's shape must have: that of its tightest limit on the match, or on flatness if that asks more. */
export function soughtReturnLoss(spec: Partial<FilledSpec>): number | undefined {
  const { returnLoss, match = [], flatness = [] } = withImpliedMask(spec);
  const matches = [...(returnLoss === undefined ? [] : [returnLoss]), ...match.map(returnLossOf)];
  const ripple = FLATNESS_SHARE * Math.min(...flatness.map(({ attenuation }) => attenuation));
  const isFlatter = ripple < (matches.length > 0 ? rippleFor(Math.max(...matches)) : USUAL_RIPPLE);
  if (isFlatter) return -10 * Math.log10(1 - 10 ** (-ripple / 10));
  return matches.length > 0 ? Math.max(...matches) : undefined;
}

/** The spec with a shape that a tuner can hold to its limits on the match in full. A ripple that the user gave stays. */
export function withMatchRoom<S extends FilledSpec>(spec: S): S {
  const returnLoss = soughtReturnLoss(spec);
  if (returnLoss === undefined || spec.chosen?.ripple === undefined) return spec;
  return choosing(spec, { ripple: Math.min(spec.ripple, rippleWithRoom(returnLoss, MATCH_ROOM)) });
}
