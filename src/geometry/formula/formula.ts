// Arithmetic on expressions that knows their units.

import { applied, type Expression, expression, isNumeric, product, quotient, sum, times } from "../expression.js";
import { ANGLE, AREA, combined, type Dimension, describeDimension, isSameDimension, RATIO } from "./dimension.js";
import { DEGREES_PER_RADIAN } from "./operations.js";

/** An expression with its unit. */
export interface Formula {
  readonly value: Expression;
  readonly dimension: Dimension;
  /** Whether a number without a unit multiplies it. That number takes the unit which its place needs. */
  readonly isBare?: boolean;
  /** The power of pi in it, which tells radians from degrees. */
  readonly piPower?: number;
}

/** Why a formula cannot be read. Whoever knows where it stands turns it into an `InputError`. */
export class FormulaError extends Error {}

export const bare = (value: number): Formula => ({ value: expression(value), dimension: RATIO, isBare: true });

const RATIO_HINT: string = ' A variable with no unit is in mm: write a ratio as "50%" or { value: 0.5, unit: ratio }.';

function mismatch({ dimension }: Formula, wanted: Dimension): FormulaError {
  const hint = isSameDimension(dimension, AREA)
    ? RATIO_HINT
    : isSameDimension(wanted, ANGLE)
      ? ' Give an angle its unit, as in "45deg" or "len/r*1rad".'
      : dimension[1] > 0
        ? ' For an angle in radians, write "angle/1rad".'
        : "";
  return new FormulaError(
    `it is ${describeDimension(dimension)} where ${describeDimension(wanted).replace(/^in/, "a value in")} is needed.${hint}`,
  );
}

function asAngle(formula: Formula): Expression {
  const { value, dimension, isBare, piPower = 0 } = formula;
  if (isSameDimension(dimension, ANGLE)) {
    if (piPower === 0) return value;
    throw new FormulaError("an angle has its unit, and needs no factor of pi. Leave the pi/180 out.");
  }
  if (isBare && piPower === 1) return product(value, RATIO, expression(DEGREES_PER_RADIAN), ANGLE);
  if (isBare && piPower === 0 && isNumeric(value)) return value;
  throw mismatch(formula, ANGLE);
}

/** A formula's value where one of a dimension is needed. A bare number is in mm or degrees, and a multiple of pi in radians. */
export function valueAs(formula: Formula, wanted: Dimension): Expression {
  if (isSameDimension(wanted, ANGLE)) return asAngle(formula);
  if (isSameDimension(formula.dimension, wanted)) return formula.value;
  if (formula.isBare) return product(formula.value, RATIO, expression(1), wanted);
  throw mismatch(formula, wanted);
}

/** Joins formulas that must have one unit, as a sum or a maximum does. */
export function joined(parts: readonly Formula[], join: (...values: Expression[]) => Expression): Formula {
  const { dimension = RATIO } = parts.find(({ isBare }) => !isBare) ?? {};
  const odd = parts.find((part) => !part.isBare && !isSameDimension(part.dimension, dimension));
  if (odd) {
    const hint = [odd.dimension, dimension].some((each) => isSameDimension(each, AREA)) ? RATIO_HINT : "";
    throw new FormulaError(
      `it joins ${describeDimension(dimension)} and ${describeDimension(odd.dimension)}, whose units differ.${hint}`,
    );
  }
  const isBare = parts.every((part) => part.isBare);
  // Such as pi + 30, which is neither radians nor degrees.
  const piPower = parts.every((part) => (part.piPower ?? 0) === (parts[0].piPower ?? 0))
    ? parts[0].piPower
    : Number.NaN;
  return {
    value: join(...parts.map((part) => valueAs(part, dimension))),
    dimension,
    ...(isBare && { isBare, piPower }),
  };
}

export const added = (a: Formula, b: Formula): Formula => joined([a, b], sum);

export const negated = (formula: Formula): Formula => ({ ...formula, value: times(-1, formula.value) });

/** `a` times `b`, or with a power of -1 over it. */
export function multiplied(a: Formula, b: Formula, power: 1 | -1 = 1): Formula {
  const isPlain = ({ dimension }: Formula): boolean => isSameDimension(dimension, RATIO);
  return {
    value: (power > 0 ? product : quotient)(a.value, a.dimension, b.value, b.dimension),
    dimension: combined(a.dimension, b.dimension, power),
    isBare: isPlain(a) && isPlain(b) && (a.isBare || (power > 0 && b.isBare)),
    piPower: (a.piPower ?? 0) + power * (b.piPower ?? 0),
  };
}

export function squareRoot(formula: Formula): Formula {
  const dimension = combined(RATIO, formula.dimension, 0.5);
  if (!dimension.every(Number.isInteger))
    throw new FormulaError(`it takes the root of ${describeDimension(formula.dimension)}, which has no unit.`);
  return { value: applied("sqrt", [formula.value], [formula.dimension]), dimension, isBare: formula.isBare };
}

/** No shape needs more, and each step doubles the work of printing it. */
const HIGHEST_POWER: number = 4;

export function raised(base: Formula, exponent: Formula): Formula {
  const power = valueAs(exponent, RATIO);
  if (isSameDimension(base.dimension, RATIO))
    return { value: applied("pow", [base.value, power], [RATIO, RATIO]), dimension: RATIO, isBare: base.isBare };
  const count = isNumeric(power) ? power.constant : Number.NaN;
  if (count === 0.5) return squareRoot(base);
  if (!Number.isInteger(count) || count === 0 || Math.abs(count) > HIGHEST_POWER)
    throw new FormulaError(
      `a value with a unit can be raised only to 0.5, or to a whole number up to ${HIGHEST_POWER}.`,
    );
  const whole = Array<Formula>(Math.abs(count))
    .fill(base)
    .reduce((a, b) => multiplied(a, b));
  return count > 0 ? whole : multiplied(bare(1), whole, -1);
}
