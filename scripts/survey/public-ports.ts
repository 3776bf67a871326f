// Finds the ports of other people's boards unasked, and judges them by labels that were made beforehand.
// Usage: npx tsx scripts/survey/public-ports.ts BOARDS.json [NAME ...] [--out DIR]
// BOARDS.json is a list of `LabelledBoard`. Only the count of ports is given to the finder. --out writes the pictures.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { isFolder, readFolder } from "../../src/cli/files.js";
import { layoutPicture, prepareLayout, readLayout, type SpecInput } from "../../src/index.js";
import { judge, OUTCOMES, placeOf } from "../../test/support/boards/judge.js";
import { labelFaults, type PortLabel } from "../../test/support/boards/labels.js";

interface LabelledBoard {
  readonly name: string;
  /** A file or a folder, from the list's own folder. */
  readonly path: string;
  readonly flags: { readonly board?: SpecInput; readonly layer?: string };
  /** GHz. */
  readonly to: number;
  readonly ports: readonly PortLabel[];
}

const { values, positionals } = parseArgs({ options: { out: { type: "string" } }, allowPositionals: true });
const [list, ...names]: string[] = positionals;
if (!list) throw new Error("Give the list of boards, a JSON file.");
const boards: LabelledBoard[] = JSON.parse(readFileSync(list, "utf8"));

const outcomes: string[] = [];
for (const { name, path, flags, to, ports } of boards) {
  if (names.length > 0 && !names.includes(name)) continue;
  const file = resolve(dirname(list), path);
  const input = isFolder(file) ? readFolder(file) : readFileSync(file);
  const before = process.cpuUsage();
  const { outcome, faults, layout } = judge(
    () => {
      const pcb = readLayout(input, { fileName: basename(file), layer: flags.layer });
      return prepareLayout(pcb, { to, board: flags.board, portCount: ports.length });
    },
    (prepared) => labelFaults(prepared, ports),
  );
  const { user, system } = process.cpuUsage(before);
  outcomes.push(outcome);
  const found = (layout?.ports ?? []).map(
    (port) =>
      `Port at ${placeOf(port)}, ${port.width.toFixed(2)} mm wide, facing ${((port.angle * 180) / Math.PI).toFixed(0)} degrees`,
  );
  const warnings = (layout?.warnings ?? []).map((warning) => `Warning: ${warning}`);
  console.log(
    [`${name}: ${outcome}, ${((user + system) / 1e6).toFixed(1)} s of CPU`, ...faults, ...found, ...warnings].join(
      "\n  ",
    ),
  );
  if (values.out && layout) {
    mkdirSync(values.out, { recursive: true });
    writeFileSync(join(values.out, `${basename(name)}.svg`), layoutPicture(layout));
  }
}
for (const kind of OUTCOMES) {
  console.log(`${kind}: ${outcomes.filter((outcome) => outcome === kind).length} of ${outcomes.length}`);
}
