import { describe, expect, test } from "vitest";
import { LIMITS } from "../../src/core/base/limits.js";
import { readSpecFile } from "../../src/import/filter/spec-file.js";
import { readSpecTable } from "../../src/import/filter/spec-table.js";
import { decodeText } from "../../src/import/index.js";
import { parseDesign, readDesign } from "../../src/workflow/open-design.js";
import { parseSpec } from "../../src/workflow/spec.js";
import { refusalOf } from "../support/refusal.js";

const SPEC = { name: "007", type: "lowpass", order: 5, cutoff: 1.5, er: 4.4, h: 1.6 };
const YAML = "name: 007\ntype: lowpass\norder: 5\ncutoff: 1,5 GHz\ner: 4.4\nh: 1.60\n";

describe("decodeText", () => {
  const text = "name: é 35 µm\nend\n";
  test.each([
    ["UTF-8 with a mark", Buffer.from(`\ufeff${text}`)],
    ["UTF-16 with a mark", Buffer.from(`\ufeff${text}`, "utf16le")],
    ["big-endian UTF-16 without one", Buffer.from(text, "utf16le").swap16()],
    ["UTF-32", new Uint8Array(Uint32Array.from(`\ufeff${text}`, (letter) => letter.codePointAt(0)).buffer)],
    ["Windows-1252 with CRLF", Buffer.from(text.replaceAll("\n", "\r\n"), "latin1")],
    ["UTF-8 with a stray byte", Buffer.concat([Buffer.from("name: é 35 "), Buffer.from("µm\nend\n", "latin1")])],
    ["CR and a Ctrl-Z", `${text.replaceAll("\n", "\r")}\x1a`],
  ])("reads %s", (_, content) => expect(decodeText(content)).toBe(text));

  test("knows the Windows-1252 punctuation", () => expect(decodeText(Uint8Array.of(0x93, 0x41, 0x96))).toBe("“A–"));

  test.each([
    [Buffer.from("a\nname: \xcf\xf3\xf2\xe8", "latin1"), /line 2.*UTF-8/],
    [Buffer.from("PK\x03\x04"), /spreadsheet/],
    [" \n", /empty/],
  ])("refuses what it cannot read (%#)", (content, message) => {
    expect(refusalOf(() => decodeText(content)).message).toMatch(message);
  });
});

describe("readSpecFile", () => {
  test.each([
    ["a.yaml", YAML],
    ["a.yml", `---\n# comment\n${YAML}notes: anything\n---\n`],
    ["a.json", JSON.stringify({ $schema: "x", ...SPEC })],
    ["a.json", `// comment\n${JSON.stringify(SPEC).replace("}", ", /* last */}")}`],
    ["a.txt", `\`\`\`json\n${JSON.stringify(SPEC)}\n\`\`\``],
  ])("reads %s (%#)", (name, text) => expect(parseSpec(readSpecFile(text, name))).toEqual(parseSpec(SPEC)));

  const aliases = Array.from({ length: 9 }, (_, i) => `a${i + 1}: &a${i + 1} [${`*a${i},`.repeat(9)}]`).join("\n");
  test.each([
    ["a.json", '{"order": 3,\n"order": 5}', /line 2: "order" is given twice/],
    ["a.yaml", "order: 3\norder: 5", /line 2: "order" is given twice/],
    ["a.json", '{\n"cutoff": 1,5}', /line 2.*decimals/],
    ["a.json", '{"cutoff": 1.5', /file ends/],
    ["a.json", "[".repeat(100_000), /nesting/],
    ["a.yaml", "[".repeat(100_000), /nesting/],
    ["a.yaml", "- ".repeat(100_000), /nesting/],
    ["a.yaml", `a0: &a0 x\n${aliases}`, /alias/],
    ["a.yaml", `${YAML}---\n${YAML}`, /line 7.*second document/],
    ["a.yaml", "#".repeat(LIMITS.specBytes + 1), /limit/],
    ["a.json", "[{}]", /batch/],
    ["a.json", '{"__proto__": {"order": 3}}', /not a spec key/],
    ["a.json", '{"spec": {}, "variables": {}}', /finished design/],
  ])("refuses a bad %s (%#)", (name, text, message) => {
    expect(refusalOf(() => readSpecFile(text, name)).message).toMatch(message);
  });
});

