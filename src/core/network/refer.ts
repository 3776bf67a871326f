// A network as other ports would see it.

import { type Complex, ONE, scale, ZERO } from "../math/complex.js";
import { buildNetwork, matrixAt, type Network, pointsOf, sAt } from "./network.js";
import { referTo } from "./renormalise.js";

export const isSameReference = (a: readonly number[], b: readonly number[]): boolean =>
  a.length === b.length && a.every((ohm, i) => ohm === b[i]);

/** The network at another impedance for each port, after every impedance inside it is multiplied by `factor`. */
export function referred(network: Network, impedances: readonly number[], factor: Complex = ONE): Network {
  if (factor === ONE && isSameReference(network.impedances, impedances)) return network;
  // Each port is counted in its new impedance, so that all of them are referred to 1.
  const from = network.impedances.map((ohm, i) => scale(factor, ohm / impedances[i]));
  const points = pointsOf(network);
  return buildNetwork(network.frequencies, impedances, (_, i) => referTo(matrixAt(points[i]), from, 1));
}

/** The network with its port `sources[i]` as port i + 1. Where that is 0 there is no such port, and its entries are zero. */
export function renumbered(network: Network, sources: readonly number[], impedances: readonly number[]): Network {
  const points = pointsOf(network);
  return buildNetwork(network.frequencies, impedances, (_, i) =>
    sources.map((to) => sources.map((from) => (to && from ? sAt(points[i], { to, from }) : ZERO))),
  );
}
