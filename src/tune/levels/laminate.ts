// One solve, carried to a laminate near its own. On a TEM line, a permittivity that is k squared times higher gives the
// response of k times the frequency, at 1/k of the impedance. Added loss is the same with an imaginary part to k.

import type { Range } from "../../core/base/frequencies.js";
import { complex, divide, ONE } from "../../core/math/complex.js";
import { clamp } from "../../core/math/roots.js";
import type { Network, Sampler } from "../../core/network/network.js";
import { referred } from "../../core/network/refer.js";

/** What it takes to carry a solve. */
export interface CarriedSolve {
  readonly sample: Sampler;
  /** The frequencies that it holds. Past them it has those of the nearer end. */
  readonly window: Range;
  /** The share of a change in Dk, or in the loss tangent, that a line's effective permittivity takes. */
  readonly filling: number;
}

export interface LaminateChange {
  /** The logarithm of the new Dk over the old. */
  readonly logEr: number;
  /** Added to the loss tangent. */
  readonly tand: number;
}

/** A share of the frequency: small beside any resonance's width. */
const SLOPE_STEP: number = 1e-5;

/** The network on the changed laminate: to first order in its loss, and but for the air's part in its Dk. */
export function onLaminate(
  { sample, window, filling }: CarriedSolve,
  { logEr, tand }: LaminateChange,
  frequencies: readonly number[],
): Network {
  const [factor, damping] = [Math.exp((filling * logEr) / 2), (filling * tand) / 2];
  const scaled = (by: number): Network => sample(frequencies.map((frequency) => clamp(by * frequency, ...window)));
  const at = scaled(factor);
  const above = damping === 0 ? at : scaled(factor * (1 + SLOPE_STEP));
  // The change for a share of the frequency is multiplied by -j times the damping.
  const s = at.s.map((value, i) => {
    const other = i ^ 1;
    return value + ((i % 2 === 0 ? damping : -damping) * (above.s[other] - at.s[other])) / SLOPE_STEP;
  });
  const { impedances } = at;
  return referred({ frequencies, impedances, s }, impedances, divide(ONE, complex(factor, -factor * damping)));
}
