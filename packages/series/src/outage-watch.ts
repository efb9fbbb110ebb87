// Outages in a stream, which are told from its latest steps.
import { longestUsualGap } from "./outages.js";

/** Whether sampling is regular is judged on this many of the latest steps. */
const RECENT = 32;
/** Steps within this factor of the shortest so far need no closer look. */
const UNREMARKABLE = 4;

/** Tells outages from the usual steps, knowing only the times so far. */
export class OutageWatch {
  readonly #maxGap: number | undefined;
  readonly #steps = new Float64Array(RECENT);
  #count = 0;
  #shortest = Number.POSITIVE_INFINITY;

  constructor(maxGap: number | undefined) {
    this.#maxGap = maxGap;
  }

  /** Whether a step, which is above 0, is an outage. */
  observe(step: number): boolean {
    if (this.#maxGap !== undefined) return step > this.#maxGap;
    const isOutage = step > UNREMARKABLE * this.#shortest && step > longestUsualGap(this.#steps.slice(0, this.#count));
    this.#steps[this.#count % RECENT] = step;
    this.#count++;
    if (step < this.#shortest) this.#shortest = step;
    return isOutage;
  }
}
