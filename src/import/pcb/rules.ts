// The fab rules that a board's files state.

import { isRecord } from "../../core/base/words.js";
import { leastOf } from "../../core/math/selection.js";
import type { StatedRules } from "../../geometry/described/source.js";
import { readJson } from "../json.js";
import { child, children, type List, wordOf } from "../kicad/s-expression.js";
import { decodeText, type FileContent } from "../text.js";
import { LAYOUT_LIMITS } from "./limits.js";

/** mm. CAD programs write 0 for a rule that is not set, and no board house's limit lies outside these. */
const LIKELY = { least: 0.02, most: 1 } as const;

/** For each rule, the least of the figures that could be one. */
export function statedRules(figures: Readonly<Partial<Record<keyof StatedRules, readonly unknown[]>>>): StatedRules {
  const rules = Object.entries(figures).map(([name, all]) => {
    const sizes = all.map((figure) => (["string", "number"].includes(typeof figure) ? Number(figure) : 0));
    return [name, leastOf(sizes.filter((mm) => mm >= LIKELY.least && mm <= LIKELY.most))] as const;
  });
  return Object.fromEntries(rules.filter(([, mm]) => mm < Infinity));
}

/** Up to KiCad 5 they are in the board's own file. */
export function kicadBoardRules(root: List): StatedRules {
  const setup = child(root, "setup");
  return statedRules({
    minTrack: [wordOf(setup, "trace_min")],
    minGap: children(root, "net_class").map((each) => wordOf(each, "clearance")),
    drill: [wordOf(setup, "via_min_drill")],
  });
}

/** Since KiCad 6 they are in the `.kicad_pro` beside the board. */
export function readKicadProjectRules(content: FileContent, fileName: string): StatedRules {
  const project = readJson(decodeText(content, { fileName, maxBytes: LAYOUT_LIMITS.fileBytes }), fileName);
  const at = (from: unknown, ...path: string[]): unknown =>
    path.reduce((found, key) => (isRecord(found) ? found[key] : undefined), from);
  const [rules, classes] = [at(project, "board", "design_settings", "rules"), at(project, "net_settings", "classes")];
  return {
    ...statedRules({ minGap: Array.isArray(classes) ? classes.map((each) => at(each, "clearance")) : [] }),
    ...statedRules({
      minTrack: [at(rules, "min_track_width")],
      minGap: [at(rules, "min_clearance")],
      drill: [at(rules, "min_through_hole_diameter")],
      ring: [at(rules, "min_via_annular_width")],
    }),
  };
}
