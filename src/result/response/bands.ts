// Tells from its transmission whether a two-port is a low-pass, high-pass, band-pass or band-stop.

import { formatFrequency } from "../../core/base/format.js";
import type { Range } from "../../core/base/frequencies.js";
import { HALF_POWER_DB } from "../../core/math/constants.js";
import { type Band, type BandType, bandBetween, frequenciesAt } from "../../core/requirements/band/band.js";
import type { ResponseFigures } from "./figures.js";
import { dipsOf, type LevelTurn, type LossPoint, rangesUnder, spanOfLosses, turnsOf } from "./losses.js";

/** dB. A stopband lies this far under a passband, and a passband loses no more than this, as for a design. */
export const STOPBAND_DEPTH: number = 10;

/** dB. A peak that is this much weaker than the strongest is a leak, and not the band that the circuit is for. */
const LEAK: number = 6;

/** A ratio of frequencies. Nearly every printed band-pass or band-stop is narrower, and a low-pass's stopband is wider. */
const OCTAVE: number = 2;

/** No printed high-pass or band-stop passes for ever. As for a design, its passband counts up to this multiple of its start. */
const UPPER_REACH: number = 1.5;

/** The passband above a notch holds to at least this multiple of its edge. One that is narrower is a resonance. */
const LEAST_UPPER_REACH: number = 1.2;

/** A low-pass stops up to at least this multiple of its cutoff. So a wider notch may be one, with its spurious passband. */
const LEAST_STOPBAND: number = 1.5;

/** A peak of the transmission with the stopbands on either side, if the sweep shows them. */
export interface Lobe {
  readonly peak: LevelTurn;
  /** Where it is within half power of its peak. A deep ripple makes several. */
  readonly ranges: readonly Range[];
  readonly stopsBelow: boolean;
  readonly stopsAbove: boolean;
}

export function lobesOf(losses: readonly LossPoint[]): Lobe[] {
  const turns = turnsOf(losses, STOPBAND_DEPTH);
  return turns.flatMap((peak, i) => {
    if (!peak.isPeak) return [];
    const [below, above] = [turns[i - 1], turns[i + 1]];
    const ranges = rangesUnder(losses.slice(below?.index, above && above.index + 1), peak.loss + HALF_POWER_DB);
    return [{ peak, ranges, stopsBelow: below !== undefined, stopsAbove: above !== undefined }];
  });
}

/** A filter's band, or without one the reason that there is none. */
export interface FoundBand {
  readonly band?: Band;
  readonly alternative?: ResponseFigures["alternative"];
  /** Those that the band accounts for. The edges count from the first one's peak. */
  readonly lobes: readonly Lobe[];
  /** Where the passband that lies highest ends, GHz. */
  readonly top?: number;
  readonly notes: readonly string[];
}

const none = (...notes: string[]): FoundBand => ({ lobes: [], notes });

function found(
  type: BandType,
  edges: readonly number[],
  lobes: readonly Lobe[],
  top: number,
  ...notes: string[]
): FoundBand {
  return { band: bandBetween(type, edges), lobes, top, notes };
}

const at = (frequency: number): string => formatFrequency(frequency, 4);

const RIPPLES: string = "The loss ripples by over 3 dB between the stopbands, so no one pair of edges describes it.";

/** The ratio of a band-stop's edges at a bandwidth of 100%. Anything wider is a low-pass. */
const WIDEST_NOTCH: number = 3;

/** Whether a passband above a stopband is a band-stop's. Above a wide notch it must reach twice the centre, as that of stubs does. */
function holdsAboveNotch(edge: number, [start, end]: Range, to: number): boolean {
  if (start < OCTAVE * edge) return end === to || end >= LEAST_UPPER_REACH * start;
  return start < WIDEST_NOTCH * edge && end >= edge + start;
}

