// Where an archive's bytes come from.
import { InputError } from "@mrpyca/series";
import { show } from "@mrpyca/series/internal";
import { unlessAborted } from "../../abort.js";
import { pageUrl } from "../../http/in-page.js";
import type { HttpOptions } from "../../http/options.js";
import { isBucketUrl, withoutSecrets } from "../../http/urls.js";
import { type BatchingSource, joiningReads, type RequestCosts } from "./fetch-tiles.js";
import { openUrl } from "./http.js";
import type { RangeSource } from "./range-source.js";

/** What {@link openArchive} takes. A string is a URL. */
export type ArchiveSource = Uint8Array | ArrayBuffer | Blob | URL | string | RangeSource;

/** The first request takes this much, which is the whole head of most archives. */
export const HEAD_BYTES = 4096;

/** A bucket charges by the request and is mostly near, so reading across this much costs less than asking twice. */
const GAP_IN_BUCKET = 2 ** 16;

/** A page gets each slice of a file from another process. */
const COSTS_OF_FILE: RequestCosts = { takesBatches: false, bytesPerRequest: 2 ** 16 };

export function nameOf(source: ArchiveSource): string {
  if (typeof source === "string" || source instanceof URL) return withoutSecrets(String(source));
  return (source as Partial<File>)?.name ?? "The archive";
}

/** A source that knows how many bytes have come from it. */
export interface CountedSource extends RangeSource, Pick<BatchingSource, "costs"> {
  readonly bytesRead: number;
}

export async function openSource(
  given: ArchiveSource,
  name: string,
  warnings: string[],
  options: HttpOptions,
): Promise<CountedSource> {
  if (typeof given !== "string" && !(given instanceof URL)) return stoppedBy(counted(rangesOf(given)), options.signal);
  const opened = await openUrl(given, name, HEAD_BYTES, options);
  if (!(opened instanceof Uint8Array))
    return counted(joiningReads(opened, isBucketUrl(String(given)) ? GAP_IN_BUCKET : 0));
  if (opened.length > HEAD_BYTES)
    warnings.push(`The host of ${name} does not serve ranges, so the whole file was fetched.`);
  return { ...inMemory(opened), bytesRead: opened.length };
}

/** The head counts once. */
function counted(source: BatchingSource): CountedSource {
  const own = {
    costs: source.costs,
    bytesRead: Math.min(HEAD_BYTES, source.size),
    get size(): number {
      return source.size;
    },
    read(offset: number, length: number, signal?: AbortSignal): Uint8Array | Promise<Uint8Array> {
      own.bytesRead += Math.max(0, offset + length - Math.max(offset, HEAD_BYTES));
      return source.read(offset, length, signal);
    },
  };
  return own;
}

/** The same source, whose reads throw the signal's reason as soon as it aborts. */
export function stoppedBy(source: CountedSource, signal: AbortSignal | undefined): CountedSource {
  if (!signal) return source;
  return {
    get size(): number {
      return source.size;
    },
    get bytesRead(): number {
      return source.bytesRead;
    },
    costs: source.costs,
    read(offset, length, own = signal) {
      signal.throwIfAborted();
      const bytes = source.read(offset, length, own);
      return bytes instanceof Uint8Array ? bytes : unlessAborted(Promise.resolve(bytes), signal);
    },
  };
}

function rangesOf(source: Exclude<ArchiveSource, string | URL>): BatchingSource {
  if (source instanceof ArrayBuffer) return inMemory(new Uint8Array(source));
  if (source instanceof Uint8Array) return inMemory(source);
  if (source instanceof Blob) {
    const read = async (offset: number, length: number): Promise<Uint8Array> =>
      new Uint8Array(await source.slice(offset, offset + length).arrayBuffer());
    return joiningReads({ size: source.size, read, costs: () => pageUrl() && COSTS_OF_FILE });
  }
  if (typeof source?.read === "function" && Number.isSafeInteger(source.size)) return source;
  throw new InputError(`An archive opens from bytes, a Blob, a URL or { size, read }, but got ${show(source)}.`);
}

function inMemory(bytes: Uint8Array): RangeSource {
  return { size: bytes.length, read: (offset, length) => bytes.subarray(offset, offset + length) };
}
