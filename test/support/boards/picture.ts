// A picture of a board's copper as it was read, with the places where its ports belong.

import { boxOf, widened } from "../../../src/geometry/area/boolean.js";
import type { Point } from "../../../src/geometry/layout.js";
import { loopsOf } from "../../../src/geometry/union.js";
import { along, unitAt } from "../../../src/geometry/vectors.js";
import type { Pcb } from "../../../src/import/pcb/pcb.js";
import { render } from "../../../src/import/pcb/render.js";
import { radians } from "./artwork.js";
import type { TruePort } from "./board.js";

/** Each launch is a blue line along its extent, with a dot on its pad and a thin line on into the circuit. */
export function truthPicture(pcb: Pcb, ports: readonly Omit<TruePort, "path">[]): string {
  const islands = render(pcb.layers[0]);
  const { x0, y0, x1, y1 } = widened(pcb.outline ?? boxOf(islands), 2);
  const pen = Math.max(x1 - x0, y1 - y0) / 400;
  const xy = ({ x, y }: Point): string => `${x.toFixed(3)},${y.toFixed(3)}`;
  const dot = ({ x, y }: Point, r: number, fill: string): string =>
    `<circle cx="${x}" cy="${y}" r="${r}" fill="${fill}"/>`;
  const launches = ports.flatMap((port) => {
    const on = (depth: number): string => xy(along(port, unitAt(radians(port.degrees)), depth));
    const line = (to: number, width: number): string =>
      `<path d="M${on(port.from)} ${on(to)}" stroke="blue" stroke-width="${width}"/>`;
    return [line(port.to, 2.5 * pen), line(port.to + 3, pen), dot(port, 3 * pen, "red")];
  });
  const copper = loopsOf(islands).map((loop) => `M${loop.map(xy).join(" ")}Z`);
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="${x0} ${pcb.yDown ? y0 : -y1} ${x1 - x0} ${y1 - y0}">`,
    `<g transform="scale(1 ${pcb.yDown ? 1 : -1})">`,
    `<path d="${copper.join("")}" fill="#d9a066" fill-rule="evenodd"/>`,
    ...pcb.holes.map((hole) => dot(hole, hole.diameter / 2, "black")),
    ...launches,
    "</g></svg>",
  ].join("\n");
}
