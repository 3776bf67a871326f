import { describe, expect, test } from "vitest";
import { layoutOf } from "../../src/device/device.js";
import { hfssVariableNames } from "../../src/export/hfss/names.js";
import { hfssWarnings, writeHfssScript } from "../../src/export/hfss/script.js";
import { writeHfssUpdate } from "../../src/export/hfss/update.js";
import { dxfReaderOf } from "../support/dxf-layers.js";
import { EXAMPLES, FANS, FORMULAS, madeOf, SLANTED, STAGGERED } from "../support/format-devices.js";
import { differencesFromDxf, modelFaults, strayLines } from "../support/hfss/model-faults.js";
import { recorderOf } from "../support/hfss/recorder.js";

const FACTORS = [0.95, 1.05];

/** The first three variables that may move, each 10% down and up. */
const usualSweeps = ({ device: { freedoms, variables } }) =>
  freedoms
    .toSorted((a, b) => Number(b.role === "length") - Number(a.role === "length"))
    .slice(0, 3)
    .map(({ name }) => [name, ...[0.9, 1.1].map((share) => Number((share * variables[name]).toFixed(3)))]);

const FAN_SWEEPS = [
  ["Theta", 50, 90],
  ["tilt", -25, 20],
  ["skew", -0.5, 0.5],
  ["sub_h", -27, -22],
];
const WAVE = { ports: "wave", optimize: true };

const cases = [
  ...Object.entries(EXAMPLES).flatMap(([name, input]) => [
    [`${name}, wave ports`, input, WAVE],
    [`${name}, lumped ports under mask and a lid`, { ...input, mask: "covered", lid: 5 }, { ports: "lumped" }],
  ]),
  ["fans", FANS, WAVE, FAN_SWEEPS],
  [
    "fans under mask",
    { ...FANS, mask: "covered" },
    { ports: "lumped" },
    [
      ["R", 4.5, 5.5],
      ["tilt", -20, -10],
    ],
  ],
  ["fans, for students", FANS, { student: true }, [["tap", 0.3, 0.45]]],
  ["formulas", FORMULAS, WAVE],
  ["formulas between walls", { ...FORMULAS, lid: 4, walls: 3 }, WAVE],
  ["staggered ports", STAGGERED, WAVE, [["near", 9, 15]], true],
  ["staggered lumped ports", STAGGERED, { ports: "lumped" }, [["near", 9, 15]], true],
].map(([title, input, style, given, inside], index) => {
  const result = madeOf(input);
  const { device } = result;
  const axes = given ?? usualSweeps(result);
  const options = {
    ...style,
    sweeps: axes.map(([name, from, to]) => `${name}=${from}:${to}:${(to - from).toFixed(3)}`),
  };
  const names = hfssVariableNames(device.variables);
  const at = (values) => layoutOf(device, { ...device.variables, ...values });
  const corners = axes.reduce(
    (rows, [name, ...ends]) => rows.flatMap((row) => ends.map((end) => ({ ...row, [name]: end }))),
    [{}],
  );
  const moves = Object.entries(device.variables).flatMap(([name, value]) =>
    FACTORS.map((factor) => ({ name: names[name].toLowerCase(), factor, layout: at({ [name]: factor * value }) })),
  );
  return { title, result, options, index, inside, names, moves, corners, swept: corners.map(at) };
});

const turned = madeOf(FANS, { Theta: 55, tilt: 10, R: 6, sub_h: -26, tap: 0.35 });
const slanted = madeOf(SLANTED);
const longer = madeOf(SLANTED, { arm: 1.05 * 9 });

const dxfOf = dxfReaderOf([
  ...[turned, ...cases.map(({ result }) => result)].map(({ layout }) => layout),
  ...cases.flatMap(({ moves, swept }) => [...moves.map(({ layout }) => layout), ...swept]),
]);
const recordings = recorderOf([
  ...cases.map(({ result, options }) => ({
    scripts: [writeHfssScript(result, options)],
    factors: FACTORS,
    swept: true,
  })),
  { scripts: [writeHfssScript(madeOf(FANS)), writeHfssUpdate(turned)] },
  { scripts: [writeHfssScript(slanted)], factors: [1.05] },
]);

/** The side that each port faces out of, and the areas that the first island's pieces enclose between them. */
function shapeOf({ layout }, { objects }, inside) {
  const sides = layout.ports.map(({ angle }) => ["x0", "y0", "x1", "y1"].at(Math.round((2 * angle) / Math.PI)));
  const holes = (layout.polygons ?? []).flatMap((polygon) => polygon.holes ?? []).length;
  const first = Object.keys(objects).find((name) => name.startsWith("cu_"));
  return { sides, rings: { [first]: (layout.loops ?? 0) - holes }, inside };
}

