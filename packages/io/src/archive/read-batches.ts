// Any input as batches of rows for an archive.

import { OptionError } from "@mrpyca/series";
import { showOption } from "@mrpyca/series/internal";
import {
  ArchiveFile,
  allColumns,
  type Batch,
  conform,
  EVERYTHING,
  inTimeOrder,
  isArchive,
  joinRows,
  scan,
  storedBounds,
  widenSchema,
} from "@mrpyca/store/archive/internal";
import { LARGEST_MRP } from "../limits.js";
import { type OpenInput, openInput } from "../open-input.js";
import { readOpened } from "../read.js";
import type { ReadOptions } from "../recording.js";
import { readWhole, type Source } from "../source.js";
import type { KnownTable } from "../table/known-table.js";
import { withoutBorrowedTimes } from "./kept-batch.js";
import { forArchive } from "./known-of.js";
import { withReading } from "./table-reading.js";
import { openTextBatches } from "./text-batches.js";
import { batchOfRecording } from "./typed-batch.js";

/** Reads an input from its start, as often as is needed. Each reading adds its warnings. */
export type BatchReader = (warnings: string[]) => AsyncIterable<Batch>;

/** Text tables and archives come a part at a time. Other formats are read whole, as is any input that is to be sorted. */
export async function openBatches(given: Source, stated: ReadOptions, known: KnownTable): Promise<BatchReader> {
  const input = await openInput(given, stated);
  const { source, format, head } = input;
  const options = format === "mrp" ? input.options : forArchive(input.options, known);
  const isAsStored = isArchive(head) && asksForStoredRows(stated);
  if (format !== "csv" && !isAsStored) return wholeRecording({ ...input, options }, typeof known.time === "object");
  const read = isAsStored ? await storedBatches(source) : await openTextBatches(source, options);
  return stated.sort ? sorted(source.name, read) : read;
}

/** Whether the options leave an archive's rows and columns as they are. */
export function asksForStoredRows({
  name: _name,
  onProgress: _onProgress,
  sort: _sort,
  ...choices
}: ReadOptions): boolean {
  return Object.values(choices).every((choice) => choice === undefined);
}

/** All of a .mrp file, unzipped if need be. */
export async function readMrpBytes(given: Source): Promise<Uint8Array> {
  return readWhole((await openInput(given, { format: "mrp" })).source, LARGEST_MRP);
}

/** Undefined for any other input. */
export async function readStoredArchive(given: Source): Promise<ArchiveFile | undefined> {
  const { source, head } = await openInput(given, {});
  return isArchive(head) ? ArchiveFile.open(await readWhole(source, LARGEST_MRP), { name: source.name }) : undefined;
}

/** `isTimed` says that the archive has times already. */
function wholeRecording(input: OpenInput, isTimed: boolean): BatchReader {
  const { options } = input;
  return async function* (warnings) {
    const recording = await readOpened(input);
    const mayDropTime = recording.geometry && options.time === undefined && !isTimed;
    const kept = mayDropTime ? await withoutBorrowedTimes(recording) : recording;
    const ofTrack = `Some lines of ${recording.name} have no time, so the archive keeps the times of the others as text. ${showOption("time", "time")} gives every point one.`;
    warnings.push(...(kept === recording ? recording.warnings : [ofTrack]));
    const batch = await batchOfRecording(kept, options.missing);
    const isTable = !recording.geometry && input.format !== "mrp";
    yield isTable ? withReading(batch, recording.decisions, options) : batch;
  };
}

async function storedBatches(source: Source): Promise<BatchReader> {
  const file = await ArchiveFile.open(await readWhole(source, LARGEST_MRP), { name: source.name });
  return async function* (warnings) {
    if (storedBounds(file).some((bound) => bound > 0)) {
      warnings.push(`${source.name} holds its recording within a bound, and any new bound adds to that.`);
    }
    for await (const { rows } of scan(file, allColumns(file.schema, EVERYTHING))) {
      yield { schema: file.schema, rows, isFine: file.root.isFine };
    }
  };
}

function sorted(name: string, read: BatchReader): BatchReader {
  return async function* (warnings) {
    const batches: Batch[] = [];
    for await (const batch of read(warnings)) batches.push(batch);
    const names = { source: name, archive: "its first rows" };
    const widened = batches.reduce((schema, batch) => widenSchema(schema, batch, names), batches[0].schema);
    const readings = batches.map(({ schema }) => schema.reading);
    const schema = {
      ...widened,
      reading: readings.findLast((reading) => reading?.dateOrder && !reading.isOrderGuessed) ?? readings.at(-1),
    };
    const parts = batches.map((batch) => conform(batch, schema, names));
    const rows = joinRows(parts.map((part) => part.rows));
    if (!rows.time)
      throw new OptionError(`${name} has no time column to sort by. Name one with ${showOption("time")}.`, {
        option: "time",
      });
    yield {
      schema,
      rows: inTimeOrder({ ...rows, marks: undefined }),
      isFine: parts.some(({ isFine }) => isFine),
      isJoined: parts.length > 1,
    };
  };
}
