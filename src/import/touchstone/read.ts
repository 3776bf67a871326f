import { convert } from "../../core/base/units.js";
import { type Complex, complex, ZERO } from "../../core/math/complex.js";
import { fromImmittance, renormalisePoint } from "../../core/network/renormalise.js";
import type { Measurement, ResponsePoint } from "../../core/network/response.js";
import {
  checkEnding,
  fromDecibels,
  fromDegrees,
  PARAMETERS,
  type Parameter,
  readNumber,
  type Sample,
  toSweep,
  USUAL_Z0,
} from "../samples.js";
import { fileError } from "../text.js";
import { type Records, readRecords } from "./records.js";
import { type DataLine, isResistance, type Options, scanTouchstone, type TouchstoneParts } from "./scan.js";

/** A file's points at one real impedance, and what it took to get them there. */
interface Referred {
  readonly z0: number;
  readonly samples: readonly Sample[];
  readonly notes: readonly string[];
}

interface TouchstoneSource extends TouchstoneParts, Records {
  readonly fileName: string;
}

const EXPORT_ADVICE: string = "Export it again, renormalised to 50 ohm.";

export function toComplex(first: number, second: number, format: Options["format"]): Complex {
  if (format === "ri") return complex(first, second);
  return fromDegrees(format === "db" ? fromDecibels(first) : first, second);
}

/** A one-path VNA fills S12 and S22 with zeros, and S21 too when only reflection was measured. */
function knownParameters({ ports, columns, records, options }: TouchstoneSource): readonly Parameter[] {
  if (ports === 1) return ["s11"];
  const isEmpty = (name: Parameter): boolean => {
    const at = 1 + 2 * columns.findIndex((names) => names.includes(name));
    const isZero = (level: number): boolean => level === 0 || (options.format === "db" && level <= -300);
    return records.every(({ numbers }) => isZero(numbers[at]) && numbers[at + 1] === 0);
  };
  if (options.kind !== "s" || !isEmpty("s12") || !isEmpty("s22")) return PARAMETERS;
  return isEmpty("s21") ? ["s11"] : isEmpty("s11") ? ["s21"] : ["s11", "s21"];
}

function toSamples({ records, columns, options }: TouchstoneSource, known: readonly Parameter[]): Sample[] {
  return records.map(({ line, numbers }) => {
    const point = { frequency: convert(numbers[0], options.frequencyUnit), s11: ZERO, s21: ZERO, s12: ZERO, s22: ZERO };
    columns.forEach((names, i) => {
      const value = toComplex(numbers[1 + 2 * i], numbers[2 + 2 * i], options.format);
      for (const name of names) if (known.includes(name)) point[name] = value;
    });
    return { line, point };
  });
}

const mapPoints = (samples: readonly Sample[], change: (point: ResponsePoint) => ResponsePoint): Sample[] =>
  samples.map(({ line, point }) => ({ line, point: change(point) }));

/** A pair for each port, or a whole matrix whose diagonal counts. A one-port's is repeated for the absent port. */
function portImpedances({ impedances = [], line }: DataLine, { ports, fileName }: TouchstoneSource): Complex[] {
  if (![2 * ports, 2 * ports * ports].includes(impedances.length) || !impedances.every(Number.isFinite)) {
    throw fileError(
      fileName,
      "this frequency's port impedances are missing or incomplete. Is the file cut short?",
      line,
    );
  }
  return [0, impedances.length - 2].map((at) => complex(impedances[at], impedances[at + 1]));
}

/** HFSS data that were not renormalised refer to each port's own impedance, which changes with frequency. */
function fromPortImpedances(source: TouchstoneSource, given: readonly Sample[]): Referred {
  const { records, fileName } = source;
  if (records.every(({ impedances }) => impedances === undefined)) {
    throw fileError(fileName, `these HFSS data are not renormalised, and list no port impedances. ${EXPORT_ADVICE}`);
  }
  const samples = given.flatMap(({ line, point }, i) => {
    const impedances = portImpedances(records[i], source);
    const propagates = impedances.every(({ re, im }) => re > 1e-3 * Math.abs(im));
    return propagates ? [{ line, point: renormalisePoint(point, impedances, USUAL_Z0) }] : [];
  });
  if (samples.length === 0) {
    const why = "the ports are below cutoff: their impedances are imaginary, so no wave travels on them";
    throw fileError(fileName, `${why}. Check that each port touches the feed and the ground.`, records[0].line);
  }
  const dropped = given.length - samples.length;
  const notes = [
    `Renormalised to ${USUAL_Z0} ohm from the port impedances in the file's comments.`,
    ...(dropped > 0 ? [`Frequencies at which a port is below cutoff were left out (${dropped}).`] : []),
  ];
  return { z0: USUAL_Z0, samples, notes };
}

