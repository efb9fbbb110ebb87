// The true errors of a path, where each channel is drawn through only those vertices at which it has a value.
import type { Series } from "@mrpyca/series";
import { lowerBound, markedRows } from "@mrpyca/series/internal";
import { type Farthest, farthestInChannel } from "../farthest.js";
import type { Completed } from "./complete.js";

/** Adds the furthest row to each chord that breaks its channel's tolerance, until none does. */
export function repair(problem: Completed, path: Uint32Array, tolerances: Float64Array): Uint32Array {
  const chords = new ChannelChords(problem, path);
  const pending: [channel: number, end: number][] = [];
  const visit = (row: number, alsoNext: boolean): void => {
    for (const c of chords.channelsAt(row)) {
      pending.push([c, row]);
      if (alsoNext) pending.push([c, chords.neighbour(c, row, 1)]);
    }
  };
  for (const vertex of path) {
    visit(vertex, false);
    for (let next = pending.pop(); next; next = pending.pop()) {
      const [c, end] = next;
      const { row, distance } = chords.farthest(c, chords.neighbour(c, end, -1), end);
      if (distance <= tolerances[c]) continue;
      chords.kept[row] = 1;
      visit(row, true);
    }
  }
  return markedRows(chords.kept);
}

/** Drops each vertex, pins aside, that no channel needs to stay within its tolerance. */
export function prune(problem: Completed, path: Uint32Array, tolerances: Float64Array): Uint32Array {
  const chords = new ChannelChords(problem, path);
  const { pins } = problem;
  for (const row of path) {
    if (pins[lowerBound(pins, row)] === row) continue;
    const needed = chords
      .channelsAt(row)
      .some(
        (c) => chords.farthest(c, chords.neighbour(c, row, -1), chords.neighbour(c, row, 1)).distance > tolerances[c],
      );
    if (!needed) chords.kept[row] = 0;
  }
  return markedRows(chords.kept);
}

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

  /** The channel's next vertex from `row` in a direction, or `row` itself if there is none. */
  neighbour(channel: number, row: number, step: 1 | -1): number {
    const values = this.#observed[channel];
    for (let next = row + step; next >= 0 && next < values.length; next += step) {
      if (this.kept[next] === 1 && !Number.isNaN(values[next])) return next;
    }
    return row;
  }

  farthest(channel: number, start: number, end: number): Farthest {
    const time = this.#time;
    // A chord between equal times runs by the row numbers of the series, blank rows included.
    const clock = time && time[start] !== time[end] ? time : this.#sourceRows;
    farthestInChannel(this.#observed[channel], clock, start, end, this.#found);
    return this.#found;
  }
}
