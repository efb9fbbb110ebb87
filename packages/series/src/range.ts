/** The least and the greatest value; NaN if there is none. */
export function rangeOf(values: Float64Array): [least: number, greatest: number] {
  let least = Number.POSITIVE_INFINITY;
  let greatest = Number.NEGATIVE_INFINITY;
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    if (value < least) least = value;
    if (value > greatest) greatest = value;
  }
  return least <= greatest ? [least, greatest] : [Number.NaN, Number.NaN];
}

/** The first rows, from `from` up to `to`, that have the least and the greatest value. Undefined if none has a value. */
export function extremeRows(
  values: Float64Array,
  from: number,
  to: number,
): [least: number, greatest: number] | undefined {
  let [least, greatest] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];
  let [leastRow, greatestRow] = [-1, -1];
  for (let row = from; row < to; row++) {
    const value = values[row];
    if (value < least) {
      least = value;
      leastRow = row;
    }
    if (value > greatest) {
      greatest = value;
      greatestRow = row;
    }
  }
  return leastRow < 0 ? undefined : [leastRow, greatestRow];
}
