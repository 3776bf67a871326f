import { LIMITS } from "../../core/base/limits.js";
import { show } from "../../core/base/words.js";
import { LAYOUT_LIMITS } from "../pcb/limits.js";
import { fileError, lineCounter, linesOf } from "../text.js";

// Group codes are those of Autodesk's DXF Reference. The dxf-parser package is not used: version 1.1.2 drops HATCH and
// REGION entities and a circle's mirroring, and keeps no line numbers, so copper could go missing without a word.

export type DxfGroup = readonly [code: number, value: string];

/** The groups from one code 0 to the next. */
export interface Entity {
  readonly type: string;
  readonly line: number;
  readonly groups: DxfGroup[];
  /** The vertices of a POLYLINE, or the entities of a BLOCK. */
  readonly members: Entity[];
}

/** Why a layer is not shown. */
export type HiddenState = "frozen" | "off";

export interface DxfDocument {
  /** The header's `$INSUNITS`; 0 if it has none. */
  readonly unitCode: number;
  /** By name, in upper case. */
  readonly hiddenLayers: ReadonlyMap<string, HiddenState>;
  /** By name, in upper case. */
  readonly blocks: ReadonlyMap<string, Entity>;
  /** Those of model space. */
  readonly entities: readonly Entity[];
  readonly paperSpace: readonly Entity[];
}

export function textOf({ groups }: Entity, code: number): string | undefined {
  for (const group of groups) if (group[0] === code) return group[1];
  return undefined;
}

/** Some programs write decimal commas in their locale. */
export const toNumber = (value: string): number =>
  value === "" ? Number.NaN : Number(value) || Number(value.replace(",", "."));

export function numberOf(entity: Entity, code: number, fallback = 0): number {
  const text = textOf(entity, code);
  return text === undefined ? fallback : toNumber(text);
}

export const tooManyShapes = (fileName: string): Error =>
  fileError(
    fileName,
    `the drawing is too large: it has more than the limit of ${LIMITS.dxfShapes} shapes, with blocks expanded. Save the part to be solved by itself.`,
  );

/** Handles, subclass names, heights and applications' data are most of a file's groups, and draw nothing. */
const isUsed = (code: number): boolean =>
  code < 100 ? code !== 5 && (code < 30 || code > 39) : code >= 210 && code <= 230;

/** Hands over each entity when it is whole, so that those that are not needed take no memory. */
function scanEntities(text: string, fileName: string, take: (entity: Entity) => void): void {
  let entity: Entity | undefined;
  let code: number | undefined;
  let corners = 0;
  // A file has few codes, and millions of lines.
  const codes = new Map<string, number>();
  for (const [written, line] of linesOf(text)) {
    if (code === undefined) {
      code = codes.get(written);
      if (code !== undefined || written.trim() === "") continue;
      if (!/^-?\d{1,4}$/.test(written.trim())) {
        throw fileError(
          fileName,
          `${show(written.trim())} stands where a group code should be. Is this an ASCII DXF?`,
          line,
        );
      }
      code = Number(written);
      codes.set(written, code);
      continue;
    }
    if (code === 0) {
      const type = written.trim().toUpperCase();
      if (type === "EOF") break;
      if (entity) take(entity);
      entity = { type, line, groups: [], members: [] };
      if (type !== "VERTEX") corners = 0;
    } else if (isUsed(code)) entity?.groups.push([code, written.trim()]);
    // No region helps here, as a shape is merged whole.
    if (code === 10 && ++corners > LAYOUT_LIMITS.mergedCorners) {
      throw fileError(fileName, `one shape has more than the limit of ${LAYOUT_LIMITS.mergedCorners} corners.`, line);
    }
    code = undefined;
  }
  if (entity?.type !== "ENDSEC") {
    throw fileError(
      fileName,
      "the file ends inside a section. Is it cut short?",
      lineCounter(text)(text.trimEnd().length),
    );
  }
}

/** Reads the header's unit, the layers' states, the blocks and the entities. */
export function readDocument(text: string, fileName: string): DxfDocument {
  const blocks = new Map<string, Entity>();
  const entities: Entity[] = [];
  const paperSpace: Entity[] = [];
  const hiddenLayers = new Map<string, HiddenState>();
  let [unitCode, shapes] = [0, 0];
  let target: Entity[] | undefined;
  let latest: Entity | undefined;
  scanEntities(text, fileName, (entity) => {
    const { type, groups } = entity;
    const name = (): string => textOf(entity, 2)?.toUpperCase() ?? "";
    if (type === "SECTION") {
      target = name() === "ENTITIES" ? entities : undefined;
      const units = groups.findIndex(([code, value]) => code === 9 && value.toUpperCase() === "$INSUNITS");
      if (units !== -1) unitCode = toNumber(groups[units + 1]?.[1] ?? "0");
    } else if (type === "LAYER") {
      if (numberOf(entity, 70) & 1) hiddenLayers.set(name(), "frozen");
      else if (numberOf(entity, 62) < 0) hiddenLayers.set(name(), "off");
    } else if (type === "BLOCK") {
      blocks.set(name(), entity);
      target = /^[*$]PAPER_SPACE/.test(name()) ? paperSpace : entity.members;
    } else if (type === "ENDBLK" || type === "ENDSEC") target = undefined;
    else if (type === "VERTEX") latest?.members.push(entity);
    else if (target && type !== "SEQEND" && type !== "VIEWPORT") {
      if (++shapes > LIMITS.dxfShapes) throw tooManyShapes(fileName);
      (target === entities && numberOf(entity, 67) === 1 ? paperSpace : target).push(entity);
    }
    if (type !== "VERTEX") latest = entity;
  });
  return { unitCode, hiddenLayers, blocks, entities, paperSpace };
}
