import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { deviceSchema } from "../../scripts/build/write-schema.js";
import { writeCompactJson } from "../../src/export/json.js";
import {
  parseDevice,
  readDesign,
  readDevice,
  readSpecFile,
  withLocks,
  withSpec,
  withVariables,
} from "../../src/index.js";
import { taskOfDevice } from "../../src/workflow/devices/design.js";
import { deviceOnBoard } from "../../src/workflow/devices/edit.js";
import { needPython, PYTHON } from "../support/outside.js";
import { refusalOf } from "../support/refusal.js";

const read = (path) => readFileSync(new URL(`../../${path}`, import.meta.url), "utf8");
const EXAMPLES = readdirSync(new URL("../../examples/devices", import.meta.url)).map((name) =>
  read(`examples/devices/${name}`),
);

const NOTCH = `substrate: RO4003C
variables:
  w: 1.78
  arm: { value: 18, min: 14, max: 22 }
shapes:
  - rect: [0, -w/2, 5, w]
  - track: { width: w, points: [[5, 0], [5 + arm, 0]] }
  - name: stub
    polygon: [[8, 0], [9, 0], [9, arm/2], [8, max(arm/2 - 1, 2)]]
  - rect: [14.5, w/2 + 0.5, 1, 1.5]
vias: [[15, w/2 + 1.5, 0.3]]
ports: [[0, 0], [5 + arm, 0]]
goals: ["S21 < -20dB @ 4.9-5.1GHz"]
`;

const holed = (holes) => `polygon: { points: [[2, 2], [9, 2], [9, 9], [2, 9]], holes: [${holes}] }`;

const drawingOf = (design) => taskOfDevice(design).device.drawing;

const messageOf = (work) => refusalOf(work).message;