function statedReferences({ keywords, options, ports, fileName }: TouchstoneSource): number[] {
  const { resistances = [USUAL_Z0] } = options;
  const stated =
    keywords.get("reference")?.map(readNumber) ??
    (resistances.length === 1 ? Array(ports).fill(resistances[0]) : resistances);
  if (stated.length === ports && stated.every(isResistance)) return [stated[0], stated[ports - 1]];
  const message = keywords.has("reference")
    ? `[Reference] must give a positive resistance for each of the ${ports} ports.`
    : `R on the option line gives ${stated.length} resistances, but the file is a ${ports}-port.`;
  throw fileError(fileName, message);
}

const holdsPhase = (points: readonly ResponsePoint[], known: readonly Parameter[]): boolean =>
  points.some((point) => known.some((name) => point[name].im !== 0 || point[name].re < 0));

/** Data that refer to another resistance at each port. Every converted parameter depends on all four, and their phases. */
function fromTwoReferences(
  source: TouchstoneSource,
  given: readonly Sample[],
  [first, second]: readonly number[],
): Referred {
  const references = `${first} ohm at port 1 and ${second} ohm at port 2`;
  const known = knownParameters(source);
  if (known.includes("s21") && known.length < PARAMETERS.length) {
    throw fileError(
      source.fileName,
      `the data refer to ${references}, and converting them needs S12 and S22. ${EXPORT_ADVICE}`,
    );
  }
  const from = [complex(first), complex(second)];
  const hasPhase = holdsPhase(
    given.map(({ point }) => point),
    known,
  );
  const notes = [
    `Renormalised to ${USUAL_Z0} ohm from ${references}.`,
    ...(hasPhase
      ? []
      : ["Every phase in the file is zero. If it holds magnitudes only, the renormalised levels are wrong."]),
  ];
  return { z0: USUAL_Z0, samples: mapPoints(given, (point) => renormalisePoint(point, from, USUAL_Z0)), notes };
}

function refer(source: TouchstoneSource, samples: readonly Sample[]): Referred {
  const { options, keywords, preamble, records } = source;
  const { kind } = options;
  const [z0, secondZ0] = statedReferences(source);
  if (kind !== "s") {
    if (z0 !== secondZ0 && !keywords.has("version")) {
      const why = `its ${kind.toUpperCase()}-parameters are normalised to two resistances, which is not read`;
      throw fileError(source.fileName, `${why}. Export S-parameters.`);
    }
    // Version 1 divides these parameters by R; version 2 gives ohms and siemens.
    const [scale, target] = keywords.has("version") ? [USUAL_Z0, USUAL_Z0] : [1, z0];
    const notes = [`Converted from ${kind.toUpperCase()}-parameters to S-parameters at ${target} ohm.`];
    return { z0: target, samples: mapPoints(samples, (point) => fromImmittance(point, kind, scale)), notes };
  }
  const listed = records[0].impedances;
  const isUnstated = options.resistances === undefined && !keywords.has("reference");
  if (/not renormali[sz]ed/i.test(preamble) || (isUnstated && (listed || /from HFSS/i.test(preamble)))) {
    return fromPortImpedances(source, samples);
  }
  if (z0 !== secondZ0) return fromTwoReferences(source, samples, [z0, secondZ0]);
  const disagrees = listed !== undefined && Math.abs(listed[0] / z0 - 1) > 1e-3;
  const notes = disagrees ? [`The option line's ${z0} ohm was used, not the port impedances in the comments.`] : [];
  return { z0, samples, notes };
}

/** Reads a one-port or two-port in Touchstone 1 or 2. */
export function readTouchstone(text: string, fileName: string): Measurement {
  const parts = scanTouchstone(text, fileName);
  const source = { ...parts, ...readRecords(parts, fileName), fileName };
  const { records, ports } = source;
  const last = records[records.length - 1];
  const endings = records.map(({ ending }) => ending);
  const endNotes = checkEnding(text, endings, fileName, last.line);
  const known = knownParameters(source);
  const { z0, samples, notes } = refer(source, toSamples(source, known));
  // Converting a one-port's Z or Y leaves a reflection at the port that is not there.
  const sweep = toSweep(ports === 1 ? mapPoints(samples, (point) => ({ ...point, s22: ZERO })) : samples, fileName);
  const held = known.join(" and ").toUpperCase().replace("AND", "and");
  const partial = known.length < PARAMETERS.length ? [`The file holds ${held} only.`] : [];
  const hasPhase = holdsPhase(sweep.points, known);
  return { z0, points: sweep.points, known, hasPhase, notes: [...notes, ...partial, ...sweep.notes, ...endNotes] };
}
