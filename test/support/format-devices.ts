// Device files that hold what the examples do not, and results of any device file that need no solver.
import { readdirSync, readFileSync } from "node:fs";
import { parse } from "yaml";
import { buildNetwork } from "../../src/core/network/network.js";
import { judgeDevice } from "../../src/device/judge.js";
import { reportOf } from "../../src/result/figures.js";
import { parseDevice, taskOfDevice } from "../../src/workflow/devices/design.js";
import { unsolvedResult } from "../../src/workflow/formats/rehearsal.js";
import { madeParameter } from "../export/made-devices.js";

const FOLDER = new URL("../../examples/devices/", import.meta.url);

export const EXAMPLES = Object.fromEntries(
  readdirSync(FOLDER)
    .filter((name) => name.endsWith(".yaml"))
    .map((name) => [name.replace(".yaml", ""), parse(readFileSync(new URL(name, FOLDER), "utf8"))]),
);

const own = (text) => ({ substrate: "RO4003C", h: 0.508, goals: ["S11 < -10dB @ 4.9-5.1GHz"], ...parse(text) });

/** Ports along y, a fan and a stub that turn, a ratio, variables at and below zero, and names that HFSS has. */
export const FANS = own(`
name: Fans
variables:
  w: 1.1
  R: { value: 5, min: 4, max: 7 }
  Theta: { value: 70deg, min: 40, max: 100 }
  tilt: { value: -15deg, min: -30, max: 30 }
  tap: { value: 0.4, unit: ratio, min: 0.3, max: 0.6 }
  skew: { value: 0, min: -1, max: 1 }
  sub_h: { value: -24, min: -28, max: -20 }
  R_var: 4
shapes:
  - name: line
    track: { width: w, points: [[0, sub_h], [0, 0]] }
  - name: fan
    fan: { centre: [0.2, tap*sub_h], radius: R, angle: Theta, direction: tilt }
  - name: stub
    track: { width: 0.6, points: [[0, -15 + skew], ["-R_var*cos(tilt)", "-15 + skew + R_var*sin(tilt)"]] }
  - name: pad
    circle: ["-R_var*cos(tilt)", "-15 + skew + R_var*sin(tilt)", 0.7]
vias: [["-R_var*cos(tilt)", "-15 + skew + R_var*sin(tilt)", 0.4]]
ports: [[0, sub_h], { at: [0, 0], z0: 75 }]
`);

/** Every function, a polygon with a hole, a port on a polygon, and shapes called as the script's own objects are. */
export const FORMULAS = own(`
name: Formulas
variables:
  a: { value: 6, range: 20% }
  b: { value: 8, range: 20% }
  k: { value: 0.5, unit: ratio, range: 20% }
  turn: { value: 25deg, range: 10 }
  w: 1.1
shapes:
  - name: patch
    polygon:
      points:
        - [-9, -w/2]
        - [0, -w/2]
        - [0, "-hypot(a, b)/2"]
        - ["a*pow(2, k)", "-sqrt(a*b + 4mm*1mm)/2"]
        - ["b*exp(k)", "a*tan(turn)*(-1)"]
        - ["b*(1 + ln(1 + k))", "a*log10(10*k)"]
        - ["a*cos(atan2(b, -a) - 90deg)", "b*sin(asin(k) + acos(k)/4)"]
        - ["a*atan(k)/1rad - 1", "max(a, b/2) - abs(b - a)/4 + min(k, 0.4)*1mm"]
        - [0, "a*a/b*(turn/25deg)"]
        - [0, w/2]
        - [-9, w/2]
      holes: [[[2, -1], [4, -1], [4, "1/(1/a + 1/b) - 2"], [2, 1]]]
  - name: patch_hole_1
    rect: [5, -2, 1, 1]
  - name: port_lead_1
    rect: [5, 1, 1, 1]
ports: [[-9, 0]]
`);

/** Ports 2 and 3 lie on one side, and port 3 inside the board. A mitre at zero has two corners in one place. */
export const STAGGERED = own(`
name: Staggered
variables:
  w: 1.1
  far: { value: 16, min: 13, max: 20 }
  near: { value: 11, min: 8, max: 20 }
  cut: { value: 0, min: 0, max: 0.5 }
shapes:
  - track: { width: w, points: [[-9, 0], [0, 0]] }
  - track: { width: w, radius: 2*w, points: [[far, 7], [0, 7], [0, -7], [near, -7]] }
  - name: block
    polygon: [[0, -1], [2, -1], [2, 1 - cut], [2 - cut, 1], [0, 1]]
ports: [{ at: [-9, 0], z0: 35 }, [far, 7], { at: [near, -7], z0: 75 }]
`);

export const SLANTED = own(`
name: Slanted
variables:
  w: 1.1
  arm: { value: 9, range: 20% }
shapes:
  - track: { width: w, points: [[-9, 0], [0, 0], [arm*cos(60deg), arm*sin(60deg)]] }
  - track: { width: 0.6, points: [[-2, 0], [-2, -6]] }
ports: [[-9, 0], [arm*cos(60deg), arm*sin(60deg)]]
`);

/** With `variables` in place of the file's, and a response that is made up. */
export function madeOf(input, variables = {}) {
  const drawn = parseDevice(input);
  const design = { ...drawn, variables: { ...drawn.variables, ...variables } };
  const task = taskOfDevice(design);
  const { impedances } = task.device;
  const sample = (frequencies) =>
    buildNetwork(frequencies, impedances, (ghz) =>
      impedances.map((_, row) => impedances.map((__, column) => madeParameter(row + 1, column + 1, ghz))),
    );
  const unsolved = unsolvedResult(task, { points: 41 });
  const report = reportOf(task, judgeDevice(task, sample, "em"));
  return { ...unsolved, network: sample(unsolved.network.frequencies), report, design };
}
