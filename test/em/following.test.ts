// Sensitivities of upright polygons, which are meshed as rectangles.
import { expect, test } from "vitest";
import { responseOf } from "../../src/core/network/response.js";
import { meshCopper, solve } from "../../src/em/solve.js";
import { distance, FR4 } from "./support.js";

/** A line with a stub on each side, as one outline. Each stub starts at its own x. */
function cross({ stub = 8, upper = 6, lower = 6 }) {
  const corners = [
    [0, -1.5],
    [lower, -1.5],
    [lower, -5],
    [8, -5],
    [8, -1.5],
    [14, -1.5],
    [14, 1.5],
    [8, 1.5],
    [8, stub],
    [upper, stub],
    [upper, 1.5],
    [0, 1.5],
  ];
  return { rects: [], vias: [], polygons: [{ points: corners.map(([x, y]) => ({ x, y })) }] };
}

const OPTIONS = { z0: 50, from: 2, to: 4, mesh: "draft" };

test("a longer stub is followed on the same mesh, with the slope of two full solves", async () => {
  expect(meshCopper(cross({}), FR4, OPTIONS).moved(cross({ stub: 8.001 }))).toBeDefined();
  const [base, longer] = await Promise.all([8, 8.03].map((stub) => solve(cross({ stub }), FR4, OPTIONS)));
  const [perturbed] = (await base.perturbed([cross({ stub: 8.03 })], [3, 4])).map(responseOf);
  const after = longer.responseAt([3, 4]);
  expect(distance(perturbed, after)).toBeLessThan(0.1 * distance(base.responseAt([3, 4]), after));
});

test("edges that leave their line are not followed, and still have a sensitivity", async () => {
  const moved = cross({ upper: 6.001 });
  expect(meshCopper(cross({}), FR4, OPTIONS).moved(moved)).toBeUndefined();
  const base = await solve(cross({}), FR4, OPTIONS);
  const [perturbed] = (await base.perturbed([moved], [3, 4])).map(responseOf);
  expect(distance(perturbed, base.responseAt([3, 4]))).toBeGreaterThan(1e-5);
});
