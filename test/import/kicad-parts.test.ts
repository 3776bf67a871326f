import { expect, test } from "vitest";
import { areaOf } from "../../src/geometry/area/boolean.js";
import { render } from "../../src/import/pcb/render.js";
import { footprint, readBoard } from "../support/kicad-boards.js";

const pad = (more = "", layers = '"F.Cu"') => `(pad "SH" smd rect (at 1 2) (size 2 1) (layers ${layers}) ${more})`;

test.for([
  ['(net 0 "") (net 2 GND)', "(net 2 GND)", "GND"],
  ['(net 2 "/a{slash}b")', '(net 2 "/a{slash}b")', "/a/b"],
  ['(net 2 "RF")', "(net 2)", "RF"],
  ["", '(net "RF in")', "RF in"],
  ["", '(net "2")', "2"],
  ['(net 0 "")', "(net 0)", undefined],
  ["", '(net "")', undefined],
  ["", "", undefined],
])("with the nets %s, a pad's %s is %s", ([nets, written, net]) => {
  expect(readBoard([nets, footprint("R1", pad(written))]).components).toEqual([
    { name: "R1", footprint: "lib:part", pads: [{ x: 11, y: 22, number: "SH", net }] },
  ]);
});

test.for([
  ["J1", "my:taper", 1],
  ["U1", "my:SMA_tapered", 1],
  ["FL1", "my:small_hairpin", 0],
  ["NT1", "NetTie:NetTie-2_SMD_Pad0.5mm", 0],
])("%s, a %s that draws copper, makes %i components", ([reference, name, count]) => {
  const taper = '(fp_poly (pts (xy 0 0) (xy 3 0) (xy 0 1)) (fill yes) (layer "F.Cu"))';
  expect(readBoard(footprint(reference, [pad(), taper], name)).components).toHaveLength(count);
});

test("gives the paste of the solved side, the holes that are not plated, and the thickness", () => {
  const hole = '(pad "" np_thru_hole circle (at 5 0) (size 2.2 2.2) (drill 2.2) (layers "*.Cu" "*.Mask"))';
  const items = ["(general (thickness 0.8))", footprint("R1", [pad("", '"F.Cu" "F.Paste"'), hole])];
  const pcb = readBoard(items);
  expect(pcb).toMatchObject({ thickness: 0.8, holes: [], bareHoles: [{ x: 15, y: 20, diameter: 2.2 }] });
  expect(areaOf(render(pcb.paste))).toBeCloseTo(2);
  expect(readBoard(items, "bottom").paste.marks).toEqual([]);
});
