import { withScratch } from "@mrpyca/cost/internal";
import { STORED_BLOCK } from "../blocks.js";
import { lowest } from "../lowest.js";
import type { Step } from "../progress.js";
import { lastStep } from "../results.js";
import { boundGroups, coreBlocks, type GroupBounds, groupCount } from "./block-level.js";
import { compareInFull } from "./compare.js";
import { type Chunk, SLOTS, scanChunks, transformSize } from "./fft-scan.js";
import { Ranges } from "./ranges.js";
import type { Search } from "./search.js";

/** The coarsest level has at least this many blocks under the query. With fewer, its shifts differ too much to prune. */
const LEAST_BLOCKS = 12;
const SMALLEST_BLOCK = 4;
/** Nanoseconds per channel, roughly: for a group and each of its blocks, a row of a window, and a row of a transform. */
const COSTS = { group: 12, block: 0.8, row: 0.5, transformRow: 12 };
/** Whether a finer level would pay is judged on this many groups, where there are many times more. */
const SAMPLE_GROUPS = 128;
/** Groups tried in full after a level, to lower the limit: this many, and two for each match wanted. */
const EXTRA_TRIES = 4;
/** With more survivors than this in a chunk of the FFT scan, the limit is worth lowering at once. */
const MANY = 24;

/** Coarse blocks, then finer ones for as long as they pay, then the FFT where survivors are dense, then the rows. */
export function* searchEuclidean(search: Search, all: Ranges): Generator<Step, void> {
  const { rows } = search.query;
  let ranges = all;
  const coarsest = 2 ** Math.floor(Math.log2(rows / LEAST_BLOCKS));
  for (let size = Math.max(coarsest, STORED_BLOCK); size >= SMALLEST_BLOCK && coreBlocks(rows, size) >= 3; size /= 2) {
    if (ranges.size === 0) break;
    if (ranges !== all && !isWorthTrying(search, ranges, size)) continue;
    const candidates = ranges;
    const { survivors, least } = withScratch(() => {
      const found = boundGroups(search, candidates, size);
      tryBest(search, candidates, size, found.estimates);
      return sift(search, candidates, size, found);
    });
    ranges = survivors;
    yield { name: `blocks of ${size}`, candidates: candidates.size, dismissed: candidates.size - ranges.size, least };
  }

  const { chunks, sparse } = planFinish(ranges, rows);
  let left = sparse.size;
  if (chunks.length > 0) {
    const near = scan(search, chunks);
    left = Math.min(ranges.size, left + near.size);
    compareInFull(search, near);
    yield {
      name: "FFT scan",
      candidates: ranges.size,
      dismissed: ranges.size - left,
      least: sparse.size > 0 ? 0 : Number.POSITIVE_INFINITY,
    };
  }
  compareInFull(search, sparse);
  yield lastStep(left);
}

/** Whether a level costs less than it saves. Its radius may be too wide to dismiss anything, which a sample shows. */
function isWorthTrying(search: Search, ranges: Ranges, size: number): boolean {
  const { rows } = search.query;
  const groups = groupCount(ranges, size);
  const cost = groups * (COSTS.group + COSTS.block * coreBlocks(rows, size));
  const finishing = planFinish(ranges, rows).cost;
  if (cost > finishing || groups < 16 * SAMPLE_GROUPS) return 2 * cost <= finishing;
  const sample = new Ranges();
  let taken = 0;
  // Steps of the golden ratio, so that a periodic signal is sampled at every phase.
  const nextSample = (): number => Math.floor(((taken + ((taken++ * 0.618034) % 1)) * groups) / SAMPLE_GROUPS);
  forEachGroup(ranges, size, nextSample, (series, first, last) => sample.add(series, first, last));
  const passing =
    withScratch(() => sift(search, sample, size, boundGroups(search, sample, size)).survivors.size) / sample.size;
  // Survivors meet a finer level next, so they cost less than a comparison each.
  return (
    cost + passing * ranges.size * rows * COSTS.row * (size > SMALLEST_BLOCK ? 2 / size : 1) < finishing &&
    passing < 0.6
  );
}

/** Visits the groups that `wanted` names: given the number of a group, it returns that or a later one. */
function forEachGroup(
  ranges: Ranges,
  size: number,
  wanted: (group: number) => number,
  visit: (series: number, first: number, last: number) => void,
): void {
  for (let range = 0, passed = 0, next = wanted(0); range < ranges.length; range++) {
    const [first, last] = [ranges.firsts[range], ranges.lasts[range]];
    const firstGroup = Math.ceil(first / size);
    const stop = passed + Math.ceil(last / size) - firstGroup + 1;
    for (; next < stop; next = wanted(next + 1)) {
      const end = (firstGroup + next - passed) * size;
      visit(ranges.series[range], Math.max(first, end - size + 1), Math.min(last, end));
    }
    passed = stop;
  }
}

