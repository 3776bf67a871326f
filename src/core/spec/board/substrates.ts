import { FOILS } from "./foil.js";
import { HOUSE_PRESETS } from "./houses.js";
import { type Stock, type SubstratePreset, stockOf } from "./preset.js";

export type { SubstratePreset };

const MIL: number = 0.0254;

const RO4350_STOCK: readonly Stock[] = stockOf(
  MIL,
  [4, 0.7],
  [6.6, 0.7],
  [10, 1],
  [13.3, 1.5],
  [16.6, 1.5],
  [20, 1.5],
  [30, 2],
  [60, 4],
);

const rogersAliases = (...numbers: string[]): string[] =>
  numbers.flatMap((number) =>
    ["", "RO", "RT", "duroid", "RT/duroid"].flatMap((line) => [`${line}${number}`, `Rogers ${line}${number}`]),
  );

export const SUBSTRATES: readonly SubstratePreset[] = [
  {
    name: "FR-4",
    er: 4.4,
    tand: 0.02,
    h: 1.6,
    erTolerance: 0.2,
    hTolerance: 0.1,
    stock: stockOf(
      1,
      [0.2, 0.04],
      [0.4, 0.05],
      [0.6, 0.065],
      [0.8, 0.1],
      [1, 0.1],
      [1.2, 0.12],
      [1.6, 0.16],
      [2, 0.2],
      [2.4, 0.24],
      [3.2, 0.32],
    ),
    foil: FOILS.epoxy,
    source: "Typical of the grade near 1 GHz; both tolerances are assumed",
    aliases: ["FR4 epoxy"],
  },
  {
    name: "RO4003C",
    er: 3.55,
    tand: 0.0027,
    h: 0.813,
    erTolerance: 0.05,
    hTolerance: 0.063,
    stock: stockOf(MIL, [8, 1], [12, 1], [16, 1.5], [20, 1.5], [32, 2], [60, 4]),
    foil: FOILS.ro4000,
    source: "Rogers RO4000 series data sheet",
    aliases: rogersAliases("4003", "4003C"),
  },
  {
    name: "RO4350B",
    er: 3.66,
    tand: 0.0037,
    h: 0.762,
    erTolerance: 0.05,
    hTolerance: 0.067,
    stock: RO4350_STOCK,
    foil: FOILS.ro4000,
    source: "Rogers RO4000 series data sheet",
    aliases: rogersAliases("4350", "4350B"),
  },
  {
    name: "RO3003",
    er: 3,
    tand: 0.001,
    h: 0.762,
    erTolerance: 0.04,
    hTolerance: 0.05,
    stock: stockOf(MIL, [5, 0.5], [10, 0.7], [20, 1], [30, 1.5], [60, 3]),
    foil: FOILS.orRolled,
    source: "Rogers RO3000 series data sheet",
    aliases: rogersAliases("3003"),
  },
  {
    name: "RO3010",
    er: 11.2,
    tand: 0.0022,
    h: 1.27,
    erTolerance: 0.3,
    hTolerance: 0.04,
    stock: stockOf(MIL, [5, 0.5], [10, 0.7], [25, 1], [50, 2]),
    foil: FOILS.rogers,
    source: "Rogers RO3000 series data sheet",
    aliases: rogersAliases("3010"),
  },
  {
    name: "RT/duroid 5880",
    er: 2.2,
    tand: 0.0009,
    h: 0.787,
    erTolerance: 0.02,
    hTolerance: 0.032,
    stock: stockOf(MIL, [5, 0.5], [10, 0.7], [15, 1], [20, 1], [31, 1], [62, 2], [125, 4]),
    foil: FOILS.orRolled,
    source: "Rogers RT/duroid 5870/5880 data sheet",
    aliases: rogersAliases("5880"),
  },
  {
    name: "RT/duroid 6010.2LM",
    er: 10.7,
    tand: 0.0023,
    h: 1.27,
    erTolerance: 0.25,
    hTolerance: 0.04,
    stock: stockOf(MIL, [5, 0.5], [10, 0.7], [25, 1], [50, 2], [75, 4], [100, 5]),
    foil: FOILS.orTreated,
    source: "Rogers RT/duroid 6006/6010LM data sheet",
    aliases: rogersAliases("6010", "6010LM", "6010.2", "6010.2LM"),
  },
  {
    name: "alumina",
    er: 9.8,
    tand: 0.0001,
    h: 0.635,
    erTolerance: 0.1,
    hTolerance: 0.05,
    stock: stockOf(MIL, [5, 0.5], [10, 0.5], [15, 0.75], [20, 1], [25, 1.25], [40, 2], [50, 2.5]),
    foil: FOILS.thinFilm,
    source: "Typical of 99.5 to 99.6% thin-film grades; both tolerances are assumed",
    aliases: ["Al2O3"],
  },
  {
    name: "RO4835",
    er: 3.66,
    tand: 0.0037,
    h: 0.508,
    erTolerance: 0.05,
    hTolerance: 0.075,
    stock: RO4350_STOCK,
    foil: FOILS.ro4000,
    source: "Rogers' figures as other tools quote them; the heights and tolerances are RO4350B's",
    aliases: rogersAliases("4835"),
  },
  {
    name: "TMM10",
    er: 9.8,
    tand: 0.0022,
    h: 0.635,
    erTolerance: 0.23,
    hTolerance: 0.06,
    stock: stockOf(MIL, [15, 1.5], [25, 1.5], [50, 1.5], [75, 1.5], [100, 1.5]),
    foil: FOILS.rogers,
    source: "Rogers' process Dk is 9.2; the design Dk and the heights' tolerance were not checked against a source",
    aliases: ["Rogers TMM10"],
  },
  ...HOUSE_PRESETS,
];

/** The preset that a spec names. */
export const presetOf = ({ substrate }: { readonly substrate?: string }): SubstratePreset | undefined =>
  SUBSTRATES.find(({ name }) => name === substrate);
