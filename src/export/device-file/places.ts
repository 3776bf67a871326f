// Names for what a drawing's coordinates have in common, which keep its formulas short.

import type { FormulaInput } from "../../geometry/described/input.js";
import { difference, type Expression, type ExpressionTerm, keyOf, sum, times } from "../../geometry/expression.js";
import { signOf, writeAtom, writeFormula } from "./formulas.js";

/** A `min` or a `max` takes as long to read as this many names. */
const WEIGHT_OF_BOUND: number = 3;

/** A part whose every coordinate has this many terms lies far off the axis, and its y is worth a name. */
const LEAST_TERMS: Readonly<Record<"x" | "y", number>> = { x: 1, y: 3 };

const weightOf = ({ terms }: Expression): number =>
  terms.reduce((total, { atom }) => total + (typeof atom === "string" ? 1 : WEIGHT_OF_BOUND), 0);

/** The first of those that weigh least. */
const lightest = <T>(list: readonly T[], weigh: (item: T) => number): T =>
  list.reduce((best, item) => (weigh(item) < weigh(best) ? item : best));

/** Writes lengths, and collects the variables that it makes up for them. Each follows only earlier ones. */
export class PlaceNames {
  readonly variables: Record<string, FormulaInput> = {};
  private readonly sizes: Map<string, string> = new Map();
  private readonly places: Map<string, Expression> = new Map();

  /** Names each cut of a mitre in a corner. It is the only length that is held between two bounds. */
  addMitres({ terms }: Expression): void {
    for (const { atom } of terms) {
      if (typeof atom !== "string" && atom.of.some((part) => weightOf(part) > part.terms.length))
        this.addSize(`mitre_${this.sizes.size + 1}`, atom);
    }
  }

  /** Names a shape's width where that is the larger of two, as a via's pad is. */
  addWidth(shape: string, { constant, terms }: Expression): void {
    const [{ factor, atom } = { factor: 0, atom: "" }] = terms;
    if (constant === 0 && terms.length === 1 && factor === 1 && typeof atom !== "string")
      this.addSize(`${shape.replace(/_(up|down)$/, "")}_w`, atom);
  }

  private addSize(name: string, atom: ExpressionTerm["atom"]): void {
    if (this.sizes.has(keyOf(atom)) || name in this.variables) return;
    this.sizes.set(keyOf(atom), name);
    this.variables[name] = writeAtom(atom);
  }

  private withSizes({ constant, terms }: Expression): Expression {
    const parts = terms.map((term) => {
      const name = this.sizes.get(keyOf(term.atom));
      return name ? times(signOf(term) * Math.abs(term.factor), name) : { constant: 0, terms: [term] };
    });
    return sum(constant, ...parts);
  }

  private from(name: string, length: Expression): Expression {
    const place = this.places.get(name);
    return this.withSizes(place ? sum(name, difference(length, place)) : length);
  }

  /** Names the one of a part's `coordinates` from which the others are nearest. It follows the last part that it can. */
  addPlace(axis: "x" | "y", part: string, coordinates: readonly Expression[]): void {
    const weigh = (length: Expression): number => weightOf(this.withSizes(length));
    if (weigh(lightest(coordinates, weigh)) < LEAST_TERMS[axis]) return;
    const place = lightest(coordinates, (each) =>
      coordinates.reduce((total, other) => total + weigh(difference(other, each)), 0),
    );
    const earlier = [...this.places.keys()].filter((name) => name.startsWith(axis)).reverse();
    const forms = [...earlier, ""].map((name) => this.from(name, place));
    this.variables[`${axis}_${part}`] = writeFormula(lightest(forms, weightOf));
    this.places.set(`${axis}_${part}`, place);
  }

  /** Every coordinate of a part follows its place, so that the part moves as one. */
  coordinate(axis: "x" | "y", part: string, length: Expression): FormulaInput {
    return writeFormula(this.from(`${axis}_${part}`, length));
  }

  size(length: Expression): FormulaInput {
    return writeFormula(this.withSizes(length));
  }
}
