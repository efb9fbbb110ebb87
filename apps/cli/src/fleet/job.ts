// The work on one file. It is plain data in and out, so it runs the same in this thread, another, or on another machine.
import { mkdirSync } from "node:fs";
import { dirname } from "node:path";
import type { IndexEntry } from "@mrpyca/io/node";
import { MrpycaError } from "@mrpyca/series";
import type { IndexFlags } from "../jobs/index-file.js";
import type { PyramidFlags } from "../jobs/pyramid-file.js";
import type { SimplifyFlags } from "../jobs/simplify-file.js";

/** Paths are absolute. */
export type Job = { input: string } & (
  | { command: "simplify"; flags: SimplifyFlags & { output: string } }
  | { command: "pyramid"; flags: PyramidFlags }
  | { command: "index"; flags: IndexFlags }
);

export type Outcome = { rows: number; warnings: readonly string[]; entry?: IndexEntry } | { error: string };

/** Runs jobs somewhere, and reports each outcome as it comes. */
export type Executor = (jobs: readonly Job[], report: (job: number, outcome: Outcome) => void) => Promise<void>;

export const QUEUE_NAME = "mrpyca";

/** Never throws: one bad file must not stop the rest. */
export async function runJob(job: Job): Promise<Outcome> {
  try {
    if (job.command === "index") return await (await import("../jobs/index-file.js")).indexFile(job.input, job.flags);
    mkdirSync(dirname(job.flags.output), { recursive: true });
    const { rows, warnings } =
      job.command === "simplify"
        ? await (await import("../jobs/simplify-file.js")).simplifyFile(job.input, job.flags)
        : await (await import("../jobs/pyramid-file.js")).pyramidFile(job.input, job.flags);
    return { rows, warnings };
  } catch (error) {
    return { error: error instanceof MrpycaError ? error.message : String(error) };
  }
}
