import { expect, test } from "vitest";
import { readMeasurement } from "../../src/import/index.js";
import { refusalOf } from "../support/refusal.js";

/** A resistor in series between ports of two resistances, by circuit theory. */
function series(ohm, first, second) {
  const sum = ohm + first + second;
  const through = (2 * Math.sqrt(first * second)) / sum;
  return { s11: (ohm + second - first) / sum, s21: through, s12: through, s22: (ohm + first - second) / sum };
}

const row = (s) =>
  `1 ${Object.values(s)
    .map((value) => `${Math.abs(value)} ${value < 0 ? 180 : 0}`)
    .join(" ")}\n`;
const DATA = row(series(10, 50, 75));

test.for([
  ["# GHz S MA R 50 75\n", undefined],
  ["# GHz S MA R 50 75\n", 75],
  ["# S GHz MA r 50.0\t7.5e1 ! per port\n", 50],
  ["# GHz S MA R 50, 75\n", 50],
  ["[Version] 2.1\n# GHz S MA R 1 2\n[Number of Ports] 2\n[Reference] 50 75\n[Network Data]\n", 50],
])("%j is referred to z0 %s", ([header, z0]) => {
  const { points, notes } = readMeasurement(header + DATA, "a.s2p", { z0 });
  for (const [name, value] of Object.entries(series(10, z0 ?? 50, z0 ?? 50))) {
    expect(points[0][name]).toEqual({ re: expect.closeTo(value, 9), im: expect.closeTo(0, 9) });
  }
  expect(notes[0]).toMatch(/50 ohm at port 1 and 75 ohm at port 2/);
});

test("equal resistances are one", () => {
  expect(readMeasurement(`# GHz S MA R 75 75\n${DATA}`, "a.s2p")).toEqual(
    readMeasurement(`# GHz S MA R 75\n${DATA}`, "a.s2p"),
  );
});

test("data without phases are converted with a word of doubt", () => {
  expect(readMeasurement(`# GHz S MA R 50 75\n${row(series(90, 50, 75))}`, "a.s2p").notes.join()).toMatch(
    /magnitudes only/,
  );
});

test.for([
  [`# GHz S MA R 50 75 50\n${DATA}`, /3 resistances.*2-port/],
  [`# GHz S MA R 50 0\n${DATA}`, /line 1.*resistance/],
  [`# GHz Z MA R 50 75\n${DATA}`, /Export S-parameters/],
  ["# GHz S MA R 50 75\n1 0.2 10 0.9 -40 0 0 0 0\n", /needs S12 and S22/],
])("%j is refused", ([text, message]) => {
  expect(refusalOf(() => readMeasurement(text, "a.s2p")).message).toMatch(message);
});
