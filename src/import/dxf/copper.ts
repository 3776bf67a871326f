import { areaOf, diagonalOf, subtract } from "../../geometry/area/boolean.js";
import { boxIndex } from "../../geometry/area/box-index.js";
import { place, SEAM } from "../../geometry/area/heal.js";
import type { Via } from "../../geometry/layout.js";
import type { Island } from "../../geometry/union.js";
import { fileError } from "../text.js";
import { isSameBox } from "./contour.js";
import { isCircle, padTest, roundOf } from "./drills.js";
import { type DxfRegion, filledRegions, fillHatch, fillRegions, regionOf } from "./fill.js";
import type { PlacedEntity } from "./flatten.js";
import { checkNoFrame } from "./frame.js";
import { flagsFor, groupBy, type Remark, remarkOn } from "./remarks.js";
import type { Hatch } from "./shapes.js";
import { outlinesAndTracks } from "./widths.js";

export interface Drawn {
  /** They may overlap. */
  readonly islands: readonly Island[];
  readonly remarks: readonly Remark[];
}

/** `figure` is absent from the parts of a hatch's area. */
interface DrawnRegion extends DxfRegion {
  readonly figure?: PlacedEntity;
}

const hatchOf = ({ figure }: DrawnRegion): Hatch | undefined => (figure?.kind === "path" ? figure.hatch : undefined);

/** Whether two regions are one outline drawn twice, to within a seam all round. */
const coincide = (a: DxfRegion, b: DxfRegion): boolean =>
  isSameBox(a.contour.box, b.contour.box, SEAM) &&
  Math.abs(areaOf(a.area) - areaOf(b.area)) < SEAM * diagonalOf(a.contour.box) &&
  areaOf(subtract(a.area, b.area)) < SEAM * diagonalOf(a.contour.box);

/** Puts each hatch's area in the place of its boundaries, and of the outlines that repeat them. */
function withHatchesFilled(regions: readonly DrawnRegion[], fileName: string): DrawnRegion[] {
  const boundaries = regions.filter(hatchOf);
  const near = boxIndex(boundaries, ({ contour }) => contour.box);
  const areas = [...groupBy(boundaries, hatchOf)].flatMap(([hatch, own]) =>
    fillHatch(own, hatch?.levels ?? Infinity, fileName),
  );
  const isRepeat = (region: DrawnRegion): boolean =>
    !region.stated && near(region.contour.box).some((other) => coincide(region, other));
  return [...regions.filter((region) => !hatchOf(region) && !isRepeat(region)), ...filledRegions(areas)];
}

/** What the user should know of the outlines that were taken for holes. */
function holeRemarks(holes: readonly { readonly hole: DrawnRegion; readonly within: DrawnRegion }[]): Remark[] {
  const kinds = groupBy(holes, ({ hole, within }) => {
    if (hole.figure && isCircle(hole.figure, hole.contour.points) && !roundOf(within.contour.points)) return "circle";
    return within.stated ? "inFill" : "plain";
  });
  const [circles, inFill, plain] = (["circle", "inFill", "plain"] as const).map((kind) =>
    (kinds.get(kind) ?? []).flatMap(({ hole }) => hole.figure ?? []),
  );
  const viaFlags = flagsFor("--via-layer", [...new Set(circles.map(({ layer }) => layer))]);
  return [
    ...remarkOn(
      plain,
      false,
      (tallied) => `Outlines that lie inside copper were read as holes: ${tallied}.`,
      "outline",
    ),
    ...remarkOn(
      inFill,
      true,
      (tallied) =>
        `Outlines that lie inside a filled area were read as holes: ${tallied}. If they are copper, hatch or delete them.`,
      "outline",
    ),
    ...remarkOn(
      circles,
      true,
      (tallied) =>
        `Circles that lie inside copper were read as holes in it: ${tallied}. If they are vias, give ${viaFlags}.`,
      "circle",
    ),
  ];
}

/** Makes copper of outlines, filled areas and tracks, all in mm. */
export function toCopper(figures: readonly PlacedEntity[], vias: readonly Via[], fileName: string): Drawn {
  const isPad = padTest(vias);
  const { loops, loose, tracks, empty, remarks } = outlinesAndTracks(figures);
  if (loose) throw fileError(fileName, `an outline is open at ${place(loose.at)}. Join its ends.`, loose.line);
  const drawn = loops.map(({ points, figure }): DrawnRegion => {
    const { contour, area } = regionOf(points);
    const isFilled =
      figure.kind === "path" && figure.hatch ? false : (figure.kind === "path" && figure.filled) || isPad(contour.box);
    return { contour, area, stated: isFilled ? "copper" : undefined, figure };
  });
  const regions = withHatchesFilled(
    drawn.filter(({ area }) => area.length > 0),
    fileName,
  );
  const { islands, holes } = fillRegions(regions, fileName);
  const framed = checkNoFrame(regions, { tracks, vias, holes }, fileName);
  if (islands.length + tracks.length === 0) throw fileError(fileName, "the copper's outlines enclose no area.");
  const flat = [...drawn.flatMap(({ area, figure }) => (area.length === 0 && figure) || []), ...empty];
  return {
    islands: [...islands, ...tracks],
    remarks: [
      ...remarks,
      ...framed,
      ...holeRemarks(holes),
      ...remarkOn(flat, false, (tallied) => `Shapes that enclose no area were left out: ${tallied}.`),
    ],
  };
}
