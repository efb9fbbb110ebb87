// What changed at a boundary, in the channels' own units and in words.
import type { Series } from "@mrpyca/series";
import { describeChannel, SECONDS_PER_UNIT } from "@mrpyca/series/internal";
import { anglesAbout, directionOf, figureWithin } from "../numbers.js";
import { steadyTimesOf } from "./lines/moments.js";
import type { Evidence, RegimeKind, Span } from "./model.js";

/** How one channel of a regime differs from the regime before. */
export interface RegimeChange {
  readonly channel: string;
  /**
   * `"std"` is about each regime's line. `"slope"` is per second, or per unit of times that are no dates, or per row. `"value"`
   * is where two sloping lines end and begin.
   */
  readonly measure: "mean" | "std" | "slope" | "value" | "shape";
  /** In the two regimes. A shape has neither. */
  readonly before?: number;
  readonly after?: number;
  /** Of a shape: 0 where the two regimes' windows find their like in either, and 1 where only in their own. */
  readonly separation?: number;
  /** As in "flow fell from 122 to 31". */
  readonly description: string;
}

/** Once a boundary is settled, a channel need not prove it alone, so this strength has it named. */
const LEAST_STRENGTH = 0.4;
const LEAST_SPREAD_RATIO = 1.2;
/** Sloping lines are said to jump, or to turn, by more than this many deviations about them. */
const LEAST_DEVIATIONS = 1;
const TIME_UNITS = [
  [86_400, "a day"],
  [3600, "an hour"],
  [60, "a minute"],
  [0, "a second"],
] as const;

interface Line {
  /** At the mean time. */
  readonly mean: number;
  readonly time: number;
  readonly slope: number;
  readonly std: number;
}

export class Changes {
  readonly #series: Series;
  readonly #kind: RegimeKind;
  readonly #time: Float64Array | undefined;
  /** 0 where the times are no dates. */
  readonly #secondsPerUnit: number;
  readonly #lines = new Map<string, Line>();

  constructor(series: Series, kind: RegimeKind) {
    this.#series = series;
    this.#kind = kind;
    this.#time = steadyTimesOf(series);
    this.#secondsPerUnit = this.#time && series.epochUnit ? SECONDS_PER_UNIT[series.epochUnit] : 0;
  }

  /** The clearest first. A boundary that was forced has the one with the most to show. */
  between(spans: readonly [Span, Span], evidence: readonly Evidence[]): RegimeChange[] {
    const named = evidence
      .toSorted((a, b) => b.strength - a.strength)
      .filter(({ strength }, i) => i === 0 || strength >= LEAST_STRENGTH);
    // An angle gives evidence twice.
    const distinct = named.filter(
      (own, i) => named.findIndex((e) => e.channel === own.channel && e.aspect === own.aspect) === i,
    );
    const isSlight = ({ measure, before = 0, after = 0 }: RegimeChange): boolean =>
      measure === "std" && Math.max(before, after) < LEAST_SPREAD_RATIO * Math.min(before, after);
    return distinct.flatMap((own) => this.#changesOf(own, spans)).filter((change, i) => i === 0 || !isSlight(change));
  }

  #changesOf({ channel: c, aspect, separation = 0 }: Evidence, spans: readonly [Span, Span]): RegimeChange[] {
    const channel = this.#series.names[c];
    if (aspect === "shape") {
      const description = `${channel} changed shape (separation ${separation.toFixed(2)})`;
      return [{ channel, measure: "shape", separation, description }];
    }
    const [first, second] = spans.map((span) => this.#lineOf(c, span));
    if (Number.isNaN(first.mean + second.mean)) return [];
    if (aspect === "spread") return [moved(channel, "std", `${channel}'s spread`, first.std, second.std)];
    const verb = this.#series.kinds[c].period === undefined ? undefined : "turned";
    if (aspect === "trend" && !verb) return this.#ofTrend(channel, first, second, spans);
    return [moved(channel, "mean", channel, first.mean, second.mean, verb)];
  }

  #ofTrend(channel: string, first: Line, second: Line, spans: readonly [Span, Span]): RegimeChange[] {
    const [start, at, end] = [spans[0][0], spans[1][0], spans[1][1] - 1].map((row) => this.#timeAt(row));
    const [ended, begun] = [first, second].map(({ mean, slope, time }) => mean + slope * (at - time));
    const shorter = Math.min(Math.abs(at - start), Math.abs(end - at));
    const [jump, turn] = [Math.abs(begun - ended), (Math.abs(second.slope - first.slope) * shorter) / 2];
    const least = Math.min(
      Math.max(jump, turn),
      LEAST_DEVIATIONS * Math.max(first.std, second.std) + Math.max(jump, turn) / 10,
    );

    const perUnit = this.#secondsPerUnit || 1;
    const [before, after] = [first.slope / perUnit, second.slope / perUnit];
    const [seconds, words] = this.#secondsPerUnit
      ? (TIME_UNITS.find(([own]) => own <= shorter * perUnit) as (typeof TIME_UNITS)[number])
      : [1, this.#time ? "for each unit of time" : "a row"];
    const shown = moved(channel, "slope", `${channel}'s slope`, before * (seconds || 1), after * (seconds || 1));
    return [
      ...(turn >= least ? [{ ...shown, before, after, description: `${shown.description} ${words}` }] : []),
      ...(jump >= least ? [moved(channel, "value", channel, ended, begun)] : []),
    ];
  }

  #timeAt(row: number): number {
    return this.#time ? this.#time[row] : row;
  }

  /** Each regime is asked for twice, and for several aspects. */
  #lineOf(c: number, span: Span): Line {
    const key = `${c} ${span}`;
    const line = this.#lines.get(key) ?? this.#fit(c, span);
    this.#lines.set(key, line);
    return line;
  }

  #fit(c: number, [first, end]: Span): Line {
    const own = this.#series.channels[c].subarray(first, end);
    const { period } = this.#series.kinds[c];
    const direction = period === undefined ? undefined : directionOf(own, period);
    const values = direction === undefined ? own : anglesAbout(own, direction, period as number);
    const { mean, deviation, missing } = describeChannel(values, "");
    const flat = {
      mean: missing === values.length ? Number.NaN : (direction ?? mean),
      time: 0,
      slope: 0,
      std: deviation,
    };
    if (this.#kind !== "trend") return flat;

    const times = values.map((value, i) => (Number.isNaN(value) ? value : this.#timeAt(first + i)));
    const { mean: time, deviation: lever } = describeChannel(times, "");
    const products = values.map((value, i) => (value - mean) * (times[i] - time) || 0);
    const slope =
      lever > 0 ? products.reduce((sum, product) => sum + product, 0) / (values.length - missing) / lever ** 2 : 0;
    return { ...flat, time, slope, std: Math.sqrt(Math.max(0, deviation ** 2 - (slope * lever) ** 2)) };
  }
}

function moved(
  channel: string,
  measure: RegimeChange["measure"],
  subject: string,
  before: number,
  after: number,
  verb = after > before ? "rose" : "fell",
): RegimeChange {
  // With three digits, or as many as show the change to a tenth.
  const shown = (value: number): string =>
    figureWithin(value, Math.min(Math.abs(after - before) / 10, Math.abs(value) / 30));
  const [from, to] = [shown(before), shown(after)];
  const words = before === after ? `stayed at ${from}` : `${verb} from ${from} to ${to}`;
  return { channel, measure, before, after, description: `${subject} ${words}` };
}