/** Compares the most promising groups in full, so that the limit is low before any are dismissed. */
function tryBest(search: Search, ranges: Ranges, size: number, estimates: Float64Array): void {
  const { query, results, exclusion } = search;
  if (!Number.isFinite(query.k) || (query.k * size) / ranges.size > 1 / 16) return;
  // Only the best of each neighbourhood competes, since neighbours would hide one another.
  const reach = Math.min(
    estimates.length,
    Math.ceil((2 * exclusion + 1) / size),
    Math.ceil(estimates.length / (8 * query.k)),
  );
  const best = new Uint32Array(Math.ceil(estimates.length / reach));
  const scores = new Float64Array(best.length);
  for (let cell = 0, i = 0; cell < best.length; cell++) {
    let least = Number.POSITIVE_INFINITY;
    for (const stop = Math.min(estimates.length, i + reach); i < stop; i++) {
      if (!(estimates[i] < least)) continue;
      least = estimates[i];
      best[cell] = i;
    }
    scores[cell] = least;
  }
  const chosen = lowest(scores, 2 * query.k + EXTRA_TRIES).map((cell) => best[cell]);
  // The first few set a limit that spares the rest, and keeps stored series on disk that cannot meet it.
  for (const part of [chosen.slice(0, query.k), chosen.slice(query.k)]) {
    const { limit } = results;
    const groups = part.filter((group) => estimates[group] * size <= limit).sort((a, b) => a - b);
    const tries = new Ranges();
    let taken = 0;
    forEachGroup(
      ranges,
      size,
      () => groups[taken++] ?? Number.POSITIVE_INFINITY,
      (series, first, last) => tries.add(series, first, last),
    );
    compareInFull(search, tries, exclusion >= size);
    results.tighten(true);
  }
}

function firstWithin(bounds: Float64Array, from: number, stride: number, count: number, limit: number): number {
  let i = from;
  while (i < count && !(bounds[i * stride] <= limit)) i++;
  return i;
}

function sift(
  { results: { limit } }: Search,
  ranges: Ranges,
  size: number,
  { bounds }: GroupBounds,
): { survivors: Ranges; least: number } {
  const survivors = new Ranges();
  let least = Number.POSITIVE_INFINITY;
  const nextWithin = (from: number): number => {
    const group = firstWithin(bounds, from, 1, bounds.length, limit);
    if (group < bounds.length) least = Math.min(least, bounds[group]);
    return group;
  };
  forEachGroup(ranges, size, nextWithin, (series, first, last) => survivors.add(series, first, last));
  return { survivors, least };
}

/** Parts the candidates into chunks that are dense enough for the FFT, and the rest. */
function planFinish(ranges: Ranges, rows: number): { chunks: Chunk[]; sparse: Ranges; cost: number } {
  const size = transformSize(rows);
  const chunks: Chunk[] = [];
  const sparse = new Ranges();
  for (let range = 0, first = ranges.firsts[0]; range < ranges.length; ) {
    const series = ranges.series[range];
    const reach = first + size - rows;
    let count = 0;
    let end = range;
    for (; ranges.series[end] === series && ranges.firsts[end] <= reach; end++) {
      count += Math.min(reach, ranges.lasts[end]) - Math.max(first, ranges.firsts[end]) + 1;
    }
    const last = Math.min(reach, ranges.lasts[end - 1]);
    if (count * rows * COSTS.row > size * COSTS.transformRow) chunks.push({ series, first, last });
    else
      for (let i = range; i < end; i++)
        sparse.add(series, Math.max(first, ranges.firsts[i]), Math.min(last, ranges.lasts[i]));
    range = last < ranges.lasts[end - 1] ? end - 1 : end;
    first = range < end ? last + 1 : ranges.firsts[range];
  }
  return { chunks, sparse, cost: chunks.length * size * COSTS.transformRow + sparse.size * rows * COSTS.row };
}

/** The starts whose bound from the FFT is within the limit. */
function scan(search: Search, chunks: readonly Chunk[]): Ranges {
  const { results, query } = search;
  const starts: number[] = [];
  const found: number[] = [];
  scanChunks(search, chunks, ({ series, first, last }, bounds) => {
    const count = last + 1 - first;
    const within = (from: number): number => firstWithin(bounds, from, SLOTS, count, results.limit);
    let passing = 0;
    for (let i = within(0); i < count && passing <= MANY; i = within(i + 1)) passing++;
    if (passing > MANY && Number.isFinite(query.k)) {
      const own = new Ranges();
      own.add(series, first, last);
      tryBest(
        search,
        own,
        1,
        new Float64Array(count).map((_, i) => bounds[SLOTS * i]),
      );
    }
    for (let i = passing > 0 ? within(0) : count; i < count; i = within(i + 1)) {
      starts.push(series, first + i);
      found.push(bounds[SLOTS * i]);
    }
  });
  const near = new Ranges();
  found.forEach((bound, i) => {
    if (!(bound > results.limit)) near.add(starts[2 * i], starts[2 * i + 1], starts[2 * i + 1]);
  });
  return near;
}
