import { expect, test } from "vitest";
import { matrixAt, pointsOf } from "../../src/core/network/network.js";
import { readOverlay } from "../../src/import/overlay.js";
import { refusalOf } from "../support/refusal.js";

const firstMatrix = (text, name, z0 = 50) => matrixAt(pointsOf(readOverlay(text, name, z0).network)[0]);
const realParts = (matrix) => matrix.map((row) => row.map(({ re }) => Number(re.toFixed(6)) + 0));

const ROWS = "1 .11 0 .12 0 .13 0\n.21 0 .22 0 .23 0\n.31 0 .32 0 .33 0\n";
const VERSION_2 = "[Version] 2.0\n# GHz S RI R 50\n[Number of Ports] 3\n";

test("three ports are read row by row, and a triangle as a symmetric matrix", () => {
  expect(realParts(firstMatrix(`# GHz S RI R 50\n${ROWS}`, "a.s3p"))).toEqual([
    [0.11, 0.12, 0.13],
    [0.21, 0.22, 0.23],
    [0.31, 0.32, 0.33],
  ]);
  const triangles = {
    Lower: "1 .11 0\n.12 0 .22 0\n.13 0 .23 0 .33 0",
    Upper: "1 .11 0 .12 0 .13 0\n.22 0 .23 0\n.33 0",
  };
  for (const [format, rows] of Object.entries(triangles)) {
    const text = `${VERSION_2}[Matrix Format] ${format}\n[Network Data]\n${rows}\n[End]\n`;
    expect(realParts(firstMatrix(text, "a.ts"))).toEqual([
      [0.11, 0.12, 0.13],
      [0.12, 0.22, 0.23],
      [0.13, 0.23, 0.33],
    ]);
  }
});

test("three loads of 75 ohm reflect a fifth at 50 ohm", () => {
  const matrix = firstMatrix(`# GHz S RI R 75\n${ROWS.replace(/\.\d+/g, "0")}`, "a.s3p");
  expect(realParts(matrix)).toEqual([
    [0.2, 0, 0],
    [0, 0.2, 0],
    [0, 0, 0.2],
  ]);
});

test("a lone trace is S21 only where its name says so", () => {
  const known = (name) => readOverlay("# GHz S DB R 50\n1 -3 10\n2 -4 20\n", name, 50).known;
  expect(["bpf-s21.s1p", "S21.s1p"].map(known)).toEqual([[{ to: 2, from: 1 }], [{ to: 2, from: 1 }]]);
  expect(["bpf-s11.s1p", "lens21.s1p", "s21/a.s1p"].map(known)).toEqual(Array(3).fill([{ to: 1, from: 1 }]));
});

test.for([
  ["a.s3p", `# GHz S RI R 50\n${ROWS}2 0 0\n`, /needs 19 numbers.*has 3/],
  ["a.s4p", `# GHz S RI R 50\n${ROWS}`, /needs 33 numbers/],
  ["a.s3p", `# GHz S RI R 50\n${ROWS.replace("1", "2")}${ROWS}`, /must rise/],
  ["a.s3p", `# GHz Z RI R 50\n${ROWS}`, /only single-ended S-parameters/],
  ["a.s3p", `! Data is not renormalized\n# GHz S RI\n${ROWS}`, /not renormalised/],
  ["a.s3p", `${VERSION_2}[Number of Frequencies] 2\n[Network Data]\n${ROWS}`, /cut short/],
  ["a.s6p", `# GHz S RI R 50\n${ROWS}`, /6 ports, but at most 4/],
])("%s is refused (%#)", ([name, text, message]) => {
  expect(refusalOf(() => readOverlay(text, name, 50)).message).toMatch(message);
});
