// The rows of one group of a stream.

import type { ChannelKind } from "@mrpyca/series";
import { continuedAngle, hasOwnScale, OutageWatch, residualLimit } from "@mrpyca/series/internal";
import { LONGEST_TURN } from "../problem/chord-rules.js";
import { GapWatch } from "./gap-watch.js";
import { HeldCone } from "./held-cone.js";
import type { KeptRow } from "./kept-row.js";
import { Lookahead, type PushedRow } from "./lookahead.js";
import { type Cone, StreamCone } from "./stream-cone.js";

/** An angle near zero may be written as one near a whole turn, whose rounding is this many epsilons of the period. */
const ANGLE_EPSILONS = 16;

/** What every group of a stream goes by. */
export interface StreamRules<Tag> {
  readonly limits: Float64Array;
  readonly kinds: readonly ChannelKind[];
  readonly maxInterval: number;
  readonly maxGap: number | undefined;
  readonly showGaps: boolean;
  warn(warning: string): void;
  keep(row: KeptRow<Tag>): void;
}

export class Sensor<Tag> {
  readonly lookahead: Lookahead<Tag>;
  readonly #rules: StreamRules<Tag>;
  readonly #gaps: GapWatch;
  readonly #outages: OutageWatch;
  /** The latest row on its line scale, and each channel's latest value there. Undefined if no channel has a scale. */
  readonly #scaled: { readonly row: Float64Array; readonly latest: Float64Array } | undefined;
  #states: readonly unknown[] = [];
  #rows = 0;
  #offset = 0;
  /** As the first step of the clock set it. */
  #direction = 0;

  constructor(rules: StreamRules<Tag>) {
    const { kinds, limits } = rules;
    const cones = kinds.map((kind, c) => coneFor(kind, limits[c]));
    const unknown = (): Float64Array => new Float64Array(kinds.length).fill(Number.NaN);
    this.lookahead = new Lookahead(cones, rules.maxInterval, rules.keep);
    this.#rules = rules;
    this.#gaps = new GapWatch(kinds.length, rules.showGaps);
    this.#outages = new OutageWatch(rules.maxGap);
    this.#scaled = kinds.some(hasOwnScale) ? { row: unknown(), latest: unknown() } : undefined;
  }

  add(row: PushedRow<Tag>, states: readonly unknown[] | undefined, timed: boolean, pinned: boolean): void {
    const interrupted = this.#followClock(row, timed);
    const changed = states !== undefined && this.#followStates(states);
    // Newest first, a state begins at the row before the one that differs.
    if (interrupted || (changed && this.#direction <= 0)) this.lookahead.keepLatest();
    const edge = this.#gaps.observe(row.values, this.#rows);
    this.lookahead.add(row, this.#onLineScale(row.values));
    if (this.#rows === 0 || pinned || edge || interrupted || (changed && this.#direction >= 0))
      this.lookahead.keepLatest();
    this.#rows++;
  }

  /** Whether a break or an outage comes before this row. */
  #followClock({ offset, index }: PushedRow<Tag>, timed: boolean): boolean {
    const step = this.#rows > 0 ? offset - this.#offset : 0;
    this.#offset = offset;
    if (step === 0) return false;
    if (this.#direction === 0) this.#direction = Math.sign(step);
    if (step * this.#direction > 0) return timed && this.#outages.observe(Math.abs(step));
    this.#rules.warn(`Time steps ${this.#direction > 0 ? "back" : "forward"} at row ${index}; a new run starts there.`);
    this.#gaps.restart();
    return true;
  }

  /** Whether any state differs from the row before. */
  #followStates(states: readonly unknown[]): boolean {
    const differs = states.some((state, i) => !Object.is(state, this.#states[i]));
    if (differs) this.#states = [...states];
    return differs && this.#rows > 0;
  }

  #onLineScale(values: Float64Array): Float64Array {
    if (!this.#scaled) return values;
    const { row, latest } = this.#scaled;
    this.#rules.kinds.forEach(({ log, period }, c) => {
      row[c] = log ? Math.log(values[c]) : values[c];
      if (period !== undefined) row[c] = continuedAngle(values[c], latest[c], period);
      if (!Number.isNaN(row[c])) latest[c] = row[c];
    });
    return row;
  }
}

function coneFor(kind: ChannelKind, limit: number): Cone {
  const { hold, period } = kind;
  const tolerance = Math.max(0, residualLimit(kind, limit) - ANGLE_EPSILONS * Number.EPSILON * (period ?? 0));
  if (hold) return new HeldCone(tolerance);
  const turns = period !== undefined && Number.isFinite(limit);
  return new StreamCone(tolerance, turns ? LONGEST_TURN * period : Number.POSITIVE_INFINITY);
}
