// Writes a drawn board as a layout tool exports it: the outlines of the merged top copper, and a circle for each hole.

import type { Point } from "../../../src/geometry/layout.js";
import { loopsOf } from "../../../src/geometry/union.js";
import { type Artwork, type Hole, platedHoles, topCopper } from "./artwork.js";
import type { Dice } from "./dice.js";

type Group = readonly [code: number, value: string | number];

/** The layers of the copper, the plated holes and the outline. */
const LAYERS: readonly (readonly [string, string, string])[] = [
  ["TOP", "DRILL", "OUTLINE"],
  ["F.Cu", "Vias", "Edge.Cuts"],
  ["cond", "hole", "board"],
  ["Top_Copper", "VIAS", "Board_Outline"],
];

const place = ({ x, y }: Point): Group[] => [
  [10, x.toFixed(6)],
  [20, y.toFixed(6)],
];

const entity = (kind: string, layer: string, ...groups: readonly Group[]): Group[] => [
  [0, kind],
  [8, layer],
  ...groups,
];

const circle = (layer: string, hole: Hole): Group[] => entity("CIRCLE", layer, ...place(hole), [40, hole.drill / 2]);

const section = (name: string, groups: readonly Group[]): Group[] => [
  [0, "SECTION"],
  [2, name],
  ...groups,
  [0, "ENDSEC"],
];

export function dxfDrawing(art: Artwork, dice: Dice): string {
  const [[copper, drill, outline], isOld] = [dice.pick(LAYERS), dice.chance(0.4)];
  const loop = (layer: string, points: readonly Point[]): Group[] =>
    isOld
      ? [
          ...entity("POLYLINE", layer, [66, 1], [70, 1]),
          ...points.flatMap((point) => entity("VERTEX", layer, ...place(point))),
          ...entity("SEQEND", layer),
        ]
      : entity("LWPOLYLINE", layer, [90, points.length], [70, 1], ...points.flatMap(place));
  const edge =
    art.outline.length > 0 ? [loop(outline, art.outline), ...art.bareHoles.map((hole) => circle(outline, hole))] : [];
  const shapes = [
    ...loopsOf(topCopper(art)).map((points) => loop(copper, points)),
    ...platedHoles(art).map((hole) => circle(drill, hole)),
    ...edge,
  ];
  const header: Group[] = [
    [9, "$ACADVER"],
    [1, isOld ? "AC1009" : "AC1015"],
    [9, "$INSUNITS"],
    [70, 4],
  ];
  const groups = [...section("HEADER", header), ...section("ENTITIES", shapes.flat()), [0, "EOF"]];
  return groups.map(([code, value]) => `${String(code).padStart(3)}\n${value}\n`).join("");
}
