import { LIMITS } from "../../core/base/limits.js";
import { show } from "../../core/base/words.js";
import { CHORD_ERROR, chordAngle } from "../../geometry/area/curves.js";
import type { Point } from "../../geometry/union.js";
import { distance, ORIGIN } from "../../geometry/vectors.js";
import { cornerBudget } from "../pcb/limits.js";
import { fileError } from "../text.js";
import { type DxfDocument, type Entity, numberOf, textOf, tooManyShapes } from "./groups.js";
import { type DxfFigure, figuresOf, pointOf } from "./shapes.js";

/** A figure in the drawing's coordinates, with the entity that drew it. */
export type PlacedEntity = DxfFigure & {
  readonly layer: string;
  readonly type: string;
  readonly line: number;
  /** Hidden whatever the state of its own layer. */
  readonly invisible: boolean;
};

type Transform = (point: Point) => Point;

interface Placement {
  readonly transform: Transform;
  /** Entities on layer 0 of a block take the layer of its INSERT. */
  readonly layer: string;
  readonly depth: number;
  readonly isInvisible: boolean;
  /** The frozen layer of an INSERT, which hides all of its block. */
  readonly frozen?: string;
}

/** A straight entity's corners are counted by its groups, an x and a y for each, which bounds the work of reading it too. */
const GROUPS_PER_CORNER: number = 2;

const UNMOVED: Transform = (point) => point;

const TILTED: string = "does not lie in the XY plane";

/** Most flat entities have their own axes. Mirroring one points its normal (210, 220, 230) down, which reverses x. */
function ownAxes(entity: Entity): Transform | undefined {
  const isWorld =
    /^(LINE|3DFACE|SPLINE|ELLIPSE)$/.test(entity.type) || (entity.type === "POLYLINE" && numberOf(entity, 70) & 8);
  if (isWorld) return UNMOVED;
  if (Math.hypot(numberOf(entity, 210), numberOf(entity, 220)) > 1e-6) return undefined;
  return numberOf(entity, 230, 1) < 0 ? ({ x, y }) => ({ x: -x, y }) : UNMOVED;
}

/** The columns and rows of an INSERT. */
const gridOf = (insert: Entity): number[] =>
  [70, 71].map((code) => Math.max(1, Math.ceil(numberOf(insert, code, 1)) || 1));

/** One transform for each copy that an INSERT makes: a single one, or rows and columns. */
function* copiesOf(insert: Entity, block: Entity): Generator<Transform> {
  const [base, at] = [pointOf(block), pointOf(insert)];
  const [scaleX, scaleY] = [numberOf(insert, 41, 1), numberOf(insert, 42, 1)];
  const angle = (numberOf(insert, 50) * Math.PI) / 180;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const [columns, rows] = gridOf(insert);
  const [columnPitch, rowPitch] = [numberOf(insert, 44), numberOf(insert, 45)];
  for (let copy = 0; copy < columns * rows; copy++) {
    yield (point) => {
      const x = (point.x - base.x) * scaleX + (copy % columns) * columnPitch;
      const y = (point.y - base.y) * scaleY + Math.floor(copy / columns) * rowPitch;
      return { x: at.x + cos * x - sin * y, y: at.y + sin * x + cos * y };
    };
  }
}

function blockOf(insert: Entity, depth: number, { blocks }: DxfDocument, fileName: string): Entity {
  const name = textOf(insert, 2) ?? "";
  const block = blocks.get(name.toUpperCase());
  const refuse = (why: string): Error => fileError(fileName, `the block ${show(name)} ${why}.`, insert.line);
  if (!block || numberOf(block, 70) & 4) throw refuse("is not in this file. Bind or explode it");
  if (!ownAxes(insert)) throw refuse(TILTED);
  if (depth >= LIMITS.nesting) throw refuse(`is nested deeper than the limit of ${LIMITS.nesting} levels`);
  return block;
}

/** Counts the shapes without making them, since a few nested blocks can stand for billions. An empty block counts as one. */
function checkCount(document: DxfDocument, fileName: string): void {
  const counts = new Map<Entity, number>();
  const countOf = (entities: readonly Entity[], depth: number): number =>
    entities.reduce((sum, entity) => {
      if (entity.type !== "INSERT") return sum + 1;
      const block = blockOf(entity, depth, document, fileName);
      const count = counts.get(block) ?? Math.max(1, countOf(block.members, depth + 1));
      counts.set(block, count);
      const [columns, rows] = gridOf(entity);
      return sum + count * columns * rows;
    }, 0);
  if (countOf(document.entities, 0) > LIMITS.dxfShapes) throw tooManyShapes(fileName);
}

/** Every figure of model space, in mm, with blocks expanded and curves as chords. */
export function flatten(document: DxfDocument, scale: number, fileName: string): PlacedEntity[] {
  checkCount(document, fileName);
  const placed: PlacedEntity[] = [];
  const spend = cornerBudget(fileName);
  // Layers' names know no letter case, so each is given as it is first spelt.
  const spellings = new Map<string, string>();
  const spelt = (name: string): string => {
    const key = name.toUpperCase();
    if (!spellings.has(key)) spellings.set(key, name);
    return spellings.get(key) ?? name;
  };

  function place(entity: Entity, parent: Placement): void {
    const { type, line } = entity;
    const ownLayer = textOf(entity, 8) || "0";
    const layer = ownLayer === "0" ? parent.layer : spelt(ownLayer);
    const isInvisible = parent.isInvisible || numberOf(entity, 60) === 1;
    const axes = ownAxes(entity);
    const transform: Transform = axes && axes !== UNMOVED ? (point) => parent.transform(axes(point)) : parent.transform;
    if (type === "INSERT") {
      const block = blockOf(entity, parent.depth, document, fileName);
      const frozen = document.hiddenLayers.get(layer.toUpperCase()) === "frozen" ? layer : parent.frozen;
      for (const copy of copiesOf(entity, block)) {
        const placement: Placement = {
          transform: (point) => transform(copy(point)),
          layer,
          depth: parent.depth + 1,
          isInvisible,
          frozen,
        };
        // A block's ATTDEF is only the pattern of the ATTRIB that follows each INSERT.
        for (const member of block.members) if (member.type !== "ATTDEF") place(member, placement);
      }
      return;
    }
    const invisible = isInvisible || (parent.frozen !== undefined && parent.frozen !== layer);
    const stretch = distance(transform(ORIGIN), transform({ x: Math.SQRT1_2, y: Math.SQRT1_2 }));
    spend(entity.groups.length / GROUPS_PER_CORNER + entity.members.length);
    for (const figure of figuresOf(entity, { error: CHORD_ERROR / stretch, spend })) {
      const points = figure.points.map(transform);
      if (!axes && figure.kind !== "annotation") {
        placed.push({ kind: "unreadable", reason: TILTED, points, layer, type, line, invisible });
      } else if (figure.kind === "path") {
        const { kind, closed, filled, hatch, curved, width = 0 } = figure;
        placed.push({
          kind,
          closed,
          filled,
          hatch,
          curved,
          width: width * stretch,
          points,
          layer,
          type,
          line,
          invisible,
        });
      } else {
        if (figure.kind === "circle") spend((2 * Math.PI) / chordAngle(distance(points[0], points[1])));
        placed.push({ ...figure, points, layer, type, line, invisible });
      }
    }
  }

  const transform: Transform = ({ x, y }) => ({ x: x * scale, y: y * scale });
  for (const entity of document.entities) place(entity, { transform, layer: "0", depth: 0, isInvisible: false });
  return placed;
}
