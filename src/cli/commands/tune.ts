import { Command } from "commander";
import { BOARD_FIELDS } from "../../core/spec/fields/board.js";
import { analyze, InputError, tune, tuneAgainst, withSpec } from "../../index.js";
import { deliver, planDelivery, RECORD_FORMATS, rehearse } from "../deliver.js";
import { addExportFlags } from "../export-flags.js";
import {
  addModelFlags,
  addSpecFlags,
  collect,
  type Flags,
  judgingFlags,
  LIMIT_FIELDS,
  meshOption,
  methodOption,
  modelFlag,
  outputOption,
  solverFlags,
  specFlags,
} from "../flags.js";
import { loadDesign, loadMeasurement } from "../inputs.js";
import { tuneOnModel } from "../supervise.js";

/** On a saved design `--mask` changes the files alone, so it is no board flag here. */
const MOVING_FIELDS: typeof BOARD_FIELDS = BOARD_FIELDS.filter(({ key }) => key !== "mask");

async function run(path: string, flags: Flags): Promise<void> {
  const saved = withSpec(loadDesign(path), specFlags(flags, LIMIT_FIELDS));
  const locks = (flags.lock as string[] | undefined)?.flatMap((names) => names.split(","));
  const design = locks ? { ...saved, locked: [...new Set([...(saved.locked ?? []), ...locks])] } : saved;
  const board = specFlags(flags, MOVING_FIELDS);
  const delivery = planDelivery(flags, [...RECORD_FORMATS, ...(flags.against ? ["hfss-update"] : [])]);

  if (typeof flags.against === "string") {
    if (modelFlag(flags) === "em") {
      throw new InputError("model", "model is em, but --against corrects the circuit model. Leave --model out.");
    }
    const data = loadMeasurement(flags.against, design);
    process.exitCode = await deliver(await tuneAgainst(withSpec(design, board), data, solverFlags(flags)), delivery);
    return;
  }
  const options = { ...solverFlags(flags), ...judgingFlags(design, flags), board };
  if (options.model === "em" && Object.keys(board).length === 0) await rehearse(await analyze(design), delivery);
  process.exitCode = await deliver(
    await tuneOnModel(options.model, (solver) => tune(design, { ...options, ...solver })),
    delivery,
  );
}

export function tuneCommand(): Command {
  const command = new Command("tune")
    .summary("tune a saved design again, on its board or another, or against a measurement")
    .description(
      "Tune a saved design from where it stands. Ctrl-C during a full-wave tune keeps the best design so far.",
    )
    .argument("<design>", "A design.json")
    .addOption(outputOption("dir", "The folder to write"))
    .option("--against <file>", "An HFSS result or a measurement of this design: Touchstone or CSV")
    .option("--lock <names>", "Variables that must not move, separated by commas", collect)
    .addOption(meshOption())
    .addOption(methodOption())
    .option("--json", "Print report.json in place of the summary")
    .addHelpText(
      "after",
      `
Examples:
  stripsmith tune preview/design.json --model em -o tuned
  stripsmith tune out/design.json --substrate RO4350B -o moved
  stripsmith tune out/design.json --against measured.s2p -o round2`,
    )
    .action(run);
  addModelFlags(command, "The model to tune on (default: the one it was tuned on)");
  addSpecFlags(command, [...LIMIT_FIELDS, ...MOVING_FIELDS]);
  addExportFlags(command);
  return command;
}
