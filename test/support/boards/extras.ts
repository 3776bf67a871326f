// What a board holds besides its circuit: ground, mounting holes, fiducials and lettering.

import { distanceTo, offset, plate, subtract, widened } from "../../../src/geometry/area/boolean.js";
import type { Box, Point } from "../../../src/geometry/layout.js";
import { covers, type Island } from "../../../src/geometry/union.js";
import { along, distance, heading, leftOf } from "../../../src/geometry/vectors.js";
import {
  type Artwork,
  at,
  disc,
  type Footprint,
  type GroundVia,
  joined,
  type Net,
  type Pad,
  platedHoles,
  rectangle,
  topCopper,
} from "./artwork.js";
import type { Dice } from "./dice.js";

/** The places that are `room` mm or more from all copper and bare holes. */
function freeOf(art: Artwork, places: readonly Point[], room: number): Point[] {
  const taken = [...topCopper(art), ...art.bareHoles.map((hole) => disc(hole, hole.drill))];
  return places.filter((place) => taken.every((island) => distanceTo(island, place) >= room));
}

function insetCorners(board: Box, inset: number): Point[] {
  const { x0, y0, x1, y1 } = widened(board, -inset);
  return x1 - x0 > inset && y1 - y0 > inset ? rectangle(x0, y0, x1, y1) : [];
}

function lonePad(reference: string, library: string, place: Point, size: number, more: Partial<Pad>): Footprint {
  const pad: Pad = { ...place, number: "", shape: "circle", length: size, width: size, ...more };
  return { ...place, reference, library, degrees: 0, drawnAt: 0, pads: [pad] };
}

export function mountingHoles(dice: Dice, art: Artwork, board: Box): Partial<Artwork> {
  const [drill, size, library] = dice.pick([
    [2.2, 4.4, "MountingHole:MountingHole_2.2mm_M2_Pad"],
    [3.2, 6.4, "MountingHole:MountingHole_3.2mm_M3_Pad"],
  ] as const);
  const net = dice.chance(0.7) ? "ground" : undefined;
  const places = freeOf(art, insetCorners(board, size / 2 + 0.6), size / 2 + 1.5);
  return {
    footprints: places.map((place, i) => lonePad(`H${i + 1}`, library, place, size, { number: "1", drill, net })),
  };
}

export function fiducials(art: Artwork, board: Box): Partial<Artwork> {
  const places = freeOf(art, insetCorners(board, 2.5), 2.5).slice(0, 3);
  return {
    footprints: places.map((place, i) => lonePad(`FID${i + 1}`, "Fiducial:Fiducial_1mm_Mask2mm", place, 1, {})),
  };
}

/** Each letter's strokes, as the x and y digits of their corners on a grid 2 wide and 4 high. */
const LETTERS: Readonly<Record<string, readonly string[]>> = {
  F: ["00 04 24", "02 12"],
  I: ["10 14"],
  L: ["04 00 20"],
  P: ["00 04 24 22 02"],
  R: ["00 04 24 22 02 20"],
  T: ["04 24", "10 14"],
  V: ["04 10 24"],
  1: ["03 14 10", "00 20"],
};

export function lettering(dice: Dice, art: Artwork, board: Box): Partial<Artwork> {
  const [word, unit] = [dice.pick(["LPF", "FILT", "RF1", "V1"]), dice.range(0.35, 0.6)];
  const half = 1.75 * unit * word.length;
  const places = Array.from({ length: 12 }, () =>
    at(dice.range(board.x0 + half + 1, board.x1 - half - 1), dice.pick([board.y0 + 2.2, board.y1 - 2.2])),
  );
  const tracks = freeOf(art, places, half + 1)
    .slice(0, 1)
    .flatMap(({ x, y }) =>
      [...word].flatMap((letter, index) =>
        LETTERS[letter].flatMap((stroke) => {
          const corners = stroke
            .split(" ")
            .map(([u, v]) => at(x - half + unit * (3.5 * index + Number(u)), y + unit * (Number(v) - 2)));
          return corners.slice(1).map((b, i) => ({ a: corners[i], b, width: 0.6 * unit, net: "text" as const }));
        }),
      ),
    );
  return { tracks };
}

const isFeed = (net?: Net): boolean => net === "in" || net === "out";

/** Places at even steps from `a` to `b`. */
function row(a: Point, b: Point, pitch: number): Point[] {
  const count = Math.floor(distance(a, b) / pitch);
  return Array.from({ length: count + 1 }, (_, i) => along(a, heading(a, b), i * pitch));
}

/** How a pour keeps off the circuit, mm. */
export interface PourRules {
  /** From the feeds. */
  readonly gap: number;
  /** From the filter and from all else. */
  readonly clearance: number;
  /** It is kept out of this box too. */
  readonly keepOut?: Box;
  /** The corners of each feed that has a fence of vias, and the feeds' width. */
  readonly fenced: readonly (readonly Point[])[];
  readonly w: number;
}

/** A top pour with its vias. As in CAD, a piece that no via or pin grounds is removed. */
export function topPour(dice: Dice, art: Artwork, board: Box, rules: PourRules): Partial<Artwork> {
  const { gap, clearance, keepOut, fenced, w } = rules;
  const others = topCopper(art, (net) => net !== "ground" && !isFeed(net));
  const kept = [
    ...offset(topCopper(art, isFeed), gap, "round"),
    ...offset(others, clearance, "round"),
    ...art.bareHoles.map((hole) => disc(hole, hole.drill + 0.5)),
    ...(keepOut ? [plate(keepOut)] : []),
  ];
  const area = widened(board, -dice.pick([0, 0.2, 0.3, 0.5]));
  const pour = offset(offset(subtract([plate(area)], kept), -0.1), 0.1);
  const [step, pitch] = [dice.range(1, 2), dice.range(3.5, 7)];
  const fence = fenced.flatMap((corners) =>
    corners.slice(1).flatMap((a, i) => {
      const across = leftOf(heading(a, corners[i]));
      return row(a, corners[i], step).flatMap((on) =>
        [1, -1].map((side) => along(on, across, side * (w / 2 + gap + 0.55))),
      );
    }),
  );
  const { x0, y0, x1, y1 } = widened(area, -1);
  const grid = row(at(x0, y0), at(x0, y1), pitch).flatMap((start) => row(start, at(x1, start.y), pitch));
  const [roomy, holes, vias] = [offset(pour, -0.4), platedHoles(art), [] as GroundVia[]];
  for (const place of [...fence, ...grid]) {
    const isClear = [...holes, ...vias].every((hole) => distance(hole, place) > hole.drill / 2 + 0.7);
    if (isClear && roomy.some((island) => covers(island, place))) vias.push({ ...place, drill: 0.3, diameter: 0.6 });
  }
  const isGrounded = (island: Island): boolean => [...holes, ...vias].some((hole) => covers(island, hole));
  return { pour: pour.filter(isGrounded), vias };
}

/** The artwork with its bottom plane, which is cleared round each pin that is not ground. */
export function withPlane(dice: Dice, art: Artwork, board: Box): Artwork {
  const clearance = dice.range(0.3, 0.7);
  const pins = art.footprints.flatMap(({ pads }) => pads.filter(({ drill, net }) => drill && net !== "ground"));
  const cleared = [
    ...pins.map((pad) => disc(pad, pad.width * (pad.shape === "rect" ? Math.SQRT2 : 1) + 2 * clearance)),
    ...art.bareHoles.map((hole) => disc(hole, hole.drill + 0.5)),
  ];
  return joined(art, { plane: subtract([plate(widened(board, -dice.pick([0, 0, 0.2])))], cleared) });
}
