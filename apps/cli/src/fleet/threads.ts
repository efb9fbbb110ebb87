import { statSync } from "node:fs";
import { type Executor, type Outcome, runJob } from "./job.js";

/** Runs jobs on a pool of threads, the largest files first, so that none is left running alone at the end. */
export function onThreads(threads: number): Executor {
  return async (jobs, report) => {
    if (threads === 1 || jobs.length === 1) {
      for (const [i, job] of jobs.entries()) report(i, await runJob(job));
      return;
    }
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
