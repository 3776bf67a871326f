import { isRecord } from "../../core/base/words.js";
import { FAB_CLASSES } from "../../core/board/fab-classes.js";
import type { StatedRules } from "../../geometry/described/source.js";
import { readJson } from "../json.js";
import type { Ply } from "../pcb/pcb.js";
import { statedRules } from "../pcb/rules.js";

export interface GerberJob {
  /** The `FileFunction` of each file, by its name. */
  readonly functions: ReadonlyMap<string, string>;
  /** From the top down. */
  readonly stackup: readonly Ply[];
  /** Of the whole board, mm. */
  readonly thickness?: number;
  /** Of copper. */
  readonly layerCount?: number;
  /** The name of the first dielectric's material. */
  readonly material?: string;
  readonly finish?: string;
  /** Of the outer layers. */
  readonly rules?: StatedRules;
}

export const NO_JOB: GerberJob = { functions: new Map(), stackup: [] };

const PLY_KINDS: ReadonlyMap<string, Ply["kind"]> = new Map([
  ["copper", "copper"],
  ["dielectric", "dielectric"],
  ["soldermask", "mask"],
]);

const recordsIn = (list: unknown): Readonly<Record<string, unknown>>[] =>
  Array.isArray(list) ? list.filter(isRecord) : [];

/** KiCad writes some numbers as text. */
function figure(value: unknown): number | undefined {
  const number = typeof value === "number" || typeof value === "string" ? Number.parseFloat(String(value)) : Number.NaN;
  return Number.isFinite(number) ? number : undefined;
}

const GAPS: readonly string[] = [
  "PadToPad",
  "PadToTrack",
  "PadToRegion",
  "TrackToTrack",
  "TrackToRegion",
  "RegionToRegion",
];

/** `MinLineWidth` may be no more than the narrowest track that was drawn, such as a feed, so it only ever eases the usual rule. */
function rulesOf({ DesignRules }: Readonly<Record<string, unknown>>): StatedRules {
  const outer = recordsIn(DesignRules).filter(({ Layers }) => String(Layers).toLowerCase() === "outer");
  return statedRules({
    minTrack: outer
      .map(({ MinLineWidth }) => figure(MinLineWidth))
      .filter((mm = 0) => mm < FAB_CLASSES.standard.minTrack),
    minGap: outer.flatMap((rules) => GAPS.map((gap) => rules[gap])),
  });
}

/** Reads a Gerber job file. One in the form of 2018, which is not JSON, gives nothing. */
export function readJob(text: string, fileName: string): GerberJob {
  const job = /^\s*\{/.test(text) ? readJson(text, fileName) : undefined;
  if (!isRecord(job)) return NO_JOB;
  const stackup = recordsIn(job.MaterialStackup).flatMap((ply): Ply[] => {
    const kind = PLY_KINDS.get(String(ply.Type).toLowerCase());
    const [thickness, er, tand] = [ply.Thickness, ply.DielectricConstant, ply.LossTangent].map(figure);
    return kind ? [{ kind, thickness, er, tand }] : [];
  });
  const files = recordsIn(job.FilesAttributes).filter(({ FileFunction }) => typeof FileFunction === "string");
  const [general] = recordsIn([job.GeneralSpecs, job.Overall]);
  const laminate = recordsIn(job.MaterialStackup).find(({ Type }) => Type === "Dielectric");
  const [material, finish] = [laminate?.Material, general?.Finish].map((name) =>
    typeof name === "string" ? name : undefined,
  );
  return {
    functions: new Map(files.map((file) => [String(file.Path), String(file.FileFunction)])),
    stackup,
    thickness: figure(general?.BoardThickness),
    layerCount: figure(general?.LayerNumber),
    material,
    finish,
    rules: rulesOf(job),
  };
}
