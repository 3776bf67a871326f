import {
  type DesignOptions,
  type ExportOptions,
  exportFiles,
  exportWarnings,
  type Files,
  InfeasibleError,
  InputError,
} from "../../index.js";
import { withReport } from "../../workflow/filter/assess.js";
import type { CheckedSpec } from "../../workflow/spec.js";
import { designByDefault } from "../default-tuning.js";
import { failureFiles } from "../deliver.js";
import { type Outcome, outcomeOf } from "./summary.js";

/** All that decides a row's files, besides its spec. */
export interface Recipe {
  readonly tuning: Pick<DesignOptions, "tune" | "mesh" | "method">;
  readonly exports: ExportOptions;
  readonly force: boolean;
}

export interface Job {
  readonly spec: CheckedSpec;
  readonly recipe: Recipe;
}

export interface Product {
  readonly outcome: Outcome;
  readonly files: Files;
}

/** Makes, in memory, the files that `design` would write. Only a bug throws. */
export async function runJob({ spec, recipe: { tuning, exports, force } }: Job): Promise<Product> {
  try {
    const result = await designByDefault(spec, tuning);
    if (result.report.problems.length > 0 && !force)
      return { outcome: outcomeOf(result), files: await failureFiles(result) };
    const warnings = [...result.report.warnings, ...(await exportWarnings(result, exports))];
    return { outcome: outcomeOf(withReport(result, { warnings })), files: await exportFiles(result, exports) };
  } catch (error) {
    if (!(error instanceof InputError || error instanceof InfeasibleError)) throw error;
    return {
      outcome: { status: error instanceof InputError ? "invalid" : "missed", message: error.message },
      files: {},
    };
  }
}
