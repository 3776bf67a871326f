// Reads a formula by recursive descent. Nothing in it is ever run as code.

import { LIMITS } from "../../core/base/limits.js";
import { convert, LENGTH_UNITS, type Units, unitFactor } from "../../core/base/units.js";
import { didYouMean, listOf, show } from "../../core/base/words.js";
import { expression, keyOf } from "../expression.js";
import { ANGLE, type Dimension, LENGTH, RATIO } from "./dimension.js";
import { added, bare, type Formula, FormulaError, multiplied, negated, raised } from "./formula.js";
import { type FormulaFunction, FUNCTIONS } from "./functions.js";
import { DEGREES_PER_RADIAN } from "./operations.js";

/** The names that a formula may use. */
export interface FormulaScope {
  readonly names: readonly string[];
  readonly variable: (name: string) => Formula;
  /** Besides the usual ones. */
  readonly functions?: Readonly<Record<string, FormulaFunction>>;
}

const UNITS: readonly (readonly [Units, Dimension])[] = [
  [LENGTH_UNITS, LENGTH],
  [{ deg: 1, "°": 1, degree: 1, degrees: 1, rad: DEGREES_PER_RADIAN }, ANGLE],
  [{ "%": 0.01 }, RATIO],
];

/** What a word processor or a keyboard puts in place of a sign. */
const SIGNS: readonly (readonly [RegExp, string])[] = [
  [/[−–]/g, "-"],
  [/\*\*/g, "^"],
  [/[×·]/g, "*"],
  [/÷/g, "/"],
  [/²/g, "^2"],
  [/º/g, "°"],
  [/π/g, "pi"],
  [/\p{Cf}/gu, ""],
];

