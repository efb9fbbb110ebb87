import { availableParallelism } from "node:os";
import { parseArgs } from "node:util";

const DEFAULT_LEASE_SECONDS = 30;

export const USAGE: string = `Usage: mrpyca-worker --queue redis://HOST:PORT [--jobs COUNT] [--lease SECONDS]

Does the files that "mrpyca pack | simplify | pyramid | index --queue" submits. Paths must mean the same here as there.

  --jobs   files at a time; default: the number of cores
  --lease  how long a worker may be silent before its files go to another; default ${DEFAULT_LEASE_SECONDS}`;

export interface Flags {
  readonly queue: string;
  readonly jobs: number;
  readonly leaseMs: number;
}

/** Undefined if help is asked for. Throws if the flags are wrong. */
export function readFlags(): Flags | undefined {
  const text = { type: "string" } as const;
  const { values } = parseArgs({
    options: { queue: text, jobs: text, lease: text, help: { type: "boolean", short: "h" } },
  });
  if (values.help) return undefined;
  if (values.queue === undefined) throw new Error("--queue is required.");
  const jobs = Number(values.jobs ?? availableParallelism());
  const lease = Number(values.lease ?? DEFAULT_LEASE_SECONDS);
  if (!(Number.isInteger(jobs) && jobs >= 1 && lease >= 1)) throw new Error("--jobs and --lease must be 1 or more.");
  return { queue: values.queue, jobs, leaseMs: Math.round(1000 * lease) };
}
