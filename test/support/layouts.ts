import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import fc from "fast-check";
import { expect } from "vitest";
import { areaOf, mapIsland, subtract } from "../../src/geometry/area/boolean.js";
import { unlessRefused } from "./refusal.js";

export const layoutPath = (name) => fileURLToPath(new URL(`../fixtures/layouts/${name}`, import.meta.url));

export const layoutFixture = (name) => readFileSync(layoutPath(name));

/** The area that only one of two sets of islands covers. */
export const areaBetween = (a, b) => areaOf(subtract(a, b)) + areaOf(subtract(b, a));

export const flipped = (islands) => islands.map((island) => mapIsland(island, ({ x, y }) => ({ x, y: -y })));

/** A Gerber's coordinates, in the format of `gerber`. */
export const xy = (x, y) => `X${Math.round(x * 1e6)}Y${Math.round(y * 1e6)}`;

export const gerber = (...lines) => `%FSLAX46Y46*%\n%MOMM*%\nG75*\nG01*\n${lines.flat(3).join("\n")}\nM02*\n`;

export const region = (...corners) => [
  "G36*",
  ...[...corners, corners[0]].map(([x, y], i) => `${xy(x, y)}D0${i === 0 ? 2 : 1}*`),
  "G37*",
];

export const box = (x0, y0, x1, y1) => region([x0, y0], [x1, y0], [x1, y1], [x0, y1]);

let apertures = 10;

/** A round pen's track through some points. */
export function track(width, ...points) {
  const code = `D${apertures++}`;
  return [`%AD${code}C,${width}*%`, `${code}*`, ...points.map(([x, y], i) => `${xy(x, y)}D0${i === 0 ? 2 : 1}*`)];
}

export const pads = (diameter, ...points) => [track(diameter), points.map(([x, y]) => `${xy(x, y)}D03*`)];

export const drill = (diameter, ...points) =>
  `M48\nMETRIC\nT1C${diameter}\n%\nT1\n${points.map(([x, y]) => `X${x.toFixed(4)}Y${y.toFixed(4)}\n`).join("")}M30\n`;

/** The files of a folder, from their contents by name. */
export const folder = (files) => Object.entries(files).map(([name, content]) => ({ name, content }));

/** Swaps a few of a text's pieces for junk, many times. Each result must be refused, or be free of NaN and Infinity. */
export function survivesDamage(text, pieces, junk, read, numRuns = 300) {
  const whole = text.split(pieces);
  const changes = fc.array(fc.tuple(fc.nat(whole.length - 1), fc.constantFrom(...junk)), {
    minLength: 1,
    maxLength: 3,
  });
  fc.assert(
    fc.property(changes, (swaps) => {
      const damaged = [...whole];
      for (const [at, value] of swaps) damaged[at] = value;
      expect(JSON.stringify(unlessRefused(() => read(damaged.join(""))) ?? {})).not.toMatch(/null/);
    }),
    { seed: 1, numRuns },
  );
}

export const points = (...pairs) => pairs.map(([x, y]) => ({ x, y }));

/** Each port as x, y, degrees and width, to two decimals. */
export const portsOf = ({ ports }) =>
  ports.map(({ x, y, angle, width }) =>
    [x, y, (Math.round((angle * 180) / Math.PI) + 360) % 360, width].map(
      (value) => Number((value + 1e-5).toFixed(2)) + 0,
    ),
  );
