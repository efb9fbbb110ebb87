// Workers write into a hidden folder, and only the command that is waiting for a result puts it in its place.
// So a job that outlives its run replaces nothing.
import { chmodSync, mkdirSync, readdirSync, realpathSync, renameSync, rmSync, statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { fileError } from "@mrpyca/store/internal";
import type { Job, Outcome } from "../fleet/job.js";

const PREFIX = ".mrpyca-run-";
/** A run that was killed leaves its folder. A later run removes it once nothing has been written there for this long. */
const ABANDONED_MS = 7 * 86_400_000;

export class Staging {
  /** As the workers get them. */
  readonly jobs: readonly Job[];
  readonly #given: readonly Job[];
  readonly #folder: string;
  /** What each result was when the run began. */
  readonly #before: readonly string[];

  constructor(output: string, jobs: readonly Job[]) {
    this.#given = jobs;
    this.#folder = resolve(output, PREFIX + crypto.randomUUID());
    this.#before = jobs.map(({ flags }) => stateOf(flags.output));
    this.jobs = jobs.map((job, i) => {
      const staged = join(this.#folder, String(i), basename(job.flags.output));
      return isStaged(job) ? ({ ...job, flags: { ...job.flags, output: staged } } as Job) : job;
    });
    if (jobs.some(isStaged)) removeAbandoned(output);
  }

  /** The outcome as it is once the result has its place. */
  deliver(job: number, outcome: Outcome): Outcome {
    if ("error" in outcome || !isStaged(this.#given[job])) return outcome;
    const { output } = this.#given[job].flags;
    if (stateOf(output) !== this.#before[job]) {
      return { error: `${output} was written by another run in the meantime, and was left as it is.` };
    }
    try {
      moveTo(output, this.jobs[job].flags.output);
      return outcome;
    } catch (error) {
      return { error: (fileError(error, "write", output) as Error).message };
    }
  }

  remove(): void {
    rmSync(this.#folder, { recursive: true, force: true, maxRetries: 3 });
  }
}

/** An index takes only the entries that the command hands it, and appending only adds rows. */
function isStaged(job: Job): boolean {
  return job.command !== "index" && !(job.command === "pack" && job.flags.append);
}

function stateOf(path: string): string {
  try {
    const { ino, size, mtimeMs } = statSync(path);
    return `${ino} ${size} ${mtimeMs}`;
  } catch {
    return "absent";
  }
}

/** As any output does, it follows a link and keeps the permissions. */
function moveTo(output: string, staged: string): void {
  const existing = statSync(output, { throwIfNoEntry: false });
  if (existing) chmodSync(staged, existing.mode);
  mkdirSync(dirname(output), { recursive: true });
  renameSync(staged, existing ? realpathSync(output) : output);
}

function removeAbandoned(output: string): void {
  for (const name of readdirSync(output).filter((each) => each.startsWith(PREFIX))) {
    const changedAt = statSync(join(output, name), { throwIfNoEntry: false })?.mtimeMs ?? 0;
    if (Date.now() - changedAt > ABANDONED_MS) rmSync(join(output, name), { recursive: true, force: true });
  }
}