/** A number, a word, or any other character. */
const TOKEN: RegExp = /(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?|[\p{L}_][\p{L}\d_]*|\S/giu;

/** A whole value with a decimal comma. `1,500` is left out, as that comma may mark thousands. */
const DECIMAL_COMMA: RegExp = /^\s*[+-]?(0,\d+|\d+,(\d\d?|\d{4,}))\s*[\p{L}°%]*\s*$/u;

/** Brackets, signs and powers inside each other. */
const DEEPEST: number = 60;

const isNumber = (token: string): boolean => /^\.?\d/.test(token);
const isWord = (token: string): boolean => /^[\p{L}_]/u.test(token);

/** Refuses what has no value, or has grown too long to write out. */
function checked(formula: Formula): Formula {
  const { constant, terms } = formula.value;
  if (![constant, ...terms.map(({ factor }) => factor)].every(Number.isFinite))
    throw new FormulaError("it has no value, as when it divides by zero or takes the root of a negative number.");
  if (terms.reduce((total, { atom }) => total + keyOf(atom).length, 0) > LIMITS.formulaLength)
    throw new FormulaError(`written out, it is over the limit of ${LIMITS.formulaLength} characters.`);
  return formula;
}

class FormulaParser {
  private next: number = 0;
  private depth: number = 0;
  /** Inside an argument that has units of its own. */
  private units?: Units;

  constructor(
    private readonly tokens: readonly string[],
    private readonly scope: FormulaScope,
  ) {}

  private take(...signs: string[]): string | undefined {
    return signs.includes(this.tokens[this.next]) ? this.tokens[this.next++] : undefined;
  }

  private unexpected(wanted: string): FormulaError {
    const token = this.tokens[this.next];
    if (token === undefined) return new FormulaError(`it ends where ${wanted} should follow.`);
    const lacksSign = wanted.includes("sign") && (isWord(token) || isNumber(token) || token === "(");
    const hint = lacksSign ? " Write a product with *." : token === "," ? " Write decimals with a point." : "";
    return new FormulaError(`${show(token)} stands where ${wanted} should be.${hint}`);
  }

  whole(): Formula {
    const formula = this.sum();
    if (this.next < this.tokens.length) throw this.unexpected("a sign such as + or *");
    return formula;
  }

  private sum(): Formula {
    let total = this.product();
    for (let sign = this.take("+", "-"); sign; sign = this.take("+", "-")) {
      const part = this.product();
      total = checked(added(total, sign === "-" ? negated(part) : part));
    }
    return total;
  }

  private product(): Formula {
    let total = this.signed();
    for (let sign = this.take("*", "/"); sign; sign = this.take("*", "/"))
      total = checked(multiplied(total, this.signed(), sign === "*" ? 1 : -1));
    return total;
  }

  /** A power binds more tightly than a sign before it, and from the right. */
  private signed(): Formula {
    if (++this.depth > DEEPEST) throw new FormulaError(`it nests deeper than the limit of ${DEEPEST}.`);
    const sign = this.take("+", "-");
    let formula = sign ? this.signed() : this.operand();
    if (sign === "-") formula = negated(formula);
    else if (!sign && this.take("^")) formula = raised(formula, this.signed());
    this.depth--;
    return checked(formula);
  }

  private operand(): Formula {
    if (this.take("(")) {
      const inner = this.sum();
      if (!this.take(")")) throw this.unexpected('a sign or ")"');
      return inner;
    }
    const token = this.tokens[this.next] ?? "";
    if (!isNumber(token) && !isWord(token)) throw this.unexpected("a number or a name");
    this.next++;
    if (isNumber(token)) return this.number(Number(token));
    return this.take("(") ? this.call(token) : this.named(token);
  }

  private number(size: number): Formula {
    const unit = this.tokens[this.next] ?? "";
    if (!isWord(unit) && !["°", "%"].includes(unit)) return bare(size);
    const isVariable = this.scope.names.includes(unit);
    for (const [units, dimension] of this.units ? [[this.units, undefined] as const] : UNITS) {
      const factor = unitFactor(unit, units);
      if (factor === undefined) continue;
      if (isVariable)
        throw new FormulaError(`${unit} is both a unit and a variable. Write a product with *, or use another unit.`);
      this.next++;
      const value = convert(size, factor);
      return dimension ? { value: expression(value), dimension } : bare(value);
    }
    if (isVariable || unit === "pi" || this.tokens[this.next + 1] === "(")
      throw this.unexpected("a sign such as + or *");
    const known = Object.keys(this.units ?? { ...LENGTH_UNITS, deg: 1, rad: 1, "%": 1 });
    throw new FormulaError(`${show(unit)} is not a unit here. They are ${listOf(known, "and")}.`);
  }

  private named(name: string): Formula {
    const { names, variable } = this.scope;
    if (names.includes(name)) return variable(name);
    if (name.toLowerCase() === "pi") return { ...bare(Math.PI), piPower: 1 };
    const listed = names.length > 0 && names.length <= 12 ? ` They are ${listOf(names, "and")}.` : "";
    throw new FormulaError(`${show(name)} is not a variable.${didYouMean(name, names) || listed}`);
  }

  private call(written: string): Formula {
    const known = { ...FUNCTIONS, ...this.scope.functions };
    const name = Object.keys(known).find((each) => each.toLowerCase() === written.toLowerCase());
    if (name === undefined) {
      const hint = this.scope.names.includes(written)
        ? "Write a product with *."
        : `They are ${listOf(Object.keys(known), "and")}.`;
      throw new FormulaError(`${show(written)} is not a function here. ${hint}`);
    }
    const {
      arity: [least, most],
      units,
      of,
    } = known[name];
    const [outer, parts]: [Units | undefined, Formula[]] = [this.units, []];
    do {
      this.units = units?.[parts.length] ?? outer;
      parts.push(this.sum());
    } while (this.take(","));
    this.units = outer;
    if (!this.take(")")) throw this.unexpected('a sign, "," or ")"');
    if (parts.length >= least && parts.length <= most) return of(...parts);
    const count = least === most ? `${least}` : `${least} to ${most}`;
    throw new FormulaError(`${name} takes ${count} ${most === 1 ? "argument" : "arguments"}, and has ${parts.length}.`);
  }
}

/** @throws FormulaError with the end of a sentence that says what is wrong. */
export function parseFormula(written: number | string, scope: FormulaScope): Formula {
  if (typeof written === "number") return checked(bare(written));
  if (written.length > LIMITS.formulaLength)
    throw new FormulaError(`it is longer than the limit of ${LIMITS.formulaLength} characters.`);
  const plain = SIGNS.reduce((text, [sign, usual]) => text.replace(sign, usual), written);
  const text = DECIMAL_COMMA.test(plain) ? plain.replace(",", ".") : plain;
  return new FormulaParser(text.match(TOKEN) ?? [], scope).whole();
}
