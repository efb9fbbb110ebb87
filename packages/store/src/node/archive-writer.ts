import type { Series } from "@mrpyca/series";
import { checkOptionNames } from "@mrpyca/series/internal";
import type { PackOptions } from "../archive/write/pack.js";
import type { FilePacker, FilePackOptions } from "./file-packer.js";

/** Options of {@link openArchiveWriter}. */
export interface FileWriterOptions extends PackOptions {
  /** Adds to the archive if there is one, within its own bounds, and leaves out rows that it has. Default: replaces it. */
  append?: boolean | undefined;
}

/** Writes an archive to disk in memory that does not grow. It holds the file's lock until it is closed. */
export interface FileArchiveWriter {
  /** Adds rows, which must have the archive's columns. Do not change their arrays afterwards. */
  write(series: Series): Promise<void>;
  /** Commits the rows so far: they outlast a crash, and a reader that opens the file sees them. */
  flush(): Promise<void>;
  /** Commits, and frees the file. */
  close(): Promise<void>;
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
  checkOptionNames(options, ["maxError", "append"]);
  // Loaded on demand, since every command loads this entry.
  const { batchOf } = await import("../archive/batch.js");
  const packer = await openFilePacker(path, { append: options.append, maxError: () => options.maxError });
  let last: Promise<unknown> = Promise.resolve();
  let closed: Promise<void> | undefined;
  /** Calls that are not awaited still run one after another. */
  const inTurn = (work: () => Promise<void>): Promise<void> => {
    const result = last.then(work);
    last = result.catch(() => {});
    return result;
  };
  return {
    write: (series) =>
      inTurn(() => {
        const batch = batchOf(series);
        return packer.add(packer.conform(batch, "The series"), batch.isFine);
      }),
    flush: () => inTurn(() => packer.commit()),
    close: () => (closed ??= inTurn(() => packer.commit().finally(() => packer.close()))),
    get warnings(): string[] {
      return packer.warnings;
    },
  };
}

export async function openFilePacker(path: string, options: FilePackOptions): Promise<FilePacker> {
  const { FilePacker: Loaded } = await import("./file-packer.js");
  return Loaded.open(path, options);
}
