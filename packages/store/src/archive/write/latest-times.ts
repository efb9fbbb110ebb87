// The latest time of each group, by which a row is known to be late.
import { type Cell, type Rows, roughTimes } from "../rows.js";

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
    let latest = this.#entryOf(groups?.[0]);
    for (let row = 0; row < times.length; row++) {
      if (groups && row > 0 && groups[row] !== groups[row - 1]) latest = this.#entryOf(groups[row]);
      if (times[row] < latest.time) late.push(row);
      else latest.time = times[row];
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
