import { type DesignOptions, design, InputError, type Result } from "../index.js";
import { withWarnings } from "../result/amend.js";
import type { CheckedSpec } from "../workflow/spec.js";

export const TUNE_HELP: string = "The model to tune and judge on: em (the default), or circuit for a quick preview";

/** Designs on the solver unless `options.tune` says otherwise. By default, a layout too large for it is still previewed. */
export async function designByDefault(spec: CheckedSpec, options: DesignOptions): Promise<Result> {
  try {
    return await design(spec, { ...options, tune: options.tune ?? "em" });
  } catch (error) {
    // A range that was asked for is the user's to shorten, and no reason for a preview.
    const causes = options.sweep?.to === undefined ? ["mesh", "to"] : ["mesh"];
    const isTooLarge = error instanceof InputError && causes.includes(error.field);
    if (options.tune !== undefined || !isTooLarge) throw error;
    const reason = `The full-wave solver cannot take this design, so it is only a preview on the circuit model (${error.message})`;
    return withWarnings(await design(spec, { ...options, tune: "circuit" }), [reason]);
  }
}
