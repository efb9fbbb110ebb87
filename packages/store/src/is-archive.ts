import { PREFIX, isArchive as startsAsArchive } from "./mrp/frames.js";

/** Whether a file starts as an archive does, and so is one for {@link openArchive}. A pyramid file of version 1 does not. */
export async function isArchive(file: Uint8Array | Blob): Promise<boolean> {
  return startsAsArchive(file instanceof Blob ? new Uint8Array(await file.slice(0, PREFIX).arrayBuffer()) : file);
}
