import { type Farthest, farthestInChannel } from "@mrpyca/cost/internal";
import type { Series } from "@mrpyca/series";
import { chordClock, isPlain, lowerBound, shortWay, worstOnChord } from "@mrpyca/series/internal";
import { LONGEST_TURN } from "./chord-rules.js";
import type { Problem } from "./problem.js";

/** The true chords of a path, where each channel is drawn through only those vertices at which it has a value. */
export class ChannelChords {
  /** 1 at each vertex. */
  readonly kept: Uint8Array;
  readonly #series: Series;
  readonly #observed: readonly Float64Array[];
  readonly #time: Series["time"];
  readonly #sourceRows: Uint32Array | undefined;
  readonly #found: Farthest = { row: 0, distance: 0 };

  constructor({ series, observed, complete, sourceRows }: Problem, path: Uint32Array) {
    this.#series = series;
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

  /** For a problem of one group. */
  farthest(channel: number, start: number, end: number): Farthest {
    if (!isPlain(this.#series.kinds[channel])) return this.#farthestAsWritten(channel, start, end);
    // A chord between equal times runs by the row numbers of the series, blank rows included.
    const clock = chordClock(this.#time, start, end) ?? this.#sourceRows;
    farthestInChannel(this.#observed[channel], clock, start, end, this.#found);
    return this.#found;
  }

  /** On the values of the series itself, as a result is measured. */
  #farthestAsWritten(channel: number, start: number, end: number): Farthest {
    const rows = this.#sourceRows;
    if (this.#turnsByHalf(channel, start, end)) {
      const inner = this.#observed[channel].subarray(start + 1, end).findIndex((value) => !Number.isNaN(value));
      if (inner >= 0) return { row: start + 1 + inner, distance: Number.POSITIVE_INFINITY };
    }
    if (!rows) return worstOnChord(this.#series, channel, start, end);
    const { row, distance } = worstOnChord(this.#series, channel, rows[start], rows[end]);
    return { row: lowerBound(rows, row), distance };
  }

  /** Such a chord has no short way round, so another reader might draw it the other way. */
  #turnsByHalf(channel: number, start: number, end: number): boolean {
    const { hold, period } = this.#series.kinds[channel];
    const values = this.#observed[channel];
    return (
      !hold && period !== undefined && Math.abs(shortWay(values[end] - values[start], period)) >= LONGEST_TURN * period
    );
  }
}