describe("a fault is given with its line and its name", () => {
  test.each([
    ["5, w]", "5, wi]", 6, 'dy of rect_1 is "wi", but "wi" is not a variable'],
    ["5, w]", "5]", 6, "rect_1 has 3 values, but must be [x, y, dx, dy]"],
    ["5, w]", "5,5, w]", 6, "Write decimals with a point"],
    ["5, w]", "0, w]", 6, "leaves it no size"],
    ["[5 + arm, 0]] }", "[w*arm, 0]] }", 7, "x of point 2 of track_2"],
    ["[5 + arm, 0]] }", "[5, 0]] }", 7, "the same as the point before it"],
    ["[5 + arm, 0]] }", "[9, 0], [7, 0]] }", 7, "turns the track back"],
    ["[5 + arm, 0]] }", "[9, 0], [9, 0.5], [12, 0.5]], mitre: 50% }", 7, "too near the point before it"],
    ["[5 + arm, 0]] }", "[9, 0]], mitre: 50 }", 7, "such as 50%"],
    ["[5 + arm, 0]] }", "[20, 0], [20, 9], [12, 9], [12, -9]], radius: 2 }", 7, "track_2 runs into itself"],
    ["rect: [14.5, w/2 + 0.5, 1, 1.5]", holed("[[3, 3], [12, 3], [3, 5]]"), 10, "must lie inside the polygon"],
    [
      "rect: [14.5, w/2 + 0.5, 1, 1.5]",
      holed("[[3, 3], [6, 3], [3, 6]], [[4, 4], [7, 4], [4, 7]]"),
      10,
      "clear of each other",
    ],
    ["width: w", "widht: w", 7, 'Did you mean "width"'],
    ["width: w", "width: max(w, 2)", 7, "put a formula with a comma in quotes"],
    ["width: w", "width: -w", 7, "above 0"],
    ["- track", "- trak", 7, 'Did you mean "track"'],
    ["  - rect: [14.5", "    rect: [14.5", 8, "Start each shape with its own dash"],
    ["[9, 0], [9, arm/2]", "[9, arm/2], [9, 0]", 9, "stub has an outline that crosses itself"],
    ["[9, 0]", "[9,5, 0]", 9, "Write decimals with a point"],
    ["name: stub", 'name: a"b', 8, "letters, digits or underscores"],
    ["1.5, 0.3]", "1.5]", 11, "via 1 has 2 values"],
    ["ports: [[0, 0]", "ports: [[1, 0]", 12, "port 1 is at (1, 0) mm, which is on no edge"],
    ["ports: [[0, 0]", "ports: [[0, w/2]", 12, "a corner of the copper"],
    ["ports: [[0, 0]", "ports: [[0, 0], [0, 0.1]", 12, "same edge of the copper as port 1"],
    ["ports: [[0, 0]", "ports: [[0, 0], [0, 0], [0, 0], [0, 0]", 12, "has 5 ports, but the limit is 4"],
    ["ports: [[0, 0]", "ports: [{ at: [0, 0], z0: -5 }", 12, "z0 of port 1"],
    ["min: 14", "min: 19", 4, "min of arm is 19, but must be at most its value"],
    ["max: 22", "max: 22deg", 4, "an angle where a length"],
    ["max: 22", "max: 20*w", 4, "follows no other variable"],
    ["w: 1.78", "w: arm/10\n  W: 2", 4, "only in letter case"],
    ["w: 1.78", "w: 2*v\n  v: w/2", 4, "w uses v uses w"],
    ["w: 1.78", "w: { value: arm/10, max: 3 }", 3, "Give them the bounds"],
    ["w: 1.78", "w: lineWidth(50) + arm/100", 3, '"lineWidth" is not a function here'],
    ["w: 1.78", "w: 1.78\n  gaps: 1", 4, "reserved word"],
    ["w: 1.78", "w: 1.78\n  __proto__: 1", 4, "cannot name a variable"],
    ["w: 1.78", "w: 1e9", 3, "up to 10000"],
    ["w: 1.78", "w:", 3, "w is missing"],
    ["S21 <", "S31 <", 13, "S31"],
    ["RO4003C", "RO4003C\ntopology: hairpin", 2, "has its own shapes"],
    ["RO4003C", "RO4003C\nreturnLoss: 15", 2, "match: 15dB@"],
    ["RO4003C", "RO4003C\nvary: w", 2, "the variables that have bounds are arm"],
    ["RO4003C", "RO4003C\nHeight: -1", 2, "h is -1"],
    ["vias:", "via:", 11, 'Did you mean "vias"'],
  ])("%s as %s", (from, to, line, words) => {
    const message = messageOf(() => readDevice(NOTCH.replace(from, to), "notch.yaml"));
    expect(message).toContain(words);
    expect(message).toContain(`notch.yaml, line ${line}: `);
  });

  test("in JSON with comments, and in a saved design", () => {
    const text = `// A notch\n${writeCompactJson(parse(NOTCH.replace("max(arm/2 - 1, 2)", "7"))).replace('"arm/2"', '"arm/"')}`;
    const saved = writeCompactJson(readDevice(NOTCH)).replace('"arm/2"', '"arm/"');
    for (const file of [text, saved]) {
      const line = file.split("\n").findIndex((each) => each.includes('"arm/"')) + 1;
      expect(messageOf(() => readDevice(file, "a.json"))).toContain(`a.json, line ${line}: y of corner 3 of stub`);
    }
  });

  test("a key that is missing has no line", () => {
    expect(messageOf(() => readDevice(`${NOTCH}cutoff: 3`))).toMatch(/^order is missing. With cutoff/);
  });

  test("a fault in a flag is not put down to the file", () => {
    expect(messageOf(() => readDevice(`${NOTCH}h: 1`, "notch.yaml", { h: -1 }))).toMatch(/^h is -1/);
  });
});

test.each([
  [
    "shapes",
    "  - group: { repeat: { count: 2000, step: [2, 0] }, shapes: [{ group: { repeat: { count: 2000, step: [0, 2] }, shapes: [{ rect: [0, 9, 1, 1] }] } }] }\n",
  ],
  ["vias", "  - group: { repeat: { count: 2000, step: [2, 0] }, mirror: { y: 0 }, vias: [[0, 9, 1]] }\n"],
  ["groups", `  - ${"{ group: { shapes: [".repeat(3)}{ group: {} }${"] } }".repeat(3)}\n`],
])("too many %s are refused before they are drawn", (what, shape) => {
  expect(messageOf(() => readDevice(NOTCH.replace("vias:", `${shape}vias:`)))).toMatch(new RegExp(`${what}.* limit`));
});

test("formulas that double at each step are refused", () => {
  const chain = Array.from({ length: 60 }, (_, i) => `  v${i + 1}: v${i}*v${i}/w\n`).join("");
  expect(messageOf(() => readDevice(NOTCH.replace("variables:\n", `variables:\n  v0: arm\n${chain}`)))).toContain(
    "limit of 4000",
  );
});

