// Devices that are no filters, drawn by hand. Their networks are made up, with no two parameters alike.

import { sweepFrequencies } from "../../src/core/base/frequencies.js";
import { polar } from "../../src/core/math/complex.js";
import { buildNetwork } from "../../src/core/network/network.js";
import { requirementsFrom } from "../../src/core/requirements/requirement.js";
import { judgeDevice } from "../../src/device/judge.js";
import { difference, expression, half, negative, sum } from "../../src/geometry/expression.js";
import { boxOf, spanAround, spanFrom, spanTo } from "../../src/geometry/sketch.js";
import { reportOf } from "../../src/result/figures.js";
import { goal } from "../support/devices.js";

const BOARD = { er: 3.55, h: 0.508, tand: 0.0027, t: 0.035, lossless: false };
const RULES = { fab: "standard", minTrack: 0.15, minGap: 0.15, drill: 0.3, ring: 0.15 };

const BAND = [2.3, 2.5];

const level = (to, from, bound, target) => goal(to, from, bound, target, BAND);

const strip = (name, x, y, port?) => ({ name, net: "rf", role: port ? "feed" : "signal", port, ...boxOf(x, y) });

const portAt = (x, y, quarterTurns, width) => ({
  x: expression(x),
  y: expression(y),
  angle: (quarterTurns * Math.PI) / 2,
  width: expression(width),
});

const length = (name, min, max) => ({ name, min, max, role: "length" });

const arms = [negative(half("rise")), half("rise")];
const [left, right] = [sum("lead", half("shunt_w")), sum("lead", half("shunt_w"), "run")];
const end = sum(right, half("shunt_w"), "lead");

/** Two ports on each x side, numbered round the board. */
export const COUPLER = {
  name: "Hybrid",
  description: "Branch-line coupler",
  impedances: [50, 50, 50, 50],
  variables: { run: 18, rise: 18.6, series_w: 1.9, shunt_w: 1.1, line_w: 1.12, lead: 7, rim: 3 },
  freedoms: [length("run", 17.5, 30), length("rise", 10, 19)],
  drawing: {
    rects: [
      ...arms.map((y, i) => strip(`series_${i}`, ["lead", difference(end, "lead")], spanAround(y, "series_w"))),
      strip("in", [0, "lead"], spanAround(arms[1], "line_w"), 1),
      strip("through", spanTo(end, "lead"), spanAround(arms[1], "line_w"), 2),
      strip("coupled", spanTo(end, "lead"), spanAround(arms[0], "line_w"), 3),
      strip("isolated", [0, "lead"], spanAround(arms[0], "line_w"), 4),
      ...[left, right].map((x, i) => strip(`shunt_${i}`, spanAround(x, "shunt_w"), arms)),
    ],
    vias: [],
    ports: [
      portAt(0, arms[1], 0, "line_w"),
      portAt(end, arms[1], 2, "line_w"),
      portAt(end, arms[0], 2, "line_w"),
      portAt(0, arms[0], 0, "line_w"),
    ],
    segments: [],
    board: boxOf([0, end], spanAround(0, sum("rise", "rim", "rim"))),
    loops: 1,
  },
  goals: [
    level(1, 1, "least", 20),
    level(3, 1, "most", 3.5),
    level(3, 2, "least", 22),
    {
      quantity: "phase",
      kind: "goal",
      name: "quadrature",
      pair: { to: 2, from: 1 },
      reference: { to: 3, from: 1 },
      bound: "near",
      target: 90,
      tolerance: 2,
      ranges: [BAND],
    },
  ],
  shape: { sides: ["x0", "x1", "x1", "x0"], rings: { cu_series_0: 1 } },
};

const reach = sum(half("hub"), "arm");

/** About the origin, so that every side moves. Port 1 comes in from below, and the junction is a polygon. */
export const TEE = {
  name: "3 way",
  description: 'Tee é\n"""; import sys # coding: rot13',
  impedances: [35, 50, 75],
  variables: { hub: 3, arm: 14, stem: 15, w_1: 1.9, w_2: 1.1, w_3: 0.55, rim: 7 },
  freedoms: [length("hub", 2, 4)],
  drawing: {
    rects: [
      strip("east", spanFrom(half("hub"), "arm"), spanAround(0, "w_2"), 2),
      strip("south", spanAround(0, "w_1"), spanTo(negative(half("hub")), "stem"), 1),
      strip("west", spanTo(negative(half("hub")), "arm"), spanAround(0, "w_3"), 3),
    ],
    polygons: [
      {
        name: "hub",
        net: "rf",
        role: "signal",
        points: ["--", "+-", "++", "-+"].map((signs) => {
          const [x, y] = [...signs].map((sign) => (sign === "+" ? half("hub") : negative(half("hub"))));
          return { x, y };
        }),
      },
    ],
    vias: [],
    ports: [
      portAt(0, negative(sum(half("hub"), "stem")), 1, "w_1"),
      portAt(reach, 0, 2, "w_2"),
      portAt(negative(reach), 0, 0, "w_3"),
    ],
    segments: [],
    board: boxOf([negative(reach), reach], [negative(sum(half("hub"), "stem")), "rim"]),
  },
  goals: [level(1, 1, "least", 15)],
  shape: { sides: ["y0", "x1", "x0"], rings: {} },
};

/** A shorted line with no feed, whose one port is on the top side. */
export const STUB = {
  name: "Short",
  description: "Shorted line",
  impedances: [50],
  variables: { long: 12, wide: 1.1, hole: 0.4 },
  freedoms: [],
  drawing: {
    rects: [strip("line", spanAround(5, "wide"), spanFrom(3, "long"))],
    vias: [{ x: expression(5), y: expression(3.6), diameter: expression("hole") }],
    ports: [portAt(5, sum(3, "long"), 3, "wide")],
    segments: [],
    board: boxOf([0, 10], [0, sum(3, "long")]),
  },
  goals: [level(1, 1, "most", 1)],
  shape: { sides: ["y1"], rings: {} },
};

export const madeParameter = (to, from, ghz) => polar(0.1 * to + 0.02 * from, -0.3 * ghz * to + from);

/** The result of one of the devices above, with some variables or keys of the board changed. */
export function resultOf({ goals, shape: _, ...drawn }, { variables = {}, board = {} } = {}) {
  const device = { ...drawn, board: { ...BOARD, ...RULES, ...board }, variables: { ...drawn.variables, ...variables } };
  const { impedances } = device;
  const task = { device, requirements: requirementsFrom(goals) };
  const sample = (frequencies) =>
    buildNetwork(frequencies, impedances, (ghz) =>
      impedances.map((_, row) => impedances.map((__, column) => madeParameter(row + 1, column + 1, ghz))),
    );
  const assessment = judgeDevice(task, sample, "em");
  const { layout, faults } = assessment;
  const network = sample(sweepFrequencies({ from: 2, to: 3, points: 21 }));
  return { ...task, layout, faults, network, report: reportOf(task, assessment) };
}
