// The ports that a layout's files state.

import { place } from "../../../geometry/area/heal.js";
import { chordAcross, plainCut } from "../../../geometry/ports/across.js";
import type { Port } from "../../../geometry/ports/port.js";
import { along, unitAt } from "../../../geometry/vectors.js";
import type { PortScene } from "./scene.js";

/** The copper is looked at this far in front of a stated port, mm. */
const AHEAD: number = 0.01;

/** Its width may differ from the stated one by this share, as an etch allowance makes it. */
const WIDTH: number = 0.25;

/** The stated ports on the copper as it is; or, if it has been changed under one of them, a warning. */
export function statedCuts(scene: PortScene, ports: readonly Port[]): Port[] | string {
  const cuts = ports.map((port) => {
    const inward = unitAt(port.angle);
    const point = along(port, inward, AHEAD);
    const piece = scene.pieceAt(point);
    const chord = piece && chordAcross(piece.island, point, inward);
    if (!chord || Math.abs(chord.width / port.width - 1) > WIDTH) return undefined;
    return { ...plainCut(chord), ...along(chord, inward, -AHEAD), angle: port.angle };
  });
  const lost = cuts.indexOf(undefined);
  if (lost < 0) return cuts.filter((cut) => cut !== undefined);
  return `The files state a port at ${place(ports[lost])}, but no such track lies there. The ports were looked for; set them with --port.`;
}
