// Moves a whole response in frequency: by how much it should go, and which change of the variables takes it there.

import { ratioGrid } from "../../core/base/frequencies.js";
import { innerProduct, sumOf } from "../../core/math/lists.js";
import { solveDefinite } from "../../core/math/matrix.js";
import { isSigned } from "../space.js";
import type { ResponseSlopes } from "./slopes.js";

/** A response is sought up to this factor off, either way. A sweep shows so much round its limits. */
export const SEARCHED_FACTOR: number = 1.3;

/** The search's step, as a share of frequency: under the width of the narrowest band that microstrip makes. */
const SEARCH_STEP: number = 0.003;

/** What a move costs beside the change of shape that it makes: by itself, and where one length moves unlike the others. */
const MOVE_COST = { alone: 1e-4, unlike: 0.03 } as const;

/** A length with less than this share of the strongest one's effect, such as a feed's, is not scaled with the rest. */
const IDLE_SHARE: number = 0.02;

/** Where no move of 1 shifts the response by this much, the device cannot be scaled. */
const LEAST_SHIFT: number = 0.02;

/**
 * The move along each axis that lowers the response by 1 and changes its shape least. Roles are only a guess, so they
 * decide only where the slopes leave a choice: then the lengths are scaled alike.
 */
export function scalingOf({ freedoms, shifts, overlaps }: ResponseSlopes): number[] {
  if (!shifts.some((shift) => Math.abs(shift) > LEAST_SHIFT)) return shifts.map(() => 0);
  const effects = shifts.map((shift, k) => Math.sqrt(shift ** 2 + overlaps[k][k]));
  const least = IDLE_SHARE * Math.max(...effects);
  const scaled = freedoms.map((freedom, k) =>
    Number(freedom.role === "length" && !isSigned(freedom) && effects[k] > least),
  );
  const count = sumOf(scaled) || 1;
  const costs = overlaps.flatMap((row, i) =>
    row.map(
      (overlap, k) =>
        overlap +
        MOVE_COST.alone * Number(i === k) +
        MOVE_COST.unlike * (Number(i === k) - (scaled[i] * scaled[k]) / count),
    ),
  );
  const moves = solveDefinite(Float64Array.from(costs), Float64Array.from(shifts));
  const shift = innerProduct(moves, shifts);
  return [...moves].map((move) => move / shift);
}

/** The factors at which `costAt` has its lowest minima, the best first. */
export function bestFactors(costAt: (factor: number) => number, count: number): number[] {
  const factors = ratioGrid(1 / SEARCHED_FACTOR, SEARCHED_FACTOR, SEARCH_STEP);
  const costs = factors.map(costAt);
  return [...factors.keys()]
    .filter((i) => !(costs[i - 1] <= costs[i]) && !(costs[i + 1] < costs[i]))
    .sort((a, b) => costs[a] - costs[b])
    .slice(0, count)
    .map((i) => factors[i]);
}
