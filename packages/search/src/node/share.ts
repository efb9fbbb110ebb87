// One thread's share of a search.
import { type ErrorDetails, InputError } from "@mrpyca/series";
import { show } from "@mrpyca/series/internal";
import { isUrl } from "@mrpyca/store/internal";
import { openOnDisk } from "@mrpyca/store/node/internal";
import type { Opened } from "../archives/open-batches.js";
import { type SearchRequest, type ShareLimit, searchListed } from "../archives/search.js";
import type { SearchState } from "../archives/search-state.js";
import { openSource } from "../archives/sources.js";

export interface Share {
  readonly archives: readonly { readonly position: number; readonly path: string }[];
  readonly request: SearchRequest;
  /** For each thread, the bits of the furthest that a match can be. They order as the numbers do. */
  readonly limits: BigInt64Array;
  readonly thread: number;
}

/** What a thread sends. A thrown error of ours goes by its name and details, which a copy would lose. */
export type Message = { state: SearchState } | { name: string; message: string; details: ErrorDetails };

export function searchShare({ archives, request, limits, thread }: Share): AsyncGenerator<SearchState, void> {
  const list = archives.map(({ position, path }) => ({ position, open: () => openPath(path, position) }));
  return searchListed(list, request, sharing(limits, thread));
}

async function openPath(path: string, position: number): Promise<Opened> {
  if (typeof path !== "string")
    throw new InputError(`Archive ${position} must be a path or a URL, but is ${show(path)}.`);
  return isUrl(path) ? openSource(path, position) : openOnDisk(path);
}

export function noLimits(threads: number): BigInt64Array {
  return new BigInt64Array(new Float64Array(new SharedArrayBuffer(8 * threads)).fill(Number.POSITIVE_INFINITY).buffer);
}

function sharing(limits: BigInt64Array, thread: number): ShareLimit {
  const number = new Float64Array(1);
  const bits = new BigInt64Array(number.buffer);
  return (furthest) => {
    number[0] = Math.abs(furthest);
    Atomics.store(limits, thread, bits[0]);
    for (let other = 0; other < limits.length; other++) {
      const theirs = Atomics.load(limits, other);
      if (theirs < bits[0]) bits[0] = theirs;
    }
    return number[0];
  };
}
