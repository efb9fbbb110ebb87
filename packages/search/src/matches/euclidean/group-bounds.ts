// One bound for each group of neighbouring windows, from the blocks of its core.
import { scratchFloats } from "@mrpyca/runtime";
import { positivePart } from "../../arithmetic.js";
import { runner } from "../../generated/kernel.js";
import type { Ranges } from "../ranges.js";
import { channelOf, type Search } from "../search.js";
import { BATCH_WINDOWS, Batch, batchUnits, forEachBatch } from "./batches.js";
import { coreBlocks, groupCount } from "./groups.js";
import { MEAN_ROUNDING, type Shifts, SUM_ROUNDING, shiftsOf } from "./shifts.js";

export interface GroupBounds {
  /** For each group in order: a lower bound on the squared distance of its windows. NaN if all have a missing value. */
  readonly bounds: Float64Array;
  /** The same without the radius: no bound, but a better guide to which groups to try first. */
  readonly estimates: Float64Array;
}

/** One channel of a batch of groups, after the kernel has summed it. */
interface Summed {
  readonly batch: Batch;
  readonly blocks: Float64Array;
  /** Two for each group. */
  readonly sums: Float64Array;
  /** The rows of the query, and of a block. */
  readonly rows: number;
  readonly size: number;
}

export function boundGroups(search: Search, ranges: Ranges, size: number): GroupBounds {
  const { query, entries } = search;
  const length = coreBlocks(query.rows, size);
  const count = groupCount(ranges, size);
  const bounds = scratchFloats(count).fill(0);
  const estimates = scratchFloats(count).fill(0);
  const shifts = query.channels.map((values) => shiftsOf(values, size, length, query.normalize));
  const addChannel = query.normalize ? addNormalised : addRaw;

  const floats = 2 * (batchUnits(length) + length + BATCH_WINDOWS);
  runner.run(8 * floats + 4 * 2 * BATCH_WINDOWS, (space) => {
    const blocks = space.floats(2 * batchUnits(length));
    const weights = space.floats(2 * length);
    const sums = space.floats(2 * BATCH_WINDOWS);
    const batch = new Batch(space.integers(2 * BATCH_WINDOWS), length);
    const summed: Summed = { batch, blocks, sums, rows: query.rows, size };
    let done = 0;
    forEachBatch(ranges, size, batch, () => {
      const ofBatch = { bounds: bounds.subarray(done), estimates: estimates.subarray(done) };
      shifts.forEach((own, c) => {
        batch.copy((series) => entries[series].blocks(channelOf(search, series, c), size), 2, blocks);
        weights.set(own.middle);
        space.kernel.blockSums(blocks, batch.spans, batch.spanCount, weights, length, !query.normalize, sums);
        addChannel(ofBatch, summed, own);
      });
      done += batch.windows;
    });
  });
  return { bounds, estimates };
}

function addRaw(
  { bounds, estimates }: GroupBounds,
  { batch: { windows }, sums, size }: Summed,
  { radius }: Shifts,
): void {
  for (let group = 0; group < windows; group++) {
    const squared = sums[2 * group];
    const beyond = Math.max(0, Math.sqrt(squared) * (1 - SUM_ROUNDING) - radius);
    bounds[group] += size * beyond * beyond;
    estimates[group] += squared;
  }
}

/**
 * The windows' own means and deviations are unknown, so the core may be shifted and scaled to fit the query as well as
 * it can. What is left, r², is at most m(1 - ρ²) for a window of correlation ρ, whose squared distance is 2m(1 - ρ).
 */
function addNormalised(found: GroupBounds, summed: Summed, { energy: own, radius, middle }: Shifts): void {
  const { bounds, estimates } = found;
  const { blocks, sums, rows, size } = summed;
  const { spans, spanCount } = summed.batch;
  const rounding = MEAN_ROUNDING * Math.sqrt(own * middle.length);
  const share = size / rows;
  let done = 0;
  for (let span = 0; span < spanCount; span++) {
    const firstBlock = spans[2 * span];
    const count = spans[2 * span + 1];
    for (let i = 0; i < count; i++) {
      const group = done + i;
      const energy = sums[2 * group];
      if (!(energy > 0) || own === 0) {
        addConstant(found, group, energy, own, summed);
        continue;
      }
      const inverse = 1 / Math.sqrt(energy);
      const along = positivePart(sums[2 * group + 1]) * inverse;
      const left = Math.abs(own - along * along);
      const doubt = rounding * Math.abs(blocks[2 * (firstBlock + i)]) * inverse;
      const r = positivePart(Math.sqrt(left) - radius - doubt);
      const x = share * r * r;
      // The first terms of 2(1 - √(1 - x)), all of which are positive.
      bounds[group] += rows * x * (1 + x * (1 / 4 + x * (1 / 8 + x * (5 / 64))));
      estimates[group] += left;
    }
    done += count;
  }
}

/**
 * Where the query or the core is constant, or the core has a missing value. A constant normalises to zeros, which lie at
 * a squared distance of m from anything else. But a constant core proves nothing, since its windows reach beyond it.
 */
function addConstant(
  { bounds, estimates }: GroupBounds,
  group: number,
  energy: number,
  own: number,
  { rows, size }: Summed,
): void {
  const coreVaries = energy > 0;
  const queryVaries = own > 0;
  if (Number.isNaN(energy)) bounds[group] = Number.NaN;
  if (coreVaries) bounds[group] += rows;
  if (coreVaries !== queryVaries) estimates[group] += rows / size;
}
