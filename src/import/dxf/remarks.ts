// How the reader words what it tells the user.

import { listOf, show } from "../../core/base/words.js";
import { place } from "../../geometry/area/heal.js";
import type { PlacedEntity } from "./flatten.js";

/** A note, or a warning if what it tells may change the result. */
export interface Remark {
  readonly text: string;
  readonly warns: boolean;
}

/** A message names this many layers at most. */
const MOST_LAYERS: number = 20;

export function listLayers(layers: readonly string[]): string {
  const more = layers.length > MOST_LAYERS ? [`${layers.length - MOST_LAYERS} more`] : [];
  return listOf([...layers.slice(0, MOST_LAYERS).map(show), ...more], "and");
}

/** The flags that name some layers, such as `--layer "A" --layer "B"`. */
export const flagsFor = (flag: string, layers: readonly string[]): string =>
  layers.length > MOST_LAYERS ? `${flag} for each layer` : layers.map((layer) => `${flag} ${show(layer)}`).join(" ");

export function groupBy<T, Key>(items: readonly T[], keyOf: (item: T) => Key): Map<Key, T[]> {
  const groups = new Map<Key, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}

export const byLayer = <T extends { readonly layer: string }>(items: readonly T[]): Map<string, T[]> =>
  groupBy(items, ({ layer }) => layer);

/** Such as `2 shapes on the layer "A" and 1 on "B"`. */
export function tally(items: readonly { readonly layer: string }[], noun = "shape"): string {
  const layers = [...byLayer(items)];
  const parts = layers
    .slice(0, MOST_LAYERS)
    .map(
      ([layer, { length }], i) =>
        `${length}${i > 0 ? " on" : ` ${noun}${length === 1 ? "" : "s"} on the layer`} ${show(layer)}`,
    );
  const rest = layers.slice(MOST_LAYERS).reduce((sum, [, { length }]) => sum + length, 0);
  return listOf([...parts, ...(rest > 0 ? [`${rest} on other layers`] : [])], "and");
}

/** Such as `1 shape on the layer "A", at (1, 2) mm`. There must be one at least. */
export const tallyAt = (figures: readonly PlacedEntity[], noun?: string, example: PlacedEntity = figures[0]): string =>
  `${tally(figures, noun)}, ${figures.length > 1 ? "one " : ""}at ${place(example.points[0])}`;

/** A remark on some figures, or none if there are none. `word` is given their tally. */
export const remarkOn = (
  figures: readonly PlacedEntity[],
  warns: boolean,
  word: (tallied: string) => string,
  noun?: string,
): Remark[] => (figures.length === 0 ? [] : [{ text: word(tallyAt(figures, noun)), warns }]);
