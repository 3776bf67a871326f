// Steps variables of a design on one of our own models.

import type { Variables } from "../../core/base/variables.js";
import { wrongArgument } from "../../core/base/words.js";
import type { ModelName } from "../../core/requirements/tolerance.js";
import { openFilter } from "../../filter/correction-reach.js";
import type { Design } from "../../filter/design.js";
import { deviceOf, type Filter, filterOf } from "../../filter/filter.js";
import { combinationsOf, parseSweeps } from "../../geometry/variable-sweep.js";
import { describeAchieved, describeValue, describeValues, previewWarnings } from "../../result/filter/phrases.js";
import type { Result } from "../../result/filter/result.js";
import type { Study, Variation } from "../../result/filter/study.js";
import { checkOptions, modelOf } from "../arguments.js";
import { assess } from "../assess/assess.js";
import type { AnalyzeOptions } from "../options.js";
import { findingsOf } from "./findings.js";
import { designAt, variationOf } from "./variations.js";

/** Enough to draw a curve. The figures do not come from these points. */
const CURVE_POINTS: number = 401;

async function resultOn(model: ModelName, filter: Filter, options: AnalyzeOptions): Promise<Result> {
  options.signal?.throwIfAborted();
  if (model === "circuit") return assess(filter, options);
  return (await import("../assess/solved.js")).solveOnce(filter, options);
}

/** The target is interpolated, so it is solved too. */
function describeCheck(name: string, { values, edges, meetsSpec, buildable, checks }: Variation): string {
  const missed = checks.find(({ met }) => !met)?.name;
  const verdict = meetsSpec === null ? "" : meetsSpec ? ", and meets the spec" : `, but misses the spec on ${missed}`;
  const found = edges.map(describeAchieved).join(" and ");
  return `Solved with ${describeValue(name, values[name])}, it has ${found}${verdict}.${buildable ? "" : " It cannot be built."}`;
}

/**
 * A design's figures at each value of `sweeps`, which are written as NAME=FROM:TO:STEP. A name is a variable, or `er`,
 * `tand`, `h` or `t`. Several multiply. `judgedOn` gives the options for the design's own model.
 */
export async function study(
  saved: Design,
  sweeps: string | readonly string[],
  given: AnalyzeOptions = {},
): Promise<Study> {
  const options = checkOptions(given);
  const model = modelOf(options);
  const texts: readonly string[] = [sweeps].flat();
  if (texts.length === 0 || texts.some((text) => typeof text !== "string"))
    throw wrongArgument("sweeps", sweeps, 'text such as "len_1=14:16:0.25", or a list of such');
  const { filter, notes } = openFilter(saved);
  const axes = parseSweeps(texts, deviceOf(filter));
  const [names, grid] = [axes.map(({ name }) => name), combinationsOf(axes)];
  // A correction that held for some rows only would put a step in the curve. This also refuses a bad row before any solve.
  const outruns = grid.map((values) => openFilter(designAt(filter.design, values)).notes.length > 0).includes(true);
  const { correction: _, ...plain } = filter.design;
  const design = outruns ? plain : filter.design;
  const sweep = { ...filter.requirements.sweep, points: CURVE_POINTS, ...options.sweep };
  const variationAt = async (values: Variables, place: string): Promise<Variation> => {
    if (model === "em") options.onProgress?.({ message: `Solving ${describeValues(values)}${place}` });
    return variationOf(values, await resultOn(model, filterOf(designAt(design, values)), { ...options, sweep }));
  };

  const variations: Variation[] = [];
  for (const [i, values] of grid.entries()) variations.push(await variationAt(values, `, ${i + 1} of ${grid.length}`));
  const { target, findings } = findingsOf(design, names, variations);
  const [lead, ...rest] = findings;
  const checked = target === undefined ? [] : [describeCheck(names[0], await variationAt({ [names[0]]: target }, ""))];
  const warnings = [
    ...notes,
    ...(model === "circuit" && outruns
      ? ["The design's correction does not hold over this sweep, so no row has it."]
      : []),
    ...(model === "circuit" ? previewWarnings(design) : []),
    ...(variations.some(({ checks }) => checks.some(({ kind }) => kind === "mesh"))
      ? ["The draft mesh passes no row."]
      : []),
  ];
  return {
    design: filter.design,
    names,
    source: model,
    variations,
    target,
    findings: [lead, ...checked, ...rest],
    warnings,
  };
}
