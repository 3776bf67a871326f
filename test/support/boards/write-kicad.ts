// Writes a drawn board as KiCad 6 would save it. KiCad's y runs down, so it is negated.

import type { Point } from "../../../src/geometry/layout.js";
import type { Island } from "../../../src/geometry/union.js";
import { edgesOf, minus, placing } from "../../../src/geometry/vectors.js";
import { at, type Footprint, fractured, type Net, type Pad } from "./artwork.js";
import type { DrawnBoard } from "./board.js";

const mm = (value: number): number => Number(value.toFixed(6));
const xy = ({ x, y }: Point): string => `${mm(x)} ${mm(-y)}`;
const pts = (points: readonly Point[]): string => `(pts ${points.map((point) => `(xy ${xy(point)})`).join(" ")})`;

const LAYERS: string = `(layers (0 "F.Cu" signal) (31 "B.Cu" signal) (35 "F.Paste" user) (37 "F.SilkS" user "F.Silkscreen")
    (38 "B.Mask" user) (39 "F.Mask" user) (44 "Edge.Cuts" user) (49 "F.Fab" user))`;

const FONT: string = "(effects (font (size 1 1) (thickness 0.15)))";

export function kicadBoard({ art, nets, laminate: { er, h, tand } }: DrawnBoard): string {
  const names = [...new Set(["", ...Object.values(nets)])];
  const nameOf = (net?: Net): string => (net && nets[net]) ?? "";
  const codeOf = (net?: Net): number => names.indexOf(nameOf(net));

  function footprint(part: Footprint): string {
    const degrees = mm((part.degrees + part.drawnAt) % 360);
    const local = (point: Point): Point => placing(-degrees)(minus(point, part));
    const pad = ({ number, shape, length, width, drill, net, ...centre }: Pad): string =>
      `(pad "${number}" ${drill ? "thru_hole" : "smd"} ${shape} (at ${xy(local(centre))} ${mm(part.degrees)}) ` +
      `(size ${mm(length)} ${mm(width)}) ` +
      (drill ? `(drill ${drill}) (layers *.Cu *.Mask)` : `(layers "F.Cu" "F.Paste" "F.Mask")`) +
      `${nameOf(net) && ` (net ${codeOf(net)} "${nameOf(net)}")`})`;
    return [
      `(footprint "${part.library}" (layer "F.Cu") (at ${xy(part)} ${degrees})`,
      `(fp_text reference "${part.reference}" (at 0 -4 ${degrees}) (layer "F.SilkS") ${FONT})`,
      `(fp_text value "${part.library.split(":")[1]}" (at 0 4 ${degrees}) (layer "F.Fab") ${FONT})`,
      ...(part.regions ?? []).map(
        ({ points }) => `(fp_poly ${pts(points.map(local))} (layer "F.Cu") (width 0) (fill solid))`,
      ),
      ...part.pads.map(pad),
      ")",
    ].join("\n    ");
  }

  const zone = (layer: string) => (island: Island) =>
    `(zone (net ${codeOf("ground")}) (net_name "${nameOf("ground")}") (layer "${layer}") (hatch edge 0.508)
    (connect_pads yes (clearance 0.15)) (min_thickness 0.2) (filled_areas_thickness no)
    (fill yes (thermal_gap 0.508) (thermal_bridge_width 0.508))
    (polygon ${pts(island.outline)})
    (filled_polygon (layer "${layer}") ${pts(fractured(island))}))`;

  const items = [
    `(general (thickness ${mm(h + 0.07)}))`,
    `(paper "A4")`,
    LAYERS,
    `(setup (stackup
    (layer "F.Cu" (type "copper") (thickness 0.035))
    (layer "dielectric 1" (type "core") (thickness ${h}) (epsilon_r ${er}) (loss_tangent ${tand}))
    (layer "B.Cu" (type "copper") (thickness 0.035))
    (copper_finish "None") (dielectric_constraints no)) (pad_to_mask_clearance 0))`,
    ...names.map((name, code) => `(net ${code} "${name}")`),
    ...art.footprints.map(footprint),
    ...art.bareHoles.map(
      ({ drill, ...centre }) =>
        `(footprint "MountingHole:MountingHole_2.1mm" (layer "F.Cu") (at ${xy(centre)})
    (fp_text reference "REF**" (at 0 -3) (layer "F.SilkS") hide ${FONT})
    (pad "" np_thru_hole circle (at 0 0) (size ${drill} ${drill}) (drill ${drill}) (layers *.Cu *.Mask)))`,
    ),
    ...art.regions.map(({ points }) => `(gr_poly ${pts(points)} (layer "F.Cu") (width 0) (fill solid))`),
    ...art.rings.map(
      ({ x, y, radius, width }) =>
        `(gr_circle (center ${xy(at(x, y))}) (end ${xy(at(x + radius, y))}) (layer "F.Cu") (width ${width}) (fill none))`,
    ),
    ...edgesOf(art.outline).map(
      ({ a, b }) => `(gr_line (start ${xy(a)}) (end ${xy(b)}) (layer "Edge.Cuts") (width 0.05))`,
    ),
    ...art.tracks.map(({ a, b, width, net }) => {
      const line = `(start ${xy(a)}) (end ${xy(b)}) (width ${mm(width)}) (layer "F.Cu")`;
      return net === "text" ? `(gr_line ${line})` : `(segment ${line} (net ${codeOf(net)}))`;
    }),
    ...art.vias.map(
      (via) =>
        `(via (at ${xy(via)}) (size ${mm(via.diameter)}) (drill ${via.drill}) (layers "F.Cu" "B.Cu") (net ${codeOf("ground")}))`,
    ),
    ...art.pour.map(zone("F.Cu")),
    ...art.plane.map(zone("B.Cu")),
  ];
  return `(kicad_pcb (version 20211014) (generator pcbnew)\n  ${items.join("\n  ")}\n)\n`;
}
