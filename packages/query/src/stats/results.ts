// Accumulators as the rows of a result.
import { type Channel, cellColumnsOf, channelsOf } from "@mrpyca/store/archive/internal";
import type { Question } from "../question.js";
import type { Columns } from "../source/read-pieces.js";
import type { Timeline } from "../time/timeline.js";
import type { Accumulator, StateAccumulator } from "./accumulators.js";
import { figuresOf } from "./figures.js";
import type { ChannelStats, Measure, StateStats, Stats } from "./types.js";

type Wanted = Pick<Columns, "channels" | "cells">;

/** An accumulator takes more memory than its row, so each is turned into one as soon as it is complete. */
export class Results {
  readonly #question: Question;
  readonly #wanted: Wanted;
  readonly #measures: readonly Measure[];
  readonly #channels: readonly Channel[];
  readonly #cellNames: readonly string[];
  /** A copy of this has every name as its own, even one such as __proto__. */
  readonly #blank: Record<string, ChannelStats>;
  /** By group. The rows of periods are all in the first. */
  readonly #lists: Stats[][] = [];

  constructor(question: Question, wanted: Wanted, measures: readonly Measure[]) {
    this.#question = question;
    this.#wanted = wanted;
    this.#measures = measures;
    this.#channels = channelsOf(question.source.schema);
    this.#cellNames = cellColumnsOf(question.source.schema).map(({ name }) => name);
    this.#blank = Object.fromEntries(wanted.channels.map((c) => [this.#channels[c].name, {}]));
  }

  /** They are in order, and follow those of their groups that were added before. */
  add(accumulators: readonly Accumulator[]): void {
    for (const accumulator of accumulators) {
      const list = accumulator.window ? 0 : accumulator.group;
      this.#lists[list] ??= [];
      this.#lists[list].push(this.#rowOf(accumulator));
    }
  }

  all(): Stats[] {
    return this.#lists.length === 1 ? this.#lists[0] : this.#lists.flat();
  }

  #rowOf(accumulator: Accumulator): Stats {
    const { source, timeline } = this.#question;
    const secondsPerTick = timeline.secondsIn(1);
    const figures = { ...this.#blank };
    for (const c of this.#wanted.channels) {
      const { name, kind } = this.#channels[c];
      figures[name] = figuresOf(
        {
          sums: accumulator.sums[c],
          details: accumulator.details[c],
          kind,
          bound: source.boundOf(accumulator.group, c),
          secondsPerTick,
        },
        this.#measures,
      );
    }
    const result = placeOf(this.#question, accumulator);
    result.rows = accumulator.rows;
    result.channels = figures;
    if (this.#wanted.cells.length > 0) {
      result.states = Object.fromEntries(
        this.#wanted.cells.map((c) => [this.#cellNames[c], stateStatsOf(accumulator.states[c], timeline)]),
      );
    }
    return result as Stats;
  }
}

function placeOf(
  { source, timeline }: Question,
  accumulator: Accumulator,
): { -readonly [Name in keyof Stats]?: Stats[Name] } {
  const { window, bucket, first, last } = accumulator;
  const place: ReturnType<typeof placeOf> = {};
  if (window) place.period = window.period + 1;
  if (source.groups.length > 0) place.group = source.groups[accumulator.group];
  if (!timeline.isTimed) [place.start, place.end] = [accumulator.from, accumulator.until];
  const from = bucket?.start ?? window?.given?.from;
  const until = window?.given?.until;
  place.startTime = timeline.textOf(from === undefined || from === accumulator.from ? first : timeline.momentAt(from));
  place.endTime = timeline.textOf(until === undefined || until === accumulator.until ? last : timeline.momentAt(until));
  return place;
}

function stateStatsOf(state: StateAccumulator | undefined, timeline: Timeline): StateStats {
  const seconds = new Map<string, number>();
  for (const [cell, ticks] of state?.ticks ?? []) {
    const word = String(cell ?? "");
    seconds.set(word, (seconds.get(word) ?? 0) + timeline.secondsIn(ticks));
  }
  return { changes: state?.changes ?? 0, seconds: Object.fromEntries(seconds) };
}
