// A parameter study: one design at several values of its variables.

import { evenlyChosen } from "../../core/math/selection.js";
import type { Network } from "../../core/network/network.js";
import type { Measurement, Response } from "../../core/network/response.js";
import type { Device } from "../../device/device.js";
import type { Design } from "../../filter/design.js";
import type { StudyFigures, VariationFigures } from "./report.js";

export interface Variation extends VariationFigures {
  readonly response: Response;
  /** Of imported data: the parameters that they hold. */
  readonly known?: Measurement["known"];
}

export interface Study extends StudyFigures {
  readonly design: Design;
  readonly variations: readonly Variation[];
  readonly warnings: readonly string[];
}

export interface DeviceVariation extends VariationFigures {
  readonly network: Network;
}

/** The study of a device of the user's own, which may have one to four ports. */
export interface DeviceStudy extends StudyFigures, Pick<Study, "warnings"> {
  readonly device: Pick<Device, "name" | "description" | "impedances">;
  readonly variations: readonly DeviceVariation[];
}

/** More curves than this cannot be told apart on one plot. */
const MOST_CURVES: number = 11;

export const plottedVariations = <V>({ variations }: { readonly variations: readonly V[] }): readonly V[] =>
  evenlyChosen(variations, MOST_CURVES);

/** The figures that have columns of their own. A device has those that it has a limit on. */
export const lossColumns = ({ units, variations }: StudyFigures): ("returnLossDb" | "insertionLossDb")[] =>
  (["returnLossDb", "insertionLossDb"] as const).filter((key) => !units || variations.some((row) => row[key] !== null));

/** A study without its curves, as `report.json` has it. */
export const studyFigures = ({ names, units, source, variations, target, findings }: StudyFigures): StudyFigures => ({
  names,
  ...(units && { units }),
  source,
  variations: variations.map(({ values, edges, returnLossDb, insertionLossDb, checks, meetsSpec, buildable }) => ({
    values,
    edges,
    returnLossDb,
    insertionLossDb,
    checks,
    meetsSpec,
    buildable,
  })),
  ...(target !== undefined && { target }),
  findings,
});
