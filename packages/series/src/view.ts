import type { Approximation, Pyramid } from "./approximation.js";
import { checkCount, checkOptionNames } from "./checks.js";
import { fractionAlong } from "./chord.js";
import { InputError, OptionError } from "./errors.js";
import { isGrouped, partsOf, splitOf } from "./groups.js";
import { checkPyramid, levelsByGroup } from "./levels.js";
import { onLineScale } from "./line-scale.js";
import { rowsOfWhole } from "./partition.js";
import { firstWhere, lowerBound, union } from "./rows.js";
import { checkSeries, type Series } from "./series.js";
import { runsOf, toOffset } from "./time.js";

/** Options of {@link viewRange}. */
export interface ViewOptions {
  /**
   * The earliest time to show, of the kind that the series was given. Default: no limit.
   * A Date is converted to the series' `epochUnit`. Without one, it is refused unless the times look like milliseconds.
   */
  from?: number | bigint | Date | undefined;
  /** The latest time to show. Default: no limit. */
  to?: number | bigint | Date | undefined;
  /** The most rows to return; 2 or more. */
  vertices: number;
}

/**
 * The rows that draw a time range best within a budget: the finest level that fits, refined from the next level where
 * that helps most. The line reaches both ends of the range, so the first and last row may lie outside it.
 * The time taken follows `vertices`, not the length of the series. Groups share the budget evenly, but each gets two rows.
 * @example
 * ```js
 * import { createSeries, viewRange } from "@mrpyca/series";
 * import { buildPyramid } from "@mrpyca/solvers";
 *
 * const series = createSeries({ channels: { wave: Array.from({ length: 1000 }, (_, row) => Math.sin(row / 20)) } });
 * console.log(viewRange(series, buildPyramid(series), { from: 200, to: 400, vertices: 20 }).length); // 20
 * ```
 */
export function viewRange(series: Series, pyramid: Pyramid, options: ViewOptions): Uint32Array {
  checkSeries(series);
  const { levels } = checkPyramid(pyramid);
  if (levels[0].indices.at(-1) !== series.rows - 1) throw new InputError("The pyramid was built from another series.");
  checkOptionNames(options, ["vertices", "from", "to"]);
  const budget = checkCount("vertices", options.vertices, 2);
  const from = toOffset(series, options.from ?? Number.NEGATIVE_INFINITY, "from");
  const to = toOffset(series, options.to ?? Number.POSITIVE_INFINITY, "to");
  if (from > to)
    throw new OptionError(`from (${String(options.from)}) is after to (${String(options.to)}).`, { option: "from" });
  if (!isGrouped(series)) return viewOf(series, levels, from, to, budget);

  const parts = partsOf(series);
  const share = Math.max(2, Math.floor(budget / parts.length));
  const views = levelsByGroup(series, pyramid).map((own, g) => viewOf(parts[g], own, from, to, share));
  return rowsOfWhole(splitOf(series), views);
}

function viewOf(
  series: Series,
  levels: readonly Approximation[],
  from: number,
  to: number,
  budget: number,
): Uint32Array {
  const spans = rowSpans(series, from, to);
  const fitting = levels.findLastIndex((level) => countOver(level, spans) <= budget);
  const finest = levels.length - 1;
  if (fitting === finest || spans.length === 0) return rowsOver(levels[finest], spans);

  // The finer level's ends lie nearer to the range, so they replace those of the level that fits.
  const finer = rowsOver(levels[fitting + 1], spans);
  const first = finer[0];
  const last = finer[finer.length - 1];
  const inner = fitting < 0 ? [] : rowsOver(levels[fitting], spans).filter((row) => row > first && row < last);
  const coarse = union(inner, [first, last]);
  return refine(onLineScale(series), coarse, finer, budget - coarse.length);
}

type Span = [first: number, last: number];

/** For each run that meets the range, its rows from the last one at or before it to the first at or after it. */
function rowSpans(series: Series, from: number, to: number): Span[] {
  const { time, direction } = series;
  const clock = (row: number): number => (time ? time[row] * direction : row);
  const [early, late] = direction > 0 ? [from, to] : [-to, -from];
  return runsOf(series)
    .filter(([first, last]) => clock(first) <= late && clock(last) >= early)
    .map(([first, last]) => {
      const firstInside = firstWhere(first, last + 1, (row) => clock(row) >= early);
      const lastInside = firstWhere(first, last + 1, (row) => clock(row) > late) - 1;
      const start = clock(firstInside) > early ? Math.max(first, firstInside - 1) : firstInside;
      const end = clock(lastInside) < late ? Math.min(last, lastInside + 1) : lastInside;
      return [start, end];
    });
}

/** The level's rows from the last one at or before the span to the first at or after it. */
function covering({ indices }: Approximation, [first, last]: Span): Uint32Array {
  return indices.subarray(lowerBound(indices, first + 1) - 1, lowerBound(indices, last) + 1);
}

function countOver(level: Approximation, spans: readonly Span[]): number {
  return spans.reduce((sum, span) => sum + covering(level, span).length, 0);
}

function rowsOver(level: Approximation, spans: readonly Span[]): Uint32Array {
  return spans.map((span) => covering(level, span)).reduce(union, new Uint32Array(0));
}

/** The rows of a finer level inside one coarse segment, and about how much error each would remove. */
interface Offer {
  readonly rows: number[];
  readonly gains: number[];
  readonly gainPerRow: number;
}

/** Adds `spare` rows of `finer`: whole segments' worth in order of gain per row, which keeps them as they were solved. */
function refine(series: Series, coarse: Uint32Array, finer: Uint32Array, spare: number): Uint32Array {
  const offers = offersOf(series, coarse, finer).sort((a, b) => b.gainPerRow - a.gainPerRow);
  const added: number[] = [];
  for (const { rows, gains } of offers) {
    const bestFirst = Array.from(rows.keys()).sort((a, b) => gains[b] - gains[a]);
    for (const i of bestFirst.slice(0, spare - added.length)) added.push(rows[i]);
    if (added.length === spare) break;
  }
  return union(coarse, Uint32Array.from(added).sort());
}

function offersOf(series: Series, coarse: Uint32Array, finer: Uint32Array): Offer[] {
  const offers: Offer[] = [];
  for (let k = 1; k < coarse.length; k++) {
    const start = coarse[k - 1];
    const end = coarse[k];
    const rows: number[] = [];
    const gains: number[] = [];
    for (let i = lowerBound(finer, start + 1); finer[i] < end; i++) {
      const rowsAround = finer[i + 1] - finer[i - 1];
      rows.push(finer[i]);
      gains.push(squaredDistance(series, start, end, finer[i]) * rowsAround);
    }
    if (rows.length > 0) {
      offers.push({ rows, gains, gainPerRow: gains.reduce((sum, gain) => sum + gain) / rows.length });
    }
  }
  return offers;
}

/** From the chord, in deviations. A missing cell or a constant channel adds nothing. */
function squaredDistance({ channels, stats, time }: Series, start: number, end: number, row: number): number {
  const along = fractionAlong(time, start, end, row);
  let sum = 0;
  channels.forEach((values, c) => {
    const distance = (values[row] - values[start] - (values[end] - values[start]) * along) / stats[c].deviation;
    if (!Number.isNaN(distance)) sum += distance ** 2;
  });
  return sum;
}
