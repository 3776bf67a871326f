import { type Complex, complex, multiply, phase } from "../math/complex.js";
import { type NetworkPoint, type PortPair, sAt } from "./network.js";
import type { Response } from "./response.js";

/**
 * The group delay of one parameter at each frequency, in ns: central differences, one-sided at the ends, zero for a lone
 * point. The phase must turn by less than half a circle from one point to the next.
 */
export function groupDelay(points: readonly { readonly frequency: number }[], values: readonly Complex[]): number[] {
  const turns = values.map((value, i) => {
    const before = values[Math.max(i - 1, 0)];
    const turn = multiply(value, complex(before.re, -before.im));
    return turn.re === 0 && turn.im === 0 ? 0 : phase(turn);
  });
  return points.map((_, i) => {
    const span = points[Math.min(i + 1, points.length - 1)].frequency - points[Math.max(i - 1, 0)].frequency;
    return span > 0 ? -(turns[i] + (turns[i + 1] ?? 0)) / (2 * Math.PI * span) : 0;
  });
}

/** That of a two-port's S21. */
export const groupDelayOf = ({ points }: Pick<Response, "points">): number[] =>
  groupDelay(
    points,
    points.map(({ s21 }) => s21),
  );

/** How far the group delay at each point lies from its mean, per cent. */
export function delayStrays(points: readonly NetworkPoint[], pair: PortPair): number[] {
  const delays = groupDelay(
    points,
    points.map((point) => sAt(point, pair)),
  );
  const mean = delays.reduce((a, b) => a + b) / delays.length;
  return delays.map((delay) => 100 * (delay / mean - 1));
}
