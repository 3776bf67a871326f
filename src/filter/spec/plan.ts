// What is chosen for a spec. `design.json` keeps a plan under the key `spec`, with the record of its choices.

import type { BandType } from "../../core/requirements/band/band.js";
import type { ResponseKind, Spec } from "./spec.js";

export const CHOSEN_KEYS = ["type", "response", "order", "cutoff", "f1", "f2", "ripple", "stopband"] as const;

/**
 * The values that were chosen to suit a mask. They are a starting point, and are not judged. `type` is among them only
 * where a band-pass could serve too. Without a mask, only a `ripple` that follows from a limit is.
 */
export type Chosen = Partial<Pick<Spec, (typeof CHOSEN_KEYS)[number]>>;

/** A spec with a first choice of all that it leaves open but the order. The library's `parseSpec` gives this. */
export interface FilledSpec extends Omit<Spec, "chosen"> {
  readonly type: BandType;
  readonly response: ResponseKind;
  readonly ripple: number;
  readonly chosen?: Chosen;
}

/** All that a topology needs to synthesise a filter. */
export interface Plan extends FilledSpec {
  readonly order: number;
}

/** Whether the edges are only a starting point, so that the mask alone is judged. */
export const hasChosenEdges = ({ chosen = {} }: Pick<FilledSpec, "chosen">): boolean =>
  "cutoff" in chosen || "f1" in chosen;

export const hasRangeLimits = ({ match, flatness, delayRipple, goals }: Partial<Omit<Spec, "chosen">>): boolean =>
  (match ?? flatness ?? delayRipple ?? goals) !== undefined;

/** The choices that still stand. A key whose value has since been changed is the user's. */
export function standingChoices(spec: Partial<FilledSpec>, chosen: Readonly<Record<string, unknown>>): Chosen {
  const stands = (key: keyof Chosen): boolean => chosen[key] !== undefined && chosen[key] === spec[key];
  const edges = ["cutoff", "f1", "f2"] as const;
  const isLed =
    (spec.pass?.length || hasRangeLimits(spec)) &&
    edges.some(stands) &&
    edges.every((key) => !(key in spec) || stands(key));
  const keys = CHOSEN_KEYS.filter(
    (key) => isLed || (key === "ripple" && (spec.returnLoss !== undefined || hasRangeLimits(spec))),
  );
  return Object.fromEntries(keys.filter(stands).map((key) => [key, spec[key]]));
}

/** Sets keys of a spec, and records that they were chosen. */
export const choosing = <S extends FilledSpec>(spec: S, keys: Chosen): S => ({
  ...spec,
  ...keys,
  chosen: { ...spec.chosen, ...keys },
});

/** The spec as the user gave it, without what was chosen for them. */
export const specOf = ({ chosen = {}, ...filled }: FilledSpec): Spec =>
  Object.fromEntries(Object.entries(filled).filter(([key]) => !(key in chosen))) as unknown as Spec;
