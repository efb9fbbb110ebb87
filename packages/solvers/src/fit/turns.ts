// Perez and Vidal's cost is the distance to the line through a chord. A leg that goes out and back along that line costs nothing,
// however far it goes. So a fit is checked against the distance to its segments, and made again through the turns that it lost.
import { alongChord, type Samples } from "@mrpyca/cost/internal";
import { union } from "@mrpyca/series/internal";
import { curveOf } from "../problem/curve.js";
import type { Problem } from "../problem/problem.js";

/** A segment's squared distances: to its line, and what its rows lie beyond its ends. `turn` lies furthest beyond. */
interface Measured {
  readonly start: number;
  readonly end: number;
  readonly across: number;
  readonly beyond: number;
  readonly turn: number;
}

/** A fit is made again, at most so often, while its lost turns are over this share of its error. */
const MOST_FITS = 4;
const LOST_SHARE = 0.1;
/** Of many laps on one road, each pass over the rows finds about twice as many turns as the last. */
const MOST_PASSES = 32;

/** Of the paths that `fit` gives with more and more turns pinned, that with the least distance to its segments. */
export function fitThroughTurns(
  problem: Problem,
  segments: number,
  fit: (pins: Uint32Array) => Uint32Array,
): Uint32Array {
  const curve = curveOf(problem);
  let { pins } = problem;
  let best = { path: pins, error: Number.POSITIVE_INFINITY };
  for (let round = 0; round < MOST_FITS; round++) {
    const path = pins.length > segments ? pins : fit(pins);
    const measured = Array.from(path.subarray(1), (end, k) => measure(curve, path[k], end));
    const error = sumOf(measured, ({ across, beyond }) => across + beyond);
    if (error < best.error || round === 0) best = { path, error };
    const usual = sumOf(measured, ({ across }) => across) / segments;
    const isCut = ({ across, beyond }: Measured): boolean => beyond > Math.max(across, usual, Number.EPSILON * error);
    const cut = measured.filter(isCut);
    if (!(sumOf(cut, ({ beyond }) => beyond) > LOST_SHARE * error) || pins.length > segments) break;
    pins = union(pins, turnsOf(curve, cut, isCut, segments + 1 - pins.length));
  }
  return best.path;
}

function sumOf(measured: readonly Measured[], amountOf: (segment: Measured) => number): number {
  return measured.reduce((sum, segment) => sum + amountOf(segment), 0);
}

/** At most `most`, from splitting each segment at its turn, and its halves again. Those that lose the most come first. */
function turnsOf(curve: Samples, cut: Measured[], isCut: (segment: Measured) => boolean, most: number): Uint32Array {
  const turns: number[] = [];
  let open = cut;
  for (let pass = 0; pass < MOST_PASSES && open.length > 0; pass++) {
    const split = open.toSorted((a, b) => b.beyond - a.beyond).slice(0, most - turns.length);
    for (const { turn } of split) turns.push(turn);
    open = split
      .flatMap(({ start, turn, end }) => [measure(curve, start, turn), measure(curve, turn, end)])
      .filter(isCut);
  }
  return Uint32Array.from(turns).sort();
}

function measure(curve: Samples, start: number, end: number): Measured {
  const { channels, factors } = curve;
  let [across, beyond, furthest, turn] = [0, 0, 0, start];
  for (let row = start + 1; row < end; row++) {
    const along = alongChord(curve, start, end, row);
    const outside = along - Math.min(1, Math.max(0, along));
    let own = 0;
    for (let c = 0; c < channels.length; c++) {
      const values = channels[c];
      const rise = (values[end] - values[start]) * factors[c];
      across += ((values[row] - values[start]) * factors[c] - along * rise) ** 2;
      own += (outside * rise) ** 2;
    }
    beyond += own;
    if (own > furthest) [furthest, turn] = [own, row];
  }
  return { start, end, across, beyond, turn };
}
