// Adds a topology, tunes a low-pass of it on the full-wave solver, and writes its files into the current folder.
import { writeFile } from "node:fs/promises";
import { addTopology, designDevice, exportFiles } from "stripsmith";

addTopology({
  name: "high-low",
  types: ["lowpass"],
  options: ["zHigh", "zLow", "feedLength"],
  // Each inductor is a narrow line, and each capacitor a wide one.
  draw({ cutoff, z0, zHigh = 110, zLow = 20, feedLength }, ladder) {
    const omega = 2 * Math.PI * cutoff;
    const variables = {
      x_1: 0,
      w_feed: `lineWidth(${z0}ohm)`,
      w_inductor: `lineWidth(${zHigh}ohm)`,
      w_capacitor: `lineWidth(${zLow}ohm)`,
    };
    const shapes = [{ rect: [-feedLength, "-w_feed/2", feedLength, "w_feed"] }];
    const { arms } = ladder("shunt");
    arms.forEach(({ parts: [{ kind, value }] }, i) => {
      const [z, radians] =
        kind === "inductor" ? [zHigh, (omega * value) / zHigh] : [zLow, (omega * value * zLow) / 1000];
      const length = `len_${Math.min(i + 1, arms.length - i)}`;
      const wavelengths = (Math.atan(radians) / (2 * Math.PI)).toFixed(4);
      variables[length] ??= { value: `${wavelengths}*wavelength(${cutoff}GHz, ${z}ohm)`, range: "60%", role: "length" };
      shapes.push({ name: `${kind}_${i + 1}`, rect: [`x_${i + 1}`, `-w_${kind}/2`, length, `w_${kind}`] });
      variables[`x_${i + 2}`] = `x_${i + 1} + ${length}`;
    });
    const end = `x_${arms.length + 1}`;
    shapes.push({ rect: [end, "-w_feed/2", feedLength, "w_feed"] });
    return {
      variables,
      shapes,
      ports: [
        [-feedLength, 0],
        [`${end} + ${feedLength}`, 0],
      ],
    };
  },
});

const result = await designDevice({
  topology: "high-low",
  type: "lowpass",
  order: 3,
  cutoff: 2.4,
  substrate: "RO4003C",
});
const { meetsSpec, buildable, problems, checks } = result.report;
if (!meetsSpec || !buildable) throw new Error(problems.join("\n"));

const files = await exportFiles(result, { formats: ["design", "device", "dxf"] });
for (const [name, content] of Object.entries(files)) await writeFile(name, content);
console.log(`${checks[0].name}: ${(checks[0].achieved / 1e9).toFixed(1)} GHz`);
