// The functions that a formula may call.

import type { Units } from "../../core/base/units.js";
import { applied, maximum, minimum, negative } from "../expression.js";
import { ANGLE, RATIO } from "./dimension.js";
import { added, type Formula, FormulaError, joined, multiplied, raised, squareRoot, valueAs } from "./formula.js";
import type { OperationName } from "./operations.js";

export interface FormulaFunction {
  /** The least and the most arguments. */
  readonly arity: readonly [number, number];
  /** For an argument that is neither a length nor an angle: the units of its numbers. */
  readonly units?: readonly Units[];
  readonly of: (...parts: Formula[]) => Formula;
}

const unary = (of: (part: Formula) => Formula): FormulaFunction => ({ arity: [1, 1], of });

const ofAngle = (name: OperationName): FormulaFunction =>
  unary((angle) => {
    if (angle.isBare && !angle.piPower)
      throw new FormulaError(`${name} needs an angle with its unit, as in ${name}(30deg) or ${name}(0.5rad).`);
    return { value: applied(name, [valueAs(angle, ANGLE)], [ANGLE]), dimension: RATIO };
  });

const toAngle = (name: OperationName): FormulaFunction =>
  unary((ratio) => ({ value: applied(name, [valueAs(ratio, RATIO)], [RATIO]), dimension: ANGLE }));

const ofRatio = (name: OperationName): FormulaFunction =>
  unary((ratio) => ({
    value: applied(name, [valueAs(ratio, RATIO)], [RATIO]),
    dimension: RATIO,
    isBare: ratio.isBare,
  }));

/** Two formulas in the unit that they share. */
function alike(a: Formula, b: Formula): Formula[] {
  return [0, 1].map((i) => joined([a, b], (...values) => values[i]));
}

const MOST_ARGUMENTS: number = 100;

export const FUNCTIONS: Readonly<Record<string, FormulaFunction>> = {
  min: { arity: [2, MOST_ARGUMENTS], of: (...parts) => joined(parts, minimum) },
  max: { arity: [2, MOST_ARGUMENTS], of: (...parts) => joined(parts, maximum) },
  abs: unary((part) => ({ ...part, value: maximum(part.value, negative(part.value)) })),
  sqrt: unary(squareRoot),
  hypot: {
    arity: [2, 2],
    of: (a, b) =>
      squareRoot(
        alike(a, b)
          .map((side) => multiplied(side, side))
          .reduce(added),
      ),
  },
  pow: { arity: [2, 2], of: raised },
  exp: ofRatio("exp"),
  ln: ofRatio("ln"),
  log10: ofRatio("log10"),
  sin: ofAngle("sin"),
  cos: ofAngle("cos"),
  tan: ofAngle("tan"),
  asin: toAngle("asin"),
  acos: toAngle("acos"),
  atan: toAngle("atan"),
  atan2: {
    arity: [2, 2],
    of: (y, x) => {
      const sides = alike(y, x);
      const value = applied(
        "atan2",
        sides.map((side) => side.value),
        sides.map((side) => side.dimension),
      );
      return { value, dimension: ANGLE };
    },
  },
};
