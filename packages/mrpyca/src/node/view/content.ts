// What is served or exported under one name: a file, or bytes that are made when they are first asked for.
import { open } from "node:fs/promises";
import type { Source } from "@mrpyca/io";
import type { RangeSource } from "@mrpyca/store";
import { fileError } from "@mrpyca/store/internal";

/** Its bytes as they are now. */
export interface Opened {
  readonly size: number;
  /** Differs whenever the bytes do. */
  readonly version: string;
  /** From `first` up to `stop`; by default to the end, however far that has moved since it was opened. */
  read(first: number, stop?: number): Iterable<Uint8Array> | AsyncIterable<Uint8Array>;
  close?(): Promise<void>;
}

export type Content = () => Promise<Opened>;

const CHUNK_BYTES = 2 ** 20;

export function contentOfFile(path: string): Content {
  return async () => {
    const handle = await open(path).catch((error) => {
      throw fileError(error, "read", path);
    });
    const { size, ino, mtimeMs } = await handle.stat();
    async function* read(first: number, stop = Number.POSITIVE_INFINITY): AsyncIterable<Uint8Array> {
      let at = first;
      while (at < stop) {
        const length = Math.min(CHUNK_BYTES, stop - at);
        const { buffer, bytesRead } = await handle.read(Buffer.allocUnsafe(length), 0, length, at);
        if (bytesRead === 0) return;
        at += bytesRead;
        yield buffer.subarray(0, bytesRead);
      }
    }
    return { size, version: `${ino}-${size}-${mtimeMs}`, read, close: () => handle.close() };
  };
}

/** `make` is called once, unless it fails. */
export function contentOfBytes(make: () => Uint8Array | Promise<Uint8Array>): Content {
  const version = crypto.randomUUID();
  let made: Uint8Array | undefined;
  return async () => {
    const bytes = made ?? (await make());
    made = bytes;
    return { size: bytes.length, version, read: (first, stop) => [bytes.subarray(first, stop)] };
  };
}

/** An archive on a host or in memory. After a read has failed, it is opened anew, since it may have grown. */
export function contentOfRanges(open: () => Promise<RangeSource>): Content {
  let known: Opened | undefined;
  return async () => {
    if (known) return known;
    const source = await open();
    async function* read(first: number, stop = source.size): AsyncIterable<Uint8Array> {
      try {
        for (let at = first; at < stop; at += CHUNK_BYTES)
          yield await source.read(at, Math.min(CHUNK_BYTES, stop - at));
      } catch (error) {
        known = undefined;
        throw error;
      }
    }
    known ??= { size: source.size, version: crypto.randomUUID(), read };
    return known;
  };
}

export function contentOfText(text: string): Content {
  return contentOfBytes(() => Buffer.from(text));
}

/** A source keeps the size that it was opened with, and fails if its bytes change. */
export function contentOfSource(source: Source): Content {
  const size = source.size as number;
  async function* read(first: number, stop = size): AsyncIterable<Uint8Array> {
    let at = 0;
    for await (const chunk of source.open()) {
      if (at + chunk.length > first) yield chunk.subarray(Math.max(0, first - at), stop - at);
      at += chunk.length;
      if (at >= stop) return;
    }
  }
  const opened = { size, version: crypto.randomUUID(), read };
  return async () => opened;
}
