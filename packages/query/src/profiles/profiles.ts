// The periods of a recording as short series, to lay over each other. Memory follows the periods, not the rows.
import { createSeries, type Series } from "@mrpyca/series";
import { kindOptionsOf, showOption } from "@mrpyca/series/internal";
import { channelsOf, extentOf, extremesWarnings } from "@mrpyca/store/archive/internal";
import { type Asking, Question } from "../question.js";
import type { Source } from "../source/source.js";
import { walk } from "../source/walk.js";
import { type Bucket, type Calendar, calendarOf } from "../time/calendar.js";
import { type Timeline, ticksBetween } from "../time/timeline.js";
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
  const { elapsedAt, timeAt } = stopwatchOf(timeline, from, bucket);
  const { time, channels } = gathered.bins.means();

  // Rows -1 and `time.length` are the missing ones at the ends.
  const timeOf = (row: number): number => (row < 0 ? from : (time[row] ?? until));
  const rows = [
    ...(time[0] > from ? [-1] : []),
    ...time.keys(),
    ...(time[time.length - 1] < until ? [time.length] : []),
  ];
  const timed = rows.map((row) => ({ row, elapsed: elapsedAt(timeOf(row)) }));
  // The hour that the wall shows twice steps back.
  timed.sort((a, b) => a.elapsed - b.elapsed);
  const columns = wanted.map((c) => channelsOf(source.schema)[c]);
  const names = columns.map(({ name }) => name);
  const series = createSeries({
    channels: channels.map((values) => timed.map(({ row }) => values[row] ?? Number.NaN)),
    time: timed.map(({ elapsed }) => elapsed),
    names,
    units: columns.map(({ unit }) => unit),
    ...kindOptionsOf({ names, kinds: columns.map(({ kind }) => kind) }),
  });
  const [startTime, endTime] = [timeline.textOf(first.moment), timeline.textOf(last.moment)];
  return {
    period: { ...question.groupOf(group), start, end, startTime, endTime },
    given: window?.period,
    series,
    timeAt,
  };
}

/** From ticks to the time since a period's start, and from that to the recording's time. */
function stopwatchOf(
  timeline: Timeline,
  from: number,
  bucket: Bucket | undefined,
): Pick<Profile, "timeAt"> & { elapsedAt(ticks: number): number } {
  const isOnWall =
    bucket && timeline.epochUnit && timeline.secondsIn(bucket.end - bucket.start) > LONGEST_ON_ELAPSED_SECONDS;
  const offsetAt = (ticks: number): number => (isOnWall ? 60 * timeline.zone.offsetAt(timeline.instantAt(ticks)) : 0);
  const gained = (ticks: number): number => offsetAt(ticks) - offsetAt(from);
  const ticksAt = (elapsed: number): number => from + elapsed * (timeline.perSecond ?? 1);
  return {
    elapsedAt: (ticks) => timeline.secondsIn(ticksBetween(from, ticks)) + gained(ticks),
    timeAt: (elapsed) => timeline.textOf(timeline.momentAt(ticksAt(elapsed - gained(ticksAt(elapsed))))),
  };
}
