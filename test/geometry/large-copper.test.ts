// Large copper takes shorter ways than small. Each is held here to the plain way, or to a count of its work.
import { booleanOp, ClipType, EndType, FillRule, inflatePaths, JoinType, union } from "clipper2-ts";
import { expect, test } from "vitest";
import { INTRICATE_LAYOUTS } from "../../scripts/support/intricate-layouts.js";
import {
  areaOf,
  boxOf,
  common,
  cornerCount,
  distanceTo,
  merge,
  offset,
  pathsOf,
  plate,
  solid,
  subtract,
} from "../../src/geometry/area/boolean.js";
import { disc, track } from "../../src/geometry/area/curves.js";
import { heal } from "../../src/geometry/area/heal.js";
import { islandFinder } from "../../src/geometry/area/island-index.js";
import { copperOf } from "../../src/geometry/area/rectangles.js";
import { roomFinder } from "../../src/geometry/area/room.js";
import { mergeMany, offsetFar } from "../../src/geometry/area/stages.js";
import { byStrips, FEW_CORNERS } from "../../src/geometry/area/strips.js";
import { viaFinder } from "../../src/geometry/area/vias.js";
import { signedArea } from "../../src/geometry/polygon.js";
import { loopsOf, unite } from "../../src/geometry/union.js";
import { distance, distanceToEdge, edgesOf, nearestOnEdge } from "../../src/geometry/vectors.js";
import { paint } from "../../src/import/pcb/render.js";
import { keepNear } from "../../src/workflow/analyze/surroundings.js";

let seed = 1;
const random = (most) => {
  seed = (seed * 48271) % 2147483647;
  return (most * seed) / 2147483647;
};
const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));
const spot = () => ({ x: random(30), y: random(30) });
const square = ({ x, y }, side) => plate({ x0: x, y0: y, x1: x + side, y1: y + side });

/** Pads, squares and slanted tracks that cross. */
const scattered = (count) =>
  times(count, (i) => {
    const at = spot();
    if (i % 3 === 2) return track(at, { x: at.x + random(8) - 4, y: at.y + random(8) - 4 }, 0.3);
    return i % 3 === 0 ? disc(at, 0.3 + random(1.5)) : square(at, 0.3 + random(1.5));
  });

const [first, second] = [scattered(240), scattered(150)];
const pads = times(60, () => disc(spot(), 0.2));
/** A pour with holes, and islands in them. */
const poured = merge([...subtract([plate({ x0: 1, y0: 1, x1: 29, y1: 29 })], first), ...pads]);

const summary = (paths) => {
  const areas = paths.map((path) => signedArea(path) / 1e12).filter((area) => Math.abs(area) > 1e-7);
  return areas.sort((a, b) => a - b);
};

function expectLoops(islands, plain) {
  const [found, wanted] = [summary(pathsOf(islands)), summary(plain)];
  expect(found).toHaveLength(wanted.length);
  for (const [i, area] of found.entries()) expect(area).toBeCloseTo(wanted[i], 3);
}

test("strips give the loops that Clipper gives at once", () => {
  expect(cornerCount(poured)).toBeGreaterThan(2 * FEW_CORNERS);
  const all = [...first, ...second];
  for (const merged of [merge(all), mergeMany(all)]) expectLoops(merged, union(pathsOf(all), FillRule.NonZero));
  for (const other of [second, second.slice(0, 1)]) {
    const plain = (operation, a, b) => booleanOp(operation, pathsOf(a), pathsOf(b), FillRule.NonZero);
    expectLoops(subtract(poured, other), plain(ClipType.Difference, poured, other));
    expectLoops(subtract(other, poured), plain(ClipType.Difference, other, poured));
    expectLoops(common(poured, other), plain(ClipType.Intersection, poured, other));
  }
  for (const by of [0.05, -0.05])
    expectLoops(offset(poured, by), inflatePaths(pathsOf(poured), by * 1e6, JoinType.Miter, EndType.Polygon, 4));
});

test("a hole belongs to the innermost island round it", () => {
  const rings = times(4, (i) => subtract([disc({ x: 0, y: 0 }, 8 - 2 * i)], [disc({ x: 0, y: 0 }, 7 - 2 * i)])).flat();
  const widths = merge(rings).map((ring) => loopsOf([ring]).map((outline) => 2 * boxOf([{ outline, holes: [] }]).x1));
  expect(widths.sort().flat()).toEqual([2, 1, 4, 3, 6, 5, 8, 7]);
});

test("Clipper is given each corner about once, in small lots", () => {
  const paths = pathsOf(INTRICATE_LAYOUTS.overlapping[0](5000).polygons.map(solid));
  const lots = [];
  byStrips([paths], 0, ([some]) => {
    lots.push(some.flat().length);
    return union(some, FillRule.NonZero);
  });
  expect(Math.max(...lots)).toBeLessThan(2 * FEW_CORNERS);
  expect(lots.reduce((a, b) => a + b)).toBeLessThan(1.5 * paths.flat().length);
});

test("clearances and pads that are drawn by turns are painted in a few passes, as they would be one by one", () => {
  const marks = [
    plate({ x0: 0, y0: 0, x1: 30, y1: 30 }),
    ...times(60, spot).flatMap((at) => [{ ...square(at, 3), clear: true }, disc(at, 1)]),
  ];
  let work = 0;
  const painted = paint(marks, (corners) => {
    work += corners;
  });
  expectLoops(
    painted,
    marks.reduce(
      (image, mark) =>
        booleanOp(mark.clear ? ClipType.Difference : ClipType.Union, image, pathsOf([mark]), FillRule.NonZero),
      [],
    ),
  );
  expect(work).toBeLessThan(10 * cornerCount(marks));
});

