import { basename } from "node:path";
import { LIMITS } from "../core/base/limits.js";
import { type Design, type NamedFile, readCurves } from "../index.js";
import type { Overlay } from "../workflow/study/overlay.js";
import { readInput } from "./files.js";
import type { Flags } from "./flags.js";

export const overlayPaths = ({ overlay = [] }: Flags): string[] => overlay as string[];

/** The files of `--overlay`. Each goes by its file's name, or by its path where two have the same. */
export function overlayFiles(flags: Flags): NamedFile[] {
  const paths = overlayPaths(flags);
  const isClear = new Set(paths.map((path) => basename(path))).size === paths.length;
  return paths.map((path) => ({
    name: isClear ? basename(path) : path,
    content: readInput(path, LIMITS.measurementBytes),
  }));
}

export const overlaysOf = (flags: Flags, { spec: { z0 } }: Design): Overlay[] =>
  overlayFiles(flags).map(({ name, content }) => ({ name, curves: readCurves(content, name, { z0 }) }));
