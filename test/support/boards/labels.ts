// Judges the ports of a board that someone else drew, of which only the connectors' places are known.

import type { Point } from "../../../src/geometry/layout.js";
import { covers } from "../../../src/geometry/union.js";
import { along, distance, unitAt } from "../../../src/geometry/vectors.js";
import type { PreparedLayout } from "../../../src/index.js";
import { countFault, portFault, SLACK } from "./judge.js";

/** Its place is on the signal copper: the centre of a connector's pad, or just inside the end of a bare feed. */
export interface PortLabel extends Point {
  /** The direction of travel into the circuit, from +x toward +y. */
  readonly angleDegrees: number;
  /** How far from there a port may lie, mm. */
  readonly reach: number;
  /** Of the launch's signal copper at its widest, mm. */
  readonly width: number;
}

/** A port counts only on its label's own piece of copper, as ground pads lie within reach too. */
export function labelFaults(layout: PreparedLayout, labels: readonly PortLabel[]): string[] {
  const faults = labels.map((label) => {
    const signal = layout.drawn.find((island) => covers(island, label));
    const port = layout.ports.find(
      (each) =>
        signal && distance(each, label) <= label.reach && covers(signal, along(each, unitAt(each.angle), SLACK)),
    );
    return portFault(layout, label, label.angleDegrees, port && { port, widest: label.width });
  });
  return [countFault(layout, labels.length), ...faults].filter((fault) => typeof fault === "string");
}
