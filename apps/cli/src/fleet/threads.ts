import { statSync } from "node:fs";
import { JOB_MODULE, type Outcome, runJob, tuneThreads } from "@mrpyca/workflow/node";
import { TERMINAL_FILES } from "../files.js";
import type { Executor } from "./executor.js";

/** Runs jobs on a pool of threads, the largest files first, so that none is left running alone at the end. */
export function onThreads(threads: number): Executor {
  return async (jobs, report) => {
    if (jobs.length === 1) return report(0, await runJob(jobs[0], TERMINAL_FILES));
    tuneThreads();
    const { Tinypool } = await import("tinypool");
    const size = Math.min(threads, jobs.length);
    const pool = new Tinypool({ ...JOB_MODULE, minThreads: size, maxThreads: size });
    const sizes = jobs.map(({ input }) => sizeOf(input));
    const run = (i: number): Promise<Outcome> =>
      pool.run(jobs[i]).catch((error) => ({ error: `Its thread failed: ${error}` }));
    const largestFirst = [...jobs.keys()].sort((a, b) => sizes[b] - sizes[a]);
    try {
      await Promise.all(largestFirst.map(async (i) => report(i, await run(i))));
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
