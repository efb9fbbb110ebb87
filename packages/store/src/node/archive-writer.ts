/// <reference lib="esnext.disposable" preserve="true" />

import type { Series, Tolerance } from "@mrpyca/series";
import { checkOptionNames, isList } from "@mrpyca/series/internal";
import { namesOf, type Schema } from "../archive/schema.js";
import type { ArchivePacker, PackerOptions } from "../archive/write/archive-packer.js";
import type { PackOptions } from "../archive/write/pack.js";
import { disposable } from "../disposable.js";
import { fileError } from "../file-error.js";

/** Options of {@link openArchiveWriter}. */
export interface FileWriterOptions extends PackOptions {
  /** Adds to the archive if there is one, within its own bounds, and leaves out rows that it has. Default: replaces it. */
  append?: boolean | undefined;
  /** Each commit puts late rows in their place, those of earlier writers too. Default: they are stored as they come, with a warning. */
  sort?: boolean | undefined;
  /** How many threads a large write may use, up to 4. Default: one for each core. */
  threads?: number | undefined;
}

/** Writes an archive to disk in memory that does not grow. It holds the file's lock until it is closed. */
export interface FileArchiveWriter {
  /** Adds rows, but for any that it has. A new column is added and a lacking one is empty. Do not change their arrays afterwards. */
  write(series: Series): Promise<void>;
  /** Commits the rows so far: they outlast a crash, and a reader that opens the file sees them. */
  flush(): Promise<void>;
  /** Commits, and frees the file. */
  close(): Promise<void>;
  [Symbol.asyncDispose](): Promise<void>;
  readonly warnings: readonly string[];
}

/**
 * Waits some seconds for any other writer of the file, and is then refused. A percentage is of the range of the first batch.
 * @example
 * ```js
 * import { createSeries } from "@mrpyca/series";
 * import { openArchiveFile, openArchiveWriter } from "@mrpyca/store/node";
 *
 * const writer = await openArchiveWriter("log.mrp", { append: true });
 * await writer.write(createSeries({ channels: { temp: [20, 21] }, time: [0, 60] }));
 * await writer.write(createSeries({ channels: { temp: [23] }, time: [120] }));
 * await writer.close();
 *
 * const archive = await openArchiveFile("log.mrp");
 * console.log(archive.rows); // 3
 * await archive.close();
 * ```
 */
export async function openArchiveWriter(path: string, options: FileWriterOptions = {}): Promise<FileArchiveWriter> {
  checkOptionNames(options, ["maxError", "append", "sort", "threads"]);
  // Loaded on demand, since every command loads this entry.
  const { batchOf } = await import("../archive/batch.js");
  const { append, sort, maxError, threads } = options;
  const packer = await openFilePacker(path, { append, sort, sender: "caller", maxError: () => maxError }, threads);
  const { appender } = packer;
  try {
    if (!namesFurtherChannels(maxError, appender.schema)) appender.checkBounds();
  } catch (error) {
    await packer.close();
    throw error;
  }
  let last: Promise<unknown> = Promise.resolve();
  let closed: Promise<void> | undefined;
  /** Calls that are not awaited still run one after another. */
  const inTurn = (work: () => Promise<void>): Promise<void> => {
    const result = last.then(work);
    last = result.catch(() => {});
    return result;
  };
  const finish = (): Promise<void> => {
    appender.endInput();
    return packer.commit().finally(() => packer.close());
  };
  return disposable({
    write: (series: Series) => inTurn(() => packer.add(appender.admit(batchOf(series), "The series"))),
    flush: () => inTurn(() => packer.commit()),
    close: () => (closed ??= inTurn(finish)),
    get warnings(): string[] {
      return appender.report.warnings;
    },
  });
}

/** Bounds by name or in a list may be for channels that the rows will bring. */
function namesFurtherChannels(maxError: Tolerance | undefined, schema: Schema | undefined): boolean {
  if (typeof maxError !== "object" || maxError === null || !schema) return false;
  const names = namesOf(schema, "channel");
  return isList(maxError)
    ? maxError.length > names.length
    : Object.keys(maxError).some((name) => !names.includes(name));
}

/** It holds the file's lock until it is closed. */
export async function openFilePacker(path: string, options: PackerOptions, threads?: number): Promise<ArchivePacker> {
  const [{ ArchivePacker: Packer }, { ArchiveTarget }, { helpersFor }] = await Promise.all([
    import("../archive/write/archive-packer.js"),
    import("./archive-target.js"),
    import("./helper-pool.js"),
  ]);
  const helpers = helpersFor(threads);
  const target = await ArchiveTarget.lock(path).catch((error) => {
    throw fileError(error, "write", path);
  });
  return Packer.open(path, target, { ...options, helpers });
}
