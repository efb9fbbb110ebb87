// Any input as batches of rows for an archive.
import { OptionError } from "@mrpyca/series";
import { allRows } from "@mrpyca/series/internal";
import {
  ArchiveFile,
  allColumns,
  type Batch,
  conform,
  EVERYTHING,
  isArchive,
  joinRows,
  pickRows,
  scan,
  storedBounds,
} from "@mrpyca/store/archive/internal";
import { LARGEST_MRP } from "../limits.js";
import { openInput } from "../open-input.js";
import { readRecording } from "../read.js";
import type { ReadOptions } from "../recording.js";
import { readWhole, type Source } from "../source.js";
import { openTextBatches } from "./text-batches.js";
import { batchOfRecording } from "./typed-batch.js";

/** Reads an input from its start, as often as is needed. Each reading adds its warnings. */
export type BatchReader = (warnings: string[]) => AsyncIterable<Batch>;

/** Text tables and archives come a part at a time. Other formats are read whole, as is any input that is to be sorted. */
export async function openBatches(given: Source, options: ReadOptions): Promise<BatchReader> {
  const { source, format, head, options: inside } = await openInput(given, options);
  const { name: _name, onProgress: _onProgress, sort, ...choices } = options;
  const isAsStored = isArchive(head) && Object.values(choices).every((choice) => choice === undefined);
  if (format !== "csv" && !isAsStored) return wholeRecording(given, options);
  const read = isAsStored ? await storedBatches(source) : await openTextBatches(source, inside);
  return sort ? sorted(source.name, read) : read;
}

/** All of a .mrp file, unzipped if need be. */
export async function readMrpBytes(given: Source): Promise<Uint8Array> {
  return readWhole((await openInput(given, { format: "mrp" })).source, LARGEST_MRP);
}

function wholeRecording(source: Source, options: ReadOptions): BatchReader {
  return async function* (warnings) {
    const recording = await readRecording(source, options);
    warnings.push(...recording.warnings);
    yield await batchOfRecording(recording);
  };
}

async function storedBatches(source: Source): Promise<BatchReader> {
  const file = await ArchiveFile.open(await readWhole(source, LARGEST_MRP), { name: source.name });
  const columns = file.schema.columns.map((column) =>
    column.role === "channel" ? { ...column, bound: 0, isShare: false } : column,
  );
  return async function* (warnings) {
    if (storedBounds(file).some((bound) => bound > 0)) {
      warnings.push(`${source.name} holds its recording within a bound, and any new bound adds to that.`);
    }
    for await (const { rows } of scan(file, allColumns(file.schema, EVERYTHING))) {
      yield { schema: { ...file.schema, columns }, rows, isFine: file.root.isFine };
    }
  };
}

function sorted(name: string, read: BatchReader): BatchReader {
  return async function* (warnings) {
    const batches: Batch[] = [];
    for await (const batch of read(warnings)) batches.push(batch);
    const { schema } = batches[0];
    const rows = joinRows(batches.map((batch) => conform(batch, schema, { source: name, archive: "its first rows" })));
    const { time, fractions } = rows;
    if (!time) throw new OptionError(`${name} has no time column to sort by. Name one with --time.`);
    const order = allRows(rows.count).sort(
      (a, b) => time[a] - time[b] || (fractions ? fractions[a] - fractions[b] : 0) || a - b,
    );
    yield {
      schema,
      rows: pickRows({ ...rows, marks: undefined }, order),
      isFine: batches.some(({ isFine }) => isFine),
    };
  };
}
