import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { typedValue } from "../../../src/cli/batch/inputs.js";
import { formatFor } from "../../../src/filter/design.js";
import { parseGoal } from "../../../src/filter/spec/goal.js";
import { parseGiven } from "../../../src/filter/spec/parse-spec.js";
import { describes, formOf, readForm } from "../../../src/web/state/form.js";
import { readLink, writeLink } from "../../../src/web/state/link.js";
import { parseSpec } from "../../../src/workflow/spec.js";
import { refusalOf, unlessRefused } from "../../support/refusal.js";

const SEEDED = { seed: 24, numRuns: 300 };
const pair = (to, from) => ({ to, from });
const saved = (value) => JSON.parse(JSON.stringify(value));

describe("a goal", () => {
  test.each([
    [
      "S31 > -3.6dB @ 3.4-3.6GHz",
      { measure: "dB", pair: pair(3, 1), bound: "least", target: -3.6, ranges: [[3.4, 3.6]] },
    ],
    ["s(2,1) ≤ −30 dB at 900 to 930 MHz", { pair: pair(2, 1), bound: "most", target: -30, ranges: [[0.9, 0.93]] }],
    [
      "|S21| >= -1dB @ DC-1GHz, 3GHz",
      {
        measure: "dB",
        ranges: [
          [0, 1],
          [3, 3],
        ],
      },
    ],
    ["|S11| < 0.1 @ 1", { measure: "mag", target: 0.1 }],
    ["RL(S11) > 18 @ 1", { measure: "loss", bound: "least", target: 18 }],
    ["VSWR(S22) < 1.5:1 @ 1", { measure: "VSWR", target: 1.5 }],
    ["dB(S21) - dB(S31) = 0 +/- 0.3dB @ 1", { reference: pair(3, 1), bound: "near", target: 0, tolerance: 0.3 }],
    ["phase(S21/S31) = -90° ± 3° @ 1", { measure: "phase", target: -90, tolerance: 3 }],
    ["delay(S21) = 500 +- 20ps @ 1", { measure: "delay", target: 0.5, tolerance: 0.02 }],
    ["delayRipple(S31) < 0.002µs @ 1-2", { measure: "delayRipple", target: 2 }],
  ])("%s", (text, goal) => expect(parseGoal(text)).toMatchObject(goal));

  test.each([
    ["S11 < 18dB @ 1", 'Did you mean "S11 < -18dB"?'],
    ["S11 > 18dB @ 1", 'Did you mean "S11 < -18dB"?'],
    ["S21 > 3dB @ 1", 'Did you mean "S21 > -3dB"?'],
    ["S21 < 1dB @ 1", 'Did you mean "S21 > -1dB"?'],
    ["S21 = 3 +- 0.3dB @ 1", 'Did you mean "S21 = -3 +- 0.3dB"?'],
    ["S11 < 0.1 @ 1", 'Did you mean "|S11| < 0.1"?'],
    ["RL(S11) > -18dB @ 1", 'Did you mean "S11 < -18dB"?'],
    ["S21 < 0dB @ 1", "tells nothing"],
    ["S21 > -1dB", "names no frequency"],
    ["S21 > -1ns @ 1", "in dB"],
    ["S21 > -1dB @ 2-1GHz", "swapped"],
    ["S01 > -1dB @ 1", "count from 1"],
    ["VSWR(S21) < 2 @ 1", "only a reflection"],
    ["phase(S21) < 90deg @ 1", "a tolerance"],
    ["flatness(S21) < 1dB @ 1", "Give a range"],
    ["-4 < S21 < -3 @ 1", "must look like"],
  ])("%s is refused", (goals, words) => {
    expect(refusalOf(() => parseGiven({ goals }))).toMatchObject({
      field: "goals",
      message: expect.stringContaining(words),
    });
  });

  const port = fc.integer({ min: 1, max: 4 });
  const spelt = fc
    .record({
      pair: fc.record({ to: port, from: port }),
      tenths: fc.integer({ min: 1, max: 900 }),
      ends: fc.uniqueArray(fc.integer({ min: 1, max: 99_999 }), { minLength: 2, maxLength: 2 }),
      subject: fc.constantFrom("S#%", "s#%", "S(#,%)", "dB(S#%)", "DB(S(#, %))", "|S#%|"),
      sign: fc.constantFrom("<", "<=", "≤", ">", ">=", "≥"),
      minus: fc.constantFrom("-", "−"),
      gap: fc.constantFrom("", " ", "  "),
      at: fc.constantFrom("@", " at ", " from "),
      dash: fc.constantFrom("-", "–", " to ", ".."),
      unit: fc.constantFrom(["MHz", 1], ["GHz", 1000], ["", 1000]),
    })
    .map(({ pair: { to, from }, tenths, ends, subject, sign, minus, gap, at, dash, unit: [unit, size] }) => {
      const range = ends.toSorted((a, b) => a - b);
      const words = [subject.replace("#", to).replace("%", from), sign, minus + tenths / 10, "dB", at];
      return {
        text: [...words, range.map((mhz) => mhz / size).join(dash), unit].join(gap),
        goal: {
          pair: { to, from },
          bound: /[<≤]/.test(sign) ? "most" : "least",
          target: -tenths / 10,
          ranges: [range.map((mhz) => mhz / 1000)],
        },
      };
    });

  test("means the same however it is spelt and listed, and reads back unchanged", () => {
    fc.assert(
      fc.property(
        fc.array(spelt, { minLength: 1, maxLength: 3 }),
        fc.constantFrom("; ", ",", ", ", "\n"),
        (list, between) => {
          const { goals } = parseGiven({ goals: list.map(({ text }) => text).join(between) });
          expect(goals.map(parseGoal)).toMatchObject(list.map(({ goal }) => goal));
          expect(parseGiven({ goals }).goals).toEqual(goals);
        },
      ),
      SEEDED,
    );
  });

  test("with a slip of the keyboard is refused or has sound figures", () => {
    const slips = fc.constantFrom(..."<>=@-+/(),|.0 ex±", "");
    fc.assert(
      fc.property(spelt, fc.nat(40), slips, ({ text }, place, slip) => {
        const { goals = [] } =
          unlessRefused(() => parseGiven({ goals: text.slice(0, place) + slip + text.slice(place + 1) })) ?? {};
        for (const { measure, target, ranges } of goals.map(parseGoal)) {
          expect(measure === "mag" ? target < 1 : target < 0).toBe(true);
          expect(ranges.every(([from, to]) => from >= 0 && to >= from && to <= 300)).toBe(true);
        }
      }),
      { ...SEEDED, numRuns: 1500 },
    );
  });
});

