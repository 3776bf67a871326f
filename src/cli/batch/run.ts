import { join } from "node:path";
import type { Worker } from "node:worker_threads";
import { InputError } from "../../index.js";
import type { Recipe } from "./job.js";
import { createLane, type Lane } from "./lane.js";
import { causeOfReplacing, discardRow, finishedOutcome, storeRow, storeSummary, sweepRow } from "./store.js";
import { type Outcome, type SummaryRow, writeBatchSummary } from "./summary.js";
import { isInShard, type Row, type Shard } from "./table.js";

export interface Batch {
  readonly rows: readonly Row[];
  readonly recipe: Recipe;
  /** The output folder. */
  readonly root: string;
  readonly shard: Shard;
  readonly jobs: number;
  readonly startWorker: () => Worker;
  /** Is told, before any work, why each finished design that is about to be replaced will be. */
  readonly onReplacing?: (causes: readonly string[]) => void;
  readonly onRow?: (settled: Settled) => void;
}

/** A row that has been dealt with: worked on now, found finished, refused as no spec, or lost with its thread. */
export interface Settled {
  readonly row: Row;
  readonly outcome: Outcome;
  readonly how: "made" | "kept" | "refused" | "crashed";
}

const refused = (row: Row, { message }: InputError): Settled => ({
  row,
  outcome: { status: "invalid", message },
  how: "refused",
});

/** What is known of a row without work. */
function lookUp(row: Row, { root, recipe }: Batch): Settled | undefined {
  const spec = row.read();
  if (spec instanceof InputError) return refused(row, spec);
  const outcome = finishedOutcome(join(root, row.folder), { spec, recipe });
  return outcome && { row, outcome, how: "kept" };
}

async function settle(row: Row, lane: Lane, { root, recipe }: Batch, signal: AbortSignal): Promise<Settled> {
  const [folder, spec] = [join(root, row.folder), row.read()];
  sweepRow(folder);
  if (spec instanceof InputError) {
    discardRow(folder);
    return refused(row, spec);
  }
  const job = { spec, recipe };
  const outcome = finishedOutcome(folder, job);
  if (outcome) return { row, outcome, how: "kept" };
  const product = await lane.run(job);
  signal.throwIfAborted();
  if (product instanceof Error) {
    const message = `The worker crashed: ${product.message} (a bug in stripsmith, or too little memory).`;
    return { row, outcome: { status: "missed", message }, how: "crashed" };
  }
  storeRow(folder, job, product);
  return { row, outcome: product.outcome, how: "made" };
}

/** Each lane takes the next row as it comes free. A failure of the machine ends them all at once. */
async function settleAll(rows: readonly Row[], batch: Batch): Promise<Settled[]> {
  const lanes = Array.from({ length: batch.jobs }, () => createLane(batch.startWorker));
  const controller = new AbortController();
  const queue = rows.values();
  const settled: Settled[] = [];
  const work = async (lane: Lane): Promise<void> => {
    for (const row of queue) {
      controller.signal.throwIfAborted();
      const done = await settle(row, lane, batch, controller.signal);
      settled.push(done);
      batch.onRow?.(done);
    }
  };
  try {
    await Promise.all(lanes.map(work));
  } finally {
    controller.abort();
    await Promise.all(lanes.map((lane) => lane.close()));
  }
  return settled;
}

/** Other shards' rows, as far as they are finished. None, unless some shard shares this folder. */
function otherShards(batch: Batch): Settled[] {
  const found = batch.rows.flatMap((row) => (isInShard(row, batch.shard) ? [] : (lookUp(row, batch) ?? [])));
  return found.some(({ how }) => how === "kept") ? found : [];
}

const summaryRow = ({ row: { number, name, folder }, outcome, how }: Settled): SummaryRow => ({
  number,
  name,
  folder: how === "made" || how === "kept" ? folder : "",
  outcome,
});

/**
 * Finishes the shard's rows, writes `summary.csv`, and returns those rows.
 * @throws MachineError where the folder cannot be written.
 */
export async function runBatch(batch: Batch): Promise<Settled[]> {
  const { rows, root, shard } = batch;
  const shared = rows.filter((row) => isInShard(row, shard));
  const causes = shared.flatMap((row) => {
    const [folder, spec] = [join(root, row.folder), row.read()];
    const job = spec instanceof InputError ? undefined : { spec, recipe: batch.recipe };
    return (!(job && finishedOutcome(folder, job)) && causeOfReplacing(folder, job)) || [];
  });
  if (causes.length > 0) batch.onReplacing?.(causes);
  const own = await settleAll(shared, batch);
  const listed = [...own, ...otherShards(batch)].map(summaryRow).sort((a, b) => a.number - b.number);
  storeSummary(root, writeBatchSummary(listed), shard);
  return own;
}
