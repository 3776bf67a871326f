// Writes the least that a DXF must hold, for drawings that need no outside writer.

import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { needPython, PYTHON } from "./outside.js";

const point = ([x, y], corner = 0) => `${10 + corner}\n${x}\n${20 + corner}\n${y}\n`;

/** `groups` is an object of values by code. */
export const entity = (type, layer, groups = {}, rest = "") =>
  `0\n${type}\n8\n${layer}\n${Object.entries(groups)
    .map((group) => `${group.join("\n")}\n`)
    .join("")}${rest}`;

export const corners = (x0, y0, x1, y1) => [
  [x0, y0],
  [x1, y0],
  [x1, y1],
  [x0, y1],
];

export const polyline = (layer, points, groups = {}) =>
  entity("LWPOLYLINE", layer, { 70: 1, ...groups }, points.map((each) => point(each)).join(""));

export const lines = (layer, points, groups = {}) =>
  points.map((from, i) => entity("LINE", layer, groups, point(from) + point(points[(i + 1) % points.length], 1)));

export const circle = (layer, x, y, diameter) => entity("CIRCLE", layer, { 10: x, 20: y, 40: diameter / 2 });

export function hatch(layer, ...loops) {
  const boundaries = loops.map(
    (loop) => `92\n2\n72\n0\n73\n1\n93\n${loop.length}\n${loop.map((each) => point(each)).join("")}`,
  );
  return entity("HATCH", layer, { 91: loops.length }, `${boundaries.join("")}75\n0\n`);
}

const section = (name, body) => `0\nSECTION\n2\n${name}\n${body}0\nENDSEC\n`;

/** A drawing in mm. */
export const dxf = (...entities) =>
  `${section("HEADER", "9\n$INSUNITS\n70\n4\n")}${section("ENTITIES", entities.flat(3).join(""))}0\nEOF\n`;

/** Gives, by name, the drawings that a script prints with ezdxf. The script is run once, when the first is asked for. */
export function drawingsOf(script) {
  let drawings = null;
  return (context, name) => {
    if (!drawings) {
      needPython(context, "ezdxf");
      drawings = JSON.parse(
        execFileSync(PYTHON, [fileURLToPath(script)], { maxBuffer: 1e8, stdio: "pipe" }).toString(),
      );
    }
    return drawings[name];
  };
}
