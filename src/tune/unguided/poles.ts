// How the poles of a network move. All its S-parameters are ratios over one polynomial in frequency, D, and a resonator's
// size enters both sides of each ratio about linearly, where it enters the ratio itself only within a bandwidth.

import {
  add,
  type Complex,
  complex,
  divide,
  magnitude,
  multiply,
  ONE,
  scale,
  subtract,
  ZERO,
} from "../../core/math/complex.js";
import { solveComplex } from "../../core/math/complex-matrix.js";

/** Some S-parameters, or their derivatives: a row for each frequency, and a column for each parameter. */
export type TraceTable = readonly (readonly Complex[])[];

/** A rational function that has the traces' own values at some of their frequencies, its supports. */
interface Barycentric {
  readonly supports: readonly number[];
  /** For each frequency, the share of each support's value. */
  readonly shares: TraceTable;
}

/** The fit ends within this of every trace. Only its sharp poles matter, so it may be rough. */
const FIT_ERROR: number = 0.003;

/** Enough for ten resonators and their lines. The fit's cost goes as the cube of it. */
const MOST_SUPPORTS: number = 24;

/** A change in D weighs this much beside a misfit, so that D stays as it is where the traces do not ask otherwise. */
const RELUCTANCE: number = 0.02;

const blend = (shares: readonly Complex[], value: (support: number) => Complex): Complex =>
  shares.reduce((total, share, m) => add(total, multiply(share, value(m))), ZERO);

/** With the weights that fit the other frequencies best. */
function through(frequencies: readonly number[], traces: TraceTable, supports: readonly number[]): Barycentric {
  const rows = traces.flatMap((values, i) =>
    supports.includes(i)
      ? []
      : values.map((value, k) =>
          supports.map((at) => scale(subtract(value, traces[at][k]), 1 / (frequencies[i] - frequencies[at]))),
        ),
  );
  const rest = solveComplex(
    rows.map((row) => row.slice(1)),
    rows.map(([first]) => [scale(first, -1)]),
  );
  const weights = [ONE, ...rest.map(([weight]) => weight)];
  const shares = frequencies.map((frequency, i) => {
    if (supports.includes(i)) return supports.map((at) => (at === i ? ONE : ZERO));
    const parts = supports.map((at, m) => scale(weights[m], 1 / (frequency - frequencies[at])));
    const total = parts.reduce(add);
    return parts.map((part) => divide(part, total));
  });
  return { supports, shares };
}

/** The AAA algorithm (Nakatsukasa, Sete and Trefethen, SIAM J. Sci. Comput. 40, 2018), with one set of weights for all traces. */
function rationalFit(frequencies: readonly number[], traces: TraceTable): Barycentric {
  let fit = through(frequencies, traces, [frequencies.length >> 1]);
  while (fit.supports.length < Math.min(MOST_SUPPORTS, frequencies.length / 3)) {
    const { supports, shares } = fit;
    const fitted = (i: number, k: number): Complex => blend(shares[i], (m) => traces[supports[m]][k]);
    const errors = traces.map((values, i) =>
      Math.max(...values.map((value, k) => magnitude(subtract(value, fitted(i, k))))),
    );
    const worst = Math.max(...errors);
    if (!(worst > FIT_ERROR)) break;
    fit = through(frequencies, traces, [...supports, errors.indexOf(worst)]);
  }
  return fit;
}

/**
 * For each table of derivatives, dD/D at each frequency: that for which dS + S dD/D has no pole but those of S.
 * `spans` gives the share of the band that each frequency stands for.
 */
export function denominatorChanges(
  frequencies: readonly number[],
  spans: readonly number[],
  traces: TraceTable,
  derivatives: readonly TraceTable[],
): Complex[][] {
  const { supports, shares } = rationalFit(frequencies, traces);
  const [matrix, sides]: Complex[][][] = [[], []];
  traces.forEach((values, i) => {
    values.forEach((value, k) => {
      matrix.push(supports.map((at, m) => multiply(shares[i][m], subtract(value, traces[at][k]))));
      sides.push(
        derivatives.map((table) =>
          subtract(
            blend(shares[i], (m) => table[supports[m]][k]),
            table[i][k],
          ),
        ),
      );
    });
    matrix.push(shares[i].map((share) => scale(share, RELUCTANCE * Math.sqrt(spans[i] * spans.length))));
    sides.push(derivatives.map(() => complex(0)));
  });
  const atSupports = solveComplex(matrix, sides);
  return derivatives.map((_, k) => {
    const changes = shares.map((own) => blend(own, (m) => atSupports[m][k]));
    return changes.every(({ re, im }) => Number.isFinite(re + im)) ? changes : changes.map(() => ZERO);
  });
}
