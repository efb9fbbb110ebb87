// One bound for each group of neighbouring windows, from the blocks of its core.
import { scratchFloats } from "@mrpyca/runtime";
import { type Kernel, runner } from "../../generated/kernel.js";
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

/** A batch of groups in the kernel's memory. All but the first two have an entry for each group. */
interface Room extends GroupBounds {
  readonly blocks: Float64Array;
  readonly weights: Float64Array;
  readonly energies: Float64Array;
  readonly dots: Float64Array;
  readonly levels: Float64Array;
}

export function boundGroups(search: Search, ranges: Ranges, size: number): GroupBounds {
  const { query, entries } = search;
  const length = coreBlocks(query.rows, size);
  const count = groupCount(ranges, size);
  const bounds = scratchFloats(count);
  const estimates = scratchFloats(count);
  const shifts = query.channels.map((values) => shiftsOf(values, size, length, query.normalize));
  const addChannel = query.normalize ? addNormalised : addRaw;

  const floats = 2 * (batchUnits(length) + length) + 5 * BATCH_WINDOWS;
  runner.run(8 * floats + 4 * 2 * BATCH_WINDOWS, (space) => {
    const forGroups = (): Float64Array => space.floats(BATCH_WINDOWS);
    const room: Room = {
      blocks: space.floats(2 * batchUnits(length)),
      weights: space.floats(2 * length),
      energies: forGroups(),
      dots: forGroups(),
      levels: forGroups(),
      bounds: forGroups(),
      estimates: forGroups(),
    };
    const batch = new Batch(space.integers(2 * BATCH_WINDOWS), length);
    let done = 0;
    forEachBatch(ranges, size, batch, () => {
      room.bounds.fill(0, 0, batch.windows);
      room.estimates.fill(0, 0, batch.windows);
      shifts.forEach((own, c) => {
        batch.copy((series) => entries[series].blocks(channelOf(search, series, c), size), 2, room.blocks);
        room.weights.set(own.middle);
        addChannel(space.kernel, room, batch, own, query.rows, size);
      });
      bounds.set(room.bounds.subarray(0, batch.windows), done);
      estimates.set(room.estimates.subarray(0, batch.windows), done);
      done += batch.windows;
    });
  });
  return { bounds, estimates };
}

function addRaw(kernel: Kernel, room: Room, batch: Batch, { radius }: Shifts, _rows: number, size: number): void {
  const { blocks, weights, energies, bounds, estimates } = room;
  kernel.sumRawCores(blocks, batch.spans, batch.spanCount, weights, weights.length / 2, energies);
  for (let group = 0; group < batch.windows; group++) {
    const squared = energies[group];
    const beyond = Math.max(0, Math.sqrt(squared) * (1 - SUM_ROUNDING) - radius);
    bounds[group] += size * beyond * beyond;
    estimates[group] += squared;
  }
}

function addNormalised(kernel: Kernel, room: Room, batch: Batch, shifts: Shifts, rows: number, size: number): void {
  const { blocks, weights, energies, dots, levels, bounds, estimates } = room;
  const { energy: own, radius } = shifts;
  const { windows } = batch;
  kernel.sumCentredCores(blocks, batch.spans, batch.spanCount, weights, weights.length / 2, energies, dots, levels);
  if (own > 0) {
    const rounding = MEAN_ROUNDING * Math.sqrt(own * weights.length);
    kernel.addCentredBounds(energies, dots, levels, windows, rows, size, own, radius, rounding, bounds, estimates);
    return;
  }
  // A constant query normalises to zeros, which lie at a squared distance of m from all that varies.
  for (let group = 0; group < windows; group++) {
    const varies = Number.isNaN(energies[group]) ? Number.NaN : Number(energies[group] > 0);
    bounds[group] += varies * rows;
    estimates[group] += (varies * rows) / size;
  }
}
