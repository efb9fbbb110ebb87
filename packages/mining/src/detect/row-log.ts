// Where a group's latest rows stood in the stream, and their times.

/** A row of the stream. */
export interface Stamp {
  readonly row: number;
  /** As it was given. Undefined if the stream has no times. */
  readonly time: number | bigint | undefined;
}

type Times = Float64Array | BigInt64Array;

export class RowLog {
  /** How many have been added. */
  count = 0;
  readonly #reach: number;
  #rows = new Float64Array(0);
  #times: Times | undefined;

  /** It keeps `reach` rows, which is a power of two. */
  constructor(reach: number) {
    this.#reach = reach;
  }

  /** The group's rows of one batch: they are `rows` there, and the batch begins at `firstRow`. */
  add(rows: Uint32Array, firstRow: number, times: Times | undefined): void {
    this.#makeRoom(this.count + rows.length, times);
    const size = this.#rows.length;
    for (let i = 0; i < rows.length; i++) {
      const at = (this.count + i) % size;
      this.#rows[at] = firstRow + rows[i];
      if (this.#times && times) this.#times[at] = times[i];
    }
    this.count += rows.length;
  }

  /** Of the group's row, or of the oldest that is kept. */
  stampOf(own: number): Stamp {
    const at = Math.max(own, this.count - this.#rows.length) % this.#rows.length;
    return { row: this.#rows[at], time: this.#times?.[at] };
  }

  #makeRoom(wanted: number, like: Times | undefined): void {
    const size = Math.min(this.#reach, 2 ** Math.ceil(Math.log2(wanted)));
    if (size <= this.#rows.length) return;
    const [rows, times] = [this.#rows, this.#times];
    this.#rows = new Float64Array(size);
    this.#rows.set(rows);
    this.#times = like && (like instanceof BigInt64Array ? new BigInt64Array(size) : new Float64Array(size));
    if (times) (this.#times as Float64Array).set(times as Float64Array);
  }
}
