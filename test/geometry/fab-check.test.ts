import fc from "fast-check";
import { expect, test } from "vitest";
import { checkFabRules } from "../../src/geometry/fab-check.js";
import { unite } from "../../src/geometry/union.js";

const RULES = { minTrack: 0.2, minGap: 0.2, drill: 0.3, ring: 0.2 };

const layoutOf = (rects, vias = []) => ({
  rects: rects.map(([x0, y0, x1, y1, net = "a"], i) => ({ name: `r${i}`, net, x0, y0, x1, y1 })),
  vias: vias.map(([x, y, diameter]) => ({ x, y, diameter })),
  segments: [],
  board: { x0: -1000, y0: -1000, x1: 1000, y1: 1000 },
});
const broken = (...shapes) => [...new Set(checkFabRules(layoutOf(...shapes), RULES).faults.map((fault) => fault.rule))];

test.each([
  [
    "features exactly at the rules",
    [
      [0, 0, 5, 0.2],
      [0, 0.4, 5, 1.1, "b"],
    ],
    [[2, 0.75, 0.3]],
    [],
  ],
  [
    "thin rectangles that make a wide track together",
    [
      [0, 0, 5, 0.1],
      [0, 0.1, 5, 0.25],
    ],
    [],
    [],
  ],
  [
    "a small step in width",
    [
      [0, 0, 5, 1],
      [5, 0.05, 9, 0.95],
    ],
    [],
    [],
  ],
  ["a thin track", [[0, 0, 5, 0.19]], [], ["track"]],
  [
    "a neck where two corners overlap",
    [
      [0, 0, 2, 2],
      [1.9, 1.9, 4, 4],
    ],
    [],
    ["track"],
  ],
  [
    "a narrow gap",
    [
      [0, 0, 5, 1],
      [0, 1.19, 5, 2, "b"],
    ],
    [],
    ["gap"],
  ],
  [
    "a narrow notch in one net",
    [
      [0, 0, 2, 3],
      [2, 1, 2.1, 2],
      [2.1, 0, 4, 3],
    ],
    [],
    ["gap"],
  ],
  [
    "corners that nearly meet",
    [
      [0, 0, 1, 1],
      [1.1, 1.1, 2, 2, "b"],
    ],
    [],
    ["gap"],
  ],
  [
    "corners just far enough apart",
    [
      [0, 0, 1, 1],
      [1.15, 1.15, 2, 2, "b"],
    ],
    [],
    [],
  ],
  ["a small drill", [[0, 0, 2, 2]], [[1, 1, 0.25]], ["drill"]],
  [
    "drills that overlap",
    [[0, 0, 2, 2]],
    [
      [0.9, 1, 0.3],
      [1.1, 1, 0.3],
    ],
    ["drill"],
  ],
  ["a thin ring", [[0, 0, 2, 2]], [[0.3, 1, 0.3]], ["ring"]],
  ["a via off the copper", [[0, 0, 2, 2]], [[3, 1, 0.3]], ["ring"]],
  [
    "two nets that touch",
    [
      [0, 0, 2, 1],
      [2, 0, 4, 1, "b"],
    ],
    [],
    ["short"],
  ],
  [
    "a net that closes a loop",
    [
      [0, 0, 4, 1],
      [0, 0, 1, 4],
      [3, 0, 4, 4],
      [0, 3, 4, 4],
    ],
    [],
    ["short"],
  ],
  [
    "a net in two pieces",
    [
      [0, 0, 2, 1],
      [3, 0, 4, 1],
    ],
    [],
    ["open"],
  ],
])("%s", (_, rects, vias, rules) => {
  expect(broken(rects, vias)).toEqual(rules);
});

test("the margin is the tightest feature over its rule", () => {
  expect(
    checkFabRules(
      layoutOf([
        [0, 0, 5, 1],
        [0, 1.3, 5, 2, "b"],
      ]),
      RULES,
    ).margin,
  ).toBeCloseTo(1.5, 6);
});

test("a union covers the same cells as its rectangles, with no repeated or needless point", () => {
  const coordinate = fc.integer({ min: 0, max: 9 });
  const size = fc.integer({ min: 1, max: 5 });
  const rect = fc
    .tuple(coordinate, coordinate, size, size)
    .map(([x, y, dx, dy]) => ({ x0: x, y0: y, x1: x + dx, y1: y + dy }));
  fc.assert(
    fc.property(fc.array(rect, { minLength: 1, maxLength: 8 }), (rects) => {
      const cells = new Set();
      for (const { x0, y0, x1, y1 } of rects)
        for (let x = x0; x < x1; x++) for (let y = y0; y < y1; y++) cells.add(`${x},${y}`);
      let area = 0;
      for (const loop of unite(rects).flatMap((island) => [island.outline, ...island.holes])) {
        loop.forEach((point, i) => {
          const [next, after] = [loop[(i + 1) % loop.length], loop[(i + 2) % loop.length]];
          area += point.x * (next.y - point.y);
          expect((point.x === next.x) !== (point.y === next.y)).toBe(true);
          expect(point.x === next.x).not.toBe(next.x === after.x);
        });
      }
      expect(area).toBe(cells.size);
    }),
    { seed: 4 },
  );
});
