// What a user who computes with an archive's rows should know of them.
import { counted, show } from "@mrpyca/series/internal";
import { channelsOf } from "../schema.js";
import type { ArchiveFile } from "./archive-file.js";

/** For the channels of these numbers. */
export function extremesWarnings({ name, schema }: ArchiveFile, channels: readonly number[]): string[] {
  const marked = channelsOf(schema).filter(({ hasExtremes }, c) => hasExtremes && channels.includes(c));
  return marked.map(
    (channel) =>
      `${show(channel.name)} of ${name} has values that are infinite or too large to compute with. They count as missing.`,
  );
}

/** Where most rows are late, the recording just runs newest first. */
export function lateRowsWarnings({ name, root, rows }: ArchiveFile): string[] {
  const { late = 0 } = root;
  if (late === 0 || 2 * late > rows) return [];
  return [
    `${name} has ${counted(late, "late row")}, stored after later times, and no window joins those. Pack it with --sort.`,
  ];
}
