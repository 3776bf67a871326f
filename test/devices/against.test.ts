import { describe, expect, test } from "vitest";
import { sweepFrequencies } from "../../src/core/base/frequencies.js";
import { complex, polar } from "../../src/core/math/complex.js";
import { buildNetwork, lossAt, pairName, pointsOf, S11, S21 } from "../../src/core/network/network.js";
import { referred } from "../../src/core/network/refer.js";
import { layoutOf } from "../../src/device/device.js";
import { writeSparamsCsv } from "../../src/export/csv.js";
import { writeDeviceSummary } from "../../src/export/text/device-summary.js";
import { writeTouchstone } from "../../src/export/touchstone.js";
import { readDeviceData } from "../../src/import/device-data.js";
import { exportFiles, withLocks, withSpec, withVariables } from "../../src/index.js";
import { taskOfDevice } from "../../src/workflow/devices/design.js";
import { readDevice } from "../../src/workflow/devices/open.js";
import { analyzeDevice, tuneDevice } from "../../src/workflow/devices/run.js";
import { tuneDeviceAgainst } from "../../src/workflow/retune/device/against.js";
import { centreOf, drawnDevice, recorded, solvedAs, sweepOf } from "../support/against.js";
import { refusalOf } from "../support/refusal.js";

const TRUTH = { er: 1.04 };

const fileOf = (network) => readDeviceData(writeTouchstone(network), `board.s${network.impedances.length}p`);
const dkOf = ({ design: { correction, spec } }) => correction.er / spec.er;
const landing = async (next, truth = TRUTH) => Math.abs(centreOf(design, await solvedAs(next, truth)) / centre - 1);

// The stub match has ports of 50 and 100 ohm, and solves in a tenth of a second.
const { design } = await tuneDevice(drawnDevice("stub-match"));
const centre = centreOf(design, await solvedAs(design));
const made = (await solvedAs(design, TRUTH))(sweepFrequencies({ ...sweepOf(design), points: 101 }));
const result = await tuneDeviceAgainst(design, fileOf(made));

