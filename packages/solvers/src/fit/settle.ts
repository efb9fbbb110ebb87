// A vertex bends only the channels that have a value there. Where channels skip rows, a path found on the filled
// series is offered each channel's nearest real values, and thinned again by true error.
import { approximationOf, ChannelChords, MinHeap, type Problem } from "@mrpyca/cost/internal";
import { fractionAlong, markedRows, union } from "@mrpyca/series/internal";

export function settleOnValues(problem: Problem, path: Uint32Array): Uint32Array {
  const settled = dropCheapest(problem, union(path, nearestValues(problem, path)), path.length);
  return approximationOf(problem, settled).error < approximationOf(problem, path).error ? settled : path;
}

/** For each vertex and each channel that is missing there, the channel's values on either side. */
function nearestValues({ observed }: Problem, path: Uint32Array): Uint32Array {
  const rows: number[] = [];
  for (const values of observed) {
    let after = 0;
    for (const vertex of path) {
      if (vertex < after || !Number.isNaN(values[vertex])) continue;
      let before = vertex;
      while (before >= 0 && Number.isNaN(values[before])) before--;
      for (after = vertex; after < values.length && Number.isNaN(values[after]); ) after++;
      if (before >= 0) rows.push(before);
      if (after < values.length) rows.push(after);
    }
  }
  return Uint32Array.from(rows).sort();
}

function dropCheapest(problem: Problem, path: Uint32Array, count: number): Uint32Array {
  const { observed, factors, complete } = problem;
  const chords = new ChannelChords(problem, path);
  const squares = (c: number, start: number, end: number): number => {
    const values = observed[c];
    let sum = 0;
    for (let row = start + 1; row < end; row++) {
      const along = fractionAlong(complete.time, start, end, row);
      sum += (values[row] - values[start] - (values[end] - values[start]) * along) ** 2 || 0;
    }
    return sum * factors[c] ** 2;
  };
  const costOfDropping = (row: number): number =>
    chords.channelsAt(row).reduce((sum, c) => {
      const [start, end] = [chords.neighbour(c, row, -1), chords.neighbour(c, row, 1)];
      if (start === row || end === row) return Number.MAX_VALUE;
      return Math.min(Number.MAX_VALUE, sum + squares(c, start, end) - squares(c, start, row) - squares(c, row, end));
    }, 0);

  const pinned = new Set(problem.pins);
  const costs = new Map<number, number>();
  const queue = new MinHeap(path.length);
  const offer = (row: number): void => {
    if (pinned.has(row)) return;
    costs.set(row, costOfDropping(row));
    queue.push(row, costs.get(row) as number);
  };
  path.forEach(offer);
  for (let left = path.length; left > count; ) {
    const cost = queue.least;
    const row = queue.pop();
    if (costs.get(row) !== cost) continue;
    costs.delete(row);
    chords.kept[row] = 0;
    left--;
    const touched = new Set(
      chords.channelsAt(row).flatMap((c) => [chords.neighbour(c, row, -1), chords.neighbour(c, row, 1)]),
    );
    for (const neighbour of touched) if (neighbour !== row) offer(neighbour);
  }
  return markedRows(chords.kept);
}
