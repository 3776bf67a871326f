// What of a board is not in the files that are made from it.

import { listOf } from "../../core/base/words.js";
import type { Pcb } from "../../import/pcb/pcb.js";
import type { Preparation } from "../analyze/prepare.js";

export function changesTo({ layers: [top, ...under], yDown, components }: Pcb, { changes }: Preparation): string[] {
  const others = listOf([...under.map(({ name }) => name), "any other layer"], "and");
  return [
    `Only the copper of ${top.name} is kept, as the top layer over a solid ground. Left out: ${others}.`,
    `The outline and the solder mask are new, and the board ends at its ports. There is no silkscreen, paste or mounting hole${components.length > 0 ? ", and no footprint" : ""}.`,
    ...changes,
    ...(yDown
      ? [
          "The file's y runs down. In the new files it is negated, as in KiCad's own Gerbers, so the board is not mirrored.",
        ]
      : []),
  ];
}
