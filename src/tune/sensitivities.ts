// A quick stand-in for a slow model near one solve, from the sensitivity of its network to each dimension.

import type { Freedom, Variables } from "../core/base/variables.js";
import type { Network, Sampler } from "../core/network/network.js";
import type { Band } from "../core/requirements/band/band.js";
import { type BandCoordinates, bandCoordinates, fromCoordinates, toCoordinates } from "./band-coordinates.js";
import { isSigned } from "./space.js";

/** One solve of a slow model. */
export interface Solved {
  readonly sample: Sampler;
  /** The networks of slightly different dimensions, to first order and without solving again. */
  readonly perturbed: (variants: readonly Variables[], frequencies: readonly number[]) => Promise<Network[]>;
}

/** mm: small beside any track, and large beside the solver's rounding. */
export const STEP: number = 1e-3;

interface OperatingPoint {
  readonly variables: Variables;
  readonly freedoms: readonly Freedom[];
}

/** It is plain data, so it crosses between threads. */
export interface Sensitivities extends OperatingPoint {
  /** As solved. */
  readonly network: Network;
  /** Without these, the S-parameters themselves are taken to be linear. */
  readonly coordinates?: BandCoordinates;
  readonly values: Float64Array;
  /** For each freedom, the change in `values` for one step. */
  readonly changes: readonly Float64Array[];
}

export async function sensitivitiesOf(
  solved: Solved,
  { variables, freedoms }: OperatingPoint,
  frequencies: readonly number[],
  band?: Band,
): Promise<Sensitivities> {
  const network = solved.sample(frequencies);
  const coordinates = band && network.impedances.length === 2 ? bandCoordinates(solved.sample, frequencies) : undefined;
  const valuesOf = (each: Network): Float64Array => (coordinates ? toCoordinates(coordinates, each) : each.s);
  const values = valuesOf(network);
  const variants = freedoms.map(({ name }) => ({ ...variables, [name]: variables[name] + STEP }));
  const changes = (await solved.perturbed(variants, frequencies)).map((moved) =>
    valuesOf(moved).map((value, i) => value - values[i]),
  );
  return { variables, freedoms, network, coordinates, values, changes };
}

/** The network of other dimensions, at the frequencies of the sensitivities. */
export function linearNetwork(
  { variables, freedoms, network, coordinates, values, changes }: Sensitivities,
  trial: Variables,
): Network {
  const moved = values.slice();
  freedoms.forEach((freedom, k) => {
    const { name, role } = freedom;
    // A strip's impedance follows the logarithm of its width or gap, and its angle follows its length.
    const steps =
      role === "length" || isSigned(freedom)
        ? (trial[name] - variables[name]) / STEP
        : Math.log(trial[name] / variables[name]) / Math.log1p(STEP / variables[name]);
    const change = changes[k];
    for (let i = 0; steps !== 0 && i < moved.length; i++) moved[i] += steps * change[i];
  });
  return coordinates ? fromCoordinates(coordinates, moved, network) : { ...network, s: moved };
}
