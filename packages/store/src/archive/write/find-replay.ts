// Where some rows stand in an archive one after another, for rows that no time identifies.
import type { Extent } from "../directory.js";
import type { Rows } from "../rows.js";
import type { StoredPart, StoredRows } from "./stored-rows.js";

/** A search gives up after so many comparisons, and some for each row. Only a signal that repeats itself takes more. */
const COMPARISONS = { least: 2 ** 22, perRow: 4 };

/** The first `length` new rows are the stored ones from `start` on. */
export interface Replay {
  readonly start: number;
  readonly length: number;
  /** The time of the stored row at which they part. Undefined if the new rows or the stored ones end first. */
  readonly partsAt: number | undefined;
}

export interface Search {
  areSame(row: number, stored: Rows, old: number): boolean;
  /** Whether a replay may start in a page or a block. */
  mayStartIn(extent: Extent, firstRow: number): boolean;
  mayStartAt?(row: number): boolean;
}

export interface Replays {
  /** Those that go on to an end, of which two are enough. Undefined if the search gave up. */
  readonly whole: Replay[] | undefined;
  /** The longest of the others. */
  readonly partial: Replay | undefined;
}

export async function findReplays(count: number, stored: StoredRows, search: Search): Promise<Replays> {
  const whole: Replay[] = [];
  let partial: Replay | undefined;
  const open: number[] = [];
  let left = COMPARISONS.least + COMPARISONS.perRow * count;
  const settle = (start: number, part: StoredPart): void => {
    const length = lengthFrom(start, count, part, search);
    const next = start + length - part.firstRow;
    left -= Math.min(length, next);
    if (length === count || start + length === stored.count) whole.push({ start, length, partsAt: undefined });
    else if (next === part.rows.count) open.push(start);
    else if (length >= (partial?.length ?? 0)) partial = { start, length, partsAt: part.rows.time?.[next] ?? 0 };
  };
  for await (const part of stored.parts((extent, firstRow) => open.length > 0 || search.mayStartIn(extent, firstRow))) {
    for (const start of [...open.splice(0), ...startsIn(part, search)]) {
      settle(start, part);
      if (whole.length === 2) return { whole, partial };
      if (left < 0) return { whole: undefined, partial };
    }
  }
  return { whole, partial };
}

function startsIn({ firstRow, rows }: StoredPart, { areSame, mayStartAt }: Search): number[] {
  const starts: number[] = [];
  for (let old = 0; old < rows.count; old++) {
    if ((mayStartAt?.(firstRow + old) ?? true) && areSame(0, rows, old)) starts.push(firstRow + old);
  }
  return starts;
}

/** As far as this part shows. The rows before it are known to match. */
function lengthFrom(start: number, count: number, { firstRow, rows }: StoredPart, { areSame }: Search): number {
  const most = Math.min(count, firstRow + rows.count - start);
  let length = Math.max(0, firstRow - start);
  while (length < most && areSame(length, rows, start + length - firstRow)) length++;
  return length;
}
