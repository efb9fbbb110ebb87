// The clock of a source that sends its rows as they come. It tells a row that is sent again from one that only shares a
// timestamp with the last: where rows have done that before, the clock is too coarse to name a row.
import { type Cell, type Rows, roughTimes } from "../rows.js";

interface Last {
  time: number;
  /** The number of the last batch that had a row of the group, and of the last in which its clock moved. */
  seenIn: number;
  movedIn: number;
}

export class LiveClock {
  readonly #groups = new Map<Cell | undefined, Last>();
  #batch = 0;
  #isCoarse = false;

  startBatch(): void {
    this.#batch++;
  }

  /** A new run begins. */
  restart(): void {
    this.#groups.clear();
  }

  /** Takes in rows until a group's clock steps back, or a fine one has stood still since the last batch. Returns how many. */
  followUntilStepBack(rows: Rows): number {
    return this.#follow(
      rows,
      (_, step, last) => step < 0 || (step === 0 && !this.#isCoarse && last.seenIn < this.#batch),
    );
  }

  /** Takes in all rows. Returns those that go on with a timestamp of the last batch, on a coarse clock. */
  followAll(rows: Rows): Set<number> {
    const continuing = new Set<number>();
    this.#follow(rows, (row, step, last) => {
      if (step === 0 && last.movedIn < this.#batch) continuing.add(row);
      return false;
    });
    return this.#isCoarse ? continuing : new Set();
  }

  /** `stopsAt` is asked only where the clock does not move on. */
  #follow(rows: Rows, stopsAt: (row: number, step: number, last: Last) => boolean): number {
    const { groups } = rows;
    const times = roughTimes(rows, 0);
    let last = this.#lastOf(groups?.[0]);
    for (let row = 0; row < times.length; row++) {
      if (groups && row > 0 && groups[row] !== groups[row - 1]) last = this.#lastOf(groups[row]);
      const step = times[row] - last.time;
      if (step <= 0 && stopsAt(row, step, last)) return row;
      if (step !== 0) last.movedIn = this.#batch;
      else if (last.seenIn === this.#batch) this.#isCoarse = true;
      last.time = times[row];
      last.seenIn = this.#batch;
    }
    return times.length;
  }

  #lastOf(group: Cell | undefined): Last {
    let last = this.#groups.get(group);
    if (!last) {
      last = { time: Number.NEGATIVE_INFINITY, seenIn: 0, movedIn: 0 };
      this.#groups.set(group, last);
    }
    return last;
  }
}
