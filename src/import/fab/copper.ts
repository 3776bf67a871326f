import { areaOf, boxOf, plate } from "../../geometry/area/boolean.js";
import { type Gerber, readGerber } from "../gerber/read.js";
import { render } from "../pcb/render.js";
import { namesOf, type Sheet } from "./sheets.js";

/** A plane in negative shows only its clearances, which cover less than this share of the box round them. */
const CLEARANCES: number = 0.5;

/** A copper layer. A plane that does not state its polarity is in negative, unless it plainly draws the plane itself. */
export function readCopper({ name, text, role }: Sheet): Gerber {
  const layer = readGerber(text, name);
  if (!(role.use === "copper" && role.isPlane) || layer.attributes.has(".FilePolarity")) return layer;
  const { marks } = layer;
  const poured = marks.reduce((sum, mark) => sum + (mark.tangled && !mark.clear ? Math.abs(areaOf([mark])) : 0), 0);
  return marks.length > 0 && poured > CLEARANCES * areaOf([plate(boxOf(marks))]) ? layer : { ...layer, negative: true };
}

/** Several layers as one. What each erases is taken from its own copper only. */
export function mergedLayers(layers: readonly Gerber[]): Gerber {
  if (layers.length === 1) return layers[0];
  const erases = ({ negative, marks }: Gerber): boolean => negative || marks.some(({ clear }) => clear);
  return {
    name: namesOf(layers),
    marks: layers.flatMap((layer) => (erases(layer) ? render(layer) : layer.marks)),
    flashes: layers.flatMap(({ flashes }) => flashes),
    strokes: layers.flatMap(({ strokes }) => strokes),
    pads: layers.flatMap(({ pads }) => pads),
    attributes: new Map(layers.toReversed().flatMap(({ attributes }) => [...attributes])),
  };
}
