import { expect } from "vitest";
import { browserTests, eventually, field, linkTo, PREVIEW, settled, verdictOf } from "../web/harness.js";

const test = browserTests();

test("the page keeps a dBc, and judges a match and a goal that are typed in", async ({ open }) => {
  const need = { pass: "1dB@0-1GHz", reject: "25dBc@2-2.5GHz", delayRipple: "0.5ns@0-1GHz" };
  const page = await open(linkTo({ ...need, substrate: "RO4003C", topology: "open-stub", tune: "circuit" }));
  await page.getByLabel("Must stop 1: to").fill("2.4");
  await field(page, "Match").fill("1.4:1@0-1GHz");
  await field(page, "Goals").fill("S21 < -28dB @ 2.2GHz");
  await eventually(() => page.locator(".checks").first().textContent()).toContain("S21 < -28dB @ 2.2GHz");
  await settled(page);
  const checks = await page.locator(".checks").first().textContent();
  for (const words of ["25 dBc from 2 GHz to 2.4 GHz", "≤ 1.40:1", "≤ 0.500 ns"]) expect(checks).toContain(words);
  expect(await verdictOf(page)).toBe(PREVIEW);
});
