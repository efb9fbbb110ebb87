// Long work is a generator that pauses often. Running it is a job apart, so that one algorithm serves a synchronous call,
// an asynchronous one, and one on threads.
import { OptionError } from "@mrpyca/series";
import { show } from "@mrpyca/series/internal";
import type { MiningProgress } from "./options.js";

type MiningStage = MiningProgress<unknown>["stage"];

export interface Pause<Stage = MiningStage> {
  readonly stage: Stage;
  readonly share: number;
  /** Work that is shared among threads can go on only after this. */
  readonly until?: Promise<unknown>;
}

export type Steps<Result, Stage = MiningStage> = Generator<Pause<Stage>, Result, void>;

/** The whole of a call. */
export interface Job<Result, Best, Stage = MiningStage> {
  readonly steps: Steps<Result, Stage>;
  /** Valid during a pause. */
  best(): Best;
}

/** The caller's hold on it. */
export interface Attendance<Best, Stage> {
  onProgress?: ((progress: { stage: Stage; share: number; best: Best }) => void) | undefined;
  signal?: AbortSignal | undefined;
}

const BETWEEN_REPORTS_MS = 100;
/** Finding the best so far takes a pass over all windows. It may take this share of the time. */
const REPORTING_SHARE = 0.05;

export function runToEnd<Result, Best, Stage>(job: Job<Result, Best, Stage>, options: Attendance<Best, Stage>): Result {
  const attend = attendant(job, options);
  for (let step = job.steps.next(); ; step = job.steps.next()) {
    if (step.done) return step.value;
    attend(step.value);
  }
}

/** What to do at each pause. */
export function attendant<Best, Stage>(
  job: Job<unknown, Best, Stage>,
  options: Attendance<Best, Stage>,
): (pause: Pause<Stage>) => void {
  const { onProgress, signal } = options;
  if (onProgress !== undefined && typeof onProgress !== "function") {
    throw new OptionError(`onProgress must be a function, but is ${show(onProgress)}.`, { option: "onProgress" });
  }
  if (signal !== undefined && typeof signal?.throwIfAborted !== "function") {
    throw new OptionError(`signal must be an AbortSignal, but is ${show(signal)}.`, { option: "signal" });
  }
  signal?.throwIfAborted();
  const begun = new Set<Stage>();
  let due = 0;
  return ({ stage, share }) => {
    const now = performance.now();
    if (onProgress && (now >= due || !begun.has(stage) || signal?.aborted)) {
      begun.add(stage);
      const best = job.best();
      due = now + Math.max(BETWEEN_REPORTS_MS, (performance.now() - now) / REPORTING_SHARE);
      onProgress({ stage, share, best });
    }
    signal?.throwIfAborted();
  };
}

/** The same steps, as the part of a whole that begins at `before` and is `size` of it. */
export function* asPartOf<Result, Stage>(
  steps: Steps<Result, Stage>,
  before: number,
  size: number,
): Steps<Result, Stage> {
  try {
    for (let step = steps.next(); ; step = steps.next()) {
      if (step.done) return step.value;
      yield { ...step.value, share: Math.min(1, before + size * step.value.share) };
    }
  } finally {
    steps.return(undefined as Result);
  }
}
