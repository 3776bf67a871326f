// Writes a drawn board as fab files: either X2 in mm with KiCad's names and attributes, or plain RS-274X in inches with
// Protel's names and with clear polarity for the holes in a pour.

import { areaOf } from "../../../src/geometry/area/boolean.js";
import type { Point } from "../../../src/geometry/layout.js";
import type { Island } from "../../../src/geometry/union.js";
import { edgesOf } from "../../../src/geometry/vectors.js";
import { at, fractured, type Hole, type Net, type Pad, platedHoles, regionsOf } from "./artwork.js";
import type { DrawnBoard } from "./board.js";

export interface TextFile {
  readonly name: string;
  readonly content: string;
}

/** Draws on one layer. */
class Plot {
  private readonly apertures: string[] = [];
  private readonly body: string[] = [];

  constructor(
    private readonly isX2: boolean,
    private readonly nets: DrawnBoard["nets"],
  ) {}

  private size(mm: number): string {
    return (this.isX2 ? mm : mm / 25.4).toFixed(6);
  }

  private xy({ x, y }: Point, letters: string = "XY"): string {
    return [x, y].map((mm, i) => `${letters[i]}${Math.round(1e6 * Number(this.size(mm)))}`).join("");
  }

  private select(shape: string, purpose: string): void {
    const aperture = `${shape} ${purpose}`;
    if (!this.apertures.includes(aperture)) this.apertures.push(aperture);
    this.body.push(`D${10 + this.apertures.indexOf(aperture)}*`);
  }

  private object(commands: readonly string[], net?: Net, more: readonly string[] = []): void {
    const name = net && this.nets[net];
    const attributes = this.isX2 ? [...more, ...(name ? [`%TO.N,${name}*%`] : [])] : [];
    this.body.push(...attributes, ...commands, ...(attributes.length > 0 ? ["%TD*%"] : []));
  }

  line(a: Point, b: Point, width: number, purpose: string, net?: Net): void {
    this.select(`C,${this.size(width)}`, purpose);
    this.object([`${this.xy(a)}D02*`, `${this.xy(b)}D01*`], net);
  }

  circle({ x, y }: Point, radius: number, width: number): void {
    this.select(`C,${this.size(width)}`, "Conductor");
    const half = (side: number): string =>
      `${this.xy(at(x - side * radius, y))}${this.xy(at(-side * radius, 0), "IJ")}D01*`;
    this.object([`${this.xy(at(x + radius, y))}D02*`, "G75*", "G03*", half(1), half(-1), "G01*"]);
  }

  region(points: readonly Point[], net?: Net): void {
    const corners = [...points, points[0]].map((point, i) => `${this.xy(point)}D0${i === 0 ? 2 : 1}*`);
    this.object(["G36*", ...corners, "G37*"], net);
  }

  /** It must be drawn before all else. */
  pour(islands: readonly Island[]): void {
    const extent = (island: Island): number => areaOf([{ ...island, holes: [] }]);
    for (const island of islands.toSorted((a, b) => extent(b) - extent(a))) {
      this.region(this.isX2 ? fractured(island) : island.outline, "ground");
      if (this.isX2 || island.holes.length === 0) continue;
      this.body.push("%LPC*%");
      for (const hole of island.holes) this.region(hole);
      this.body.push("%LPD*%");
    }
  }

  flash(pad: Pad, degrees: number, purpose: string, reference?: string): void {
    const sides = [pad.length, pad.width].map((side) => this.size(side));
    if (pad.shape === "circle") this.select(`C,${sides[0]}`, purpose);
    else if (degrees % 90 !== 0) this.select(`RotRect,${sides.join("X")}X${degrees.toFixed(6)}`, purpose);
    else this.select(`R,${(degrees % 180 === 0 ? sides : sides.toReversed()).join("X")}`, purpose);
    const owner = reference?.replaceAll("*", "\\u002A");
    this.object([`${this.xy(pad)}D03*`], pad.net, owner && pad.number ? [`%TO.P,${owner},${pad.number}*%`] : []);
  }

