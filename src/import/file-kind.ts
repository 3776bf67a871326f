// Tells what a file is from its text, so that one handed to the wrong command is told where it belongs.

import { decodeText, fileError } from "./text.js";

interface FileSignature {
  /** Matches the start of such a file. */
  readonly mark: RegExp;
  /** Ends the sentence "This is ...". */
  readonly told: string;
}

const TO_ANALYZE: string = '"stripsmith analyze" solves it';
const EXPORT: string = 'Export Gerbers or a DXF from it, and give those to "stripsmith analyze"';

/** The first that matches counts. */
const KINDS = {
  kicad: { mark: /^\s*\(\s*kicad_pcb\b/, told: `a KiCad board. ${TO_ANALYZE}` },
  footprint: {
    mark: /^\s*\(\s*(footprint|module)\s/,
    told: 'a KiCad footprint. Place it on a board, and give the .kicad_pcb to "stripsmith analyze"',
  },
  schematic: {
    mark: /^\s*(\(\s*kicad_(sch|symbol_lib)|EESchema)\b|^\s*\{\s*"board":\s*\{/,
    told: 'a KiCad schematic or project. Give its .kicad_pcb to "stripsmith analyze"',
  },
  job: {
    mark: /^\s*\{\s*"Header"[\s\S]*"(GeneralSpecs|FilesAttributes|Overall)"|%TF\.FileFunction,JobInfo/,
    told: 'a Gerber job file, which holds no copper. Give its folder or zip to "stripsmith analyze"',
  },
  report: {
    mark: /^\s*\{[\s\S]*"meetsSpec"\s*:/,
    told: 'a report. The design.json beside it is what "stripsmith analyze", "tune", "export" and "yield" take',
  },
  device: {
    mark: /(^|[{,])[ \t]*["']?shapes["']?[ \t]*:/im,
    told: 'a device with shapes of its own. "stripsmith design", "tune", "analyze" and "export" take it, and so does the library\'s readDevice',
  },
  design: {
    mark: /^\s*[{/`][\s\S]*"(variables|spec)"\s*:/,
    told: 'a design. "stripsmith analyze", "tune", "export" and "yield" take it',
  },
  dxf: { mark: /^\s*(999[ \t]*\n.*\n\s*)*0[ \t]*\n\s*SECTION\b/i, told: `a DXF drawing. ${TO_ANALYZE}` },
  gerber: {
    mark: /(^|[%*])[ \t]*(%\s*(FS[LTD]?[AI]|MO(MM|IN)\s*\*|TF\.\w+,|ADD\d+[A-Za-z])|G04[^*\n]{0,300}\*|X-?\d+Y-?\d+D0?[123]\*)/m,
    told: `a Gerber layer. ${TO_ANALYZE}`,
  },
  excellon: {
    mark: /^[ \t]*(M48|T\d+([FS]\d+)*C[\d.]+|X[-+]?[\d.]+Y[-+]?[\d.]+)[ \t]*$/m,
    told: 'a drill file, which holds no copper. Give the folder or zip with it and the Gerbers to "stripsmith analyze"',
  },
  touchstone: {
    mark: /^[ \t]*(#[ \t]*[kMG]?Hz[ \t]+[SYZ][ \t]+(RI|MA|DB)\b|\[Version\][ \t]*2)/im,
    told: 'a Touchstone file of S-parameters. "stripsmith tune design.json --against FILE" and "stripsmith calibrate" take it',
  },
  eagle: { mark: /^\s*<\?xml[\s\S]*<(eagle|IPC-2581)\b/, told: `a board in a format that is not read. ${EXPORT}` },
  picture: { mark: /^\s*<(\?xml|!doctype|svg|html)\b/i, told: "a picture or a page, which no command reads" },
  model: { mark: /^\s*(ISO-10303-21|solid\b[^\n]*\n\s*facet)/, told: `a 3D model. ${EXPORT}` },
  samples: {
    mark: /^[^\n{:]{0,200}freq[^\n{:]{0,200}[,;\t][^\n{:]{0,200}\bS\(?\d,?\d/im,
    told: 'a table of S-parameters. "stripsmith tune design.json --against FILE" takes it',
  },
  table: {
    mark: /^[^\n{:]{0,300}\btype\b[^\n{:]{0,300}[,;\t][^\n{:]{0,300}\b(cutoff|f1|center|pass)\b/i,
    told: 'a table of specs. "stripsmith batch" takes it',
  },
  spec: {
    mark: /(^|[{,])[ \t]*"?(type|cutoff|reject|pass|f1|center)"?[ \t]*:/m,
    told: 'a spec. "stripsmith design" takes it, and writes the design.json that the other commands take',
  },
} as const satisfies Record<string, FileSignature>;

export type FileKind = keyof typeof KINDS;

/** A file shows its kind within this many characters. */
const HEAD: number = 30_000;

export function kindOf(text: string): FileKind | undefined {
  const head = text.slice(0, HEAD).replace(/\s{40,}/g, "\n");
  return (Object.keys(KINDS) as FileKind[]).find((kind) => KINDS[kind].mark.test(head));
}

export const wrongKind = (kind: FileKind, fileName: string): Error =>
  fileError(fileName, `this is ${KINDS[kind].told}.`);

/** The kinds that no spec, design or table can be mistaken for. */
const UNMISTAKABLE: readonly FileKind[] = [
  "kicad",
  "footprint",
  "schematic",
  "job",
  "dxf",
  "gerber",
  "excellon",
  "touchstone",
  "eagle",
  "picture",
  "model",
];

/** Reads a file. If that fails and the file is plainly of another kind, the error says which, and where it belongs. */
export function orWrongKind<T>(text: string, fileName: string, read: () => T, own: readonly FileKind[] = []): T {
  try {
    return read();
  } catch (error) {
    const kind = kindOf(text);
    throw kind && UNMISTAKABLE.includes(kind) && !own.includes(kind) ? wrongKind(kind, fileName) : error;
  }
}

/** Whether a file is meant as a `design.json` or a device file, even a faulty one, rather than as a layout. */
export function isDesignFile(content: Uint8Array, fileName: string): boolean {
  if (content[0] === 0x50 && content[1] === 0x4b) return false;
  const text = decodeText(content.subarray(0, 8 * HEAD), { fileName, anyCodePage: true });
  const kind = kindOf(text);
  return kind === undefined
    ? /\.json$/i.test(fileName) || /^\s*[{[]/.test(text)
    : kind === "design" || kind === "device";
}
