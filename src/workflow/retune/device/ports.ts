// The ports of imported data, and those of the device.

import { InputError } from "../../../core/base/errors.js";
import { listOf, show } from "../../../core/base/words.js";
import { magnitude } from "../../../core/math/complex.js";
import { type PortPair, pairName, type Sampler, traceOf } from "../../../core/network/network.js";
import { isSameReference, referred, renumbered } from "../../../core/network/refer.js";
import type { MeasuredNetwork } from "../../../result/response/figures.js";
import { type PortConnection, pairsOnDevice, portOrders } from "../../../tune/levels/connection.js";
import {
  levelErrors,
  levelReadingsOf,
  levelsOf,
  type ReadingRanges,
  rootSumOfSquares,
} from "../../../tune/levels/readings.js";

/** The ports of a device that those of some data were on, in their order: a list, or text such as "1,3". */
export type PortList = string | readonly number[];

/** A trace that changes by less than this was filled in, as a one-path analyser does with what it cannot measure. */
const FILLED_IN: number = 1e-9;

const portsOf = (pairs: readonly PortPair[]): number[] =>
  [...new Set(pairs.flatMap(({ to, from }) => [to, from]))].sort((a, b) => a - b);

/** The data without the traces that hold no measurement. */
export function withoutFilledIn(data: MeasuredNetwork): MeasuredNetwork {
  const empty = data.known.filter((pair) => {
    const levels = traceOf(data.network, pair).map(magnitude);
    return levels.every((level) => Math.abs(level - levels[0]) < FILLED_IN);
  });
  if (empty.length === 0) return data;
  const known = data.known.filter((pair) => !empty.includes(pair));
  if (known.length === 0)
    throw new InputError(
      "against",
      "The data are plainly not of this design: no level in them changes with frequency.",
    );
  const note = `Traces that never change were left out: ${listOf(empty.map(pairName), "and")}.`;
  return { ...data, known, notes: [...data.notes, note] };
}

function typedOrder(typed: PortList, used: readonly number[], count: number): number[] {
  const ports = (Array.isArray(typed) ? typed : String(typed).split(",")).map(Number);
  const refusal = (why: string): InputError =>
    new InputError("againstPorts", `againstPorts is ${show(String(typed))}, but ${why}`);
  if (!ports.every((port, i) => Number.isInteger(port) && port >= 1 && port <= count && ports.indexOf(port) === i))
    throw refusal(`must list different ports from 1 to ${count}, with commas between them.`);
  if (ports.length !== used.length)
    throw refusal(
      `the data are of ${used.length} ${used.length === 1 ? "port" : "ports"}. Give the device's port for each.`,
    );
  return Array.from({ length: Math.max(...used) }, (_, i) => ports[used.indexOf(i + 1)] ?? 0);
}

/**
 * The ways in which the data may have been taken, the likeliest first. A port that they lack has its own load. One that
 * they have saw their impedance, or else its own: a CSV file states none, and version 1 of Touchstone only one for all.
 */
export function connectionsOf(
  { network, known }: MeasuredNetwork,
  own: readonly number[],
  typed?: PortList,
): PortConnection[] {
  const used = portsOf(known);
  if (used.length > own.length) {
    const advice = "Check that the file and design.json belong together";
    throw new InputError(
      "against",
      `The data are of ${used.length} ports, but the device has ${own.length}. ${advice}.`,
    );
  }
  const orders = typed === undefined ? portOrders(used, own.length) : [typedOrder(typed, used, own.length)];
  return orders.flatMap((ports) => {
    const stated = own.map((ohm, i) => network.impedances[ports.indexOf(i + 1)] ?? ohm);
    return (isSameReference(stated, own) ? [own] : [stated, own]).map((impedances) => ({ ports, impedances }));
  });
}

/** A sentence for each way in which a connection is not simply the data's own. */
export function describeConnection(
  { network, known }: MeasuredNetwork,
  { ports, impedances }: PortConnection,
): string[] {
  const used = portsOf(known);
  const listed = (values: readonly number[]): string => listOf(values.map(String), "and");
  const on = used.map((port) => ports[port - 1]);
  const loads = impedances.filter((_, i) => !on.includes(i + 1));
  const [stated, taken] = [used.map((port) => network.impedances[port - 1]), on.map((port) => impedances[port - 1])];
  const [noun, verb] = used.length > 1 ? ["ports", "are"] : ["port", "is"];
  return [
    (loads.length > 0 || on.some((port, i) => port !== used[i])) &&
      `The data's ${noun} ${listed(used)} ${verb} taken as the device's ${listed(on)}` +
        (loads.length > 0 ? `, with ${listed([...new Set(loads)])} ohm on the rest.` : "."),
    !isSameReference(stated, taken) &&
      `The data fit only if they refer to ${listed(taken)} ohm, and not ${listed(stated)}, so they are taken to.`,
  ].filter((sentence) => sentence !== false);
}

/**
 * The data by the device's own port numbers, for its plots. They go to its impedances too, unless that takes them
 * further than `mostError` from the corrected solver's `sample`, as a connector's delay or a missing phase does.
 */
export function onDevicePorts(
  data: MeasuredNetwork,
  connection: PortConnection,
  sample: Sampler,
  ranges: ReadingRanges,
  mostError: number,
): MeasuredNetwork {
  const { ports, impedances } = connection;
  const sources = impedances.map((_, i) => ports.indexOf(i + 1) + 1);
  const placed = {
    ...data,
    network: renumbered(data.network, sources, impedances),
    known: pairsOnDevice(data.known, connection),
  };
  const own = sample([ranges.window[1]]).impedances;
  if (isSameReference(impedances, own)) return placed;
  const network = referred(placed.network, own);
  const readings = levelReadingsOf(network, placed.known, ranges);
  const error = rootSumOfSquares(levelErrors(readings, levelsOf(sample(readings.frequencies), placed.known)));
  const name = `${data.name}, at ${listOf([...new Set(impedances)].map(String), "and")} ohm`;
  return error <= mostError ? { ...placed, network } : { ...placed, name };
}