describe("match, flatness, delayRipple and dBc", () => {
  const entries = (levels) =>
    fc.array(fc.tuple(fc.constantFrom(...levels), fc.integer({ min: 1, max: 5000 })), { minLength: 1, maxLength: 3 });
  const LEVELS = {
    match: [
      ["18dB", { attenuation: 18 }],
      ["-12", { attenuation: 12 }],
      ["1.3:1", { vswr: 1.3 }],
      ["VSWR 2", { vswr: 2 }],
    ],
    flatness: [
      ["0.3dB", { attenuation: 0.3 }],
      ["±0.25 dB", { attenuation: 0.5 }],
    ],
    delayRipple: [
      ["1ns", { delay: 1 }],
      ["250 ps", { delay: 0.25 }],
      ["0.01us", { delay: 10 }],
      ["2", { delay: 2 }],
    ],
    reject: [
      ["40dBc", { attenuation: 40, unit: "dBc" }],
      ["-30 dBc", { attenuation: 30, unit: "dBc" }],
      ["25dB", { attenuation: 25 }],
    ],
  };

  test.each(Object.keys(LEVELS))("%s reads a list, and reads its saved and its shown form back", (key) => {
    fc.assert(
      fc.property(entries(LEVELS[key]), fc.constantFrom(";", ", ", ",", " "), (list, between) => {
        const text = list.map(([[level], mhz]) => `${level}@${mhz}-${2 * mhz}MHz`).join(between);
        const parsed = parseGiven({ [key]: text })[key];
        expect(parsed).toEqual(list.map(([[, level], mhz]) => ({ ...level, frequency: mhz / 1000, to: mhz / 500 })));
        for (const form of [saved(parsed), typedValue(parsed)])
          expect(parseGiven({ [key]: form })[key]).toEqual(parsed);
      }),
      { ...SEEDED, numRuns: 100 },
    );
  });

  test.each([
    [{ match: "1.3@2GHz" }, '"1.3:1"'],
    [{ match: "0.9:1@2GHz" }, "from 1.001"],
    [{ flatness: "0.3dB@2GHz" }, "Give a range"],
    [{ delayRipple: "1dB@2-3GHz" }, "ns"],
    [{ pass: "1dBc@2-3GHz" }, "in dB"],
  ])("%j is refused", (keys, words) => {
    expect(refusalOf(() => parseGiven(keys))).toMatchObject({
      field: Object.keys(keys)[0],
      message: expect.stringContaining(words),
    });
  });
});

