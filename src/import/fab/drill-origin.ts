// A drill file may have its own origin, and numbers whose decimal point is left to guess. The pads show where it belongs.

import { holds } from "../../geometry/area/boolean.js";
import { place } from "../../geometry/area/heal.js";
import { type Box, boundsOf, type Point, type Via } from "../../geometry/layout.js";
import { covers } from "../../geometry/union.js";
import { along, distance, ORIGIN } from "../../geometry/vectors.js";
import type { Gerber } from "../gerber/read.js";
import type { Drills } from "./excellon.js";

/** A hole this near to a pad's centre is that pad's, mm. */
const ON_PAD: number = 0.03;

/** So many holes, spread through the file, stand for all. */
const SAMPLE: number = 40;

/** The share of the holes that must fit. */
const MOST: number = 0.8;

interface DrillFit {
  readonly scale: number;
  readonly shift: Point;
}

function padFinder(pads: readonly Point[]): (point: Point) => boolean {
  const cell = (value: number): number => Math.floor(value / (2 * ON_PAD));
  const cells = new Set<string>();
  for (const { x, y } of pads) {
    for (const dx of [-ON_PAD, ON_PAD])
      for (const dy of [-ON_PAD, ON_PAD]) cells.add(`${cell(x + dx)},${cell(y + dy)}`);
  }
  return ({ x, y }) => cells.has(`${cell(x)},${cell(y)}`);
}

const moved = (hole: Via, { scale, shift }: DrillFit): Via => ({ ...hole, ...along(shift, hole, scale) });

function findFit({ holes, isScaleGuessed }: Drills, layers: readonly Gerber[], outline?: Box): DrillFit | undefined {
  const sample = holes.filter((_, i) => i % Math.ceil(holes.length / SAMPLE) === 0);
  const pads = layers.flatMap(({ flashes }) => flashes);
  const isOnPad = padFinder(pads);
  const marks = layers[0].marks.filter(({ clear }) => !clear).map((mark) => ({ mark, box: boundsOf(mark.outline) }));
  const isOnCopper = (point: Point): boolean => marks.some(({ mark, box }) => holds(box, point) && covers(mark, point));
  const passes =
    (test: (point: Point) => boolean, share: number) =>
    (fit: DrillFit): boolean => {
      let spare = Math.floor((1 - share) * sample.length + 1e-9);
      return sample.every((hole) => test(moved(hole, fit)) || spare-- > 0);
    };
  const scales = isScaleGuessed ? [1, 0.1, 10, 0.01, 100] : [1];
  const corners = outline
    ? [outline.y0, outline.y1].flatMap((y) => [outline.x0, outline.x1].map((x) => ({ x, y })))
    : [];
  const unmoved = scales.map((scale) => ({ scale, shift: ORIGIN }));
  const toCorners = scales.flatMap((scale) => corners.map((shift) => ({ scale, shift })));
  const toPads = (): DrillFit | undefined => {
    const fits = scales
      .flatMap((scale) => layers[0].flashes.map((pad) => ({ scale, shift: along(pad, sample[0], -scale) })))
      .filter(passes(isOnPad, MOST));
    const whole = fits.filter(passes(isOnPad, 1));
    const [best, ...others] = whole.length > 0 ? whole : fits;
    return others.every(({ shift }) => distance(shift, best.shift) < ON_PAD) ? best : undefined;
  };
  // One or two holes fit some pad wherever they are, so that counts only if they miss the copper as they stand.
  return (
    unmoved.find(passes(isOnPad, 0.5)) ??
    toCorners.find(passes(isOnPad, MOST)) ??
    (sample.length > 2 ? toPads() : undefined) ??
    unmoved.find(passes(isOnCopper, 0.5)) ??
    toPads() ??
    toCorners.find(passes(isOnCopper, 1))
  );
}

export interface AlignedDrills {
  readonly holes: readonly Via[];
  readonly bareHoles: readonly Via[];
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
}

/** Puts a drill file's holes on the pads of the copper layers, of which the first is the one to solve. */
export function alignDrills(drills: Drills, name: string, layers: readonly Gerber[], outline?: Box): AlignedDrills {
  const { holes, bareHoles } = drills;
  if (holes.length === 0) return { holes, bareHoles, notes: [], warnings: [] };
  const fit = findFit(drills, layers, outline);
  if (!fit) {
    const advice = "If they are vias, export the drill file with the Gerbers' origin and with decimal points";
    return {
      holes,
      bareHoles,
      notes: [],
      warnings: [`Most holes of ${name} miss the copper, and no shift fits them. ${advice}.`],
    };
  }
  const notes = [
    distance(fit.shift, ORIGIN) > 0 &&
      `${name} has another origin than the Gerbers, so its holes were moved by ${place(fit.shift)} onto their pads.`,
    fit.scale !== 1 && `${name} does not say where its decimal point is; it was put where the holes meet their pads.`,
  ].filter((note) => typeof note === "string");
  return {
    holes: holes.map((hole) => moved(hole, fit)),
    bareHoles: bareHoles.map((hole) => moved(hole, fit)),
    notes,
    warnings: [],
  };
}
