import type { Job, Outcome } from "@mrpyca/workflow/node";

/** Runs jobs somewhere, and reports each outcome as it comes. */
export type Executor = (jobs: readonly Job[], report: (job: number, outcome: Outcome) => void) => Promise<void>;
