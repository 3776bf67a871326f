import { InputError } from "../base/errors.js";
import {
  add,
  type Complex,
  complex,
  divide,
  multiply,
  ONE,
  scale,
  squareRoot,
  subtract,
  ZERO,
} from "../math/complex.js";
import { solveComplex } from "../math/complex-matrix.js";
import type { ScatteringMatrix } from "./network.js";
import { type Measurement, type ResponsePoint, twoPortMatrix, twoPortPoint } from "./response.js";

/** Network parameters other than S. */
export type ImmittanceKind = "z" | "y" | "h" | "g";

/** A port's voltage and current under one excitation. Ports and excitations count from 0. */
type PortState = (port: number, excitation: number) => readonly [voltage: Complex, current: Complex];

/** Under each excitation the waves that leave the ports are S times those that enter, which is a system for S's rows. */
function scatteringOf(ports: number, stateOf: PortState, z0: number): ScatteringMatrix {
  const indices = Array.from({ length: ports }, (_, i) => i);
  const [entering, leaving] = [z0, -z0].map((factor) =>
    indices.map((excitation) =>
      indices
        .map((port) => stateOf(port, excitation))
        .map(([voltage, current]) => add(voltage, scale(current, factor))),
    ),
  );
  const transposed = solveComplex(entering, leaving);
  return indices.map((row) => indices.map((column) => transposed[column][row]));
}

const unit = (port: number, excitation: number): Complex => (port === excitation ? ONE : ZERO);

/**
 * Refers S-parameters from one impedance per port, which may be complex, to a real `z0` at all of them.
 * Uses travelling waves, as HFSS does: V = sqrt(Z) (a + b) and I = (a - b) / sqrt(Z).
 */
export function referTo(s: ScatteringMatrix, from: readonly Complex[], z0: number): ScatteringMatrix {
  const roots = from.map(squareRoot);
  const stateOf: PortState = (port, excitation) => {
    const [a, b] = [unit(port, excitation), s[port][excitation]];
    return [multiply(add(a, b), roots[port]), divide(subtract(a, b), roots[port])];
  };
  return scatteringOf(s.length, stateOf, z0);
}

export const renormalisePoint = (point: ResponsePoint, from: readonly Complex[], z0: number): ResponsePoint =>
  twoPortPoint(point.frequency, referTo(twoPortMatrix(point), from, z0));

/** S-parameters at `z0` from a point whose four entries hold Z, Y, H or G parameters. */
export function fromImmittance(point: ResponsePoint, kind: ImmittanceKind, z0: number): ResponsePoint {
  const given = twoPortMatrix(point);
  const givesVoltage = [kind === "z" || kind === "h", kind === "z" || kind === "g"];
  const stateOf: PortState = (port, excitation) => {
    const [result, drive] = [given[port][excitation], unit(port, excitation)];
    return givesVoltage[port] ? [result, drive] : [drive, result];
  };
  return twoPortPoint(point.frequency, scatteringOf(2, stateOf, z0));
}

/** The same measurement as ports of `z0` ohm would see it. A missing S12 or S22 is taken to mirror S21 or S11. */
export function renormalise(measurement: Measurement, z0: number): Measurement {
  if (measurement.z0 === z0) return measurement;
  const { known, hasPhase, notes } = measurement;
  const has = (name: Measurement["known"][number]): boolean => known.includes(name);
  if (!hasPhase || !(has("s11") || has("s22"))) {
    throw new InputError(
      "z0",
      `The data refer to ${measurement.z0} ohm, but z0 is ${z0} ohm. Converting needs S11 and the phases: ` +
        `export a Touchstone file, or data that refer to ${z0} ohm.`,
    );
  }
  const from = [complex(measurement.z0), complex(measurement.z0)];
  const points = measurement.points.map((point): ResponsePoint => {
    const mirror = { frequency: point.frequency, s11: point.s22, s21: point.s12, s12: point.s21, s22: point.s11 };
    const whole = { ...mirror, ...Object.fromEntries(known.map((name) => [name, point[name]])) };
    const converted = renormalisePoint(whole, from, z0);
    return { ...point, ...Object.fromEntries(known.map((name) => [name, converted[name]])) };
  });
  const transmits = has("s21") || has("s12");
  const assumption = known.length === 4 ? "" : transmits ? ", taking the network to be symmetric" : ", as a one-port";
  const note = `Renormalised from ${measurement.z0} to ${z0} ohm${assumption}.`;
  return { ...measurement, z0, points, notes: [...notes, note] };
}
