// How far the query is from an original window, of which only an approximation and its error are known.
import type { ChannelKind } from "@mrpyca/series";
import { positivePart } from "./arithmetic.js";
import { asCompared } from "./normal.js";
import type { Shape } from "./shape.js";
import { spreadOf } from "./spread.js";
import type { WarpedQuery } from "./warped-query.js";

/** One channel of an approximate window, on its line scale. */
export interface Approximate {
  readonly values: Float64Array;
  /** Of its differences from the original: the most that their norm is, and the most that any is. */
  readonly norm: number;
  readonly most: number;
}

type Bounds = [low: number, high: number];

/** Bounds are widened by this share, for rounding. */
const MARGIN = 1e-9;

/** A window whose values are each within `bound` of the original's, as a channel of that kind counts errors. */
export function withinBound(values: Float64Array, bound: number, { log, period }: ChannelKind): Approximate {
  let most = log ? -Math.log1p(-Math.min(1, bound)) : bound;
  // An angle is counted on the short way round, so an error may have sent it the other way.
  const mayTurn = (value: number, row: number): boolean =>
    row > 0 && Math.abs(value - values[row - 1]) + 2 * bound >= (period as number) / 2;
  if (period !== undefined && bound > 0 && values.some(mayTurn)) most = Number.POSITIVE_INFINITY;
  return { values, norm: most * Math.sqrt(values.length), most };
}

/** `distance` is that of the approximation. */
export function boundsOnOriginal(
  { query, weight, warped }: Shape,
  window: readonly Approximate[],
  distance: number,
): Bounds {
  const each = window.map((own, c) => (query.normalize ? normalisedBounds : rawBounds)(query.channels[c], own));
  const [low, high] = [0, 1].map((end) => Math.sqrt(weight) * Math.hypot(...each.map((bounds) => bounds[end])));
  if (!warped) return widened(low, high, distance);
  const slack = Math.sqrt(weight) * Math.hypot(...window.map((own) => alongAnyPath(warped, own)));
  // Between equal lengths the straight path is one that DTW may take.
  const straight = warped.rows === warped.columns ? high : Number.POSITIVE_INFINITY;
  return widened(positivePart(distance - slack) || 0, Math.min(distance + slack, straight), distance);
}

function widened(low: number, high: number, distance: number): Bounds {
  return [Math.min(low, distance) * (1 - MARGIN), Math.max(high, distance) * (1 + MARGIN)];
}

function rawBounds(query: Float64Array, { values, norm, most }: Approximate): Bounds {
  const normOf = (change: (apart: number) => number): number =>
    Math.sqrt(values.reduce((sum, value, row) => sum + change(Math.abs(value - query[row])) ** 2, 0));
  const distance = normOf((apart) => apart);
  return [
    Math.max(
      distance - norm,
      normOf((apart) => Math.max(0, apart - most)),
    ),
    Math.min(
      distance + norm,
      normOf((apart) => apart + most),
    ),
  ];
}

/** A distance is 2 sqrt(m) sin(angle / 2). A constant normalises to zeros, which are sqrt(m) from all that varies. */
function normalisedBounds(query: Float64Array, approximate: Approximate): Bounds {
  const radius = Math.sqrt(query.length);
  const [distance] = rawBounds(query, { values: asCompared(approximate.values, true), norm: 0, most: 0 });
  if (approximate.norm === 0) return [distance, distance];
  const isConstant = query.every((value) => value === 0);
  const turn = greatestTurn(approximate);
  if (turn === Math.PI) return [0, isConstant ? radius : 2 * radius];
  if (isConstant) return [radius, radius];
  const angle = 2 * Math.asin(Math.min(1, distance / (2 * radius)));
  const chordOf = (arc: number): number => 2 * radius * Math.sin(Math.max(0, Math.min(Math.PI, arc)) / 2);
  return [chordOf(angle - turn), chordOf(angle + turn)];
}

/** The greatest angle between the approximation and the original, about their means; π where nothing is known. */
function greatestTurn({ values, norm }: Approximate): number {
  const own = spreadOf(values) * Math.sqrt(values.length);
  if (norm === 0) return 0;
  return norm < own ? Math.asin(norm / own) : Math.PI;
}

/** The most that the differences from the original add up to along a warping path, which may take a row many times. */
function alongAnyPath({ columns, behind, ahead, normalize }: WarpedQuery, approximate: Approximate): number {
  const { norm, most } = normalize ? asZScores(approximate) : approximate;
  const eachRow = Math.min(most, norm);
  const repeats = Math.min(columns, behind + ahead + 1);
  return Math.min(Math.sqrt(repeats) * norm, Math.sqrt(norm * norm + (columns - 1) * eachRow * eachRow));
}

function asZScores(approximate: Approximate): Pick<Approximate, "norm" | "most"> {
  const { values } = approximate;
  const radius = Math.sqrt(values.length);
  const norm = 2 * radius * Math.sin(greatestTurn(approximate) / 2);
  // The mean and the deviation each move by at most the errors' root mean square.
  const rms = approximate.norm / radius;
  const leastSpread = spreadOf(values) - rms;
  const greatest = asCompared(values, true).reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  return { norm, most: leastSpread > 0 ? (approximate.most + rms * (1 + greatest)) / leastSpread : norm };
}
