import type { Pyramid } from "./approximation.js";
import { checkCount, checkOptionNames, checkSeries } from "./checks.js";
import { fractionAlong } from "./chord.js";
import { InputError, OptionError } from "./errors.js";
import { checkPyramid } from "./levels.js";
import { lowerBound, union } from "./rows.js";
import type { Series } from "./series.js";
import { toOffset } from "./time.js";

/** Options of {@link viewRange}. */
export interface ViewOptions {
  /** The earliest time to show, of the kind that the series was given. Default: no limit. */
  from?: number | bigint | Date | undefined;
  /** The latest time to show. Default: no limit. */
  to?: number | bigint | Date | undefined;
  /** The most rows to return; 2 or more. */
  vertices: number;
}

/**
 * The rows that draw a time range best within a budget: the finest level that fits, refined from the next level where
 * that helps most. The line reaches both ends of the range, so the first and last row may lie outside it.
 * The time taken follows `vertices`, not the length of the series.
 */
export function viewRange(series: Series, pyramid: Pyramid, options: ViewOptions): Uint32Array {
  checkSeries(series);
  const { levels } = checkPyramid(pyramid);
  if (levels[0].indices.at(-1) !== series.rows - 1) throw new InputError("The pyramid was built from another series.");
  checkOptionNames(options, ["vertices", "from", "to"]);
  const budget = checkCount("vertices", options.vertices, 2);
  const from = toOffset(series, options.from ?? Number.NEGATIVE_INFINITY, "from");
  const to = toOffset(series, options.to ?? Number.POSITIVE_INFINITY, "to");
  if (from > to) throw new OptionError(`from (${String(options.from)}) is after to (${String(options.to)}).`);

  const spans = rowSpans(series, from, to);
  const parts = (level: number): Uint32Array[] =>
    spans.map(([first, last]) => covering(levels[level].indices, first, last));
  const joined = (level: number): Uint32Array => parts(level).reduce(union, new Uint32Array(0));
  const size = (level: number): number => parts(level).reduce((sum, part) => sum + part.length, 0);
  const fitting = levels.findLastIndex((_, level) => size(level) <= budget);
  if (fitting === levels.length - 1 || spans.length === 0) return joined(levels.length - 1);
  const finer = joined(fitting + 1);
  const [first, last] = [finer[0], finer[finer.length - 1]];
  const inner = fitting < 0 ? [] : joined(fitting).filter((row) => row > first && row < last);
  const coarse = union(inner, [first, last]);
  return refine(series, coarse, finer, budget - coarse.length);
}

/** For each run that meets the range, its rows from the last one at or before it to the first at or after it. */
function rowSpans({ time, rows, breaks, direction }: Series, from: number, to: number): [number, number][] {
  const clock = (row: number): number => (time ? time[row] * direction : row);
  const [early, late] = direction > 0 ? [from, to] : [-to, -from];
  const spans: [number, number][] = [];
  for (let run = 0; run <= breaks.length; run++) {
    const first = run > 0 ? breaks[run - 1] : 0;
    const last = (breaks[run] ?? rows) - 1;
    if (clock(first) > late || clock(last) < early) continue;
    const firstWhere = (holds: (time: number) => boolean): number => {
      let [low, high] = [first, last + 1];
      while (low < high) {
        const middle = (low + high) >>> 1;
        if (holds(clock(middle))) high = middle;
        else low = middle + 1;
      }
      return low;
    };
    const start = firstWhere((now) => now >= early);
    const end = firstWhere((now) => now > late) - 1;
    spans.push([
      clock(start) > early ? Math.max(first, start - 1) : start,
      clock(end) < late ? Math.min(last, end + 1) : end,
    ]);
  }
  return spans;
}

function covering(indices: Uint32Array, first: number, last: number): Uint32Array {
  return indices.subarray(lowerBound(indices, first + 1) - 1, lowerBound(indices, last) + 1);
}

/** Adds `spare` rows of `finer`: whole segments' worth in order of gain per row, which keeps them as they were solved. */
function refine(series: Series, coarse: Uint32Array, finer: Uint32Array, spare: number): Uint32Array {
  const offers: { rows: number[]; gains: number[]; worth: number }[] = [];
  for (let k = 1, next = 0; k < coarse.length; k++) {
    const rows: number[] = [];
    const gains: number[] = [];
    for (; finer[next] < coarse[k]; next++) {
      if (finer[next] <= coarse[k - 1]) continue;
      rows.push(finer[next]);
      gains.push(squaredDistance(series, coarse[k - 1], coarse[k], finer[next]) * (finer[next + 1] - finer[next - 1]));
    }
    if (rows.length > 0) offers.push({ rows, gains, worth: gains.reduce((sum, gain) => sum + gain) / rows.length });
  }
  const added: number[] = [];
  for (const { rows, gains } of offers.sort((a, b) => b.worth - a.worth)) {
    const order = Array.from(rows.keys()).sort((a, b) => gains[b] - gains[a]);
    for (const i of order.slice(0, spare - added.length)) added.push(rows[i]);
    if (added.length === spare) break;
  }
  return union(coarse, Uint32Array.from(added).sort());
}

function squaredDistance({ channels, stats, time }: Series, start: number, end: number, row: number): number {
  const along = fractionAlong(time, start, end, row);
  return channels.reduce((sum, values, c) => {
    return (
      sum + (((values[row] - values[start] - (values[end] - values[start]) * along) / stats[c].deviation) ** 2 || 0)
    );
  }, 0);
}
