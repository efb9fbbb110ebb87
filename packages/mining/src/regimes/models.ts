// The model of each kind for one series, with its defaults.
import type { Series } from "@mrpyca/series";
import { periodOf } from "../length/period.js";
import type { Steps } from "../steps.js";
import type { Stage } from "./boundaries.js";
import { LineModel } from "./lines/line-model.js";
import { Moments } from "./lines/moments.js";
import { LEAST_CYCLES, type RegimeKind } from "./model.js";
import { linkSignals, ShapeModel } from "./shape/shape-model.js";
import { type Signal, signalsOf } from "./signals.js";

export interface Request {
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
/** Steps that repeat less often than this are regimes, however regular. */
const LEAST_CYCLES_OF_STEPS = 8;

export class Models {
  readonly signals: readonly Signal[];
  /** The rows of each signal's cycle. 0 if it has none, or if the caller has said what a regime is. */
  readonly periods: readonly number[];
  readonly #request: Request;
  #moments: Moments | undefined;

  constructor(request: Request) {
    const { series, channels, kind, minLength } = request;
    const heedsCycles = minLength === undefined && (kind === undefined || kind === "shape");
    this.signals = signalsOf(series, channels);
    this.periods = this.signals.map(({ values }) => (heedsCycles && periodOf(values)?.rows) || 0);
    this.#request = request;
  }

  ofLines(kind: "level" | "trend"): LineModel {
    const { series } = this.#request;
    const counts = (period: number): boolean => kind === "trend" || LEAST_CYCLES_OF_STEPS * period <= series.rows;
    const periods = this.periods.map((period) => (counts(period) ? period : 0));
    this.#moments ??= new Moments(series, this.signals, this.#request.kind === "level" ? 0 : 1);
    return new LineModel(kind, this.#moments, this.#minLength(kind, periods), periods);
  }

  /** Of the signals at these positions. */
  *ofShape(wanted: readonly number[]): Steps<ShapeModel, Stage> {
    const { rows } = this.#request.series;
    const linked = yield* linkSignals(
      wanted.map((s) => this.signals[s]),
      rows,
    );
    const periods = wanted.map((s) => this.periods[s]);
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
