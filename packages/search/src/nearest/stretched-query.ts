import type { Series } from "@mrpyca/series";
import { blocksOf, STORED_BLOCK } from "../blocks.js";
import { type Envelope, outsideOf, Warper } from "../dtw.js";
import { AS_IT_IS, normalOf } from "../kernel/windows.js";
import { asCompared, type Query } from "../query.js";
import { stretch } from "../resample.js";
import type { Results } from "../results.js";
import type { Entry } from "../search-index.js";
import { type Outlines, outlinesOf, type Shelf } from "./shelf.js";

/** A shelf under one query, which is stretched to the shelf's length. Squared distances are scaled to the query's own. */
export class Rack {
  readonly shelf: Shelf;
  readonly #channels: readonly number[];
  readonly #normalize: boolean;
  readonly #values: readonly Float64Array[];
  readonly #weight: number;
  readonly #theirs: readonly Outlines[];
  readonly #own: readonly Outlines[];
  readonly #warper: Warper | undefined;

  constructor(shelf: Shelf, channels: readonly number[], { given, normalize, rows, window }: Query) {
    this.shelf = shelf;
    this.#channels = channels;
    this.#normalize = normalize;
    this.#weight = rows / shelf.rows;
    this.#values = given.map((values) => asCompared(stretch(values, shelf.rows), 0, shelf.rows, normalize));
    this.#theirs = channels.map((c) => shelf.outlines(c, normalize));
    this.#own = this.#values.map((values) =>
      outlinesOf([blocksOf(values, STORED_BLOCK)], shelf.rows, shelf.sizes, false),
    );
    this.#warper =
      window > 0
        ? new Warper(
            given.map((values) => stretch(values, shelf.rows)),
            window,
            normalize,
          )
        : undefined;
  }

  /** Writes a lower bound for each of `places`, which count among the shelf's members. A level past the finest is the finest. */
  bound(wanted: number, places: Uint32Array, bounds: Float64Array): void {
    const level = Math.min(wanted, this.shelf.sizes.length - 1);
    bounds.fill(0);
    this.#theirs.forEach(({ levels, roundings }, c) => {
      const own = this.#own[c].levels[level];
      const ownRounding = this.#own[c].roundings[0];
      const box = this.#warper && this.#boxOf(this.#warper.envelopes[c], level);
      const theirs = levels[level];
      const weight = this.#weight;
      for (let i = 0; i < places.length; i++) {
        const squares = box
          ? outsideBox(theirs, places[i] * own.length, box)
          : apart(theirs, places[i] * own.length, own);
        const beyond = Math.sqrt(squares) - roundings[places[i]] - ownRounding;
        bounds[i] += 0.5 * weight * beyond * (beyond + Math.abs(beyond));
      }
    });
  }

  /** Compares members in full, by their positions in the index. Those with a break never match. */
  compare(positions: Iterable<number>, entries: readonly Entry[], results: Results): void {
    const limit = (): number => results.limit / this.#weight;
    const offer = (position: number, squared: number): void => {
      if (entries[position].series.breaks.length === 0) results.offer(position, 0, squared * this.#weight);
      results.tighten();
    };
    const rowsOf = (position: number, c: number): Float64Array => entries[position].series.channels[this.#channels[c]];
    if (this.#warper) this.#warper.compare(positions, { rowsOf, limit, offer });
    else for (const position of positions) offer(position, this.#distance(entries[position].series, limit()));
  }

  /** The squared Euclidean distance, or Infinity if that is over `limit`. */
  #distance({ rows, channels }: Series, limit: number): number {
    let total = 0;
    for (let c = 0; c < this.#channels.length && total <= limit; c++) {
      const values = channels[this.#channels[c]];
      const query = this.#values[c];
      const { origin, mean, scale } = this.#normalize ? normalOf(values, 0, rows) : AS_IT_IS;
      for (let row = 0; row < rows; row++) {
        const step = (values[row] - origin - mean) * scale - query[row];
        total += step * step;
      }
    }
    return total <= limit ? total : Number.POSITIVE_INFINITY;
  }

  /** The outline's means for the query's two envelopes. */
  #boxOf({ lower, upper }: Envelope, level: number): Envelope {
    const { rows, sizes } = this.shelf;
    const [low, high] = outlinesOf(
      [lower, upper].map((edge) => blocksOf(edge, STORED_BLOCK)),
      rows,
      [sizes[level]],
      false,
    ).levels.flatMap((both) => [both.subarray(0, both.length / 2), both.subarray(both.length / 2)]);
    return { lower: low, upper: high };
  }
}

function apart(outlines: Float64Array, first: number, own: Float64Array): number {
  let ofMeans = 0;
  let ofDeviations = 0;
  for (let i = 0; i < own.length; i += 2) {
    const mean = outlines[first + i] - own[i];
    const deviation = outlines[first + i + 1] - own[i + 1];
    ofMeans += mean * mean;
    ofDeviations += deviation * deviation;
  }
  return ofMeans + ofDeviations;
}

function outsideBox(outlines: Float64Array, first: number, { lower, upper }: Envelope): number {
  let squares = 0;
  for (let i = 0; i < lower.length; i += 2) {
    const outside = outsideOf(outlines[first + i], lower[i], upper[i]);
    squares += outside * outside;
  }
  return squares;
}
