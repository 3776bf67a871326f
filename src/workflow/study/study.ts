// Steps variables of a design on one of our own models.

import type { Supervision } from "../../core/base/progress.js";
import type { Variables } from "../../core/base/variables.js";
import { wrongArgument } from "../../core/base/words.js";
import type { Design } from "../../filter/design.js";
import { combinationsOf } from "../../geometry/variable-sweep.js";
import { describeAchieved, describeValues } from "../../result/filter/phrases.js";
import type { StudyFigures, VariationFigures } from "../../result/filter/report.js";
import type { DeviceStudy, Study } from "../../result/filter/study.js";
import { checkOptions } from "../arguments.js";
import { type DeviceDesign, isDeviceDesign } from "../devices/design.js";
import type { AnyDesign } from "../edit-design.js";
import type { AnalyzeOptions } from "../options.js";
import { findingsOf } from "./findings.js";
import { deviceSubject, filterSubject, type StudySubject } from "./subjects.js";

/** The target is interpolated, so it is solved too. */
function describeCheck(
  { values, edges, meetsSpec, buildable, checks }: VariationFigures,
  units: StudyFigures["units"],
): string {
  const missed = checks.find(({ met }) => !met)?.name;
  const verdict = meetsSpec === null ? "" : meetsSpec ? ", and meets the spec" : `, but misses the spec on ${missed}`;
  const found = edges.map(describeAchieved).join(" and ");
  return `Solved with ${describeValues(values, units)}, it has ${found}${verdict}.${buildable ? "" : " It cannot be built."}`;
}

async function stepped<V extends VariationFigures>(
  design: AnyDesign,
  { axes, model, units, variationAt, warnings }: StudySubject<V>,
  { signal, onProgress }: Supervision,
): Promise<StudyFigures & Pick<Study, "warnings"> & { readonly variations: readonly V[] }> {
  const [names, grid] = [axes.map(({ name }) => name), combinationsOf(axes)];
  const rowAt = (values: Variables, place: string): Promise<V> => {
    signal?.throwIfAborted();
    if (model === "em") onProgress?.({ message: `Solving ${describeValues(values, units)}${place}` });
    return variationAt(values);
  };
  const variations: V[] = [];
  for (const [i, values] of grid.entries()) variations.push(await rowAt(values, `, ${i + 1} of ${grid.length}`));
  const { target, findings } = findingsOf(design, names, variations, units);
  const checked = target === undefined ? [] : [describeCheck(await rowAt({ [names[0]]: target }, ""), units)];
  const isDraft = variations.some(({ checks }) => checks.some(({ kind }) => kind === "mesh"));
  return {
    names,
    ...(units && { units }),
    source: model,
    variations,
    target,
    findings: findings.toSpliced(1, 0, ...checked),
    warnings: [...warnings(), ...(isDraft ? ["The draft mesh passes no row."] : [])],
  };
}

type SweepTexts = string | readonly string[];

/**
 * A design's figures at each value of `sweeps`, which are written as NAME=FROM:TO:STEP. A name is a variable, or `er`,
 * `tand`, `h` or `t`. Several multiply. `judgedOn` gives the options for a filter's own model; a device is always solved.
 */
export function study(saved: DeviceDesign, sweeps: SweepTexts, given?: AnalyzeOptions): Promise<DeviceStudy>;
export function study(saved: Design, sweeps: SweepTexts, given?: AnalyzeOptions): Promise<Study>;
export async function study(
  saved: AnyDesign,
  sweeps: SweepTexts,
  given: AnalyzeOptions = {},
): Promise<Study | DeviceStudy> {
  const options = checkOptions(given);
  const texts: readonly string[] = [sweeps].flat();
  if (texts.length === 0 || texts.some((text) => typeof text !== "string"))
    throw wrongArgument("sweeps", sweeps, 'text such as "len_1=14:16:0.25", or a list of such');
  if (isDeviceDesign(saved)) {
    const subject = deviceSubject(saved, texts, options);
    return { device: subject.device, ...(await stepped(saved, subject, options)) };
  }
  const subject = filterSubject(saved, texts, options);
  return { design: subject.design, ...(await stepped(subject.design, subject, options)) };
}
