// The places where a signal could enter a layout: the pads of connectors, and every other dead end of its copper.

import { cheapest } from "../../../core/math/selection.js";
import { centreOf } from "../../../geometry/area/boolean.js";
import type { Point, Via } from "../../../geometry/layout.js";
import { cutAlong, plainCut, SKEW, seenFrom } from "../../../geometry/ports/across.js";
import { type LineEnd, lineEnds } from "../../../geometry/ports/ends.js";
import { exitOf } from "../../../geometry/ports/sides.js";
import { WIDEST_PAD, waysOut } from "../../../geometry/ports/way-out.js";
import { along, distance, dot, unitAt } from "../../../geometry/vectors.js";
import type { Connector } from "./connectors.js";
import { BORDER_REACH, type CopperPiece, type PortScene } from "./scene.js";

export interface PortSite {
  /** Where its port would be. */
  readonly cut: LineEnd;
  readonly piece: CopperPiece;
  readonly connector?: Connector;
  /** The hole in its pad. */
  readonly hole?: Via;
}

/** The thinnest pin of a coaxial connector takes a hole of this size, mm. */
export const PIN_HOLE: number = 0.6;

/** Sides that are straight for less than this share of the width are chords of a curve. */
const RIM: number = 0.15;

/** A port lies this far past a pin's hole, mm. */
const CLEAR_OF_HOLE: number = 0.05;

/** So many holes, and so many corners, are followed to their tracks. */
const MOST_STARTS: number = 150;

/** A pad's far end is the port if the track leaves within this slope of its axis, and this angle of its direction. */
const STRAIGHT_ON = { slope: 0.25, angle: 0.9 } as const;

/** Corners that are nearer than this lead to the same track, mm. */
const SAME_PLACE: number = 1.5;

/** A pad is square enough to be entered from any side if it is no longer than this many widths. */
const SQUARE: number = 1.6;

/** Whether a point lies in what is cut away behind an end. */
export function isBehind(cut: LineEnd, point: Point, slack: number = 0.01): boolean {
  const { x, y } = seenFrom(cut, point);
  return (
    x <= slack &&
    x >= -cut.overhang - slack &&
    Math.abs(y) <= Math.max(cut.width / 2, Math.min(cut.overhang, WIDEST_PAD / 2)) + slack
  );
}

/** The flat or round tip of the pad behind an exit, if the signal runs straight from one to the other. */
function tipBehind(exit: LineEnd, { island }: CopperPiece): LineEnd | undefined {
  const tips = lineEnds(island).filter((tip) => {
    if (tip.isPad || !isBehind(exit, tip, 0.05)) return false;
    const { x, y } = seenFrom(tip, exit);
    const isAligned = dot(unitAt(tip.angle), unitAt(exit.angle)) > Math.cos(STRAIGHT_ON.angle);
    return isAligned && Math.abs(y) < STRAIGHT_ON.slope * Math.abs(x) + 0.05;
  });
  return cheapest(tips, (tip) => seenFrom(exit, tip).x);
}

/** A site with its cut moved clear of the hole for a pin, where the track is as wide as the pad. */
function withHole(cut: LineEnd, piece: CopperPiece): PortSite {
  const holes = piece.holes.filter((hole) => {
    const { x, y } = seenFrom(cut, hole);
    const isAhead =
      hole.diameter >= PIN_HOLE && x > 0 && x < Math.min(cut.width, WIDEST_PAD / 2) && Math.abs(y) < cut.width / 4;
    return isAhead || isBehind(cut, hole, hole.diameter / 2);
  });
  const hole = cheapest(holes, ({ diameter }) => -diameter);
  const depth = hole && hole.diameter >= PIN_HOLE ? seenFrom(cut, hole).x + hole.diameter / 2 + CLEAR_OF_HOLE : 0;
  const inward = unitAt(cut.angle);
  const chord =
    depth > 0 &&
    depth < lengthAhead(cut, piece) &&
    cutAlong(piece.island, along(cut, inward, depth), inward, SKEW.track);
  if (!chord) return { cut, piece, hole };
  const run = Math.max(0, cut.run - depth);
  return { cut: { ...plainCut(chord), overhang: cut.overhang + depth, rounding: 0, run, isPad: true }, piece, hole };
}

/** The site of the pad that a point lies on. Its port is at the pad's far end; a pad with a hole in it is left out. */
export function siteAt(piece: CopperPiece, point: Point): PortSite | undefined {
  const [first, second] = waysOut(piece.island, point);
  if (!first) return undefined;
  // A round pad that is hardly wider than its track has sides like a bend's, just before the straight ones.
  const isRim =
    second && first.run < RIM * first.width && second.run > first.run && distance(first, second) < first.width;
  const exit = isRim ? second : first;
  const site = withHole(exit, piece);
  const tip = tipBehind(exit, piece);
  return tip && (!site.hole || distance(tip, site.cut) < 0.01) ? { ...site, cut: tip } : site;
}

