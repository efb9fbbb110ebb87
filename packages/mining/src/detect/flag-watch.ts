// Tells a column of flags from a measurement: it has only 0 and 1, or it begins at 0 and takes few other values.

const MOST_VALUES = 3;

export class FlagWatch {
  /** The row at which the channel proved to be no flag. */
  until: number = Number.POSITIVE_INFINITY;
  /** In the order in which they came. */
  readonly #values: Set<number>;

  /** `known` are its first different values so far. */
  constructor(known: Iterable<number>) {
    this.#values = new Set(known);
    if (!this.#isFlag()) this.until = 0;
  }

  add(values: Float64Array, firstRow: number): void {
    for (let row = 0; row < values.length && this.until > firstRow + row; row++) {
      if (Number.isNaN(values[row]) || values[row] === values[row - 1] || this.#values.has(values[row])) continue;
      this.#values.add(values[row]);
      if (!this.#isFlag()) this.until = firstRow + row;
    }
  }

  #isFlag(): boolean {
    const values = [...this.#values];
    return values.every((value) => value === 0 || value === 1) || (values[0] === 0 && values.length <= MOST_VALUES);
  }
}
