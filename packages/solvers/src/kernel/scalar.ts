// The inner loops of dynamic programming, in TypeScript. assembly/index.ts is their vector twin.
// Among equal totals, both take the latest start.

/**
 * The cheapest path through `count` candidates when every segment also costs `penalty`. `errors` is their whole band.
 * Leaves in `back[end]` how many candidates earlier the last segment of the best path to `end` starts.
 */
export function relaxPenalised(
  errors: Float64Array,
  widths: Uint32Array,
  count: number,
  penalty: number,
  best: Float64Array,
  back: Uint32Array,
): void {
  best[0] = 0;
  for (let end = 1, at = 0; end < count; end++) {
    let least = Number.POSITIVE_INFINITY;
    let chosen = 0;
    for (let start = end - widths[end]; start < end; start++) {
      const total = best[start] + errors[at++];
      if (total <= least) {
        least = total;
        chosen = start;
      }
    }
    best[end] = least + penalty;
    back[end] = end - chosen;
  }
}

/**
 * δ(k, end) = min over start of δ(k-1, start) + d(start, end), for the ends `first` to `last` and the vertices whose
 * corridor, `low[k]` to `high[k]`, meets them. The band of end `first + e` is `errors[offsets[e]..offsets[e + 1]]`.
 * `best` is a ring of `depth` rows of δ, a power of two; `back` has a row for every vertex. Rows are `breadth` long.
 */
export function relaxCorridor(
  low: Uint32Array,
  high: Uint32Array,
  firstVertex: number,
  lastVertex: number,
  first: number,
  last: number,
  offsets: Uint32Array,
  errors: Float64Array,
  best: Float64Array,
  depth: number,
  breadth: number,
  back: Uint8Array | Uint32Array,
  _wide: boolean,
): void {
  for (let k = firstVertex; k <= lastVertex; k++) {
    const before = ((k - 1) & (depth - 1)) * breadth - low[k - 1];
    const here = (k & (depth - 1)) * breadth - low[k];
    for (let end = Math.max(first, low[k]); end <= Math.min(last, high[k]); end++) {
      const stop = offsets[end - first + 1];
      const to = Math.min(high[k - 1] + 1, end);
      let least = Number.POSITIVE_INFINITY;
      let chosen = end;
      for (let start = Math.max(low[k - 1], end - (stop - offsets[end - first])); start < to; start++) {
        const total = best[before + start] + errors[stop - end + start];
        if (total <= least) {
          least = total;
          chosen = start;
        }
      }
      best[here + end] = least;
      back[k * breadth + end - low[k]] = end - chosen;
    }
  }
}
