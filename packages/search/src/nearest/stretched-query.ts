import type { Series } from "@mrpyca/series";
import { positivePart } from "../arithmetic.js";
import { blocksOf, STORED_BLOCK } from "../blocks.js";
import { compareWarped } from "../dtw.js";
import type { Entry } from "../entry.js";
import { type Normal, withNormals } from "../normal.js";
import type { Query } from "../query.js";
import type { Collector } from "../results.js";
import { shapeOf } from "../shape.js";
import { variesEnough } from "../spread.js";
import type { Envelope, WarpedQuery } from "../warped-query.js";
import { type Outlines, outlinesOf, squaredApart, squaredOutside } from "./outlines.js";
import type { SeriesOfOneLength } from "./series-of-one-length.js";

/** A query, made ready for a group of series of one length. */
export class StretchedQuery {
  readonly group: SeriesOfOneLength;
  /** Where the query's channels are among the group's. */
  readonly #channels: readonly number[];
  readonly #normalize: boolean;
  readonly #values: readonly Float64Array[];
  readonly #weight: number;
  readonly #leastSpreads: readonly number[];
  readonly #theirs: readonly Outlines[];
  readonly #own: readonly Outlines[];
  readonly #warped: WarpedQuery | undefined;

  constructor(group: SeriesOfOneLength, channels: readonly number[], query: Query, warpsLengths = false) {
    const { normalize } = query;
    const shape = shapeOf(query, group.rows, warpsLengths);
    this.group = group;
    this.#channels = channels;
    this.#normalize = normalize;
    this.#weight = shape.weight;
    this.#leastSpreads = query.leastSpreads;
    this.#values = shape.query.channels;
    this.#theirs = channels.map((c) => group.outlines(c, normalize));
    this.#own = this.#values.map((values) => this.#outlinesOf(values, group.sizes));
    this.#warped = shape.warped;
  }

  /** Writes a lower bound for each of `places`, which count among the group's members. A level past the finest is the finest. */
  bound(wanted: number, places: Uint32Array, bounds: Float64Array): void {
    const level = Math.min(wanted, this.group.sizes.length - 1);
    const weight = this.#weight;
    bounds.fill(0);
    this.#theirs.forEach(({ levels, roundings }, c) => {
      const theirs = levels[level];
      const own = this.#own[c].levels[level];
      const ownRounding = this.#own[c].roundings[0];
      const envelope = this.#warped && this.#outlineEnvelope(this.#warped.channels[c], level);
      for (let i = 0; i < places.length; i++) {
        const first = places[i] * own.length;
        const squares = envelope ? squaredOutside(theirs, first, envelope) : squaredApart(theirs, first, own);
        const beyond = positivePart(Math.sqrt(squares) - roundings[places[i]] - ownRounding);
        bounds[i] += weight * beyond * beyond;
      }
    });
  }

  /** Compares members in full, by their positions in the index. Those with a break never match. */
  compare(positions: Iterable<number>, entries: readonly Entry[], results: Collector): void {
    const limit = (): number => results.limit / this.#weight;
    const rowsOf = (position: number, c: number): Float64Array => entries[position].series.channels[this.#channels[c]];
    const isAdmitted = (position: number): boolean =>
      entries[position].series.breaks.length === 0 && variesEnough(this.#leastSpreads, (c) => rowsOf(position, c));
    const offer = (position: number, squared: number): void => {
      if (squared <= limit() && isAdmitted(position)) results.offer(position, 0, squared * this.#weight);
      results.tighten();
    };
    if (this.#warped) {
      compareWarped(this.#warped, positions, { rowsOf, limit, offer });
      return;
    }
    withNormals(this.group.rows, this.#normalize, (normalOf) => {
      for (const position of positions) offer(position, this.#distance(entries[position].series, normalOf, limit()));
    });
  }

  /** The squared Euclidean distance, or Infinity if that is over `limit`. */
  #distance({ rows, channels }: Series, normalOf: (values: Float64Array) => Normal, limit: number): number {
    let total = 0;
    for (let c = 0; c < this.#channels.length && total <= limit; c++) {
      const values = channels[this.#channels[c]];
      const query = this.#values[c];
      const { origin, mean, scale } = normalOf(values);
      for (let row = 0; row < rows; row++) {
        const step = (values[row] - origin - mean) * scale - query[row];
        total += step * step;
      }
    }
    return total <= limit ? total : Number.POSITIVE_INFINITY;
  }

  #outlineEnvelope({ lower, upper }: Envelope, level: number): Envelope {
    const sizes = [this.group.sizes[level]];
    return { lower: this.#outlinesOf(lower, sizes).levels[0], upper: this.#outlinesOf(upper, sizes).levels[0] };
  }

  #outlinesOf(values: Float64Array, sizes: readonly number[]): Outlines {
    return outlinesOf([blocksOf(values, STORED_BLOCK)], this.group.rows, sizes, false);
  }
}
