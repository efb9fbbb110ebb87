import { availableParallelism } from "node:os";
import { InputError } from "@mrpyca/series";
import { counted } from "@mrpyca/series/internal";
import { duration } from "@mrpyca/workflow";
import type { Job, Outcome, Sizes } from "@mrpyca/workflow/node";
import type { FleetFlags } from "../flags.js";
import { printJson, progressBar, say, warn } from "../terminal.js";
import type { Executor } from "./executor.js";
import { type NamedInput, stampOf } from "./inputs.js";
import { onThreads } from "./threads.js";
import { describeTotals, totalsOf } from "./totals.js";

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
  const stamps = inputs.map(({ path }) => stampOf(path, { ...settingsOf(flags), output: "" }));
  const due = [...inputs.keys()].filter((i) => flags.force || !work.isDone(inputs[i], stamps[i]));
  const jobs = due.map((i) => work.jobOf(inputs[i], stamps[i]));
  const execute = await executorFor(flags);

  const outcomes = new Map<NamedInput, Outcome>();
  const progress = progressBar(counted(due.length, "file"));
  const settle = (job: number, outcome: Outcome): void => {
    const input = inputs[due[job]];
    outcomes.set(input, outcome);
    if ("error" in outcome) {
      say(`error: ${input.name}: ${outcome.error}`);
    } else {
      work.record(input, stamps[due[job]], outcome);
      if (!flags.json) warn(outcome.warnings.map((warning) => `${input.name}: ${warning}`));
    }
    progress(outcomes.size / jobs.length);
  };
  try {
    if (jobs.length > 0) await execute(jobs, settle);
  } finally {
    await work.finish?.();
  }
  const files = inputs.map((input) => statusOf(input, outcomes.get(input)));
  conclude(files, flags, (performance.now() - started) / 1000);
}

async function executorFor({ queue, jobs, output }: FleetFlags & { output: string }): Promise<Executor> {
  if (!queue) return onThreads(jobs ?? availableParallelism());
  const { onQueue } = await import("./queue.js");
  return onQueue(queue, output);
}

interface FileStatus extends Sizes {
  file: string;
  status: "done" | "skipped" | "failed";
  rows?: number;
  warnings?: readonly string[];
  error?: string;
}

function statusOf({ path: file }: NamedInput, outcome: Outcome | undefined): FileStatus {
  if (!outcome) return { file, status: "skipped" };
  if ("error" in outcome) return { file, status: "failed", error: outcome.error };
  const { entry: _entry, ...facts } = outcome;
  return { file, status: "done", ...facts };
}

function conclude(
  files: readonly FileStatus[],
  { output, json }: FleetFlags & { output: string },
  seconds: number,
): void {
  const count = (wanted: FileStatus["status"]): number => files.filter(({ status }) => status === wanted).length;
  const done = count("done");
  const skipped = count("skipped");
  const failed = count("failed");
  const totals = totalsOf(files.filter(({ status }) => status === "done"));
  const counts = `${counted(done, "file")} done, ${skipped} skipped as up to date`;
  if (json) printJson({ output, done, skipped, failed, totals, files });
  else say(`${output}: ${counts}, in ${duration(seconds)}${describeTotals(totals)}`);
  if (failed === 0) return;
  throw new InputError(
    `${counted(failed, "file")} of ${files.length} failed. Running again retries only what is not done.`,
  );
}
