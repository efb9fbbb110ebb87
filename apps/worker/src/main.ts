#!/usr/bin/env node
import { availableParallelism } from "node:os";
import { parseArgs } from "node:util";
import { connect, type Job, QUEUE_NAME, tuneThreads } from "@mrpyca/cli/internal";
import { Worker } from "bullmq";
import { Tinypool } from "tinypool";

const USAGE = `Usage: mrpyca-worker --queue redis://HOST:PORT [--jobs COUNT] [--lease SECONDS]

Does the files that "mrpyca simplify | pyramid | index --queue" submits. Paths must mean the same here as there.

  --jobs   files at a time; default: the number of cores
  --lease  how long a worker may be silent before its files go to another; default 30`;

/** A file that has outlived this many workers is probably what kills them. */
const MOST_RETRIES = 2;

function stop(message: string, code: number): never {
  console.error(message);
  process.exit(code);
}

function readFlags(): { queue: string; jobs: number; leaseMs: number } {
  const text = { type: "string" } as const;
  try {
    const { values } = parseArgs({
      options: { queue: text, jobs: text, lease: text, help: { type: "boolean", short: "h" } },
    });
    if (values.help) {
      console.log(USAGE);
      process.exit(0);
    }
    const [jobs, lease] = [Number(values.jobs ?? availableParallelism()), Number(values.lease ?? 30)];
    if (values.queue === undefined) throw new Error("--queue is required.");
    if (!(Number.isInteger(jobs) && jobs >= 1 && lease >= 1)) throw new Error("--jobs and --lease must be 1 or more.");
    return { queue: values.queue, jobs, leaseMs: Math.round(1000 * lease) };
  } catch (error) {
    return stop(`error: ${(error as Error).message}\n\n${USAGE}`, 2);
  }
}

const { queue, jobs, leaseMs } = readFlags();
const fail = (error: Error): never => stop(`error: ${error.message}`, error.name === "OptionError" ? 2 : 1);
const connection = await connect(queue, fail).catch(fail);
tuneThreads();
// Solvers run in threads, so that this one stays free to renew its leases.
const pool = new Tinypool({ filename: import.meta.resolve("@mrpyca/cli/internal"), name: "runJob", maxThreads: jobs });
const worker = new Worker<Job>(
  QUEUE_NAME,
  async ({ data }) => {
    console.error(`${data.command} ${JSON.stringify(data.input)}`);
    return pool.run(data);
  },
  { connection, concurrency: jobs, lockDuration: leaseMs, stalledInterval: leaseMs, maxStalledCount: MOST_RETRIES },
);
worker.on("error", (error) => console.error(`warning: ${error.message}`));
await worker.waitUntilReady();
console.error(`Ready for ${jobs} at a time. Ctrl-C stops after the files in hand.`);
for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => worker.close().then(() => process.exit(0)));
