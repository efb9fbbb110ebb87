// The rows that a stream has not decided on. A row can be the next vertex if, in every channel, the first value at or
// after it can end a chord from that channel's latest vertex. That leaves a way on from any vertex: the very next row.
// While a channel is silent, no row past its last value is chosen, so that value can still become a vertex.

import type { KeptRow } from "./kept-row.js";
import { BOUNDS, StreamCone } from "./stream-cone.js";

/** Rows held past the furthest possible vertex, in the hope of a further one. Bounds memory and delay. */
const CAPACITY = 1024;
const NOTHING: readonly never[] = Object.freeze([]);

export class Lookahead<Tag> {
  readonly #cones: StreamCone[];
  readonly #maxInterval: number;
  // Rings, by row number modulo CAPACITY.
  readonly #values: Float64Array;
  readonly #bounds: Float64Array;
  readonly #offsets = new Float64Array(CAPACITY);
  readonly #ruledOut = new Uint8Array(CAPACITY);
  readonly #times: (number | bigint)[] = [];
  readonly #tags: Tag[] = [];
  #added = 0;
  #scanned = 0;
  /** Rows before this one have had every channel's verdict. */
  #settled = 0;
  #vertex = -1;
  #vertexOffset = 0;
  /** The furthest row known to be a possible next vertex. */
  #best = 0;
  #kept: KeptRow<Tag>[] = [];

  constructor(tolerances: Float64Array, maxInterval: number) {
    this.#cones = Array.from(tolerances, (tolerance) => new StreamCone(tolerance));
    this.#maxInterval = maxInterval;
    this.#values = new Float64Array(CAPACITY * tolerances.length);
    this.#bounds = new Float64Array(BOUNDS * this.#values.length);
  }

  add(row: Float64Array, offset: number, time: number | bigint, tag: Tag): void {
    const slot = this.#added % CAPACITY;
    for (let c = 0; c < row.length; c++) this.#values[slot * row.length + c] = row[c];
    this.#offsets[slot] = offset;
    this.#times[slot] = time;
    this.#tags[slot] = tag;
    this.#scanTo(this.#added);
    this.#added++;
  }

  /** Makes vertices of the latest row, `last`, and of each channel's last value before it. */
  keepThrough(last: number): void {
    while (this.#vertex < last) {
      this.#keepBest();
      this.#scanTo(last);
    }
  }

  takeKept(): readonly KeptRow<Tag>[] {
    if (this.#kept.length === 0) return NOTHING;
    const kept = this.#kept;
    this.#kept = [];
    return kept;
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
    const values = Array.from(this.#values.subarray(first, first + this.#cones.length));
    this.#kept.push({ index, time: this.#times[slot], values, tag: this.#tags[slot] });
    this.#cones.forEach((cone, c) => {
      if (Number.isNaN(values[c])) cone.restore(this.#bounds, (first + c) * BOUNDS);
      else cone.restart(index, this.#offsets[slot], values[c]);
    });
    this.#vertex = index;
    this.#vertexOffset = this.#offsets[slot];
    this.#best = index + 1;
    this.#scanned = index + 1;
    this.#settled = index + 1;
  }
}
