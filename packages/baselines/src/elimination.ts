import { markedRows } from "@mrpyca/series/internal";
import { RowQueue } from "./row-queue.js";

export interface Elimination {
  /** What it costs to drop `row`, whose neighbours are `before` and `after`. */
  cost(before: number, row: number, after: number): number;
  /** Told of each row as it goes, and what it cost. */
  dropped(before: number, row: number, cost: number): void;
}

/** Drops the cheapest row, one at a time and never a pin, until `count` remain. */
export function eliminate(pins: Uint32Array, count: number, rule: Elimination): Uint32Array {
  const rows = pins[pins.length - 1] + 1;
  const before = new Int32Array(rows);
  const after = new Int32Array(rows);
  const queue = new RowQueue(rows);
  let pin = 0;
  for (let row = 0; row < rows; row++) {
    before[row] = row - 1;
    after[row] = row + 1;
    if (row === pins[pin]) pin++;
    else queue.append(row, rule.cost(row - 1, row, row + 1));
  }
  queue.order();

  const kept = new Uint8Array(rows).fill(1);
  for (let left = rows; left > count; left--) {
    const cost = queue.least;
    const row = queue.pop();
    const start = before[row];
    const end = after[row];
    kept[row] = 0;
    after[start] = end;
    before[end] = start;
    rule.dropped(start, row, cost);
    if (queue.has(start)) queue.update(start, rule.cost(before[start], start, end));
    if (queue.has(end)) queue.update(end, rule.cost(start, end, after[end]));
  }
  return markedRows(kept);
}
