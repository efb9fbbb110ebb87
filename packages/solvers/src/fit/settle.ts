// A vertex bends only the channels that have a value there. Where channels skip rows, a path found on the filled
// series is offered each channel's nearest real values, and thinned again by true error.
import { MinHeap } from "@mrpyca/runtime";
import { fractionAlong, markedRows, union } from "@mrpyca/series/internal";
import { ChannelChords } from "../problem/channel-chords.js";
import type { Problem } from "../problem/problem.js";
import { approximationOf } from "../problem/result.js";

export function settleOnValues(problem: Problem, path: Uint32Array): Uint32Array {
  const settled = dropCheapest(problem, union(path, nearestValues(problem, path)), path.length);
  return approximationOf(problem, settled).error < approximationOf(problem, path).error ? settled : path;
}

/** For each vertex and each channel that is missing there, the channel's values on either side. */
function nearestValues({ observed }: Problem, path: Uint32Array): Uint32Array {
  return Uint32Array.from(observed.flatMap((values) => valuesBeside(values, path))).sort();
}

function valuesBeside(values: Float64Array, path: Uint32Array): number[] {
  const rows: number[] = [];
  let after = 0;
  for (const vertex of path) {
    // Vertices in one run of missing cells have the same two.
    if (vertex < after || !Number.isNaN(values[vertex])) continue;
    let before = vertex;
    while (before >= 0 && Number.isNaN(values[before])) before--;
    after = vertex;
    while (after < values.length && Number.isNaN(values[after])) after++;
    rows.push(before, after);
  }
  return rows.filter((row) => row >= 0 && row < values.length);
}

function dropCheapest(problem: Problem, path: Uint32Array, count: number): Uint32Array {
  const chords = new ChannelChords(problem, path);
  const pinned = new Set(problem.pins);
  // A row stays in the queue under its old costs too. Only the entry that agrees with this map counts.
  const costs = new Map<number, number>();
  const queue = new MinHeap(path.length);
  const offer = (row: number): void => {
    if (pinned.has(row)) return;
    const cost = costOfDropping(problem, chords, row);
    costs.set(row, cost);
    queue.push(row, cost);
  };
  path.forEach(offer);

  let left = path.length;
  while (left > count) {
    const cost = queue.least;
    const row = queue.pop();
    if (costs.get(row) !== cost) continue;
    costs.delete(row);
    chords.kept[row] = 0;
    left--;
    const neighbours = new Set(chords.channelsAt(row).flatMap((c) => [chords.before(c, row), chords.after(c, row)]));
    neighbours.delete(row);
    neighbours.forEach(offer);
  }
  return markedRows(chords.kept);
}

/** A channel's first or last vertex costs the most that anything can. */
function costOfDropping(problem: Problem, chords: ChannelChords, row: number): number {
  let cost = 0;
  for (const c of chords.channelsAt(row)) {
    const start = chords.before(c, row);
    const end = chords.after(c, row);
    if (start === row || end === row) return Number.MAX_VALUE;
    const without = chordError(problem, c, start, end);
    cost = cost + without - chordError(problem, c, start, row) - chordError(problem, c, row, end);
  }
  return Math.min(Number.MAX_VALUE, cost);
}

/** One channel's scaled squared error, over the rows where it has a value. */
function chordError({ observed, factors, complete }: Problem, channel: number, start: number, end: number): number {
  const values = observed[channel];
  let squares = 0;
  for (let row = start + 1; row < end; row++) {
    if (Number.isNaN(values[row])) continue;
    const along = fractionAlong(complete.time, start, end, row);
    squares += (values[row] - values[start] - (values[end] - values[start]) * along) ** 2;
  }
  return squares * factors[channel] ** 2;
}
