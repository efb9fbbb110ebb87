// One bound for a group of B neighbouring windows: those whose starts round up to the same multiple of B. They share
// a core of whole blocks. Each lays a different shift of the query over it, so the core is compared with the middle
// of those B shifts, and the bound is lowered by their radius.
import { scratchFloats } from "@mrpyca/cost/internal";
import { searchKernel } from "../kernel/runner.js";
import { BATCH_WINDOWS, batchUnits, forEachBatch } from "./batches.js";
import type { Ranges } from "./ranges.js";
import { channelOf, type Search } from "./search.js";

export interface GroupBounds {
  /** For each group in order: a lower bound on the squared distance of its windows. NaN if all have a missing value. */
  readonly bounds: Float64Array;
  /** The same without the radius: no bound, but a better guide to which groups to try first. */
  readonly estimates: Float64Array;
}

/** The query's shifts as blocks. Distances are per row of a block. */
interface Shifts {
  readonly middle: Float64Array;
  readonly energy: number;
  readonly radius: number;
}

/** Blocks in the core that every window of a group covers. */
export function coreBlocks(rows: number, size: number): number {
  return Math.floor((rows - size + 1) / size);
}

export function groupCount(ranges: Ranges, size: number): number {
  let count = 0;
  for (let i = 0; i < ranges.length; i++)
    count += Math.ceil(ranges.lasts[i] / size) - Math.ceil(ranges.firsts[i] / size) + 1;
  return count;
}

export function boundGroups(search: Search, ranges: Ranges, size: number): GroupBounds {
  const { query, entries } = search;
  const length = coreBlocks(query.rows, size);
  const count = groupCount(ranges, size);
  const found = { bounds: scratchFloats(count).fill(0), estimates: scratchFloats(count).fill(0) };
  const shifts = query.channels.map((values) => shiftsOf(values, size, length, query.normalize));
  searchKernel.run(16 * (batchUnits(length) + length) + 24 * BATCH_WINDOWS, (space) => {
    const blocks = space.floats(2 * batchUnits(length));
    const weights = space.floats(2 * length);
    const sums = space.floats(2 * BATCH_WINDOWS);
    let done = 0;
    forEachBatch(ranges, size, length, space.integers(2 * BATCH_WINDOWS), ({ spans, spanCount, windows, copy }) => {
      shifts.forEach((own, c) => {
        copy((series) => entries[series].blocks(channelOf(search, series, c), size), 2, blocks);
        weights.set(own.middle);
        space.kernel.blockSums(blocks, spans, spanCount, weights, length, !query.normalize, sums);
        if (query.normalize) addNormalised(found, done, sums, { blocks, spans, spanCount }, own, query.rows, size);
        else addRaw(found, done, sums, windows, own, size);
      });
      done += windows;
    });
  });
  return found;
}

/** The rounding in a block's mean, relative to its size, and in the sums, relative to the query's. */
const MEAN_ROUNDING = 16 * Number.EPSILON;
const SUM_ROUNDING = 1e-6;

function shiftsOf(values: Float64Array, size: number, length: number, centred: boolean): Shifts {
  // Sliding sums restart from each block's first value, so that they stay exact for a flat query on a large offset.
  const shifts = scratchFloats(2 * length * size);
  for (let block = 0; block < length; block++) {
    const first = block * size;
    let [sum, squares] = [0, 0];
    for (let row = first; row < first + 2 * size - 1; row++) {
      const entering = values[row] - values[first];
      const leaving = row - size >= first ? values[row - size] - values[first] : 0;
      sum += entering - leaving;
      squares += entering * entering - leaving * leaving;
      const at = 2 * ((row - first - size + 1) * length + block);
      if (row - first < size - 1) continue;
      shifts[at] = values[first] + sum / size;
      shifts[at + 1] = Math.sqrt(Math.max(0, squares - (sum * sum) / size) / size);
    }
  }
  const middle = new Float64Array(2 * length);
  for (let at = 0; at < shifts.length; at += middle.length) {
    let level = 0;
    for (let i = 0; centred && i < middle.length; i += 2) level += shifts[at + i] / length;
    for (let i = 0; i < middle.length; i++) {
      if (i % 2 === 0) shifts[at + i] -= level;
      middle[i] += (shifts[at + i] - (at > 0 ? middle[i] : 0)) / (at / middle.length + 1);
    }
  }
  let radius = 0;
  for (let at = 0; at < shifts.length; at += middle.length) {
    let squares = 0;
    for (let i = 0; i < middle.length; i++) squares += (shifts[at + i] - middle[i]) * (shifts[at + i] - middle[i]);
    radius = Math.max(radius, Math.sqrt(squares));
  }
  const energy = middle.reduce((sum, value) => sum + value * value, 0);
  const swing = Math.sqrt(values.reduce((sum, value) => sum + (value - values[0]) ** 2, 0));
  return {
    middle,
    energy: swing === 0 ? 0 : energy || Number.MIN_VALUE,
    radius: radius + SUM_ROUNDING * swing + size * MEAN_ROUNDING * Math.sqrt(energy),
  };
}

function addRaw(
  { bounds, estimates }: GroupBounds,
  done: number,
  sums: Float64Array,
  windows: number,
  { radius }: Shifts,
  size: number,
): void {
  for (let i = 0; i < windows; i++) {
    const beyond = Math.max(0, Math.sqrt(sums[2 * i]) * (1 - SUM_ROUNDING) - radius);
    bounds[done + i] += size * beyond * beyond;
    estimates[done + i] += sums[2 * i];
  }
}

/**
 * The windows' own means and deviations are unknown, so the core may be shifted and scaled to fit the query as well as
 * it can. What is left, r², is at most m(1 - ρ²) for a window of correlation ρ, whose squared distance is 2m(1 - ρ).
 */
function addNormalised(
  { bounds, estimates }: GroupBounds,
  done: number,
  sums: Float64Array,
  { blocks, spans, spanCount }: { blocks: Float64Array; spans: Uint32Array; spanCount: number },
  { energy: own, radius, middle }: Shifts,
  rows: number,
  size: number,
): void {
  const rounding = MEAN_ROUNDING * Math.sqrt(own * middle.length);
  const share = size / rows;
  for (let span = 0, i = 0; span < spanCount; span++) {
    for (let block = spans[2 * span], stop = block + spans[2 * span + 1]; block < stop; block++, i++) {
      const energy = sums[2 * i];
      // A constant window normalises to zeros, and so does a constant query: a distance of m from anything else.
      if (!(energy > 0) || own === 0) {
        bounds[done + i] += energy > 0 ? rows : 0 * energy;
        estimates[done + i] += energy > 0 === own > 0 ? 0 : rows / size;
        continue;
      }
      const inverse = 1 / Math.sqrt(energy);
      const along = 0.5 * (sums[2 * i + 1] + Math.abs(sums[2 * i + 1])) * inverse;
      const left = Math.abs(own - along * along);
      const beyond = Math.sqrt(left) - radius - rounding * Math.abs(blocks[2 * block]) * inverse;
      const r = 0.5 * (beyond + Math.abs(beyond));
      const x = share * r * r;
      // The first terms of 2(1 - √(1 - x)), all of which are positive.
      bounds[done + i] += rows * x * (1 + x * (0.25 + x * (0.125 + x * 0.078125)));
      estimates[done + i] += left;
    }
  }
}
