import { InputError } from "../../core/base/errors.js";
import { LENGTH_UNITS, unitFactor } from "../../core/base/units.js";
import { listOf, show } from "../../core/base/words.js";
import { boxOf } from "../../geometry/area/boolean.js";
import { heal, place } from "../../geometry/area/heal.js";
import { copperOf } from "../../geometry/area/rectangles.js";
import { boundsOf, type Copper } from "../../geometry/layout.js";
import { ORIGIN } from "../../geometry/vectors.js";
import { orWrongKind } from "../file-kind.js";
import { LAYOUT_LIMITS } from "../pcb/limits.js";
import { bareLayer, type Layer, type LayoutOptions, namesIn, type Pcb } from "../pcb/pcb.js";
import { render } from "../pcb/render.js";
import { decodeText, type FileContent, fileError } from "../text.js";
import { copperTest } from "./contour.js";
import { toCopper } from "./copper.js";
import { isCircle } from "./drills.js";
import { regionOf } from "./fill.js";
import { flatten, type PlacedEntity } from "./flatten.js";
import { type DxfDocument, readDocument, textOf } from "./groups.js";
import { holesOn, sortDrills } from "./holes.js";
import { type ChosenLayers, chooseLayers, type DrawingLayer, layerOf, namesOf } from "./layers.js";
import { annotations, invisibles, otherLayers } from "./left-out.js";
import { outlineOf } from "./outline.js";
import { groupBy, listLayers, type Remark, tally } from "./remarks.js";
import { outlinesAndTracks, widthOf } from "./widths.js";

export type DxfOptions = LayoutOptions;

/** Copper in mm, and what the reader assumed that the user should know. */
export interface DxfCopper extends Copper {
  readonly notes: readonly string[];
}

/** The values of `$INSUNITS` that a board could be drawn in, as mm. */
const UNIT_CODES: Readonly<Record<number, number>> = {
  1: 25.4,
  2: 304.8,
  4: 1,
  5: 10,
  6: 1000,
  8: 25.4e-6,
  9: 0.0254,
  12: 1e-6,
  13: 1e-3,
  14: 100,
};

/** The sizes of copper that are believed, mm. A guess at the unit is held to less. */
const PLAUSIBLE = { known: [0.1, 2000], assumed: [5, 500] } as const;

/** The mm per drawing unit; undefined if neither the user nor the file says. */
function knownScale(unitCode: number, units?: string): number | undefined {
  if (units === undefined) return UNIT_CODES[unitCode];
  const factor = unitFactor(units, LENGTH_UNITS);
  if (factor !== undefined) return factor;
  throw new InputError("units", `units is ${show(units)}, but must be ${listOf(Object.keys(LENGTH_UNITS))}.`);
}

interface DxfFigures {
  readonly figures: readonly PlacedEntity[];
  /** The user or the file gave the unit. */
  readonly isScaled: boolean;
  readonly hiddenLayers: DxfDocument["hiddenLayers"];
  /** The layer of each entity there. */
  readonly paperSpace: readonly { readonly layer: string }[];
}

/** The file's groups, which take most of the memory, do not outlive this. */
function readFigures(content: FileContent, { units }: DxfOptions, fileName: string): DxfFigures {
  const text = decodeText(content, { fileName, maxBytes: LAYOUT_LIMITS.fileBytes, anyCodePage: true });
  const document = orWrongKind(text, fileName, () => readDocument(text, fileName), ["dxf"]);
  const scale = knownScale(document.unitCode, units);
  return {
    figures: flatten(document, scale ?? 1, fileName).filter(({ points }) => points.length > 0),
    isScaled: scale !== undefined,
    hiddenLayers: document.hiddenLayers,
    paperSpace: document.paperSpace.map((entity) => ({ layer: textOf(entity, 8) ?? "0" })),
  };
}

function checkSize(copper: readonly PlacedEntity[], isKnown: boolean, fileName: string): void {
  const { x0, y0, x1, y1 } = boundsOf(copper.flatMap(({ points }) => points));
  const size = Math.max(x1 - x0, y1 - y0);
  const [least, most] = isKnown ? PLAUSIBLE.known : PLAUSIBLE.assumed;
  if (size >= least && size <= most) return;
  const reading = isKnown ? "in the stated unit" : "the file declares no unit, and in mm";
  const advice = `Give units: ${listOf(Object.keys(LENGTH_UNITS))}`;
  throw fileError(
    fileName,
    `${reading} the copper is ${Number(size.toPrecision(4))} mm across, which is not likely. ${advice}.`,
  );
}

const isPlaced = (figure: PlacedEntity): boolean =>
  widthOf(figure) < 1e4 && figure.points.every(({ x, y }) => Math.abs(x) < 1e8 && Math.abs(y) < 1e8);

function checkPlaced(figure: PlacedEntity, fileName: string): void {
  if (isPlaced(figure)) return;
  throw fileError(fileName, `a coordinate of this ${figure.type} is not a number, or is far too large.`, figure.line);
}

function checkReadable(figure: PlacedEntity, fileName: string): void {
  if (figure.kind !== "unreadable") return;
  const { type, layer, line, points, reason } = figure;
  throw fileError(fileName, `the ${type} at ${place(points[0])} on layer ${show(layer)} ${reason}.`, line);
}

/** What a figure is read as. */
type FigureUse = "copper" | "drill" | "outline" | "paste" | "annotation" | "invisible" | "unread" | "rubOut";

