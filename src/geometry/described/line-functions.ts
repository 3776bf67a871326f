// The functions that size a line on the board, for the start and the bounds of a variable.

import { rounded } from "../../core/base/format.js";
import { FREQUENCY_UNITS, HIGHEST_FREQUENCY, type Quantity } from "../../core/base/units.js";
import type { Substrate } from "../../core/board/substrate.js";
import { createMedium, lengthForAngle, widthForImpedance } from "../../core/circuit/microstrip/medium.js";
import { expression, isNumeric } from "../expression.js";
import { LENGTH } from "../formula/dimension.js";
import { type Formula, FormulaError } from "../formula/formula.js";
import type { FormulaFunction } from "../formula/functions.js";

const OHMS: Quantity = { units: { ohm: 1 }, min: 5, max: 300 };
const GIGAHERTZ: Quantity = { units: FREQUENCY_UNITS, min: 0.001, max: HIGHEST_FREQUENCY };

function numberOf({ value, isBare }: Formula, { units, min, max }: Quantity): number {
  if (isBare && isNumeric(value) && value.constant >= min && value.constant <= max) return value.constant;
  throw new FormulaError(`an argument must be a number from ${min} to ${max} ${Object.keys(units)[0]}.`);
}

/** To 0.1 um, as the tuner rounds. */
const millimetres = (mm: number): Formula => ({ value: expression(rounded(mm, 4)), dimension: LENGTH });

/** `z0` is the impedance of a line that is given none. */
export function lineFunctions(board: Substrate, z0: number): Record<string, FormulaFunction> {
  return {
    lineWidth: {
      arity: [1, 2],
      units: [OHMS.units, GIGAHERTZ.units],
      of: (impedance, frequency?: Formula) =>
        millimetres(
          widthForImpedance(numberOf(impedance, OHMS), board, frequency ? numberOf(frequency, GIGAHERTZ) : 0),
        ),
    },
    wavelength: {
      arity: [1, 2],
      units: [GIGAHERTZ.units, OHMS.units],
      of: (frequency, impedance?: Formula) => {
        const at = numberOf(frequency, GIGAHERTZ);
        const width = widthForImpedance(impedance ? numberOf(impedance, OHMS) : z0, board, at);
        return millimetres(lengthForAngle(2 * Math.PI, createMedium(board).strip(width), at));
      },
    },
  };
}
