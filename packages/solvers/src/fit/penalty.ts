import type { Candidates } from "@mrpyca/cost/internal";
import { pathKernel } from "../kernel/runner.js";

/** Each try is one pass over the band. The search ends sooner once both paths are this close to the wanted size. */
const MOST_TRIES = 12;
const CLOSE_SHARE = 0.004;
const BATCH = 1024;

/** Two paths, each the best of its own size, on either side of a wanted size. Either may be missing. */
export interface Bracket {
  fewer?: Uint32Array;
  more?: Uint32Array;
  penalty: number;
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

  return pathKernel.run(8 * total + 16 * count, (space) => {
    const errors = space.floats(total);
    const ownWidths = space.integers(count);
    const best = space.floats(count);
    const back = space.integers(count);
    ownWidths.set(widths);
    for (let first = 1, at = 0; first < count; first += BATCH) {
      const batch = widths.subarray(first, first + BATCH);
      candidates.band(first, batch, errors.subarray(at));
      for (let e = 0; e < batch.length; e++) at += batch[e];
    }

    const bracket: Bracket = { penalty: guess };
    const close = Math.floor(segments * CLOSE_SHARE);
    let fewerError = 0;
    let moreError = 0;
    for (let tries = 0; tries < MOST_TRIES; tries++) {
      space.kernel.relaxPenalised(errors, ownWidths, count, bracket.penalty, best, back);
      const path = tracePath(back);
      const size = path.length - 1;
      const error = best[count - 1] - size * bracket.penalty;
      const repeated = path.length === bracket.fewer?.length || path.length === bracket.more?.length;
      if (size <= segments) [bracket.fewer, fewerError] = [path, error];
      if (size >= segments) [bracket.more, moreError] = [path, error];
      const { fewer, more } = bracket;
      if (fewer && more) {
        if (repeated || more.length - fewer.length <= 2 * close) break;
        // The price at which the two paths cost the same finds a size between them, if any price does.
        bracket.penalty = Math.max(0, (fewerError - moreError) / (more.length - fewer.length));
      } else {
        // The price falls roughly as the square of the count; overshoot, more each time, to reach the other side.
        const ratio = (size / segments) ** 2;
        const push = 1 + 0.03 * 4 ** tries;
        bracket.penalty *= size > segments ? ratio * push : ratio / push;
      }
    }
    return bracket;
  });
}

function tracePath(back: Uint32Array): Uint32Array {
  let segments = 0;
  for (let end = back.length - 1; end > 0; end -= back[end]) segments++;
  const positions = new Uint32Array(segments + 1);
  for (let end = back.length - 1; end > 0; end -= back[end]) positions[segments--] = end;
  return positions;
}
