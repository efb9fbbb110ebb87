// A text table that is still being written, as batches of rows.
import type { Batch } from "@mrpyca/store/archive/internal";
import type { ReadOptions } from "../recording.js";
import type { KnownTable } from "../table/known-table.js";
import { openStream } from "../text/open-stream.js";
import { until } from "../text/until.js";
import { forArchive } from "./known-of.js";
import { TextBatcher } from "./text-batches.js";

export interface Following {
  /** No row waits longer than this for its batch. */
  readonly intervalMs: number;
  /** Ends the input where it is. A line that is not finished is left out. */
  readonly signal: AbortSignal;
  /** The first batch waits for this many rows, from which groups and states are told. Default 1. */
  readonly firstRows?: number;
}

/** `isDue` is false for a batch that only ended because it was full. The rows before a bad one still come, before its error. */
export async function* followBatches(
  name: string,
  chunks: AsyncIterable<Uint8Array>,
  stated: ReadOptions,
  known: KnownTable,
  { intervalMs, signal, firstRows = 1 }: Following,
  warnings: string[],
): AsyncIterable<{ batch: Batch | undefined; isDue: boolean }> {
  const options = forArchive(stated, known);
  const { layout, texts, warnings: early } = await openStream(name, until(chunks, signal), options);
  warnings.push(...early);
  const batcher = new TextBatcher(name, layout, options);
  const waiting = (least: number): Batch | undefined => (batcher.rows >= least ? batcher.take() : undefined);
  let leastRows = firstRows;
  try {
    for await (const { text, isDue } of withTicks(texts(), intervalMs)) {
      if (text) batcher.push(text);
      if (!isDue && !batcher.isFull) continue;
      const batch = waiting(batcher.isFull ? 1 : leastRows);
      if (batch) leastRows = 1;
      yield { batch, isDue };
    }
    for (const batch of batcher.finish(!signal.aborted)) yield { batch, isDue: true };
  } catch (error) {
    yield { batch: waiting(1), isDue: true };
    throw error;
  } finally {
    warnings.push(...batcher.warnings);
  }
}

/** Each text as it comes, and a tick at each interval, with a text or without. */
async function* withTicks(
  texts: AsyncIterable<string>,
  intervalMs: number,
): AsyncIterable<{ text: string | undefined; isDue: boolean }> {
  const iterator = texts[Symbol.asyncIterator]();
  let due = Date.now() + intervalMs;
  let pending = iterator.next();
  for (let next = await orTimeout(pending, due); !next?.done; next = await orTimeout(pending, due)) {
    const isDue = Date.now() >= due;
    if (isDue) due = Date.now() + intervalMs;
    yield { text: next?.value, isDue };
    if (next) pending = iterator.next();
  }
}

/** The longest wait that a timer takes. */
const LONGEST_MS = 2 ** 31 - 1;

function orTimeout<Result>(pending: Promise<Result>, due: number): Promise<Result | undefined> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => resolve(undefined), Math.min(LONGEST_MS, due - Date.now()));
    pending.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}
