// Sets of row numbers, as increasing Uint32Arrays.

/** 0, 1, ..., count - 1. */
export function allRows(count: number): Uint32Array {
  const rows = new Uint32Array(count);
  for (let row = 0; row < count; row++) rows[row] = row;
  return rows;
}

/** The rows in either of two non-decreasing lists, each once. */
export function union(left: ArrayLike<number>, right: ArrayLike<number>): Uint32Array {
  const rows = new Uint32Array(left.length + right.length);
  let count = 0;
  let i = 0;
  let j = 0;
  while (i < left.length || j < right.length) {
    const fromLeft = j === right.length || (i < left.length && left[i] <= right[j]);
    const row = fromLeft ? left[i] : right[j];
    if (fromLeft) i++;
    else j++;
    if (count === 0 || rows[count - 1] !== row) rows[count++] = row;
  }
  return count === rows.length ? rows : rows.slice(0, count);
}

/** `rows[p]` for each p of `positions`. */
export function pick(rows: Uint32Array, positions: Uint32Array): Uint32Array {
  const picked = new Uint32Array(positions.length);
  for (let i = 0; i < picked.length; i++) picked[i] = rows[positions[i]];
  return picked;
}

/** Where each row of `subset` stands in `rows`: the inverse of {@link pick}. */
export function positionsIn(rows: Uint32Array, subset: Uint32Array): Uint32Array {
  const positions = new Uint32Array(subset.length);
  let position = 0;
  for (let i = 0; i < subset.length; i++) {
    while (rows[position] < subset[i]) position++;
    positions[i] = position;
  }
  return positions;
}

/** The first position in an increasing list whose entry is `value` or more; the length if there is none. */
export function lowerBound(list: ArrayLike<number>, value: number): number {
  let low = 0;
  let high = list.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (list[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function hasRow(rows: Uint32Array, row: number): boolean {
  return rows[lowerBound(rows, row)] === row;
}

/** The first number from `first` up to `stop` that `holds`, or `stop`. Once it holds, it must hold for all later ones. */
export function firstWhere(first: number, stop: number, holds: (position: number) => boolean): number {
  let low = first;
  let high = stop;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (holds(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** The values at some rows. */
export function valuesAt(values: Float64Array, rows: Uint32Array): Float64Array {
  const picked = new Float64Array(rows.length);
  for (let i = 0; i < picked.length; i++) picked[i] = values[rows[i]];
  return picked;
}

/** A view of the rows from `first` to `last`, inclusive. */
export function between(rows: Uint32Array, first: number, last: number): Uint32Array {
  return rows.subarray(lowerBound(rows, first), lowerBound(rows, last + 1));
}

/** The rows whose mark is not 0, and row 0. */
export function markedRows(marks: Uint8Array): Uint32Array {
  let count = 1;
  for (let row = 1; row < marks.length; row++) {
    if (marks[row] !== 0) count++;
  }
  const rows = new Uint32Array(count);
  let found = 1;
  for (let row = 1; row < marks.length; row++) {
    if (marks[row] !== 0) rows[found++] = row;
  }
  return rows;
}

/** The lists one after another, in a new array. */
export function joinFloats(lists: readonly ArrayLike<number>[]): Float64Array {
  const all = new Float64Array(lists.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const list of lists) {
    all.set(list, at);
    at += list.length;
  }
  return all;
}
