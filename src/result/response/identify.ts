// Says what a network of one to four ports is, from its S-parameters alone.

import { rounded } from "../../core/base/format.js";
import type { Range } from "../../core/base/frequencies.js";
import { type Complex, decibels, divide, magnitude, phase } from "../../core/math/complex.js";
import { type Network, type PortPair, pairName, pointsOf, S11, S21, S22, sAt } from "../../core/network/network.js";
import { hertz } from "../figures.js";
import { findBand, type Lobe, lobesOf, passbandsIn, STOPBAND_DEPTH } from "./bands.js";
import type { ParameterFigure, ResponseFigures } from "./figures.js";
import { lineFigures, type StraightRun } from "./line.js";
import {
  dipsOf,
  hertzRange,
  type LossPoint,
  leastOf,
  lossesIn,
  lossesOf,
  lossFigure,
  mostOf,
  rangesUnder,
  resonanceFigure,
} from "./losses.js";

/** dB. A dip of the reflection that is this deep on both sides is a resonance. */
export const MATCH_SWING: number = 1;

/** dB. A coupler or a divider is made for where its match dips by at least this. */
const DESIGNED_SWING: number = 3;

/** dB. The usual return loss for an antenna's bandwidth, a VSWR of about 2. */
export const MATCHED: number = 10;

/** dB. Further down than this, what shows is noise or the leak past the board, so no peak is sought there. */
export const FLOOR: number = 50;

/** dB. A filter stops by reflection. One that passes at first, and whose return loss is always above this, only loses power, as a long line does. */
export const REFLECTING: number = 6;

type KindFigures = Pick<ResponseFigures, "kind"> & Partial<ResponseFigures>;

function onePort(network: Network, sweep: Range): KindFigures {
  const losses = lossesOf(network, S11);
  const matched = rangesUnder(losses, MATCHED, -1);
  return {
    kind: "one-port",
    leastLoss: lossFigure(leastOf(losses)),
    mostLoss: lossFigure(mostOf(losses)),
    resonances: dipsOf(losses, MATCH_SWING).map((dip) =>
      dip.loss >= MATCHED ? resonanceFigure(dip, matched, sweep) : lossFigure(dip),
    ),
  };
}

const parameterFigure = (name: string, value: Complex): ParameterFigure => ({
  name,
  levelDb: rounded(decibels(value), 3),
  phaseDegrees: rounded((180 * phase(value)) / Math.PI, 2),
});

function multiport(network: Network, [from, to]: Range): KindFigures {
  const dips = dipsOf(lossesOf(network, S11), DESIGNED_SWING);
  const frequency = dips.length > 0 ? mostOf(dips).frequency : (from + to) / 2;
  const point = pointsOf(network)[network.frequencies.findIndex((each) => each >= frequency)];
  const figureOf = (pair: PortPair): ParameterFigure => parameterFigure(pairName(pair), sAt(point, pair));
  const driven = network.impedances.map((_, i): PortPair => ({ to: i + 1, from: 1 }));
  const outputs = driven.slice(1).sort((a, b) => magnitude(sAt(point, b)) - magnitude(sAt(point, a)));
  const [first, second, weakest = { to: 3, from: 2 }] = outputs;
  return {
    kind: "multiport",
    multiport: {
      frequencyHz: hertz(point.frequency),
      isAtDip: dips.length > 0,
      parameters: driven.map(figureOf),
      balance: parameterFigure(`${pairName(first)}/${pairName(second)}`, divide(sAt(point, first), sAt(point, second))),
      isolation: figureOf(weakest),
    },
  };
}

/** The worst loss and match over some passbands. */
function overPassbands(network: Network, passbands: readonly Range[]): Partial<ResponseFigures> {
  if (passbands.length === 0) return {};
  const over = (pair: PortPair): LossPoint[] => passbands.flatMap((band) => lossesIn(lossesOf(network, pair), band));
  return {
    passbandsHz: passbands.map(hertzRange),
    insertionLossDb: rounded(Math.max(0, mostOf(over(S21)).loss), 3),
    returnLossDb: rounded(leastOf([...over(S11), ...over(S22)]).loss, 3),
  };
}

function twoPort(network: Network, sweep: Range, run?: StraightRun): KindFigures {
  const losses = lossesOf(network, S21);
  const extremes = { leastLoss: lossFigure(leastOf(losses)), mostLoss: lossFigure(mostOf(losses)) };
  if (losses.length === 1) {
    return {
      kind: "other",
      ...extremes,
      ...overPassbands(network, [sweep]),
      notes: ["One frequency does not show what it is."],
    };
  }
  const line = lineFigures(network, run);
  if (line) return { kind: "line", line, ...extremes, ...overPassbands(network, [sweep]) };

  const lobes = lobesOf(losses);
  const notches = dipsOf(losses, STOPBAND_DEPTH).map(lossFigure);
  const reflects = [S11, S22].some((pair) => leastOf(lossesOf(network, pair)).loss <= REFLECTING);
  if (!reflects && lobes[0].ranges[0][0] === sweep[0]) {
    const notes = [
      "It reflects little over the whole sweep, but is too uneven or too short to be called a line. Any edge lies past the sweep.",
    ];
    return { kind: "other", ...extremes, notches, notes, ...overPassbands(network, [sweep]) };
  }
  const { band, alternative, lobes: named, top = sweep[1], notes } = findBand(losses, lobes);
  const peaksOf = (listed: readonly Lobe[]): ResponseFigures["peaks"] =>
    listed.map(({ peak, ranges }) => resonanceFigure(peak, ranges, sweep));
  const shared = { ...extremes, notches, notes };
  const passes = ({ peak }: Lobe): boolean => peak.loss <= STOPBAND_DEPTH;
  if (!band) {
    const isFlat = passes(lobes[0]) && `${lobes[0].ranges}` === `${sweep}`;
    if (isFlat) return { kind: "other", ...shared, ...overPassbands(network, [sweep]) };
    return {
      kind: "other",
      ...shared,
      peaks: peaksOf(
        lobes.filter((lobe) => passes(lobe) || (lobe.stopsBelow && lobe.stopsAbove && lobe.peak.loss <= FLOOR)),
      ),
    };
  }
  return {
    kind: band.type,
    ...(alternative && { alternative }),
    ...shared,
    edgesHz: band.edges.map(hertz),
    leastLoss: lossFigure(named[0].peak),
    peaks: peaksOf(lobes.filter((lobe) => passes(lobe) && !named.includes(lobe))),
    ...overPassbands(network, passbandsIn(band, top, lossesOf(network, S11))),
  };
}

/** The frequencies must lie close enough together to show every resonance. */
export function identifyResponse(network: Network, run?: StraightRun): ResponseFigures {
  const { frequencies, impedances } = network;
  const sweep: Range = [frequencies[0], frequencies[frequencies.length - 1]];
  const { kind, ...figures } = ([onePort, twoPort][impedances.length - 1] ?? multiport)(network, sweep, run);
  const empty = { edgesHz: [], passbandsHz: [], peaks: [], notches: [], resonances: [], notes: [] };
  return { kind, sweepHz: hertzRange(sweep), ...empty, ...figures };
}
