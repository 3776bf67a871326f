// Which places a circuit joins: through copper, across the gaps between resonators, and through components.

import type { Point } from "../../../geometry/layout.js";
import { loopsOf } from "../../../geometry/union.js";
import { between, distance, edgesOf } from "../../../geometry/vectors.js";
import { isGroundPad } from "./connectors.js";
import type { CopperPiece, PortScene } from "./scene.js";

/** The least side of a cell in mm, which spans the pads of a chip part, and in laminate heights, which spans a coupling gap. */
const CELL = { least: 1.25, heights: 2.5 } as const;

/** Cells are numbered in rows of this many, which is more than any board has. */
const ROW: number = 2 ** 24;

const NEIGHBOURS: readonly number[] = [-ROW, 0, ROW].flatMap((row) => [row - 1, row, row + 1]);

/**
 * Gives a number that is the same for points that are joined. The copper's edges are traced on a coarse grid, and
 * cells that touch are joined. `ground` takes no part, and nor does a pour where its vias hold it down.
 */
export function circuitFinder(
  { pieces, pcb }: PortScene,
  h: number,
  ground: ReadonlySet<CopperPiece>,
): (piece: CopperPiece, point: Point) => number {
  const size = Math.max(CELL.least, CELL.heights * h);
  const cellOf = ({ x, y }: Point): number => Math.floor(x / size) + ROW * Math.floor(y / size);
  const cells = new Set<number>();
  for (const { island, vias, isPour } of pieces.filter((piece) => piece.isPour || !ground.has(piece))) {
    const held = new Set(isPour ? vias.flatMap((via) => NEIGHBOURS.map((step) => cellOf(via) + step)) : []);
    for (const { a, b } of loopsOf([island]).flatMap(edgesOf)) {
      const steps = Math.ceil((2 * distance(a, b)) / size);
      for (let step = 0; step < steps; step++) {
        const cell = cellOf(between(a, b, step / steps));
        if (!held.has(cell)) cells.add(cell);
      }
    }
  }
  const bridges = new Map<number, number[]>();
  for (const { pads } of pcb.components) {
    const own = pads.filter((pad) => !isGroundPad(pad)).map(cellOf);
    for (const [i, cell] of own.entries()) {
      cells.add(cell);
      bridges.set(cell, [...(bridges.get(cell) ?? []), own[(i + 1) % own.length]]);
    }
  }
  const circuits = new Map<number, number>();
  return ({ island, isPour }, point) => {
    const start = cellOf(isPour ? point : island.outline[0]);
    const queue = circuits.has(start) ? [] : [start];
    for (const cell of queue) {
      for (const next of [...NEIGHBOURS.map((step) => cell + step), ...(bridges.get(cell) ?? [])]) {
        if (!cells.has(next) || circuits.has(next)) continue;
        circuits.set(next, start);
        queue.push(next);
      }
    }
    return circuits.get(start) ?? start;
  };
}
