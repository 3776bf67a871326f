// The keys of a JSON or YAML file, with a way to find the line on which any of them stands.

import { findNodeAtLocation, parseTree } from "jsonc-parser";
import { isMap, isNode, isScalar, isSeq, parseAllDocuments } from "yaml";
import type { EntryPath } from "../geometry/described/entry.js";
import { looksLikeJson, readJson } from "./json.js";
import { lineCounter } from "./text.js";
import { readYaml, withPlainIndents } from "./yaml.js";

export interface LocatedKeys {
  readonly value: unknown;
  /** The line of the value at a path, or else of the nearest one that holds it. Undefined for the file as a whole. */
  readonly lineOf: (path: EntryPath) => number | undefined;
}

function offsetInJson(text: string, path: EntryPath): number | undefined {
  const root = parseTree(text, [], { allowTrailingComma: true });
  const nodes = path.map((_, i) => root && findNodeAtLocation(root, path.slice(0, i + 1)));
  return nodes.findLast((node) => node !== undefined)?.offset;
}

function offsetInYaml(text: string, path: EntryPath): number | undefined {
  const documents = parseAllDocuments(text, { uniqueKeys: false, logLevel: "silent" });
  let node: unknown = documents.find(({ contents }) => isMap(contents))?.contents;
  let offset: number | undefined;
  for (const step of path) {
    const pair = isMap(node) ? node.items.find(({ key }) => isScalar(key) && key.source === step) : undefined;
    node = isSeq(node) ? node.items[Number(step)] : pair?.value;
    const start = pair?.key ?? node;
    if (isNode(start)) offset = start.range?.[0];
  }
  return offset;
}

export function readLocated(text: string, fileName: string): LocatedKeys {
  const isJson = !/\.ya?ml$/i.test(fileName) && looksLikeJson(text);
  const lineOf = (path: EntryPath): number | undefined => {
    const plain = isJson ? text : withPlainIndents(text);
    const offset = (isJson ? offsetInJson : offsetInYaml)(plain, path);
    return offset === undefined ? undefined : lineCounter(plain)(offset);
  };
  return { value: isJson ? readJson(text, fileName) : readYaml(text, fileName), lineOf };
}