describe("against a Dk that is 4% high", () => {
  test("it is found as Dk alone, and the centre is restored although the limits were still met", async () => {
    const inBand = pointsOf(made).filter(({ frequency }) => frequency >= 2.4 && frequency <= 2.5);
    expect(Math.min(...inBand.map((point) => lossAt(point, S11)))).toBeGreaterThan(20);
    expect(result.design.correction).toMatchObject({ source: "measurement", rounds: 1, offsets: {} });
    expect(Object.keys(result.design.correction.offsets)).toEqual([]);
    expect(dkOf(result)).toBeCloseTo(1.04, 2);
    expect(await landing(design)).toBeGreaterThan(0.01);
    expect(await landing(result.design)).toBeLessThan(0.003);
    expect(result.report.tuning.moved.map(({ name, before }) => before - design.variables[name])).toEqual([0, 0]);
    expect(result.report.inferences.join(" ")).toMatch(/1\.\d+% lower in frequency.*as if Dk were 3\.69/);
    expect(result.measured[0].network.s[0]).toBeCloseTo(made.s[0], 8);
  });

  test("the saved design keeps its verdict, and its files the copper and the board as drawn", async () => {
    const files = await exportFiles(result, { formats: ["design", "hfss", "dxf", "touchstone"] });
    const again = await analyzeDevice(readDevice(files["design.json"], "design.json"));
    expect(again.report.checks).toEqual(result.report.checks);
    expect(writeDeviceSummary(again)).toContain("Meets its spec on the full-wave solver, corrected to imported data,");
    expect(files["filter.s2p"]).toContain("corrected to imported data");

    const { correction, ...plain } = result.design;
    const offset = await analyzeDevice({ ...plain, correction: { ...correction, offsets: { stub: 0.2 } } });
    const drawn = await analyzeDevice(plain);
    expect(offset.report.checks).not.toEqual(again.report.checks);
    expect(drawn.report.correction).toBeUndefined();
    expect(await exportFiles(offset, { formats: ["dxf"] })).toEqual(await exportFiles(drawn, { formats: ["dxf"] }));
    expect(files["filter_hfss.py"]).toContain('"3.55"');
  });

  test("a second round builds on the first, and takes up a stub that came out long", async () => {
    const truth = { ...TRUTH, offsets: { stub: 0.25 } };
    const second = await tuneDeviceAgainst(
      result.design,
      fileOf((await solvedAs(result.design, truth))(made.frequencies)),
    );
    expect(second.design.correction.rounds).toBe(2);
    expect(second.design.correction.offsets.stub).toBeGreaterThan(0.1);
    expect(await landing(second.design, truth)).toBeLessThan(0.003);
  });

  test("the correction is dropped on another board, and its offsets on other copper", async () => {
    const moved = await analyzeDevice(withSpec(result.design, { h: 0.5 }));
    expect([moved.design.correction, moved.report.correction, moved.device.correction]).toEqual([
      undefined,
      undefined,
      undefined,
    ]);
    expect(moved.report.warnings[0]).toMatch(/made before h changed, so it has been dropped/);

    const offset = { ...result.design, correction: { ...result.design.correction, offsets: { line: 0.1 } } };
    const far = await analyzeDevice(withVariables(offset, { stub: 1.3 * design.variables.stub }));
    expect(far.design.correction.er).toBe(result.design.correction.er);
    expect(far.device.correction.offsets).toEqual({});
    expect(far.report.warnings[0]).toMatch(/very different stub, so only its Dk and loss are kept/);
    expect(far.layout).toEqual(layoutOf(taskOfDevice(far.design).device));
  });

  test("a saved correction that is not a device's is refused", () => {
    const reading = (changes) => () =>
      readDevice(JSON.stringify({ ...result.design, correction: { ...result.design.correction, ...changes } }));
    expect(refusalOf(reading({ offsets: { stubb: 1 } })).message).toMatch(/"stubb" is in the design's offsets/);
    expect(refusalOf(reading({ source: "em" })).field).toBe("correction");
  });

  test("what is locked stays, and a response that cannot be restored is told of", async () => {
    const held = await tuneDeviceAgainst(withLocks(design, { lock: "all" }), fileOf(made));
    expect(held.design.variables).toEqual(design.variables);
    expect(held.report.warnings.join()).toMatch(/still lies 1\.\d% lower than it was designed/);
  });
});

describe("data as they come", () => {
  test("from a 50 ohm analyser, turned round, with connectors and noise", async () => {
    const bench = { ports: [2, 1], delay: 0.1, loss: 0.4, noise: 0.002 };
    const found = await tuneDeviceAgainst(design, fileOf(recorded(referred(made, [50, 50]), bench)));
    expect(dkOf(found)).toBeCloseTo(1.04, 2);
    expect(found.report.inferences.join(" ")).toMatch(/0\.[34]\d dB of loss is flat/);
    // The delay would spoil their levels at the device's own impedances.
    expect(found.measured[0].name).toBe("board.s2p, at 50 ohm");
  });

  test("a table at the ports' own impedances, which it cannot state", async () => {
    const found = await tuneDeviceAgainst(design, readDeviceData(writeSparamsCsv(made), "sparams.csv"));
    expect(dkOf(found)).toBeCloseTo(1.04, 2);
    expect(found.report.inferences[0]).toMatch(/fit only if they refer to 50 and 100 ohm/);
  });

  test("a coarse one-port of the port that is named", async () => {
    const coarse = (await solvedAs(design, TRUTH))(sweepFrequencies({ from: 2, to: 3, points: 11 }));
    const found = await tuneDeviceAgainst(design, fileOf(recorded(coarse, { ports: [2] })), { againstPorts: [2] });
    expect(dkOf(found)).toBeCloseTo(1.04, 2);
    expect(found.measured[0].known.map(pairName)).toEqual(["S22"]);
  });

  test("a parametric table, none of whose curves is the design's", async () => {
    const rows = [];
    for (const line of [0.96, 0.985].map((share) => share * design.variables.line)) {
      const points = pointsOf((await solvedAs(withVariables(design, { line }), TRUTH))(made.frequencies));
      rows.push(...points.map((point) => [line, point.frequency, -lossAt(point, S11), -lossAt(point, S21)].join()));
    }
    const table = (name) =>
      readDeviceData(`"${name} [mm]","Freq [GHz]","dB(S(1,1)) []","dB(S(2,1)) []"\n${rows.join("\n")}\n`, "sweep.csv");
    const found = await tuneDeviceAgainst(design, table("line"));
    expect(found.design.correction.madeOn.variables.line).toBeCloseTo(0.985 * design.variables.line, 6);
    expect(await landing(found.design)).toBeLessThan(0.003);
    await expect(tuneDeviceAgainst(design, table("arm"))).rejects.toThrow(
      /sweeps "arm", which this design does not have/,
    );
  });
});

describe("refusals", () => {
  const twoPort = (frequencies, through) =>
    fileOf(
      buildNetwork(frequencies, [50, 50], (at) => {
        const [s21, s11] = [complex(through(at)), polar(Math.sqrt(1 - through(at) ** 2), 1)];
        return [
          [s11, s21],
          [s21, s11],
        ];
      }),
    );
  const notch = (at) => Math.abs(at - 2.45) / Math.hypot(at - 2.45, 0.2);
  const span = (from, to, points = 51) => sweepFrequencies({ from, to, points });

  test.each([
    ["another circuit", () => twoPort(span(2, 3), notch), {}, /plainly not of this design/],
    [
      "a sweep that stops in the band",
      () => twoPort(span(1, 2.45), notch),
      {},
      /does not cover the band from 2.4 GHz to 2.5 GHz/,
    ],
    ["too few points", () => twoPort(span(1, 10, 20), notch), {}, /only 3 of their points near the band/],
    ["a flat line", () => twoPort(span(2, 3), () => 0.7), {}, /no level in them changes/],
    ["too many ports", () => fileOf(recorded(made, { ports: [1, 2, 2] })), {}, /of 3 ports, but the device has 2/],
    ["a port that is not there", () => fileOf(made), { againstPorts: "1,3" }, /different ports from 1 to 2/],
    ["too few ports named", () => fileOf(made), { againstPorts: "1" }, /the data are of 2 ports/],
    ["no data", () => "board.s2p", {}, /what readDeviceData returns/],
  ])("%s", async (_, data, options, message) => {
    await expect(tuneDeviceAgainst(design, data(), options)).rejects.toThrow(message);
  });
});

test("stopped after the fit, it keeps the correction and does not pass", async () => {
  const controller = new AbortController();
  const onProgress = ({ message }) => /effect of each dimension/.test(message) && controller.abort();
  const stopped = await tuneDeviceAgainst(design, fileOf(made), { signal: controller.signal, onProgress });
  expect(dkOf(stopped)).toBeCloseTo(1.04, 2);
  expect([stopped.report.meetsSpec, stopped.report.tuning.interrupted]).toEqual([false, true]);
});
