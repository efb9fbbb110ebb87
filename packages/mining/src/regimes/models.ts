// The model of each kind for one series, with its defaults.
import type { Series } from "@mrpyca/series";
import { type Period, periodOf } from "../length/period.js";
import type { Steps } from "../steps.js";
import type { Stage } from "./boundaries.js";
import { LineModel } from "./lines/line-model.js";
import { Moments } from "./lines/moments.js";
import { LEAST_CYCLES, type RegimeKind } from "./model.js";
import { linkSignals, ShapeModel } from "./shape/shape-model.js";
import { type Signal, signalsOf } from "./signals.js";

export interface RegimeQuestion {
  /** Of one group. */
  readonly series: Series;
  readonly channels: readonly number[];
  readonly kind: RegimeKind | undefined;
  readonly count: number | undefined;
  readonly minLength: number | undefined;
}

/** By default a regime has at least so many rows, or the first share of a short recording, and the second of a long one. */
const SHORTEST = {
  level: { least: 2, rows: 16, ofShort: 1 / 20, ofLong: 1 / 10_000 },
  trend: { least: 3, rows: 16, ofShort: 1 / 20, ofLong: 1 / 10_000 },
  shape: { least: 8, rows: 48, ofShort: 1 / 8, ofLong: 1 / 400 },
};
/** Steps are regimes unless they repeat this often, and this exactly. */
const CYCLE_OF_STEPS = { times: 8, strength: 0.35 };
/** So strong a cycle shows in a small sample. From this many values on, its sections have this many rows. */
const QUICK_CYCLES = { values: 200_000, rows: 1 };

export class Models {
  readonly signals: readonly Signal[];
  readonly #request: RegimeQuestion;
  /** Undefined for a signal that has none, and for all if the caller has said what a regime is. */
  readonly #cycles: readonly (Period | undefined)[];
  #moments: Moments | undefined;

  constructor(request: RegimeQuestion) {
    const { series, channels, kind, count, minLength } = request;
    const isPrescribed = minLength !== undefined || (count !== undefined && (kind === "level" || kind === "trend"));
    this.signals = signalsOf(series, channels);
    const isQuick = kind === "level" && series.rows * this.signals.length >= QUICK_CYCLES.values;
    this.#cycles = this.signals.map(({ values }) =>
      isPrescribed ? undefined : periodOf(values, isQuick ? QUICK_CYCLES.rows : undefined),
    );
    this.#request = request;
  }

  /** The rows of each signal's cycle, or 0. */
  periodsFor(kind: RegimeKind): number[] {
    const counts = ({ rows, strength }: Period): boolean =>
      kind !== "level" ||
      (CYCLE_OF_STEPS.times * rows <= this.#request.series.rows && strength >= CYCLE_OF_STEPS.strength);
    return this.#cycles.map((cycle) => (cycle && counts(cycle) ? cycle.rows : 0));
  }

  ofLines(kind: "level" | "trend"): LineModel {
    const periods = this.periodsFor(kind);
    this.#moments ??= new Moments(this.#request.series, this.signals, this.#request.kind === "level" ? 0 : 1);
    return new LineModel(kind, this.#moments, this.#minLength(kind, periods), periods);
  }

  /** Of the signals at these positions, which are in order. */
  *ofShape(wanted: readonly number[]): Steps<ShapeModel, Stage> {
    const { rows } = this.#request.series;
    const linked = yield* linkSignals(
      wanted.map((s) => this.signals[s]),
      rows,
    );
    const periods = this.periodsFor("shape").filter((_, s) => wanted.includes(s));
    return new ShapeModel(linked, rows, this.#minLength("shape", periods), periods);
  }

  #minLength(kind: RegimeKind, periods: readonly number[]): number {
    const { series, count = 1, minLength } = this.#request;
    const { least, rows, ofShort, ofLong } = SHORTEST[kind];
    const usual = Math.max(least, Math.min(rows, ofShort * series.rows), ofLong * series.rows);
    const ofCycles = periods.length > 0 ? LEAST_CYCLES * Math.min(...periods) : 0;
    // With a count, regimes must have room to differ in length.
    const most = count > 1 ? Math.max(1, series.rows / count / 2) : Number.POSITIVE_INFINITY;
    return minLength ?? Math.floor(Math.min(most, Math.max(usual, ofCycles)));
  }
}
