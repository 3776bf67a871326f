import fc from "fast-check";
import { expect, test } from "vitest";
import { sum, times } from "../../src/geometry/expression.js";
import { checkFabRules } from "../../src/geometry/fab-check.js";
import { evaluateModel } from "../../src/geometry/model.js";
import { bulgeOf, copperBounds, flatten, signedArea } from "../../src/geometry/polygon.js";
import { Sketch, spanAround, spanFrom } from "../../src/geometry/sketch.js";
import { islandsOf } from "../../src/geometry/union.js";

const RULES = { minTrack: 0.2, minGap: 0.2, drill: 0.3, ring: 0.2 };
const DEGREE = Math.PI / 180;

const loop = (...points) => points.map(([x, y, bulge]) => ({ x, y, bulge }));
const box = (x0, y0, x1, y1) => loop([x0, y0], [x1, y0], [x1, y1], [x0, y1]);
const turned = (points, angle) =>
  points.map(({ x, y, bulge }) => ({
    x: x * Math.cos(angle) - y * Math.sin(angle),
    y: x * Math.sin(angle) + y * Math.cos(angle),
    bulge,
  }));

function fan(x, y, radius, degrees) {
  const [dx, dy] = [radius * Math.sin((degrees * DEGREE) / 2), radius * Math.cos((degrees * DEGREE) / 2)];
  return loop([x, y], [x + dx, y + dy, bulgeOf(degrees * DEGREE)], [x - dx, y + dy]);
}

const bend = (inner, outer) =>
  loop([inner, 0], [outer, 0, bulgeOf(Math.PI / 2)], [0, outer], [0, inner, -bulgeOf(Math.PI / 2)]);

/** Loops of one net each, turned about the origin, beside a feed that is out of their way. */
function check(nets, angle = 0, vias = []) {
  const polygons = nets.flatMap((loops, net) =>
    loops.map((points, i) => ({ name: `p${net}_${i}`, net: `n${net}`, points: turned(points, angle) })),
  );
  const rects = [{ name: "feed", net: "feed", x0: 100, y0: 0, x1: 105, y1: 2 }];
  const holes = turned(loop(...vias), angle).map(({ x, y }) => ({ x, y, diameter: 0.3 }));
  return checkFabRules(
    { rects, polygons, vias: holes, segments: [], board: { x0: -200, y0: -200, x1: 200, y1: 200 } },
    RULES,
  );
}

test.each([
  ["a fan on a line", [[box(-5, -0.1, 5, 0.1), fan(0, -0.1, 4, 90)]], []],
  ["a wide butterfly", [[box(-9, -0.1, 9, 0.1), fan(0, 0, 4, 150), turned(fan(0, 0, 3, 150), Math.PI)]], []],
  ["a fan on a short neck", [[box(-5, -0.2, 5, 0), box(-0.1, 0, 0.1, 0.3), fan(0, 0.05, 4, 120)]], []],
  ["a narrow fan alone", [[fan(0, 0, 4, 20)]], []],
  ["bends at the rules", [[bend(1, 1.2)], [bend(1.4, 1.6)]], []],
  ["round ends on a track at the rule", [[loop([0, 0], [3, 0, 1], [3, 0.2], [0, 0.2, 1])]], []],
  ["a mitre", [[loop([0, 0], [2.7, 0], [3, 0.3], [3, 3], [2.7, 3], [2.7, 0.3], [0, 0.3])]], []],
  ["a T whose stem only abuts", [[box(0, 0, 5, 0.3), box(1.234, 0.3, 1.789, 3)]], []],
  ["a mitre cut too deep", [[loop([0, 0], [2.6, 0], [3, 0.4], [3, 3], [2.7, 3], [2.7, 0.3], [0, 0.3])]], ["track"]],
  ["a thin bend", [[bend(1, 1.19)]], ["track"]],
  ["bends too close", [[bend(1, 1.2)], [bend(1.39, 1.6)]], ["gap"]],
  ["a fan that hangs by its tip", [[box(-5, -1, 5, 0), fan(0, -0.05, 4, 90)]], ["track"]],
  ["a fan's corner near a line", [[fan(0, 0, 4, 90)], [box(3, 0, 4, 6)]], ["gap"]],
  ["a fan's arc near a line", [[fan(0, 0, 4, 90)], [box(-5, 4.15, 5, 5)]], ["gap"]],
  ["a long tapering slit", [[box(0, 0, 5, 1), loop([0, 0.5], [1, 1], [5, 1.1], [5, 2], [0, 2])]], ["gap"]],
  ["fans that overlap", [[fan(0, 0, 4, 90)], [fan(5, 0, 4, 90)]], ["short"]],
  ["a fan off its line", [[box(-5, -1, 5, 0), fan(0, 0.5, 4, 90)]], ["open"]],
])("%s, at any angle", (_, nets, rules) => {
  for (const degrees of [0, 7, 30, 45, 90, 133.3, 251]) {
    const broken = new Set(check(nets, degrees * DEGREE).faults.map(({ rule }) => rule));
    expect([...broken], `at ${degrees} degrees`).toEqual(rules);
  }
});

