// What a layer of a drawing holds, by the names that CAD programs and people give.

export type LayerUse =
  /** Plainly the top copper. */
  | "top"
  /** Copper, of no stated side or only a part of the top's. */
  | "copper"
  | "bottom"
  /** An inner layer or a ground. */
  | "beneath"
  | "via"
  /** Holes, which may or may not be plated. */
  | "drill"
  | "unplated"
  | "mounting"
  | "outline"
  | "topPaste"
  /** Plainly no copper: silkscreen, solder mask, dimensions and the like. */
  | "other"
  /** What a mill clears: all of the board that is not copper, so it adds nothing to what is read. */
  | "rubOut"
  /** Not the copper, but its shapes may still be metal. */
  | "mechanical"
  | "unknown";

/** The words of which names such as `TOPLAYER` and `VIAHOLES` are run together. */
const PARTS: RegExp =
  /top|front|bottom|bot|back|inner|mid|layer|copper|metal|signal|solder|pads?|vias?|drills?|holes?|board|pcb|outline|edge|cuts|ground|gnd|plane|guide|thru|through|plated|non|mounting|mount/g;

/** Words such as `top layer 1`, from `TopLayer1` or `TOPLAYER_1`. "Bandstop" and "topology" stay whole. */
function wordsIn(name: string): string {
  const words =
    name
      .replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2")
      .toLowerCase()
      .match(/\p{L}+|\d+/gu) ?? [];
  return words.flatMap((word) => (word.replace(PARTS, "") === "" ? (word.match(PARTS) ?? []) : word)).join(" ");
}

/** The first that matches counts. */
const USES: readonly (readonly [RegExp, LayerUse])[] = [
  [/^rub ?out$/, "rubOut"],
  [/^(?=.*(paste|cream))(?!.*(\bbot|\bback|^b ?(paste|cream)))/, "topPaste"],
  [
    /silk|overlay|legend|paste|cream|stencil|mask|solder|assembl|assy|courtyard|crt ?yd|adhes|glue|keep ?out|defpoints|dimension|annot|designator|comment/,
    "other",
  ],
  [
    /\b(dims?|texts?|notes?|labels?|title|sheet|frame|border|fab|docu?|dwgs|cmts|margin|resist|ss[tb]|body|substrate|subs?|diel|dielectric|cent(er|re) ?lines?|construction)\b/,
    "other",
  ],
  [
    /^[tb] ?(stop|place|names|values|origins|docu|restrict)$|\b(top|bottom) (stop|place|names|values)\b|drill ?(drawing|guide|map|symbol|table|chart)/,
    "other",
  ],
  [/\bnpth|\b(non|not|un) ?plated/, "unplated"],
  [/\b(mount|mounting|screws?|tooling)\b/, "mounting"],
  [/\bvia|vias?\b|\b(pth|plated)\b/, "via"],
  [/drill|\bdrl\b|(?<!\bw)hole/, "drill"],
  [/^(board|(board|pcb) (outline|edge)|outline|edge cuts|profile)( layer)?$/, "outline"],
  [/^(top( copper| layer| metal| cu)?|(copper|metal|cu|layer) top|f ?cu|front( copper)?|cond)$/, "top"],
  [/\b(bottom|bot|back|b ?cu)\b/, "bottom"],
  [/\b(inner|internal|mid|in \d+|cond [2-9])\b|^(?!.*\b(top|front)\b).*\b(gnd|ground|plane)\b/, "beneath"],
  [/outline|profile|\b(board|edges?|ports?|mech|mechanical)\b/, "mechanical"],
  [/\b(top|front|cu|cond|conductors?|pec|traces?|tracks?)\b|copper|metal|signal|strip|filter/, "copper"],
];

export function useOfLayer(name: string): LayerUse {
  const words = wordsIn(name);
  return USES.find(([pattern]) => pattern.test(words))?.[1] ?? "unknown";
}