  text(fileFunction: string): string {
    const apertures = this.apertures.flatMap((aperture, i) => {
      const [shape, purpose] = aperture.split(" ");
      const definition = `%ADD${10 + i}${shape}*%`;
      return this.isX2 && purpose ? [`%TA.AperFunction,${purpose}*%`, definition, "%TD*%"] : [definition];
    });
    const head = this.isX2
      ? [`%TF.FileFunction,${fileFunction}*%`, "%FSLAX46Y46*%", "%MOMM*%"]
      : ["%FSLAX26Y26*%", "%MOIN*%"];
    const macro = "%AMRotRect*\n21,1,$1,$2,0,0,$3*%";
    return [...head, "%LPD*%", "G01*", macro, ...apertures, ...this.body, "M02*", ""].join("\n");
  }
}

function excellon(holes: readonly Hole[], isX2: boolean, isPlated: boolean): string {
  const drills = [...new Set(holes.map(({ drill }) => drill))].sort((a, b) => a - b);
  const inches = (mm: number): string =>
    `${mm < 0 ? "-" : ""}${`${Math.round(Math.abs(mm) / 0.00254)}`.padStart(6, "0")}`;
  const number = (mm: number): string => (isX2 ? mm.toFixed(3) : inches(mm));
  const head = isX2
    ? [`; #@! TF.FileFunction,${isPlated ? "Plated,1,2,PTH" : "NonPlated,1,2,NPTH"}`, "FMAT,2", "METRIC"]
    : [";FILE_FORMAT=2:4", "INCH,LZ", `;TYPE=${isPlated ? "PLATED" : "NON_PLATED"}`];
  const tools = drills.map((drill, i) => `T${i + 1}C${isX2 ? drill.toFixed(3) : (drill / 25.4).toFixed(4)}`);
  const hits = drills.flatMap((drill, i) => [
    `T${i + 1}`,
    ...holes.filter((hole) => hole.drill === drill).map(({ x, y }) => `X${number(x)}Y${number(y)}`),
  ]);
  return ["M48", ...head, ...tools, "%", "G90", "G05", ...hits, "M30", ""].join("\n");
}

export function fabFiles({ art, nets }: DrawnBoard, isX2: boolean): TextFile[] {
  const [top, bottom, mask, profile] = [nets, nets, {}, {}].map((names) => new Plot(isX2, names));
  top.pour(art.pour);
  bottom.pour(art.plane);
  for (const { pads, degrees, reference } of art.footprints) {
    for (const pad of pads) {
      top.flash(pad, degrees, pad.drill ? "ComponentPad" : "SMDPad,CuDef", reference);
      if (pad.drill) bottom.flash(pad, degrees, "ComponentPad", reference);
      mask.flash({ ...pad, length: pad.length + 0.1, width: pad.width + 0.1 }, degrees, "");
    }
  }
  for (const { x, y, diameter } of art.vias) {
    const pad: Pad = { x, y, number: "", shape: "circle", length: diameter, width: diameter, net: "ground" };
    for (const side of [top, bottom]) side.flash(pad, 0, "ViaPad");
  }
  // The solder mask is opened over the circuit.
  for (const { a, b, width, net } of art.tracks) {
    top.line(a, b, width, net === "text" ? "NonConductor" : "Conductor", net);
    if (net !== "text") mask.line(a, b, width + 0.1, "");
  }
  for (const side of [top, mask]) {
    for (const { points } of regionsOf(art)) side.region(points);
    for (const ring of art.rings) side.circle(ring, ring.radius, ring.width);
  }
  for (const { a, b } of edgesOf(art.outline)) profile.line(a, b, 0.05, "Profile");

  const holes = platedHoles(art);
  const files: (readonly [string, string, string | false])[] = [
    ["-F_Cu.gbr", ".GTL", top.text("Copper,L1,Top")],
    ["-B_Cu.gbr", ".GBL", bottom.text("Copper,L2,Bot")],
    ["-F_Mask.gbr", ".GTS", mask.text("Soldermask,Top")],
    ["-Edge_Cuts.gbr", ".GKO", art.outline.length > 0 && profile.text("Profile,NP")],
    ["-PTH.drl", ".TXT", (isX2 || holes.length > 0) && excellon(holes, isX2, true)],
    ["-NPTH.drl", "-NPTH.TXT", art.bareHoles.length > 0 && excellon(art.bareHoles, isX2, false)],
  ];
  return files.flatMap(([x2, plain, content]) => (content ? { name: `board${isX2 ? x2 : plain}`, content } : []));
}
