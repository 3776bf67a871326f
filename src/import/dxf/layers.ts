// Chooses the layers of a drawing that are read.

import { InputError } from "../../core/base/errors.js";
import { didYouMean, fold, show } from "../../core/base/words.js";
import { type LayoutOptions, namesIn } from "../pcb/pcb.js";
import type { HiddenState } from "./groups.js";
import { type LayerUse, useOfLayer } from "./layer-names.js";
import { listLayers, type Remark } from "./remarks.js";

export interface DrawingLayer {
  readonly name: string;
  readonly use: LayerUse;
  readonly hidden?: HiddenState;
}

export interface ChosenLayers {
  readonly copper: readonly DrawingLayer[];
  readonly vias: readonly DrawingLayer[];
  /** Those whose holes are not plated. */
  readonly bare: readonly DrawingLayer[];
  readonly remarks: readonly Remark[];
}

export const layerOf = (name: string, hidden: ReadonlyMap<string, HiddenState>): DrawingLayer => ({
  name,
  use: useOfLayer(name),
  hidden: hidden.get(name.toUpperCase()),
});

export const namesOf = (layers: readonly DrawingLayer[]): string[] => layers.map(({ name }) => name);

const called = (wanted: string, layers: readonly DrawingLayer[]): DrawingLayer | undefined =>
  layers.find(({ name }) => name.toUpperCase() === wanted.trim().toUpperCase());

function notFound(wanted: string, layers: readonly DrawingLayer[], field: string): never {
  const names = namesOf(layers);
  const message = `${field} is ${show(wanted)}, but the drawing has shapes only on ${listLayers(names)}.`;
  throw new InputError(field, message + didYouMean(wanted, names.slice(0, 100)));
}

const usedAs = (layers: readonly DrawingLayer[], ...uses: LayerUse[]): DrawingLayer[] =>
  layers.filter(({ use }) => uses.includes(use));

/** Those that are shown, or all if none is. */
const shownFirst = (layers: readonly DrawingLayer[]): readonly DrawingLayer[] =>
  layers.every(({ hidden }) => hidden) ? layers : layers.filter(({ hidden }) => !hidden);

const isOurs = ({ name }: DrawingLayer): boolean => fold(name) === "topcopper";

/** TOP_COPPER, else the only layer named as the top copper, else as any copper, else the only one left. */
function topCopper(layers: readonly DrawingLayer[]): DrawingLayer {
  const likeliest = [
    layers.filter(isOurs),
    usedAs(layers, "top"),
    usedAs(layers, "copper"),
    usedAs(layers, "unknown"),
    layers,
  ]
    .map(shownFirst)
    .find((candidates) => candidates.length > 0);
  if (likeliest?.length === 1) return likeliest[0];
  const advice = "Name the top copper's with --layer, once for each if it lies on several";
  throw new InputError("layer", `The drawing has the layers ${listLayers(namesOf(layers))}. ${advice}.`);
}

/** The layer of a name, or of a side. */
function copperLayer(wanted: string, layers: readonly DrawingLayer[]): DrawingLayer {
  const bottoms = shownFirst(usedAs(layers, "bottom"));
  const ofSide = (): DrawingLayer | undefined =>
    fold(wanted) === "top"
      ? topCopper(layers)
      : fold(wanted) === "bottom" && bottoms.length === 1
        ? bottoms[0]
        : undefined;
  return called(wanted, layers) ?? ofSide() ?? notFound(wanted, layers, "layer");
}

/** The layers asked for, else those whose names suggest the top copper, and vias or drills. */
export function chooseLayers(layers: readonly DrawingLayer[], options: LayoutOptions): ChosenLayers {
  const [copperNames, viaNames] = [namesIn(options.layer), namesIn(options.viaLayer)];
  const copper =
    copperNames.length > 0 ? [...new Set(copperNames.map((name) => copperLayer(name, layers)))] : [topCopper(layers)];
  const rest = layers.filter((layer) => !copper.includes(layer));
  const vias =
    viaNames.length > 0
      ? [...new Set(viaNames.map((name) => called(name, layers) ?? notFound(name, layers, "viaLayer")))]
      : shownFirst(usedAs(rest, "via", "drill"));
  const bare = usedAs(rest, "unplated", "mounting").filter((layer) => !vias.includes(layer));

  const guessed = copper.filter((layer) => !copperNames.some((name) => called(name, [layer])));
  const taken = guessed
    .filter((layer) => !isOurs(layer))
    .map(({ name, use }): Remark => {
      const warns = !["top", "copper", "bottom", "unknown"].includes(use);
      const doubt = warns ? ", though its name says otherwise: no other layer has shapes" : "";
      return {
        text: `The layer ${show(name)} was taken as the ${use === "bottom" ? "" : "top "}copper${doubt}.`,
        warns,
      };
    });
  const unhidden = [...guessed, ...(viaNames.length > 0 ? [] : vias)]
    .filter(({ hidden }) => hidden)
    .map((layer): Remark => {
      const flag = copper.includes(layer) ? "--layer" : "--via-layer";
      return {
        text: `The layer ${show(layer.name)} is ${layer.hidden} in the drawing, but was read. Name the right one with ${flag}.`,
        warns: true,
      };
    });
  return { copper, vias, bare, remarks: [...taken, ...unhidden] };
}
