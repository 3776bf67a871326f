import { dirname } from "node:path";
import { Command } from "commander";
import { isDesignFile } from "../../import/file-kind.js";
import { LAYOUT_LIMITS } from "../../import/pcb/limits.js";
import { InputError, readDesign } from "../../index.js";
import { readIfDevice } from "../../workflow/devices/open.js";
import { checkWritable, isFolder, readFolder, readInput } from "../files.js";
import {
  addModelFlags,
  addSpecFlags,
  addSweepFlags,
  collect,
  type Flags,
  isBoardFile,
  LIMIT_FIELDS,
  meshOption,
  outputOption,
  SUBSTRATE_FIELDS,
  specFlags,
} from "../flags.js";
import { overlayPaths } from "../overlays.js";

/** The flags that mean nothing for a design. */
const LAYOUT_FLAGS: readonly string[] = [
  "port",
  "region",
  "saveCopper",
  "preview",
  "layer",
  "viaLayer",
  "drillFile",
  "units",
  "keepAll",
];

async function run(path: string, flags: Flags): Promise<void> {
  checkWritable(dirname(flags.output as string));
  const input = isFolder(path) ? readFolder(path) : readInput(path, LAYOUT_LIMITS.fileBytes);
  const inputs = [path, ...overlayPaths(flags), ...(isBoardFile(flags.substrate) ? [flags.substrate] : [])];
  if (Array.isArray(input) || !isDesignFile(input, path)) {
    if (flags.sweep)
      throw new InputError("sweep", `sweep steps a design's variable, but ${path} is a layout. Give its design.json.`);
    return (await import("./analyze-layout.js")).analyzeLayout(input, flags, inputs);
  }
  const stray = LAYOUT_FLAGS.find((flag) => flags[flag] !== undefined);
  if (stray) throw new InputError(stray, `${stray} is for a layout, but ${path} is a design. Give its DXF or Gerbers.`);
  const device = readIfDevice(input, path, specFlags(flags, [...SUBSTRATE_FIELDS, ...LIMIT_FIELDS]));
  if (device) return (await import("./device/analyze.js")).analyzeDeviceFile(device, flags, inputs);
  if (/\.s(?!2p)\d+p$/i.test(flags.output as string)) {
    throw new InputError("output", `output is ${flags.output}, but a design has two ports. Name it .s2p.`);
  }
  return (await import("./analyze-design.js")).analyzeDesign(readDesign(input, path), flags, inputs);
}

export function analyzeCommand(): Command {
  const command = new Command("analyze")
    .summary("work out the S-parameters of a design, or of a board's Gerbers, KiCad file or DXF")
    .description(
      "Work out S-parameters. A layout needs a substrate unless it has a stack-up, and --to unless a limit or an overlay gives the range. Its ports and its response's figures are printed, and a picture of what was solved, a plot and a page are written beside the output.",
    )
    .argument("<file>", "A design.json, or a layout: a DXF, a Gerber, a zip or folder of fab files, or a .kicad_pcb")
    .addOption(outputOption("file", "The .s2p or .csv to write; .s1p, .s3p or .s4p for a layout with that many ports"))
    .option(
      "--sweep <name=from:to:step>",
      "Step a design's variable, or er, into a .csv and plots; may be repeated",
      collect,
    )
    .addOption(meshOption())
    .option("--overlay <file>", "A measurement to draw over the response and compare with it; may be repeated", collect)
    .option("--check", "Exit 3 unless the limits are met")
    .option("--json", "Print a design's report, or a layout's ports, figures and warnings, as JSON");
  addModelFlags(command, "The model (default: the one a design was tuned on; a layout always uses em)");
  command
    .optionsGroup("Layout:")
    .option("--port <x,y>", "A point on a port's track, in mm in the file's coordinates; once for each port", collect)
    .option("--region <x0,y0,x1,y1>", "Solve only the copper in this box")
    .option("--save-copper <file>", "Write the copper and vias that are solved, as a .dxf")
    .option("--preview", "Print the ports and write the picture, without solving")
    .option(
      "--layer <name>",
      "The copper: top, bottom, a DXF's or KiCad's layer, or a Gerber's file name; may be repeated",
      collect,
    )
    .option("--via-layer <name>", "A DXF's layer of via circles; may be repeated", collect)
    .option("--drill-file <name>", "A drill file of the zip or folder to read, or none; may be repeated", collect)
    .option("--keep-all", "Solve all the copper, however far from the signal")
    .option("--units <unit>", "A DXF's unit, where it declares none or the wrong one")
    .addHelpText(
      "after",
      `
Examples:
  stripsmith analyze out/design.json -o filter.s2p
  stripsmith analyze out/design.json --sweep len_3=14:15:0.25 -o sweep.csv
  stripsmith analyze board.kicad_pcb --to 6 -o board.s2p
  stripsmith analyze board.kicad_pcb --pass 2dB@2.4-2.5GHz --reject 30dB@4.8-5GHz --check --overlay vna.s2p -o board.s2p
  stripsmith analyze gerber.zip --substrate RO4350B --h 0.508 --to 8 --port 10,-5 --port 42,-5 -o filter.s2p`,
    )
    .action(run);
  addSweepFlags(command);
  addSpecFlags(command, LIMIT_FIELDS, "Limits:");
  addSpecFlags(command, SUBSTRATE_FIELDS);
  return command;
}
