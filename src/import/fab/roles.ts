// Which layer of the board each Gerber file is: by its X2 attribute, else by the names that CAD programs give.

export type Side = "top" | "bottom";

export type Role =
  /** `number` orders the inner layers from the top. `isPlane` is for a layer that its program draws in negative. */
  | { readonly use: "copper"; readonly side: Side | "inner"; readonly number?: number; readonly isPlane?: boolean }
  | { readonly use: "mask" | "paste" | "components"; readonly side: Side }
  | { readonly use: "outline" | "drill" | "other" | "unknown" };

/** The role of a `FileFunction`, as a layer's attribute or the job file gives it. */
export function roleOfFunction(fileFunction: string): Role {
  const side = /,Top/i.test(fileFunction) ? "top" : /,Bot/i.test(fileFunction) ? "bottom" : undefined;
  const number = /^Copper,L(\d+)/i.exec(fileFunction)?.[1];
  if (number) return { use: "copper", side: side ?? (number === "1" ? "top" : "inner"), number: Number(number) };
  if (/^Soldermask/i.test(fileFunction) && side) return { use: "mask", side };
  if (/^(Solder)?Paste/i.test(fileFunction) && side) return { use: "paste", side };
  if (/^Component,/i.test(fileFunction) && side) return { use: "components", side };
  if (/^((Non)?Plated|MixedPlating)/i.test(fileFunction)) return { use: "drill" };
  return { use: /^Profile/i.test(fileFunction) ? "outline" : "other" };
}

export const statedFunction = (text: string): string | undefined =>
  /TF\.FileFunction,([^*\n]*)/.exec(text.slice(0, 5000))?.[1];

/** Altium says where a copper layer lies, from 1 at the top, as the numbers in its names do not. */
export const statedOrder = (text: string): number | undefined =>
  Number(/^G04 Layer_Physical_Order=(\d\d?)\*/m.exec(text.slice(0, 5000))?.[1]) || undefined;

const EXTENSIONS: readonly (readonly [RegExp, Role])[] = [
  [/^(gtl|cmp|top|tl)$/, { use: "copper", side: "top" }],
  [/^(gbl|sol|bot|bl)$/, { use: "copper", side: "bottom" }],
  [/^(gts|stc|smt|tsm|ts)$/, { use: "mask", side: "top" }],
  [/^(gbs|sts|smb|bsm|bs)$/, { use: "mask", side: "bottom" }],
  [/^(gtp|crc|spt|tsp)$/, { use: "paste", side: "top" }],
  [/^(gbp|crs|spb|bsp)$/, { use: "paste", side: "bottom" }],
  [/^(gko|gm1|gml|gm|oln|dim|ko)$/, { use: "outline" }],
  [/^(g[tb][oa]|gp[tb]|g[dgm]\d+|pl[cs]|ss[tb]|[tb]o|as[tb]|apr(_lib)?)$/, { use: "other" }],
];

/** The words of layers that are not copper, mask, paste or outline. */
const NO_COPPER: string =
  "silk|silks|screen|[tb]?slk|legend|overlay|assy|assembly|fab|fabrication|draw|drawing|dwg|dwgs|map|courtyard|crtyd|adhes|adhesive|glue|posi?|position|symbols?|drills?|drl|user|comments?|cmts|eco|margin|v?score|keep|keepout|ss[tb]?|sp[tbcs]|xln|pads?|master|padmaster|mechanical|designators?|body|dimensions?|notes?|text|docu?|pnp|place|placement|names|values|stiffener|center|guide";

const PASTE: string = "paste|cream|stencil";
const MASK: string = "mask|resist|stop|sm[tbcs]";
const OUTLINE: string = "outl+ine|edge|edges|profile|contour|border|bound|boundary";
const TOP: string = "top|front|primary|prm|comp|component|smt";
const BOTTOM: string = "bottom|bot|back|secondary|sec|smb";
const OTHER_WORDS: string = "copper|cu|layer|side|signal|metal|etch|solder|board|cuts|inner|internal|plane|cond|art";

const LAYER_WORDS: string = [NO_COPPER, PASTE, MASK, OUTLINE, TOP, BOTTOM, OTHER_WORDS].join("|");

const GLUED: RegExp = new RegExp(`^(${LAYER_WORDS})(${LAYER_WORDS})(${LAYER_WORDS})?$`);
const LAYER_WORD: RegExp = new RegExp(`^(${LAYER_WORDS}|[fbl]|in|\\d+)$`);

