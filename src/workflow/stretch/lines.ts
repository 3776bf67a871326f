// Stretch lines as they are asked for.

import { InputError } from "../../core/base/errors.js";
import { formatNumber } from "../../core/base/format.js";
import { LIMITS } from "../../core/base/limits.js";
import { isRecord, show, wrongArgument } from "../../core/base/words.js";
import type { StretchLine } from "../../geometry/described/source.js";
import { millimetresIn } from "../analyze/survey.js";

/** A line with the least and the most that may be inserted there, mm. By default each is a quarter of the copper's extent. */
export interface StretchInput extends StretchLine {
  readonly min?: number;
  readonly max?: number;
}

/** mm. A corner this near to a line is on it, as CAD programs round their coordinates by less. */
export const ON_LINE: number = 0.002;

export const describeLine = ({ axis, at }: StretchLine): string => `${axis}=${formatNumber(at, 9)}`;

/** A refusal that names the line. */
export const lineError = (line: StretchLine, sentence: string): InputError =>
  new InputError("stretch", `stretch ${describeLine(line)} ${sentence}`);

/** A line from text such as `x=12.5` or `y=3:-1:2`. Each number may have a unit, and either bound may be left empty. */
function parseStretch(text: string): StretchInput {
  const [, axis, rest = ""] = /^\s*([xy])\s*=(.*)$/i.exec(text) ?? [];
  const parts = rest.split(":");
  const [at, min, max] = parts.map((part, i) => (i > 0 && part.trim() === "" ? undefined : millimetresIn(part)));
  // A comma could part two lines as well as a decimal's digits.
  if (
    !axis ||
    at === undefined ||
    ![1, 3].includes(parts.length) ||
    [at, min, max].some(Number.isNaN) ||
    /,/.test(rest)
  )
    throw new InputError(
      "stretch",
      `stretch is ${show(text)}, but must be x=POSITION or y=POSITION, in mm in the file's coordinates, with :MIN:MAX to bound the change, such as y=3:-1:2. Give it once for each line, and write decimals with a point.`,
    );
  return { axis: axis.toLowerCase() as StretchInput["axis"], at, min, max };
}

function checkStretch(stretch: StretchInput): StretchInput {
  const given: unknown = stretch;
  const isSize = (mm: unknown): boolean => typeof mm === "number" && Math.abs(mm) <= LIMITS.deviceReach;
  if (
    !isRecord(given) ||
    !["x", "y"].includes(stretch.axis) ||
    ![stretch.at, stretch.min ?? 0, stretch.max ?? 0].every(isSize) ||
    !Object.keys(given).every((key) => ["axis", "at", "min", "max"].includes(key))
  )
    throw wrongArgument(
      "stretch",
      given,
      `such as "x=12.5", or have axis, at, min and max, up to ${LIMITS.deviceReach} mm`,
    );
  const { min = -Infinity, max = Infinity } = stretch;
  if (min >= max) throw lineError(stretch, `has MIN ${min} and MAX ${max}, but MIN must be below MAX.`);
  return stretch;
}

/** Checks the lines by themselves, before any copper is looked at. */
export function readStretches(given: readonly (string | StretchInput)[] | string = []): StretchInput[] {
  const list = typeof given === "string" ? [given] : given;
  if (!Array.isArray(list)) throw wrongArgument("stretch", given, 'a list of lines, such as ["x=12.5"]');
  if (list.length > LIMITS.freedoms)
    throw new InputError("stretch", `stretch is given ${list.length} times, but the limit is ${LIMITS.freedoms}.`);
  const lines = list.map((each) => checkStretch(typeof each === "string" ? parseStretch(each) : each));
  const twin = lines.find(({ axis, at }, i) =>
    lines.slice(0, i).some((other) => other.axis === axis && Math.abs(other.at - at) < ON_LINE),
  );
  if (twin) throw lineError(twin, "is given twice. Keep one.");
  return lines;
}
