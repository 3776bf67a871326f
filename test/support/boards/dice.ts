import { seededRandom } from "../../../src/core/math/random.js";

/** Repeatable choices. */
export interface Dice {
  /** A number between two others, to the hundredth, as a designer would type it. */
  range(low: number, high: number): number;
  chance(share: number): boolean;
  pick<T>(list: readonly T[]): T;
}

export function diceOf(seed: number): Dice {
  const random = seededRandom(seed);
  return {
    range: (low, high) => Math.round(100 * (low + (high - low) * random())) / 100,
    chance: (share) => random() < share,
    pick: (list) => list[Math.floor(random() * list.length)],
  };
}
