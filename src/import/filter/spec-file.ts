import { LIMITS } from "../../core/base/limits.js";
import { isRecord, show } from "../../core/base/words.js";
import { type SpecInput, tidySpecInput } from "../../filter/spec/spec-input.js";
import { orWrongKind, wrongKind } from "../file-kind.js";
import { readLocated } from "../located.js";
import { decodeText, type FileContent, fileError } from "../text.js";

/** Reads one spec from JSON or YAML. Its keys are checked here; its values are left for `parseSpec`. */
export function readSpecFile(content: FileContent, fileName: string): SpecInput {
  const text = decodeText(content, { fileName, maxBytes: LIMITS.specBytes });
  return orWrongKind(text, fileName, () => specOf(readLocated(text, fileName).value, fileName));
}

export const finishedDesign = (fileName: string): Error =>
  fileError(fileName, "this is a finished design, not a spec. Use tune, analyze or export on it.");

function specOf(value: unknown, fileName: string): SpecInput {
  if (Array.isArray(value)) throw fileError(fileName, "it holds a list, not one spec. Use batch for several specs.");
  if (!isRecord(value)) {
    throw fileError(fileName, `it holds ${show(value)}, but a spec is JSON, or YAML lines such as "type: lowpass".`);
  }
  if ("spec" in value && "variables" in value) throw finishedDesign(fileName);
  if ("shapes" in value) throw wrongKind("device", fileName);
  return tidySpecInput(value);
}
