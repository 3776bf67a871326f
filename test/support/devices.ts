// Devices that are no filters, drawn by hand, and ideal models to tune in place of the solver.
import { FAB_CLASSES } from "../../src/core/board/fab-classes.js";
import { createMedium } from "../../src/core/circuit/microstrip/medium.js";
import { buildNetwork } from "../../src/core/network/network.js";
import { difference, expression, half, sum, times } from "../../src/geometry/expression.js";
import { boxOf, spanAround } from "../../src/geometry/sketch.js";
import { scatteringOfLines } from "./nodal.js";

export const BOARD = {
  er: 3.66,
  h: 0.508,
  tand: 0.004,
  t: 0.035,
  lossless: false,
  fab: "standard",
  ...FAB_CLASSES.standard,
};

/** A limit on the loss from port `from` to port `to`, dB. */
export const goal = (to, from, bound, target, range) => ({
  quantity: "level",
  kind: "goal",
  name: `S${to}${from}`,
  pairs: [{ to, from }],
  bound,
  target,
  ranges: [range],
});

/** Ports 1 and 4 on the left, 2 and 3 on the right. `len_s` and `len_p` run between the arms' centre lines. */
function branchLine() {
  const rect = (name, x, y, label = { role: "signal" }) => ({ name, net: "ring", ...label, ...boxOf(x, y) });
  const [left, right, end] = ["feed_len", sum("feed_len", "len_s"), sum(times(2, "feed_len"), "len_s")];
  const places = [
    [0, "len_p"],
    [end, "len_p"],
    [end, 0],
    [0, 0],
  ];
  return {
    rects: [
      ...[0, "len_p"].map((y, i) =>
        rect(`series_${i + 1}`, [difference(left, half("w_p")), sum(right, half("w_p"))], spanAround(y, "w_s")),
      ),
      ...[left, right].map((x, i) => rect(`shunt_${i + 1}`, spanAround(x, "w_p"), [0, "len_p"])),
      ...places.map(([x, y], i) =>
        rect(`feed_${i + 1}`, x === 0 ? [0, left] : [right, end], spanAround(y, "feed_w"), {
          role: "feed",
          port: i + 1,
        }),
      ),
    ],
    vias: [],
    ports: places.map(([x, y]) => ({
      x: expression(x),
      y: expression(y),
      angle: x === 0 ? 0 : Math.PI,
      width: expression("feed_w"),
    })),
    segments: [],
    board: boxOf([0, end], [-4, sum("len_p", 4)]),
    loops: 1,
  };
}

/** The ring as four lossless lines between nodes, without its junctions. */
function idealRing(substrate) {
  const medium = createMedium(substrate);
  const arms = [
    [0, 1, "s"],
    [3, 2, "s"],
    [0, 3, "p"],
    [1, 2, "p"],
  ];
  return (variables, frequencies) =>
    buildNetwork(frequencies, [50, 50, 50, 50], (frequency) =>
      scatteringOfLines(
        4,
        arms.map(([a, b, kind]) => {
          const { impedance, phaseConstant } = medium.strip(variables[`w_${kind}`]).at(frequency);
          return [a, b, impedance / 50, phaseConstant * variables[`len_${kind}`]];
        }),
      ),
    );
}

/** A 3 dB coupler for 3.5 GHz, drawn with its lengths `scale` times those of the textbook. */
export const coupler = (scale = 1) => ({
  name: "Branch-line",
  description: "Branch-line coupler, 3.5 GHz",
  drawing: branchLine(),
  board: BOARD,
  impedances: [50, 50, 50, 50],
  variables: { feed_len: 5, feed_w: 1.08, w_s: 1.84, w_p: 1.08, len_s: 12.5 * scale, len_p: 12.8 * scale },
  freedoms: [
    ...["len_s", "len_p"].map((name) => ({ name, min: 8, max: 18, role: "length" })),
    ...["w_s", "w_p"].map((name) => ({ name, min: 0.5, max: 3, role: "width" })),
  ],
});

export const IDEAL_RING = { substrate: BOARD, on: idealRing };

export const COUPLER_BAND = [3.4, 3.6];

export const COUPLER_GOALS = [
  goal(1, 1, "least", 20, COUPLER_BAND),
  goal(2, 1, "most", 3.5, COUPLER_BAND),
  goal(3, 1, "most", 3.5, COUPLER_BAND),
  {
    quantity: "phase",
    kind: "goal",
    name: "phase(S21/S31)",
    bound: "near",
    pair: { to: 2, from: 1 },
    reference: { to: 3, from: 1 },
    target: 90,
    tolerance: 3,
    ranges: [COUPLER_BAND],
  },
];
