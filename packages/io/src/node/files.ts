import {
  closeSync,
  createReadStream,
  fstatSync,
  openSync,
  readSync,
  statSync,
  unlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { InputError } from "@mrpyca/series";
import { CHUNK_BYTES, joinBytes, type Source, sliced, toSource } from "../source.js";

const CAUSES: Record<string, string> = {
  ENOENT: "there is no such file or folder",
  ENOTDIR: "part of its path is not a folder",
  EISDIR: "it is a folder",
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  EROFS: "the disk is read-only",
  ENOSPC: "the disk is full",
};

/** A system error as one that names the file and the cause; any other error as it is. */
export function fileError(error: unknown, action: string): unknown {
  const { code, syscall, message } = error as NodeJS.ErrnoException;
  return syscall ? new InputError(`Cannot ${action}: ${CAUSES[code ?? ""] ?? message}.`, { cause: error }) : error;
}

/**
 * A file as a source for the readers. Rows that a logger appends after this call are left out; any other change
 * between two readings is an error. A pipe or a device is read at once, since it can be read only once.
 */
export async function openFile(path: string): Promise<Source> {
  try {
    const opened = statSync(path);
    if (!opened.isFile()) return await spool(createReadStream(path), path);
    return {
      name: path,
      size: opened.size,
      async *open() {
        let descriptor: number | undefined;
        try {
          descriptor = openSync(path, "r");
          const now = fstatSync(descriptor);
          if (
            now.ino !== opened.ino ||
            now.size < opened.size ||
            (now.size === opened.size && now.mtimeMs !== opened.mtimeMs)
          ) {
            throw new InputError(`${path} changed while it was being read. Try again.`);
          }
          yield* fromDescriptor(path, descriptor, opened.size).open();
        } catch (error) {
          throw fileError(error, `read ${path}`);
        } finally {
          if (descriptor !== undefined) closeSync(descriptor);
        }
      },
    };
  } catch (error) {
    throw fileError(error, `read ${path}`);
  }
}

/** Input beyond this size waits on disk. */
const LARGEST_IN_MEMORY = 2 ** 25;
const closeWhenUnused = /* @__PURE__ */ new FinalizationRegistry(closeSync);

/** Reads a stream to its end, such as standard input, and gives it back as a source that can be read twice. */
export async function spool(chunks: AsyncIterable<Uint8Array>, name: string): Promise<Source> {
  const held: Uint8Array[] = [];
  let size = 0;
  let descriptor: number | undefined;
  try {
    for await (const chunk of chunks) {
      held.push(chunk);
      size += chunk.length;
      if (size <= LARGEST_IN_MEMORY) continue;
      if (descriptor === undefined) {
        const path = join(tmpdir(), `mrpyca-${crypto.randomUUID()}`);
        descriptor = openSync(path, "wx+", 0o600);
        // With no name, the file goes when the process does, however that ends.
        unlinkSync(path);
      }
      for (const piece of held.splice(0)) writeFileSync(descriptor, piece);
    }
  } catch (error) {
    throw fileError(error, `read ${name}`);
  }
  if (descriptor === undefined) return toSource(joinBytes(held), name);
  const source = fromDescriptor(name, descriptor, size);
  closeWhenUnused.register(source.open, descriptor);
  return source;
}

function fromDescriptor(name: string, descriptor: number, size: number): Source {
  return sliced(name, size, async (from, to) => {
    // Lets signals and timers through now and then; an asynchronous read of each chunk would take longer.
    if (from % (64 * CHUNK_BYTES) === 0) await new Promise(setImmediate);
    const chunk = Buffer.allocUnsafe(to - from);
    return chunk.subarray(0, readSync(descriptor, chunk, 0, chunk.length, from));
  });
}
