import { statSync } from "node:fs";
import { setFlagsFromString } from "node:v8";
import { type Executor, type Outcome, runJob } from "./job.js";

/**
 * For the threads started after this. A heap that starts small has a full collection every few files, and each drops
 * compiled code. And with every core busy, the collector's helper threads only wait for one another.
 */
export function tuneThreads(): void {
  setFlagsFromString("--initial-old-space-size=256 --no-parallel-scavenge");
}

/** Runs jobs on a pool of threads, the largest files first, so that none is left running alone at the end. */
export function onThreads(threads: number): Executor {
  return async (jobs, report) => {
    if (jobs.length === 1) return report(0, await runJob(jobs[0]));
    tuneThreads();
    const { Tinypool } = await import("tinypool");
    const size = Math.min(threads, jobs.length);
    const pool = new Tinypool({
      filename: new URL("./job.js", import.meta.url).href,
      name: "runJob",
      minThreads: size,
      maxThreads: size,
    });
    const sizes = jobs.map(({ input }) => sizeOf(input));
    const run = (i: number): Promise<Outcome> =>
      pool.run(jobs[i]).catch((error) => ({ error: `Its thread failed: ${error}` }));
    try {
      await Promise.all([...jobs.keys()].sort((a, b) => sizes[b] - sizes[a]).map(async (i) => report(i, await run(i))));
    } finally {
      await pool.destroy();
    }
  };
}

function sizeOf(path: string): number {
  try {
    return statSync(path).size;
  } catch {
    return 0;
  }
}
