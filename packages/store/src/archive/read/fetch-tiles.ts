// Several tiles in as few reads as is thrifty.
import type { ByteRange } from "../../http/byte-ranges.js";
import type { Tile } from "../directory.js";
import type { RangeSource } from "./range-source.js";

/** Tiles with no more than this between them are read together: a request's headers take about as much. */
const LARGEST_GAP = 1024;
/** So many reads of one fetch are under way at once. */
const IN_FLIGHT = { alone: 32, inBatches: 512 };
/** A read takes in no more than this of what lies between its tiles, so that several can be under way. */
const MOST_UNWANTED = 2 ** 20;
/** Fewer reads than a browser has connections go on their own. Apache takes 200 ranges, and most hosts a header of 8 KB. */
const BATCH = { least: 7, most: 128, bytes: 2 ** 21 };

/** What a source knows by now of its requests. */
export interface RequestCosts {
  /** Several places can be read in one. */
  readonly takesBatches: boolean;
  /** So many bytes take as long as a further one. 0 if that is not known. */
  readonly bytesPerRequest: number;
}

/** A source that may be able to read several places at the cost of one. */
export interface BatchingSource extends RangeSource {
  readonly costs?: (() => RequestCosts | undefined) | undefined;
  /** They are in order, and apart. Undefined if they have to be read one by one. */
  readBatch?(ranges: readonly ByteRange[], signal?: AbortSignal): Promise<Uint8Array[] | undefined>;
}

interface Place {
  readonly offset: number;
  readonly length: number;
}

/** Some places that one read takes in. */
interface Span<Item> {
  start: number;
  stop: number;
  /** The bytes between its items. */
  unwanted: number;
  items: Item[];
}

function spansOf<Item extends Place>(items: readonly Item[], largestGap: number): Span<Item>[] {
  const spans: Span<Item>[] = [];
  for (const item of items.toSorted((a, b) => a.offset - b.offset)) {
    const last = spans.at(-1);
    if (last && item.offset - last.stop <= largestGap && last.unwanted < MOST_UNWANTED) {
      last.unwanted += Math.max(0, item.offset - last.stop);
      last.stop = Math.max(last.stop, item.offset + item.length);
      last.items.push(item);
    } else {
      spans.push({ start: item.offset, stop: item.offset + item.length, unwanted: 0, items: [item] });
    }
  }
  return spans;
}

function partOf(bytes: Uint8Array, start: number, { offset, length }: Place): Uint8Array {
  return bytes.subarray(offset - start, offset - start + length);
}

/** Each tile's bytes as they are in the file. Where the file ends early, they are too few. */
export async function fetchTiles(
  source: BatchingSource,
  tiles: Iterable<Tile>,
  largestGap: number = LARGEST_GAP,
): Promise<Map<Tile, Uint8Array>> {
  const fetched = new Map<Tile, Uint8Array>();
  const waiting = spansOf(
    [...tiles].filter(({ inline }) => !inline),
    largestGap,
  ).reverse();
  const readOn = async (): Promise<void> => {
    for (let span = waiting.pop(); span; span = waiting.pop()) {
      const bytes = await source.read(span.start, span.stop - span.start);
      // A tile that is kept must not keep far more than itself in memory.
      const areCopied = 2 * span.unwanted > bytes.length;
      for (const tile of span.items) {
        const own = partOf(bytes, span.start, tile);
        fetched.set(tile, areCopied ? new Uint8Array(own) : own);
      }
    }
  };
  try {
    const most = IN_FLIGHT[source.costs?.()?.takesBatches ? "inBatches" : "alone"];
    await Promise.all(Array.from({ length: Math.min(most, waiting.length) }, readOn));
  } finally {
    // After a failure, no more are begun.
    waiting.length = 0;
  }
  return fetched;
}

/**
 * Reads that are asked for in one turn become one if no more than `largestGap` lies between them, as when each channel
 * asks for its own tile of a level.
 */
export function joiningReads(source: BatchingSource, largestGap = 0): BatchingSource {
  type Read = Place & { settle(bytes: Promise<Uint8Array>): void };
  /** By their signal, so that stopping one caller fails no other. */
  const waiting = new Map<AbortSignal | undefined, Read[]>();
  const readWaiting = (signal: AbortSignal | undefined): void => {
    const reads = waiting.get(signal) as Read[];
    waiting.delete(signal);
    const spans = spansOf(reads, largestGap);
    const wholes = readSpans(
      source,
      spans.map(({ start, stop }) => [start, stop - start]),
      signal,
    );
    for (const [s, { start, items }] of spans.entries()) {
      for (const item of items) item.settle(wholes[s].then((bytes) => partOf(bytes, start, item)));
    }
  };
  return {
    size: source.size,
    costs: () => source.costs?.(),
    read: (offset, length, signal) =>
      new Promise((settle) => {
        if (!waiting.has(signal)) {
          waiting.set(signal, []);
          queueMicrotask(() => readWaiting(signal));
        }
        waiting.get(signal)?.push({ offset, length, settle });
      }),
  };
}

function readSpans(
  source: BatchingSource,
  ranges: readonly ByteRange[],
  signal: AbortSignal | undefined,
): Promise<Uint8Array>[] {
  const readAlone = async ([offset, length]: ByteRange): Promise<Uint8Array> => source.read(offset, length, signal);
  if (!source.costs?.()?.takesBatches || ranges.length < BATCH.least) return ranges.map(readAlone);
  return batchesOf(ranges).flatMap((batch) => {
    const parts = batch.length > 1 ? source.readBatch?.(batch, signal) : undefined;
    return batch.map(async (range, r) => (await parts)?.[r] ?? readAlone(range));
  });
}

function batchesOf(ranges: readonly ByteRange[]): ByteRange[][] {
  const batches: ByteRange[][] = [];
  let bytes = Number.POSITIVE_INFINITY;
  for (const range of ranges) {
    bytes += range[1];
    if (bytes > BATCH.bytes || batches[batches.length - 1].length === BATCH.most) {
      batches.push([]);
      bytes = range[1];
    }
    batches[batches.length - 1].push(range);
  }
  return batches;
}

/** So many pieces of work wait for their bytes at once. */
const AHEAD = 4;

/** The results in the order of the items, with a few of them started early. */
export async function* inOrder<Item, Result>(
  items: Iterable<Item> | AsyncIterable<Item>,
  work: (item: Item) => Promise<Result>,
  ahead: number = AHEAD,
): AsyncIterable<Result> {
  const started: Promise<Result>[] = [];
  for await (const item of items) {
    const result = work(item);
    // A failure is thrown when its turn comes.
    result.catch(() => {});
    started.push(result);
    if (started.length === ahead) yield await (started.shift() as Promise<Result>);
  }
  for (const result of started) yield await result;
}
