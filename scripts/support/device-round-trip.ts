// The whole way from a filter through its device file and back to a tuned design.
import { parseDocument } from "yaml";
import { clamp } from "../../src/core/math/roots.js";
import { exportFiles, type Result, readDevice } from "../../src/index.js";
import { describedOf } from "../../src/workflow/devices/design.js";

const ERROR: number = 0.03;

/** A filter's device file, edited as a user would: each value goes 3% the way that `signOf` gives its role, within its bounds. */
export async function editedDeviceFile(filter: Result, signOf: (role: string) => number): Promise<string> {
  const text = String((await exportFiles(filter, { formats: ["device"] }))["device.yaml"]);
  const { variables, freedoms } = describedOf(readDevice(text));
  const document = parseDocument(text);
  for (const { name, role, min, max } of freedoms) {
    const value = Number((variables[name] * (1 + ERROR * signOf(role))).toFixed(4));
    document.setIn(["variables", name, "value"], clamp(value, min, max));
  }
  return document.toString();
}
