// The buckets of `every`.
import { optionError, show } from "@mrpyca/series/internal";
import type { Duration } from "../types.js";
import { noiseAt, type Timeline } from "./timeline.js";
import { changeBetween, DAY_MS, instantOf, MINUTE_MS, type Zone } from "./zone.js";

const HOUR_MS = 60 * MINUTE_MS;
/** 1970 began on a Thursday. */
const FIRST_MONDAY_MS = 4 * DAY_MS;
const MOST_MONTHS = 12_000;

/** It includes its start and not its end. */
export interface Bucket {
  readonly start: number;
  readonly end: number;
}

export interface Calendar {
  /** About that of a bucket, in ticks. */
  readonly length: number;
  /** In ticks. */
  bucketAt(ticks: number): Bucket;
}

/** Edges on the wall's clock, in ms: the last at or before a time, and the one after that. */
type Edges = (wall: number) => Bucket;

export function calendarOf(every: Duration, timeline: Timeline): Calendar {
  const [, amount, unit] = /^(\d+) ?(w|mo|y)$/.exec(String(every)) ?? [];
  if (unit) return ofLongUnits(every, Number(amount), unit, timeline);
  if (!/^\+?[\d.]+(e[+-]?\d+)? ?(ms|s|m|min|h|d)?$/.test(String(every)))
    throw optionError("every", `must be as in 30s, 15min, 1h, 1d, 1w, 1mo or 1y, but is ${show(every)}.`);
  const length = timeline.ticksIn("every", every);
  const ms = timeline.epochUnit ? Number((1000 * timeline.secondsIn(length)).toPrecision(15)) : Number.NaN;
  if (!Number.isInteger(ms)) return remembering(length, evenBuckets(length, timeline.origin));
  return onClock(ms, ms <= HOUR_MS ? shortBucket : longBucket, evenEdges(ms, 0), timeline);
}

function ofLongUnits(every: Duration, amount: number, unit: string, timeline: Timeline): Calendar {
  if (!timeline.epochUnit)
    throw optionError(
      "every",
      `is ${show(every)}, but the times are not dates. Give a bare number, in their own unit.`,
    );
  const months = unit === "y" ? 12 * amount : amount;
  if (months < 1 || months > MOST_MONTHS)
    throw optionError("every", `must be above 0 and at most 1000y, but is ${show(every)}.`);
  if (unit === "w")
    return onClock(7 * amount * DAY_MS, longBucket, evenEdges(7 * amount * DAY_MS, FIRST_MONDAY_MS), timeline);
  return onClock(30 * months * DAY_MS, longBucket, monthEdges(months), timeline);
}

function evenEdges(length: number, origin: number): Edges {
  return (wall) => {
    const start = Math.floor((wall - origin) / length) * length + origin;
    return { start, end: start + length };
  };
}

function monthEdges(months: number): Edges {
  const startOf = (month: number): number => new Date(0).setUTCFullYear(0, month, 1);
  return (wall) => {
    const date = new Date(wall);
    const first = Math.floor((12 * date.getUTCFullYear() + date.getUTCMonth()) / months) * months;
    return { start: startOf(first), end: startOf(first + months) };
  };
}

function onClock(ms: number, bucketOf: typeof longBucket, edges: Edges, timeline: Timeline): Calendar {
  const at = (instant: number): Bucket => {
    const { start, end } = bucketOf(timeline.zone, edges, instant);
    return { start: timeline.ticksAt(start), end: timeline.ticksAt(end) };
  };
  return remembering((ms / 1000) * (timeline.perSecond as number), (ticks) => {
    // Ticks may be finer than an instant can tell.
    const instant = Math.floor(timeline.instantAt(ticks));
    const bucket = at(instant);
    if (ticks < bucket.start) return at(instant - 1);
    return ticks < bucket.end ? bucket : at(instant + 1);
  });
}

/** An hour that the wall shows twice gets its buckets twice. */
function shortBucket({ offsetAt }: Zone, edges: Edges, instant: number): Bucket {
  const offset = offsetAt(instant);
  const walls = edges(instant + offset * MINUTE_MS);
  const start = walls.start - offset * MINUTE_MS;
  const end = walls.end - offset * MINUTE_MS;
  return {
    start: offsetAt(start) === offset ? start : changeBetween(offsetAt, start, instant),
    end: offsetAt(end - 1) === offset ? end : changeBetween(offsetAt, instant, end - 1),
  };
}

/** It starts when the wall first shows its start, so a change of the clocks makes it longer or shorter. */
function longBucket(zone: Zone, edges: Edges, instant: number): Bucket {
  const walls = edges(instant + zone.offsetAt(instant) * MINUTE_MS);
  const end = instantOf(zone, walls.end, "first");
  if (instant < end) return { start: instantOf(zone, walls.start, "first"), end };
  return { start: end, end: instantOf(zone, edges(walls.end).end, "first") };
}

/** For times that are no dates. The third edge of 0.1 is 0.3, as the time that is written so. */
function evenBuckets(length: number, origin: bigint): Calendar["bucketAt"] {
  const isWhole = Number.isInteger(length);
  const shift = isWhole ? Number(origin % BigInt(length)) : 0;
  const edge = (k: number): number => (isWhole ? k * length - shift : Number((k * length).toPrecision(15)));
  return (ticks) => {
    const near = Math.floor((ticks + shift) / length);
    const k = near + Number(ticks >= edge(near + 1)) - Number(ticks < edge(near));
    if (length > noiseAt(ticks) && edge(k) <= ticks && ticks < edge(k + 1)) return { start: edge(k), end: edge(k + 1) };
    throw optionError("every", "is finer than the times can be.");
  };
}

function remembering(length: number, find: Calendar["bucketAt"]): Calendar {
  let last: Bucket = { start: Number.NaN, end: Number.NaN };
  return {
    length,
    bucketAt(ticks) {
      if (!(ticks >= last.start && ticks < last.end)) last = find(ticks);
      if (Number.isNaN(last.end)) throw optionError("every", "needs dates, and some times are beyond the calendar.");
      return last;
    },
  };
}
