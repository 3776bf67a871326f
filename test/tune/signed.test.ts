// Variables that may be zero or negative, on ideal lines.
import { expect, test } from "vitest";
import { levenbergMarquardt } from "../../src/core/math/levenberg-marquardt.js";
import { requirementsFrom } from "../../src/core/requirements/requirement.js";
import { TOLERANCES } from "../../src/core/requirements/tolerance.js";
import { succeeds } from "../../src/tune/problem.js";
import { roundMoved, withinBounds } from "../../src/tune/space.js";
import { tuneSlow } from "../../src/tune/tune-slow.js";
import { BOARD, COUPLER_GOALS, coupler, IDEAL_RING } from "../support/devices.js";

const ring = IDEAL_RING.on(BOARD);

test.each([0.93, 1.07])("stretches that start at zero mend a coupler at %f of its size", async (scale) => {
  const drawn = coupler(scale).variables;
  const evaluate = ({ dx, dy }, frequencies) =>
    ring({ ...drawn, len_s: drawn.len_s + dx, len_p: drawn.len_p + dy }, frequencies);
  const problem = {
    requirements: requirementsFrom(COUPLER_GOALS),
    start: { dx: 0, dy: 0 },
    freedoms: ["dx", "dy"].map((name) => ({ name, min: -5, max: 5, role: "length" })),
    isBuildable: () => true,
    minimise: levenbergMarquardt,
  };
  const solve = async (variables) => ({
    sample: (frequencies) => evaluate(variables, frequencies),
    perturbed: async (variants, frequencies) => variants.map((variant) => evaluate(variant, frequencies)),
  });
  const { before, after } = await tuneSlow(problem, { solve, tolerance: TOLERANCES.em });
  expect([succeeds(before), succeeds(after)]).toEqual([false, true]);
  expect(Math.sign(after.variables.dx)).toBe(Math.sign(1 - scale));
});

test("a negative value is rounded to 0.1 um, and a stray one is put on its bound", () => {
  const freedoms = [{ name: "dx", min: -20, max: 0, role: "length" }];
  expect(roundMoved({ dx: -12.345678 }, freedoms)).toEqual({ dx: -12.3457 });
  expect(roundMoved({ dx: -1e-9 }, freedoms)).toEqual({ dx: 0 });
  expect(withinBounds({ dx: 3, w: 1 }, freedoms)).toEqual({ dx: 0, w: 1 });
});
