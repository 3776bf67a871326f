// The impedance of each port, where a layout's files state some that differ.

import { listOf } from "../../../core/base/words.js";
import type { Port } from "../../../geometry/ports/port.js";
import { distance } from "../../../geometry/vectors.js";
import type { Pcb } from "../../../import/pcb/pcb.js";

export interface OwnImpedances {
  /** Ohm, one for each port. Without them, all have `z0`. */
  readonly impedances?: readonly number[];
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
}

/** A port that lies within its width of a stated one is that one, in whatever order they were given. `z0` overrides all. */
export function ownImpedances(pcb: Pcb, ports: readonly Port[], hasZ0: boolean): OwnImpedances {
  const { fileName, impedances: stated, ports: places = [] } = pcb;
  if (!stated) return { notes: [], warnings: [] };
  const designed = `${fileName} was designed for ports of ${listOf([...new Set(stated)].map(String), "and")} ohm`;
  const impedances = ports.flatMap((port) => {
    const index = places.findIndex((place) => distance(place, port) <= place.width);
    return places.length === stated.length && index >= 0 ? [stated[index]] : [];
  });
  if (hasZ0 || impedances.length < ports.length)
    return { notes: [], warnings: [`${designed}, but all are solved with one, z0.`] };
  return { impedances, notes: [`${designed}, and each port has its own. --z0 sets one for all.`], warnings: [] };
}
