#!/usr/bin/env node
import { OptionError } from "@mrpyca/series";
import { connect, JOB_MODULE, type Job, QUEUE_NAME, tuneThreads } from "@mrpyca/workflow/node";
import { Worker } from "bullmq";
import { Tinypool } from "tinypool";
import { type Flags, readFlags, USAGE } from "./flags.js";

/** A file that has outlived this many workers is probably what kills them. */
const MOST_RETRIES = 2;
const FAILED = 1;
const BAD_USAGE = 2;

function fail(error: Error): never {
  console.error(`error: ${error.message}`);
  process.exit(error instanceof OptionError ? BAD_USAGE : FAILED);
}

function flagsOrExit(): Flags | undefined {
  try {
    return readFlags();
  } catch (error) {
    return fail(new OptionError(`${(error as Error).message}\n\n${USAGE}`));
  }
}

async function serve({ queue, jobs, leaseMs }: Flags): Promise<void> {
  const connection = await connect(queue, fail).catch(fail);
  tuneThreads();
  // Solvers run in threads, so that this one stays free to renew its leases.
  const pool = new Tinypool({ ...JOB_MODULE, maxThreads: jobs });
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
}

const flags = flagsOrExit();
if (flags) await serve(flags);
else console.log(USAGE);
