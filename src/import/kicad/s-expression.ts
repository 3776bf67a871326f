import { show } from "../../core/base/words.js";
import type { Point } from "../../geometry/layout.js";
import { LAYOUT_LIMITS } from "../pcb/limits.js";
import { fileError, lineCounter } from "../text.js";

/** A list such as `(at 1 2)`: its first word, its other words, and the lists inside it. */
export interface List {
  readonly name: string;
  readonly words: readonly string[];
  readonly lists: readonly List[];
  /** The points and arcs of a `pts` list. Most of a file is points, and as lists they would take four times the memory. */
  readonly corners: readonly (Point | List)[];
  readonly line: number;
  readonly fileName: string;
}

/** Lists that hold nothing about copper, and make up much of a file. */
const SKIPPED: RegExp = /^(uuid|tstamp|model|embedded_files|image|data|pcbplotparams)$/;

/** Where the quoted text that starts at `start` ends, or -1. */
function endOfQuote(text: string, start: number): number {
  for (let at = start + 1; at < text.length; at++) {
    if (text[at] === "\\") at++;
    else if (text[at] === '"') return at;
  }
  return -1;
}

/** Refuses a file of too many lists before any is built. */
function checkSize(text: string, fileName: string): void {
  const { kicadLists } = LAYOUT_LIMITS;
  let count = 0;
  for (let at = text.indexOf("("); at !== -1 && count <= kicadLists; at = text.indexOf("(", at + 1)) count++;
  if (count <= kicadLists) return;
  const limit = `the limit of ${kicadLists.toLocaleString("en-US")} opening brackets, of which each point takes one`;
  throw fileError(fileName, `it has more than ${limit}. Save the part to be solved by itself, or plot Gerbers of it.`);
}

/** A list that is being read, with the places in the reader's stacks at which its own words, lists and corners start. */
interface OpenList {
  name: string;
  readonly line: number;
  readonly starts: readonly [number, number, number];
}

const NONE: readonly never[] = [];

/** Takes the end off a stack, as an array with no spare room. Spare room would double the size of most lists. */
const takeFrom = <T>(stack: T[], start: number): readonly T[] => (start < stack.length ? stack.splice(start) : NONE);

/** Reads the one list that a file holds. */
export function readList(text: string, fileName: string): List {
  checkSize(text, fileName);
  const lineAt = lineCounter(text);
  const token = /[()"]|[^\s()]+/g;
  const refuse = (message: string): Error => fileError(fileName, message, lineAt(token.lastIndex));
  const open: OpenList[] = [];
  const words: string[] = [];
  const lists: List[] = [];
  const corners: (Point | List)[] = [];
  for (let found = token.exec(text); found; found = token.exec(text)) {
    const inner = open.at(-1);
    let [word] = found;
    if (word === "(") {
      const { nesting } = LAYOUT_LIMITS;
      if (open.length >= nesting) throw refuse(`lists are nested deeper than the limit of ${nesting} levels.`);
      open.push({ name: "", line: lineAt(found.index), starts: [words.length, lists.length, corners.length] });
    } else if (!inner) throw refuse(`${show(word)} stands before the first bracket. Is this a KiCad board?`);
    else if (word === ")") {
      open.pop();
      const { name, line, starts } = inner;
      const list = {
        name,
        words: takeFrom(words, starts[0]),
        lists: takeFrom(lists, starts[1]),
        corners: takeFrom(corners, starts[2]),
        line,
        fileName,
      };
      if (open.length === 0 && /\S/.test(text.slice(token.lastIndex)))
        throw refuse("a bracket closes the board early.");
      if (open.length === 0) return list;
      if (open[open.length - 1].name === "pts") corners.push(name === "arc" ? list : toPoint(list));
      else if (!SKIPPED.test(name)) lists.push(list);
    } else {
      if (word === '"') {
        const end = endOfQuote(text, found.index);
        if (end === -1) break;
        word = text.slice(found.index + 1, end);
        token.lastIndex = end + 1;
      }
      if (inner.name === "") inner.name = word;
      else words.push(word);
    }
  }
  throw fileError(fileName, "the file ends inside a list. Is it cut short?", lineAt(text.length));
}

export const child = (list: List | undefined, name: string): List | undefined =>
  list?.lists.find((each) => each.name === name);

export const children = (list: List | undefined, name: string): List[] =>
  list?.lists.filter((each) => each.name === name) ?? [];

export const wordOf = (list: List | undefined, name: string): string | undefined => child(list, name)?.words[0];

/** Whether a list has `(name yes)`, or the `(name)` of older files. */
export function isSet(list: List | undefined, name: string): boolean {
  const found = child(list, name);
  return found !== undefined && found.words[0] !== "no";
}

export const faultIn = ({ fileName, line }: List, message: string): Error => fileError(fileName, message, line);

/** No length on a board is this many mm. */
const LARGEST: number = 1e5;

/** The word at `index` as a number. Without a fallback it must be there. */
export function numberAt(list: List, index: number, fallback?: number): number {
  const word = list.words[index];
  const value = word === undefined ? fallback : Number(word.replace(",", ".") || Number.NaN);
  if (value !== undefined && Math.abs(value) < LARGEST) return value;
  throw faultIn(
    list,
    `(${list.name} ...) has ${word === undefined ? "nothing" : show(word)} where a number should be.`,
  );
}

/** The number in the list of that name, if there is one. */
export function numberOf(list: List | undefined, name: string): number | undefined {
  const found = child(list, name);
  return found && numberAt(found, 0);
}

export const toPoint = (list: List): Point => ({ x: numberAt(list, 0), y: numberAt(list, 1) });

export function needed(list: List, name: string): List {
  const found = child(list, name);
  if (found) return found;
  throw faultIn(list, `the ${list.name} has no (${name} ...).`);
}

export const pointOf = (list: List, name: string): Point => toPoint(needed(list, name));
