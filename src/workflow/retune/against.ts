import { renormalise } from "../../core/response/renormalise.js";
import type { Measurement } from "../../core/response/response.js";
import { type Design, formatFor } from "../../core/spec/design.js";
import { InputError } from "../../core/spec/errors.js";
import { formatDecibels, formatDeviation, formatFrequency, formatNumber } from "../../core/spec/format.js";
import type { Result } from "../../result/result.js";
import { type Fit, PERMITTIVITY_REACH } from "../../tune/correction.js";
import { type Observation, observe } from "../../tune/observation.js";
import { checkOptions, wrongArgument } from "../arguments.js";
import { withReport } from "../filter/assess.js";
import { madeOn, openFilter } from "../filter/correction-reach.js";
import type { Filter } from "../filter/filter.js";
import { correctionOf, FOREIGN_ERROR, fitTo } from "../filter/model-fit.js";
import type { TuneOptions } from "../options.js";
import { tune } from "./retune.js";

/** An rms error in |S21| above this means a doubtful fit. */
const DOUBTFUL_ERROR: number = 0.025;

function inferencesOf({ design: { spec, variables }, goals }: Filter, { measures }: Observation, fit: Fit): string[] {
  const edges = goals.edges.map((target, i) => {
    const found = measures.edges[i];
    return found === undefined ? "none" : `${formatFrequency(found)} (${formatDeviation(found, target)})`;
  });
  const shares = Object.entries(fit.offsets).map(([name, offset]) => ({
    name,
    offset,
    share: Math.abs(offset / variables[name]),
  }));
  const largest = shares
    .filter(({ share }) => share > 0.01)
    .sort((a, b) => b.share - a.share)
    .slice(0, 3);
  return [
    `The data have their ${edges.length > 1 ? "edges" : "edge"} at ${edges.join(" and ")}.`,
    `The board behaves as if Dk were ${formatNumber(fit.er, 3)}, where the spec has ${spec.er}` +
      (spec.lossless ? "." : `, and as if tand were ${fit.tand.toFixed(4)}.`),
    largest.length > 0 &&
      `Besides that, it acts as if ${largest.map(({ name, offset }) => `${name} were ${Math.abs(offset).toFixed(3)} mm ${offset > 0 ? "more" : "less"}`).join(", ")}.`,
    fit.fixtureLoss > 0.1 &&
      `${formatDecibels(fit.fixtureLoss)} of loss is flat, and is put down to connectors and cables.`,
    `The corrected model follows the data's |S21| to ${(100 * fit.error).toFixed(1)}% rms. The new edges are its prediction, until the new design is solved or measured.`,
  ].filter((sentence) => sentence !== false);
}

/**
 * Works out how an HFSS result or a measurement of `design` differs from the circuit model, keeps that in the design
 * as its correction, and tunes on the corrected model. Call it again with data of the new design to come closer.
 * @throws InputError for data that do not cover the band or are plainly another filter's.
 */
export async function tuneAgainst(
  saved: Design,
  data: Measurement,
  options: Pick<TuneOptions, "method" | "sweep"> = {},
): Promise<Result> {
  const { method, sweep } = checkOptions(options);
  const { filter, notes } = openFilter(saved);
  const { design } = filter;
  if (!Array.isArray(data?.points)) throw wrongArgument("data", data, "what readMeasurement returns");
  const measurement = renormalise(data, design.spec.z0);
  const observation = observe(measurement, filter.goals);
  const fit = fitTo(filter, observation, "measurement");
  const ratio = fit.er / design.spec.er;
  if (!(fit.error < FOREIGN_ERROR) || Math.max(ratio, 1 / ratio) > 0.99 * PERMITTIVITY_REACH) {
    throw new InputError(
      "against",
      "The data are plainly not of this design: no likely change of Dk, loss or size makes the model follow them " +
        `(the nearest has Dk ${formatNumber(fit.er, 3)} and is ${(100 * fit.error).toFixed(0)}% rms off in |S21|). ` +
        "Check that the file and design.json belong together.",
    );
  }
  const rounds = design.correction?.source === "measurement" ? design.correction.rounds + 1 : 1;
  const correction = madeOn(design, correctionOf(fit, "measurement", rounds));
  const result = await tune({ ...design, format: formatFor(design.spec, correction), correction }, { method, sweep });
  const doubt =
    fit.error > DOUBTFUL_ERROR
      ? ["The model follows the data only roughly, so check the new design before you rely on it."]
      : [];
  return {
    ...withReport(result, {
      inferences: inferencesOf(filter, observation, fit),
      warnings: [...notes, ...measurement.notes, ...doubt, ...result.report.warnings],
    }),
    measurement,
  };
}
