// Periods as the rows that they hold, for work that knows nothing of times.
import { appendTo, type Range, type Rows } from "@mrpyca/store/archive/internal";
import { Question } from "../question.js";
import { rowAt } from "../source/pieces.js";
import type { Source } from "../source/source.js";
import { walk } from "../source/walk.js";
import { type Timeline, ticksBetween } from "../time/timeline.js";
import type { GivenPeriod } from "../types.js";

type During = readonly (GivenPeriod | undefined)[];

/** Rows of one group that follow one another within a period. Both ends are included. */
export interface RowSpan {
  readonly group?: string;
  readonly start: number;
  end: number;
}

/** By group and then by row. Periods that overlap make one span. */
export async function rowsDuring(
  source: Source,
  during: During,
  signal?: AbortSignal,
): Promise<{ spans: RowSpan[]; warnings: string[] }> {
  const question = await Question.about(source, { during, signal });
  const spans = new Map<number, RowSpan[]>();
  /** The windows that hold each group's last row so far. */
  const open = new Map<number, Set<unknown>>();
  for await (const { pieces } of walk(question, {
    channels: [],
    cells: [],
    numbers: true,
    order: "stored",
    hasNeighbours: true,
  })) {
    for (const piece of pieces) {
      const before = open.get(piece.group);
      const insides = question.windows.eachIn(piece).sort((a, b) => a.start - b.start);
      const goesOn = insides.some(({ start, window }) => start === 0 && before?.has(window));
      let reached = Number(goesOn);
      for (const { start, stop } of insides) {
        const last = start < reached ? spans.get(piece.group)?.at(-1) : undefined;
        if (last) last.end = Math.max(last.end, rowAt(piece, stop - 1));
        else
          appendTo(spans, piece.group, {
            ...question.groupOf(piece.group),
            start: rowAt(piece, start),
            end: rowAt(piece, stop - 1),
          });
        reached = Math.max(reached, stop);
      }
      open.set(
        piece.group,
        new Set(insides.filter(({ stop }) => stop === piece.time.length).map(({ window }) => window)),
      );
    }
  }
  return { spans: [...spans.values()].flat(), warnings: question.warnings };
}

/** A period as an archive is asked for it. */
export interface PeriodRange extends Range {
  /** Its number, from 1. */
  readonly period: number;
  /** The key of its group. */
  readonly group: string | undefined;
  /** Of each row from the period's start: in seconds, or in the unit of times that are no dates. */
  offsetsOf(rows: Rows): Float64Array;
}

/** In the order given. */
export async function rangesDuring(
  source: Source,
  during: During,
): Promise<{ ranges: PeriodRange[]; warnings: string[] }> {
  const { windows, timeline, warnings } = await Question.about(source, { during });
  const ranges = windows.all.map((window): PeriodRange => {
    const { from, until, first, last, group, given } = window;
    return {
      period: window.period + 1,
      group: group === undefined ? undefined : source.file?.root.groups[group].key,
      start: Math.max(0, first),
      stop: last + 1,
      from: timeline.momentAt(from),
      until: timeline.momentAt(until),
      offsetsOf: offsetsFrom(given?.from ?? from, timeline),
    };
  });
  return { ranges, warnings };
}

/** Where a period's start is not known, it is its first row. */
function offsetsFrom(start: number, timeline: Timeline): PeriodRange["offsetsOf"] {
  let origin = start;
  return (rows) => {
    const ticks = timeline.ticksOfRows(rows, 0);
    if (!Number.isFinite(origin)) [origin] = ticks;
    return ticks.map((own) => timeline.secondsIn(ticksBetween(origin, own)));
  };
}