test("a design holds the whole device, and opens as it was saved", () => {
  for (const text of [NOTCH, ...EXAMPLES]) {
    const design = readDevice(text);
    const again = readDevice(writeCompactJson(design), "design.json");
    expect(again).toEqual(design);
    expect(drawingOf(again)).toEqual(drawingOf(design));
  }
});

test.each([
  [{ variables: { w: 1.78 } }, "variables.arm is missing"],
  [{ variables: { w: 1.78, arm: 18, leg: 2 } }, '"leg" is in the design\'s variables'],
  [{ variables: { w: -1, arm: 18 } }, "must be above 0"],
  [{ locked: ["leg"] }, '"leg" is in the design\'s locked'],
  [{ format: 3 }, "Update stripsmith"],
  [{ topology: "hairpin" }, "is not a key of a design"],
])("a design with %j is refused", (change, words) => {
  expect(messageOf(() => readDevice(JSON.stringify({ ...readDevice(NOTCH), ...change }), "design.json"))).toContain(
    words,
  );
});

test("the readers of filters and of devices each point to the other", () => {
  expect(messageOf(() => readDesign(JSON.stringify(readDevice(NOTCH))))).toContain("readDevice");
  expect(messageOf(() => readSpecFile(NOTCH, "notch.yaml"))).toContain("readDevice");
  expect(messageOf(() => readDevice(read("examples/lowpass.yaml")))).toContain("readSpecFile");
});

test("a device's variables, locks and limits are edited as a filter's are", () => {
  const variables = { Len: { value: 10, range: 2 }, tilt: { value: "10deg", range: 20 } };
  const design = parseDevice({
    er: 3,
    h: 0.5,
    variables,
    shapes: [{ rect: [0, 0, "Len*cos(tilt)", 1] }],
    ports: [[0, 0.5]],
  });
  expect(withVariables(design, { len: "1 in", tilt: "-0.5rad" }).variables).toEqual({
    Len: 25.4,
    tilt: expect.closeTo(-28.648, 3),
  });
  expect(messageOf(() => withVariables(design, { Len: 0 }))).toContain("Len is 0");
  expect(messageOf(() => withVariables(design, { tilt: "2mm" }))).toContain("deg");
  const free = (each) => taskOfDevice(each).device.freedoms.map(({ name }) => name);
  expect([withLocks(design, { lock: "LEN" }), withSpec(design, { vary: "lengths" })].map(free)).toEqual([
    ["tilt"],
    ["Len"],
  ]);
  expect(taskOfDevice(withSpec(design, { match: "10dB@2-3GHz" })).requirements.all).toHaveLength(1);
});

test("on another board, what lineWidth sized follows and the rest stays", () => {
  const text = NOTCH.replace("1.78", "lineWidth(50)");
  const { design } = deviceOnBoard(withVariables(readDevice(text), { arm: 20 }), { substrate: "FR-4", h: 1.6 });
  expect(design.variables).toEqual({
    w: readDevice(text, "a.yaml", { substrate: "FR-4", h: 1.6 }).variables.w,
    arm: 20,
  });
});

describe("the JSON Schema", () => {
  const published = JSON.parse(read("schema/device.schema.json"));
  test("is current (npm run schema)", () => expect(published).toEqual(JSON.parse(JSON.stringify(deviceSchema()))));

  test("takes the examples and refuses slips, in Python's validator", (context) => {
    needPython(context, "jsonschema");
    const plain = NOTCH.replace("max(arm/2 - 1, 2)", "7");
    const slips = [
      ["width:", "widht:"],
      ["5, w]", "5]"],
      ["ports:", "prots:"],
      ["- rect", "- rekt"],
      ["goals", "topology: hairpin\ngoals"],
    ];
    const files = [plain, ...EXAMPLES, ...slips.map(([from, to]) => plain.replace(from, to))].map((text) =>
      parse(text),
    );
    const script =
      "import json, sys, jsonschema as j\ns, files = json.load(sys.stdin)\nj.Draft7Validator.check_schema(s)\nprint(json.dumps([j.Draft7Validator(s).is_valid(f) for f in files]))";
    const valid = JSON.parse(
      execFileSync(PYTHON, ["-c", script], { input: JSON.stringify([published, files]), encoding: "utf8" }),
    );
    expect(valid).toEqual(files.map((_, i) => i <= EXAMPLES.length));
  });
});
