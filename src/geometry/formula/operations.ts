// What an expression can do besides adding and taking the largest: the value of each operation, and how HFSS writes it.

interface OperationRules {
  /** Angles are in degrees, both in and out. */
  readonly value: (...values: number[]) => number;
  readonly print: (...parts: string[]) => string;
}

export const DEGREES_PER_RADIAN: number = 180 / Math.PI;

const call = (name: string, value: OperationRules["value"]): OperationRules => ({
  value,
  print: (...parts: string[]): string => `${name}(${parts.join(",")})`,
});

/** In brackets, unless it is one name, number or call. */
function bracketed(part: string): string {
  let depth = 0;
  for (const character of part) {
    if (character === "(" || character === ")") depth += character === "(" ? 1 : -1;
    else if (depth === 0 && "+-*/".includes(character)) return `(${part})`;
  }
  return part;
}

/** Exact at multiples of a right angle, so that copper which is turned by one stays square. */
const sine = (degrees: number): number =>
  degrees % 90 === 0 ? Math.round(Math.sin(degrees / DEGREES_PER_RADIAN)) + 0 : Math.sin(degrees / DEGREES_PER_RADIAN);

const RULES = {
  signed: { value: (value: number): number => value, print: (name: string): string => name },
  product: {
    value: (a: number, b: number): number => a * b,
    print: (a: string, b: string): string => `${bracketed(a)}*${bracketed(b)}`,
  },
  quotient: {
    value: (a: number, b: number): number => a / b,
    print: (a: string, b: string): string => `${bracketed(a)}/${bracketed(b)}`,
  },
  sqrt: call("sqrt", Math.sqrt),
  pow: call("pow", Math.pow),
  exp: call("exp", Math.exp),
  ln: call("ln", Math.log),
  log10: call("log10", Math.log10),
  sin: call("sin", sine),
  cos: call("cos", (degrees) => sine(degrees + 90)),
  tan: call("tan", (degrees) => sine(degrees) / sine(degrees + 90)),
  asin: call("asin", (ratio) => DEGREES_PER_RADIAN * Math.asin(ratio)),
  acos: call("acos", (ratio) => DEGREES_PER_RADIAN * Math.acos(ratio)),
  atan: call("atan", (ratio) => DEGREES_PER_RADIAN * Math.atan(ratio)),
  atan2: call("atan2", (y, x) => DEGREES_PER_RADIAN * Math.atan2(y, x)),
} as const;

export type OperationName = keyof typeof RULES;

export const OPERATIONS: Readonly<Record<OperationName, OperationRules>> = RULES;
