// How far a measurement lies from a solved response, over the frequencies that they share.

import { rounded } from "../../core/base/format.js";
import { describeSpan, type Range } from "../../core/base/frequencies.js";
import { median } from "../../core/math/averages.js";
import { isReflection, type Network, type PortPair, pairName } from "../../core/network/network.js";
import { hertz } from "../figures.js";
import { edgeName } from "../phrases.js";
import { findBand, STOPBAND_DEPTH } from "./bands.js";
import type { LevelDifference, MeasuredNetwork, OverlayFigures, ShiftFigure } from "./figures.js";
import { FLOOR, MATCH_SWING, REFLECTING } from "./identify.js";
import {
  hertzRange,
  innerTurns,
  type LevelTurn,
  type LossPoint,
  leastOf,
  lossBetween,
  lossesIn,
  lossesOf,
  mostOf,
} from "./losses.js";

/** What is drawn and compared: each wave with port 1 driven, or in its place the same with the other port driven. */
export function comparedPairs({ known }: Pick<MeasuredNetwork, "known">, ports: number): PortPair[] {
  const has = (pair: PortPair): boolean =>
    Math.max(pair.to, pair.from) <= ports && known.some(({ to, from }) => to === pair.to && from === pair.from);
  return drivenPairs(ports).flatMap((pair) => {
    const other = isReflection(pair) ? { to: 2, from: 2 } : { to: 1, from: pair.to };
    return [pair, other].find(has) ?? [];
  });
}

/** The waves with port 1 driven, the reflection last. */
export const drivenPairs = (ports: number): PortPair[] =>
  Array.from({ length: ports }, (_, i) => ({ to: ((i + 1) % ports) + 1, from: 1 }));

/** One parameter of both, over the range that they share. */
interface ComparedLosses {
  readonly pair: PortPair;
  readonly solved: readonly LossPoint[];
  readonly measured: readonly LossPoint[];
}

const shiftFigure = (name: string, solved: LossPoint, measured?: LossPoint): ShiftFigure => ({
  name,
  solvedHz: hertz(solved.frequency),
  measuredHz: measured ? hertz(measured.frequency) : null,
  shiftPercent: measured ? rounded(100 * (measured.frequency / solved.frequency - 1), 3) : null,
  solvedDb: rounded(-solved.loss, 3),
  measuredDb: measured ? rounded(-measured.loss, 3) : null,
});

/** Where both are filters of one type. */
function edgeShifts({ solved, measured }: ComparedLosses): ShiftFigure[] {
  const [ours, theirs] = [solved, measured].map((losses) => findBand(losses).band);
  if (!ours || ours.type !== theirs?.type) return [];
  return ours.edges.map((edge, i) =>
    shiftFigure(edgeName(i, ours.edges.length), lossBetween(solved, edge), lossBetween(measured, theirs.edges[i])),
  );
}

/** A laminate's nominal Dk puts a resonance up to about 5% off. One that lies over this share away is another. */
const SAME_RESONANCE: number = 0.15;

/** Each of the solved peaks or dips, with the most marked one of the data that lies nearer to it than to any other. */
function turnShifts(
  { pair, solved, measured }: ComparedLosses,
  isPeak: boolean,
  weakest: number = FLOOR,
): ShiftFigure[] {
  const swing = isReflection(pair) ? MATCH_SWING : STOPBAND_DEPTH;
  const turns = (losses: readonly LossPoint[], least: number): LevelTurn[] =>
    innerTurns(losses, least).filter((turn) => turn.isPeak === isPeak && !(isPeak && turn.loss > weakest));
  // A board has more loss than its model as a rule, and so shallower turns.
  const [ours, theirs] = [turns(solved, swing), turns(measured, swing / 2)];
  const apart = (a: LossPoint, b: LossPoint): number => Math.abs(Math.log(a.frequency / b.frequency));
  return ours.map((turn) => {
    const near = theirs.filter((other) =>
      ours.every((rival) => apart(turn, other) <= Math.min(SAME_RESONANCE, apart(rival, other))),
    );
    const twin = near.length > 0 ? (isPeak ? leastOf : mostOf)(near) : undefined;
    return shiftFigure(`${isPeak ? "Peak" : "Dip"} of ${pairName(pair)}`, turn, twin);
  });
}

