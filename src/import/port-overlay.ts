// A measurement to lay over a device whose ports may each have their own impedance.

import { listOf } from "../core/base/words.js";
import { referred } from "../core/network/refer.js";
import type { MeasuredNetwork } from "../result/response/figures.js";
import { readOverlay } from "./overlay.js";
import type { FileContent } from "./text.js";

/** Touchstone data are renormalised to `impedances`, one for each port, and a CSV file is taken to refer to them. */
export function readOverlayAt(content: FileContent, name: string, impedances: readonly number[]): MeasuredNetwork {
  const [z0] = impedances;
  const data = readOverlay(content, name, z0);
  if (impedances.every((ohm) => ohm === z0) || /\.csv$/i.test(name)) return data;
  const { network, known, notes } = data;
  const wanted = `${listOf(impedances.map(String), "and")} ohm`;
  if (known.length < network.impedances.length ** 2 || network.impedances.length < impedances.length) {
    const lack = `The ports have ${wanted}, but the file lacks some of their parameters, so it cannot be renormalised to those. It compares only if the other ports were so terminated.`;
    return { ...data, notes: [...notes, lack] };
  }
  const own = network.impedances.map((_, i) => impedances[i] ?? z0);
  return {
    ...data,
    network: referred(network, own),
    notes: [...notes.filter((note) => !note.startsWith("Renormalised")), `Referred to the ports' own ${wanted}.`],
  };
}
