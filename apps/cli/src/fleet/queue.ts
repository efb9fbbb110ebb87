// BullMQ and ioredis are optional peers. They come with @mrpyca/worker, and load only here.
import { InputError, OptionError } from "@mrpyca/series";
import type { Redis } from "ioredis";
import { say } from "../terminal.js";
import { type Executor, type Outcome, QUEUE_NAME } from "./job.js";

const CONNECT_MS = 5000;
/** A connection that breaks is tried this often, a second apart, before the work is given up. */
const RECONNECTIONS = 30;
const POLL_MS = 250;
/** Outcomes that nobody collects are dropped after this many seconds. */
const KEPT = { age: 86_400 };

async function load<Module>(loading: Promise<Module>): Promise<Module> {
  try {
    return await loading;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "ERR_MODULE_NOT_FOUND") throw error;
    throw new InputError("--queue needs the package @mrpyca/worker installed beside this one. See docs/fleets.md.");
  }
}

/** An open connection, or an error that names the host and not the password. `lost` is told if it breaks for good. */
export async function connect(address: string, lost: (error: InputError) => void): Promise<Redis> {
  const url = URL.canParse(address) ? new URL(address) : undefined;
  if (!url?.hostname || !/^rediss?:$/.test(url.protocol))
    throw new OptionError("--queue must be an address such as redis://host:6379.");
  const { Redis } = await load(import("ioredis"));
  let connected = false;
  let cause = "it did not answer";
  const failure = (): InputError =>
    new InputError(`Cannot reach Redis at ${url.host}: ${cause}. Check that it runs there.`);
  const redis = new Redis(address, {
    lazyConnect: true,
    connectTimeout: CONNECT_MS,
    maxRetriesPerRequest: null,
    retryStrategy: (tries) => {
      if (connected && tries > RECONNECTIONS) lost(failure());
      return connected && tries <= RECONNECTIONS ? 1000 : null;
    },
  });
  redis.on("error", (error: NodeJS.ErrnoException) => {
    cause = error.code === "ECONNREFUSED" ? "the connection was refused" : error.message;
  });
  const timer = setTimeout(() => redis.disconnect(), CONNECT_MS);
  try {
    await redis.connect();
  } catch {
    throw failure();
  } finally {
    clearTimeout(timer);
  }
  connected = true;
  return redis;
}

/** Submits jobs to the workers of a queue, and waits for them. */
export function onQueue(address: string): Executor {
  return async (jobs, report) => {
    let giveUp: (error: Error) => void = () => {};
    const lost = new Promise<never>((_, reject) => {
      giveUp = reject;
    });
    const connection = await connect(address, (error) => giveUp(error));
    const { Queue } = await load(import("bullmq"));
    const queue = new Queue(QUEUE_NAME, { connection }).on("error", () => {});
    const collect = async (): Promise<void> => {
      const added = await queue.addBulk(
        jobs.map((data) => ({ name: data.command, data, opts: { removeOnComplete: KEPT, removeOnFail: KEPT } })),
      );
      const waiting = new Map(added.map(({ id }, i) => [id as string, i]));
      if ((await queue.getWorkersCount().catch(() => 1)) === 0)
        say("No worker is connected yet. Start one with mrpyca-worker --queue ADDRESS.");
      while (waiting.size > 0) {
        await new Promise((resolve) => setTimeout(resolve, POLL_MS));
        for (const id of await queue.getRanges(["completed", "failed"], 0, -1)) {
          const job = waiting.has(id) ? await queue.getJob(id) : undefined;
          if (!job) continue;
          report(
            waiting.get(id) as number,
            (job.returnvalue as Outcome | null) ?? { error: `Its worker failed: ${job.failedReason}` },
          );
          waiting.delete(id);
          await job.remove();
        }
      }
    };
    try {
      await Promise.race([collect(), lost]);
    } finally {
      connection.disconnect();
    }
  };
}
