import fc from "fast-check";
import { expect, test } from "vitest";
import { cornerCount, merge, offset, subtract } from "../../src/geometry/area/boolean.js";
import { CHORD_ERROR, trackAlong } from "../../src/geometry/area/curves.js";
import { strokeAlong } from "../../src/import/kicad/stroke.js";
import { render } from "../../src/import/pcb/render.js";
import { readBoard } from "../support/kicad-boards.js";
import { refusalOf } from "../support/refusal.js";

const polygon = (points, width) => `(gr_poly (pts ${points}) (stroke (width ${width})) (fill yes) (layer "F.Cu"))`;

test("a stroke covers what a round track along each of its steps covers", () => {
  // Whole steps, so that paths often stop, run straight on and turn straight back.
  const steps = fc.array(fc.tuple(fc.integer({ min: -3, max: 3 }), fc.integer({ min: -3, max: 3 })), {
    minLength: 2,
    maxLength: 80,
    size: "max",
  });
  fc.assert(
    fc.property(steps, fc.constantFrom(0.01, 0.1, 1), (moves, scale) => {
      const at = { x: 0, y: 0 };
      const path = moves.map(([x, y]) => ({ ...Object.assign(at, { x: at.x + scale * x, y: at.y + scale * y }) }));
      const [ours, tracks] = [render({ name: "", marks: [...strokeAlong(path, 0.4)] }), merge(trackAlong(path, 0.4))];
      expect(offset([...subtract(ours, tracks), ...subtract(tracks, ours)], -2 * CHORD_ERROR)).toEqual([]);
    }),
    { seed: 1, numRuns: 40 },
  );
});

test("the stroke of a curve of 100,000 points takes few corners for each", () => {
  const count = 100_000;
  const at = (turn) => `(xy ${(50 * Math.cos(turn)).toFixed(6)} ${(50 * Math.sin(turn)).toFixed(6)})`;
  const points = Array.from({ length: count }, (_, i) => at((2 * Math.PI * i) / count)).join("");
  const corners = cornerCount(readBoard(polygon(points, 0.5)).layers[0].marks);
  expect(corners).toBeGreaterThan(3 * count);
  expect(corners).toBeLessThan(4 * count);
});

test("too many points are refused before any is read", () => {
  // The first point is faulty, and would be the reason given if it were read.
  const { message } = refusalOf(() => readBoard(polygon(`(xy a b)${"(xy 1 2)".repeat(1_500_000)}`, 0)));
  expect(message).toMatch(/limit of 1,500,000 opening brackets/);
});
