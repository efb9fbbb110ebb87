import { InputError, LimitError } from "@mrpyca/series";
import { show } from "@mrpyca/series/internal";
import { joinBytes } from "@mrpyca/store/internal";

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
    const slice = async (from: number, to: number): Promise<Uint8Array> =>
      new Uint8Array(await input.slice(from, to).arrayBuffer());
    return sliced(name ?? own, input.size, slice);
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
  throw new LimitError(`${source.name} is over ${limit / 1e6} MB, the limit for this format. CSV has no such limit.`, {
    file: source.name,
  });
}