describe("a filter's spec", () => {
  const BOARD = { substrate: "RO4003C" };
  const EDGES = { ...BOARD, type: "lowpass", cutoff: 2, order: 5 };
  const SPECS = [
    { ...BOARD, match: "18dB@5-1218MHz", reject: "30dB@1.8-2.4GHz" },
    { ...BOARD, goals: ["S21 > -1dB @ 2-2.2GHz", "S21 < -30dB @ 1.5GHz, 3GHz"] },
    {
      ...BOARD,
      pass: "2dB@2.4-2.5GHz",
      reject: "40dBc@4.8-5GHz",
      match: "1.3:1@2.4-2.5GHz",
      delayRipple: "250ps@2.4-2.5GHz",
    },
    { ...EDGES, flatness: "0.05dB@0-1GHz" },
    { ...EDGES, match: "20dB@0-1GHz", ripple: 0.1 },
    { ...EDGES, reject: "30dBc@4GHz" },
  ];
  const schema = z.fromJSONSchema(
    JSON.parse(readFileSync(new URL("../../../schema/spec.schema.json", import.meta.url), "utf8")),
  );

  test.each(SPECS)("survives saving, the schema, the form and a link: %j", async (input) => {
    const spec = parseSpec(input);
    expect(parseSpec(saved(spec))).toEqual(spec);
    expect([input, saved(spec)].map((each) => schema.safeParse(each).success)).toEqual([true, true]);
    expect(formatFor({ ...spec, roughness: 0, order: 5 })).toBe(2);
    const { form } = await readLink(await writeLink(formOf(spec)));
    expect(parseSpec(readForm(form).request.spec)).toEqual(spec);
    expect(describes(form, { ...spec, order: 5 })).toBe(true);
  });

  test("takes its type from a match or from goals, where it has no pass", () => {
    expect(SPECS.slice(0, 2).map((input) => parseSpec(input).type)).toEqual(["lowpass", "bandpass"]);
  });

  test("takes its ripple from match as from returnLoss", () => {
    expect(parseSpec({ ...EDGES, match: "20dB@0-1GHz" }).ripple).toBe(parseSpec({ ...EDGES, returnLoss: 20 }).ripple);
  });

  test.each([
    [{ ...SPECS[0], reject: "30dBc@2GHz" }, "reject", "pass, which is missing"],
    [{ ...SPECS[0], reject: "30dB@1GHz" }, "match", "reflects what it stops"],
    [{ ...EDGES, goals: "S31 > -3dB @ 1" }, "goals", "only ports 1 and 2"],
  ])("is refused where it cannot be judged: %j", (input, field, words) => {
    expect(refusalOf(() => parseSpec(input))).toMatchObject({ field, message: expect.stringContaining(words) });
  });
});
