import { readLayout } from "../../src/import/index.js";

/** The text of a board of four layers. The version is that of KiCad 10 unless given. */
export const kicadBoard = (items, version = 20260206) => `(kicad_pcb (version ${version}) (generator "pcbnew")
(layers (0 "F.Cu" signal) (4 "In1.Cu" signal) (6 "In2.Cu" signal) (2 "B.Cu" signal) (25 "Edge.Cuts" user))
${[items].flat(3).join("\n")})`;

export const readBoard = (items, layer?, version?) =>
  readLayout(kicadBoard(items, version), { layer, fileName: "a.kicad_pcb" });

export const footprint = (reference, items, name = "lib:part", at = "10 20") =>
  `(footprint "${name}" (layer "F.Cu") (at ${at}) (property "Reference" "${reference}" (at 0 0) (layer "F.SilkS"))
${[items].flat(3).join("\n")})`;
