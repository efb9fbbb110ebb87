import { InputError, LimitError, MrpycaError } from "@mrpyca/series";
import { show } from "@mrpyca/series/internal";
import { LARGEST_EXPANSION, unpackedLimit } from "./limits.js";

/** Bytes that can be read from the start more than once. Text tables are read again to write their kept rows. */
export interface Source {
  /** Names the input in messages; its extension hints at the format. */
  readonly name: string;
  /** In bytes, if known. */
  readonly size?: number | undefined;
  open(): AsyncIterable<Uint8Array>;
}

/** What the readers take. A string is the file's content, not its path. */
export type Input = Source | Uint8Array | Blob | string;

/** Strings of this size are recycled in the young heap; larger ones would each take fresh pages. */
export const CHUNK_BYTES: number = 2 ** 16;

export function toSource(input: Input, name?: string): Source {
  if (typeof input === "string") return toSource(new TextEncoder().encode(input), name);
  if (input instanceof Uint8Array) {
    return sliced(name ?? "input", input.length, async (from, to) => input.subarray(from, to));
  }
  if (input instanceof Blob) {
    const own = (input as Partial<File>).name ?? "input";
    return sliced(
      name ?? own,
      input.size,
      async (from, to) => new Uint8Array(await input.slice(from, to).arrayBuffer()),
    );
  }
  if (typeof input?.open !== "function") {
    throw new InputError(`The input must be bytes, text, a Blob or a Source, but is ${show(input)}.`);
  }
  return { name: name ?? input.name, size: input.size, open: () => input.open() };
}

export function sliced(name: string, size: number, slice: (from: number, to: number) => Promise<Uint8Array>): Source {
  return {
    name,
    size,
    async *open() {
      for (let from = 0; from < size; from += CHUNK_BYTES) yield await slice(from, Math.min(size, from + CHUNK_BYTES));
    },
  };
}

/** Reports how far each reading has got. */
export function withProgress(source: Source, onProgress: (share: number) => void): Source {
  return {
    ...source,
    async *open() {
      let read = 0;
      for await (const chunk of source.open()) {
        read += chunk.length;
        if (source.size) onProgress(read / source.size);
        yield chunk;
      }
    },
  };
}

/** At least the first `count` bytes, or all there are. */
export async function readHead(source: Source, count: number): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let length = 0;
  for await (const chunk of source.open()) {
    chunks.push(chunk);
    length += chunk.length;
    if (length >= count) break;
  }
  return joinBytes(chunks);
}

export async function readWhole(source: Source, limit: number): Promise<Uint8Array> {
  const bytes = (source.size ?? 0) > limit ? undefined : await readHead(source, limit + 1);
  if (bytes && bytes.length <= limit) return bytes;
  throw new LimitError(`${source.name} is over ${limit / 1e6} MB, the limit for this format. CSV has no such limit.`);
}

export function joinBytes(chunks: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(chunks.reduce((sum, chunk) => sum + chunk.length, 0));
  let at = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, at);
    at += chunk.length;
  }
  return bytes;
}

/** Packed bytes are fed in pieces this small, since each may unpack to a thousand times as much at once. */
const PACKED_PIECE = 2 ** 14;

export function gunzipped(source: Source): Source {
  return {
    name: source.name,
    async *open() {
      let packed = 0;
      let unpacked = 0;
      const { readable, writable } = new DecompressionStream("gzip");
      const [reader, writer] = [readable.getReader(), writable.getWriter()];
      const feed = async (): Promise<void> => {
        for await (const chunk of source.open()) {
          for (let at = 0; at < chunk.length; at += PACKED_PIECE) {
            const piece = Uint8Array.from(chunk.subarray(at, at + PACKED_PIECE));
            await writer.write(piece);
            packed += piece.length;
          }
        }
        await writer.close();
      };
      // A failure on either side reaches the reader below.
      feed().catch((error) => writer.abort(error).catch(() => {}));
      try {
        for (let next = await reader.read(); !next.done; next = await reader.read()) {
          unpacked += next.value.length;
          if (unpacked > unpackedLimit(source.size ?? packed)) {
            throw new LimitError(
              `${source.name} unpacks to over ${LARGEST_EXPANSION} times its size. If that is right, unpack it first.`,
            );
          }
          yield next.value;
        }
      } catch (error) {
        throw asInputError(error, `${source.name} is not a whole gzip file`);
      } finally {
        await reader.cancel().catch(() => {});
      }
    },
  };
}

/** Whatever a third-party parser throws, as an error that names the file. */
export function asInputError(error: unknown, what: string): MrpycaError {
  if (error instanceof MrpycaError) return error;
  const cause = error instanceof Error ? error.message : String(error);
  return new InputError(`${what}: ${cause.replace(/\s+/g, " ").slice(0, 200).replace(/\.$/, "")}.`, { cause: error });
}
