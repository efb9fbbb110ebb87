import type { Candidates } from "@mrpyca/cost/internal";
import { runner } from "../generated/kernel.js";
import type { Band } from "./band-widths.js";

/** Each pass over the band tries two prices. */
const MOST_PASSES = 8;
/** Until the size is bracketed, the prices lie this share to either side of the estimate, and then this many times more. */
const FIRST_SPREAD = 0.04;
const SPREAD_GROWTH = 2;

/** The cheapest path at some price, and its error without that price. No path with as many segments has less. */
export interface Priced {
  readonly path: Uint32Array;
  readonly segments: number;
  readonly error: number;
  readonly price: number;
}

/** The paths nearest to a wanted size, on either side of it. Either may be missing. */
export interface Bracket {
  fewer: Priced | undefined;
  more: Priced | undefined;
  /** The price that is thought to give the wanted size. */
  penalty: number;
}

/** A count of segments, the price that may give it, and how many segments apart a bracket may end. */
export interface Wanted {
  readonly segments: number;
  readonly penalty: number;
  readonly slack: number;
}

/**
 * Searches for the price per segment at which the cheapest path has the wanted size. With a price in place of a
 * count there is no corridor, so vertices go wherever the signal is, and a pass costs the same for any count.
 */
export function bracketByPenalty(candidates: Candidates, band: Band, wanted: Wanted): Bracket {
  return searchPrices(wanted, pricerOf(candidates, band));
}

/** Gives the cheapest paths in the band at one or two prices. The band's errors are computed once. */
export function pricerOf(candidates: Candidates, { widths, total }: Band): (prices: number[]) => Priced[] {
  const { memory } = candidates;
  const kernel = memory.kernelOf(runner);
  const count = widths.length;
  const errors = memory.floats(total);
  const best = memory.floats(2 * count);
  const prices = memory.floats(2);
  candidates.band(1, widths.subarray(1), errors);
  return (pair) => {
    prices.set(pair);
    kernel.relaxPenalised(errors, widths, count, prices, best);
    return pair.map((price, lane) => {
      const room = memory.integers(count);
      const path = room.subarray(kernel.tracePath(errors, total, widths, count, best, lane, price, room));
      const segments = path.length - 1;
      return { path, segments, error: best[2 * (count - 1) + lane] - segments * price, price };
    });
  };
}

function searchPrices({ segments, penalty, slack }: Wanted, cheapestAt: (prices: number[]) => Priced[]): Bracket {
  const bracket: Bracket = { fewer: undefined, more: undefined, penalty };
  let prices = [penalty * (1 + FIRST_SPREAD), penalty / (1 + FIRST_SPREAD)];
  for (let pass = 1; pass <= MOST_PASSES; pass++) {
    const widthBefore = widthOf(bracket);
    for (const found of cheapestAt(prices)) narrow(bracket, found, segments);
    const { fewer, more } = bracket;
    prices =
      fewer && more ? pricesBetween(fewer, more, segments) : pricesBeyond((fewer ?? more) as Priced, segments, pass);
    bracket.penalty = prices[0];
    if (fewer && more && (widthOf(bracket) <= slack || widthOf(bracket) === widthBefore)) break;
  }
  return bracket;
}

/** The likeliest price, and that at which the two paths cost the same. It finds a size between them, if any price does. */
function pricesBetween(fewer: Priced, more: Priced, wanted: number): number[] {
  const width = Math.max(1, more.segments - fewer.segments);
  const share = (wanted - fewer.segments) / width;
  return [fewer.price + share * (more.price - fewer.price), Math.max(0, (fewer.error - more.error) / width)];
}

/** The likeliest price, and one further on. The price falls roughly as the square of the size. */
function pricesBeyond(nearest: Priced, wanted: number, pass: number): number[] {
  const likeliest = nearest.price * (nearest.segments / wanted) ** 2;
  const spread = 1 + FIRST_SPREAD * SPREAD_GROWTH ** (pass * pass);
  return [likeliest, nearest.segments < wanted ? likeliest / spread : likeliest * spread];
}

function widthOf({ fewer, more }: Bracket): number {
  return fewer && more ? more.segments - fewer.segments : Number.POSITIVE_INFINITY;
}

/** Among paths of one size, the price that is nearer to the wanted one counts. */
function narrow(bracket: Bracket, found: Priced, wanted: number): void {
  const { fewer, more } = bracket;
  if (found.segments <= wanted && !(fewer && fewer.price < found.price)) bracket.fewer = found;
  if (found.segments >= wanted && !(more && more.price > found.price)) bracket.more = found;
}
