import { type Document, isScalar, Lexer, Parser, parseAllDocuments, visit } from "yaml";
import { LIMITS } from "../core/base/limits.js";
import { show } from "../core/base/words.js";
import { fileError, lineCounter } from "./text.js";

/** Composing a document recurses, so its depth is measured first, on the parser's own stack. */
function checkNesting(text: string, fileName: string): void {
  const parser = new Parser();
  for (const lexeme of new Lexer().lex(text)) {
    Array.from(parser.next(lexeme));
    // The stack also holds the document and the innermost scalar.
    if (parser.stack.length > LIMITS.nesting + 2) {
      throw fileError(fileName, `nesting is limited to ${LIMITS.nesting} levels.`, lineCounter(text)(parser.offset));
    }
  }
}

/** The library's own check takes quadratic time and does not name the key. */
function checkKeys(document: Document, text: string, fileName: string): void {
  visit(document, {
    Map(_, { items }): void {
      const seen = new Set<unknown>();
      for (const { key } of items) {
        if (!isScalar(key)) throw fileError(fileName, "a key is a list, a mapping or an alias, but must be a word.");
        if (seen.has(key.value)) {
          throw fileError(fileName, `${show(key.value)} is given twice.`, lineCounter(text)(key.range?.[0] ?? 0));
        }
        seen.add(key.value);
      }
    },
  });
}

/** YAML would turn the name `007` into 7, and `0x10` into 16. The spec's own parser judges such values instead. */
function keepSpelling(document: Document): void {
  visit(document, {
    Scalar(_, scalar): void {
      if (scalar.value !== null && typeof scalar.value !== "symbol" && String(scalar.value) !== scalar.source) {
        scalar.value = scalar.source;
      }
    },
  });
}

/** Text pasted from a page has no-break spaces, and editors indent with tabs; YAML takes neither as indentation. */
export const withPlainIndents = (text: string): string =>
  text.replaceAll("\u00a0", " ").replace(/^[ \t]+/gm, (indent) => indent.replaceAll("\t", "    "));

/** The one document of a YAML text. */
export function readYaml(written: string, fileName: string): unknown {
  const text = withPlainIndents(written);
  checkNesting(text, fileName);
  const documents = parseAllDocuments(text, {
    uniqueKeys: false,
    merge: true,
    prettyErrors: false,
    logLevel: "silent",
  });
  const [error] = documents.flatMap(({ errors }) => errors);
  if (error) throw fileError(fileName, `this is not valid YAML: ${error.message}.`, lineCounter(text)(error.pos[0]));
  const [document, second] = documents.filter(({ contents }) => !isScalar(contents) || contents.value !== null);
  if (!document) throw fileError(fileName, "it holds no keys.");
  if (second) {
    throw fileError(
      fileName,
      "a second document starts, but the file must hold one.",
      lineCounter(text)(second.range[0]),
    );
  }
  checkKeys(document, text, fileName);
  keepSpelling(document);
  try {
    return document.toJS({ maxAliasCount: LIMITS.yamlAliases });
  } catch (cause) {
    const reason = cause instanceof Error ? cause.message : String(cause);
    throw fileError(fileName, `an alias is undefined, or there are over ${LIMITS.yamlAliases} (${reason}).`);
  }
}
