// Input that is read as it comes, and output that is written as it is decided.
import { constants, createReadStream, openSync } from "node:fs";
import { open, stat, writeFile } from "node:fs/promises";
import { Socket } from "node:net";
import type { Readable } from "node:stream";
import { isatty, ReadStream } from "node:tty";
import { fileError } from "@mrpyca/store/internal";
import { destinationOf } from "@mrpyca/store/node/internal";
import { isStandardOutput, writeToStandardOutput } from "./files.js";

/** Standard input, a named pipe or a device. Undefined for a file, which has an end. The caller destroys it. */
export async function openLive(path: string): Promise<Readable | undefined> {
  if (path === "-" || path === "/dev/stdin") return process.stdin;
  const found = await stat(path, { bigint: true }).catch(() => undefined);
  if (!found?.isFIFO() && !found?.isCharacterDevice()) return undefined;
  try {
    // A read that blocks a thread could not be interrupted.
    const descriptor = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK | constants.O_NOCTTY);
    if (found.isFIFO()) return new Socket({ fd: descriptor, writable: false });
    return isatty(descriptor) ? new ReadStream(descriptor) : createReadStream(path, { fd: descriptor });
  } catch (error) {
    throw fileError(error, "read", path);
  }
}

/** Not atomically: each chunk is in the file before the next is asked for. */
export async function writeLive(path: string, chunks: AsyncIterable<Uint8Array>): Promise<void> {
  if (isStandardOutput(path)) return writeToStandardOutput(chunks);
  try {
    const isDescriptor = typeof (await destinationOf(path)) === "number";
    const file = await open(path, isDescriptor ? "a" : "w");
    try {
      await writeFile(file, chunks);
      if ((await file.stat({ bigint: true })).isFile()) await file.datasync();
    } finally {
      await file.close();
    }
  } catch (error) {
    throw fileError(error, "write", path);
  }
}
