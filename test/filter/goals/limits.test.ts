import { execFileSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import { add, complex, divide, multiply, ONE, polar } from "../../../src/core/math/complex.js";
import { buildNetwork, S11, S22 } from "../../../src/core/network/network.js";
import { networkOfResponse } from "../../../src/core/network/response.js";
import { measure } from "../../../src/core/requirements/measures.js";
import { requirementsFrom } from "../../../src/core/requirements/requirement.js";
import { TOLERANCES } from "../../../src/core/requirements/tolerance.js";
import { judge } from "../../../src/core/requirements/verdict.js";
import { networksOver, writeResponsePlot } from "../../../src/export/svg/response.js";
import { limitRequirements } from "../../../src/filter/goals/limits.js";
import { lumpedLadder } from "../../../src/filter/prototype/lumped-ladder.js";
import { lumpedResponse } from "../../../src/filter/prototype/lumped-response.js";
import { parseGiven } from "../../../src/filter/spec/parse-spec.js";
import { checkFigure } from "../../../src/result/figures.js";
import { checkRow } from "../../../src/result/sections.js";
import { parseSpec } from "../../../src/workflow/spec.js";
import { needPython, PYTHON } from "../../support/outside.js";

function checksOf(sample, limits) {
  const requirements = requirementsFrom(limitRequirements(parseGiven(limits), { passbands: [], matched: [S11, S22] }));
  return judge(measure(sample, requirements), requirements, TOLERANCES.em).findings.map(checkFigure);
}

/** `entry` gives S(to, from) at a frequency. */
const samplerOf = (ports, entry) => (frequencies) => {
  const numbers = Array.from({ length: ports }, (_, i) => i + 1);
  return buildNetwork(
    frequencies,
    numbers.map(() => 50),
    (ghz) => numbers.map((to) => numbers.map((from) => entry(`${to}${from}`, ghz))),
  );
};

const lineOf = (ns, ghz, size = 1) => polar(size, -2 * Math.PI * ghz * ns);

describe("a three-port of known figures", () => {
  const sample = samplerOf(
    3,
    (name, ghz) =>
      ({
        21: lineOf(0.5, ghz, 10 ** (-ghz / 20)),
        31: multiply(lineOf(0.5, ghz, 0.5), complex(0, -1)),
        22: complex(0.2),
      })[name] ?? complex(0.1),
  );

  test.each([
    [
      { goals: "S21 > -3.6dB @ 3.4-3.5GHz" },
      { bound: "least", wanted: -3.6, achieved: -3.5, margin: 0.1, met: true, worstHz: 3.5e9 },
    ],
    [{ goals: "S11 < -20.01dB @ 1" }, { bound: "most", wanted: -20.01, achieved: -20, margin: -0.01, met: false }],
    [{ goals: "|S22| < 0.25 @ 1" }, { bound: "most", wanted: 0.25, achieved: 0.2, margin: 0.05, unit: "" }],
    [{ goals: "IL(S21) < 2dB @ 1-3" }, { bound: "most", wanted: 2, achieved: 3, met: false }],
    [
      { goals: "S21 = -3 +- 0.3dB @ 2.8-3.1" },
      { bound: "near", wanted: -3, tolerance: 0.3, achieved: -2.8, margin: 0.1 },
    ],
    [{ goals: "S21/S31 = 0 +- 0.3dB @ 6-6.5" }, { wanted: 0, achieved: -0.4794, met: false }],
    [{ goals: "phase(S21/S31) = 88 +- 3deg @ 1-4" }, { wanted: 88, achieved: 90, margin: 1 }],
    [{ goals: "delay(S31) < 0.6ns @ 2" }, { wanted: 0.6, achieved: 0.5, unit: "ns" }],
    [{ match: "1.3:1@1-2GHz" }, { bound: "most", wanted: 1.3, achieved: 1.5, margin: -0.2, met: false }],
    [{ match: "13dB@1-2GHz" }, { bound: "least", wanted: 13, achieved: 13.9794, met: true }],
    [{ flatness: "0.3dB@2-2.25GHz" }, { wanted: 0.3, achieved: 0.25, met: true }],
    [
      { pass: "3dB@1-2GHz", reject: "40dBc@41-42GHz" },
      { wanted: 40, achieved: 39, unit: "dBc", met: false, window: { high: -42 } },
    ],
  ])("%j is answered as it was typed", (limits, check) => {
    expect(checksOf(sample, limits).at(-1)).toMatchObject(check);
  });

  test("a value with a tolerance is printed as one", () => {
    expect(checkRow(checksOf(sample, { goals: "phase(S21/S31) = 88 +- 3deg @ 1" })[0])).toEqual([
      "phase(S21/S31) = 88 +- 3deg @ 1",
      "88.0 deg +/- 3.0 deg",
      "90.0 deg",
      "1.0 deg",
    ]);
  });

  test("a plot has the trace of every goal, and a mark for each that is on a level", () => {
    const checks = checksOf(sample, {
      goals: ["S32 < -15dB @ 1-2", "S21 > -3dB @ 1", "delay(S31) < 1ns @ 1", "S21/S31 > -9dB @ 1"],
    });
    const networks = networksOver({ name: "model", network: sample([1, 2, 3]), pairs: [S11, { to: 2, from: 1 }] }, []);
    const svg = writeResponsePlot({
      title: "",
      subtitle: "",
      networks,
      frequencies: [1, 3],
      values: [-30, 1],
      checks,
      passbands: [],
      notes: [],
    });
    expect(svg.match(/Goal on S\d\d|S\d\d, model/g)).toEqual([
      "S11, model",
      "S21, model",
      "S32, model",
      "Goal on S21",
      "Goal on S32",
    ]);
  });
});

test.each([1e3, 1e4, 1e5])("a resonance of Q %d between the grid's points is found at its full height", (quality) => {
  // A weakly coupled resonator beside a line: S21 = (k + jx) / (1 + jx), whose delay at resonance is 2Q/w (1 - 1/k).
  const [centre, depth] = [2.24137, 0.8];
  const sample = samplerOf(2, (_, ghz) => {
    const detuning = complex(0, (2 * quality * (ghz - centre)) / centre);
    return multiply(lineOf(3, ghz), divide(add(complex(depth), detuning), add(ONE, detuning)));
  });
  const [flatness, delay] = checksOf(sample, { flatness: "1dB@2-2.5GHz", goals: "delay(S21) > 1ns @ 2-2.5GHz" });
  expect(flatness.achieved).toBeCloseTo(-20 * Math.log10(depth), 2);
  expect((delay.achieved - 3) / ((quality / (Math.PI * centre)) * (1 - 1 / depth))).toBeCloseTo(1, 1);
});

const SCIKIT_RF = `
import json, sys, numpy as np
np.complex = complex  # Debian's scikit-rf still uses this name.
import skrf
def ladder(start, stop, points):
    line = skrf.media.DefinedGammaZ0(skrf.Frequency(start, stop, points, "GHz"), z0=50)
    net = line.thru()
    for arm in json.loads(sys.argv[1]):
        for part in arm["parts"]:
            name = ("" if arm["position"] == "series" else "shunt_") + part["kind"]
            net = net ** getattr(line, name)(part["value"] * (1e-9 if part["kind"] == "inductor" else 1e-12))
    return net
band, stop = ladder(2.2, 2.29, 181), ladder(2.4, 2.6, 11)
# The delay is steepest at the ends, which need a finer step.
nets = [band] + [ladder(end - 1e-5, end + 1e-5, 3) for end in (2.2, 2.29)]
delays = np.concatenate([net.s21.group_delay.real.ravel()[1:-1] for net in nets])
loss = -band.s_db[:, 1, 0]
print(json.dumps([(-stop.s_db[:, 1, 0]).min() - loss.max(), band.s_vswr[:, 0, 0].max(), np.ptp(loss), np.ptp(delays) * 1e9]))
`;

test("dBc, VSWR, flatness and delay ripple of an LC band-pass are scikit-rf's", (context) => {
  needPython(context, "skrf");
  const ladder = lumpedLadder(
    parseSpec({ type: "bandpass", order: 5, f1: 2.18, f2: 2.3, ripple: 0.25, substrate: "FR-4" }),
    "shunt",
  );
  const theirs = JSON.parse(
    execFileSync(PYTHON, ["-c", SCIKIT_RF, JSON.stringify(ladder.arms)], { encoding: "utf8" })
      .trim()
      .split("\n")
      .at(-1),
  );
  const [, ...ours] = checksOf((frequencies) => networkOfResponse(lumpedResponse(ladder, frequencies)), {
    pass: "1dB@2.2-2.29GHz",
    reject: "40dBc@2.4-2.6GHz",
    match: "1.3:1@2.2-2.29GHz",
    flatness: "0.3dB@2.2-2.29GHz",
    delayRipple: "1ns@2.2-2.29GHz",
  });
  expect(ours.map(({ achieved }, i) => achieved / theirs[i])).toEqual(theirs.map(() => expect.closeTo(1, 3)));
});
