// The groups of a stream. Each decides on its rows in its own time, so kept rows wait here for the earlier ones.
import { MinHeap } from "@mrpyca/runtime";
import type { KeptRow } from "./kept-row.js";
import { CAPACITY } from "./lookahead.js";
import { Sensor, type StreamRules } from "./sensor.js";

const NOTHING: readonly never[] = /* @__PURE__ */ Object.freeze([]);
/** A group that falls silent holds the others back for a lookahead's worth of rows of each, or of at least this many. */
const LEAST_GROUPS = 4;
/** The heap numbers its entries in 32 bits. Far fewer rows ever wait at once. */
const TICKETS = 0x8000_0000;

export class Sensors<Tag> {
  readonly #rules: StreamRules<Tag>;
  readonly #byName = new Map<string, Sensor<Tag>>();
  readonly #order = new MinHeap(LEAST_GROUPS);
  readonly #waiting = new Map<number, KeptRow<Tag>>();
  #ready: KeptRow<Tag>[] = [];
  #lastRound = 0;

  constructor(rules: Omit<StreamRules<Tag>, "keep">) {
    this.#rules = { ...rules, keep: (row) => this.#keep(row) };
  }

  named(name: string): Sensor<Tag> {
    let sensor = this.#byName.get(name);
    if (!sensor) {
      sensor = new Sensor(this.#rules);
      this.#byName.set(name, sensor);
    }
    return sensor;
  }

  /** The kept rows that no earlier one can still join, once `pushed` rows have come. */
  take(pushed: number): readonly KeptRow<Tag>[] {
    // Asking every group once in as many rows keeps the work for each row constant.
    if (this.#waiting.size > 0 && pushed - this.#lastRound >= this.#byName.size) {
      this.#lastRound = pushed;
      this.#release(pushed - CAPACITY * Math.max(LEAST_GROUPS, this.#byName.size));
    }
    return this.#takeReady();
  }

  flush(): readonly KeptRow<Tag>[] {
    this.#release(Number.POSITIVE_INFINITY);
    return this.#takeReady();
  }

  #keep(row: KeptRow<Tag>): void {
    if (this.#byName.size === 1) {
      this.#ready.push(row);
    } else {
      this.#waiting.set(row.index % TICKETS, row);
      this.#order.push(row.index % TICKETS, row.index);
    }
  }

  /** Decides on the rows before `overdue`, and lets go of the kept rows before any that is still undecided. */
  #release(overdue: number): void {
    let undecided = Number.POSITIVE_INFINITY;
    for (const { lookahead } of this.#byName.values()) {
      if (lookahead.undecided < overdue) lookahead.keepLatest();
      undecided = Math.min(undecided, lookahead.undecided);
    }
    while (this.#waiting.size > 0 && this.#order.least < undecided) {
      const ticket = this.#order.pop();
      this.#ready.push(this.#waiting.get(ticket) as KeptRow<Tag>);
      this.#waiting.delete(ticket);
    }
  }

  #takeReady(): readonly KeptRow<Tag>[] {
    if (this.#ready.length === 0) return NOTHING;
    const ready = this.#ready;
    this.#ready = [];
    return ready;
  }
}
