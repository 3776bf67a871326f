import { InputError } from "../../core/base/errors.js";
import { LIMITS } from "../../core/base/limits.js";
import { LENGTH_UNITS, unitFactor } from "../../core/base/units.js";
import { listOf, show } from "../../core/base/words.js";
import { heal, place } from "../../geometry/area/heal.js";
import { copperOf } from "../../geometry/area/rectangles.js";
import { viasOn } from "../../geometry/area/vias.js";
import { boundsOf, type Copper } from "../../geometry/layout.js";
import { orWrongKind } from "../file-kind.js";
import { bareLayer, type LayoutOptions, namesIn, type Pcb } from "../pcb/pcb.js";
import { render } from "../pcb/render.js";
import { decodeText, type FileContent, fileError } from "../text.js";
import { toCopper } from "./copper.js";
import { flatten, type PlacedEntity } from "./flatten.js";
import { readDocument } from "./groups.js";
import { chooseCopperLayer, chooseViaLayers, isOutlineLayer } from "./layers.js";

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

function checkReadable(figure: PlacedEntity, isVia: boolean, fileName: string): void {
  const { type, layer, line, points } = figure;
  const width = (figure.kind === "path" && figure.width) || 0;
  if (!points.every(({ x, y }) => Math.abs(x) < 1e8 && Math.abs(y) < 1e8 && width < 1e4)) {
    throw fileError(fileName, `a coordinate of this ${type} is not a number, or is far too large.`, line);
  }
  if (figure.kind === "circle" || (figure.kind === "path" && !isVia)) return;
  const reason = figure.kind === "unreadable" && !isVia ? figure.reason : "is not a circle, as a via must be";
  throw fileError(fileName, `the ${type} at ${place(points[0])} on layer ${show(layer)} ${reason}.`, line);
}

/** Reads top copper, vias and the board's outline from an ASCII DXF of R12 or later. */
export function readDxfLayout(content: FileContent, options: DxfOptions = {}): Pcb {
  const { fileName = "DXF" } = options;
  const text = decodeText(content, { fileName, maxBytes: LIMITS.dxfBytes, anyCodePage: true });
  const document = orWrongKind(text, fileName, () => readDocument(text, fileName), ["dxf"]);
  const known = knownScale(document.unitCode, options.units);
  const figures = flatten(document, known ?? 1, fileName)
    .filter(({ points }) => points.length > 0)
    .map((figure) => ({ ...figure, layer: figure.layer.toUpperCase() }));
  const layers = [...new Set(figures.map((figure) => figure.layer))];
  if (layers.length === 0) throw fileError(fileName, "the drawing holds no shapes.");
  const layer = chooseCopperLayer(layers, namesIn(options.layer)[0]);
  const viaLayers = chooseViaLayers(layers, namesIn(options.viaLayer)[0]);
  const isVia = (figure: PlacedEntity): boolean =>
    viaLayers.includes(figure.layer) && (figure.layer !== layer || figure.kind === "circle");
  const circles = figures.filter(isVia);
  const outlines = figures.filter((figure) => figure.layer === layer && !isVia(figure));
  if (outlines.length === 0) throw fileError(fileName, `the layer ${show(layer)} holds no outlines.`);
  const count = outlines.length + circles.length;
  if (count > LIMITS.dxfEdges)
    throw fileError(fileName, `it has ${count} shapes, but the limit is ${LIMITS.dxfEdges}.`);
  for (const figure of [...outlines, ...circles]) checkReadable(figure, isVia(figure), fileName);
  checkSize(outlines, known !== undefined, fileName);
  const copper = toCopper(outlines, circles, fileName);
  const unread = figures.find((figure) => figure.kind === "circle" && viaLayers.length === 0);
  const notes = [
    known === undefined && "The drawing declares no unit; mm was assumed.",
    options.layer === undefined && layer !== "TOP_COPPER" && `The layer ${show(layer)} was taken as the top copper.`,
    unread && `Circles on the layer ${show(unread.layer)} were not read. If they are vias, give it as viaLayer.`,
  ].filter((note) => typeof note === "string");
  const edge = figures
    .filter((figure) => figure.kind === "path" && figure.layer !== layer && isOutlineLayer(figure.layer))
    .flatMap(({ points }) => points.filter(({ x, y }) => Number.isFinite(x + y)));
  return {
    ...bareLayer(fileName, { name: fileName, marks: copper.islands }),
    holes: copper.drills,
    outline: edge.length > 0 ? boundsOf(edge) : undefined,
    warnings: [...notes, ...copper.notes],
  };
}

/** The copper and vias of a DXF, as `analyzeCopper` takes them. Islands with slanted or curved edges are polygons. */
export function readDxf(content: FileContent, options: DxfOptions = {}): DxfCopper {
  const { layers, holes, warnings } = readDxfLayout(content, options);
  const { islands, notes } = heal(render(layers[0]));
  const vias = viasOn(islands, holes);
  const stray =
    vias.length < holes.length ? [`Drills outside the copper were left out (${holes.length - vias.length}).`] : [];
  return { ...copperOf(islands, vias), notes: [...warnings, ...notes, ...stray] };
}
