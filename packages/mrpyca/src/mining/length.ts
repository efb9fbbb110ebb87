// The length of a window: rows, a duration, or the signal's own period.
import { suggestLength } from "@mrpyca/mining";
import { OptionError } from "@mrpyca/series";
import {
  counted,
  isGrouped,
  namesSeconds,
  optionError,
  parseDuration,
  partsOf,
  show,
  showOption,
} from "@mrpyca/series/internal";
import { duration, rowsAndTime } from "@mrpyca/workflow";
import { intervalOf } from "../recording/memory-recording.js";
import type { Excerpt } from "../recording/recording.js";

export interface Length {
  readonly rows: number;
  /** Why, unless it was given in rows. */
  readonly reason: string | undefined;
  readonly isGuess?: boolean;
}

const SHORTEST = 2;

export function lengthOf(excerpt: Excerpt, given: string | undefined, purpose: "motifs" | "anomalies"): Length {
  return given === undefined ? fromPeriod(excerpt, purpose) : parseLength(excerpt, given, "length");
}

/** The rows of its longest group. */
export function longestOf({ series }: Excerpt): number {
  return partsOf(series).reduce((most, { rows }) => Math.max(most, rows), 0);
}

export function checkLength(excerpt: Excerpt, length: number): void {
  const { name, series } = excerpt;
  const longest = longestOf(excerpt);
  if (length <= longest) return;
  const whole = isGrouped(series) ? `the longest group of ${name}` : name;
  throw new OptionError(
    `A window has ${counted(length, "row")}, but only ${longest} of ${whole} are mined. Give a shorter ${showOption("length")}.`,
    { option: "length" },
  );
}

export function parseLength(excerpt: Excerpt, given: string, option: string): Length {
  if (/[a-z]$/i.test(given)) return fromDuration(excerpt, given, option);
  if (Number.isInteger(Number(given)) && Number(given) >= SHORTEST) return { rows: Number(given), reason: undefined };
  throw optionError(option, `must be ${SHORTEST} rows or more, or a time such as 800ms or 2h, but is ${show(given)}.`);
}

/** NaN unless the times are known to be in seconds, or to be dates. */
export function secondsPerRow({ series, isClock }: Excerpt): number {
  return series.epochUnit || isClock || namesSeconds(series.timeName) ? intervalOf(series) : Number.NaN;
}

function describeRows(excerpt: Excerpt, rows: number): string {
  return rowsAndTime(rows, rows * secondsPerRow(excerpt));
}

function fromDuration(excerpt: Excerpt, given: string, option: string): Length {
  const { name, series } = excerpt;
  const seconds = parseDuration(option, given, 1);
  const interval = secondsPerRow(excerpt);
  if (!(interval > 0)) {
    const [fault, remedy] = series.time
      ? ["the unit of its times is not known", "timeUnit"]
      : ["it has no times", "rate"];
    throw optionError(
      option,
      `${given} needs the rate of ${name}, but ${fault}. Give ${showOption(remedy)}, or the length in rows.`,
    );
  }
  const rows = Math.round(seconds / interval);
  const reason = `${given} at a row every ${duration(interval)}`;
  if (rows >= SHORTEST) return { rows, reason };
  throw optionError(option, `is under ${SHORTEST} rows: ${reason}.`);
}

function fromPeriod(excerpt: Excerpt, purpose: "motifs" | "anomalies"): Length {
  const { length, period } = suggestLength(excerpt.series, { purpose });
  if (!period)
    return {
      rows: length,
      reason: "a guess from the number of rows, since no channel has a clear period",
      isGuess: true,
    };
  const repeat = `${show(period.channel)} repeats every ${describeRows(excerpt, period.rows)}`;
  if (length < period.rows) return { rows: length, reason: `half a period, to show brief faults; ${repeat}` };
  return { rows: length, reason: `${counted(Math.round(length / period.rows), "period")}; ${repeat}` };
}
