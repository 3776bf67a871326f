import { InputError } from "../../core/base/errors.js";
import { fold, listOf, show } from "../../core/base/words.js";
import { type LayoutOptions, namesIn, type Ply } from "../pcb/pcb.js";
import { child, children, faultIn, type List, needed, numberAt, wordOf } from "./s-expression.js";

/** The stack-up from the top down. A dielectric of several sheets repeats its keys. */
export function stackupOf(root: List): Ply[] {
  return children(child(child(root, "setup"), "stackup"), "layer").flatMap((layer): Ply[] => {
    const type = wordOf(layer, "type") ?? "";
    const kind =
      type === "copper" ? "copper" : /mask/i.test(type) ? "mask" : /^dielectric/i.test(layer.words[0]) && "dielectric";
    const [thicknesses, ers, tands] = ["thickness", "epsilon_r", "loss_tangent"].map((key) =>
      children(layer, key).map((list) => numberAt(list, 0)),
    );
    const sheets = thicknesses.length > 0 ? thicknesses : [undefined];
    return kind ? sheets.map((thickness, i) => ({ kind, thickness, er: ers[i], tand: tands[i] })) : [];
  });
}

/** The copper layers from the top down, and the index of the one to solve. */
export function chooseLayer(root: List, { layer }: LayoutOptions): [string[], number] {
  const given = [...new Set(namesIn(layer))];
  if (given.length > 1) {
    const names = listOf(given.slice(0, 32).map(show), "and");
    throw new InputError("layer", `layer is given as ${names}, but a KiCad board is solved on one layer. Give one.`);
  }
  const [wanted = "top"] = given;
  const listed = needed(root, "layers").lists.filter(({ words }) => /^(signal|power|mixed|jumper)$/.test(words[1]));
  if (listed.length === 0) throw faultIn(root, "the board lists no copper layer.");
  const names = listed.map(({ words }) => words[0]);
  const named = listed.findIndex(({ words }) => [words[0], words[2] ?? words[0]].map(fold).includes(fold(wanted)));
  const index = named >= 0 ? named : fold(wanted) === "top" ? 0 : fold(wanted) === "bottom" ? names.length - 1 : -1;
  if (index >= 0) return [names, index];
  throw new InputError("layer", `layer is ${show(wanted)}, but must be top, bottom, ${listOf(names.slice(0, 32))}.`);
}
