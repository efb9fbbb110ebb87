import {
  closeSync,
  createReadStream,
  fstatSync,
  openSync,
  readSync,
  type Stats,
  unlinkSync,
  writeFileSync,
} from "node:fs";
import { stat } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { InputError } from "@mrpyca/series";
import { fileError, joinBytes } from "@mrpyca/store/internal";
import { CHUNK_BYTES, type Source, sliced, toSource } from "../source.js";

/**
 * A file as a source for the readers. Rows that a logger appends after this call are left out; any other change
 * between two readings is an error. A pipe or a device is read at once, since it can be read only once.
 * @example
 * ```js
 * import { writeFile } from "node:fs/promises";
 * import { readRecording } from "@mrpyca/io";
 * import { openFile } from "@mrpyca/io/node";
 *
 * await writeFile("room.csv", "t,temp\n0,20.5\n10,21\n");
 * const { series } = await readRecording(await openFile("room.csv"));
 * console.log(series.rows); // 2
 * ```
 */
export async function openFile(path: string): Promise<Source> {
  try {
    // After a statSync of a pipe, Node 20 stops following symbolic links in the next import.
    const opened = await stat(path);
    if (!opened.isFile()) return await spool(createReadStream(path), path);
    return { name: path, size: opened.size, open: () => readAsOpened(path, opened) };
  } catch (error) {
    throw fileError(error, "read", path);
  }
}

async function* readAsOpened(path: string, opened: Stats): AsyncIterable<Uint8Array> {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, "r");
    const now = fstatSync(descriptor);
    const untouched = now.size === opened.size && now.mtimeMs === opened.mtimeMs;
    const appendedTo = now.size > opened.size;
    if (now.ino !== opened.ino || !(untouched || appendedTo)) {
      throw new InputError(`${path} changed while it was being read. Try again.`, { file: path, code: "FILE_CHANGED" });
    }
    yield* fromDescriptor(path, descriptor, opened.size).open();
  } catch (error) {
    throw fileError(error, "read", path);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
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
      descriptor ??= openNameless();
      for (const piece of held.splice(0)) writeFileSync(descriptor, piece);
    }
  } catch (error) {
    throw fileError(error, "read", name);
  }
  if (descriptor === undefined) return toSource(joinBytes(held), name);
  const source = fromDescriptor(name, descriptor, size);
  closeWhenUnused.register(source.open, descriptor);
  return source;
}

/** With no name, a temporary file goes when the process does, however that ends. */
function openNameless(): number {
  const path = join(tmpdir(), `mrpyca-${crypto.randomUUID()}`);
  const descriptor = openSync(path, "wx+", 0o600);
  unlinkSync(path);
  return descriptor;
}

/** Signals and timers get through after this many bytes. An asynchronous read of each chunk would take longer. */
const BETWEEN_PAUSES = 64 * CHUNK_BYTES;

function fromDescriptor(name: string, descriptor: number, size: number): Source {
  return sliced(name, size, async (from, to) => {
    if (from % BETWEEN_PAUSES === 0) await new Promise(setImmediate);
    const chunk = Buffer.allocUnsafe(to - from);
    return chunk.subarray(0, readSync(descriptor, chunk, 0, chunk.length, from));
  });
}
