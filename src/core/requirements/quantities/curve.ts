// A parameter's gain or its group delay: a bound on its value, or on how far it varies.

import { formatFixed, formatFrequency, formatNumber } from "../../base/format.js";
import { describeSpan, type Range } from "../../base/frequencies.js";
import { type NetworkPoint, type PortPair, pairName, type Sampler } from "../../network/network.js";
import { apertureAt, delayBetween, delayExtremes, type Extremes, gainAt, gainExtremes } from "../extremes.js";
import type { CurveRequirement, SpreadRequirement } from "../requirement.js";
import { marginError } from "./level.js";
import { type QuantityRules, type Term, type TermContext, type WorstValue, watchGrid } from "./rules.js";

type Subject = Pick<CurveRequirement, "pair" | "reference">;

interface CurveKind {
  readonly noun: string;
  readonly unit: "dB" | "ns";
  readonly extremes: (sample: Sampler, range: Range, pair: PortPair, reference?: PortPair) => Extremes;
  /** The curve's values at some frequencies of a range, as a term. */
  readonly watch: (subject: Subject, grid: readonly number[], range: Range) => Term;
}

const GAIN_CURVE: CurveKind = {
  noun: "level",
  unit: "dB",
  extremes: gainExtremes,
  watch: ({ pair, reference }, frequencies) => ({
    frequencies,
    errors: (points) => points.map((point) => gainAt(point, pair, reference)),
  }),
};

/** A tuner takes a delay over this share of the frequency, which a model's sensitivities can still resolve. */
const TUNED_APERTURE: number = 1e-4;

const DELAY_CURVE: CurveKind = {
  noun: "group delay",
  unit: "ns",
  extremes: delayExtremes,
  watch: ({ pair }, grid, range) => ({
    frequencies: grid.flatMap((frequency) => apertureAt(frequency, TUNED_APERTURE * range[1], range)),
    errors: (points) => grid.map((_, i) => delayBetween(points[2 * i], points[2 * i + 1], pair)),
  }),
};

export const pairsOf = ({ pair, reference }: Subject): PortPair[] => (reference ? [pair, reference] : [pair]);

const describe = ({ noun }: CurveKind, subject: Subject): string =>
  `The ${noun} of ${pairsOf(subject).map(pairName).join("/")}`;

/** Points on each ripple of a band. */
const RIPPLE_DENSITY: number = 3;

/** A term for each range, whose errors come from the curve's values there. */
function termsOn(
  curve: CurveKind,
  requirement: CurveRequirement | SpreadRequirement,
  { requirements: { band }, worst }: TermContext,
  errorsOf: (values: readonly number[]) => number[],
): Term[] {
  return requirement.ranges.map((range) => {
    const usual = watchGrid(range, undefined, band && Math.max(8, RIPPLE_DENSITY * band.order));
    const grid = [...new Set([...usual, ...worst.filter((at) => at >= range[0] && at <= range[1])])];
    const { frequencies, errors } = curve.watch(requirement, grid, range);
    return { frequencies, errors: (points: readonly NetworkPoint[], state) => errorsOf(errors(points, state)) };
  });
}

const highest = <W extends WorstValue>(list: readonly W[], badness: (value: number) => number): W =>
  list.reduce((a, b) => (badness(b.value) > badness(a.value) ? b : a));

/** How far a value lies on the wrong side of the target. */
const excessOf = ({ bound, target }: CurveRequirement, value: number): number =>
  ({ near: Math.abs(value - target), least: target - value, most: value - target })[bound];

/** An ample margin is this share of the limit. */
const AMPLE_SHARE: number = 0.2;

function valueRules(
  curve: CurveKind,
  ampleMargin: (requirement: CurveRequirement) => number,
): QuantityRules<CurveRequirement> {
  const { unit } = curve;
  return {
    unit,
    pairs: pairsOf,
    measure: (requirement, { sample }) =>
      highest(
        requirement.ranges.flatMap((range) =>
          Object.values(curve.extremes(sample, range, requirement.pair, requirement.reference)),
        ),
        (value) => excessOf(requirement, value),
      ),
    allowance: ({ tolerance = 0 }) => tolerance,
    ampleMargin,
    describeMiss: ({ requirement, achieved = 0, at = 0 }) => {
      const { bound, target, tolerance } = requirement;
      const demand = bound === "near" ? `within ${tolerance} ${unit} of` : `at ${bound}`;
      return `${describe(curve, requirement)} is ${formatFixed(achieved, 3)} ${unit} at ${formatFrequency(at, 4)}, and must be ${demand} ${target} ${unit}.`;
    },
    terms: (requirement, context) => {
      const { tolerance = 0 } = requirement;
      const ample = tolerance > 0 ? tolerance / 2 : ampleMargin(requirement);
      return termsOn(curve, requirement, context, (values) =>
        values.map((value) => marginError((tolerance - excessOf(requirement, value)) / ample, context)),
      );
    },
  };
}

function spreadRules(curve: CurveKind): QuantityRules<SpreadRequirement> {
  const { unit } = curve;
  const ampleMargin = ({ target }: SpreadRequirement): number => AMPLE_SHARE * target;
  return {
    unit,
    pairs: pairsOf,
    // The worst point is where the loss or the delay is highest.
    measure: ({ pair, ranges }, { sample }) =>
      highest(
        ranges.map((range) => {
          const { low, high } = curve.extremes(sample, range, pair);
          const [{ frequency }, origin] = curve === GAIN_CURVE ? [low, -high.value] : [high, low.value];
          return { value: high.value - low.value, frequency, origin };
        }),
        (value) => value,
      ),
    ampleMargin,
    describeMiss: ({ requirement, achieved = 0, at = 0, margin }) => {
      const { kind, ranges, target } = requirement;
      const range = ranges.find(([from, to]) => at >= from && at <= to) ?? ranges[0];
      const [got, excess] = [achieved, -margin].map((value) => `${formatNumber(value, 3)} ${unit}`);
      return `${describe(curve, requirement)} varies by ${got} ${describeSpan(range, 4)}, and ${kind === "goal" ? "its goal" : kind} allows ${target} ${unit}: ${excess} over.`;
    },
    terms: (requirement, context) =>
      termsOn(curve, requirement, context, (values) => {
        const [low, high] = [Math.min(...values), Math.max(...values)];
        return values.map((value) =>
          marginError((requirement.target - Math.abs(2 * value - low - high)) / ampleMargin(requirement), context),
        );
      }),
  };
}

/** dB. A large ratio, such as a directivity, has an ample margin in half the power. */
const AMPLE_GAIN = { least: 0.1, most: 3 } as const;

export const GAIN: QuantityRules<CurveRequirement> = valueRules(GAIN_CURVE, ({ target }) =>
  Math.min(AMPLE_GAIN.least + AMPLE_SHARE * Math.abs(target), AMPLE_GAIN.most),
);
export const GROUP_DELAY: QuantityRules<CurveRequirement> = valueRules(
  DELAY_CURVE,
  ({ target }) => AMPLE_SHARE * target,
);
export const FLATNESS: QuantityRules<SpreadRequirement> = spreadRules(GAIN_CURVE);
export const DELAY_RIPPLE: QuantityRules<SpreadRequirement> = spreadRules(DELAY_CURVE);
