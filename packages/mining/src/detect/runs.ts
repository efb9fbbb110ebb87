// Windows of one track that follow each other without a gap.

export class Runs {
  readonly #latest = new Map<object, { readonly firstEnd: number; lastEnd: number }>();

  /** Adds a window, and gives the row at which the first of its run ends. If it begins a run, that is `since`. */
  add(track: object, start: number, end: number, since: number = end): number {
    const before = this.#latest.get(track);
    const run = before && start <= before.lastEnd + 1 ? before : { firstEnd: since, lastEnd: end };
    run.lastEnd = end;
    this.#latest.set(track, run);
    return run.firstEnd;
  }
}
