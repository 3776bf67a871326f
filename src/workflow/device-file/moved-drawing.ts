// A device's drawing as it was typed, with its variables where they now stand.

import { kindOfVariable } from "../../core/base/variables.js";
import { fold, isRecord } from "../../core/base/words.js";
import { writeFormula } from "../../export/device-file/formulas.js";
import { declareVariable } from "../../export/device-file/variables.js";
import { DrawingError } from "../../geometry/described/entry.js";
import type { DrawingInput, PointInput, PortInput, VariableInput } from "../../geometry/described/input.js";
import { evaluateModel } from "../../geometry/model.js";
import { distance } from "../../geometry/vectors.js";
import { type DeviceDesign, describedOf, drawingKeyOf } from "../devices/design.js";

/** mm. Far below any feature. */
const SAME_PLACE: number = 1e-5;

const DECLARED: readonly string[] = ["value", "min", "max", "range", "unit", "role"];

/** A variable that has not moved stays as it was typed. One that has keeps its bounds, which a `range` would not. */
function movedVariables(design: DeviceDesign, typed: DrawingInput["variables"]): Record<string, VariableInput> {
  const { variables: drawn, kinds, freedoms } = describedOf(design);
  const entries = Object.entries(typed ?? {}).map(([name, entry]) => {
    const [value, isLocked] = [design.variables[name], design.locked?.includes(name)];
    const freedom = freedoms.find((each) => each.name === name);
    if (value === drawn[name] && !(isLocked && freedom)) return [name, entry];
    const declared = declareVariable(value, kindOfVariable(kinds, name).unit, isLocked ? undefined : freedom);
    const notes = Object.entries(isRecord(entry) ? entry : {}).filter(([key]) => !DECLARED.includes(fold(key)));
    const noted = { ...(isRecord(declared) ? declared : { value: declared }), ...Object.fromEntries(notes) };
    return [name, notes.length > 0 ? noted : declared];
  });
  return Object.fromEntries(entries);
}

/** A port's point may have been typed as plain numbers, which its edge has since left. */
function keepsPorts(design: DeviceDesign, drawing: DrawingInput): boolean {
  try {
    const [before, after] = [design, { ...design, drawing }].map(
      (each) => evaluateModel(describedOf(each).drawing, design.variables).ports,
    );
    return before.every((port, i) => distance(port, after[i]) < SAME_PLACE);
  } catch (error) {
    if (error instanceof DrawingError) return false;
    throw error;
  }
}

function followingPorts(design: DeviceDesign, typed: readonly PortInput[]): PortInput[] {
  return describedOf(design).drawing.ports.map(({ x, y }, i) => {
    const at: PointInput = [writeFormula(x), writeFormula(y)];
    const others = Object.entries(typed[i]).filter(([key]) => fold(key) !== "at");
    return isRecord(typed[i]) ? { at, ...Object.fromEntries(others) } : at;
  });
}

export function movedDrawing(design: DeviceDesign): DrawingInput {
  const entries = Object.entries(design.drawing).map(([key, value]) => [drawingKeyOf(key) ?? key, value]);
  const typed: DrawingInput = Object.fromEntries(entries);
  const drawing = typed.variables ? { ...typed, variables: movedVariables(design, typed.variables) } : typed;
  return keepsPorts(design, drawing) ? drawing : { ...drawing, ports: followingPorts(design, typed.ports) };
}
