import { expect, test } from "vitest";
import { parseSweeps, valuesOf } from "../../src/geometry/variable-sweep.js";
import { parseDevice, taskOfDevice } from "../../src/workflow/devices/design.js";

/** A line along y, with a stub that can turn and slide, and a pad beside it. */
const device = (more = {}) =>
  taskOfDevice(
    parseDevice({
      substrate: "RO4003C",
      variables: { Stub_L: 6, skew: 0, tilt: "30deg", tap: "50%", h: 1, ER: 10 },
      shapes: [
        { name: "line", rect: ["-h/2", "-ER", "h", "2*ER"] },
        {
          group: {
            turn: "tilt",
            move: [0, "skew"],
            shapes: [{ name: "stub", rect: [0, -0.25, "Stub_L", 0.5] }],
          },
        },
        { name: "pad", rect: ["10*tap", -0.5, 1, 1] },
      ],
      ports: [
        [0, "-ER"],
        [0, "ER"],
      ],
      ...more,
    }),
  ).device;

const axis = (text, of = device()) => parseSweeps([text], of)[0];

test("a variable is found in any letter case, and is swept in its own unit", () => {
  expect(axis("stub_l=5:6:0.5")).toMatchObject({ name: "Stub_L", variable: "Stub_L", unit: "mm" });
  expect(axis("tilt=30deg:1rad:10")).toMatchObject({ unit: "deg", from: 30, to: 50, step: 10 });
  expect(axis("tap=40%:0.6:5%")).toMatchObject({ unit: "", from: 0.4, to: 0.6, step: 0.05 });
  expect(() => axis("tilt=30mm:40mm:5mm")).toThrow(/its start is "30mm".*deg/);
});

test("a range through zero holds zero itself, and only a signed variable may have one", () => {
  expect(valuesOf(axis("skew=-0.3:0.3:0.1"))).toEqual([-0.3, -0.2, -0.1, 0, 0.1, 0.2, 0.3]);
  expect(axis("skew=-0.3:0.05:0.1").to).toBe(0);
  expect(() => axis("Stub_L=-1:1:1")).toThrow(/its start is "-1"/);
});

test("a variable wins over the board's key of its name, which keeps the solver's name", () => {
  const [own, board] = parseSweeps(["h=0.9:1.1:0.1", "sub_h=0.4:0.6:0.1"], device());
  expect([own.name, own.key, board.name, board.key]).toEqual(["h", undefined, "sub_h", "h"]);
  expect(axis("er=9:11:1")).toMatchObject({ name: "ER", unit: "mm" });
  for (const name of ["$sub_er", "sub_er"])
    expect(axis(`${name}=3:4:0.5`)).toMatchObject({ name: "$sub_er", key: "er", variable: "$sub_er" });
  expect(axis("t=17um:35um:18um")).toMatchObject({ name: "t", key: "t", variable: "cu_t" });
});

test("copper may not short in the middle of a range, pass a port on any side, or leave the board", () => {
  expect(() => axis("tilt=-30:30:15")).toThrow(/At tilt = 0 deg: .* touches copper/);
  expect(() => axis("skew=0:8:1")).toThrow(/At skew = 8 mm: stub reaches past a port/);
  const fixed = device({ outline: [-3, "-ER", 11, "2*ER"] });
  expect(() => axis("tap=0.5:0.9:0.1", fixed)).toThrow(/At tap = 0.9: pad reaches 2 mm past the board's edge/);
});
