// What `pass` and `reject` say together: the type of filter, and where its edges may lie.

import { InputError } from "../../core/base/errors.js";
import type { BandType } from "../../core/requirements/band/band.js";
import { describeLimit, spanOf } from "./loss-limits.js";
import type { Chosen, FilledSpec } from "./plan.js";
import type { LossLimit } from "./spec.js";

export type FilterMask = Partial<Pick<FilledSpec, "pass" | "reject">>;

function refuseOverlap({ pass = [], reject = [] }: FilterMask): void {
  for (const passed of pass) {
    const [from, to] = spanOf(passed);
    const stopped = reject.find((limit) => limit.frequency <= to && spanOf(limit)[1] >= from);
    if (!stopped) continue;
    throw new InputError(
      "reject",
      `reject asks for ${describeLimit(stopped)}, but pass allows only ${describeLimit(passed)}. ` +
        "Leave a gap between them for the filter to roll off in.",
    );
  }
}

/** The bands of each type, rising: P passes and R rejects. */
const BANDS: Readonly<Record<BandType, string>> = { lowpass: "PR", highpass: "RP", bandpass: "RPR", bandstop: "PRP" };

/** Neighbouring entries of one kind, as one band. */
interface MaskBand {
  readonly kind: "P" | "R";
  readonly from: number;
  to: number;
}

function runsOf({ pass = [], reject = [] }: FilterMask): MaskBand[] {
  const marked = (kind: MaskBand["kind"], limits: readonly LossLimit[]): MaskBand[] =>
    limits.map((limit) => ({ kind, from: limit.frequency, to: spanOf(limit)[1] }));
  const runs: MaskBand[] = [];
  for (const run of [...marked("P", pass), ...marked("R", reject)].sort((a, b) => a.from - b.from)) {
    const last = runs.at(-1);
    if (last?.kind === run.kind) last.to = Math.max(last.to, run.to);
    else runs.push(run);
  }
  return runs;
}

const patternOf = (runs: readonly MaskBand[]): string => runs.map(({ kind }) => kind).join("");

const describeBands = (pattern: string): string =>
  [...pattern].map((kind) => (kind === "P" ? "passes" : "stops")).join(", then ");

/** The type that a mask shows, if it shows one. Refuses a mask that contradicts itself or the given type. */
export function typeOfMask(mask: FilterMask, given?: BandType): BandType | undefined {
  if (!mask.pass?.length) return given;
  refuseOverlap(mask);
  const pattern = patternOf(runsOf(mask));
  const shown = (Object.keys(BANDS) as BandType[]).find((type) => BANDS[type] === pattern);
  if (pattern.length > 3) {
    throw new InputError(
      "pass",
      `pass and reject ask for a filter that ${describeBands(pattern)}, but one filter has at most three bands. ` +
        "Split the mask between two filters in a row.",
    );
  }
  if (given === undefined || BANDS[given].includes(pattern)) return given ?? shown;
  throw new InputError(
    "type",
    `type is ${given}, but pass and reject ask for a filter that ${describeBands(pattern)}: a ${shown}.`,
  );
}

/** The top of what must pass over its bottom, at most, for a band-pass to be worth a try. */
const NARROW: number = 1.3;

/** Whether a mask has one stopband, and a passband so narrow that a band-pass could meet it too. */
export function suitsBandPassToo(mask: FilterMask): boolean {
  const runs = runsOf(mask);
  return runs.length === 2 && runs.some(({ kind, from, to }) => kind === "P" && to <= NARROW * from);
}

/** How far past a band an edge is put when the mask names nothing on its other side. */
const OPEN_SIDE: number = 1.2;

/** Edges halfway across the mask's gaps. The design's search moves them to suit each order. */
export function edgesOfMask(mask: FilterMask, type: BandType): Chosen {
  const runs = runsOf(mask);
  const middle = runs.findIndex(({ kind }) => kind === (type === "bandstop" ? "R" : "P"));
  if (middle < 0) {
    throw new InputError("reject", 'reject is missing: a bandstop needs it, such as "30dB@2.4-2.5GHz", or f1 and f2.');
  }
  const { from, to } = runs[middle];
  if (from === 0 && type !== "lowpass") {
    const key = type === "bandstop" ? "reject" : "pass";
    throw new InputError(key, `${key} starts at 0 Hz, but the ${key} band of a ${type} cannot.`);
  }
  const [lower, upper] = [
    Math.sqrt(from * (runs[middle - 1]?.to ?? from / OPEN_SIDE ** 2)),
    Math.sqrt(to * (runs[middle + 1]?.from ?? to * OPEN_SIDE ** 2)),
  ].map((edge) => Number(edge.toPrecision(9)));
  if (type.startsWith("band")) return { f1: lower, f2: upper };
  return { cutoff: type === "lowpass" ? upper : lower };
}

/** At a half-power edge the loss is at least this, dB. */
const EDGE_LOSS: number = 3;

/** Refuses a `reject` in the passband of given edges, and a `pass` in their stopband. */
export function checkMaskAgainstEdges(spec: Partial<FilledSpec> & Pick<FilledSpec, "type">): void {
  const { type, pass = [], reject = [], cutoff = 0, f1 = 0, f2 = 0 } = spec;
  const sides = (limit: LossLimit): Readonly<Record<BandType, readonly [boolean, string]>> => {
    const [from, to] = spanOf(limit);
    return {
      lowpass: [from > cutoff, `above ${cutoff}`],
      highpass: [to < cutoff, `below ${cutoff}`],
      bandpass: [to < f1 || from > f2, `below ${f1} and above ${f2}`],
      bandstop: [from > f1 && to < f2, `between ${f1} and ${f2}`],
    };
  };
  const place = ({ frequency, to }: LossLimit): string =>
    to === undefined ? `at ${frequency} GHz` : `from ${frequency} to ${to} GHz`;
  for (const limit of reject) {
    const [stopped, where] = sides(limit)[type];
    if (stopped) continue;
    throw new InputError("reject", `reject asks for loss ${place(limit)}, but this ${type} stops ${where} GHz.`);
  }
  for (const limit of pass.filter(({ attenuation }) => attenuation < EDGE_LOSS)) {
    const [from, to] = spanOf(limit);
    const ends = [from, to].map((frequency) => sides({ attenuation: 0, frequency })[type]);
    if (!ends.some(([stopped]) => stopped) && !(type === "bandstop" && from <= f1 && to >= f2)) continue;
    throw new InputError(
      "pass",
      `pass allows ${limit.attenuation} dB ${place(limit)}, but this ${type} stops ${ends[0][1]} GHz. ` +
        "Leave the edges out, and the mask will set them.",
    );
  }
}
