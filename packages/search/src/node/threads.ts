// Deals archives out to threads, and adds up what they find.
import { on, once } from "node:events";
import { statSync } from "node:fs";
import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import { InputError, LimitError, MrpycaError, OptionError } from "@mrpyca/series";
import { checkCount } from "@mrpyca/series/internal";
import { isUrl } from "@mrpyca/store/internal";
import type { SearchRequest } from "../archives/search.js";
import { INITIAL_STATE, mergeStates, type SearchState } from "../archives/search-state.js";
import { type Message, noLimits, type Share, searchShare } from "./share.js";

/** A thread takes about as long to start as this many bytes of archives take to search. */
const BYTES_PER_THREAD = 2 ** 24;
/** What a URL counts as, since its size is not known. */
const BYTES_OF_URL = 2 ** 21;

export function threadsFor(paths: readonly string[], given: number | undefined): number {
  if (given !== undefined) return Math.max(1, Math.min(paths.length, checkCount("threads", given)));
  const worthwhile = Math.ceil(paths.reduce((sum, path) => sum + sizeOf(path), 0) / BYTES_PER_THREAD);
  return Math.max(1, Math.min(paths.length, worthwhile, availableParallelism()));
}

function sizeOf(path: string): number {
  try {
    return isUrl(path) ? BYTES_OF_URL : Number(statSync(path, { bigint: true }).size);
  } catch {
    // Opening it will say why.
    return 0;
  }
}

export async function* searchOnThreads(
  paths: readonly string[],
  request: SearchRequest,
  k: number,
  threads: number,
): AsyncGenerator<SearchState, void> {
  const limits = noLimits(threads);
  const stop = new AbortController();
  const signal = request.options.signal ? AbortSignal.any([request.options.signal, stop.signal]) : stop.signal;
  const searches = dealt(paths, threads).map((archives, thread) => {
    const options = { ...request.options, signal: thread === 0 ? signal : undefined };
    const share = { archives, request: { ...request, options }, limits, thread };
    return thread === 0 ? searchShare(share) : onThreadOrHere(share, signal);
  });
  const latest = searches.map(() => INITIAL_STATE);
  const next = (thread: number): Promise<[number, IteratorResult<SearchState>]> =>
    searches[thread].next().then((step) => [thread, step]);
  const waiting = new Map(searches.map((_, thread) => [thread, next(thread)]));
  try {
    while (waiting.size > 0) {
      const [thread, step] = await Promise.race(waiting.values());
      latest[thread] = step.value;
      waiting.delete(thread);
      yield mergeStates(latest, k);
      if (!latest[thread].done) waiting.set(thread, next(thread));
    }
  } finally {
    stop.abort();
    await Promise.allSettled([...waiting.values(), ...searches.map((search) => search.return())]);
  }
}

/** The largest first, each to the thread that has least so far. A thread takes its own in the order given. */
function dealt(paths: readonly string[], threads: number): Share["archives"][] {
  const shares = Array.from({ length: threads }, () => ({ size: 0, archives: [] as Share["archives"][number][] }));
  const sizes = paths.map((path) => (threads > 1 ? sizeOf(path) + 1 : 0));
  for (const position of [...paths.keys()].sort((a, b) => sizes[b] - sizes[a])) {
    const lightest = shares.reduce((a, b) => (b.size < a.size ? b : a));
    lightest.size += sizes[position];
    lightest.archives.push({ position, path: paths[position] });
  }
  return shares.map(({ archives }) => archives.sort((a, b) => a.position - b.position));
}

/** A thread cannot start where its file is lost, as after a bundler has taken in this package. */
async function* onThreadOrHere(share: Share, signal: AbortSignal): AsyncGenerator<SearchState, void> {
  let hasStarted = false;
  try {
    for await (const state of onThread(share, signal)) {
      hasStarted = true;
      yield state;
    }
  } catch (error) {
    if (hasStarted || signal.aborted || error instanceof MrpycaError) throw error;
    yield* searchShare({ ...share, request: { ...share.request, options: { ...share.request.options, signal } } });
  }
}

async function* onThread(share: Share, signal: AbortSignal): AsyncGenerator<SearchState, void> {
  signal.throwIfAborted();
  // The caller's own flags, such as --input-type, may not suit a file.
  const worker = new Worker(new URL(import.meta.resolve("@mrpyca/search/thread/internal")), {
    workerData: share,
    execArgv: [],
  });
  const exited = once(worker, "exit").catch(() => {});
  try {
    for await (const [message] of on(worker, "message", { signal }) as AsyncIterable<[Message]>) {
      if (!("state" in message)) throw errorOf(message);
      yield message.state;
    }
  } catch (error) {
    signal.throwIfAborted();
    throw error;
  } finally {
    worker.postMessage("stop");
    await exited;
  }
}

function errorOf({ name, message, details }: Exclude<Message, { state: SearchState }>): Error {
  const kinds: Record<string, typeof MrpycaError> = { InputError, OptionError, LimitError };
  return new (kinds[name] ?? MrpycaError)(message, details);
}
