import { zipSync } from "fflate";
import { expect } from "vitest";
import { sweepFrequencies } from "../../src/core/base/frequencies.js";
import { line } from "../../src/core/circuit/microstrip/line.js";
import { createMedium } from "../../src/core/circuit/microstrip/medium.js";
import { networkOfResponse } from "../../src/core/network/response.js";
import { writeTouchstone } from "../../src/export/touchstone.js";
import { parseSubstrate } from "../../src/filter/spec/parse-spec.js";
import { box, gerber } from "../support/layouts.js";
import { circuitResponse } from "../support/networks.js";
import {
  browserTests,
  button,
  download,
  dropFiles,
  eventually,
  field,
  LOWPASS,
  linkTo,
  settled,
  unzipped,
} from "./harness.js";

const test = browserTests();
const MARKUP = "<img src=x onerror=alert(1)>";

test("makes a coupon, calibrates from its lines, and keeps the board", async ({ open }) => {
  const page = await open(linkTo(LOWPASS));
  await button(page, "Calibrate this board").click();
  expect(Object.keys(unzipped((await download(page, "gerber.zip")).content)).join()).toMatch(/\.gtl|F_Cu/i);

  const width = Number(await field(page, "Line width").getAttribute("placeholder"));
  const strip = createMedium(parseSubstrate({ substrate: "RO4003C", er: 3.75 })).strip(width);
  const frequencies = sweepFrequencies({ from: 0.2, to: 4, points: 96 });
  const measured = (mm) => writeTouchstone(networkOfResponse(circuitResponse([line(strip, mm)], frequencies, 50)), []);
  await dropFiles(page, { "short 25mm.s2p": measured(25), [`${MARKUP}.s2p`]: measured(95) });
  await field(page, `Length of ${MARKUP}.s2p`).fill("95");
  await button(page, "Calibrate").click();
  await field(page, "Keep it as").fill("Batch 7");
  expect(await page.locator("#app img").count()).toBe(0);
  await button(page, "Use this board").click();
  await settled(page);
  expect(Number(await field(page, "Permittivity").inputValue())).toBeCloseTo(3.75, 1);

  await field(page, "Substrate").selectOption("FR-4");
  await button(page, "New or recent").click();
  await page.getByRole("button", { name: /^Batch 7/ }).click();
  expect(await field(page, "Substrate").inputValue()).toBe("RO4003C");
  expect(Number(await field(page, "Permittivity").inputValue())).toBeCloseTo(3.75, 1);
});

test("solves a dropped Gerber zip between the ports that are pressed, and its text stays text", async ({ open }) => {
  const page = await open(linkTo(LOWPASS));
  const copper = gerber("%TF.FileFunction,Copper,L1,Top*%", box(0, -0.9, 24, 0.9), box(11.1, 0, 12.9, 15));
  await dropFiles(page, { [`${MARKUP}.zip`]: zipSync({ [`${MARKUP}.gtl`]: Buffer.from(copper) }) });
  const dialog = page.getByRole("dialog");
  expect(await dialog.getByRole("heading").first().textContent()).toBe(`Solve ${MARKUP}.zip`);
  expect(await dialog.getByRole("alert").textContent()).toContain("substrate is missing");
  await field(dialog, "Substrate").selectOption("RO4003C");
  await field(dialog, "Mesh").selectOption("draft");
  const drawn = await dialog.locator(".copper").first().boundingBox();
  for (const mm of [22, 2]) {
    await page.mouse.click(drawn.x + (drawn.width * mm) / 24, drawn.y + (drawn.height * 15) / 15.9);
  }
  await eventually(() => dialog.textContent()).toMatch(/Port 1: at \(?2[12].*looking along -x.*Port 2: at \(?[12][.,]/);
  await button(dialog, "Solve").click();
  // A quarter-wave stub of 14.5 mm, at an effective permittivity of 2.8, stops 3.1 GHz.
  await field(dialog, "Bandwidth, under the peak").selectOption("20");
  const centre = Number(/centre ([\d.]+) GHz/.exec(await dialog.locator(".bandwidth").textContent())[1]);
  expect(centre / 3.1).toBeCloseTo(1, 1);
  await eventually(() => dialog.locator('.current path[d^="M"]').count()).toBeGreaterThan(5);
  expect((await download(page, "layout.s2p")).content.toString()).toContain("# GHz S");
  expect(await dialog.textContent()).toMatch(/Response: band-stop.*3 dB edges: /);
  expect((await download(page, "response.svg")).content.toString()).toContain("S21, full-wave solver");
  expect((await download(page, "report.html")).content.toString()).not.toContain(MARKUP);
  expect(await page.locator("#app img").count()).toBe(0);
});
