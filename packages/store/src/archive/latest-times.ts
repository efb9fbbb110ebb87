// The latest time of each group, by which a row is known to be late.
import { type Cell, type Rows, roughTimes } from "./rows.js";

export class LatestTimes {
  /** Rough times. Without groups, the key is undefined. */
  readonly #latest = new Map<Cell | undefined, { time: number }>();

  of(group: Cell | undefined): number | undefined {
    return this.#latest.get(group)?.time;
  }

  raise(group: Cell | undefined, time: number): void {
    const latest = this.#entryOf(group);
    latest.time = Math.max(latest.time, time);
  }

  /** Takes in some rows, and gives those that are earlier than one of their group before them. */
  lateAmong(rows: Rows): number[] {
    const { groups } = rows;
    const times = roughTimes(rows, 0);
    const late: number[] = [];
    for (let start = 0, stop = 0; start < times.length; start = stop) {
      stop = groups ? endOfRun(groups, start) : times.length;
      const latest = this.#entryOf(groups?.[start]);
      latest.time = findLate(times, start, stop, latest.time, late);
    }
    return late;
  }

  #entryOf(group: Cell | undefined): { time: number } {
    let latest = this.#latest.get(group);
    if (!latest) {
      latest = { time: Number.NEGATIVE_INFINITY };
      this.#latest.set(group, latest);
    }
    return latest;
  }
}

function endOfRun(groups: readonly Cell[], start: number): number {
  let stop = start + 1;
  while (stop < groups.length && groups[stop] === groups[start]) stop++;
  return stop;
}

/** Adds to `late` the rows that are earlier than one before them, or than `before`. Returns the latest time. */
function findLate(times: Float64Array, start: number, stop: number, before: number, late: number[]): number {
  let latest = before;
  for (let row = start; row < stop; row++) {
    if (times[row] < latest) late.push(row);
    else latest = times[row];
  }
  return latest;
}
