// All pairs on several threads, the caller's among them.
import { once } from "node:events";
import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import { checkCount } from "@mrpyca/series/internal";
import { ALONE, costOfAllPairs, sweepClaimed, type Team } from "../all-pairs.js";
import type { Steps } from "../steps.js";
import type { Windows } from "../windows/windows.js";
import { claimFrom, type Known, knownOf, learn, type Share } from "./share.js";

/** A thread takes about as long to start as this much work takes. */
const WORK_PER_THREAD = 4e8;

export function teamOf(threads: number | undefined): Team {
  const most = checkCount("threads", threads ?? availableParallelism());
  const sizeFor = (windows: Windows): number =>
    Math.max(1, Math.min(most, Math.floor(costOfAllPairs(windows) / WORK_PER_THREAD)));
  return {
    sizeFor,
    sweepAll(windows, limit) {
      const size = sizeFor(windows);
      return size > 1 ? sweepOnThreads(windows, limit, size) : ALONE.sweepAll(windows, limit);
    },
  };
}

function* sweepOnThreads(windows: Windows, limit: number, threads: number): Steps<void> {
  const [next, started] = [0, 1].map(() => new Int32Array(new SharedArrayBuffer(4)));
  const workers = startWorkers(threads - 1, { problem: windows.problem, limit, next, started, ...knownOf(windows) });
  const answers: Known[] = [];
  const answered = Promise.allSettled(workers.map(async (worker) => answers.push((await once(worker, "message"))[0])));
  // A thread that never started has claimed no tile, so the others do without it.
  const complete = answered.then((outcomes) => {
    if (Atomics.load(started, 0) > answers.length) throw outcomes.find((each) => each.status === "rejected")?.reason;
  });
  // A thread's failure is thrown where its answer is awaited.
  complete.catch(() => {});
  try {
    yield* sweepClaimed(windows, limit, claimFrom(next));
    yield { stage: "all pairs", share: 1, until: complete };
    for (const known of answers) learn(windows, known);
  } finally {
    for (const worker of workers) worker.terminate();
  }
}

/** None if their file cannot be found, as after a bundler has taken in this package. */
function startWorkers(count: number, workerData: Share): Worker[] {
  const workers: Worker[] = [];
  try {
    const script = new URL(import.meta.resolve("@mrpyca/mining/thread/internal"));
    // The caller's own flags, such as --input-type, may not suit a file.
    while (workers.length < count) workers.push(new Worker(script, { workerData, execArgv: [] }));
  } catch {
    // The caller's thread does the work of those that are lacking.
  }
  return workers;
}
