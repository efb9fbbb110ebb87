import type { Candidates } from "@mrpyca/cost/internal";
import { scratchFloats } from "@mrpyca/runtime";
import { cutOff } from "./cut-off.js";

/** Each sweep considers this share of the candidates, the cheapest. More is faster, but further from one at a time. */
const SWEEP_SHARE = 0.6;
/** Once this share of the target is left to drop, one generous sweep ends the work; a few more would not be noticed. */
const LAST_SHARE = 0.004;
/** Candidates priced in one call: enough to spread its cost, few enough to stay in cache. */
const BATCH = 2048;

interface Batch {
  widths: Uint32Array;
  errors: Float64Array;
}

/**
 * Drops the candidates whose removal adds least error, never a pin, until `count` remain, or up to `slack` more.
 * Sweeps that drop many non-adjacent candidates at once take the place of a heap, so errors come in batches.
 */
export function mergeCheapest(candidates: Candidates, pins: Uint32Array, count: number, slack = 0): Candidates {
  if (candidates.rows.length <= count + slack) return candidates;
  const costs = scratchFloats(candidates.rows.length);
  const kept = new Uint32Array(costs.length);
  const size = Math.min(BATCH, costs.length);
  const batch: Batch = { widths: new Uint32Array(size).fill(2), errors: scratchFloats(2 * size) };
  let current = candidates;
  while (current.rows.length > count + slack) {
    const own = removalCosts(current, pins, costs, batch);
    const surplus = own.length - count;
    const wanted = surplus < LAST_SHARE * count ? 2 * surplus : surplus;
    const most = Math.ceil((own.length - pins.length) * SWEEP_SHARE);
    const survivors = sweep(own, cutOff(own, Math.min(wanted, most)), surplus, kept);
    // The caller's candidates stay usable; those made here give up their memory.
    current = current.restrict(kept.subarray(0, survivors), current !== candidates);
  }
  return current;
}

/** What removing each candidate alone would add to the error; infinite for pins. */
function removalCosts(
  candidates: Candidates,
  pins: Uint32Array,
  into: Float64Array,
  { widths, errors }: Batch,
): Float64Array {
  const { rows } = candidates;
  const costs = into.subarray(0, rows.length);
  candidates.band(1, Uint32Array.of(1), errors);
  let before = errors[0];
  for (let first = 2; first < rows.length; first += BATCH) {
    const count = Math.min(BATCH, rows.length - first);
    candidates.band(first, widths.subarray(0, count), errors);
    for (let e = 0; e < count; e++) {
      const across = errors[2 * e];
      const after = errors[2 * e + 1];
      costs[first + e - 1] = across - after - before;
      before = after;
    }
  }
  let position = 0;
  for (let i = 0; i < pins.length; i++) {
    while (rows[position] < pins[i]) position++;
    costs[position] = Number.POSITIVE_INFINITY;
  }
  return costs;
}

/** Writes the positions that survive to `kept`, and returns their number. No two neighbours are both dropped. */
function sweep(costs: Float64Array, limit: number, most: number, kept: Uint32Array): number {
  let count = 0;
  let i = 0;
  while (i < costs.length) {
    const dropped = i - count;
    if (!(costs[i] <= limit && dropped < most)) {
      kept[count++] = i;
      i += 1;
    } else if (costs[i + 1] < costs[i]) {
      // The next one is cheaper still, and goes in place of this one.
      kept[count++] = i;
      kept[count++] = i + 2;
      i += 3;
    } else {
      kept[count++] = i + 1;
      i += 2;
    }
  }
  return count;
}
