import { markedRows } from "@mrpyca/series/internal";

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
  for (let row = 0, pin = 0; row < rows; row++) {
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

/** Children per node. A flatter heap misses the cache less often. */
const ARITY = 4;

/** A min-heap of rows whose keys can change. */
class RowQueue {
  readonly #rows: Int32Array;
  readonly #keys: Float64Array;
  readonly #places: Int32Array;
  #size = 0;

  constructor(rows: number) {
    this.#rows = new Int32Array(rows);
    this.#keys = new Float64Array(rows);
    this.#places = new Int32Array(rows).fill(-1);
  }

  get least(): number {
    return this.#keys[0];
  }

  has(row: number): boolean {
    return this.#places[row] >= 0;
  }

  /** Out of order, until `order` is called. */
  append(row: number, key: number): void {
    this.#put(this.#size++, row, key);
  }

  order(): void {
    for (let at = Math.floor((this.#size - 2) / ARITY); at >= 0; at--) this.#sink(at, this.#rows[at], this.#keys[at]);
  }

  pop(): number {
    const top = this.#rows[0];
    const last = --this.#size;
    this.#sink(0, this.#rows[last], this.#keys[last]);
    this.#places[top] = -1;
    return top;
  }

  update(row: number, key: number): void {
    let at = this.#places[row];
    for (let parent = ((at - 1) / ARITY) | 0; at > 0 && this.#keys[parent] > key; parent = ((at - 1) / ARITY) | 0) {
      this.#put(at, this.#rows[parent], this.#keys[parent]);
      at = parent;
    }
    this.#sink(at, row, key);
  }

  #sink(from: number, row: number, key: number): void {
    const keys = this.#keys;
    let at = from;
    for (let first = ARITY * at + 1; first < this.#size; first = ARITY * at + 1) {
      let least = first;
      const stop = Math.min(first + ARITY, this.#size);
      for (let child = first + 1; child < stop; child++) if (keys[child] < keys[least]) least = child;
      if (keys[least] >= key) break;
      this.#put(at, this.#rows[least], keys[least]);
      at = least;
    }
    this.#put(at, row, key);
  }

  #put(at: number, row: number, key: number): void {
    this.#rows[at] = row;
    this.#keys[at] = key;
    this.#places[row] = at;
  }
}
