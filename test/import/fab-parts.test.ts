import { expect, test } from "vitest";
import { readLayout } from "../../src/import/index.js";
import { box, drill, folder, gerber, pads, track } from "../support/layouts.js";

const LINE = track(1, [0, 0], [20, 0]);

test.for([
  ["commands", (word) => `%${word}*%`],
  ["comments", (word) => `G04 #@! ${word}*`],
])("pads have the nets and numbers of X2 %s", ([, set]) => {
  const top = gerber(
    [set("TO.P,J1,1"), set("TO.N,RF\\u002Cin"), pads(1, [0, 0])],
    [set("TO.P,J1,2"), set("TO.N,GND"), box(-1, 2, 1, 3), track(0.5, [-0.5, 2.5], [0.5, 2.5]), box(-1, -3, 1, -2)],
    [set("TO.P,R1,1"), set("TO.N,N/C"), pads(1, [9, 5])],
    [set("TD"), set("TO.C,R1"), box(8, 7, 9, 8)],
    [set("TD"), set("TO.N,RF"), LINE, pads(0.5, [5, 0])],
  );
  const placed = gerber(set("TF.FileFunction,Component,L1,Top"), set("TO.C,J1"), set("TO.CFtp,SMA"), pads(1, [0, 0]));
  expect(readLayout(folder({ "a.gtl": top, "a-pnp.gbr": placed })).components).toEqual([
    {
      name: "J1",
      footprint: "SMA",
      pads: [
        { x: 0, y: 0, net: "RF,in", number: "1" },
        { x: 0, y: 2.5, net: "GND", number: "2" },
        { x: 0, y: -2.5, net: "GND", number: "2" },
      ],
    },
    { name: "R1", pads: [{ x: 9, y: 5, number: "1" }] },
  ]);
});

test.for([
  ["a.gtl", "a.gbl", "a.gtp", "a.gbp"],
  ["a-F_Cu.gbr", "a-B_Cu.gbr", "a-F_Paste.gbr", "a-B_Paste.gbr"],
  ["copper_top.gbr", "copper_bottom.gbr", "solderpaste_top.gbr", "solderpaste_bottom.gbr"],
])("the paste is that of the solved side, beside %s", (names) => {
  const files = folder(Object.fromEntries(names.map((name) => [name, gerber(LINE)])));
  expect(["top", "bottom"].map((layer) => readLayout(files, { layer }).paste?.name)).toEqual(names.slice(2));
});

test("holes that are not plated are kept apart", () => {
  const mixed = "M48\nMETRIC\n;TYPE=PLATED\nT1C0.3\n;TYPE=NON_PLATED\nT2C2.0\n%\nT1\nX4.0Y0.0\nT2\nX9.0Y5.0\nM30";
  const pcb = readLayout(folder({ "a.gtl": gerber(LINE), "a.drl": mixed, "a-NPTH.drl": drill(3, [2, 6]) }));
  expect(pcb.holes).toEqual([{ x: 4, y: 0, diameter: 0.3 }]);
  expect(pcb.bareHoles.toSorted((a, b) => a.x - b.x)).toEqual([
    { x: 2, y: 6, diameter: 3 },
    { x: 9, y: 5, diameter: 2 },
  ]);
});

test.for([0, 0.1])("the outline's lines are those of a pen %s mm wide", (width) => {
  const { profile } = readLayout(
    folder({ "a.gtl": gerber(LINE), "a.gko": gerber(track(width, [0, -5], [20, -5], [9, 5])) }),
  );
  expect(profile.map((line) => line.flatMap(({ x, y }) => [x, y]).join())).toEqual(["0,-5,20,-5", "20,-5,9,5"]);
});
