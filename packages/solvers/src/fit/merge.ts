import { type Candidates, scratchFloats } from "@mrpyca/cost/internal";

/** Each sweep considers this share of the candidates, the cheapest. More is faster, but further from one at a time. */
const SWEEP_SHARE = 0.6;
/** The cut-off of a sweep is estimated from this many removal costs. */
const SAMPLE = 256;
/** Or, when few are to go, from the cheapest in this many groups for each. */
const GROUPS = 4;
/** Once this share of the target is left to drop, one generous sweep ends the work; a few more would not be noticed. */
const LAST_SHARE = 0.004;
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
    const limit = cutOff(
      own,
      Math.min(
        surplus < LAST_SHARE * count ? 2 * surplus : surplus,
        Math.ceil((own.length - pins.length) * SWEEP_SHARE),
      ),
    );
    current = current.restrict(kept.subarray(0, sweep(own, limit, surplus, kept)), current !== candidates);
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
      costs[first + e - 1] = errors[2 * e] - errors[2 * e + 1] - before;
      before = errors[2 * e + 1];
    }
  }
  for (let i = 0, position = 0; i < pins.length; i++) {
    while (rows[position] < pins[i]) position++;
    costs[position] = Number.POSITIVE_INFINITY;
  }
  return costs;
}

/** A finite cost that about `wanted` candidates are at or under. */
function cutOff(costs: Float64Array, wanted: number): number {
  if (wanted < 4 * SAMPLE && costs.length > GROUPS * wanted) {
    // The cheapest few are nearly all the cheapest of their own neighbourhood.
    const least = new Float64Array(GROUPS * wanted).fill(Number.MAX_VALUE);
    const groupsPerCost = least.length / costs.length;
    for (let i = 0; i < costs.length; i++) {
      const group = Math.floor(i * groupsPerCost);
      if (costs[i] < least[group]) least[group] = costs[i];
    }
    return least.sort()[wanted - 1];
  }
  const thinning = Math.max(1, Math.floor(wanted / SAMPLE));
  const sample = new Float64Array(Math.floor(costs.length / thinning));
  // The offset within each stride varies, so that a periodic signal is sampled at every phase.
  for (let i = 0; i < sample.length; i++) sample[i] = costs[i * thinning + ((Math.imul(i, 40503) >>> 4) % thinning)];
  return Math.min(sample.sort()[Math.floor((wanted - 1) / thinning)], Number.MAX_VALUE);
}

/** Writes the positions that survive to `kept`, and returns their number. No two neighbours are both dropped. */
function sweep(costs: Float64Array, limit: number, most: number, kept: Uint32Array): number {
  let count = 0;
  for (let i = 0; i < costs.length; i++) {
    if (costs[i] <= limit && i - count < most) {
      if (costs[i + 1] < costs[i]) kept[count++] = i++;
      i++;
    }
    kept[count++] = i;
  }
  return count;
}
