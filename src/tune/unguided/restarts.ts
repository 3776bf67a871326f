// Other places to start from, for a tune that has come to rest short of its limits.

import type { Freedom, Variables } from "../../core/base/variables.js";
import { seededRandom } from "../../core/math/random.js";
import { clamp } from "../../core/math/roots.js";
import { roundMoved, spaceOf } from "../space.js";

/** Along the axes. A rough start may have two lengths this far off in opposite ways, and a width or a gap further. */
const SCATTER = { length: 0.18, other: 0.3 } as const;

/** Moves that part the lengths from each other. What they share is a shift in frequency, which every tune searches. */
function scattered(freedoms: readonly Freedom[], random: () => number, movesOthers: boolean): number[] {
  const draws = freedoms.map(() => 2 * random() - 1);
  const lengths = draws.filter((_, k) => freedoms[k].role === "length");
  const [low, high] = [Math.min(...lengths), Math.max(...lengths)];
  return draws.map((draw, k) => {
    if (freedoms[k].role !== "length") return movesOthers || lengths.length < 2 ? SCATTER.other * draw : 0;
    return high > low ? (SCATTER.length * (2 * draw - low - high)) / (high - low) : 0;
  });
}

/** In pairs, either way from `start`, and the same at every run. The first pair moves the lengths alone. */
export function otherStarts(start: Variables, freedoms: readonly Freedom[], pairs: number): Variables[] {
  const [space, random] = [spaceOf(start, freedoms), seededRandom(1)];
  return Array.from({ length: freedoms.length > 1 ? pairs : 0 }, (_, pair) =>
    scattered(freedoms, random, pair > 0),
  ).flatMap((moves) =>
    [1, -1].map((way) =>
      roundMoved(
        space.variables(space.start.map((place, k) => clamp(place + way * moves[k], space.lower[k], space.upper[k]))),
        freedoms,
      ),
    ),
  );
}