test("an outline that crosses itself is a fault", () => {
  const { faults } = check([[loop([0, 0], [4, 3], [4, 0], [0, 2])]]);
  expect(faults.map(({ message }) => message)).toContain("p0_0 has an outline that crosses itself.");
});

test("a via's ring is measured to a slanted edge", () => {
  const rules = (y) => check([[fan(0, 0, 4, 90)]], 0.3, [[0, y]]).faults.map(({ rule }) => rule);
  expect(rules(0.35 * Math.SQRT2 + 0.001)).toEqual([]);
  expect(rules(0.35 * Math.SQRT2 - 0.001)).toEqual(["ring"]);
});

test("turning copper changes neither its islands nor its margin", () => {
  const [place, size] = [fc.integer({ min: 0, max: 12 }), fc.integer({ min: 1, max: 8 })];
  const boxes = fc.array(fc.tuple(place, place, size, size), { minLength: 1, maxLength: 6 });
  fc.assert(
    fc.property(boxes, fc.integer({ min: 1, max: 359 }), (list, degrees) => {
      const loops = list.map(([x, y, dx, dy]) => box(0.11 * x, 0.13 * y, 0.11 * (x + dx), 0.13 * (y + dy)));
      const { margin } = check([loops]);
      fc.pre(margin > 0);
      const corners = (angle) =>
        islandsOf({ rects: [], polygons: loops.map((points) => ({ points: turned(points, angle) })) })
          .map(({ outline, holes }) => [outline, ...holes].flat().length)
          .sort();
      expect(corners(degrees * DEGREE)).toEqual(corners(0));
      expect(check([loops], degrees * DEGREE).margin).toBeCloseTo(margin, 4);
    }),
    { seed: 7, numRuns: 300 },
  );
});

test("chords lie on their arc, whichever way it runs", () => {
  for (const bulge of [1, -1]) {
    const circle = flatten(loop([3, 1, bulge], [-1, 1, bulge]));
    for (const { x, y } of circle) expect(Math.hypot(x - 1, y - 1)).toBeCloseTo(2, 12);
    expect(signedArea(circle) / (4 * Math.PI)).toBeCloseTo(bulge * 0.997, 3);
  }
});

test("a hole stays open until other copper fills it", () => {
  const polygons = [{ points: box(0, 0, 4, 4).reverse(), holes: [box(1, 1, 3, 3)] }];
  expect(islandsOf({ rects: [], polygons })[0].holes.map(signedArea)).toEqual([-4]);
  expect(islandsOf({ rects: [{ x0: 0, y0: 0, x1: 2, y1: 4 }], polygons })[0].holes.map(signedArea)).toEqual([-2]);
});

test("a sketch's outline follows the top of an arc", () => {
  const sketch = new Sketch();
  sketch.rect("line", "a", spanFrom("feed_len", 10), spanAround(0, 1));
  const [x, reach] = [sum("feed_len", 5), times(Math.SQRT1_2, "radius")];
  sketch.polygon("fan", "a", [
    { x, y: 0 },
    { x: sum(x, reach), y: reach, bulge: bulgeOf(Math.PI / 2) },
    { x: sum(x, times(-1, reach)), y: reach },
  ]);
  const model = sketch.finish({ y: 0, net: "a" }, { y: 0, net: "a" }, sum("feed_len", 10));
  const layout = evaluateModel(model, { feed_len: 5, feed_w: 1, board_margin: 2, radius: 4 });
  expect(copperBounds(layout).y1).toBeCloseTo(4, 9);
  expect(layout.board.y1).toBeCloseTo(6, 9);
  expect(checkFabRules(layout, RULES).faults).toEqual([]);
});
