// A passband or a notch: where its edges lie, and the axis on which its ripples are evenly spread.

import type { Range } from "../../base/frequencies.js";
import type { PortPair } from "../../network/network.js";

export const BAND_TYPES = ["lowpass", "highpass", "bandpass", "bandstop"] as const;
export type BandType = (typeof BAND_TYPES)[number];

/** In GHz. A low-pass or high-pass has its cutoff as `lower`, `upper` and `centre`. */
export interface Band {
  readonly type: BandType;
  /** One or two, rising. */
  readonly edges: readonly number[];
  readonly lower: number;
  readonly upper: number;
  /** The geometric mean of the edges. */
  readonly centre: number;
  /** Bandwidth over `centre`. */
  readonly fraction: number;
}

export function bandBetween(type: BandType, edges: readonly number[]): Band {
  const [lower, upper = lower] = edges;
  const centre = Math.sqrt(lower * upper);
  return { type, edges, lower, upper, centre, fraction: (upper - lower) / centre };
}

/** The band that a device is meant to have. It says where to look, and how closely; only a requirement says what must hold. */
export interface TargetBand extends Band {
  /** The transmission that has the band. */
  readonly through: PortPair;
  /** The reflections that count as its match. */
  readonly matched: readonly PortPair[];
  /** Whether an edge is at half power, or where the return loss last reaches `returnLoss`. */
  readonly edge: "3db" | "ripple";
  /** The number of resonances, and so about that of the ripples. */
  readonly order: number;
  /** Where return and insertion loss are measured. */
  readonly passbands: readonly Range[];
  /** What is sought there, dB. */
  readonly returnLoss: number;
}

/** The reflection at the port that the band's wave comes in by. */
export const inputOf = ({ through: { from } }: TargetBand): PortPair => ({ to: from, from });

/** The lumped transformation to a low-pass frequency, which is 1 or -1 at the asked edges and 0 deep in the passband. */
export function normalisedFrequency({ type, centre, fraction }: Band): (frequency: number) => number {
  const detuning = (frequency: number): number => (frequency / centre - centre / frequency) / fraction;
  return {
    lowpass: (frequency: number): number => frequency / centre,
    highpass: (frequency: number): number => -centre / frequency,
    bandpass: detuning,
    bandstop: (frequency: number): number => -1 / detuning(frequency),
  }[type];
}

/** The inverse of `normalisedFrequency`. */
export function realFrequency({ type, centre, fraction }: Band): (normalised: number) => number {
  const detuned = (detuning: number): number => centre * Math.exp(Math.asinh((fraction * detuning) / 2));
  return {
    lowpass: (normalised: number): number => centre * Math.abs(normalised),
    highpass: (normalised: number): number => centre / Math.abs(normalised),
    bandpass: detuned,
    bandstop: (normalised: number): number => detuned(-1 / normalised),
  }[type];
}

/** The normalised frequency of each asked edge, in order of rising real frequency. It is 1 where the stopband lies above. */
export const edgeSigns = ({ type }: Pick<Band, "type">): number[] =>
  ({ lowpass: [1], highpass: [-1], bandpass: [-1, 1], bandstop: [1, -1] })[type];

/** The frequencies, one for each edge and rising, at which `normalisedFrequency` has the magnitude `level`. */
export const frequenciesAt = (band: Band, level: number): number[] =>
  edgeSigns(band).map((sign) => realFrequency(band)(sign * level));

/** The grid with points added wherever two are much more than `widest` apart. */
function filledIn(grid: readonly number[], widest: number): number[] {
  return grid.flatMap((frequency, i) => {
    const span = (grid[i + 1] ?? frequency) - frequency;
    const parts = Math.max(1, Math.round(span / widest));
    return Array.from({ length: parts }, (_, k) => frequency + (span * k) / parts);
  });
}

/** Frequencies over the passbands with about `perRipple` on each ripple, closer together towards an edge. */
export function passbandGrid(
  band: TargetBand,
  perRipple: number,
  passbands: readonly Range[] = band.passbands,
): number[] {
  const [normalised, real] = [normalisedFrequency(band), realFrequency(band)];
  return passbands.flatMap(([from, to]) => {
    if (to === from) return [from];
    const reach = Math.max(Math.abs(normalised(from)), Math.abs(normalised(to)));
    const [start, end] = [from, to].map((frequency) => Math.asin(normalised(frequency) / reach));
    const steps = Math.max(2 * perRipple, Math.ceil((perRipple * band.order * Math.abs(end - start)) / Math.PI));
    const inner = Array.from({ length: steps - 1 }, (_, i) =>
      real(reach * Math.sin(start + ((end - start) * (i + 1)) / steps)),
    );
    // The ends are exact, or rounding could put a low-pass's peak outside its own passband.
    const grid = [from, ...inner, to];
    // Far from a notch the prototype is flat, but the quarter-wave lines between the resonators still ripple.
    return band.type === "bandstop" ? filledIn(grid, (2 * band.centre) / (band.order + 1) / perRipple) : grid;
  });
}
