// The loss of one parameter along a sweep: where it turns, and where it crosses a level.

import { rounded } from "../../core/base/format.js";
import type { Range } from "../../core/base/frequencies.js";
import { lossAt, type Network, type PortPair, pointsOf } from "../../core/network/network.js";
import { hertz } from "../figures.js";
import type { LossFigure, ResonanceFigure } from "./figures.js";

/** dB at GHz. */
export interface LossPoint {
  readonly frequency: number;
  readonly loss: number;
}

export const lossesOf = (network: Network, pair: PortPair): LossPoint[] =>
  pointsOf(network).map((point) => ({ frequency: point.frequency, loss: lossAt(point, pair) }));

export const spanOfLosses = (losses: readonly LossPoint[]): Range => [
  losses[0].frequency,
  losses[losses.length - 1].frequency,
];

export const leastOf = (losses: readonly LossPoint[]): LossPoint => losses.reduce((a, b) => (b.loss < a.loss ? b : a));
export const mostOf = (losses: readonly LossPoint[]): LossPoint => losses.reduce((a, b) => (b.loss > a.loss ? b : a));

/** On a straight line between the two nearest points, and level beyond the ends. */
export function lossBetween(losses: readonly LossPoint[], frequency: number): LossPoint {
  const next = losses.findIndex((point) => point.frequency >= frequency);
  if (next <= 0) return { frequency, loss: losses[next < 0 ? losses.length - 1 : 0].loss };
  const [a, b] = [losses[next - 1], losses[next]];
  return { frequency, loss: a.loss + ((b.loss - a.loss) * (frequency - a.frequency)) / (b.frequency - a.frequency) };
}

/** The part in a range, with a point on each of its ends. */
export const lossesIn = (losses: readonly LossPoint[], [from, to]: Range): LossPoint[] => [
  lossBetween(losses, from),
  ...losses.filter(({ frequency }) => frequency > from && frequency < to),
  ...(to > from ? [lossBetween(losses, to)] : []),
];

/** A peak of the level, which is a least loss, or a dip. */
export interface LevelTurn extends LossPoint {
  readonly index: number;
  readonly isPeak: boolean;
}

/**
 * Peaks and dips by turns, each at least `swing` dB from the next. The first and the last have that swing on one side
 * only, so they may be no more than the sweep's ends. A level that never swings so far is one peak.
 */
export function turnsOf(losses: readonly LossPoint[], swing: number): LevelTurn[] {
  const turns: LevelTurn[] = [];
  const turn = (index: number, isPeak: boolean): LevelTurn => ({ ...losses[index], index, isPeak });
  let [peak, dip] = [0, 0];
  losses.forEach(({ loss }, i) => {
    if (loss < losses[peak].loss) peak = i;
    if (loss > losses[dip].loss) dip = i;
    const wasPeak = turns.at(-1)?.isPeak;
    if (wasPeak !== true && loss - losses[peak].loss >= swing) {
      turns.push(turn(peak, true));
      dip = i;
    } else if (wasPeak !== false && losses[dip].loss - loss >= swing) {
      turns.push(turn(dip, false));
      peak = i;
    }
  });
  return [...turns, turns.at(-1)?.isPeak ? turn(dip, false) : turn(peak, true)];
}

/** The turns that swing on both sides. */
export const innerTurns = (losses: readonly LossPoint[], swing: number): LevelTurn[] =>
  turnsOf(losses, swing).slice(1, -1);

export const dipsOf = (losses: readonly LossPoint[], swing: number): LevelTurn[] =>
  innerTurns(losses, swing).filter(({ isPeak }) => !isPeak);

/** The ranges in which the loss is under a level, or with a `side` of -1 over it. */
export function rangesUnder(losses: readonly LossPoint[], level: number, side: number = 1): Range[] {
  const isIn = ({ loss }: LossPoint): boolean => side * (level - loss) >= 0;
  const ends = losses.slice(1).flatMap((b, i) => {
    const a = losses[i];
    return isIn(a) === isIn(b)
      ? []
      : [a.frequency + ((b.frequency - a.frequency) * (level - a.loss)) / (b.loss - a.loss)];
  });
  const [from, to] = spanOfLosses(losses);
  const all = [...(isIn(losses[0]) ? [from] : []), ...ends, to];
  return Array.from({ length: all.length >> 1 }, (_, i) => [all[2 * i], all[2 * i + 1]]);
}

export const lossFigure = ({ frequency, loss }: LossPoint): LossFigure => ({
  frequencyHz: hertz(frequency),
  lossDb: rounded(loss, 3),
});

/** A turn with the one of some ranges that holds it. */
export function resonanceFigure(turn: LossPoint, ranges: readonly Range[], sweep: Range): ResonanceFigure {
  const [from, to] = ranges.find((range) => range[0] <= turn.frequency && turn.frequency <= range[1]) ?? sweep;
  return { ...lossFigure(turn), fromHz: from > sweep[0] ? hertz(from) : null, toHz: to < sweep[1] ? hertz(to) : null };
}

export const hertzRange = ([from, to]: Range): readonly [number, number] => [hertz(from), hertz(to)];