function figureUses(
  chosen: ChosenLayers,
  layerNamed: (name: string) => DrawingLayer,
): (figure: PlacedEntity) => FigureUse {
  const [copper, drilled] = [new Set(chosen.copper), new Set([...chosen.vias, ...chosen.bare])];
  const isTop = chosen.copper.every(({ use }) => use !== "bottom" && use !== "beneath");
  return (figure) => {
    const layer = layerNamed(figure.layer);
    if (figure.invisible) return "invisible";
    if (figure.kind === "annotation") return copper.has(layer) || drilled.has(layer) ? "annotation" : "unread";
    if (drilled.has(layer) && (!copper.has(layer) || isCircle(figure, figure.points))) return "drill";
    if (copper.has(layer)) return "copper";
    if (layer.use === "rubOut") return "rubOut";
    if (layer.use === "outline" && figure.kind !== "unreadable" && isPlaced(figure)) return "outline";
    return layer.use === "topPaste" && isTop && figure.kind !== "unreadable" && isPlaced(figure) ? "paste" : "unread";
  };
}

function pasteOf(figures: readonly PlacedEntity[]): Layer | undefined {
  if (figures.length === 0) return undefined;
  const { loops, tracks } = outlinesAndTracks(figures);
  return { name: figures[0].layer, marks: [...loops.flatMap(({ points }) => regionOf(points).area), ...tracks] };
}

/** Reads top copper, vias and the board's outline from an ASCII DXF of R12 or later. */
export function readDxfLayout(content: FileContent, options: DxfOptions = {}): Pcb {
  const { fileName = "DXF" } = options;
  const { figures, isScaled, hiddenLayers, paperSpace } = readFigures(content, options, fileName);
  const layers = new Map(
    [...new Set(figures.map(({ layer }) => layer))].map((name) => [name, layerOf(name, hiddenLayers)]),
  );
  const layerNamed = (name: string): DrawingLayer => layers.get(name) ?? layerOf(name, hiddenLayers);
  const drawnOn = new Set(
    figures.filter(({ kind, invisible }) => kind !== "annotation" && !invisible).map(({ layer }) => layer),
  );
  if (drawnOn.size === 0) {
    const unseen = paperSpace.length > 0 || figures.some(({ invisible }) => invisible);
    throw fileError(fileName, `the drawing holds no shapes${unseen ? " that are visible in model space" : ""}.`);
  }
  const chosen = chooseLayers([...drawnOn].map(layerNamed), options);
  const useOf = figureUses(chosen, layerNamed);
  const uses = groupBy(figures, useOf);
  const usedAs = (use: FigureUse): PlacedEntity[] => uses.get(use) ?? [];
  const [outlines, drills] = [usedAs("copper"), usedAs("drill")];
  if (outlines.length === 0)
    throw fileError(fileName, `the layer ${listLayers(namesOf(chosen.copper))} holds no outlines.`);
  for (const figure of [...outlines, ...drills]) checkPlaced(figure, fileName);
  for (const figure of outlines) checkReadable(figure, fileName);
  checkSize(outlines, isScaled, fileName);

  const drilling = sortDrills(drills, chosen);
  const { islands, ...copper } = toCopper(
    [...outlines, ...drilling.pads],
    drilling.plated.map(([drill]) => drill),
    fileName,
  );
  const test = copperTest(islands);
  const { holes, bareHoles, ...drilled } = holesOn(test, drilling, chosen, namesIn(options.viaLayer).length > 0);
  const { cutOuts, ...board } = outlineOf(usedAs("outline"), islands);
  const paste = pasteOf(usedAs("paste"));
  // A faulty figure that is not read is no reason to refuse the rest.
  const unread = (use: FigureUse): PlacedEntity[] =>
    usedAs(use).map((figure) =>
      isPlaced(figure) ? figure : { ...figure, kind: "unreadable", reason: "", points: [ORIGIN] },
    );
  const isMeant = (figure: PlacedEntity): boolean =>
    ["copper", "drill"].includes(useOf({ ...figure, invisible: false }));
  const remarks: Remark[] = [
    ...(isScaled
      ? []
      : [{ text: "The drawing declares no unit; mm was assumed. --units gives another.", warns: false }]),
    ...chosen.remarks,
    ...copper.remarks,
    ...drilled.remarks,
    ...otherLayers([...unread("unread"), ...cutOuts], layerNamed, chosen, {
      test,
      box: boxOf(islands),
      isPad: drilling.isPad,
    }),
    ...annotations(unread("annotation"), chosen, test),
    ...invisibles(unread("invisible"), isMeant, test),
    ...(paperSpace.length > 0 ? [{ text: `Paper space was left out: ${tally(paperSpace)}.`, warns: false }] : []),
  ];
  const [notes, warnings] = [false, true].map((wanted) =>
    remarks.filter(({ warns }) => warns === wanted).map(({ text }) => text),
  );
  return {
    ...bareLayer(fileName, { name: fileName, marks: islands }),
    ...board,
    holes,
    bareHoles: [...bareHoles, ...board.bareHoles],
    paste,
    notes,
    warnings,
  };
}

/** The copper and vias of a DXF, as `analyzeCopper` takes them. Islands with slanted or curved edges are polygons. */
export function readDxf(content: FileContent, options: DxfOptions = {}): DxfCopper {
  const { layers, holes, notes, warnings } = readDxfLayout(content, options);
  const healed = heal(render(layers[0]));
  return { ...copperOf(healed.islands, holes), notes: [...notes, ...warnings, ...healed.notes] };
}
