import { expect, test } from "vitest";
import { writeComparison, writeSummary } from "../../../src/export/filter/summary.js";
import { writeNotices } from "../../../src/export/text/sections.js";
import { AWKWARD_NAME, madeResult } from "../made-result.js";

const result = madeResult();

test.each([
  /section_5 +fingers +0\.100 +4\.700 +0\.100/,
  /Upper edge +2 GHz +2\.002 GHz \(\+0\.10%\)/,
  /Upper edge +not found +2\.002 GHz/,
  /Lower edge +1\.53 GHz \(\+2\.00%\) +1\.5 GHz/,
  /Rejection at 2\.6 GHz +at least 60\.0 dB +56\.3 dB +-3\.7 dB \(missed\)/,
  /Spurious passband +from 4\.7 GHz$/m,
  /Other dimensions: tap 2\.25 mm\./,
  /Board 44\.00 x 7\.90 mm/,
  /edges may lie 0\.21% from/,
  /hairpin: The band is too wide/,
  /as if Dk were 10\.8/,
  /MISSES its spec on the full-wave solver, but obeys the fab rules\.\n$/,
])("the summary says %s", (expected) => expect(writeSummary(result)).toMatch(expected));

test("the verdict names a corrected model and a board that cannot be built", () => {
  const design = { ...result.design, correction: { source: "measurement" } };
  const report = { ...result.report, model: "circuit", meetsSpec: true, buildable: false };
  expect(writeSummary({ ...result, design, report })).toContain(
    "Meets its spec on the circuit model, corrected to imported data, but CANNOT BE BUILT",
  );
});

test("warnings and problems are kept apart from the summary", () => {
  expect(writeNotices(result).split("\n")).toEqual([
    "Warning: The substrate is thick.",
    "Problem: The rejection of Sample falls short.",
    "Suggestion: Raise the order to 6.",
    "",
  ]);
  expect(writeSummary(result)).not.toContain("thick");
  expect(writeNotices({ report: { warnings: [], problems: [], suggestions: [] } })).toBe("");
});

test("the comparison has a row for each candidate, with or without figures", () => {
  const table = writeComparison(result.report.candidates);
  expect(table).toMatch(/shorted-stub +missed +ok +0\.10% +16\.2 dB +0\.42 dB +1\.50x +640 mm2/);
  expect(table).toMatch(/hairpin +missed +no( +-){5}\n/);
});

test("no control character reaches the terminal", () => {
  const awkward = madeResult({ name: AWKWARD_NAME });
  const printed = writeSummary(awkward) + writeNotices(awkward);
  expect(printed).toContain('=1+1 "x" <b>é');
  expect(printed.replaceAll("\n", "")).not.toMatch(/[\p{Cc}\p{Cf}]/u);
});
