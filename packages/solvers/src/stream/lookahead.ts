// The rows that a stream has not decided on. A row can be the next vertex if, in every channel, the first value at or
// after it can end a chord from that channel's latest vertex. That leaves a way on from any vertex: the very next row.
// While a channel is silent, no row past its last value is chosen, so that value can still become a vertex.

import type { KeptRow } from "./kept-row.js";
import { BOUNDS, type Cone } from "./stream-cone.js";

/** Rows held past the furthest possible vertex, in the hope of a further one. Bounds memory and delay. */
export const CAPACITY = 1024;

/** A row as it was pushed. The same object serves every row. */
export interface PushedRow<Tag> {
  index: number;
  time: number | bigint;
  /** The time as a number. */
  offset: number;
  readonly values: Float64Array;
  tag: Tag;
}

export class Lookahead<Tag> {
  readonly #cones: readonly Cone[];
  readonly #maxInterval: number;
  readonly #keep: (row: KeptRow<Tag>) => void;
  // Rings, by row number modulo CAPACITY.
  /** On their line scale, and as they were pushed. */
  readonly #values: Float64Array;
  readonly #pushed: Float64Array;
  readonly #bounds: Float64Array;
  readonly #offsets = new Float64Array(CAPACITY);
  readonly #ruledOut = new Uint8Array(CAPACITY);
  readonly #times: (number | bigint)[] = [];
  readonly #indices: number[] = [];
  readonly #tags: Tag[] = [];
  #added = 0;
  #scanned = 0;
  /** Rows before this one have had every channel's verdict. */
  #settled = 0;
  #vertex = -1;
  #vertexOffset = 0;
  /** The furthest row known to be a possible next vertex. */
  #best = 0;

  constructor(cones: readonly Cone[], maxInterval: number, keep: (row: KeptRow<Tag>) => void) {
    this.#cones = cones;
    this.#maxInterval = maxInterval;
    this.#keep = keep;
    this.#values = new Float64Array(CAPACITY * cones.length);
    this.#pushed = new Float64Array(this.#values.length);
    this.#bounds = new Float64Array(BOUNDS * this.#values.length);
  }

  /** The index of the earliest row that may yet be kept; infinite if every row is decided. */
  get undecided(): number {
    return this.#best < this.#added ? this.#indices[this.#best % CAPACITY] : Number.POSITIVE_INFINITY;
  }

  /** `lines` is the row's values on their line scale. */
  add(row: PushedRow<Tag>, lines: Float64Array): void {
    const slot = this.#added % CAPACITY;
    for (let c = 0; c < lines.length; c++) {
      this.#values[slot * lines.length + c] = lines[c];
      this.#pushed[slot * lines.length + c] = row.values[c];
    }
    this.#offsets[slot] = row.offset;
    this.#times[slot] = row.time;
    this.#indices[slot] = row.index;
    this.#tags[slot] = row.tag;
    this.#scanTo(this.#added);
    this.#added++;
  }

  /** Makes vertices of the latest row, and of each channel's last value before it. */
  keepLatest(): void {
    const last = this.#added - 1;
    while (this.#vertex < last) {
      this.#keepBest();
      this.#scanTo(last);
    }
  }

  #scanTo(last: number): void {
    while (this.#scanned <= last) {
      const hopeful = this.#scan(this.#scanned);
      this.#scanned++;
      if (!hopeful || this.#scanned - this.#best >= CAPACITY) this.#keepBest();
    }
  }

  /** Returns whether a later row could still be the next vertex. */
  #scan(row: number): boolean {
    const cones = this.#cones;
    const slot = row % CAPACITY;
    const offset = this.#offsets[slot];
    let hopeful = Math.abs(offset - this.#vertexOffset) <= this.#maxInterval;
    let settled = row;
    this.#ruledOut[slot] = hopeful ? 0 : 1;
    for (let c = 0; c < cones.length; c++) {
      const cone = cones[c];
      const at = slot * cones.length + c;
      if (Number.isNaN(this.#values[at])) {
        if (cone.open) settled = Math.min(settled, cone.latest);
      } else {
        // The verdict on this value also stands for the rows since the channel's last one.
        const from = Math.max(cone.latest + 1, this.#settled);
        if (!cone.take(row, offset, this.#values[at])) this.#ruleOut(from, row);
        if (cone.closed) hopeful = false;
      }
      cone.save(this.#bounds, at * BOUNDS);
    }
    this.#settleThrough(settled);
    return hopeful;
  }

  #ruleOut(first: number, last: number): void {
    for (let row = first; row <= last; row++) this.#ruledOut[row % CAPACITY] = 1;
  }

  #settleThrough(last: number): void {
    while (this.#settled <= last) {
      if (this.#ruledOut[this.#settled % CAPACITY] === 0) this.#best = this.#settled;
      this.#settled++;
    }
  }

  /** Keeps the best row, and goes back to scan the rows after it against the new cones. */
  #keepBest(): void {
    const index = this.#best;
    const slot = index % CAPACITY;
    const first = slot * this.#cones.length;
    const values = Array.from(this.#pushed.subarray(first, first + this.#cones.length));
    this.#keep({ index: this.#indices[slot], time: this.#times[slot], values, tag: this.#tags[slot] });
    this.#cones.forEach((cone, c) => {
      if (Number.isNaN(values[c])) cone.restore(this.#bounds, (first + c) * BOUNDS);
      else cone.restart(index, this.#offsets[slot], this.#values[first + c]);
    });
    this.#vertex = index;
    this.#vertexOffset = this.#offsets[slot];
    this.#best = index + 1;
    this.#scanned = index + 1;
    this.#settled = index + 1;
  }
}
