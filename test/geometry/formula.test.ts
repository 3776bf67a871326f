import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { evaluate, expression, maximum, printIn, signed } from "../../src/geometry/expression.js";
import { ANGLE, LENGTH, RATIO } from "../../src/geometry/formula/dimension.js";
import { FormulaError, valueAs } from "../../src/geometry/formula/formula.js";
import { parseFormula } from "../../src/geometry/formula/parse.js";

const VALUES = { w: 1.5, len: 12, dx: -0.75, a: 25, k: 0.4, m: 2 };
const DIMENSIONS = { w: LENGTH, len: LENGTH, dx: LENGTH, a: ANGLE, k: RATIO, m: RATIO };
const SCOPE = {
  names: Object.keys(VALUES),
  variable: (name) => ({
    value: ["dx", "a"].includes(name) ? signed(name) : expression(name),
    dimension: DIMENSIONS[name],
  }),
};

const read = (text, dimension = LENGTH) => valueAs(parseFormula(text, SCOPE), dimension);
const sizeOf = (text, dimension = LENGTH, values = VALUES) => evaluate(read(text, dimension), values);
const sin = (degrees) => Math.sin((degrees * Math.PI) / 180);

// A node is a text with its rank of precedence, and its value worked out in plain arithmetic.
const leaf = (text, value) => ({ text, rank: 4, value });
const within = (node, rank) => (node.rank < rank ? `(${node.text})` : node.text);
const infix =
  (sign, rank, value) =>
  ([p, q, space]) => ({
    text: `${within(p, rank)}${space}${sign}${space}${within(q, rank + 1)}`,
    rank,
    value: (v) => value(p.value(v), q.value(v)),
  });
const call = (name, value) => (parts) =>
  leaf(`${name}(${parts.map(({ text }) => text).join(", ")})`, (v) => value(...parts.map((part) => part.value(v))));
const named = (...names) => fc.constantFrom(...names).map((name) => leaf(name, (v) => v[name]));
const literal = (units) =>
  fc
    .tuple(fc.integer({ min: 1, max: 999 }), fc.constantFrom(...Object.entries(units)))
    .map(([n, [unit, factor]]) => leaf(`${n / 100}${unit}`, () => (n / 100) * factor));

const TREES = fc.letrec((tie) => {
  const pair = (p, q) => fc.tuple(tie(p), tie(q), fc.constantFrom("", " "));
  const shared = (kind) => [
    pair(kind, kind).map(infix("+", 1, (p, q) => p + q)),
    pair(kind, kind).map(infix("-", 1, (p, q) => p - q)),
    pair(kind, "ratio").map(infix("*", 2, (p, q) => p * q)),
    pair("ratio", kind).map(infix("*", 2, (p, q) => p * q)),
    fc
      .tuple(
        tie(kind),
        fc.integer({ min: 1, max: 9 }).map((n) => leaf(`${n}`, () => n)),
        fc.constant(""),
      )
      .map(infix("/", 2, (p, q) => p / q)),
    tie(kind).map((p) => ({ text: `-${within(p, 3)}`, rank: 3, value: (v) => -p.value(v) })),
    fc.array(tie(kind), { minLength: 2, maxLength: 3 }).map(call("max", Math.max)),
    fc.tuple(tie(kind), tie(kind)).map(call("min", Math.min)),
    fc.tuple(tie(kind)).map(call("abs", Math.abs)),
  ];
  const oneOf = (first, ...rest) => fc.oneof({ maxDepth: 3, depthIdentifier: "formula" }, first, ...rest);
  return {
    length: oneOf(
      fc.oneof(named("w", "len", "dx"), literal({ mm: 1, " mm": 1, mil: 0.0254, um: 0.001, cm: 10, in: 25.4 })),
      ...shared("length"),
      fc.tuple(tie("length"), tie("length")).map(call("hypot", Math.hypot)),
      fc.tuple(tie("length")).map(([p]) => leaf(`sqrt(${within(p, 4)}^2 + 4)`, (v) => Math.sqrt(p.value(v) ** 2 + 4))),
    ),
    angle: oneOf(
      fc.oneof(named("a"), literal({ deg: 1, "°": 1, rad: 180 / Math.PI })),
      ...shared("angle"),
      fc.tuple(tie("length"), named("len")).map(call("atan2", (y, x) => (180 / Math.PI) * Math.atan2(y, x))),
    ),
    ratio: oneOf(
      fc.oneof(named("k"), literal({ "%": 0.01 })),
      ...shared("ratio"),
      fc.tuple(tie("length"), named("w", "len"), fc.constant("")).map(infix("/", 2, (p, q) => p / q)),
      fc.tuple(tie("angle")).map(call("sin", sin)),
      fc.tuple(tie("angle")).map(call("cos", (degrees) => sin(degrees + 90))),
    ),
  };
});

const between = (min, max) => fc.integer({ min: 100 * min, max: 100 * max }).map((n) => n / 100);
const PLACES = fc.record({
  w: between(1, 3),
  len: between(5, 20),
  dx: between(-3, 3),
  a: between(-400, 400),
  k: between(1, 2),
});
const KINDS = [
  ["length", LENGTH],
  ["angle", ANGLE],
  ["ratio", RATIO],
];
const expectNear = (found, wanted) => expect(Math.abs(found - wanted)).toBeLessThan(1e-7 * (1 + Math.abs(wanted)));

