import { InputError } from "../core/base/errors.js";
import { lacksLossTangent } from "../core/board/resolve.js";
import type { SpecField } from "../filter/spec/field.js";
import { parseSpec as parseFields, parseGiven } from "../filter/spec/parse-spec.js";
import type { FilledSpec } from "../filter/spec/plan.js";
import { SPEC_FIELDS } from "../filter/spec/spec-fields.js";
import { tidySpecInput } from "../filter/spec/spec-input.js";
import { addedTopology } from "../filter/topologies/added.js";
import { TOPOLOGIES } from "../filter/topologies/registry.js";
import type { Topology } from "../filter/topologies/topology.js";

const namesOf = (topologies: readonly Topology[]): string[] => [...new Set(topologies.map(({ name }) => name))];

function offered(field: SpecField): SpecField {
  if (field.key === "topology") return { ...field, kind: "choice", choices: ["auto", ...namesOf(TOPOLOGIES)] };
  const readers = TOPOLOGIES.filter(({ options }) => options?.some((key) => key === field.key));
  return readers.length > 0 ? { ...field, topologies: namesOf(readers) } : field;
}

/** The spec's keys with the registry's topologies. The parser, the flags, the web form and the schema are made from these. */
export const OFFERED_FIELDS: readonly SpecField[] = SPEC_FIELDS.map(offered);

/**
 * Checks a spec, converts its units, and fills in defaults and presets. Parsing the result again changes nothing.
 * @throws InputError naming the field, the value and what is allowed.
 */
export function parseSpec(input: unknown): FilledSpec {
  const added = addedTopology(tidySpecInput(input).topology);
  if (!added) return parseFields(input, OFFERED_FIELDS);
  throw new InputError(
    "topology",
    `topology is ${added.name}, which this program added. It has no circuit model, so give the spec to designDevice.`,
  );
}

/** A checked spec that still shows whether `tand` was given, so that its design can warn of that. */
export type CheckedSpec = Omit<FilledSpec, "tand"> & { readonly tand?: number };

export function checkSpec(input: unknown): CheckedSpec {
  const spec = parseSpec(input);
  return lacksLossTangent(parseGiven(input)) ? { ...spec, tand: undefined } : spec;
}
