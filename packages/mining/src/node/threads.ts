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
  const next = new Int32Array(new SharedArrayBuffer(4));
  const workerData: Share = { problem: windows.problem, limit, next, ...knownOf(windows) };
  const script = new URL(import.meta.resolve("@mrpyca/mining/thread/internal"));
  // The caller's own flags, such as --input-type, may not suit a file.
  const workers = Array.from({ length: threads - 1 }, () => new Worker(script, { workerData, execArgv: [] }));
  const answers: Known[] = [];
  const answered = Promise.all(workers.map(async (worker) => answers.push((await once(worker, "message"))[0])));
  // A thread's failure is thrown where its answer is awaited.
  answered.catch(() => {});
  try {
    yield* sweepClaimed(windows, limit, claimFrom(next));
    yield { stage: "all pairs", share: 1, until: answered };
    for (const known of answers) learn(windows, known);
  } finally {
    for (const worker of workers) worker.terminate();
  }
}
