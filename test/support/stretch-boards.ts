// One board in each format: a line 30 mm long and 3 mm wide, with an open stub that reaches to y = 18.

import { corners, dxf, polyline } from "./dxf.js";
import { kicadBoard } from "./kicad-boards.js";
import { box, gerber } from "./layouts.js";

const RECTS = [
  [0, 0, 30, 3],
  [10, 3, 12, 18],
];

export const stubGerber = (...more) =>
  gerber(
    RECTS.map(([x0, y0, x1, y1]) => box(x0, y0, x1, y1)),
    more,
  );

export const STUB_DXF = dxf(RECTS.map(([x0, y0, x1, y1]) => polyline("TOP", corners(x0, y0, x1, y1))));

/** Its y runs down, so on the screen the stub hangs below the line. */
export const stubKicad = (...more) =>
  kicadBoard([
    RECTS.map(
      ([x0, y0, x1, y1]) => `(gr_rect (start ${x0} ${y0}) (end ${x1} ${y1}) (width 0) (fill yes) (layer "F.Cu"))`,
    ),
    more,
  ]);

export const STUB_PORTS = [
  { x: 0, y: 1.5 },
  { x: 30, y: 1.5 },
];