test("the island at a point, the distance to it and its vias are those that a look at every edge finds", () => {
  const pour = poured.reduce((a, b) => (b.holes.length > a.holes.length ? b : a));
  const edges = loopsOf([pour]).flatMap(edgesOf);
  const vias = times(200, () => ({ ...spot(), diameter: 0.4 }));
  const away = vias.map((via) => {
    const above = edges.filter(
      ({ a, b }) => a.x > via.x !== b.x > via.x && a.y + ((via.x - a.x) * (b.y - a.y)) / (b.x - a.x) > via.y,
    );
    return above.length % 2 === 1 ? 0 : Math.min(...edges.map((edge) => distanceToEdge(edge, via)));
  });
  expect(vias.map((via) => distanceTo(pour, via))).toEqual(away);
  expect(vias.map(islandFinder(poured)).map((island) => island === pour)).toEqual(away.map((mm) => mm === 0));
  expect(viaFinder(vias)(pour)).toEqual(vias.filter((_, i) => away[i] < 0.2));
});

test("the room at a corner is that which a look at every edge finds", () => {
  const loops = loopsOf(merge(first));
  const loop = loops.reduce((a, b) => (b.length > a.length ? b : a));
  const others = loops.filter((other) => other !== loop).flatMap(edgesOf);
  let length = 0;
  const own = edgesOf(loop).map(({ a, b }) => {
    length += distance(a, b);
    return { a, b, start: length - distance(a, b) };
  });
  const rooms = roomFinder(loops, 1)(loop);
  for (let i = 0; i < loop.length; i += 5) {
    const facing = own.filter(({ a, b, start }) => {
      const round = Math.abs(start + distance(a, nearestOnEdge(a, b, loop[i])) - own[i].start);
      return Math.min(round, length - round) > 1.5 * distanceToEdge({ a, b }, loop[i]) + 1e-6;
    });
    expect(rooms[i]).toBe(Math.min(1, ...[...facing, ...others].map((edge) => distanceToEdge(edge, loop[i]))));
  }
});

test("an offset in steps lies within a few percent of one made at once", () => {
  for (const by of [1, -0.6]) {
    const stepped = offsetFar(poured, by, "round");
    const [less, more] = [-0.1, 0.1].map((share) => offset(poured, by + share * Math.abs(by), "round"));
    expect(areaOf(stepped)).toBeGreaterThan(10);
    expect(areaOf(subtract(less, stepped)) + areaOf(subtract(stepped, more))).toBeLessThan(1e-6);
  }
});

test("rectangles cover their islands once", () => {
  const islands = merge(times(600, () => square(spot(), 1.2)));
  const { rects } = copperOf(islands, []);
  expect(areaOf(rects.map(plate))).toBeCloseTo(areaOf(islands), 6);
  expectLoops(unite(rects), pathsOf(islands));
});

const box = (x0, y0, x1, y1) => plate({ x0, y0, x1, y1 });
const field = times(80, (i) => disc({ x: 2 + 2 * (i % 10), y: 12 + 2 * Math.floor(i / 10) }, 1));
const pourOver = (...holes) => subtract([box(0, 0, 30, 30)], [...field, ...holes]);

test.each([
  ["a seam beside a long edge", [...pourOver(), box(30.005, 5, 32, 6)], /^Seams/, 1, 80],
  ["a seam beside the edge of a hole", [...pourOver(box(2, 2, 8, 8)), box(2.005, 4, 4, 5)], /^Seams/, 1, 81],
  [
    "a seam between two pads in a hole",
    [...pourOver(box(2, 2, 8, 8)), box(3, 3, 4, 4), box(4.005, 3, 5, 4)],
    /^Seams/,
    2,
    81,
  ],
  ["a sliver between two holes", pourOver(box(2, 2, 4, 4), box(4.005, 2, 6, 4)), /^Slivers/, 1, 81],
  ["a speck", [...pourOver(), square({ x: 31, y: 1 }, 0.005)], /^Slivers/, 1, 80],
  ["a hair", [...pourOver(), box(29, 5, 32, 5.005)], /^Slivers/, 1, 80],
  ["nothing", pourOver(), /^$/, 1, 80],
])("among many holes, %s is mended", (_, drawn, note, count, holes) => {
  expect(cornerCount(drawn)).toBeGreaterThan(FEW_CORNERS);
  const { islands, notes } = heal(drawn);
  expect(notes.join()).toMatch(note);
  expect([islands.length, islands.flatMap((island) => island.holes).length]).toEqual([count, holes]);
  expect(Math.abs(areaOf(islands) - areaOf(drawn))).toBeLessThan(0.02);
});

test("copper is kept from shape to shape, as far as a gap of ten heights", () => {
  const line = box(0, -0.5, 40, 0.5);
  const rows = [2, 4, 13.9, 24.6, 26].map((y) => times(20, (i) => square({ x: 2 * i, y }, 0.5)));
  const ports = [0, 1].map((i) => ({ x: 40 * i, y: 0, angle: Math.PI * i, width: 1 }));
  const { islands } = keepNear([line, ...rows.flat()], [], ports, { pads: [], h: 1, wavelength: 30 });
  expect(islands).toEqual([line, ...rows.slice(0, 3).flat()]);
});
