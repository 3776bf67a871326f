// Accounts for the entities that are not read: a warning where they may be part of the circuit, and else a note.

import { diagonalOf, widened } from "../../geometry/area/boolean.js";
import { SEAM } from "../../geometry/area/heal.js";
import type { Box } from "../../geometry/layout.js";
import { distance } from "../../geometry/vectors.js";
import { type CopperTest, contains, contourOf } from "./contour.js";
import { type PadTest, roundOf } from "./drills.js";
import type { PlacedEntity } from "./flatten.js";
import { type ChosenLayers, type DrawingLayer, namesOf } from "./layers.js";
import { trace } from "./loops.js";
import { byLayer, flagsFor, groupBy, type Remark, tally, tallyAt } from "./remarks.js";
import { widthOf } from "./widths.js";

/** Copper this near to the circuit couples to it, mm: a little more than the height of the thickest usual board. */
const COUPLING: number = 2;

/** The copper that was read. */
export interface ReadCopper {
  readonly test: CopperTest;
  readonly box: Box;
  readonly isPad: PadTest;
}

/** Whether a figure lies within `reach` of the copper. One that cannot be read may lie anywhere. */
export function isNear(figure: PlacedEntity, copper: CopperTest, reach: number): boolean {
  const { points } = figure;
  if (figure.kind === "unreadable") return true;
  if (figure.kind === "circle")
    return copper(contourOf([points[0]], false), distance(points[0], points[1]) + reach + SEAM);
  return copper(contourOf(points, figure.kind === "path" && figure.closed), widthOf(figure) / 2 + reach + SEAM);
}

/** The remark on some figures. It is a warning if one of them, `near`, may be part of the circuit. */
export function leftOut(
  figures: readonly PlacedEntity[],
  near: PlacedEntity | undefined,
  what: string,
  advice = "",
): Remark[] {
  if (figures.length === 0) return [];
  const tallied = near && near.kind !== "unreadable" ? tallyAt(figures, "shape", near) : tally(figures);
  return [{ text: `${what}: ${tallied}. ${advice}`.trim(), warns: near !== undefined }];
}

/** A shape of an unread layer that may change the result, and the flag that would take it. */
interface Suspect {
  readonly figure: PlacedEntity;
  readonly as: "copper" | "via" | "ground" | "cutOut";
}

function suspectOn({ use }: DrawingLayer, figures: readonly PlacedEntity[], copper: ReadCopper): Suspect | undefined {
  if (use === "other" || use === "topPaste") return undefined;
  const isCut = use === "outline";
  const isUnder = use === "bottom" || use === "beneath";
  const isDrilled = use === "via" || use === "drill" || isCut;
  const { loops, open } = trace(figures.filter((figure) => widthOf(figure) === 0));
  const shapes = loops.map(({ points, figure }) => ({ contour: contourOf(points), figure }));
  // An outline round all the copper is the board's, a ground plane or the drawing's border, unless it is named as copper.
  const isFrame = ({ contour }: (typeof shapes)[number]): boolean =>
    use !== "top" && use !== "copper" && contains(widened(contour.box, SEAM), copper.box);
  // A layer beneath matters where it is not plain under the copper. A ground without a plane may lie beside the copper.
  const reach = isDrilled || use === "bottom" || (isUnder && shapes.some(isFrame)) ? 0 : COUPLING;
  const near = shapes.find(
    (shape) =>
      !isFrame(shape) &&
      !((isUnder || isDrilled) && copper.isPad(shape.contour.box)) &&
      copper.test(shape.contour, reach + SEAM),
  );
  const figure =
    near?.figure ??
    figures.find((each) => (widthOf(each) > 0 || each.kind === "unreadable") && isNear(each, copper.test, reach)) ??
    open.find((each) => isNear(each, copper.test, 0));
  if (!figure) return undefined;
  const isHole =
    near &&
    roundOf(near.contour.points) &&
    diagonalOf(near.contour.box) < diagonalOf(copper.box) / 2 &&
    copper.test(near.contour, 0);
  return { figure, as: isCut ? "cutOut" : isUnder ? "ground" : isHole || isDrilled ? "via" : "copper" };
}

/** The remarks on the layers that were not read. */
export function otherLayers(
  figures: readonly PlacedEntity[],
  layerNamed: (name: string) => DrawingLayer,
  chosen: ChosenLayers,
  copper: ReadCopper,
): Remark[] {
  const layers = [...byLayer(figures)].map(([name, own]) => {
    const layer = layerNamed(name);
    return {
      layer,
      own,
      suspect: suspectOn(
        layer,
        own.filter(({ kind }) => kind !== "annotation"),
        copper,
      ),
    };
  });
  return [...groupBy(layers, ({ layer, suspect }) => `${suspect?.as} ${layer.hidden}`).values()].flatMap((group) => {
    const [{ layer, suspect }] = group;
    const names = group.map((each) => each.layer.name);
    const which = layer.hidden ? `layers that are ${layer.hidden}` : "other layers";
    const [what, advice] = {
      copper: [
        `Shapes on ${which} touch the copper or lie near it, and were left out`,
        `If they are copper, give ${flagsFor("--layer", [...namesOf(chosen.copper), ...names])}.`,
      ],
      via: [
        `Shapes on ${which} lie on the copper, and were left out`,
        `If they are vias, give ${flagsFor("--via-layer", [...namesOf(chosen.vias), ...names])}.`,
      ],
      ground: [
        `The ground is solved as one solid plane, without the shapes on ${which} under or near the copper`,
        `If they lie on the copper's side, give ${flagsFor("--layer", [...namesOf(chosen.copper), ...names])}.`,
      ],
      cutOut: ["Cut-outs in the board meet the copper, and were left out", "The board is solved as whole."],
      none: [`Shapes on ${which} were left out`, "--layer takes a layer as copper, and --via-layer as vias."],
    }[suspect?.as ?? "none"];
    return leftOut(
      group.flatMap(({ own }) => own),
      suspect?.figure,
      what,
      advice,
    );
  });
}

const TEXT: RegExp = /^(M?TEXT|ATTRIB|ATTDEF)$/;

/** The remarks on text and dimensions on the layers that were read. Text on the copper's layer would be etched with it. */
export function annotations(figures: readonly PlacedEntity[], chosen: ChosenLayers, copper: CopperTest): Remark[] {
  const copperLayers = new Set(namesOf(chosen.copper));
  const isEtched = ({ type, layer }: PlacedEntity): boolean => TEXT.test(type) && copperLayers.has(layer);
  const [texts, marks] = [figures.filter(isEtched), figures.filter((figure) => !isEtched(figure))];
  const near = texts.find((text) => isNear(text, copper, COUPLING));
  return [
    ...leftOut(texts, near, "Text on the copper's layer was left out", "If it is etched, explode it into outlines."),
    ...leftOut(marks, undefined, "Text, points and dimensions were left out"),
  ];
}

/** The remark on entities that the drawing does not show. Those on the layers that were read may have been meant. */
export function invisibles(
  figures: readonly PlacedEntity[],
  isMeant: (figure: PlacedEntity) => boolean,
  copper: CopperTest,
): Remark[] {
  const near = figures.find(
    (figure) => figure.kind !== "annotation" && isMeant(figure) && isNear(figure, copper, COUPLING),
  );
  return leftOut(
    figures,
    near,
    "Invisible shapes, or those of a block on a frozen layer, were left out",
    "Show them in the drawing to have them read.",
  );
}
