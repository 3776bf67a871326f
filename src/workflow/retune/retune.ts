import type { Design } from "../../core/spec/design.js";
import type { Result } from "../../result/result.js";
import { tuneQuick } from "../../tune/tune-quick.js";
import { checkDesign, checkOptions, modelOf } from "../arguments.js";
import { assess, tuningFigures, withReport, withWarnings } from "../filter/assess.js";
import { boardChanges, edited, openFilter } from "../filter/correction-reach.js";
import { circuitModel, type Filter, tuningProblem, withDesign, withEdgesSettled } from "../filter/filter.js";
import { minimiserFor, type TuneOptions } from "../options.js";
import { onBoard, resized } from "./move.js";

async function tuneOnCircuit(filter: Filter, options: TuneOptions): Promise<Result> {
  const { design } = filter;
  const outcome = tuneQuick(tuningProblem(filter, await minimiserFor(options)), circuitModel(filter));
  const { filter: moved, notes } = openFilter(edited(design, { variables: outcome.after.variables }));
  // The tuner has left the copper that its correction holds for, so it goes on with what is left of that.
  if (notes.length > 0) return withWarnings(await tuneOnCircuit(moved, options), notes);
  const tuned = withEdgesSettled(withDesign(moved, { tunedOn: "circuit", mesh: undefined }), outcome.after.measures);
  const result = assess(tuned, { sweep: options.sweep });
  const wayOut = design.locked?.length
    ? `Unlock ${design.locked.join(", ")}, or design again from the spec.`
    : "Design again from the spec, which tries other structures and names a change that works.";
  return withReport(result, {
    tuning: tuningFigures(outcome, tuned.goals),
    suggestions: result.report.problems.length > 0 ? [wayOut] : [],
  });
}

/**
 * Tunes a saved design from where it stands. Locked variables stay, and on the same board the result is never worse
 * than the start. `judgedOn` gives the options for the model that it was finished on.
 */
export async function tune(saved: Design, given: TuneOptions = {}): Promise<Result> {
  const options = checkOptions(given);
  const model = modelOf(options);
  const placed = onBoard(checkDesign(saved), options.board ?? {});
  const opened = openFilter(placed.design);
  const isMoved = opened.isMoved || boardChanges(saved.spec, placed.design.spec).length > 0;
  const filter = isMoved ? resized(opened.filter, await minimiserFor(options)) : opened.filter;
  const result =
    model === "em"
      ? await (await import("../filter/full-wave.js")).tuneFullWave(filter, { ...options, isFresh: isMoved })
      : await tuneOnCircuit(filter, options);
  return withWarnings(result, [...placed.notes, ...opened.notes]);
}
