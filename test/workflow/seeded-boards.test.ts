// The seeded boards that port finding is measured on, and their judge.
import { describe, expect, test } from "vitest";
import { InputError } from "../../src/core/base/errors.js";
import { areaOf, common, mapIsland, offset, subtract } from "../../src/geometry/area/boolean.js";
import { copperOf } from "../../src/geometry/area/rectangles.js";
import { covers } from "../../src/geometry/union.js";
import { along, distance, unitAt } from "../../src/geometry/vectors.js";
import { render } from "../../src/import/pcb/render.js";
import { readLayout } from "../../src/index.js";
import { platedHoles, radians, topCopper } from "../support/boards/artwork.js";
import { drawBoard } from "../support/boards/board.js";
import { boardCases } from "../support/boards/cases.js";
import { faultsOf, judge } from "../support/boards/judge.js";
import { labelFaults } from "../support/boards/labels.js";

const yUp =
  ({ yDown }) =>
  (point) => ({ x: point.x, y: yDown ? -point.y : point.y });

// Between them they have every launch, both kinds of Gerber, a pour and an odd angle.
test.each([18, 5, 6, 7, 8, 12, 24])("the three formats of board %i hold the same copper and holes", (seed) => {
  const { art } = drawBoard(seed);
  const [drawn, holes] = [topCopper(art), platedHoles(art)];
  for (const { files, truth, format } of boardCases(seed)) {
    const pcb = readLayout(files);
    const islands = render(pcb.layers[0]);
    const read = islands.map((island) => mapIsland(island, yUp(pcb)));
    // Curves are cut into other chords, so slivers under 10 um wide may differ.
    expect(offset([...subtract(read, drawn), ...subtract(drawn, read)], -0.005), format).toEqual([]);
    const isDrilled = (hole) =>
      pcb.holes.some((each) => distance(yUp(pcb)(each), hole) < 0.005 && Math.abs(each.diameter - hole.drill) < 0.005);
    expect(holes.filter(isDrilled), format).toEqual(holes);
    const onFeeds = truth.ports.map((port) => along(port, unitAt(radians(port.degrees)), port.to + 3));
    expect([...onFeeds, ...truth.probes].filter((point) => !islands.some((each) => covers(each, point)))).toEqual([]);
  }
});

test("no other copper touches a circuit", () => {
  const isCircuit = (net) => ["in", "out", "filter"].includes(net);
  for (let seed = 1; seed <= 40; seed++) {
    const { art, truth } = drawBoard(seed);
    const vias = art.vias.filter((via) => truth.vias.every((own) => distance(own, via) > 1e-6));
    const others = topCopper({ ...art, vias }, (net) => !isCircuit(net));
    expect(areaOf(common(offset(topCopper(art, isCircuit), 0.08, "round"), others)), `seed ${seed}`).toBe(0);
  }
});

describe("the judge", () => {
  // Shorted stubs between tapered launches.
  const { art, truth } = drawBoard(15);
  const onFeed = (wanted, past) => ({
    ...along(wanted, unitAt(radians(wanted.degrees)), wanted.to + past),
    angle: radians(wanted.degrees),
    width: wanted.path.at(-1).widths[0],
  });
  const [first, second] = truth.ports.map((port) => onFeed(port, 1));
  const copper = copperOf(topCopper(art), truth.vias);
  const outcome = (changes) =>
    judge(
      () => ({ ports: [second, first], copper, warnings: [], ...changes }),
      (layout) => faultsOf(layout, truth),
    ).outcome;

  test("takes ports on the feeds in either order, and heeds only warnings about ports", () => {
    expect(outcome({})).toBe("right");
    expect(outcome({ warnings: ["Text is not supported."] })).toBe("right");
    expect(outcome({ warnings: ["Check the ports."] })).toBe("right, warned");
    expect(outcome({ warnings: ["Port 2 is missing."], ports: [first] })).toBe("wrong, warned");
  });

  test.each([
    ["a port far down the feed", { ports: [onFeed(truth.ports[0], 3.5), second] }],
    [
      "a port beside the feed",
      { ports: [{ ...first, ...along(first, unitAt(first.angle + Math.PI / 2), 3) }, second] },
    ],
    ["a port that is askew", { ports: [{ ...first, angle: first.angle + radians(25) }, second] }],
    ["a port that is too wide", { ports: [{ ...first, width: first.width + 0.2 }, second] }],
    ["a third port", { ports: [first, second, first] }],
    [
      "lost copper",
      {
        copper: copperOf(
          topCopper(art, (net) => net !== "filter"),
          truth.vias,
        ),
      },
    ],
    ["a lost via", { copper: { ...copper, vias: truth.vias.slice(1) } }],
    ["a pin taken for a via", { copper: { ...copper, vias: [...truth.vias, truth.ports[0]] } }],
  ])("fails %s", (_, changes) => expect(outcome(changes)).toBe("wrong in silence"));

  test("takes a port within a label's reach, but not on the ground pad beside it", () => {
    const labels = truth.ports.map(({ x, y, degrees }) => ({ x, y, angleDegrees: degrees, reach: 15, width: 5 }));
    const faults = (ports, reach = 15) =>
      labelFaults(
        { ports, copper, drawn: topCopper(art) },
        labels.map((label) => ({ ...label, reach })),
      );
    const { x, y } = art.footprints.find(({ pads }) => pads.length === 3).pads[1];
    expect(faults([first, second])).toEqual([]);
    expect(faults([first, second], 1)).toHaveLength(2);
    expect(distance({ x, y }, labels[0])).toBeLessThan(15);
    expect(faults([{ ...first, x, y }, second])).toEqual([expect.stringMatching(/^No port/)]);
  });

  test("counts a refusal, and hides no other error", () => {
    const failing = (error) => () => {
      throw error;
    };
    expect(judge(failing(new InputError("port", "None.")), () => []).outcome).toBe("refused");
    expect(() => judge(failing(new TypeError("A bug.")), () => [])).toThrow("A bug.");
  });
});
