// Times `analyze --preview` on large layouts, at a tenth of their size and in full, and fails if one is over the budget.
//   npx tsx scripts/bench/preview.ts [curve meander zigzag near far overlapping pads pour hatch] [gerber dxf kicad]
// Run `npm run build` first. Time and memory are measured with GNU time.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { INTRICATE_LAYOUTS, LAYOUT_WRITERS } from "../support/intricate-layouts.js";

const BUDGET = { seconds: 10, megabytes: 1024 } as const;

const FLAGS: readonly string[] = ["--preview", "--er", "3.5", "--h", "0.8", "--to", "6"];

interface PreviewCost {
  readonly seconds: number;
  /** Of all threads. */
  readonly cpuSeconds: number;
  readonly megabytes: number;
}

function preview(files: Readonly<Record<string, string>>): PreviewCost {
  const [folder, out] = ["in", "out"].map((name) => mkdtempSync(join(tmpdir(), `stripsmith-${name}-`)));
  const names = Object.keys(files);
  for (const name of names) writeFileSync(join(folder, name), files[name]);
  const input = names.length > 1 ? folder : join(folder, names[0]);
  const outputs = ["-o", join(out, "board.s2p")];
  const command = [process.execPath, "dist/cli/main.js", "analyze", input, ...FLAGS, ...outputs];
  const { stderr, status } = spawnSync("time", ["-f", "%e %U %S %M", ...command], { encoding: "utf8" });
  for (const each of [folder, out]) rmSync(each, { recursive: true });
  if (status !== 0) throw new Error(stderr);
  const [seconds, user, system, kilobytes] = (stderr.trim().split("\n").at(-1) ?? "").split(" ").map(Number);
  return { seconds, cpuSeconds: user + system, megabytes: kilobytes / 1024 };
}

/** The entries that the command line names, or all if it names none of them. */
function chosen<T>(table: Readonly<Record<string, T>>): [string, T][] {
  const named = Object.entries(table).filter(([name]) => process.argv.includes(name));
  return named.length > 0 ? named : Object.entries(table);
}

const shown = ({ seconds, cpuSeconds, megabytes }: PreviewCost): string =>
  `${seconds.toFixed(1)} s (${cpuSeconds.toFixed(1)} CPU s), ${Math.round(megabytes)} MB`;

for (const [name, [draw, unit, count]] of chosen(INTRICATE_LAYOUTS)) {
  for (const [format, write] of chosen(LAYOUT_WRITERS)) {
    const [tenth, full] = [count / 10, count].map((size) => preview(write(draw(size))));
    const isOver = full.seconds > BUDGET.seconds || full.megabytes > BUDGET.megabytes;
    const exponent = Math.log10(full.cpuSeconds / tenth.cpuSeconds).toFixed(2);
    const verdict = isOver ? "; OVER THE BUDGET" : "";
    console.log(
      `${name}, ${count} ${unit}, ${format}: ${shown(full)}; a tenth: ${shown(tenth)}; exponent ${exponent}${verdict}`,
    );
    if (isOver) process.exitCode = 1;
  }
}
