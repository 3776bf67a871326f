// Finds the ports of seeded boards unasked, each as KiCad, Gerber and DXF, and prints the share of each outcome.
// Usage: npx tsx scripts/survey/ports.ts [SEED] [COUNT] [--out DIR]
// The boards are those of COUNT seeds from SEED on. --out writes each case's files and pictures to a folder in DIR.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { InputError, layoutPicture, readLayout } from "../../src/index.js";
import { type BoardCase, boardCases, judgeCase } from "../../test/support/boards/cases.js";
import { type Judgement, OUTCOMES } from "../../test/support/boards/judge.js";
import { truthPicture } from "../../test/support/boards/picture.js";

const { values, positionals } = parseArgs({ options: { out: { type: "string" } }, allowPositionals: true });
const [first = 1, count = 100]: number[] = positionals.map(Number);

function write(folder: string, { files, to, board, truth }: BoardCase, { layout }: Judgement): void {
  mkdirSync(join(folder, "files"), { recursive: true });
  for (const { name, content } of files) writeFileSync(join(folder, "files", name), content);
  writeFileSync(join(folder, "case.json"), JSON.stringify({ to, board, truth, warnings: layout?.warnings }, null, 2));
  if (layout) writeFileSync(join(folder, "found.svg"), layoutPicture(layout));
  try {
    writeFileSync(join(folder, "truth.svg"), truthPicture(readLayout(files), truth.ports));
  } catch (error) {
    // Files that cannot be read have no picture, and are counted as refused.
    if (!(error instanceof InputError)) throw error;
  }
}

const angleOf = (degrees: number): string =>
  degrees % 90 === 0 ? "square" : degrees % 45 === 0 ? "45 degrees" : "odd";

const tally: Map<string, Judgement["outcome"][]> = new Map();
for (let seed = first; seed < first + count; seed++) {
  for (const board of boardCases(seed)) {
    const { format, launch, family, degrees, traits } = board;
    const judgement = judgeCase(board);
    const { outcome, faults } = judgement;
    const groups = [`launch ${launch}`, `format ${format}`, `family ${family}`, `angle ${angleOf(degrees)}`];
    for (const group of ["all", ...groups, ...traits.map((trait) => `with ${trait}`)]) {
      tally.set(group, [...(tally.get(group) ?? []), outcome]);
    }
    if (outcome !== "right") {
      const kind = [launch, family, `${degrees} degrees`, ...traits].join(", ");
      console.log(`${seed} ${format}: ${outcome} (${kind}). ${faults.join(" ")}`);
    }
    if (values.out) write(join(values.out, `${seed}-${format}`), board, judgement);
  }
}

const row = (name: string, cells: readonly string[]): string =>
  name.padEnd(30) + cells.map((cell) => cell.padStart(18)).join("");
console.log(`\n${row("", ["cases", ...OUTCOMES])}`);
for (const [group, outcomes] of [...tally].sort(([a], [b]) => a.localeCompare(b))) {
  const shares = OUTCOMES.map(
    (kind) => (100 * outcomes.filter((outcome) => outcome === kind).length) / outcomes.length,
  );
  console.log(row(group, [`${outcomes.length}`, ...shares.map((share) => `${share.toFixed(1)}%`)]));
}
