/** Indented JSON. A list of plain values, such as a point, stays on one line. */
export function writeCompactJson(value: unknown): string {
  const text = (item: unknown, indent: string): string => {
    const isNested = (part: unknown): boolean => typeof part === "object" && part !== null;
    if (!isNested(item) || (Array.isArray(item) && !item.some(isNested))) return JSON.stringify(item);
    const inner = `${indent}  `;
    const lines = Object.entries(item as object).flatMap(([key, part]) =>
      part === undefined ? [] : `${inner}${Array.isArray(item) ? "" : `${JSON.stringify(key)}: `}${text(part, inner)}`,
    );
    const [open, close] = Array.isArray(item) ? "[]" : "{}";
    return lines.length > 0 ? `${open}\n${lines.join(",\n")}\n${indent}${close}` : open + close;
  };
  return `${text(value, "")}\n`;
}
