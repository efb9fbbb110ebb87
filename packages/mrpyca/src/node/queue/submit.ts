import { setTimeout as sleep } from "node:timers/promises";
import { InputError } from "@mrpyca/series";
import { counted } from "@mrpyca/series/internal";
import type { Queue } from "bullmq";
import type { Control } from "../../control.js";
import type { Executor, Job, Outcome } from "../fleet/job.js";
import { connect, loadQueuePackage, QUEUE_NAME, refusalOf } from "./redis.js";
import { Staging } from "./staging.js";

type Redis = Awaited<ReturnType<typeof connect>>;
type Report = Parameters<Executor>[1];

const POLL_MS = 250;
/** Redis is asked this often whether it still has the jobs, and room for their outcomes. */
const POLLS_PER_CHECK = 8;
const MOST_RESUBMISSIONS = 3;
/** Jobs are withdrawn for no longer than this, since Redis may be gone. */
const WITHDRAW_MS = 5000;
/** Outcomes that nobody collects are dropped after this many seconds. */
const KEPT = { age: 86_400 };

/** Submits jobs to the workers of a queue, and waits for them. `folder` is where their results go. */
export function onQueue(address: string, folder: string, control: Control): Executor {
  return async (jobs, report) => {
    let giveUp: (error: Error) => void = () => {};
    const lost = new Promise<never>((_, reject) => {
      giveUp = reject;
    });
    const connection = await connect(address, (error) => giveUp(error));
    const bullmq = await loadQueuePackage<{ Queue: typeof Queue }>("bullmq");
    // The connection reports its own loss.
    const queue = new bullmq.Queue(QUEUE_NAME, { connection }).on("error", () => {});
    const staging = new Staging(folder, jobs);
    const run = new QueuedRun(queue, connection, staging.jobs, control);
    const deliver: Report = (job, outcome) => report(job, staging.deliver(job, outcome));
    const stopped = new Promise((resolve) => control.signal?.addEventListener("abort", resolve, { once: true }));
    try {
      control.report({ stage: "queued" });
      await Promise.race([run.complete(deliver), lost, stopped]);
    } catch (error) {
      throw refusalOf(error, address);
    } finally {
      await Promise.race([run.withdraw().catch(() => {}), sleep(WITHDRAW_MS, undefined, { ref: false })]);
      connection.disconnect();
      staging.remove();
    }
    control.signal?.throwIfAborted();
  };
}

class QueuedRun {
  readonly #queue: Queue;
  readonly #redis: Redis;
  readonly #jobs: readonly Job[];
  /** Redis counts from 1 again when it restarts, so its own ids could be another run's. */
  readonly #id = crypto.randomUUID();
  /** Each job's position, by its id. */
  readonly #waiting: Map<string, number>;
  readonly #control: Control;
  #resubmissions = 0;

  constructor(queue: Queue, redis: Redis, jobs: readonly Job[], control: Control) {
    this.#control = control;
    this.#queue = queue;
    this.#redis = redis;
    this.#jobs = jobs;
    this.#waiting = new Map(jobs.map((_, i) => [`${this.#id}-${i}`, i]));
  }

  async complete(report: Report): Promise<void> {
    await this.#submit([...this.#waiting.keys()]);
    // Some hosts do not let a client count the others.
    const workers = await this.#queue.getWorkersCount().catch(() => undefined);
    if (workers === 0)
      this.#control.report({ stage: "queued", note: "No worker is connected yet. Start one with mrpyca-worker." });
    for (let polls = 1; this.#waiting.size > 0; polls++) {
      await sleep(POLL_MS);
      await this.#collect(report);
      if (polls % POLLS_PER_CHECK === 0 && this.#waiting.size > 0) await this.#check();
    }
  }

  /** Takes back the jobs that no worker has in hand. */
  async withdraw(): Promise<void> {
    const ids = [...this.#waiting.keys()];
    this.#waiting.clear();
    await Promise.all(ids.map((id) => this.#queue.remove(id)));
  }

  /** An id that Redis has already is not added twice. */
  async #submit(ids: readonly string[]): Promise<void> {
    const entryOf = (jobId: string): Parameters<Queue["addBulk"]>[0][number] => {
      const data = this.#jobs[this.#waiting.get(jobId) as number];
      return { name: data.command, data, opts: { jobId, removeOnComplete: KEPT, removeOnFail: KEPT } };
    };
    await this.#queue.addBulk(ids.map(entryOf));
  }

  async #collect(report: Report): Promise<void> {
    for (const id of await this.#queue.getRanges(["completed", "failed"], 0, -1)) {
      const job = this.#waiting.has(id) ? await this.#queue.getJob(id) : undefined;
      const position = this.#waiting.get(id);
      if (!job || position === undefined) continue;
      const outcome: Outcome = job.returnvalue ?? { error: `Its worker failed: ${job.failedReason}` };
      this.#waiting.delete(id);
      report(position, outcome);
      await job.remove();
    }
  }

  /** A full Redis takes no outcome from a worker, and one that restarted may have no jobs. Neither says so. */
  async #check(): Promise<void> {
    await this.#redis.set(this.#queue.toKey(`probe-${this.#id}`), "", "EX", 1);
    const ids = [...this.#waiting.keys()];
    const found = await Promise.all(ids.map((id) => this.#redis.exists(this.#queue.toKey(id))));
    const lost = ids.filter((id, i) => found[i] === 0 && this.#waiting.has(id));
    if (lost.length === 0) return;
    this.#resubmissions++;
    if (this.#resubmissions > MOST_RESUBMISSIONS) {
      throw new InputError("Redis keeps losing the jobs. Check that it stays up and evicts nothing, and run again.");
    }
    this.#control.warn(`Redis has lost ${counted(lost.length, "job")}, as after a restart. They were submitted again.`);
    await this.#submit(lost);
  }
}
