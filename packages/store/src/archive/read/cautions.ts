// What a user who computes with an archive's rows should know of them.
import { lateRowsWarning, show } from "@mrpyca/series/internal";
import { channelsOf } from "../schema.js";
import type { ArchiveFile } from "./archive-file.js";
import { countLateRows } from "./late-rows.js";

/** Where late rows were not counted, a look for them may read this share of the file, or this many bytes. */
const CHECKED_SHARE = 0.02;
const LEAST_CHECKED_BYTES = 2 ** 19;

/** For the channels of these numbers. */
export function extremesWarnings({ name, schema }: ArchiveFile, channels: readonly number[]): string[] {
  const marked = channelsOf(schema).filter(({ hasExtremes }, c) => hasExtremes && channels.includes(c));
  return marked.map(
    (channel) =>
      `${show(channel.name)} of ${name} has values that are infinite or too large to compute with. They count as missing.`,
  );
}

/** Where most rows are late, the recording just runs newest first. */
export async function lateRowsWarnings(file: ArchiveFile): Promise<string[]> {
  const late = await countLateRows(file.lenient(), Math.max(LEAST_CHECKED_BYTES, CHECKED_SHARE * file.size));
  return late === 0 || 2 * late > file.rows ? [] : [lateRowsWarning(file.name, late)];
}