/** A filter's edges, with the notches that the data show too; or else the peaks and dips. */
function transmissionShifts(losses: ComparedLosses, ports: number): ShiftFigure[] {
  const [edges, dips] = [ports === 2 ? edgeShifts(losses) : [], turnShifts(losses, false)];
  return edges.length > 0
    ? [...edges, ...dips.filter(({ measuredHz }) => measuredHz)]
    : [...turnShifts(losses, true), ...dips];
}

function shiftsOf(compared: readonly ComparedLosses[], ports: number): ShiftFigure[] {
  return compared.flatMap((losses) => {
    if (!isReflection(losses.pair)) return transmissionShifts(losses, ports);
    if (ports !== 2) return turnShifts(losses, false);
    // The ripples of a two-port's match are as much the connectors' as the board's. Without S21, a notch shows as a strong reflection.
    return compared.length === 1 ? turnShifts(losses, true, REFLECTING) : [];
  });
}

/** No more of a file's points are compared than this, evenly picked. */
const MOST_COMPARED: number = 2000;

/** dB. Levels are compared where both are within this of their peaks, as a null that has moved a little differs by any amount. */
export const COMPARED_DEPTH: number = 10;

/** None if the two are nowhere high together. */
function levelDifference({ pair, solved, measured }: ComparedLosses): LevelDifference[] {
  const [ourPeak, theirPeak] = [solved, measured].map((losses) => leastOf(losses).loss);
  const stride = Math.ceil(measured.length / MOST_COMPARED);
  const picked = measured.filter((_, i) => i % stride === 0);
  const all = picked.map(({ frequency, loss }) => {
    const ours = lossBetween(solved, frequency).loss;
    return { frequency, db: ours - loss, depth: Math.max(ours - ourPeak, loss - theirPeak) };
  });
  const differences = all.filter(({ depth }) => depth <= COMPARED_DEPTH);
  if (differences.length === 0) return [];
  const largest = differences.reduce((a, b) => (Math.abs(b.db) > Math.abs(a.db) ? b : a));
  return [
    {
      name: pairName(pair),
      medianDb: rounded(median(differences.map(({ db }) => db)), 3),
      largestDb: rounded(largest.db, 3),
      largestAtHz: hertz(largest.frequency),
    },
  ];
}

const spanOfNetwork = ({ frequencies }: Network): Range => [frequencies[0], frequencies[frequencies.length - 1]];

/** Both must refer to the same impedance. */
export function compareNetworks(solved: Network, data: MeasuredNetwork): OverlayFigures {
  const { name, network } = data;
  const [ports, held] = [solved.impedances.length, Math.max(...data.known.flatMap(({ to, from }) => [to, from]))];
  const [ours, theirs] = [solved, network].map(spanOfNetwork);
  const range: Range = [Math.max(ours[0], theirs[0]), Math.min(ours[1], theirs[1])];
  const pairs = comparedPairs(data, ports);
  const unmatched = (why: string): OverlayFigures => ({
    name,
    rangeHz: null,
    shifts: [],
    levels: [],
    notes: [...data.notes, `Nothing is compared: ${why}.`],
  });
  if (range[0] > range[1])
    return unmatched(`the data lie ${describeSpan(theirs, 4)}, and the sweep ${describeSpan(ours, 4)}`);
  if (pairs.length === 0) return unmatched("the data have no S11, and the layout has one port");
  const compared = pairs.map((pair) => ({
    pair,
    solved: lossesIn(lossesOf(solved, pair), range),
    measured: lossesIn(lossesOf(network, pair), range),
  }));
  const extra = `The data have ${held} ports, and only ${ports} ${ports === 1 ? "is" : "are"} solved. The first are compared.`;
  return {
    name,
    rangeHz: hertzRange(range),
    shifts: shiftsOf(compared, ports),
    levels: compared.flatMap(levelDifference),
    notes: [...data.notes, ...(held > ports ? [extra] : [])],
  };
}
