/** The positions of the `count` lowest scores, lowest first. NaN is never among them. */
export function lowest(scores: Float64Array, count: number): number[] {
  let found: number[] = [];
  let worst = Number.POSITIVE_INFINITY;
  const trim = (): void => {
    found = found.sort((a, b) => scores[a] - scores[b] || a - b).slice(0, count);
  };
  for (let i = 0; i < scores.length; i++) {
    if (!(scores[i] < worst) || found.push(i) < 2 * count) continue;
    trim();
    worst = scores[found[count - 1]];
  }
  trim();
  return found;
}
