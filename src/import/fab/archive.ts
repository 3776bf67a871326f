import { Inflate, strFromU8 } from "fflate";
import { InputError } from "../../core/base/errors.js";
import { LAYOUT_LIMITS } from "../pcb/limits.js";
import { type FileContent, fileError } from "../text.js";

/** A file of a folder or a zip. */
export interface NamedFile {
  /** Its path in there. */
  readonly name: string;
  readonly content: FileContent;
}

/** Files that lie beside fab files and are none: hidden ones, backups, documents, pictures and models. */
const BYSTANDER: RegExp =
  /(^|[/\\])(\.[^./\\]|__MACOSX|node_modules[/\\]|_autosave|[^/\\]*-backups[/\\])|[/\\~]$|\.(pdf|png|jpe?g|svg|html?|xlsx?|docx?|csv|md|py|st[el]?p|stl|wrl|s\d+p|bak|t?gz|7z|rar|kicad_(?!pcb$)[\w-]+)$/i;

export const mayHoldLayout = (path: string): boolean => !BYSTANDER.test(path);

export const isZip = (content: FileContent): content is Uint8Array =>
  typeof content !== "string" && content[0] === 0x50 && content[1] === 0x4b && content[2] < 8 && content[3] < 9;

/** Refuses a set of files, by their sizes, before they are read. */
export function checkSizes(sizes: readonly number[], fileName: string): void {
  const { files, unpackedBytes } = LAYOUT_LIMITS;
  const advice = "Give only the fab files of one board";
  if (sizes.length > files) throw fileError(fileName, `it holds more than the limit of ${files} files. ${advice}.`);
  if (sizes.reduce((a, b) => a + b, 0) <= unpackedBytes) return;
  throw fileError(fileName, `its files come to more than the limit of ${unpackedBytes / 1e6} MB. ${advice}.`);
}

/** Bytes of a zip that are unpacked at a time. They can stand for a thousand times as many. */
const STEP: number = 8192;

// The records are those of PKWARE's APPNOTE, sections 4.3 and 4.5.3. Only the central directory says for certain where a
// file ends: a streamed zip has no size before its data, and a zip that is stored in it has the marks of its own records.
const MARK = { local: 0x04034b50, central: 0x02014b50, end: 0x06054b50, locator64: 0x07064b50 } as const;
const METHOD = { stored: 0, deflated: 8 } as const;

/** A size or an offset of this value stands in the entry's ZIP64 field. */
const IN_ZIP64: number = 0xffffffff;

interface ZipEntry {
  readonly name: string;
  readonly isLocked: boolean;
  readonly method: number;
  readonly size: number;
  readonly packedSize: number;
  /** Of its local header. */
  readonly offset: number;
}

/** Reads the little-endian number of some bytes. */
function numberAt(zip: Uint8Array, at: number, bytes: number): number {
  if (at < 0 || at + bytes > zip.length) throw new RangeError("A record lies outside the zip.");
  return zip.subarray(at, at + bytes).reduceRight((value, byte) => 256 * value + byte, 0);
}

/** The entries of the central directory. It stops one past the limit on their count. */
function directoryOf(zip: Uint8Array): ZipEntry[] {
  const read = (at: number, bytes: number): number => numberAt(zip, at, bytes);
  // The end record has 22 bytes, and a comment of up to 65,535 may follow it.
  let end = zip.length - 22;
  while (read(end, 4) !== MARK.end) if (--end < zip.length - 22 - 0xffff) throw new RangeError("It has no end record.");
  const end64 = end >= 20 && read(end - 20, 4) === MARK.locator64 ? read(end - 12, 8) : undefined;
  const count = end64 === undefined ? read(end + 10, 2) : read(end64 + 32, 8);
  let at = end64 === undefined ? read(end + 16, 4) : read(end64 + 48, 8);
  return Array.from({ length: Math.min(count, LAYOUT_LIMITS.files + 1) }, () => {
    if (read(at, 4) !== MARK.central) throw new RangeError("The directory is damaged.");
    const [flags, method, nameLength, extraLength, commentLength] = [8, 10, 28, 30, 32].map((i) => read(at + i, 2));
    const extra = at + 46 + nameLength;
    let field = extra;
    while (field + 4 <= extra + extraLength && read(field, 2) !== 1) field += 4 + read(field + 2, 2);
    let wide = 0;
    const [size, packedSize, offset] = [24, 20, 42]
      .map((i) => read(at + i, 4))
      .map((value) => (value === IN_ZIP64 ? read(field + 4 + 8 * wide++, 8) : value));
    const isUtf8 = (flags & 0x800) !== 0;
    const name = strFromU8(zip.subarray(at + 46, extra), !isUtf8);
    at = extra + extraLength + commentLength;
    return { name, isLocked: (flags & 1) === 1, method, size, packedSize, offset };
  });
}

function unpackEntry(zip: Uint8Array, { isLocked, method, size, packedSize, offset }: ZipEntry): Uint8Array {
  const isKnown = method === METHOD.stored || method === METHOD.deflated;
  if (isLocked || !isKnown || numberAt(zip, offset, 4) !== MARK.local)
    throw new RangeError("A file cannot be unpacked.");
  const start = offset + 30 + numberAt(zip, offset + 26, 2) + numberAt(zip, offset + 28, 2);
  const packed = zip.subarray(start, start + packedSize);
  const content = new Uint8Array(size);
  let filled = 0;
  // This throws at once if a file is larger than the directory says.
  const append = (data: Uint8Array): void => {
    content.set(data, filled);
    filled += data.length;
  };
  if (method === METHOD.stored) append(packed);
  else {
    const stream = new Inflate(append);
    for (let at = 0; at < packed.length; at += STEP)
      stream.push(packed.subarray(at, at + STEP), at + STEP >= packed.length);
  }
  if (filled < size) throw new RangeError("A file is cut short.");
  return content;
}

function unpack(zip: Uint8Array, fileName: string): NamedFile[] {
  const entries = directoryOf(zip);
  checkSizes(
    entries.map(({ name, size }) => (mayHoldLayout(name) ? size : 0)),
    fileName,
  );
  // Of two files of one name, the later replaces the earlier, as it does on a disk.
  const wanted = [...new Map(entries.map((entry) => [entry.name, entry])).values()].filter(({ name }) =>
    mayHoldLayout(name),
  );
  if (wanted.reduce((sum, { packedSize }) => sum + packedSize, 0) > zip.length) throw new RangeError("Files overlap.");
  return wanted.map((entry) => ({ name: entry.name, content: unpackEntry(zip, entry) }));
}

/** The files of a zip that may belong to a layout. */
export function unzip(zip: Uint8Array, fileName: string): NamedFile[] {
  try {
    return unpack(zip, fileName);
  } catch (error) {
    if (error instanceof InputError) throw error;
    const advice = "Unpack it and give the folder";
    throw fileError(fileName, `the zip is cut short, damaged, locked or packed in an unusual way. ${advice}.`);
  }
}
