// What makes a period, for one recording.
import type { ChannelKind } from "@mrpyca/series";
import { checkChoice } from "@mrpyca/series/internal";
import { channelsOf } from "@mrpyca/store/archive/internal";
import { Binder, type Test, type WordTest } from "../condition/bind.js";
import { type Intervals, widened } from "../condition/intervals.js";
import type { Question } from "../question.js";
import type { Columns } from "../source/read-pieces.js";
import type { Duration } from "../types.js";
import { CERTAINTIES, type Certainty, type WhenOptions } from "./types.js";

export interface Rule {
  readonly where: Test;
  readonly ends: Test | undefined;
  /** In ticks. */
  readonly least: number | undefined;
  readonly bridge: number | undefined;
  /** How far back its changes look. 0 without any. */
  readonly lookback: number;
  readonly certainty: Certainty;
  readonly columns: Columns;
  readonly words: readonly WordTest[];
  /** What is to be tested in place of stored values. */
  tested(stored: Intervals, group: number, channel: number): Intervals;
}

export function ruleOf({ source, timeline }: Question, options: Omit<WhenOptions, "during">): Rule {
  const binder = new Binder(source, timeline);
  const where = binder.bind({ option: "where", text: options.where });
  const ends = options.ends === undefined ? undefined : binder.bind({ option: "ends", text: options.ends });
  const ticksIn = (option: string, given: Duration | undefined): number | undefined =>
    given === undefined || /^0+(\.0*)? ?[a-z]*$/.test(String(given)) ? undefined : timeline.ticksIn(option, given);
  const certainty = checkChoice("certainty", options.certainty ?? "stored", CERTAINTIES);
  const kinds: ChannelKind[] = channelsOf(source.schema).map(({ kind }) => kind);
  return {
    ...{ where, ends, certainty, words: binder.words },
    least: ticksIn("for", options.for),
    bridge: ticksIn("bridge", options.bridge),
    lookback: Math.max(0, ...binder.changes.map(({ ticks }) => ticks)),
    columns: { channels: [...binder.channels], cells: [...binder.cells], numbers: true },
    tested: (stored, group, c) =>
      certainty === "stored" ? stored : widened(stored, source.boundOf(group, c), kinds[c]),
  };
}
