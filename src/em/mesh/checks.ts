import { InputError } from "../../core/base/errors.js";
import type { Copper } from "../../geometry/layout.js";
import { flatten, signedArea } from "../../geometry/polygon.js";
import { MOST_PORTS, type Port } from "../../geometry/ports/port.js";
import { hasArea, JOINT } from "./shapes.js";

export function checkCopper({ rects, polygons = [], vias }: Copper): void {
  const vertices = polygons.flatMap(({ points, holes = [] }) => [points, ...holes].flat());
  const numbers = [
    ...rects.flatMap(({ x0, y0, x1, y1 }) => [x0, y0, x1, y1]),
    ...vertices.flatMap(({ x, y, bulge = 0 }) => [x, y, bulge]),
    ...vias.flatMap(({ x, y }) => [x, y]),
  ];
  const wrong = numbers.findIndex((value) => !Number.isFinite(value));
  if (wrong >= 0) throw new InputError("layout", `layout: a coordinate is ${numbers[wrong]}; all must be finite.`);
  if (!rects.some(hasArea) && !polygons.some(({ points }) => Math.abs(signedArea(flatten(points))) > JOINT))
    throw new InputError("layout", "layout: there is no copper; it needs at least one shape.");
  const via = vias.find(({ diameter }) => !(diameter > 10 * JOINT && Number.isFinite(diameter)));
  if (via)
    throw new InputError("layout", `layout: a via's diameter is ${via.diameter} mm; it must be over ${10 * JOINT} mm.`);
}

export function checkPorts(ports: readonly Port[]): void {
  if (ports.length < 1 || ports.length > MOST_PORTS)
    throw new InputError("ports", `ports: there are ${ports.length}; there must be from 1 to ${MOST_PORTS}.`);
  const wrong = ports.findIndex(
    ({ x, y, angle, width }) => !([x, y, angle, width].every(Number.isFinite) && width > 0),
  );
  if (wrong >= 0)
    throw new InputError("ports", `ports: port ${wrong + 1} needs a finite x, y and angle, and a width over 0.`);
}
