/** Room beyond the estimate, as a factor and in rows, so that the column seldom has to be copied. */
const HEADROOM = 1.25;
const SPARE_ROWS = 16;

/** A column of numbers whose length is only estimated. Room that is never written takes no real memory. */
export class GrowingColumn {
  #values: Float64Array;
  #length = 0;

  constructor(expectedRows: number) {
    this.#values = new Float64Array(Math.ceil(HEADROOM * expectedRows) + SPARE_ROWS);
  }

  push(value: number): void {
    if (this.#length === this.#values.length) {
      const larger = new Float64Array(2 * this.#length);
      larger.set(this.#values);
      this.#values = larger;
    }
    this.#values[this.#length++] = value;
  }

  values(): Float64Array {
    return this.#values.subarray(0, this.#length);
  }

  copy(change: (value: number) => number): GrowingColumn {
    const copy = new GrowingColumn(this.#values.length / HEADROOM);
    for (const value of this.values()) copy.push(change(value));
    return copy;
  }
}
