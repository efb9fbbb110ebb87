import type { Candidates } from "@mrpyca/cost/internal";
import { runner } from "../generated/kernel.js";

/** Each try is one pass over the band. The search ends sooner once both paths are this close to the wanted size. */
const MOST_TRIES = 12;
const CLOSE_SHARE = 0.004;
/** Ends priced in one call: enough to spread its cost, few enough to stay in cache. */
const BATCH = 1024;
/** Until the size is bracketed, a price overshoots by this share, which grows by this factor with each try. */
const FIRST_OVERSHOOT = 0.03;
const OVERSHOOT_GROWTH = 4;

/** Two paths, each the best of its own size, on either side of a wanted size. Either may be missing. */
export interface Bracket {
  readonly fewer: Uint32Array | undefined;
  readonly more: Uint32Array | undefined;
  readonly penalty: number;
}

/** The cheapest path at some price, and its error without that price. */
interface Priced {
  readonly path: Uint32Array;
  readonly segments: number;
  readonly error: number;
}

/**
 * Searches for the price per segment at which the cheapest path has `segments` segments. With a price in place of a
 * count there is no corridor, so vertices go wherever the signal is, and a pass costs the same for any count.
 */
export function bracketByPenalty(
  candidates: Candidates,
  widths: Uint32Array,
  segments: number,
  guess: number,
): Bracket {
  const count = widths.length;
  let total = 0;
  for (let end = 1; end < count; end++) total += widths[end];

  return runner.run(8 * (total + count) + 4 * 2 * count, (space) => {
    const errors = space.floats(total);
    const ownWidths = space.integers(count);
    const best = space.floats(count);
    const back = space.integers(count);
    ownWidths.set(widths);
    fillBand(candidates, widths, errors);
    return searchPrices(segments, guess, (penalty) => {
      space.kernel.relaxPenalised(errors, ownWidths, count, penalty, best, back);
      const path = tracePath(back);
      return { path, segments: path.length - 1, error: best[count - 1] - (path.length - 1) * penalty };
    });
  });
}

function fillBand(candidates: Candidates, widths: Uint32Array, errors: Float64Array): void {
  let written = 0;
  for (let first = 1; first < widths.length; first += BATCH) {
    const batch = widths.subarray(first, first + BATCH);
    candidates.band(first, batch, errors.subarray(written));
    for (let e = 0; e < batch.length; e++) written += batch[e];
  }
}

function searchPrices(wanted: number, guess: number, cheapestAt: (penalty: number) => Priced): Bracket {
  const close = Math.floor(wanted * CLOSE_SHARE);
  let penalty = guess;
  let fewer: Priced | undefined;
  let more: Priced | undefined;
  for (let tries = 0; tries < MOST_TRIES; tries++) {
    const found = cheapestAt(penalty);
    const repeated = found.segments === fewer?.segments || found.segments === more?.segments;
    if (found.segments <= wanted) fewer = found;
    if (found.segments >= wanted) more = found;
    if (fewer && more) {
      if (repeated || more.segments - fewer.segments <= 2 * close) break;
      penalty = evenPrice(fewer, more);
    } else {
      penalty *= stepAcross(found.segments, wanted, tries);
    }
  }
  return { fewer: fewer?.path, more: more?.path, penalty };
}

/** The price at which the two paths cost the same finds a size between them, if any price does. */
function evenPrice(fewer: Priced, more: Priced): number {
  return Math.max(0, (fewer.error - more.error) / (more.segments - fewer.segments));
}

/** The factor on the price that should just pass the wanted size. The price falls roughly as the square of the size. */
function stepAcross(found: number, wanted: number, tries: number): number {
  const ratio = (found / wanted) ** 2;
  const overshoot = 1 + FIRST_OVERSHOOT * OVERSHOOT_GROWTH ** tries;
  return found > wanted ? ratio * overshoot : ratio / overshoot;
}

function tracePath(back: Uint32Array): Uint32Array {
  let segments = 0;
  for (let end = back.length - 1; end > 0; end -= back[end]) segments++;
  const positions = new Uint32Array(segments + 1);
  positions[segments] = back.length - 1;
  for (let k = segments; k > 0; k--) positions[k - 1] = positions[k] - back[positions[k]];
  return positions;
}
