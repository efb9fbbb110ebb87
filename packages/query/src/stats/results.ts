// Tallies as the rows of a result.
import { cellColumnsOf, channelsOf } from "@mrpyca/store/archive/internal";
import type { Question } from "../question.js";
import type { Columns } from "../source/read-pieces.js";
import type { Timeline } from "../time/timeline.js";
import { figuresOf } from "./figures.js";
import type { Measures } from "./measures.js";
import type { StateTally, Tally } from "./tallies.js";
import type { ChannelStats, StateStats, Stats } from "./types.js";

export function resultsOf(
  question: Question,
  tallies: readonly Tally[],
  wanted: Pick<Columns, "channels" | "cells">,
  { names }: Measures,
): Stats[] {
  const { source, timeline } = question;
  const [channels, cells] = [channelsOf(source.schema), cellColumnsOf(source.schema)];
  const secondsPerTick = timeline.secondsIn(1);
  // A copy of this has every name as its own, even one such as __proto__.
  const blank: Record<string, ChannelStats> = Object.fromEntries(wanted.channels.map((c) => [channels[c].name, {}]));
  return tallies.map((tally) => {
    const figures = { ...blank };
    for (const c of wanted.channels) {
      const { name, kind } = channels[c];
      figures[name] = figuresOf(
        { sums: tally.sums[c], details: tally.details[c], kind, bound: source.boundOf(tally.group, c), secondsPerTick },
        names,
      );
    }
    const result = placeOf(question, tally);
    result.rows = tally.rows;
    result.channels = figures;
    if (wanted.cells.length > 0)
      result.states = Object.fromEntries(
        wanted.cells.map((c) => [cells[c].name, stateStatsOf(tally.states[c], timeline)]),
      );
    return result as Stats;
  });
}

function placeOf({ source, timeline }: Question, tally: Tally): { -readonly [Name in keyof Stats]?: Stats[Name] } {
  const { window, bucket, first, last } = tally;
  const place: ReturnType<typeof placeOf> = {};
  if (window) place.period = window.period + 1;
  if (source.groups.length > 0) place.group = source.groups[tally.group];
  if (!timeline.isTimed) [place.start, place.end] = [tally.from, tally.until];
  const from = bucket?.start ?? window?.given?.from;
  const until = window?.given?.until;
  place.startTime = timeline.textOf(from === undefined || from === tally.from ? first : timeline.momentAt(from));
  place.endTime = timeline.textOf(until === undefined || until === tally.until ? last : timeline.momentAt(until));
  return place;
}

function stateStatsOf(state: StateTally | undefined, timeline: Timeline): StateStats {
  const seconds = new Map<string, number>();
  for (const [cell, ticks] of state?.ticks ?? []) {
    const word = String(cell ?? "");
    seconds.set(word, (seconds.get(word) ?? 0) + timeline.secondsIn(ticks));
  }
  return { changes: state?.changes ?? 0, seconds: Object.fromEntries(seconds) };
}
