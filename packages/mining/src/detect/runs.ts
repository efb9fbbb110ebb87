// Windows of one track that follow each other without a gap.

export interface Run {
  /** The row at which its first window ends, and its last. */
  readonly firstEnd: number;
  lastEnd: number;
  greatestExcess: number;
}

export class Runs {
  readonly #latest = new Map<object, Run>();

  /** Adds a window to its track's run. If it begins one, that counts from `since`. */
  add(track: object, window: { start: number; end: number; excess: number; since?: number }): Readonly<Run> {
    const { start, end, excess, since = end } = window;
    const before = this.#latest.get(track);
    const run = before && start <= before.lastEnd + 1 ? before : { firstEnd: since, lastEnd: end, greatestExcess: 0 };
    run.lastEnd = end;
    run.greatestExcess = Math.max(run.greatestExcess, excess);
    this.#latest.set(track, run);
    return run;
  }
}
