import { checkOptionNames } from "@mrpyca/series/internal";
import type { Archive } from "../archive/read/archive.js";
import type { FileOpenOptions } from "./open-options.js";

/** An archive on disk. It stays as it was when it was opened, whatever is appended meanwhile. */
export interface FileArchive extends Archive {
  close(): Promise<void>;
}

/**
 * Opens an archive on disk by reading its directory.
 * @example
 * ```js
 * import { writeFile } from "node:fs/promises";
 * import { createSeries } from "@mrpyca/series";
 * import { pack } from "@mrpyca/store";
 * import { openArchiveFile } from "@mrpyca/store/node";
 *
 * await writeFile("level.mrp", pack(createSeries({ channels: { level: [0, 1, 5, 1, 0, 2] } })));
 * const archive = await openArchiveFile("level.mrp");
 * const { lines } = await archive.view({ width: 2 });
 * console.log(lines[0].max.join(" ")); // 5 2
 * await archive.close();
 * ```
 */
export async function openArchiveFile(path: string, options: FileOpenOptions = {}): Promise<FileArchive> {
  checkOptionNames(options, ["name", "skipDamaged", "cacheBytes", "threads"]);
  // Loaded on demand, since every command loads this entry.
  const [{ openOnDisk }, { archiveOf }] = await Promise.all([
    import("./open-on-disk.js"),
    import("../archive/read/archive.js"),
  ]);
  const { file, close } = await openOnDisk(path, options);
  return archiveOf(file, close);
}
