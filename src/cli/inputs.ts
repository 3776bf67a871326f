import { LIMITS } from "../core/base/limits.js";
import { type Design, readCurves, readDesign, type TabledCurve } from "../index.js";
import { readIfDevice } from "../workflow/devices/open.js";
import type { AnyDesign } from "../workflow/edit-design.js";
import { readInput } from "./files.js";

/** A filter's design, or a device as it was drawn or saved. */
export function loadAnyDesign(path: string, content: Uint8Array = readInput(path, LIMITS.deviceBytes)): AnyDesign {
  return readIfDevice(content, path) ?? readDesign(content, path);
}

export const loadCurves = (path: string, { spec: { z0 } }: Design): TabledCurve[] =>
  readCurves(readInput(path, LIMITS.measurementBytes), path, { z0 });
