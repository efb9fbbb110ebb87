// Finds the new rows that are stored already, where a time and a group say where the twin would be.
import { allRows, firstWhere, lowerBound } from "@mrpyca/series/internal";
import { appendTo, type Cell, compareTimes, eachGroup, type Rows, roughTimes } from "../rows.js";
import type { Twins } from "./same-row.js";
import type { StoredRows } from "./stored-rows.js";

export interface Repeats {
  /** The new rows that have a twin, in order. */
  readonly repeated: number[];
  /** The stored rows that are those twins. */
  readonly twins: Set<number>;
  /** How many other new rows have the time and group of a stored row. */
  readonly conflicting: number;
}

/** Which stored rows may be twins: those before `stop`, but for the `taken`. A row that is there once does not stand for two. */
export interface Eligible {
  readonly stop: number;
  readonly taken?: ReadonlySet<number> | undefined;
}

/** `suspects` are the rows that are no later than what is stored. */
export async function findRepeats(
  rows: Rows,
  suspects: readonly number[],
  stored: StoredRows,
  twins: Twins,
  { stop, taken }: Eligible,
): Promise<Repeats> {
  const index = new RowIndex(rows, suspects, twins);
  const rough = roughTimes(rows, 0);
  const times = Float64Array.from(suspects, (row) => rough[row]).sort();
  const found = new Set<number>();
  const parts = stored.parts(
    ({ earliest, latest }, firstRow) => firstRow < stop && times[lowerBound(times, earliest)] <= latest,
  );
  for await (const { firstRow, rows: part } of parts) {
    const own = roughTimes(part, 0);
    for (let old = 0; old < Math.min(part.count, stop - firstRow); old++) {
      const isNear = own[old] >= times[0] && own[old] <= times[times.length - 1];
      if (isNear && !taken?.has(firstRow + old) && index.takeTwinOf(part, old)) found.add(firstRow + old);
    }
  }
  return { repeated: index.taken.sort((a, b) => a - b), twins: found, conflicting: index.countConflicts() };
}

/** The rows that a live source sent again within one batch: after its clock had moved on, or back. In order. */
export function findResent(rows: Rows, twins: Twins): number[] {
  const resent = [...eachGroup(rows)].flatMap(({ members = allRows(rows.count) }) => {
    const isInOrder = members.every((row, i) => i === 0 || compareTimes(rows, members[i - 1], rows, row) <= 0);
    return isInOrder ? [] : resentAmong(rows, members, twins);
  });
  return resent.sort((a, b) => a - b);
}

function resentAmong(rows: Rows, members: Uint32Array, twins: Twins): number[] {
  const places = [...members.keys()].sort((a, b) => compareTimes(rows, members[a], rows, members[b]));
  const resent: number[] = [];
  // Of the rows of one time: those that are kept, and those of them that the current visit to that time has not matched.
  let kept: number[] = [];
  let unmatched: number[] = [];
  for (const [i, place] of places.entries()) {
    const row = members[place];
    if (i === 0 || compareTimes(rows, members[places[i - 1]], rows, row) !== 0) kept = [];
    if (kept.length === 0 || place !== places[i - 1] + 1) unmatched = [...kept];
    const twin = unmatched.findIndex((other) => twins.areSame(rows, row, rows, other));
    if (twin < 0) {
      kept.push(row);
    } else {
      resent.push(row);
      unmatched.splice(twin, 1);
    }
  }
  return resent;
}

/** One group's rows in order of time and then of a value. */
interface Bucket {
  readonly rows: number[];
  readonly isTaken: Uint8Array;
  /** At the first row of each time and value: how many from there on are taken. */
  readonly passed: Uint32Array;
  /** At the first row of each time: whether a stored row of that time had no twin. */
  readonly isMet: Uint8Array;
}

/** Some rows, from which twins are taken in time that does not depend on how many share a timestamp. */
class RowIndex {
  readonly taken: number[] = [];
  readonly #rows: Rows;
  readonly #twins: Twins;
  readonly #buckets = new Map<Cell | undefined, Bucket>();

  constructor(rows: Rows, members: readonly number[], twins: Twins) {
    this.#rows = rows;
    this.#twins = twins;
    const lists = new Map<Cell | undefined, number[]>();
    for (const row of members) appendTo(lists, rows.groups?.[row], row);
    for (const [group, list] of lists) {
      const { length } = list.sort((a, b) => this.#compare(a, rows, b));
      this.#buckets.set(group, {
        rows: list,
        isTaken: new Uint8Array(length),
        passed: new Uint32Array(length),
        isMet: new Uint8Array(length),
      });
    }
  }

  takeTwinOf(stored: Rows, old: number): boolean {
    const bucket = this.#buckets.get(stored.groups?.[old]);
    if (!bucket) return false;
    const { rows, isTaken, passed } = bucket;
    const first = firstWhere(0, rows.length, (i) => this.#compare(rows[i], stored, old) >= 0);
    for (let i = first + (passed[first] ?? 0); i < rows.length && this.#compare(rows[i], stored, old) === 0; i++) {
      if (isTaken[i] === 1 || !this.#twins.areSame(this.#rows, rows[i], stored, old)) continue;
      isTaken[i] = 1;
      this.taken.push(rows[i]);
      if (i === first + passed[first]) passed[first]++;
      return true;
    }
    const atTime = firstWhere(0, rows.length, (i) => compareTimes(this.#rows, rows[i], stored, old) >= 0);
    if (atTime < rows.length && compareTimes(this.#rows, rows[atTime], stored, old) === 0) bucket.isMet[atTime] = 1;
    return false;
  }

  countConflicts(): number {
    let count = 0;
    for (const { rows, isTaken, isMet } of this.#buckets.values()) {
      let first = 0;
      for (let i = 0; i < rows.length; i++) {
        if (compareTimes(this.#rows, rows[first], this.#rows, rows[i]) !== 0) first = i;
        if (isMet[first] === 1 && isTaken[i] === 0) count++;
      }
    }
    return count;
  }

  #compare(row: number, other: Rows, old: number): number {
    return compareTimes(this.#rows, row, other, old) || this.#valueAt(this.#rows, row) - this.#valueAt(other, old);
  }

  /** A missing value comes after all others. */
  #valueAt({ channels }: Rows, row: number): number {
    const { exactChannel } = this.#twins;
    const value = exactChannel === undefined ? 0 : (channels[exactChannel]?.values[row] as number);
    return Number.isNaN(value) ? Number.MAX_VALUE : value;
  }
}
