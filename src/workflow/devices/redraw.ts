// A device whose variables are declared with other values, as for another band.

import { InputError } from "../../core/base/errors.js";
import { kindOfVariable } from "../../core/base/variables.js";
import { didYouMean, fold, isRecord, show } from "../../core/base/words.js";
import { type DeviceDesign, describedOf, drawingKeyOf, taskOfDevice } from "./design.js";

/**
 * The design as if its file gave these variables these values, which may be formulas. A `range` moves with its value.
 * A mapping, with `value` and bounds, takes the place of the whole declaration.
 */
export function redrawnWith(design: DeviceDesign, values: Readonly<Record<string, unknown>>): DeviceDesign {
  if (Object.keys(values).length === 0) return design;
  const [key = "variables", table = {}] =
    Object.entries(design.drawing).find(([written]) => drawingKeyOf(written) === "variables") ?? [];
  const [names, { kinds }] = [Object.keys(table), describedOf(design)];
  const changes = Object.entries(values).map(([written, value]): [string, unknown] => {
    const name = names.find((each) => each.toLowerCase() === written.toLowerCase());
    if (name === undefined)
      throw new InputError(
        "variables",
        `variables names ${show(written)}, which the device does not have.${didYouMean(written, names)}`,
      );
    if (isRecord(value)) return [name, value];
    const kept = Object.entries(isRecord(table[name]) ? table[name] : {}).filter(([part]) => fold(part) !== "value");
    // An angle or a ratio may have been known by the unit of its old value alone.
    const { unit } = kindOfVariable(kinds, name);
    const isImplied = unit !== "mm" && !kept.some(([part]) => fold(part) === "unit");
    return [name, { ...Object.fromEntries(kept), ...(isImplied && { unit: unit || "ratio" }), value }];
  });
  const changed = Object.fromEntries(changes);
  if (Object.keys(changed).length < changes.length)
    throw new InputError("variables", "variables names one twice, in different letter case. Keep one.");
  const drawing = { ...design.drawing, [key]: { ...table, ...changed } };
  const variables = Object.entries(describedOf({ spec: design.spec, drawing }).variables).map(([name, drawn]) => [
    name,
    Object.hasOwn(changed, name) ? drawn : (design.variables[name] ?? drawn),
  ]);
  const redrawn = { ...design, drawing, variables: Object.fromEntries(variables) };
  taskOfDevice(redrawn);
  return redrawn;
}
