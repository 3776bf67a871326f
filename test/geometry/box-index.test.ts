import fc from "fast-check";
import { expect, test } from "vitest";
import { touches } from "../../src/geometry/area/boolean.js";
import { boxIndex } from "../../src/geometry/area/box-index.js";

// Whole numbers, so that many boxes only just touch, and some are points or lines.
const boxes = fc
  .tuple(fc.integer({ min: -30, max: 30 }), fc.integer({ min: -30, max: 30 }), fc.nat(12), fc.nat(12))
  .map(([x0, y0, wide, tall]) => ({ x0, y0, x1: x0 + wide, y1: y0 + tall }));

test("an index finds the boxes that a look at each would, in their order", () => {
  fc.assert(
    fc.property(fc.array(boxes, { maxLength: 400, size: "max" }), boxes, (items, window) => {
      const near = boxIndex([...items.keys()], (index) => items[index]);
      expect(near(window)).toEqual([...items.keys()].filter((index) => touches(items[index], window)));
      expect(near({ x0: -Infinity, y0: -Infinity, x1: Infinity, y1: Infinity })).toEqual([...items.keys()]);
    }),
  );
});
