import { InputError } from "../core/base/errors.js";
import { listOf } from "../core/base/words.js";
import { readDxfLayout } from "./dxf/read.js";
import { checkSizes, isZip, mayHoldLayout, type NamedFile, unzip } from "./fab/archive.js";
import { readFabFiles } from "./fab/read.js";
import { namesOf, type TextFile } from "./fab/sheets.js";
import { type FileKind, kindOf, wrongKind } from "./file-kind.js";
import { readKicad } from "./kicad/read.js";
import { LAYOUT_LIMITS } from "./pcb/limits.js";
import { type LayoutOptions, namesIn, type Pcb } from "./pcb/pcb.js";
import { contentOf, decodeText, type FileContent, fileError } from "./text.js";

/** One file, or the files of a folder. */
export type LayoutInput = FileContent | ArrayBuffer | readonly NamedFile[];

type LayoutReader = (text: string, fileName: string, options: LayoutOptions) => Pcb;

/** The formats in which one file is a layout. A folder without Gerbers is searched for them in this order. */
const READERS: Partial<Record<FileKind, LayoutReader>> = {
  gerber: (text, name, options) => readFabFiles([{ name, text, kind: "gerber" }], name, options),
  kicad: readKicad,
  dxf: (text, fileName, options) => readDxfLayout(text, { ...options, fileName }),
};

/** For a file whose text does not show its kind: that format's reader says best what is wrong with it. */
const EXTENSIONS: readonly (readonly [RegExp, FileKind])[] = [
  [/\.(gbr|ger|g[tb]l|pho|art)$/i, "gerber"],
  [/\.kicad_pcb$/i, "kicad"],
  [/\.dxf$/i, "dxf"],
  [/\.s\d+p$/i, "touchstone"],
];

/** The names of files that a board is not whole without. */
const NEEDED: RegExp = /\.(drl|xln|g[tb]l|gbrjob)$|cu\.gbr$/i;

function textFile({ name, content }: NamedFile): TextFile {
  const text = decodeText(content, { fileName: name, maxBytes: LAYOUT_LIMITS.fileBytes, anyCodePage: true });
  return { name, text, kind: kindOf(text) ?? EXTENSIONS.find(([pattern]) => pattern.test(name))?.[1] };
}

function readFolder(given: readonly NamedFile[], fileName: string, options: LayoutOptions, depth: number): Pcb {
  const files = given.filter(({ name }) => mayHoldLayout(name)).sort((a, b) => (a.name < b.name ? -1 : 1));
  checkSizes(
    files.map(({ content }) => content.length),
    fileName,
  );
  const texts = files.flatMap((file): TextFile[] => {
    try {
      return [textFile(file)];
    } catch (error) {
      // A file that is empty or not text is no fab file. One that is too large may be.
      if (error instanceof InputError && file.content.length <= LAYOUT_LIMITS.fileBytes)
        return [{ name: file.name, text: "" }];
      throw error;
    }
  });
  if (texts.some(({ kind }) => kind === "gerber")) {
    const faulty = texts.filter(({ name, kind }) => NEEDED.test(name) && !kind);
    const pcb = readFabFiles(
      texts.filter((text) => !faulty.includes(text)),
      fileName,
      options,
    );
    const lost = faulty.map(
      ({ name }) => `${name} was left out: it is empty, or is not the text of a Gerber or drill file.`,
    );
    return { ...pcb, warnings: [...lost, ...pcb.warnings] };
  }
  const named = (wanted: FileKind): NamedFile[] =>
    texts.filter(({ kind }) => kind === wanted).map(({ name, text }) => ({ name, content: text }));
  const zips = depth < 2 ? files.filter(({ name, content }) => isZip(content) && /\.zip$/i.test(name)) : [];
  const found = [named("kicad"), zips, named("dxf")].find((each) => each.length > 0);
  if (!found) {
    const lone = given.length === 1 && texts[0]?.kind;
    if (lone) throw wrongKind(lone, texts[0].name);
    throw fileError(fileName, "it holds no Gerber layer, KiCad board or DXF.");
  }
  if (found.length > 1) {
    const names = listOf(
      found.slice(0, 10).map(({ name }) => name),
      "and",
    );
    throw fileError(fileName, `it holds several layouts, ${names}. Give one of them.`);
  }
  const pcb = readFile(found[0], options, depth);
  if (given.length === 1) return pcb;
  const unused = texts.filter(({ name }) => name !== found[0].name);
  const drills = unused.filter(({ kind }) => kind === "excellon");
  const rest = unused.length > 0 ? ` Not used: ${namesOf(unused)}.` : "";
  const lacksHoles = drills.length > 0 && pcb.holes.length === 0;
  const lost = `The holes of ${namesOf(drills)} were left out, as a drill file is read only beside its Gerbers.`;
  return {
    ...pcb,
    notes: [`The layout is that of ${found[0].name}.${rest}`, ...pcb.notes],
    warnings: [...(lacksHoles ? [lost] : []), ...pcb.warnings],
  };
}

function readFile(file: NamedFile, options: LayoutOptions, depth: number): Pcb {
  const { name, content } = file;
  if (isZip(content) && content.length <= LAYOUT_LIMITS.fileBytes) {
    return readFolder(unzip(content, name), name, options, depth + 1);
  }
  const { text, kind } = textFile(file);
  const read = kind && READERS[kind];
  if (read && kind !== "gerber" && namesIn(options.drillFile).length > 0)
    throw new InputError("drillFile", `drillFile is for Gerbers, but ${name} has its own holes. Leave it out.`);
  if (read) return read(text, name, options);
  if (kind) throw wrongKind(kind, name);
  throw fileError(name, "this is not a DXF, a Gerber layer, a zip of fab files or a KiCad board.");
}

/** Reads a DXF, a Gerber layer, a KiCad board, a zip of fab files, or the files of a folder. Each is known by its content. */
export function readLayout(input: LayoutInput, options: LayoutOptions = {}): Pcb {
  const { fileName = "layout" } = options;
  if (!Array.isArray(input)) return readFile({ name: fileName, content: contentOf(input as FileContent) }, options, 0);
  const files = input.map((file: NamedFile) => ({ name: String(file?.name), content: contentOf(file?.content) }));
  return readFolder(files, fileName, options, 0);
}
