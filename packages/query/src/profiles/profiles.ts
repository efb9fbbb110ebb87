// The periods of a recording as short series, to lay over each other. Memory follows the periods, not the rows.
import { createSeries, type Series } from "@mrpyca/series";
import { kindOptionsOf, showOption } from "@mrpyca/series/internal";
import { channelsOf, extentOf, extremesWarnings } from "@mrpyca/store/archive/internal";
import { type Asking, Question } from "../question.js";
import type { Source } from "../source/source.js";
import { walk } from "../source/walk.js";
import { type Calendar, calendarOf } from "../time/calendar.js";
import { ticksBetween } from "../time/timeline.js";
import type { Duration, Period, QuestionOptions } from "../types.js";
import { type Gathered, Gatherer } from "./gatherer.js";

export interface Profile {
  readonly period: Period;
  /** Among those of `during`, from 0. */
  readonly given: number | undefined;
  /** Its times count from the period's start, in the unit of `Profiles`. Where rows are lacking at an end, a missing row stands. */
  readonly series: Series;
  /** The recording's time at one of those. */
  timeAt(elapsed: number): string | null;
}

export interface Profiles {
  /** By the calendar and by group, or in the order of `during`. */
  readonly profiles: Profile[];
  readonly unit: "seconds" | "times" | "rows";
  readonly warnings: string[];
}

export interface ProfileOptions extends QuestionOptions {
  /** A period for each so long. Without it or `during`, each group is one. */
  every?: Duration | undefined;
  /** By position among the channels. */
  channels: readonly number[];
  /** So many recordings like this one share the memory. */
  recordings: number;
}

/** A period has at most so many bins. Many periods get fewer, so that all have at most so many values. */
const BINS = { most: 2048, least: 128, values: 16e6 };
/** A longer bucket follows the wall's clock, so that eight in the morning lies over eight on the day that the clocks change. */
const LONGEST_ON_ELAPSED_SECONDS = 3600;

export async function profilesIn(source: Source, options: Asking<ProfileOptions>): Promise<Profiles> {
  const { every, channels, during } = options;
  const question = await Question.about(source, options);
  const { timeline, warnings } = question;
  const calendar = every === undefined ? undefined : calendarOf(every, timeline);
  const gatherer = new Gatherer(question, {
    channels,
    calendar,
    hasPeriods: during !== undefined,
    mostBins: binsFor(question, calendar, options),
  });
  for await (const { pieces } of walk(question, { channels, cells: [], numbers: true, order: "any" })) {
    for (const piece of pieces) gatherer.add(piece);
  }
  if (source.file) warnings.push(...extremesWarnings(source.file, channels));
  if (!timeline.rises && !during && !(await question.isInOrder())) {
    warnings.push(
      `The clock of ${source.name} steps back, so rows of one time are averaged. Give its runs as ${showOption("during")}.`,
    );
  }
  const untimed = timeline.isTimed ? "times" : "rows";
  return {
    profiles: gatherer.all().map((own) => profileOf(own, question, channels)),
    unit: timeline.perSecond === undefined ? untimed : "seconds",
    warnings: question.answer().warnings,
  };
}

function binsFor(
  { source, timeline, windows }: Question,
  calendar: Calendar | undefined,
  options: Asking<ProfileOptions>,
): number {
  const { from, until } = timeline.timesOf(extentOf(source.pages));
  const asked = windows.all.reduce(
    (sum, own) => sum + Math.max(0, Math.min(until, own.until) - Math.max(from, own.from)),
    0,
  );
  const groups = windows.all.every(({ group }) => group !== undefined) ? 1 : Math.max(1, source.groups.length);
  const periods = options.recordings * groups * (calendar ? asked / calendar.length : windows.all.length);
  return Math.floor(Math.max(BINS.least, Math.min(BINS.most, BINS.values / periods / (options.channels.length + 1))));
}

function profileOf(gathered: Gathered, question: Question, wanted: readonly number[]): Profile {
  const { group, window, bucket, start, end, first, last } = gathered;
  const { timeline, source } = question;
  const from = Math.min(first.ticks, bucket?.start ?? window?.given?.from ?? first.ticks);
  const until = Math.max(last.ticks, bucket?.end ?? window?.given?.until ?? last.ticks);
  const isOnWall =
    bucket && timeline.epochUnit && timeline.secondsIn(bucket.end - bucket.start) > LONGEST_ON_ELAPSED_SECONDS;
  const gained = (ticks: number): number =>
    isOnWall
      ? 60 * (timeline.zone.offsetAt(timeline.instantAt(ticks)) - timeline.zone.offsetAt(timeline.instantAt(from)))
      : 0;
  const elapsedAt = (ticks: number): number => timeline.secondsIn(ticksBetween(from, ticks)) + gained(ticks);

  const means = gathered.bins.means();
  const time = [from, ...means.time, until].map(elapsedAt);
  // The hour that the wall shows twice steps back.
  const rows = [...time.keys()].filter(
    (row) => (row > 0 && row <= means.time.length) || time[row] !== time[row === 0 ? 1 : row - 1],
  );
  rows.sort((a, b) => time[a] - time[b]);
  const columns = wanted.map((c) => channelsOf(source.schema)[c]);
  const names = columns.map(({ name }) => name);
  const series = createSeries({
    channels: means.channels.map((values) => rows.map((row) => values[row - 1] ?? Number.NaN)),
    time: rows.map((row) => time[row]),
    names,
    units: columns.map(({ unit }) => unit),
    ...kindOptionsOf({ names, kinds: columns.map(({ kind }) => kind) }),
  });
  const ticksAt = (elapsed: number): number => from + elapsed * (timeline.perSecond ?? 1);
  return {
    period: {
      ...question.groupOf(group),
      start,
      end,
      startTime: timeline.textOf(first.moment),
      endTime: timeline.textOf(last.moment),
    },
    given: window?.period,
    series,
    timeAt: (elapsed) => timeline.textOf(timeline.momentAt(ticksAt(elapsed - gained(ticksAt(elapsed))))),
  };
}
