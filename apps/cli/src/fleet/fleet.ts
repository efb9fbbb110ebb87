import { createHash } from "node:crypto";
import { availableParallelism } from "node:os";
import { InputError } from "@mrpyca/series";
import { counted } from "@mrpyca/series/internal";
import type { FleetFlags } from "../flags.js";
import { duration, printJson, progressBar, say, warn } from "../terminal.js";
import { type NamedInput, stampOf } from "./inputs.js";
import type { Job, Outcome } from "./job.js";
import { onThreads } from "./threads.js";

export type Success = Exclude<Outcome, { error: string }>;

/** What a command does with each file, and how it remembers what is done. */
export interface Work {
  jobOf(input: NamedInput, stamp: string): Job;
  isDone(input: NamedInput, stamp: string): boolean;
  record(input: NamedInput, stamp: string, outcome: Success): void;
  /** Waits for what `record` began. */
  finish?(): Promise<void>;
}

/** The flags that decide a file's result. */
export function settingsOf<Flags extends FleetFlags>(flags: Flags): Omit<Flags, keyof FleetFlags> {
  const { jobs: _jobs, queue: _queue, force: _force, json: _json, ...settings } = flags;
  return settings;
}

/** Does the files that are not done yet. Failures are reported as they come, and end in an error once all have run. */
export async function runFleet(
  inputs: readonly NamedInput[],
  flags: FleetFlags & { output: string },
  work: Work,
): Promise<void> {
  const started = performance.now();
  const stamps = inputs.map(({ path }) =>
    createHash("sha256")
      .update(stampOf(path, { ...settingsOf(flags), output: "" }))
      .digest("hex")
      .slice(0, 32),
  );
  const due = [...inputs.keys()].filter((i) => flags.force || !work.isDone(inputs[i], stamps[i]));
  const jobs = due.map((i) => work.jobOf(inputs[i], stamps[i]));
  const outcomes = new Map<number, Outcome>();
  const progress = progressBar(counted(due.length, "file"));
  const execute = flags.queue
    ? (await import("./queue.js")).onQueue(flags.queue)
    : onThreads(flags.jobs ?? availableParallelism());
  try {
    if (jobs.length > 0) {
      await execute(jobs, (job, outcome) => {
        const i = due[job];
        outcomes.set(i, outcome);
        if ("error" in outcome) say(`error: ${inputs[i].name}: ${outcome.error}`);
        else work.record(inputs[i], stamps[i], outcome);
        if (!("error" in outcome || flags.json))
          warn(outcome.warnings.map((warning) => `${inputs[i].name}: ${warning}`));
        progress(outcomes.size / jobs.length);
      });
    }
  } finally {
    await work.finish?.();
  }

  const files = inputs.map(({ path }, i) => {
    const outcome = outcomes.get(i);
    if (!outcome) return { file: path, status: "skipped" };
    return "error" in outcome
      ? { file: path, status: "failed", ...outcome }
      : { file: path, status: "done", rows: outcome.rows, warnings: outcome.warnings };
  });
  const [done, skipped, failed] = ["done", "skipped", "failed"].map(
    (wanted) => files.filter(({ status }) => status === wanted).length,
  );
  if (flags.json) printJson({ output: flags.output, done, skipped, failed, files });
  else
    say(
      `${flags.output}: ${counted(done, "file")} done, ${skipped} skipped as up to date, in ${duration((performance.now() - started) / 1000)}`,
    );
  if (failed > 0)
    throw new InputError(
      `${counted(failed, "file")} of ${inputs.length} failed. Running again retries only what is not done.`,
    );
}
