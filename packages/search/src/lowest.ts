import { allRows } from "@mrpyca/series/internal";

/** The positions of the `count` lowest scores, lowest first. NaN is never among them. */
export function lowest(scores: Float64Array, count: number): number[] {
  let found: number[] = [];
  let worst = Number.POSITIVE_INFINITY;
  const trim = (): void => {
    found = found.sort((a, b) => scores[a] - scores[b] || a - b).slice(0, count);
  };
  for (let i = 0; i < scores.length; i++) {
    if (!(scores[i] < worst)) continue;
    found.push(i);
    // Sorting only now and then keeps the work linear.
    if (found.length < 2 * count) continue;
    trim();
    worst = scores[found[count - 1]];
  }
  trim();
  return found;
}

/** The positions of all the scores, lowest first. */
export function inOrder(scores: ArrayLike<number>): Uint32Array {
  return allRows(scores.length).sort((a, b) => scores[a] - scores[b] || a - b);
}
