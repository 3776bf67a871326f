// Lengths as a device file's formulas, in the words that a person would choose.

import { rounded } from "../../core/base/format.js";
import type { FormulaInput } from "../../geometry/described/input.js";
import { type Expression, type ExpressionTerm, isNumeric, keyOf, negative } from "../../geometry/expression.js";

/** A nanometre is the grid of the copper's union. */
export const PLACES: number = 6;

/** A factor multiplies lengths of up to a metre, so it needs three places more. */
const FACTOR_PLACES: number = PLACES + 3;

/** Enough for the places of a row of twenty vias. */
const DIVISORS: readonly number[] = Array.from({ length: 40 }, (_, i) => i + 1);

/** The sign that a term is written with. */
export const signOf = ({ factor, atom }: ExpressionTerm): number => Math.sign(factor) * (isLeast(atom) ? -1 : 1);

/** An expression keeps the least of some lengths as the largest of their negatives. */
function isLeast(atom: ExpressionTerm["atom"]): boolean {
  const signs = typeof atom !== "string" && !atom.name ? atom.of.flatMap(({ terms }) => terms.map(signOf)) : [];
  return signs.reduce((a, b) => a + b, 0) < 0;
}

export function writeAtom(atom: ExpressionTerm["atom"]): string {
  if (typeof atom === "string") return atom;
  if (atom.name) return atom.name === "signed" ? keyOf(atom) : `(${keyOf(atom)})`;
  const [name, parts] = isLeast(atom) ? ["min", atom.of.map(negative)] : ["max", atom.of];
  return `${name}(${parts.map(writeFormula).join(", ")})`;
}

function writeTerm({ factor, atom }: ExpressionTerm): string {
  const sizeOver = (divisor: number): number => rounded(Math.abs(factor) * divisor, FACTOR_PLACES);
  const whole = DIVISORS.find((each) => Number.isInteger(sizeOver(each))) ?? 1;
  // 1.5*gap reads better than 3*gap/2, but w/2 than 0.5*w.
  const divisor = sizeOver(whole) > 1 && Number.isInteger(sizeOver(100)) ? 1 : whole;
  return `${sizeOver(divisor) === 1 ? "" : `${sizeOver(divisor)}*`}${writeAtom(atom)}${divisor > 1 ? `/${divisor}` : ""}`;
}

/** What is added comes before what is taken off. */
export function writeFormula(length: Expression): FormulaInput {
  const constant = rounded(length.constant, PLACES);
  if (isNumeric(length)) return constant;
  return [
    ...length.terms.map((term) => ({ sign: signOf(term), text: writeTerm(term) })),
    ...(constant === 0 ? [] : [{ sign: Math.sign(constant), text: String(Math.abs(constant)) }]),
  ]
    .sort((a, b) => b.sign - a.sign)
    .map(({ sign, text }, i) => (i > 0 ? ` ${sign < 0 ? "-" : "+"} ${text}` : `${sign < 0 ? "-" : ""}${text}`))
    .join("");
}
