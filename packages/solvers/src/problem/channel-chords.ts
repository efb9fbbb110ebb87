import { type Farthest, farthestInChannel } from "@mrpyca/cost/internal";
import type { Series } from "@mrpyca/series";
import { chordClock } from "@mrpyca/series/internal";
import type { Completed } from "./complete.js";

/** The true chords of a path, where each channel is drawn through only those vertices at which it has a value. */
export class ChannelChords {
  /** 1 at each vertex. */
  readonly kept: Uint8Array;
  readonly #observed: readonly Float64Array[];
  readonly #time: Series["time"];
  readonly #sourceRows: Uint32Array | undefined;
  readonly #found: Farthest = { row: 0, distance: 0 };

  constructor({ observed, complete, sourceRows }: Completed, path: Uint32Array) {
    this.#observed = observed;
    this.#time = complete.time;
    this.#sourceRows = sourceRows;
    this.kept = new Uint8Array(complete.rows);
    for (const row of path) this.kept[row] = 1;
  }

  channelsAt(row: number): number[] {
    return this.#observed.flatMap((values, c) => (Number.isNaN(values[row]) ? [] : [c]));
  }

  /** The channel's last vertex before `row`, or `row` itself if there is none. */
  before(channel: number, row: number): number {
    return this.#neighbour(channel, row, -1);
  }

  /** The channel's first vertex after `row`, or `row` itself if there is none. */
  after(channel: number, row: number): number {
    return this.#neighbour(channel, row, 1);
  }

  #neighbour(channel: number, row: number, step: 1 | -1): number {
    const values = this.#observed[channel];
    for (let next = row + step; next >= 0 && next < values.length; next += step) {
      if (this.kept[next] === 1 && !Number.isNaN(values[next])) return next;
    }
    return row;
  }

  farthest(channel: number, start: number, end: number): Farthest {
    // A chord between equal times runs by the row numbers of the series, blank rows included.
    const clock = chordClock(this.#time, start, end) ?? this.#sourceRows;
    farthestInChannel(this.#observed[channel], clock, start, end, this.#found);
    return this.#found;
  }
}