/** For a response that passes where the sweep starts, and stops further up. */
function fromBelow(losses: readonly LossPoint[], main: Lobe, next?: Lobe): FoundBand {
  const [from, to] = spanOfLosses(losses);
  const edge = main.ranges[0][1];
  if (!main.stopsAbove)
    return none(
      `It is 3 dB down at ${at(edge)}, but never ${STOPBAND_DEPTH} dB. A stopband may lie past the sweep: raise --to.`,
    );
  if (main.ranges.length > 1) return none(`It is 3 dB down at ${at(edge)}, but passes again before it stops.`);
  const [, upper] = rangesUnder(losses, main.peak.loss + HALF_POWER_DB);
  if (next && upper && upper[0] <= next.peak.frequency && holdsAboveNotch(edge, upper, to)) {
    const alternative = upper[0] > LEAST_STOPBAND * edge ? "lowpass" : undefined;
    return { ...found("bandstop", [edge, upper[0]], [main, next], upper[1]), alternative };
  }
  if (next && next.ranges[0][0] < OCTAVE * edge) {
    return next.peak.frequency === to
      ? none(
          `It stops from ${at(edge)}, and is passing again where the sweep ends. A band-stop's upper edge may lie past the sweep: raise --to.`,
        )
      : none(`It stops from ${at(edge)}, but passes in part within an octave of that.`);
  }
  if (OCTAVE * from > edge)
    return none(
      `It passes up to ${at(edge)}: a low-pass, or a band-pass whose lower edge lies below the sweep. Lower --from.`,
    );
  const open = `The sweep ends within an octave of the edge. A band-stop's upper edge could lie past it.`;
  return found("lowpass", [edge], [main], edge, ...(to < OCTAVE * edge ? [open] : []));
}

/** For a response that starts to pass within the sweep. */
function fromAbove(losses: readonly LossPoint[], main: Lobe): FoundBand {
  const [from, to] = spanOfLosses(losses);
  const [[edge, end]] = main.ranges;
  if (!main.stopsBelow)
    return none(
      `It is 3 dB down at ${at(edge)}, but never ${STOPBAND_DEPTH} dB below that.${from > 0 ? " Lower --from." : ""}`,
    );
  if (main.stopsAbove) {
    if (main.ranges.length > 1) return none(RIPPLES);
    return { ...found("bandpass", [edge, end], [main], end), ...(end > OCTAVE * edge && { alternative: "highpass" }) };
  }
  if (end < UPPER_REACH * edge) {
    return end === to
      ? none(
          `It passes from ${at(edge)}: a high-pass, or a band-pass whose upper edge lies past the sweep. Raise --to.`,
        )
      : none(
          `It passes from ${at(edge)} to ${at(end)}, but is not ${STOPBAND_DEPTH} dB down by the end of the sweep. Raise --to.`,
        );
  }
  const reach = end === to ? "Any upper edge lies past the sweep." : `It is 3 dB down again at ${at(end)}.`;
  return found("highpass", [edge], [main], end, reach);
}

export function findBand(losses: readonly LossPoint[], lobes: readonly Lobe[] = lobesOf(losses)): FoundBand {
  const passing = lobes.filter(({ peak }) => peak.loss <= STOPBAND_DEPTH);
  if (passing.length === 0) return none(`Nothing passes with under ${STOPBAND_DEPTH} dB of loss.`);
  const least = Math.min(...passing.map(({ peak }) => peak.loss));
  const [from, to] = spanOfLosses(losses);
  // A peak at the top of the sweep may yet rise.
  const [main, next] = passing.filter(({ peak }) => peak.loss <= least + LEAK || peak.frequency === to);
  const [start, end] = main.ranges[0];
  if (start > from) return fromAbove(losses, main);
  return end < to ? fromBelow(losses, main, next) : none("It passes over the whole sweep, so any edge lies past it.");
}

/** A passband without ripples has no end of its own. As for a design, it counts out to this normalised frequency. */
const FLAT_REACH: number = 0.6;

/** dB. Loss fills in a reflection zero, but seldom so far that the return loss swings by less than this round it. */
const ZERO_SWING: number = 1;

/** Where a filter's match and loss are taken: out to the reflection zero nearest each edge, and at least to `FLAT_REACH`. */
export function passbandsIn(band: Band, top: number, reflection: readonly LossPoint[]): Range[] {
  const [from] = spanOfLosses(reflection);
  const zeros = dipsOf(reflection, ZERO_SWING).map(({ frequency }) => frequency);
  const [first, second] = frequenciesAt(band, FLAT_REACH).map((flat, i) => {
    const edge = band.edges[i];
    const nearer = zeros.filter((zero) => (zero - flat) * (edge - zero) > 0);
    return (edge > flat ? Math.max : Math.min)(flat, ...nearer);
  });
  const ranges: Readonly<Record<BandType, readonly Range[]>> = {
    lowpass: [[from, first]],
    highpass: [[first, Math.min(UPPER_REACH * first, top)]],
    bandpass: [[first, second]],
    // Quarter-wave stubs stop again at three times the centre.
    bandstop: [
      [from, first],
      [second, Math.min(UPPER_REACH * second, band.lower + band.upper, top)],
    ],
  };
  return ranges[band.type].filter(([start, end]) => start < end);
}
