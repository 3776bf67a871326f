import { LIMITS } from "../core/base/limits.js";
import { show } from "../core/base/words.js";
import { renormalise } from "../core/network/renormalise.js";
import type { Measurement, TabledCurve } from "../core/network/response.js";
import { orWrongKind } from "./file-kind.js";
import { readReportCsv } from "./report-csv.js";
import { USUAL_Z0 } from "./samples.js";
import { decodeText, type FileContent, fileError } from "./text.js";
import { readTouchstone } from "./touchstone/read.js";

export interface MeasurementOptions {
  /** The design's port impedance. Touchstone data are renormalised to it, and a CSV file is taken to refer to it. */
  readonly z0?: number;
}

const OPTION_LINE: RegExp =
  /^[ \t]*(#([ \t]*([kmg]?hz|[szyhg]|ma|db|ri|r[ \t]*[\d.,]+([ \t]+[\d.,]+)*)\b){2,5}[ \t]*(!.*)?$|\[version\])/im;

export const isTouchstone = (text: string, fileName: string): boolean =>
  /\.([szyhg](\d+|n)p|ts)$/i.test(fileName) || OPTION_LINE.test(text);

/** Reads the same files as `readMeasurement`, and also a parametric table of HFSS, which has a curve for each variation. */
export function readCurves(content: FileContent, fileName: string, { z0 }: MeasurementOptions = {}): TabledCurve[] {
  const text = decodeText(content, { fileName, maxBytes: LIMITS.measurementBytes, anyCodePage: true });
  const read = (): TabledCurve[] => {
    if (!isTouchstone(text, fileName)) return readReportCsv(text.normalize("NFKC"), fileName, z0 ?? USUAL_Z0);
    const measurement = readTouchstone(text, fileName);
    return [{ values: {}, data: renormalise(measurement, z0 ?? measurement.z0) }];
  };
  return orWrongKind(text, fileName, read, ["touchstone"]);
}

/** Reads S-parameters from Touchstone 1 or 2, or a CSV file of HFSS, of an analyser or of our own. */
export function readMeasurement(content: FileContent, fileName: string, options: MeasurementOptions = {}): Measurement {
  const curves = readCurves(content, fileName, options);
  if (curves.length === 1) return curves[0].data;
  const [first, second] = curves.map(({ values }) =>
    show(
      Object.entries(values)
        .map((pair) => pair.join("="))
        .join(" "),
    ),
  );
  const advice = "Export a single variation, or give this file to tune --against or export --overlay";
  throw fileError(fileName, `it holds several variations, such as ${first} and ${second}. ${advice}.`);
}
