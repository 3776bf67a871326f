// Touchstone files of three and four ports. Their matrices run row by row, where a two-port's runs column by column.

import { LIMITS } from "../../core/base/limits.js";
import { convert } from "../../core/base/units.js";
import { type Complex, complex } from "../../core/math/complex.js";
import { buildNetwork, type Network, type ScatteringMatrix } from "../../core/network/network.js";
import { referTo } from "../../core/network/renormalise.js";
import { MOST_PORTS } from "../../geometry/ports/port.js";
import { readNumber, USUAL_Z0 } from "../samples.js";
import { fileError } from "../text.js";
import { toComplex } from "./read.js";
import { isResistance, scanTouchstone, type TouchstoneParts } from "./scan.js";

/** The count that a file's keyword or its name states, if that is over two. */
export function statedPorts(text: string, fileName: string): number | undefined {
  const stated = /^[ \t]*\[number of ports\]\s*(\d+)/im.exec(text) ?? /\.[szy](\d+)p$/i.exec(fileName);
  return stated && Number(stated[1]) > 2 ? Number(stated[1]) : undefined;
}

/** The place among a frequency's pairs of each entry. A triangle stands for a symmetric matrix. */
function placesOf(ports: number, format: string): number[][] {
  const indices = Array.from({ length: ports }, (_, i) => i);
  const place = (row: number, column: number): number => {
    const [low, high] = [Math.min(row, column), Math.max(row, column)];
    if (format === "lower") return (high * (high + 1)) / 2 + low;
    return format === "upper" ? low * ports - (low * (low + 1)) / 2 + high : row * ports + column;
  };
  return indices.map((row) => indices.map((column) => place(row, column)));
}

function referencesOf(
  { keywords, options, preamble }: TouchstoneParts,
  ports: number,
  fileName: string,
): readonly number[] {
  const isUnstated = options.resistances === undefined && !keywords.has("reference");
  if (/not renormali[sz]ed/i.test(preamble) || (isUnstated && /from HFSS/i.test(preamble)))
    throw fileError(fileName, "these HFSS data are not renormalised. Export them again, renormalised to 50 ohm.");
  const stated = keywords.get("reference")?.map(readNumber) ?? options.resistances ?? [USUAL_Z0];
  const each = stated.length === 1 && !keywords.has("reference") ? Array<number>(ports).fill(stated[0]) : stated;
  if (each.length === ports && each.every(isResistance)) return each;
  throw fileError(fileName, `it must give a positive reference resistance for each of the ${ports} ports.`);
}

/** The S-parameters as ports of `z0` ohm would see them, and a note if the file refers to others. */
export function readMultiport(
  text: string,
  fileName: string,
  ports: number,
  z0: number,
): { network: Network; notes: string[] } {
  if (ports > MOST_PORTS)
    throw fileError(fileName, `it has ${ports} ports, but at most ${MOST_PORTS} are solved. Export those.`);
  const parts = scanTouchstone(text, fileName);
  const { options, keywords, data } = parts;
  if (options.kind !== "s" || keywords.has("mixedmodeorder"))
    throw fileError(fileName, "with over two ports, only single-ended S-parameters are read. Export those.");
  const places = placesOf(ports, keywords.get("matrixformat")?.[0]?.toLowerCase() ?? "full");
  const size = 3 + 2 * Math.max(...places.flat());
  // Only a frequency's first line has an odd count of numbers.
  const records: { readonly line: number; readonly numbers: number[] }[] = [];
  for (const { line, numbers } of data) {
    if (numbers.length % 2 === 1 || records.length === 0) records.push({ line, numbers: [...numbers] });
    else records[records.length - 1].numbers.push(...numbers);
  }
  records.forEach(({ line, numbers }, i) => {
    if (numbers.length !== size)
      throw fileError(
        fileName,
        `a ${ports}-port needs ${size} numbers per frequency, but this has ${numbers.length}.`,
        line,
      );
    if (!(numbers[0] >= (records[i - 1]?.numbers[0] ?? 0)))
      throw fileError(fileName, "the frequencies must rise from 0 Hz or above.", line);
  });
  const [promised = records.length] = keywords.get("numberoffrequencies") ?? [];
  if (Number(promised) !== records.length)
    throw fileError(
      fileName,
      `it has ${records.length} frequencies, not as many as its header promises. Is it cut short?`,
    );
  if (records.length > LIMITS.points)
    throw fileError(fileName, `it has ${records.length} points, but the limit is ${LIMITS.points}.`);

  const references = referencesOf(parts, ports, fileName);
  const isReferred = references.every((ohm) => ohm === z0);
  const matrixOf = (_: number, i: number): ScatteringMatrix => {
    const entry = (place: number): Complex => {
      const [first, second] = records[i].numbers.slice(1 + 2 * place);
      return toComplex(first, second, options.format);
    };
    const s = places.map((row) => row.map(entry));
    return isReferred
      ? s
      : referTo(
          s,
          references.map((ohm) => complex(ohm)),
          z0,
        );
  };
  const frequencies = records.map(({ numbers }) => convert(numbers[0], options.frequencyUnit));
  const network = buildNetwork(
    frequencies,
    references.map(() => z0),
    matrixOf,
  );
  if (!network.s.every(Number.isFinite))
    throw fileError(fileName, "it holds a number that is too large to be an S-parameter.");
  return {
    network,
    notes: isReferred ? [] : [`Renormalised from ${[...new Set(references)].join(", ")} to ${z0} ohm.`],
  };
}
