import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { sweepFrequencies } from "../../src/core/base/frequencies.js";
import { add, complex, divide, multiply, polar, scale, subtract } from "../../src/core/math/complex.js";
import { buildNetwork } from "../../src/core/network/network.js";
import { readOverlay } from "../../src/import/overlay.js";
import { compareNetworks } from "../../src/result/response/compare.js";
import { describeKind, responseLines } from "../../src/result/response/describe.js";
import { identifyResponse } from "../../src/result/response/identify.js";
import { closelySampled } from "../../src/workflow/answer/answer.js";
import { needShared, sharedPath } from "../support/outside.js";

const sampler = (matrix) => (frequencies) =>
  buildNetwork(
    frequencies,
    matrix(1).map(() => 50),
    matrix,
  );
const swept = (matrix, from, to) => closelySampled(sampler(matrix), { from, to });
const symmetric = (s11, s21) => [
  [s11, s21],
  [s21, s11],
];
const gigahertz = (hertz) => hertz / 1e9;

/** A lossless filter's levels from its characteristic function, whose magnitude is 1 at half power. */
const filter =
  (characteristic, loss = 0) =>
  (f) => {
    const k = characteristic(Math.max(f, 1e-9));
    const s21 = 10 ** (-loss / 20) / Math.hypot(1, k);
    return symmetric(complex(k * s21), complex(s21));
  };
const detuning = (f, lower, upper) => (f * f - lower * upper) / (f * (upper - lower));
const bandpass = (lower, upper, loss = 0) => filter((f) => detuning(f, lower, upper) ** 3, loss);
const bandstop = (lower, upper) => filter((f) => 1 / (detuning(f, lower, upper) ** 3 + 1e-12));
const lowpass = filter((f) => (f / 2) ** 5);
const highpass = filter((f) => (2 / f) ** 5);

/** Pozar's line of `ohm` between 50 ohm ports, which loses `nepers` at 1 GHz. */
const line =
  (ohm, delay, nepers = 0) =>
  (f) => {
    const [step, wave] = [(ohm - 50) / (ohm + 50), polar(Math.exp(-nepers * f), -2 * Math.PI * f * delay)];
    const twice = multiply(wave, wave);
    const under = subtract(complex(1), scale(twice, step ** 2));
    return symmetric(
      divide(scale(subtract(complex(1), twice), step), under),
      divide(scale(wave, 1 - step ** 2), under),
    );
  };

test.for([
  ["lowpass", lowpass, 0, 6, [2]],
  ["highpass", highpass, 0, 6, [2]],
  ["bandpass", bandpass(2.3, 2.7, 4), 1, 4, [2.3, 2.7]],
  ["bandpass", bandpass(2.4, 2.404), 0, 6, [2.4, 2.404]],
  ["bandstop", bandstop(2.3, 2.7), 0, 6, [2.3, 2.7]],
])("a Butterworth %s is known, with its edges (%#)", ([kind, matrix, from, to, edges]) => {
  const figures = identifyResponse(swept(matrix, from, to));
  expect([figures.kind, figures.alternative]).toEqual([kind, undefined]);
  expect(figures.edgesHz.map(gigahertz)).toEqual(edges.map((edge) => expect.closeTo(edge, 3)));
});

test("a notch of over an octave is a band-stop only where its upper passband holds", () => {
  const [far, near] = [6, 4].map((to) => identifyResponse(swept(bandstop(1.5, 3.3), 0, to)));
  expect([far.kind, far.alternative, far.edgesHz.length]).toEqual(["bandstop", "lowpass", 2]);
  expect([near.kind, near.peaks.length]).toEqual(["lowpass", 1]);
});

test("a Chebyshev filter's loss and match are those of its ripple", () => {
  const epsilon = Math.sqrt(10 ** (0.1 / 10) - 1);
  const figures = identifyResponse(
    swept(
      filter((f) => epsilon * (16 * f ** 5 - 20 * f ** 3 + 5 * f)),
      0,
      3,
    ),
  );
  expect(figures.insertionLossDb).toBeCloseTo(0.1, 3);
  expect(figures.returnLossDb).toBeCloseTo(16.43, 2);
  expect(gigahertz(figures.passbandsHz[0][1])).toBeCloseTo(Math.cos(Math.PI / 10), 2);
});

