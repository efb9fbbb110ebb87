// Questions of many inputs on a pool of threads.
import { statSync } from "node:fs";
import { availableParallelism } from "node:os";
import { InputError, LimitError, OptionError } from "@mrpyca/series";
import { isUrl } from "@mrpyca/store/internal";
import type { Location } from "../inputs/location.js";
import type { Asker } from "../questions/ask-all.js";
import type { SentAnswer, SentTask } from "../questions/ask-one.js";
import { startPool } from "./fleet/threads.js";

/** Starting a thread takes as long as answering from so many bytes of archives. An input's opening counts as the second. */
const BYTES_PER_THREAD = { all: 2 ** 25, each: 2 ** 18 };
/** A table takes about this many times as long as an archive of its size. */
const TABLE_FACTOR = 8;
/** In a larger heap, what is left of a thousand archives would pile up before it is collected. */
const HEAP_MB = 32;

/** Undefined where threads would not pay, or cannot start. */
export async function startAsker(
  locations: readonly Location[],
  jobs: number | undefined,
  signal: AbortSignal | undefined,
): Promise<Asker | undefined> {
  const paths = locations.flatMap(({ path }) => (path === undefined || path === "-" ? [] : path));
  const width = Math.min(paths.length, jobs ?? availableParallelism());
  if (paths.length < locations.length || width < 2) return undefined;
  if (jobs === undefined && paths.reduce((sum, path) => sum + workIn(path), 0) < BYTES_PER_THREAD.all) return undefined;
  const pool = await startPool({ minThreads: width, maxThreads: width }, HEAP_MB).catch(() => undefined);
  return (
    pool && {
      width,
      async ask({ path, name }, task) {
        const sent: SentTask = { path: path as string, name, task };
        const answer: SentAnswer = await pool
          .run(sent, { name: "runQuestion", ...(signal && { signal }) })
          .catch((error) => {
            throw signal?.aborted ? signal.reason : error;
          });
        if (!("failure" in answer)) return answer;
        const Failure =
          [OptionError, LimitError].find((kind) => new kind("").name === answer.failure.name) ?? InputError;
        throw new Failure(answer.failure.message, answer.failure.details);
      },
      close: () => pool.destroy(),
    }
  );
}

function workIn(path: string): number {
  if (isUrl(path)) return BYTES_PER_THREAD.all / 8;
  const size = statSync(path, { throwIfNoEntry: false })?.size ?? 0;
  return BYTES_PER_THREAD.each + size * (/\.mrp$/i.test(path) ? 1 : TABLE_FACTOR);
}