/** The site of a connector's signal pad. A pad that no track leaves has none, and nor has one that a track runs through. */
export function connectorSite(scene: PortScene, connector: Connector): PortSite | undefined {
  const { pin } = connector;
  const piece = scene.pieceAt(pin);
  if (!piece) return undefined;
  const found = siteAt(piece, pin);
  const site = found && (!found.cut.isPad || distance(found.cut, pin) < WIDEST_PAD) ? found : undefined;
  // An edge connector's pin lies along its pad, whichever way the track leaves it.
  const tips = lineEnds(piece.island).filter((tip) => {
    const { x, y } = seenFrom(tip, pin);
    const isOnPad = !tip.isPad && x >= -tip.overhang && x <= WIDEST_PAD && Math.abs(y) < tip.width / 2;
    return isOnPad && scene.shortOfBorder(tip) < BORDER_REACH && lengthAhead(tip, piece) > 1.2 * tip.width;
  });
  const tip = cheapest(tips, (each) => scene.shortOfBorder(each));
  if (tip && (!site || (site.cut.isPad && !site.hole))) return { cut: tip, piece, connector };
  return site && { ...site, connector };
}

/** How far the copper runs straight on from an end, mm. */
export const lengthAhead = (cut: LineEnd, { island }: CopperPiece): number =>
  exitOf(island, along(cut, unitAt(cut.angle), 1e-3), unitAt(cut.angle))?.reach ?? 0;

/** The sites of the holes that could take a connector's pin, the largest first. */
export function holeSites({ pieces }: PortScene): PortSite[] {
  return pieces
    .flatMap((piece) => piece.holes.filter(({ diameter }) => diameter >= PIN_HOLE).map((hole) => ({ piece, hole })))
    .sort((a, b) => Number(a.piece.isPour) - Number(b.piece.isPour) || b.hole.diameter - a.hole.diameter)
    .slice(0, MOST_STARTS)
    .flatMap(({ piece, hole }) => {
      const site = siteAt(piece, hole);
      return site?.hole === hole && distance(site.cut, hole) < WIDEST_PAD / 2 ? [site] : [];
    });
}

/** The dead ends whose tips have no shape that is known as a track's end. The corners furthest out are tried first. */
export function oddSites(scene: PortScene): PortSite[] {
  const lines = scene.pieces.filter(({ isPour }) => !isPour).sort((a, b) => b.size - a.size);
  const sites: PortSite[] = [];
  let starts = 0;
  for (const piece of lines.slice(0, MOST_STARTS)) {
    const [ends, middle] = [lineEnds(piece.island), centreOf(piece.box)];
    const corners = piece.island.outline
      .map((corner) => ({
        corner,
        away: Math.min(BORDER_REACH / 2, scene.toBorder(corner)),
        out: distance(corner, middle),
      }))
      .sort((a, b) => a.away - b.away || b.out - a.out);
    const tried: Point[] = [];
    for (const { corner, away } of corners) {
      if (tried.some((other) => distance(other, corner) < SAME_PLACE)) continue;
      if (++starts > MOST_STARTS) return sites;
      if (tried.push(corner) > MOST_STARTS / 5) break;
      const site = siteAt(piece, corner);
      if (!site?.cut.isPad || (away >= BORDER_REACH / 2 && site.cut.overhang > WIDEST_PAD / 2)) continue;
      if (!ends.some((end) => isBehind(site.cut, end, 0.05))) sites.push(site);
    }
  }
  return sites;
}

/** An end's site. The side of a square pad gives way to the track that leaves the pad's middle. */
export function endSite(cut: LineEnd, piece: CopperPiece): PortSite {
  const length = cut.isPad ? Infinity : lengthAhead(cut, piece);
  if (length > Math.min(SQUARE * cut.width, WIDEST_PAD)) return withHole(cut, piece);
  const centre = along(cut, unitAt(cut.angle), length / 2);
  const site = siteAt(piece, centre);
  const { x, y } = site ? seenFrom(site.cut, centre) : centre;
  const isFromMiddle = Math.abs(y) < cut.width / 4 && Math.abs(x) < Math.hypot(length, cut.width);
  return site && isFromMiddle ? site : withHole(cut, piece);
}

/** Whether two sites are one pad or tip, seen in two ways. */
export const isSamePlace = (a: PortSite, b: PortSite): boolean =>
  a.piece === b.piece && (isBehind(a.cut, b.cut, 0.05) || isBehind(b.cut, a.cut, 0.05));