test.for([
  [bandpass(2.3, 2.7), 1, 2.6, /upper edge lies past the sweep/],
  [bandpass(2.3, 2.7), 2.4, 4, /lower edge lies below the sweep/],
  [bandstop(2.3, 2.7), 0, 2.68, /band-stop's upper edge may lie past the sweep/],
  [lowpass, 0, 2.1, /never 10 dB.*raise --to/],
  [lowpass, 0, 1.9, /any edge lies past/],
  [bandpass(2.3, 2.7, 20), 1, 4, /Nothing passes/],
  [filter((f) => 2 * (2 * detuning(f, 2.3, 2.7) ** 2 - 1)), 1, 4, /ripples by over 3 dB/],
  [lowpass, 1, 1, /One frequency/],
])("what the sweep does not show gets no label, and a reason (%#)", ([matrix, from, to, reason]) => {
  const figures = identifyResponse(swept(matrix, from, to));
  expect([figures.kind, figures.edgesHz]).toEqual(["other", []]);
  expect(responseLines(figures).join("\n")).toMatch(reason);
});

test.for([
  [50, 0.3, 0, 0],
  [120, 0.3, 0, 0],
  [28, 1.7, 0.01, 3.1],
  // It ends 26 dB down, and is no low-pass for that.
  [55, 2, 0.5, 0],
])("a line of %d ohm gives its impedance and delay", ([ohm, delay, nepers, from]) => {
  const { kind, line: found } = identifyResponse(swept(line(ohm, delay, nepers), from, 6), {
    length: 50,
    isAlone: false,
  });
  expect(kind).toBe("line");
  expect(found.impedanceOhm).toBeCloseTo(ohm, 2);
  expect(found.delayNs).toBeCloseTo(delay, 5);
  expect(found.effectivePermittivity).toBeCloseTo(((299.792458 * delay) / 50) ** 2, 2);
});

test("a one-port's resonance has the band of its series circuit", () => {
  const q = 20;
  const reflection = (f) => {
    const z = complex(1.1, q * (f / 2.4 - 2.4 / f));
    return [[divide(subtract(z, complex(1)), add(z, complex(1)))]];
  };
  const { kind, resonances } = identifyResponse(swept(reflection, 2, 3));
  const [{ frequencyHz, lossDb, fromHz, toHz }] = resonances;
  expect([kind, resonances.length]).toEqual(["one-port", 1]);
  expect(gigahertz(frequencyHz)).toBeCloseTo(2.4, 3);
  expect(lossDb).toBeCloseTo(20 * Math.log10(21), 2);
  // |S11|^2 = (0.1^2 + x^2) / (2.1^2 + x^2) is 0.1 at this reactance.
  expect(gigahertz(toHz - fromHz)).toBeCloseTo((2.4 * Math.sqrt((0.441 - 0.01) / 0.9)) / q, 3);
  expect(identifyResponse(swept(reflection, 2, 2.42)).resonances[0].toHz).toBeNull();
});

const measuredOf = (matrix, sweep) => ({
  name: "m",
  network: sampler(matrix)(sweepFrequencies(sweep)),
  known: [{ to: 2, from: 1 }],
  notes: [],
});

test("an overlay gives the shift of each edge and the difference in loss, over the range that both have", () => {
  const solved = swept(bandpass(2.3, 2.7), 1, 4);
  const found = compareNetworks(
    solved,
    measuredOf(bandpass(0.98 * 2.3, 1.01 * 2.7, 1.5), { from: 2, to: 9, points: 3501 }),
  );
  expect(found.rangeHz).toEqual([2e9, 4e9]);
  expect(found.shifts.map(({ shiftPercent }) => shiftPercent)).toEqual([expect.closeTo(-2, 1), expect.closeTo(1, 1)]);
  const level = compareNetworks(solved, measuredOf(bandpass(2.3, 2.7, 1.5), { from: 2, to: 9, points: 701 })).levels;
  expect(level).toMatchObject([{ name: "S21", medianDb: expect.closeTo(-1.5, 2), largestDb: expect.closeTo(-1.5, 1) }]);
  const apart = compareNetworks(solved, measuredOf(lowpass, { from: 5, to: 6, points: 3 }));
  expect(apart).toMatchObject({ rangeHz: null, levels: [], notes: [expect.stringMatching(/^Nothing is compared/)] });
});

const sharedOverlay = (context, path) => {
  needShared(context, path);
  return readOverlay(readFileSync(sharedPath(path)), path, 50);
};

// The edges are those that the results' own notes give.
test.for([
  ["classic-lowpass", /^low-pass,/, [1.4131]],
  ["classic-highpass", /^high-pass,/, [1.1046]],
  ["classic-bandpass", /^band-pass,/, [1.4382, 1.908]],
  ["hairpin", /^band-pass,/, [1.9576, 2.4064]],
  ["stub-bandstop", /^band-stop/, [1.6172, 2.484]],
  ["sheen-lowpass", /a low-pass that passes again/, [5.5718, 10.1867]],
])("openEMS's %s is known", ([name, words, edges], context) => {
  const figures = identifyResponse(sharedOverlay(context, `reference/${name}.s2p`).network);
  expect(describeKind(figures)).toMatch(words);
  // Theirs count from 0 dB, and ours from the peak.
  expect(figures.edgesHz.map((edge, i) => Math.abs(gigahertz(edge) / edges[i] - 1) < 0.003)).toEqual(
    edges.map(() => true),
  );
});

test("a ring's measured peaks fall under solder mask as its authors found", (context) => {
  const [bare, masked] = ["bare", "masked"].map((name) => sharedOverlay(context, `samples/boards/ring/${name}.s2p`));
  const peaks = compareNetworks(bare.network, masked).shifts.filter(({ name }) => name === "Peak of S21");
  expect(peaks.map(({ solvedHz, measuredHz }) => [solvedHz, measuredHz].map(gigahertz))).toEqual(
    [
      [1.575, 1.56],
      [3.132, 3.102],
      [4.66, 4.619],
    ].map((pair) => pair.map((each) => expect.closeTo(each, 2))),
  );
});
