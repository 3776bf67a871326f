import { expect, test } from "vitest";
import {
  add,
  complex,
  divide,
  multiply,
  ONE,
  polar,
  scale,
  squareRoot,
  subtract,
} from "../../src/core/math/complex.js";
import { buildNetwork, S11 } from "../../src/core/network/network.js";
import { referred } from "../../src/core/network/refer.js";
import { portOrders } from "../../src/tune/levels/connection.js";
import { onLaminate } from "../../src/tune/levels/laminate.js";
import { levelReadingsOf } from "../../src/tune/levels/readings.js";

/** A line that is 100 ohm, and a quarter wave at 1 GHz, in air. Between 50 ohm ports, by the textbook's sum of echoes. */
const lineIn = (er, tand) => (frequencies) =>
  buildNetwork(frequencies, [50, 50], (frequency) => {
    const index = squareRoot(complex(er, -er * tand));
    const impedance = divide(complex(100), index);
    const step = divide(subtract(impedance, complex(50)), add(impedance, complex(50)));
    const angle = (Math.PI / 2) * frequency;
    const path = polar(Math.exp(angle * index.im), -angle * index.re);
    const [twice, steps] = [multiply(path, path), multiply(step, step)];
    const echoes = subtract(ONE, multiply(steps, twice));
    const back = divide(multiply(step, subtract(ONE, twice)), echoes);
    const through = divide(multiply(path, subtract(ONE, steps)), echoes);
    return [
      [back, through],
      [through, back],
    ];
  });

const furthest = (a, b) => Math.max(...a.s.map((value, i) => Math.abs(value - b.s[i])));

test("a solve is carried to another Dk exactly, and to another loss to first order", () => {
  const [solve, frequencies] = [{ sample: lineIn(2, 0), window: [0, 5], filling: 1 }, [0.4, 0.9, 1.7]];
  const carried = (tand) => onLaminate(solve, { logEr: Math.log(1.2), tand }, frequencies);
  expect(furthest(carried(0), lineIn(2.4, 0)(frequencies))).toBeLessThan(1e-12);
  const lossy = lineIn(2.4, 0.01)(frequencies);
  expect(furthest(carried(0.01), lossy)).toBeLessThan(0.02 * furthest(carried(0), lossy));
});

test("a quarter wave of 100 ohm matches 50 ohm to 200", () => {
  const { s } = referred(lineIn(1, 0)([1]), [50, 200]);
  expect([Math.hypot(s[0], s[1]), Math.hypot(s[4], s[5])].map((level) => Number(level.toFixed(9)))).toEqual([0, 1]);
});

test("the data's own numbering is the first of all the orders of their ports", () => {
  expect(portOrders([1, 2, 3, 4], 4)).toHaveLength(24);
  expect(portOrders([1, 3], 3).map(String)).toEqual(["1,0,3", "1,0,2", "2,0,3", "2,0,1", "3,0,1", "3,0,2"]);
});

test("a narrow dip keeps its depth in the readings of a long, wide sweep", () => {
  const frequencies = Array.from({ length: 20_001 }, (_, i) => 1 + i / 5000);
  const network = buildNetwork(frequencies, [50], (at) => {
    const detuning = complex(0, (at - 3) / 0.005);
    return [[scale(divide(detuning, add(ONE, detuning)), 0.9)]];
  });
  const { levels } = levelReadingsOf(network, [S11], { window: [1, 5], focus: [2.7, 3.3] });
  expect(levels.length).toBeLessThanOrEqual(250);
  expect(Math.min(...levels)).toBeLessThan(0.02);
});
