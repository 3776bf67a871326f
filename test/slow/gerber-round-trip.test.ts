import { expect, test } from "vitest";
import { writeGerberZip } from "../../src/export/fab/gerber-zip.js";
import { parseSubstrate } from "../../src/filter/spec/parse-spec.js";
import { readLayout } from "../../src/import/index.js";
import { deviceResultOf } from "../../src/result/filter/device-result.js";
import { prepareLayout } from "../../src/workflow/analyze/prepare.js";
import { solveLayout } from "../../src/workflow/analyze/solve-layout.js";
import { chooseBoard } from "../../src/workflow/analyze/stackup.js";
import { coupon, couponFiles } from "../../src/workflow/calibrate/coupon.js";
import { panel } from "../../src/workflow/panel.js";
import { drafted, STUB_SPEC } from "../support/drafts.js";
import { halfPowerNear } from "../support/reading.js";

const LOW_PASS = { type: "lowpass", order: 3, cutoff: 2.5, topology: "stepped" };
const HAIRPIN = { type: "bandpass", order: 2, f1: 2.3, f2: 2.6, topology: "hairpin" };
const SMA = { feedLength: 9 };

test.for([
  [{ ...LOW_PASS, substrate: "OSHPark-2L" }, {}],
  [{ ...LOW_PASS, substrate: "OSHPark-2L", fab: "mill" }, {}],
  [{ ...LOW_PASS, substrate: "JLC-7628", mask: "covered" }, {}],
  [{ ...LOW_PASS, substrate: "RO4003C", z0: 75, finish: "enig", lid: 4, walls: 2, coverEr: 2 }, {}],
  [
    { ...HAIRPIN, substrate: "JLC-2L", er: 4.31, erAt: 2.4, erSlope: -0.1, roughness: 0.003 },
    { etchCompensation: 0.04 },
  ],
  [{ ...LOW_PASS, ...SMA, substrate: "OSHPark-2L" }, { sma: true }],
  [
    { ...STUB_SPEC, ...SMA },
    { sma: true, etchCompensation: 0.03 },
  ],
])("gerber.zip of %j has the design's band edges within 0.1%", async ([spec, options]) => {
  const result = await drafted(spec);
  const edges = spec.cutoff ? [spec.cutoff] : [spec.f1, spec.f2];
  const sweep = { from: 0.5 * edges[0], to: 1.4 * edges.at(-1), points: 801 };
  const back = prepareLayout(readLayout(writeGerberZip(deviceResultOf(result), options)), { to: sweep.to });
  const own = { copper: result.layout, ports: result.layout.ports, board: parseSubstrate(spec) };
  const [designed, read] = await Promise.all([own, back].map((layout) => solveLayout(layout, { sweep })));
  for (const edge of edges) {
    const [a, b] = [designed, read].map(({ response }) => halfPowerNear(response, edge));
    expect(Math.abs(b / a - 1)).toBeLessThan(0.001);
  }
  expect(back.warnings).toEqual([]);
});

const boardIn = (files) => {
  const pcb = readLayout(files["gerber.zip"]);
  return { ...chooseBoard(pcb, 1), warnings: pcb.warnings };
};

test("a coupon's zip has its board", async () => {
  const keys = { substrate: "OSHPark-2L", mask: "covered" };
  const files = await couponFiles(coupon(keys, { to: 6 }));
  expect(boardIn(files)).toMatchObject({ board: parseSubstrate(keys), warnings: [] });
});

test("a panel's zip has the board that its designs share, and says where they differ", async () => {
  const keys = { substrate: "OSHPark-2L", z0: 75 };
  const [open, housed] = await Promise.all([{}, { lid: 9 }].map((own) => drafted({ ...LOW_PASS, ...keys, ...own })));
  const [alike, mixed] = await Promise.all(
    [housed, open].map(async (other) => boardIn((await panel([housed, other])).files)),
  );
  expect(alike).toMatchObject({ board: parseSubstrate({ ...keys, lid: 9 }), warnings: [] });
  expect(mixed.board).toEqual(parseSubstrate(keys));
  expect(mixed.warnings).toEqual([expect.stringMatching(/differ in lid/)]);
});
