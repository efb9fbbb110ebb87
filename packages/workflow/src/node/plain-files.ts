import { readRecording } from "@mrpyca/io";
import { openFile } from "@mrpyca/io/node";
import { writeFileAtomic } from "@mrpyca/store/node";
import { readOptionsOf } from "../settings.js";
import type { Files } from "./files.js";

/** Files by their paths and nothing more, for a thread or a worker. A job always names its output. */
export const PLAIN_FILES: Files = {
  open: openFile,
  read: async (path, settings) => readRecording(await openFile(path), readOptionsOf(settings)),
  write: (path, chunks) => writeFileAtomic(path as string, chunks),
};
