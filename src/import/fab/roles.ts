// Which layer of the board each Gerber file is: by its X2 attribute, else by the names that CAD programs give.

export type Side = "top" | "bottom";

export type Role =
  /** `number` orders the inner layers from the top. */
  | { readonly use: "copper"; readonly side: Side | "inner"; readonly number?: number }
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
  if (/^(Non)?Plated/i.test(fileFunction)) return { use: "drill" };
  return { use: /^Profile/i.test(fileFunction) ? "outline" : "other" };
}

export const statedFunction = (text: string): string | undefined =>
  /TF\.FileFunction,([^*\n]*)/.exec(text.slice(0, 5000))?.[1];

const EXTENSIONS: readonly (readonly [RegExp, Role])[] = [
  [/^(gtl|cmp|top|tl)$/, { use: "copper", side: "top" }],
  [/^(gbl|sol|bot|bl)$/, { use: "copper", side: "bottom" }],
  [/^(gts|stc|smt|tsm|ts)$/, { use: "mask", side: "top" }],
  [/^(gbs|sts|smb|bsm|bs)$/, { use: "mask", side: "bottom" }],
  [/^(gtp|crc|spt|tsp)$/, { use: "paste", side: "top" }],
  [/^(gbp|crs|spb|bsp)$/, { use: "paste", side: "bottom" }],
  [/^(gko|gm1|gml|gm|oln|dim|ko)$/, { use: "outline" }],
  [/^(g[tb][oa]|gp[tb]|g[dgm]\d+|pl[cs]|ss[tb]|[tb]o)$/, { use: "other" }],
];

const NO_COPPER: RegExp =
  /paste|cream|silk|slk|legend|overlay|stencil|metalmask|ass(y|embly)|fab|draw|dwg|map|courtyard|crtyd|adhes|glue|posi|symbol|drill|drl|user|comment|margin|score|keep|(^| )s[sp][tb]( |$)/;

/** Words such as `f cu` and `copper top l 1`, from `F_Cu.gbr` and `copperTop_L1.ger`. */
const wordsOf = (name: string): string =>
  name
    .replace(/([a-z])([A-Z])|([A-Za-z])(\d)/g, "$1$3 $2$4")
    .toLowerCase()
    .replace(/[^a-z\d]+/g, " ")
    .trim();

/** The role of a file, from its name without the part that all the files share. */
export function roleOfName(name: string): Role {
  const extension = name.slice(name.lastIndexOf(".") + 1).toLowerCase();
  const known = EXTENSIONS.find(([pattern]) => pattern.test(extension));
  if (known) return known[1];
  const inner = /^(?:g|gl|gp|in|ly)(\d+)l?$/.exec(extension)?.[1];
  if (inner) return { use: "copper", side: "inner", number: Number(inner) + 0.5 };

  const words = wordsOf(name);
  const isTop = /top|front|primary|\b(f|prm|comp(onent)?|smt)\b/.test(words);
  const side = isTop ? "top" : /bot|back|secondary|\b(b|sec|smb)\b/.test(words) ? "bottom" : undefined;
  if (side && /paste|cream|stencil|metal ?mask/.test(words)) return { use: "paste", side };
  if (NO_COPPER.test(words.replace("metal mask", "metalmask"))) return { use: "other" };
  if (/mask|resist|\bstop|\bsm[tbcs]\b/.test(words)) {
    const masked = /\bbot|\bback/.test(words) ? "bottom" : side;
    return masked ? { use: "mask", side: masked } : { use: "other" };
  }
  if (/outl+ine|edge|profile|contour|border/.test(words)) return { use: "outline" };
  if (side) return { use: "copper", side };
  const numbered = /\b(in|inner|internal|mid|l|lyr|layer|conductive|copper|cu) (?:layer )?(\d+)\b/.exec(words);
  if (!numbered) return { use: "unknown" };
  const number = Number(numbered[2]) + (/^(in|mid)/.test(numbered[1]) ? 1 : 0);
  return { use: "copper", side: number === 1 ? "top" : "inner", number };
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
