// Places an ideal response inside a mask.

import { clamp } from "../../core/math/roots.js";
import type { BandType } from "../../core/requirements/band/band.js";
import { edgeFrequency, prototypeOf } from "../prototype/index.js";
import { frequencyAtLoss } from "../prototype/prototype.js";
import { withImpliedMask } from "../spec/implied-mask.js";
import { spanOf } from "../spec/loss-limits.js";
import type { Chosen, Plan } from "../spec/plan.js";
import type { LossLimit } from "../spec/spec.js";
import { hasSpreads, spreadShare } from "./spreads.js";

/** Where a prototype's edges go, and the room that is left. */
export interface Placing {
  readonly edges: Chosen;
  /** The logarithm of how much steeper the prototype is than the mask needs. Negative if it is not steep enough. */
  readonly slack: number;
  /** The largest share of a limit on flatness or delay ripple that the prototype uses; 0 without any. */
  readonly spread: number;
  /** The `reject` that leaves least room, and the loss that the prototype gives it once the passband is held. */
  readonly binding?: { readonly limit: LossLimit; readonly attenuation: number };
}

/** Each type's low-pass frequency, before it is scaled to a bandwidth. */
function lowpassFrequency(type: BandType, centre: number): (frequency: number) => number {
  const detuning = (frequency: number): number => Math.abs(frequency / centre - centre / frequency);
  return {
    lowpass: (frequency: number): number => frequency / centre,
    highpass: (frequency: number): number => centre / frequency,
    bandpass: detuning,
    bandstop: (frequency: number): number => 1 / detuning(frequency),
  }[type];
}

function edgesAt(type: BandType, centre: number, level: number): Chosen {
  const round = (frequency: number): number => Number(frequency.toPrecision(5));
  if (!type.startsWith("band")) return { cutoff: round(type === "lowpass" ? centre * level : centre / level) };
  const ratio = Math.exp(Math.asinh((type === "bandpass" ? level : 1 / level) / 2));
  return { f1: round(centre / ratio), f2: round(centre * ratio) };
}

/** Steps across the inner band. The tuner centres it in the end, so this need only settle the order. */
const CENTRES_TRIED: number = 24;

/** The narrowest ripple band of a band-pass, and the widest of a band-stop, over its centre. */
const BANDS = { narrowest: 0.005, widest: 1.4 } as const;

/** The room that a skirt is given. The rest goes to a wider passband, which loses less, or a wider notch, which is deeper. */
const SKIRT_ROOM: number = 0.22;

/** However much room there is, a passband is at most so many times what must pass. A band-pass may always have 20%. */
const WIDEST_PASSBAND = { lowpass: 2, bandpass: 1.5, fraction: 0.2 } as const;

/** The ripple band's end, between the least that passes the mask and the most that stops it. */
function scaleBetween(type: BandType, least: number, most: number): number {
  const room = Math.min(Math.log(most / least) / 2, SKIRT_ROOM);
  if (type === "highpass" || type === "bandstop" || most === Infinity) return least * Math.exp(room);
  return Math.min(
    most / Math.exp(room),
    type === "lowpass"
      ? WIDEST_PASSBAND.lowpass * least
      : Math.max(WIDEST_PASSBAND.bandpass * least, WIDEST_PASSBAND.fraction),
  );
}

/** A prototype should use no more than this share of a limit on flatness or delay ripple, as lines are less even than coils. */
export const AMPLE_SPREAD: number = 0.7;

/** A passband is widened in so many steps, until its skirts have this much room left, and by this factor at most. */
const WIDENING = { steps: 8, room: 0.04, most: 4 } as const;

/** Loss and delay rise towards an edge, so the edges move out until the middle is even enough, or the skirts have no more room. */
function widened(
  plan: Plan,
  edgesFor: (scale: number) => Chosen,
  usual: number,
  most: number,
): Pick<Placing, "edges" | "spread"> {
  if (!hasSpreads(plan)) return { edges: edgesFor(usual), spread: 0 };
  const reach = clamp(most / Math.exp(WIDENING.room) / usual, 1, WIDENING.most);
  const tries = Array.from({ length: WIDENING.steps + 1 }, (_, i) => {
    const edges = edgesFor(usual * reach ** (i / WIDENING.steps));
    return { edges, spread: spreadShare({ ...plan, ...edges }) };
  });
  return tries.find(({ spread }) => spread <= AMPLE_SPREAD) ?? tries.reduce((a, b) => (b.spread < a.spread ? b : a));
}

/** Centres the spec's prototype in its mask. The spec's own edges are not read. */
export function placeInMask(asked: Plan): Placing {
  const plan = withImpliedMask(asked);
  const { type, pass = [], reject } = plan;
  const prototype = prototypeOf(plan);
  const needs = reject.map(({ attenuation }) => frequencyAtLoss(prototype, attenuation));
  const inner = (type === "bandstop" ? reject : pass).flatMap(spanOf);
  const [low, high] = [Math.min(...inner), Math.max(...inner)];
  const centres = type.startsWith("band")
    ? Array.from({ length: CENTRES_TRIED + 1 }, (_, i) => low * (high / low) ** (i / CENTRES_TRIED))
    : [high];
  const floor = { lowpass: 0, highpass: 0, bandpass: BANDS.narrowest, bandstop: 1 / BANDS.widest }[type];
  const placings = centres.map((centre) => {
    const level = lowpassFrequency(type, centre);
    const least = Math.max(floor, ...pass.flatMap(spanOf).map(level));
    const levels = reject.map((limit) => Math.min(...spanOf(limit).map(level)));
    const reaches = levels.map((each, i) => each / needs[i]);
    const most = Math.min(...reaches);
    return { centre, least, most, levels, tightest: reaches.indexOf(most) };
  });
  const merit = ({ least, most }: (typeof placings)[number]): number => Math.min(most, 1e6) / least;
  const { centre, least, most, levels, tightest } = placings.reduce((a, b) => (merit(b) > merit(a) ? b : a));
  const edge = edgeFrequency(plan, prototype);
  const given = (): number => 10 * Math.log10(1 + prototype.characteristic(levels[tightest] / least) ** 2);
  return {
    ...widened(plan, (scale) => edgesAt(type, centre, scale * edge), scaleBetween(type, least, most), most),
    slack: Math.log(most / least),
    ...(tightest >= 0 && { binding: { limit: reject[tightest], attenuation: given() } }),
  };
}
