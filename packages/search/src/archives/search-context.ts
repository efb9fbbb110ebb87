import type { Results } from "../results.js";
import type { Plan } from "./plan.js";

/** One search of archives, as its stages see it. */
export interface SearchContext {
  readonly plan: Plan;
  readonly results: Results;
  /** The positions of the archives whose rows have been compared. */
  readonly compared: Set<number>;
  /** Called between pieces of work. It shares the limit, lets other tasks run, and throws if the search is aborted. */
  pause(): Promise<void>;
}
