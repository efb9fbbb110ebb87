// Where else could a vertex go? Rows near it are tried, and the best of each cell becomes a candidate.
import { floatAt, integerAt, setInteger } from "arrays";
import { Floats, Integers } from "lanes";

/**
 * Writes the vertices, and on either side of each up to `perSide` rows that are spread over the share `reach` of that
 * segment. A narrow reach still takes `leastPerSide`, as far as the middle. Returns their number.
 */
export function spreadTries(
  vertices: Integers,
  segments: i32,
  reach: f64,
  leastPerSide: i32,
  perSide: i32,
  into: Integers
): i32 {
  let count = 0;
  for (let k = 0; k < segments; k++) {
    const start = integerAt(vertices, k);
    const end = integerAt(vertices, k + 1);
    const rows = min((end - start) >> 1, max(leastPerSide, i32(f64(end - start) * reach)));
    const tries = min(rows, perSide);
    let spacing = f64(rows) / f64(max(1, tries));
    // Where it hardly narrows the reach, pieces get one length, so that the end of the loop over their rows is guessed right.
    if (spacing > 6) spacing = floor(spacing);
    for (let i = 0; i <= tries; i++) setInteger(into, count++, start + i32(f64(i) * spacing));
    for (let i = tries; i > 0; i--) {
      const row = end - i32(f64(i) * spacing);
      // The two sides may meet in the middle.
      if (row > integerAt(into, count - 1)) setInteger(into, count++, row);
    }
  }
  setInteger(into, count, integerAt(vertices, segments));
  return count + 1;
}

/**
 * Cuts the candidates nearest to each inner vertex of `path` into `cells`, and writes the position with the least error
 * in each, and then the path's end. Returns their number.
 */
export function bestOfCells(errors: Floats, path: Integers, segments: i32, cells: i32, into: Integers): i32 {
  let count = 0;
  for (let k = 1; k < segments; k++) {
    const vertex = integerAt(path, k);
    const first = ((integerAt(path, k - 1) + vertex) >>> 1) + 1;
    const length = ((vertex + integerAt(path, k + 1)) >>> 1) + 1 - first;
    const own = min(cells, length);
    const cellLength = f64(length) / f64(own);
    let i = first;
    for (let cell = 1; cell <= own; cell++) {
      const stop = first + i32(f64(cell) * cellLength + 0.5);
      let best = i;
      for (; i < stop; i++) best = select(i, best, floatAt(errors, i) < floatAt(errors, best));
      setInteger(into, count++, best);
    }
  }
  setInteger(into, count, integerAt(path, segments));
  return count + 1;
}
