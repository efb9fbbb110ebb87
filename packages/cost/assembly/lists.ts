// Sets of rows or positions, as increasing lists. Branches would be guessed wrong too often here, so steps are computed.
import { integerAt, setInteger } from "arrays";
import { Integers } from "lanes";

/** Writes the `blocks + 1` edges of even blocks from 0 to `last`. */
export function spread(last: i32, blocks: i32, into: Integers): void {
  const length = f64(last) / f64(max(1, blocks));
  for (let block = 0; block <= blocks; block++) setInteger(into, block, i32(f64(block) * length + 0.5));
}

/** Writes the entries of either list, each once, and returns their number. Both must end with the same entry. */
export function unite(left: Integers, right: Integers, last: i32, into: Integers): i32 {
  let count = 0;
  let i = 0;
  let j = 0;
  let least = -1;
  while (least < last) {
    const fromLeft = integerAt(left, i);
    const fromRight = integerAt(right, j);
    const before = least;
    least = min(fromLeft, fromRight);
    setInteger(into, count, least);
    count += i32(least > before);
    i += i32(fromLeft === least);
    j += i32(fromRight === least);
  }
  return count;
}

/** Writes `rows[p]` for each p of `positions`. `into` may be either list. */
export function pick(rows: Integers, positions: Integers, count: i32, into: Integers): void {
  for (let i = 0; i < count; i++) setInteger(into, i, integerAt(rows, integerAt(positions, i)));
}

/** Writes where each row of `subset` stands in `rows`. */
export function locate(rows: Integers, subset: Integers, count: i32, into: Integers): void {
  let position = 0;
  for (let i = 0; i < count; i++) {
    const row = integerAt(subset, i);
    while (integerAt(rows, position) < row) position++;
    setInteger(into, i, position);
  }
}