describe("readDesign", () => {
  const design = {
    format: 1,
    spec: parseSpec(SPEC),
    topology: "stepped",
    structure: { first: 0 },
    variables: { len_1: 5.63, w_1: 0.2 },
    locked: ["w_1"],
    tunedOn: "em",
    correction: { source: "em", er: 4.5, tand: 0, offsets: { len_1: -0.1 }, rounds: 2 },
  };

  test("keeps every field", () => expect(readDesign(Buffer.from(JSON.stringify(design)))).toStrictEqual(design));

  test.each([
    [{ format: 3, extra: 1 }, /format 3.*Update/],
    [{ variables: { len_1: 0 } }, /variables.len_1 is 0/],
    [{ variables: { len_1: Infinity } }, /above 0/],
    [{ variables: undefined }, /variables is missing/],
    [{ variables: { 'a")': 1 } }, /cannot be a name/],
    [{ variables: JSON.parse('{"__proto__": 1}') }, /cannot be a name/],
    [{ variables: { constructor: 1 } }, /cannot be a name/],
    [{ variables: { w_1: 1, W_1: 1 } }, /letter case/],
    [{ structure: { vias: 1e9 } }, /whole number up to/],
    [{ topology: "auto" }, /stepped/],
    [{ locked: ["len1"] }, /Did you mean "len_1"/],
    [{ lockd: [] }, /Did you mean "locked"/],
    [{ spec: { ...SPEC, order: undefined, reject: "40@3" } }, /needs an order/],
  ])("refuses %j", (change, message) => {
    expect(refusalOf(() => parseDesign({ ...design, ...change })).message).toMatch(message);
  });

  test("knows a spec when given one", () => expect(refusalOf(() => parseDesign(SPEC)).message).toMatch(/is a spec/));
});

describe("readSpecTable", () => {
  const outcomes = (text, name = "a.csv") =>
    readSpecTable(text, name).map(({ line, error }) => [line, error?.message ?? "ok"]);

  test.each([
    "name,type,order,cutoff,er,h\n007,lowpass,5,1.5,4.4,1.6",
    "sep=;\nMy filters, rev. 2\n\nNAME;Type;Order;Cutoff [MHz];Dk;h (µm);Notes;\n;;;\n007;LPF;5;1500;4,4;1600;ask;\n",
    'name\ttype\torder\tcutoff\ter\th\tf1\n-\t-\t-\tMHz\t-\t[cm]\n="007"\tlow-pass\t5.0\t1500\t4.4\t0.16\tn/a\n',
    ',name, type, order, cutoff, er, h\n# a comment\n0, "007", lowpass, 5, "1,5", 4.4, 1.6\n',
  ])("reads a table as saved (%#)", (text) => {
    expect(readSpecTable(text, "a.csv").map(({ input }) => parseSpec(input))).toEqual([parseSpec(SPEC)]);
  });

  test("keeps a bad row's fault to itself", () => {
    expect(outcomes('name,cutoff\n"two\nlines",1\n\nb,1,5\n"open,2\nc,3\n')).toEqual([
      [2, "ok"],
      [5, expect.stringMatching(/no heading/)],
      [6, expect.stringMatching(/quote/)],
      [7, "ok"],
    ]);
    expect(outcomes('[\n{"order": 1},\n{"order": 1, "order": 2},\n7,\n{"ordr": 1},\n{}]', "a.json")).toEqual([
      [2, "ok"],
      [3, expect.stringMatching(/twice/)],
      [4, expect.stringMatching(/is 7/)],
      [5, expect.stringMatching(/Did you mean/)],
      [6, "ok"],
    ]);
  });

  test("does not take a German thousands point for a decimal", () => {
    expect(outcomes("Cutoff [MHz];er\n12.500;4,4")[0][1]).toMatch(/ambiguous/);
  });

  test.each(['{"specs": [{}, {}]}', "{}\n{}\n"])("reads the JSON list %s", (text) => {
    expect(readSpecTable(text, "a.json")).toHaveLength(2);
  });

  test.each([
    ["type,ordr\nlowpass,3", /line 1.*Did you mean "order"/],
    ["type,h,Height\nlowpass,1,2", /two columns give h/],
    ["a,b\n1,2", /no header/],
    [`order\n3${"\n".repeat(2e6)}`, /limit/],
    ["type,order\n", /no rows/],
    [`order\n${"3\n".repeat(LIMITS.tableRows + 1)}`, /limit/],
  ])("refuses a bad table (%#)", (text, message) => {
    expect(refusalOf(() => readSpecTable(text, "a.csv")).message).toMatch(message);
  });
});

test("a YAML spec is a table of one row", () => {
  const rows = readSpecTable(YAML, "a.yaml");
  expect(rows.map(({ input }) => parseSpec(input))).toEqual([parseSpec(SPEC)]);
});
