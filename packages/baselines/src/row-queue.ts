/** Children per node. A flatter heap misses the cache less often. */
const ARITY = 4;

/** A min-heap of rows whose keys can change. */
export class RowQueue {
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
    this.#put(this.#size, row, key);
    this.#size++;
  }

  order(): void {
    for (let at = Math.floor((this.#size - 2) / ARITY); at >= 0; at--) this.#sink(at, this.#rows[at], this.#keys[at]);
  }

  pop(): number {
    const top = this.#rows[0];
    this.#size--;
    this.#sink(0, this.#rows[this.#size], this.#keys[this.#size]);
    this.#places[top] = -1;
    return top;
  }

  update(row: number, key: number): void {
    let at = this.#places[row];
    while (at > 0) {
      const parent = Math.floor((at - 1) / ARITY);
      if (!(this.#keys[parent] > key)) break;
      this.#put(at, this.#rows[parent], this.#keys[parent]);
      at = parent;
    }
    this.#sink(at, row, key);
  }

  #sink(from: number, row: number, key: number): void {
    const keys = this.#keys;
    let at = from;
    while (ARITY * at + 1 < this.#size) {
      const first = ARITY * at + 1;
      let least = first;
      const stop = Math.min(first + ARITY, this.#size);
      for (let child = first + 1; child < stop; child++) {
        if (keys[child] < keys[least]) least = child;
      }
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
