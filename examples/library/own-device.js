// @ts-check
// Draws a stepped transformer from 50 to 100 ohm in a loop, and tunes it on the full-wave solver.
import { designDevice } from "stripsmith";

const impedances = [59.5, 84.1];

/** @type {Record<string, import("stripsmith").VariableInput>} */
const variables = { w_in: "lineWidth(50ohm)", w_out: "lineWidth(100ohm)" };
/** @type {import("stripsmith").ShapeInput[]} */
const shapes = [{ name: "input", rect: [-3, "-w_in/2", 3, "w_in"] }];
let x = "0";
for (const [i, z] of impedances.entries()) {
  const [w, len] = [`w_${i + 1}`, `len_${i + 1}`];
  variables[w] = { value: `lineWidth(${z}ohm)`, range: "30%" };
  variables[len] = { value: `wavelength(5GHz, ${z}ohm)/4`, range: "30%" };
  shapes.push({ name: `step_${i + 1}`, rect: [x, `-${w}/2`, len, w] });
  x += ` + ${len}`;
}
shapes.push({ name: "output", rect: [x, "-w_out/2", 3, "w_out"] });

const { report, design } = await designDevice({
  substrate: "RO4003C",
  variables,
  shapes,
  ports: [[-3, 0], { at: [`${x} + 3`, 0], z0: 100 }],
  match: "26dB@3.8-6.2GHz",
});
if (!report.meetsSpec || !report.buildable) throw new Error(report.problems.join("\n"));
console.log(`${report.checks[0].name}: ${report.checks[0].achieved?.toFixed(1)} dB`, design.variables);
