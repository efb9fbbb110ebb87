import type { Archive, ArchiveSource } from "@mrpyca/store";
import { ArchiveFile, fileBehind } from "@mrpyca/store/sensors/internal";
import type { Opened } from "./open-batches.js";

/** An archive that is open already stays so. */
export async function openSource(source: Archive | ArchiveSource, position: number): Promise<Opened> {
  const close = async (): Promise<void> => {};
  const open = fileBehind(source);
  if (open) return { file: open, readBefore: open.source.bytesRead, close };
  const isNamed = typeof source === "string" || source instanceof URL || (source as Partial<File>)?.name !== undefined;
  return {
    file: await ArchiveFile.open(source as ArchiveSource, isNamed ? {} : { name: `Archive ${position}` }),
    close,
  };
}