/** Words such as `f cu` and `copper top l 1`, from `F_Cu` and `coppertop_L1`. "bandstop" has neither top nor stop in it. */
const wordsOf = (name: string): string =>
  name
    .replace(/([a-z])([A-Z])|([A-Za-z])(\d)/g, "$1$3 $2$4")
    .toLowerCase()
    .replace(/band[^a-z]stop|front[^a-z]end/g, "")
    .split(/[^a-z\d]+/)
    .map((word) => (LAYER_WORD.test(word) ? word : word.replace(GLUED, "$1 $2 $3").trim()))
    .join(" ")
    .trim();

const extensionOf = (name: string): string => name.slice(name.lastIndexOf(".") + 1).toLowerCase();

/** A name without whatever stands before the words that layers are named with. */
export function lastWords(name: string): string {
  // The last of them may be joined to the project's name.
  const stem = name.replace(/\.[^.]*$/, "").replace(/(?<=[a-z]{2}[a-rt-z])(top|bottom)$/, " $1");
  const words = wordsOf(stem).split(" ");
  return `${words.slice(words.findLastIndex((word) => !LAYER_WORD.test(word)) + 1).join(" ")}.${extensionOf(name)}`;
}

/** A Gerber with such a name may be the holes themselves, or only a drawing of them. */
export const isNamedLikeDrills = (name: string): boolean =>
  /\b(drills?|drl|xln|holes?|vias?|pth)\b/.test(wordsOf(name)) && !/\b(map|draw(ing)?|dwg|guide)\b/.test(wordsOf(name));

/** The role of a file, from its name without the part that all the files share. */
export function roleOfName(name: string): Role {
  const extension = extensionOf(name);
  const known = EXTENSIONS.find(([pattern]) => pattern.test(extension));
  if (known) return known[1];
  const [, letters, inner] = /^(g|gl|gp|in|ly)(\d+)l?$/.exec(extension) ?? [];
  if (inner) return { use: "copper", side: "inner", number: Number(inner) + 0.5, isPlane: letters === "gp" };

  const words = wordsOf(name);
  /** Where the last of some words stands, or -1. */
  const at = (wanted: string): number => [...words.matchAll(new RegExp(`\\b(${wanted})\\b`, "g"))].at(-1)?.index ?? -1;
  const has = (wanted: string): boolean => at(wanted) >= 0;
  // A letter by itself may be a revision's, so it counts only without a word.
  const [top, bottom] = has(`${TOP}|${BOTTOM}`) ? [at(TOP), at(BOTTOM)] : [at("f"), at("b")];
  const side = top > bottom ? "top" : bottom > top ? "bottom" : undefined;
  if (has(`${PASTE}|metal mask`)) return side ? { use: "paste", side } : { use: "other" };
  if (has(NO_COPPER)) return { use: "other" };
  if (has(MASK)) return side ? { use: "mask", side } : { use: "other" };
  if (has(OUTLINE)) return { use: "outline" };
  if (side) return { use: "copper", side };
  // The first two conductors of Keysight ADS.
  const conductor = /\bcond\b(?: (\d+))?/.exec(words);
  if (conductor && Number(conductor[1] ?? 1) <= 2)
    return { use: "copper", side: conductor[1] === "2" ? "bottom" : "top" };
  const [, word, figure] =
    /\b(in|inner|internal|mid|copper signal|plane|l|lyr|layer|conductive|copper|cu) (?:layer )?(\d+)\b/.exec(words) ??
    [];
  if (!figure) return { use: "unknown" };
  const number = Number(figure) + (/^(in|mid|plane)|signal/.test(word) ? 1 : 0);
  return { use: "copper", side: number === 1 ? "top" : "inner", number, isPlane: has("(copper|internal) plane") };
}

export const baseName = (path: string): string =>
  path.slice(Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\")) + 1);

/** How many characters two names share from their start. */
export function sharedStart(a: string, b: string): number {
  let count = 0;
  while (count < a.length && a[count] === b[count]) count++;
  return count;
}

/** The names without the project's name, which may hold words such as "mask" or "top". */
export function withoutProject(paths: readonly string[]): string[] {
  const names = paths.map(baseName);
  const shared = names[0].slice(0, Math.min(...names.map((name) => sharedStart(name, names[0]))));
  const project = shared.replace(/[^-_. ]*$/, "").replace(/(?<=^|[-_. ])([FB]|top|bottom|layer|in)[-_. ]$/i, "");
  return names.map((name) => (names.length > 1 ? name.slice(project.length) : name));
}
