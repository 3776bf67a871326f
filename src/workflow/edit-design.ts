// Changes to a saved design that move nothing else.

import { asSaved } from "../core/spec/board/foil.js";
import type { Design } from "../core/spec/design.js";
import { InputError } from "../core/spec/errors.js";
import { mergeSpecInput, parseLength, type SpecInput } from "../core/spec/parse-spec.js";
import { withMatchRoom } from "../core/spec/return-loss.js";
import { tidySpecInput } from "../core/spec/spec-input.js";
import { isRecord } from "../core/spec/words.js";
import { checkDesign, wrongArgument } from "./arguments.js";
import { edited } from "./filter/correction-reach.js";
import { parseSpec } from "./spec.js";

const LONGEST_DIMENSION: number = 10_000;

/** The design with some variables set: in mm, or as text with a unit. */
export function withVariables(design: Design, values: Readonly<Record<string, number | string>>): Design {
  const { variables } = checkDesign(design);
  if (!isRecord(values)) throw wrongArgument("values", values, "an object of variables and their sizes");
  const changed = Object.entries(values).map(([name, value]): [string, number] => {
    if (!Object.hasOwn(variables, name)) {
      throw new InputError(
        name,
        `${name} is not a variable of this design. They are ${Object.keys(variables).join(", ")}.`,
      );
    }
    const mm = parseLength(value, name);
    if (mm > 0 && mm <= LONGEST_DIMENSION) return [name, mm];
    throw new InputError(name, `${name} is ${mm} mm, but must be above 0 and at most ${LONGEST_DIMENSION} mm.`);
  });
  return edited(design, { variables: { ...variables, ...Object.fromEntries(changed) } });
}

/** The same copper on another board, or against other limits. The keys are laid over its spec, as flags are over a file. */
export function withSpec(design: Design, keys: SpecInput): Design {
  const { spec } = checkDesign(design);
  if (Object.keys(tidySpecInput(keys)).length === 0) return design;
  const changed = parseSpec(mergeSpecInput(asSaved(spec), keys));
  if (changed.type !== spec.type || (changed.order ?? spec.order) !== spec.order) {
    const key = changed.type === spec.type ? "order" : "type";
    throw new InputError(key, `${key} is ${changed[key]}, but this copper is of ${key} ${spec[key]}. Design again.`);
  }
  return edited(design, { spec: withMatchRoom({ ...changed, order: spec.order }) });
}
