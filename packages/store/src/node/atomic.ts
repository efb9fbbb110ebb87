import { rmSync, type Stats, writeFileSync } from "node:fs";
import { type FileHandle, open, rename, rm, stat, writeFile } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { fileError } from "../file-error.js";
import { destinationOf } from "./destination.js";

/** What a file can be written from. */
export type Content = string | Uint8Array | Iterable<string | Uint8Array> | AsyncIterable<string | Uint8Array>;

/** So much of a file's name goes into that of its temporary file, which must still be a legal name. */
const NAME_KEPT = 100;

/** Temporary files, which go if the process exits first. */
const unfinished = new Set<string>();

function removeUnfinished(): void {
  for (const path of unfinished) rmSync(path, { force: true });
}

/**
 * Writes a file whole or not at all: the content goes to a temporary file beside it, which then takes its name.
 * A link is followed and an existing file keeps its permissions. A device, a pipe or /dev/stdout is written to directly.
 */
export async function writeFileAtomic(path: string, content: Content): Promise<void> {
  const existing = await stat(path).catch(() => undefined);
  try {
    const destination = await destinationOf(path);
    if (existing && !existing.isFile() && !existing.isSocket()) await writeFile(path, content);
    else if (typeof destination === "number") await writeToDescriptor(destination, content);
    else await replace(destination, content, existing);
  } catch (error) {
    throw fileError(error, "write", path);
  }
}

async function writeToDescriptor(descriptor: number, content: Content): Promise<void> {
  for await (const chunk of chunksOf(content)) writeFileSync(descriptor, chunk);
}

function chunksOf(content: Content): Exclude<Content, string | Uint8Array> {
  return typeof content === "string" || content instanceof Uint8Array ? [content] : content;
}

async function replace(target: string, content: Content, existing: Stats | undefined): Promise<void> {
  const temporary = join(dirname(target), `.${basename(target).slice(0, NAME_KEPT)}.${crypto.randomUUID()}.tmp`);
  if (unfinished.size === 0) process.once("exit", removeUnfinished);
  unfinished.add(temporary);
  try {
    await writeToDisk(temporary, content, existing?.mode);
    await rename(temporary, target);
  } catch (error) {
    // It may never have been made, and the first error is the one that matters.
    await rm(temporary).catch(() => {});
    throw error;
  } finally {
    unfinished.delete(temporary);
    if (unfinished.size === 0) process.off("exit", removeUnfinished);
  }
}

async function writeToDisk(path: string, content: Content, mode: number | undefined): Promise<void> {
  const file = await open(path, "wx");
  try {
    if (mode !== undefined) await file.chmod(mode);
    await writeInTurn(file, content);
    await file.sync();
  } finally {
    await file.close();
  }
}

/** Each chunk is written while the next is being made. */
async function writeInTurn(file: FileHandle, content: Content): Promise<void> {
  let written = Promise.resolve();
  let held = Buffer.alloc(0);
  try {
    for await (const chunk of chunksOf(content)) {
      await written;
      // A copy, since whoever gave the chunk may use its memory for the next.
      const bytes = typeof chunk === "string" ? Buffer.from(chunk) : chunk;
      if (bytes.length > held.length) held = Buffer.allocUnsafeSlow(bytes.length);
      held.set(bytes);
      written = file.writeFile(held.subarray(0, bytes.length));
      // A failure is thrown when its turn comes.
      written.catch(() => {});
    }
  } finally {
    await written;
  }
}
