import type { Candidates } from "@mrpyca/cost/internal";
import { lowerBound } from "@mrpyca/series/internal";
import { runner } from "../generated/kernel.js";

/** Each sweep considers this share of the candidates, the cheapest. More is faster, but further from one at a time. */
const SWEEP_SHARE = 0.6;
/** Once this share of the target is left to drop, one generous sweep ends the work; a few more would not be noticed. */
const LAST_SHARE = 0.004;
/** Candidates priced in one call: enough to spread its cost, few enough to stay in cache. */
const BATCH = 2048;

/**
 * Drops the candidates whose removal adds least error, never a pin, until `count` remain, or up to `slack` more.
 * Sweeps that drop many non-adjacent candidates at once take the place of a heap, so errors come in batches.
 */
export function mergeCheapest(candidates: Candidates, pins: Uint32Array, count: number, slack = 0): Candidates {
  if (candidates.rows.length <= count + slack) return candidates;
  const { memory } = candidates;
  const kernel = memory.kernelOf(runner);
  const kept = memory.integers(candidates.rows.length);
  let current = candidates;
  while (current.rows.length > count + slack) {
    const { length } = current.rows;
    const surplus = length - count;
    const wanted = surplus < LAST_SHARE * count ? 2 * surplus : surplus;
    const most = Math.ceil((length - pins.length) * SWEEP_SHARE);
    const survivors = memory.scoped(() => {
      const costs = removalCosts(current, pins);
      const limit = kernel.cutOff(costs, length, Math.min(wanted, most) - 1, memory.floats(length));
      return kernel.sweep(costs, length, limit, surplus, kept);
    });
    // The caller's candidates stay usable; those made here give up their memory.
    current = current.restrict(kept.subarray(0, survivors), current !== candidates);
  }
  return current;
}

/** What removing each candidate alone would add to the error; infinite for pins. */
function removalCosts(candidates: Candidates, pins: Uint32Array): Float64Array {
  const { memory, rows } = candidates;
  const costs = memory.floats(rows.length);
  const widths = memory.integers(BATCH).fill(1, 0, 1);
  const errors = memory.floats(2 * BATCH);
  candidates.band(1, widths.subarray(0, 1), errors);
  widths.fill(2, 0, rows.length);
  let before = errors[0];
  for (let first = 1; first < rows.length - 1; first += BATCH) {
    const count = Math.min(BATCH, rows.length - 1 - first);
    const laterPins = pins.subarray(lowerBound(pins, rows[first]));
    candidates.band(first + 1, widths.subarray(0, count), errors);
    memory.kernelOf(runner).removalCosts(errors, before, rows.subarray(first), laterPins, count, costs.subarray(first));
    before = errors[2 * count - 1];
  }
  costs[0] = Number.POSITIVE_INFINITY;
  costs[rows.length - 1] = Number.POSITIVE_INFINITY;
  return costs;
}