describe.for(cases)("$title", ({ result, index, inside, names, moves, corners, swept }) => {
  const faultsOf = (context, snapshot, layout) => {
    const { boundaries } = recordings(context)[index];
    const shape = shapeOf(result, snapshot, inside);
    // The model's board runs from wall to wall, which the outline follows only to a hundredth of its margin.
    const differences = differencesFromDxf(snapshot, dxfOf(context, layout), shape).filter(
      (part) => part !== "board" || !result.device.board.walls,
    );
    return [...modelFaults(snapshot, boundaries, shape), ...differences, ...strayLines(snapshot, boundaries)];
  };

  test("builds a sound model with the DXF's copper, and each port's own impedance", (context) => {
    const { error, rejections, nominal, boundaries } = recordings(context)[index];
    expect({ error, rejections }).toEqual({ error: null, rejections: [] });
    expect(faultsOf(context, nominal, result.layout)).toEqual([]);
    expect(boundaries.flatMap(({ Modes }) => Modes?.Mode1.RenormImp ?? [])).toEqual(result.device.impedances);
  });

  test("stays so when each variable moves by 5% either way", (context) => {
    const { moved } = recordings(context)[index];
    const faults = moves.flatMap(({ name, factor, layout }) => {
      const snapshot = moved.find((each) => each.moved === name && each.factor === factor);
      return faultsOf(context, snapshot, layout).map((fault) => `${name} x ${factor}: ${fault}`);
    });
    expect(faults).toEqual([]);
  });

  test("stays so in every variation of its parametric sweep", (context) => {
    const snapshots = recordings(context)[index].swept;
    expect(snapshots).toHaveLength(corners.length);
    const faults = corners.flatMap((corner, i) => {
      for (const [name, value] of Object.entries(corner))
        expect(Number.parseFloat(snapshots[i].variation[names[name].toLowerCase()])).toBeCloseTo(value, 6);
      return faultsOf(context, snapshots[i], swept[i]).map((fault) => `${JSON.stringify(corner)}: ${fault}`);
    });
    expect(faults).toEqual([]);
  });
});

const caseOf = (title) => cases.find((each) => each.title === title);

test("the comparison sees copper that has not moved", (context) => {
  const { result, index, swept } = caseOf("fans");
  const { nominal } = recordings(context)[index];
  expect(differencesFromDxf(nominal, dxfOf(context, swept[0]), shapeOf(result, nominal))).toContain("copper");
});

test("variables and the optimiser's bounds have their units, under names that HFSS takes", (context) => {
  const { variables, optimetrics, messages } = recordings(context)[caseOf("fans").index];
  expect(variables).toMatchObject({
    r_var2: "5mm",
    r_var: "4mm",
    theta_var: "70deg",
    tilt: "-15deg",
    tap: "0.4",
    skew: "0mm",
    sub_h_var: "-24mm",
    sub_h: "0.508mm",
  });
  const bounds = Object.entries(optimetrics.Optimization1.Variables).map(([name, { Min, Max }]) => [name, [Min, Max]]);
  expect(Object.fromEntries(bounds)).toEqual({
    R_var2: [4.75, 5.25],
    Theta_var: [67, 73],
    tilt: [-18, -12],
    tap: [0.38, 0.42],
    skew: [-0.1, 0.1],
    sub_h_var: [-24.4, -23.6],
  });
  const note = "In HFSS the variable R is R_var2, Theta is Theta_var and sub_h is sub_h_var";
  expect(messages.filter(({ severity, text }) => severity === 1 && text.includes(note))).toHaveLength(1);
});

test("the update script sets the same names, in the same units", (context) => {
  const { error, nominal } = recordings(context).at(-2);
  expect(error).toBeNull();
  expect(differencesFromDxf(nominal, dxfOf(context, turned.layout), shapeOf(turned, nominal))).toEqual([]);
});

test("a slanted port is a lumped one, on a sheet from the ground up to its edge", (context) => {
  const { error, rejections, moved, boundaries } = recordings(context).at(-1);
  expect({ error, rejections }).toEqual({ error: null, rejections: [] });
  expect(hfssWarnings(slanted)).toEqual([expect.stringMatching(/lumped, because port 2 is not square/)]);
  const [cos, sin, arm] = [0.5, Math.sqrt(3) / 2, longer.device.variables.arm];
  const corners = [-0.55, 0.55].flatMap((aside) =>
    [0, 0.508].map((z) => [arm * cos - aside * sin, arm * sin + aside * cos, z].map((mm) => expect.closeTo(mm, 6))),
  );
  const { upright } = moved.find((each) => each.moved === "arm").objects.port_sheet_2;
  expect(upright).toEqual(expect.arrayContaining(corners));
  expect(boundaries.at(-1).Modes.Mode1.IntLine.End).toEqual(
    [9 * cos, 9 * sin, 0.508].map((mm) => expect.closeTo(mm, 6)),
  );
});
