import { setTimeout as sleep } from "node:timers/promises";
import { connect, type Job, loadQueuePackage, type Outcome, QUEUE_NAME } from "@mrpyca/workflow/node";
import type { Queue } from "bullmq";
import { say } from "../terminal.js";
import type { Executor } from "./executor.js";

const POLL_MS = 250;
/** Outcomes that nobody collects are dropped after this many seconds. */
const KEPT = { age: 86_400 };

/** Submits jobs to the workers of a queue, and waits for them. */
export function onQueue(address: string): Executor {
  return async (jobs, report) => {
    let giveUp: (error: Error) => void = () => {};
    const lost = new Promise<never>((_, reject) => {
      giveUp = reject;
    });
    const connection = await connect(address, (error) => giveUp(error));
    const bullmq = await loadQueuePackage(import("bullmq"));
    // The connection reports its own loss.
    const queue = new bullmq.Queue(QUEUE_NAME, { connection }).on("error", () => {});
    try {
      await Promise.race([submit(queue, jobs).then((waiting) => collect(queue, waiting, report)), lost]);
    } finally {
      connection.disconnect();
    }
  };
}

/** Returns each job's position by its id in the queue. */
async function submit(queue: Queue, jobs: readonly Job[]): Promise<Map<string, number>> {
  const opts = { removeOnComplete: KEPT, removeOnFail: KEPT };
  const added = await queue.addBulk(jobs.map((data) => ({ name: data.command, data, opts })));
  // Some hosts do not let a client count the others.
  const workers = await queue.getWorkersCount().catch(() => undefined);
  if (workers === 0) say("No worker is connected yet. Start one with mrpyca-worker --queue ADDRESS.");
  return new Map(added.map(({ id }, i) => [id as string, i]));
}

async function collect(
  queue: Queue,
  waiting: Map<string, number>,
  report: (job: number, outcome: Outcome) => void,
): Promise<void> {
  while (waiting.size > 0) {
    await sleep(POLL_MS);
    for (const id of await queue.getRanges(["completed", "failed"], 0, -1)) {
      const job = waiting.has(id) ? await queue.getJob(id) : undefined;
      if (!job) continue;
      const outcome: Outcome = job.returnvalue ?? { error: `Its worker failed: ${job.failedReason}` };
      report(waiting.get(id) as number, outcome);
      waiting.delete(id);
      await job.remove();
    }
  }
}
