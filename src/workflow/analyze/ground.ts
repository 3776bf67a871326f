// Which of the layers under the copper is its ground, and where that falls short of the solid plane that is solved.

import { InputError } from "../../core/base/errors.js";
import { cheapest } from "../../core/math/selection.js";
import {
  areaOf,
  boxOf,
  centreOf,
  common,
  cropTo,
  diagonalOf,
  distanceTo,
  holds,
  offset,
  plate,
  subtract,
  widened,
} from "../../geometry/area/boolean.js";
import { place } from "../../geometry/area/heal.js";
import { viaFinder, viasOn } from "../../geometry/area/vias.js";
import { type Box, boundsOf } from "../../geometry/layout.js";
import type { Port } from "../../geometry/ports/port.js";
import { type Island, loopsOf } from "../../geometry/union.js";
import { distance, edgesOf } from "../../geometry/vectors.js";
import type { DrilledHole, Layer, Pcb } from "../../import/pcb/pcb.js";
import { render } from "../../import/pcb/render.js";

export interface Ground {
  /** Its index in the layout's layers. */
  readonly depth: number;
  /** Where the layers were looked at. A hole outside it is taken to reach the ground. */
  readonly window?: Box;
  /** Its copper there, without the tracks and pads on its layer. Absent if the files do not show it. */
  readonly plane?: readonly Island[];
  /** The copper of each layer above it. */
  readonly between: readonly (readonly Island[])[];
  /** The holes that reach it. */
  readonly vias: readonly DrilledHole[];
  readonly warnings: readonly string[];
}

/** An island smaller than this share of its layer's largest is a track or a pad. */
const PLANE_SHARE: number = 0.05;

/** Planes are kept this far from the board's edge as a matter of course, mm. */
const PULLBACK: number = 0.6;

/** Copper round a hole that is no larger than this across is only its pad, mm. */
const PAD: number = 2.5;

/** The layers are looked at this far round the signal, mm, which takes in the vias of pours and most resonators. */
const REACH: number = 15;

/** The clearance round a connector's pin, or a plane's pull-back from the edge, ends within this of its port, mm. */
const CLEARANCE: number = 1;

/** What is narrower than this is rounding, mm. */
const THREAD: number = 0.03;

/** Copper is measured by its edges, so that a connector's pad over a cleared layer does not outweigh a long, thin line. */
const edgeLength = (islands: readonly Island[]): number =>
  loopsOf(islands)
    .flatMap(edgesOf)
    .reduce((total, { a, b }) => total + distance(a, b), 0);

function planeOf(islands: readonly Island[]): Island[] {
  const areas = islands.map((island) => areaOf([island]));
  const largest = areas.reduce((a, b) => Math.max(a, b), 0);
  return islands.filter((_, i) => areas[i] >= PLANE_SHARE * largest);
}

/** A layer's islands in a window, unless they are too intricate. */
function drawnIn(layer: Layer, window: Box): Island[] | undefined {
  try {
    return render(layer, window);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** The holes that end above a plane, or pass through a clearance in it. */
function missing(
  holes: readonly DrilledHole[],
  depth: number,
  plane: readonly Island[],
  window: Box,
): Set<DrilledHole> {
  const seen = holes.filter((hole) => holds(widened(window, -PAD), hole));
  const touching = new Set(viasOn(plane, seen));
  return new Set([
    ...holes.filter((hole) => (hole.depth ?? depth) < depth),
    ...seen.filter((hole) => !touching.has(hole)),
  ]);
}

/** The first layer that lies under most of `signal`, which is a part of `copper`. */
export function findGround(
  pcb: Pcb,
  copper: readonly Island[],
  signal: readonly Island[],
  holes: readonly DrilledHole[],
): Ground {
  const assumed = (why: string): Ground => ({
    depth: 1,
    between: [],
    vias: holes,
    warnings: [`${why}, so a solid ground was assumed.`],
  });
  if (pcb.layers.length < 2) return { ...assumed(""), warnings: [] };
  const [near] = cropTo([plate(boxOf(copper))], widened(boxOf(signal), REACH));
  const window = widened(boundsOf(near.outline), 2 * PAD);
  const length = edgeLength(signal);
  const between: Island[][] = [];
  for (const layer of pcb.layers.slice(1)) {
    const islands = drawnIn(layer, window);
    if (!islands) return assumed(`${layer.name} is too intricate to be checked without --region`);
    const [plane, depth] = [planeOf(islands), between.length + 1];
    if (edgeLength(common(signal, plane)) > length / 2) {
      const open = missing(holes, depth, plane, window);
      return { depth, window, plane, between, vias: holes.filter((hole) => !open.has(hole)), warnings: [] };
    }
    between.push(islands);
  }
  return assumed("No layer has a plane under most of the copper");
}

/** The middle of the largest of some places that is more than a thread, and is more than the clearance at a port. */
function largestOf(places: readonly Island[], ports: readonly Port[]): string | undefined {
  const isAtPort = ({ outline }: Island): boolean =>
    ports.some(
      (port) =>
        outline.every((corner) => distance(port, corner) < CLEARANCE + port.width / 2) &&
        distanceTo({ outline, holes: [] }, port) < port.width / 2 + THREAD,
    );
  const wide = places.filter((island) => !isAtPort(island)).flatMap((island) => offset([island], -THREAD / 2));
  const largest = cheapest(wide, (island) => -areaOf([island]));
  return largest && place(centreOf(boxOf([largest])));
}

/**
 * What lies under the solved signal copper that the solver's one solid plane leaves out. A small gap at one
 * of `ports` is its connector's clearance.
 */
export function faultsUnder(
  pcb: Pcb,
  ground: Ground,
  signal: readonly Island[],
  ports: readonly Port[] = [],
): string[] {
  const { depth, window } = ground;
  const over = pcb.outline ? cropTo(signal, widened(pcb.outline, -PULLBACK)) : signal;
  if (!ground.plane || !window || over.length === 0) return [];
  const { name } = pcb.layers[depth];
  // Resonators may lead the signal out of what was looked at.
  const own = widened(boxOf(signal), 2 * PAD);
  const isSeen = plate(own).outline.every((corner) => holds(widened(window, THREAD), corner));
  const again = isSeen ? [] : pcb.layers.slice(1, depth + 1).map((layer) => drawnIn(layer, own));
  if (again.includes(undefined))
    return [`${name} is too intricate to be checked under all the copper without --region.`];
  const between = isSeen ? ground.between : again.slice(0, -1).map((islands) => islands ?? []);
  const plane = isSeen ? ground.plane : planeOf(again.at(-1) ?? []);
  const [open] = isSeen ? [] : missing(viasOn(signal, ground.vias), depth, plane, own);

  const slot = largestOf(subtract(over, plane), ports);
  const holesIn = viaFinder(pcb.holes);
  const isPad = (island: Island): boolean => diagonalOf(boundsOf(island.outline)) <= PAD && holesIn(island).length > 0;
  const crossings = between.map((islands, i) => {
    const at = largestOf(
      common(
        over,
        cropTo(
          islands.filter((island) => !isPad(island)),
          own,
        ),
      ),
      ports,
    );
    return at && `Tracks or pours on ${pcb.layers[i + 1].name} pass under the copper at ${at}, and are not modelled.`;
  });
  return [
    slot && `The ground on ${name} has a slot or gap under the copper at ${slot}. It is solved as solid.`,
    open && `The via at ${place(open)} does not reach the ground on ${name}, but is solved as if it did.`,
    ...crossings,
  ].filter((warning) => typeof warning === "string");
}
