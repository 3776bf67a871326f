// What a response is, in numbers, when no spec says what it should be. Losses are positive dB.

import type { Network, PortPair } from "../../core/network/network.js";
import type { BandType } from "../../core/requirements/band/band.js";
import type { CheckFigure } from "../report.js";

export interface LossFigure {
  readonly frequencyHz: number;
  readonly lossDb: number;
}

/** With the band round it. An end that lies past the sweep is null. */
export interface ResonanceFigure extends LossFigure {
  readonly fromHz: number | null;
  readonly toHz: number | null;
}

/** Taken at one frequency. The length is known where the copper runs straight from port to port. */
export interface PlainLineFigures {
  readonly frequencyHz: number;
  readonly impedanceOhm: number;
  readonly delayNs: number;
  readonly lengthMm?: number;
  readonly effectivePermittivity?: number;
}

export interface ParameterFigure {
  /** Such as "S31". */
  readonly name: string;
  readonly levelDb: number;
  readonly phaseDegrees: number;
}

export interface MultiportFigures {
  /** Where port 1's match dips deepest; the middle of the sweep if it has no dip. */
  readonly frequencyHz: number;
  readonly isAtDip: boolean;
  /** With port 1 driven. */
  readonly parameters: readonly ParameterFigure[];
  /** The stronger of the two strongest outputs, over the other. */
  readonly balance: ParameterFigure;
  /** Between the two outputs of three ports; from port 1 to the weakest of four. */
  readonly isolation: ParameterFigure;
}

export interface ResponseFigures {
  /** `other` is a two-port that is none of the rest. */
  readonly kind: BandType | "line" | "one-port" | "multiport" | "other";
  /** Lines repeat, so a wide band-stop may be meant as a low-pass, and a wide band-pass as a high-pass. */
  readonly alternative?: "lowpass" | "highpass";
  readonly sweepHz: readonly [number, number];
  /** Of a filter, 3.01 dB under its peak. */
  readonly edgesHz: readonly number[];
  /** Where `insertionLossDb` and `returnLossDb` are the worst of. */
  readonly passbandsHz: readonly (readonly [number, number])[];
  readonly insertionLossDb?: number;
  readonly returnLossDb?: number;
  /** Of S21 in the passband, or of a one-port's S11. */
  readonly leastLoss?: LossFigure;
  readonly mostLoss?: LossFigure;
  /** The peaks of S21 that `kind` does not account for, with their half-power bands. */
  readonly peaks: readonly ResonanceFigure[];
  /** The zeros of S21. */
  readonly notches: readonly LossFigure[];
  /** The dips of a one-port's S11, with the bands of 10 dB return loss, where they reach that. */
  readonly resonances: readonly (LossFigure | ResonanceFigure)[];
  readonly line?: PlainLineFigures;
  readonly multiport?: MultiportFigures;
  /** Why it has no other kind, and what the sweep leaves open. */
  readonly notes: readonly string[];
}

/** Data to lay over a response. Parameters that the file lacks are zero, and absent from `known`. */
export interface MeasuredNetwork {
  readonly name: string;
  readonly network: Network;
  readonly known: readonly PortPair[];
  readonly notes: readonly string[];
}

/** An edge, peak or dip that both have. Each difference is the measured figure less the solved one. */
export interface ShiftFigure {
  readonly name: string;
  readonly solvedHz: number;
  /** Null where the data have none near it. */
  readonly measuredHz: number | null;
  readonly shiftPercent: number | null;
  readonly solvedDb: number;
  readonly measuredDb: number | null;
}

export interface LevelDifference {
  readonly name: string;
  readonly medianDb: number;
  readonly largestDb: number;
  readonly largestAtHz: number;
}

export interface OverlayFigures {
  readonly name: string;
  /** What it shares with the sweep; null if nothing. */
  readonly rangeHz: readonly [number, number] | null;
  readonly shifts: readonly ShiftFigure[];
  readonly levels: readonly LevelDifference[];
  readonly notes: readonly string[];
}

export interface LimitsVerdict {
  /** True exactly when all the `checks` are met. */
  readonly meetsSpec: boolean;
  /** One sentence, with any doubt. */
  readonly verdict: string;
  readonly checks: readonly CheckFigure[];
  /** Why `meetsSpec` is false. */
  readonly problems: readonly string[];
}

/** All that is said of a solved layout. Without limits it has no verdict. */
export interface LayoutAnswer extends Partial<LimitsVerdict> {
  readonly response: ResponseFigures;
  readonly overlays: readonly OverlayFigures[];
  /** Why the solved circuit may not be the built one. */
  readonly doubts: readonly string[];
  /** What the plot draws. The solved frequencies crowd round each resonance, whatever the sweep's points. */
  readonly curves: { readonly solved: Network; readonly measured: readonly MeasuredNetwork[] };
}
