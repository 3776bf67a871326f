// A launch often has the ground cut away under its pad. The solver's ground is solid, so the port belongs after that.

import { cutAlong, plainCut, SKEW } from "../../../geometry/ports/across.js";
import type { LineEnd } from "../../../geometry/ports/ends.js";
import { along, unitAt } from "../../../geometry/vectors.js";
import type { PortScene } from "./scene.js";
import { lengthAhead, type PortSite } from "./sites.js";

/**
 * In mm from the cut: the step of the search; how far a plane is kept from the board's edge as a matter of course; how
 * soon a gap must begin to be the launch's; how soon the track must be over the plane again; and how far it
 * must keep its width, so that the launch's own matching is passed too.
 */
const DEPTH = { step: 0.05, pullback: 1, begins: 2.5, ends: 8, steady: 1 } as const;

/** The first cut after the gap in the plane under a site's pad; undefined if there is no such gap. */
export function pastCutOut(site: PortSite, { isOverGround }: PortScene): LineEnd | undefined {
  const { cut, piece } = site;
  const inward = unitAt(cut.angle);
  const steps = Math.floor(Math.min(DEPTH.ends, lengthAhead(cut, piece)) / DEPTH.step);
  const depths = Array.from({ length: steps }, (_, i) => (i + 1) * DEPTH.step).filter(
    (depth) => site.hole !== undefined || depth > DEPTH.pullback,
  );
  const isOverPlane = (depth: number): boolean => isOverGround(along(cut, inward, depth));
  const gap = depths.find((depth) => depth < DEPTH.begins && !isOverPlane(depth));
  for (const depth of gap === undefined ? [] : depths.filter((each) => each > gap && isOverPlane(each))) {
    const [chord, next] = [0, DEPTH.steady].map((ahead) =>
      cutAlong(piece.island, along(cut, inward, depth + ahead), inward, SKEW.track),
    );
    if (chord && next && Math.abs(next.width / chord.width - 1) < 0.01 && chord.width < 2 * cut.width + 1)
      return { ...plainCut(chord), overhang: cut.overhang + depth, rounding: 0, run: 0, isPad: true };
  }
  return undefined;
}
