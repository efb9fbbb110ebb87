// A service appends as its requests come. An archive has one writer, so the calls of one process queue up for it.
import { resolve } from "node:path";

/** By path: when the last call in line will have ended. */
const lastInLine = new Map<string, Promise<unknown>>();

/** Starts `work` once the earlier calls for this path have ended, whether or not they failed. */
export async function inTurn<Result>(path: string, work: () => Promise<Result>): Promise<Result> {
  const key = resolve(path);
  const result = (lastInLine.get(key) ?? Promise.resolve()).then(work);
  const ended = result.catch(() => {});
  lastInLine.set(key, ended);
  try {
    return await result;
  } finally {
    if (lastInLine.get(key) === ended) lastInLine.delete(key);
  }
}