describe.each(KINDS)("a random %s", (kind, dimension) => {
  test("has the value that plain arithmetic gives, and keeps it when it is printed and read again", () => {
    const property = fc.property(TREES[kind], PLACES, (tree, values) => {
      expectNear(sizeOf(tree.text, dimension, values), tree.value(values));
      expectNear(sizeOf(printIn(read(tree.text, dimension), dimension), dimension, values), tree.value(values));
    });
    fc.assert(property, { seed: 1, numRuns: 400 });
  });

  test("is refused where another unit is needed, and in a sum with one", () => {
    const others = KINDS.filter(([name]) => name !== kind);
    const property = fc.property(TREES[kind], ({ text }) => {
      for (const [name, other] of others) {
        expect(() => read(text, other)).toThrow(FormulaError);
        expect(() => parseFormula(`${text} + ${{ length: "w", angle: "a", ratio: "k" }[name]}`, SCOPE)).toThrow(
          "units differ",
        );
      }
    });
    fc.assert(property, { seed: 2, numRuns: 100 });
  });
});

test("any text is read or refused, and none does anything else", () => {
  const words = [
    "w",
    "a",
    "k",
    "2",
    "0",
    ".5",
    "1e9",
    "mm",
    "deg",
    "%",
    "(",
    ")",
    ",",
    "+",
    "-",
    "*",
    "/",
    "^",
    " ",
    "pi",
    "max",
    "sqrt",
    "ln",
    "tan",
    "constructor",
    "__proto__",
    "process",
    "`",
    "$",
    ".",
  ];
  const texts = fc.oneof(
    fc.string({ unit: "binary" }),
    fc.array(fc.constantFrom(...words), { maxLength: 8 }).map((parts) => parts.join("")),
  );
  let accepted = 0;
  const property = fc.property(texts, (text) => {
    try {
      expect(sizeOf(text)).toBeTypeOf("number");
      accepted++;
    } catch (error) {
      expect(error).toBeInstanceOf(FormulaError);
    }
  });
  fc.assert(property, { seed: 3, numRuns: 5000 });
  expect(accepted).toBeGreaterThan(30);
});

test.each([
  ["len/2 - 1", 5],
  ["2 + 3*4", 14],
  ["2^3^2/100", 5.12],
  ["-2^2", -4],
  ["2^-1", 0.5],
  ["len - 2 - 3", 7],
  ["len/2/3", 2],
  ["w**2/len", 0.1875],
  ["w²/len", 0.1875],
  ["2×w − 1", 2],
  ["1,78", 1.78],
  ["0,125 mm", 0.125],
  ["1e-3*len", 0.012],
  ["2*pi*w", 3 * Math.PI],
  ["5*cos(60°)", 2.5],
  ["len*sin(pi/6)", 6],
  ["len*sin(a + 5)", 6],
  ["len*SIN(a + pi/2 - 85deg)", 6],
  ["len*a/1rad", (12 * 25 * Math.PI) / 180],
  ["2*pi*len*a/360deg", (12 * 25 * Math.PI) / 180],
  ["max(dx, 0)", 0],
  ["max(dx + w, w)", 1.5],
  ["len*pow(k, 1.5)", 12 * 0.4 ** 1.5],
  ["len*ln(exp(k))*log10(100)", 9.6],
  ["len*tan(atan(k))*sin(asin(k))*cos(acos(k))", 12 * 0.4 ** 3],
])("%s is %f mm", (text, size) => expect(sizeOf(text)).toBeCloseTo(size, 12));

test.each([
  ["w*len", "an area"],
  ["k", "a ratio where a length"],
  ["k/2", "a ratio where a length"],
  ["2w", "Write a product with *"],
  ["2m", "both a unit and a variable"],
  ["w(2)", "Write a product with *"],
  ["2 w", "Write a product with *"],
  ["1/2mm", "mm^-1"],
  ["3GHz", "not a unit here"],
  ["1,500", "decimals with a point"],
  ["len*sin(30)", "sin(30deg)"],
  ["len*cos(a*pi/180)", "Leave the pi/180 out"],
  ["len*cos(k)", "1rad"],
  ["len*a", "angle/1rad"],
  ["sqrt(w)", "root of a length"],
  ["w^k", "whole number"],
  ["1/0", "no value"],
  ["sqrt(-1)", "no value"],
  ["lenn", 'Did you mean "len"'],
  ["W", 'Did you mean "w"'],
  ["max(w)", "2 to 100 arguments"],
  ["(w", 'where a sign or ")"'],
  ["w +", "it ends"],
  ["process.exit(1)", "not a variable"],
  ["constructor(1)", "not a function"],
  [`${"(".repeat(500)}w${")".repeat(500)}`, "nests deeper"],
  ["w+".repeat(3000), "longer than the limit"],
])("slip %# is refused", (text, words) => expect(() => read(text)).toThrow(words));

test("a variable that may be negative is not dropped from a maximum", () => {
  expect(evaluate(maximum(signed("dx"), 0), VALUES)).toBe(0);
  expect(maximum("w", 0)).toEqual(expression("w"));
});
