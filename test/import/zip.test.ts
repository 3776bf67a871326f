import { execFileSync } from "node:child_process";
import fc from "fast-check";
import { strFromU8, strToU8, Zip, ZipPassThrough, zipSync } from "fflate";
import { expect, test } from "vitest";
import { unzip } from "../../src/import/fab/archive.js";
import { readLayout } from "../../src/import/index.js";
import { gerber, track } from "../support/layouts.js";
import { needPython, PYTHON } from "../support/outside.js";
import { refusalOf, unlessRefused } from "../support/refusal.js";

const LINE = gerber(track(1, [0, 0], [30, 0]));

/** Stored, with each file's size after its data. */
function streamed(files) {
  const parts = [];
  const zip = new Zip((_, part) => parts.push(part));
  for (const [name, bytes] of Object.entries(files)) {
    const file = new ZipPassThrough(name);
    zip.add(file);
    file.push(bytes, true);
  }
  zip.end();
  return Buffer.concat(parts);
}

test("a stored, streamed zip gives the zip that it holds, and not that one's files in place of its own", () => {
  const inner = streamed({ "a.gtl": strToU8(LINE) });
  expect(readLayout(streamed({ "gerber.zip": inner })).layers[0].marks).toEqual(readLayout(LINE).layers[0].marks);
  const files = unzip(streamed({ "old.zip": inner, "a.gtl": strToU8("new") }), "a.zip");
  expect(files.map(({ content }) => Buffer.from(content))).toEqual([inner, Buffer.from("new")]);
});

test("Python's zips are read: streamed or not, stored or deflated, with ZIP64 records and a comment", (context) => {
  needPython(context, "zipfile");
  const script = `
import io, zipfile
class Pipe(io.BytesIO):
    def tell(self): raise OSError()
for limit in (zipfile.ZIP64_LIMIT, 9):
    zipfile.ZIP64_LIMIT = limit
    for kind in (Pipe, io.BytesIO):
        for method in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            out = kind()
            with zipfile.ZipFile(out, "w", method) as made:
                made.comment = b"Rev A"
                made.writestr("empty.gbo", "")
                made.writestr("r\\u00e9v/a.gtl", "PK\\x03\\x04" * 9)
            print(out.getvalue().hex())`;
  const zips = execFileSync(PYTHON, ["-c", script]).toString().trim().split("\n");
  expect(
    zips.map((hex) => unzip(Buffer.from(hex, "hex"), "a.zip").map(({ name, content }) => [name, strFromU8(content)])),
  ).toEqual(
    Array(8).fill([
      ["empty.gbo", ""],
      ["rév/a.gtl", "PK\x03\x04".repeat(9)],
    ]),
  );
});

test.for([
  ["is locked", 8, 1],
  ["is packed by another method", 10, 12],
  ["is larger than it says", 24, 1],
  ["is smaller than it says", 26, 1],
])("a stored file that %s is refused", ([, field, value]) => {
  const zip = streamed({ "a.gtl": strToU8(LINE) });
  zip.writeUInt16LE(value, zip.lastIndexOf("PK\x01\x02") + field);
  expect(refusalOf(() => unzip(zip, "a.zip")).message).toMatch(/damaged, locked/);
});

test("a damaged zip is refused, or gives files of their own size", () => {
  const whole = zipSync({ "a.gtl": strToU8(LINE) });
  fc.assert(
    fc.property(fc.nat(whole.length - 1), fc.nat(255), (at, byte) => {
      const files = unlessRefused(() => unzip(whole.with(at, byte), "a.zip")) ?? [];
      expect(files.filter(({ content }) => content.length !== LINE.length)).toEqual([]);
    }),
    { seed: 1, numRuns: 300 },
  );
});
