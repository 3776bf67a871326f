import { execFileSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import { seededRandom } from "../../src/core/math/random.js";
import { areaOf } from "../../src/geometry/area/boolean.js";
import { describeDrawing } from "../../src/geometry/described/drawing.js";
import { checkFabRules } from "../../src/geometry/fab-check.js";
import { evaluateModel } from "../../src/geometry/model.js";
import { copperBounds } from "../../src/geometry/polygon.js";
import { islandsOf } from "../../src/geometry/union.js";
import { BOARD } from "../support/devices.js";
import { needPython, PYTHON } from "../support/outside.js";

const FEED = { rect: [-100, -0.5, 5, 1] };

function drawn(input, changes = {}) {
  const found = describeDrawing(input, BOARD, 50);
  const layout = evaluateModel(found.drawing, { ...found.variables, ...changes });
  return { ...found, layout, faults: checkFabRules(layout, BOARD).faults };
}

/** The copper of some shapes, without the far feed that gives them a port. */
function copperOf(shapes, variables = {}, changes = {}) {
  const { layout } = drawn({ variables, shapes: [FEED, ...shapes], ports: [[-100, 0]] }, changes);
  const copper = { ...layout, rects: layout.rects.slice(1) };
  return { islands: islandsOf(copper), area: areaOf(islandsOf(copper)), bounds: copperBounds(copper), layout };
}

const SHAPELY = `
import json, sys
from shapely.affinity import rotate, scale, translate
from shapely.geometry import LinearRing, LineString, Polygon
from shapely.ops import unary_union
errors = []
for case in json.load(sys.stdin):
    line = (LinearRing if case["closed"] else LineString)(case["points"])
    one = line.buffer(case["width"] / 2, cap_style=2, join_style=2, mitre_limit=100)
    row = unary_union([translate(one, 40 * i, 3 * i) for i in range(2)])
    both = unary_union([row, scale(row, 1, -1, origin=(0, -30))])
    wanted = translate(rotate(both, case["turn"], origin=(2, 1)), 5, -7)
    ours = unary_union([Polygon([(p["x"], p["y"]) for p in i["outline"]], [[(p["x"], p["y"]) for p in h] for h in i["holes"]]) for i in case["islands"]])
    errors.append(ours.symmetric_difference(wanted).area / wanted.area)
print(json.dumps(errors))`;

test("seeded tracks in groups are what Shapely draws, at other values than they were drawn for", (context) => {
  needPython(context, "shapely");
  const random = seededRandom(7);
  const cases = Array.from({ length: 20 }, (_, n) => {
    const [isSquare, closed] = [n % 2 === 0, n % 5 === 0];
    const steps = [0, 1, 2, 3].map((i) =>
      isSquare
        ? [
            [6, 0],
            [0, 7],
            [5, 0],
            [0, -4],
          ][i]
        : [4 + 3 * random(), 8 * random() - 4],
    );
    const open = [[0, 0]];
    for (const [dx, dy] of steps) open.push([open.at(-1)[0] + dx, open.at(-1)[1] + dy]);
    const loop = isSquare
      ? [
          [0, 0],
          [0, 8],
          [9, 8],
          [9, 0],
          [0, 0],
        ]
      : [
          [0, 0],
          [9, 1],
          [8, 9],
          [-1, 7],
          [0, 0],
        ];
    const points = closed ? loop : open;
    const changes = { w: 0.5 + random(), k: 0.8 + 0.4 * random(), tilt: n % 4 < 2 ? 90 : 360 * random() };
    const track = { width: "w", points: points.map(([x, y]) => [x, `k*(${y})`]) };
    const group = {
      shapes: [{ track }],
      repeat: { count: 2, step: [40, 3] },
      mirror: { y: -30 },
      turn: n % 4 < 2 ? 90 : "tilt",
      about: [2, 1],
      move: [5, -7],
    };
    const { islands } = copperOf([{ group }], { w: 1, k: "100%", tilt: "10deg" }, changes);
    return {
      islands,
      closed,
      width: changes.w,
      turn: changes.tilt,
      points: points.map(([x, y]) => [x, changes.k * y]),
    };
  });
  const errors = JSON.parse(execFileSync(PYTHON, ["-c", SHAPELY], { input: JSON.stringify(cases), encoding: "utf8" }));
  expect(errors).toHaveLength(20);
  expect(Math.max(...errors)).toBeLessThan(1e-5);
});

describe("a shape has the area that geometry gives it", () => {
  const ELL = [
    [0, 0],
    [10, 0],
    [10, 10],
  ];
  const CHORDS = 0.003;
  test.each([
    ["a rectangle drawn backwards", { rect: [0, 0, -3, -2] }, 6, 0],
    ["a square bend", { track: { width: 2, points: ELL } }, 40, 0],
    ["a bend mitred by half", { track: { width: 2, points: ELL, mitre: "50%" } }, 38, 0],
    [
      "a bend to the right mitred by 70%",
      { track: { width: 2, points: ELL.toReversed(), mitre: 0.7 } },
      40 - 2.8 ** 2 / 2,
      0,
    ],
    ["a round bend", { track: { width: 2, points: ELL, radius: 4 } }, 2 * (12 + 2 * Math.PI), CHORDS],
    ["a round loop", { track: { width: 1, points: [...ELL, [0, 10], [0, 0]], radius: 2 } }, 24 + 4 * Math.PI, CHORDS],
    ["a ring", { arc: { centre: [0, 0], radius: 5, width: 1 } }, 10 * Math.PI, CHORDS],
    ["an arc", { arc: { center: [0, 0], radius: 5, width: 1, from: -30, to: 210 } }, (20 * Math.PI) / 3, CHORDS],
    ["a fan", { fan: { centre: [0, 0], radius: 6, angle: 60, direction: 90 } }, 6 * Math.PI, CHORDS],
    [
      "a fan without its tip",
      { fan: { centre: [0, 0], radius: 6, inner: 3, angle: "pi/3", direction: 0 } },
      4.5 * Math.PI,
      CHORDS,
    ],
    ["a disc", { circle: [1, 1, 2] }, 4 * Math.PI, CHORDS],
    [
      "a half disc, mirrored",
      {
        group: {
          mirror: { y: 0 },
          shapes: [
            {
              polygon: [
                [2, 0, "180deg"],
                [-2, 0],
              ],
            },
          ],
        },
      },
      4 * Math.PI,
      CHORDS,
    ],
    [
      "a polygon with a hole",
      {
        polygon: {
          points: [...ELL, [0, 10], [0, 0]],
          holes: [
            [
              [2, 2],
              [4, 2],
              [4, 4],
            ],
          ],
        },
      },
      98,
      0,
    ],
    ["spokes", { group: { repeat: { count: 5, turn: 72 }, shapes: [{ rect: [3, -0.5, 4, 1] }] } }, 20, 0],
  ])("%s", (_, shape, area, slack) => {
    expect(Math.abs(copperOf([shape]).area / area - 1)).toBeLessThan(slack + 1e-6);
  });

  test("a fan whose angle is a variable", () => {
    const fan = { centre: [0, 0], radius: 6, angle: "spread", direction: 90 };
    const { area, bounds } = copperOf([{ fan }], { spread: "60deg" }, { spread: 90 });
    expect(area / (9 * Math.PI)).toBeCloseTo(1, 2);
    expect(bounds.x1).toBeCloseTo(6 * Math.SQRT1_2, 9);
  });
});

const BENT = {
  variables: {
    W: { value: 1, range: "20%" },
    run: { value: 10, min: 4, max: 20 },
    rise: { value: "300mil", max: 20 },
    s: { value: 0.3, min: 0.1, max: 1 },
    skew: { value: 0, min: -8, max: 8 },
    k: { value: 0.5, unit: "ratio", min: 0.1, max: 2 },
    top: "rise + 1",
  },
  shapes: [
    {
      name: "line",
      track: {
        width: "W",
        points: [
          [0, 0],
          ["run", 0],
          ["run", "top"],
        ],
      },
    },
    { name: "patch", rect: ["2 + skew", "-W/2 - s", "k*8", -2] },
  ],
  ports: [[0, 0.2], { at: ["run", "top"], z0: "75 ohm" }],
};

test("a port is the whole edge that its point lies on, and moves with it", () => {
  const { layout, impedances } = drawn(BENT, { W: 1.2, run: 12, rise: 9 });
  expect(layout.ports).toEqual([
    { x: 0, y: 0, angle: 0, width: 1.2 },
    { x: 12, y: 10, angle: -Math.PI / 2, width: expect.closeTo(1.2, 12) },
  ]);
  expect(impedances).toEqual([50, 75]);
  expect(layout.rects.map(({ name, role, port }) => [name, role, port])).toEqual([
    ["line_1", "feed", 1],
    ["line_2", "feed", 2],
    ["patch", "signal", undefined],
  ]);
});

test("the board is flush with the ports, and keeps its margin to whichever copper is outermost", () => {
  const margin = 5 * BOARD.h;
  const near = (box) => Object.fromEntries(Object.entries(box).map(([side, at]) => [side, expect.closeTo(at, 9)]));
  expect(drawn(BENT).layout.board).toEqual(near({ x0: 0, y0: -2.8 - margin, x1: 10.5 + margin, y1: 8.62 }));
  expect(drawn(BENT, { k: 1.8 }).layout.board.x1).toBeCloseTo(16.4 + margin, 9);
  expect(drawn({ ...BENT, outline: [0, -5, 20, "5 + top"] }).layout.board).toEqual(
    near({ x0: 0, y0: -5, x1: 20, y1: 8.62 }),
  );
});

test("variables get their units, bounds and roles, and a formula over others is no variable", () => {
  const { variables, kinds, freedoms } = drawn(BENT);
  expect(variables).toEqual({ W: 1, run: 10, rise: 7.62, s: 0.3, skew: 0, k: 0.5 });
  expect([kinds.W, kinds.skew, kinds.k]).toEqual([
    { unit: "mm", isSigned: false },
    { unit: "mm", isSigned: true },
    { unit: "", isSigned: false },
  ]);
  expect(freedoms.map(({ name, min, max, role }) => [name, min, max, role])).toEqual([
    ["W", 0.8, 1.2, "width"],
    ["run", 4, 20, "length"],
    ["rise", 3.81, 20, "length"],
    ["s", 0.1, 1, "gap"],
    ["skew", -8, 8, "length"],
    ["k", 0.1, 2, "other"],
  ]);
});

test("lineWidth and wavelength agree with Pozar's example 3.7", () => {
  // 50 ohm on 0.5 mm of alumina, er 9.9, is 0.483 mm wide, and 270 degrees at 10 GHz is 8.72 mm without dispersion.
  const input = {
    variables: { w: "lineWidth(50 ohm)", len: "0.75*wavelength(1000MHz)/10" },
    shapes: [{ rect: [0, 0, "len", "w"] }],
    ports: [[0, "w/2"]],
  };
  const { variables } = describeDrawing(input, { er: 9.9, h: 0.5, t: 0, tand: 0, lossless: true }, 50);
  expect(variables.w / 0.483).toBeCloseTo(1, 1.7);
  expect(variables.len / 8.72).toBeCloseTo(1, 1.7);
});

describe("values that change which copper touches cannot be built", () => {
  const rules = (input, changes) => [...new Set(drawn(input, changes).faults.map(({ rule }) => rule))];
  const RING = {
    variables: { reach: 3, opening: 0, root: 16 },
    shapes: [
      { rect: [-9, -0.5, "sqrt(root*1mm - 15)*4.5", 1] },
      {
        track: {
          width: 1,
          points: [
            [-5, -5],
            [5, -5],
            [5, 5],
            [-5, 5],
            [-5, "opening - 5"],
          ],
        },
      },
      { rect: [-0.5, -5, 1, "reach"] },
    ],
    ports: [[-9, 0]],
  };
  test.each([
    [BENT, {}, []],
    [BENT, { s: -0.1 }, ["short"]],
    [BENT, { skew: -3 }, ["edge"]],
    [RING, {}, []],
    [RING, { reach: 10 }, ["short"]],
    [RING, { opening: 2 }, ["open"]],
    [RING, { root: 15.25 }, ["open"]],
    [RING, { root: 1 }, ["open"]],
  ])("case %#", (input, changes, broken) => expect(rules(input, changes)).toEqual(broken));
});
