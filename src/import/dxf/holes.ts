// Sorts a drawing's drills into vias and holes that are not plated, and accounts for the rest.

import { SAME } from "../../geometry/area/heal.js";
import { boundsOf, type Via } from "../../geometry/layout.js";
import { type CopperTest, contourOf } from "./contour.js";
import { concentric, type DxfDrill, findDrills, type PadTest, padTest } from "./drills.js";
import type { PlacedEntity } from "./flatten.js";
import { type ChosenLayers, namesOf } from "./layers.js";
import { isNear, leftOut } from "./left-out.js";
import { flagsFor, type Remark, remarkOn } from "./remarks.js";

export interface Drilling {
  /** Each plated hole, with the wider circles that lie round it. */
  readonly plated: readonly (readonly DxfDrill[])[];
  readonly bare: readonly DxfDrill[];
  /** The figures on the drills' layers that are not round. */
  readonly others: readonly PlacedEntity[];
  /** The circles on the copper's own layers that lie round a drill. They are copper. */
  readonly pads: readonly PlacedEntity[];
  readonly isPad: PadTest;
}

const widerIn = (group: readonly DxfDrill[]): DxfDrill[] =>
  group.filter(({ diameter }) => diameter > group[0].diameter + SAME);

export function sortDrills(figures: readonly PlacedEntity[], layers: ChosenLayers): Drilling {
  const { drills, others } = findDrills(figures);
  const bareLayers = new Set(namesOf(layers.bare));
  const unsureLayers = new Set(namesOf(layers.vias.filter(({ use }) => use === "drill")));
  const isBare = ({ figure }: DxfDrill): boolean => bareLayers.has(figure.layer);
  // A layer of all the drills repeats those that another layer gives as not plated.
  const isPlated = (group: readonly DxfDrill[]): boolean =>
    !group.some(isBare) || group.some((drill) => !isBare(drill) && !unsureLayers.has(drill.figure.layer));
  const groups = concentric(drills);
  const plated = groups.filter(isPlated).map((group) => group.filter((drill) => !isBare(drill)));
  const bare = groups.filter((group) => !isPlated(group)).flatMap((group) => group.find(isBare) ?? []);
  const copperLayers = new Set(namesOf(layers.copper));
  const pads = plated
    .flatMap(widerIn)
    .map(({ figure }) => figure)
    .filter(({ layer }) => copperLayers.has(layer));
  return { plated, bare, others, pads, isPad: padTest(plated.map(([drill]) => drill)) };
}

const toVia = ({ x, y, diameter }: DxfDrill): Via => ({ x, y, diameter });

const centresOf = (drills: readonly DxfDrill[]): PlacedEntity[] =>
  drills.map(({ figure, x, y }) => ({ ...figure, points: [{ x, y }] }));

export interface DxfHoles {
  readonly holes: readonly Via[];
  readonly bareHoles: readonly Via[];
  readonly remarks: readonly Remark[];
}

/** The holes of the board. `asked` says that the user named the vias' layers. */
export function holesOn(
  copper: CopperTest,
  { plated, bare, others, isPad }: Drilling,
  layers: ChosenLayers,
  asked: boolean,
): DxfHoles {
  const isOnCopper = (drill: DxfDrill): boolean => copper(contourOf([drill], false), drill.diameter / 2);
  const hit = new Set(plated.filter(([drill]) => isOnCopper(drill)));
  const vias = [...hit].map(([drill]) => drill);
  const stray = plated.filter((group) => !hit.has(group)).map(([drill]) => drill);
  const viaLayers = namesOf(layers.vias.filter(({ use }) => asked || use === "via"));
  const isStated = ({ figure }: DxfDrill): boolean => viaLayers.includes(figure.layer);
  const unsure = [...hit].filter((group) => !group.some(isStated)).map(([drill]) => drill);
  const wider = [...hit].flatMap(widerIn).filter(({ figure }) => !namesOf(layers.copper).includes(figure.layer));
  const mounting = new Set(namesOf(layers.bare.filter(({ use }) => use === "mounting")));
  const bareFlags = flagsFor("--via-layer", [
    ...namesOf(layers.vias),
    ...new Set(bare.map(({ figure }) => figure.layer)),
  ]);
  const advice =
    viaLayers.length > 0 ? `give ${flagsFor("--via-layer", viaLayers)}` : "move them to a layer named NPTH";
  const isMark = ({ kind, points }: PlacedEntity): boolean => kind === "path" && isPad(boundsOf(points));
  const remarks = [
    // Beside a layer of vias, one of drills may be there for the holes that are none.
    ...remarkOn(
      centresOf(unsure),
      viaLayers.length > 0,
      (tallied) => `Drills were taken as plated vias: ${tallied}. If they are not, ${advice}.`,
      "hole",
    ),
    ...remarkOn(
      centresOf(wider),
      false,
      (tallied) => `Circles round a smaller drill were left out as its pads: ${tallied}.`,
      "circle",
    ),
    // Vias of which none meets the copper were drawn from another origin, or for other copper.
    ...remarkOn(
      centresOf(stray),
      vias.length === 0 && stray.some(isStated),
      (tallied) => `Drills outside the copper were left out: ${tallied}.`,
      "hole",
    ),
    ...remarkOn(
      centresOf(bare),
      bare.some((drill) => mounting.has(drill.figure.layer) && isOnCopper(drill)),
      (tallied) => `Holes were taken as not plated: ${tallied}. If they are vias, give ${bareFlags}.`,
      "hole",
    ),
    ...leftOut(
      others,
      others.find((figure) => !isMark(figure) && isNear(figure, copper, 0)),
      "Shapes that are not round were not read as holes",
      "Draw each via as a circle.",
    ),
  ];
  return { holes: vias.map(toVia), bareHoles: bare.map(toVia), remarks };
}
