// A measurement of one to four ports, to lay over a solved response.

import { LIMITS } from "../core/base/limits.js";
import { type PortPair, S21 } from "../core/network/network.js";
import { type Measurement, networkOfResponse } from "../core/network/response.js";
import type { MeasuredNetwork } from "../result/response/figures.js";
import { readMeasurement } from "./measurement.js";
import { USUAL_Z0 } from "./samples.js";
import { decodeText, type FileContent } from "./text.js";
import { readMultiport, statedPorts } from "./touchstone/multiport.js";

export const measuredNetworkOf = (data: Measurement, name: string): MeasuredNetwork => ({
  name,
  network: networkOfResponse(data),
  known: data.known.map((parameter): PortPair => ({ to: Number(parameter[1]), from: Number(parameter[2]) })),
  notes: data.notes,
});

/** An analyser saves a single trace as a one-port, whatever it is, and then only the file's name tells. */
const NAMED_S21: RegExp = /(^|[^a-z\d])s21(?![a-z\d])[^/\\]*\.s1p$/i;

function asTransmission(data: Measurement, name: string): MeasuredNetwork {
  const points = data.points.map((point) => ({ ...point, s21: point.s11, s11: point.s21 }));
  const notes = ["The file has one trace, which is taken as S21 from its name."];
  return { name, network: networkOfResponse({ ...data, points }), known: [S21], notes };
}

/** Touchstone data are renormalised to `z0`, and a CSV file is taken to refer to it. */
export function readOverlay(content: FileContent, name: string, z0?: number): MeasuredNetwork {
  const text = decodeText(content, { fileName: name, maxBytes: LIMITS.measurementBytes, anyCodePage: true });
  const ports = statedPorts(text, name);
  if (ports === undefined) {
    const trace = NAMED_S21.test(name) ? readMeasurement(text, name) : undefined;
    return trace && trace.z0 === (z0 ?? trace.z0)
      ? asTransmission(trace, name)
      : measuredNetworkOf(readMeasurement(text, name, { z0 }), name);
  }
  const { network, notes } = readMultiport(text, name, ports, z0 ?? USUAL_Z0);
  const known = network.impedances.flatMap((_, to, all) => all.map((__, from) => ({ to: to + 1, from: from + 1 })));
  return { name, network, known, notes };
}
