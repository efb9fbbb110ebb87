// A part of a recording, as a user names it.
import { parseTimeOf } from "@mrpyca/io/internal";
import { InputError, type Series } from "@mrpyca/series";
import { optionError, secondsOfClock, show, showOption, toOffset } from "@mrpyca/series/internal";

export interface Range {
  rows?: [first: number, end: number] | undefined;
  /** Both are included. */
  from?: string | undefined;
  until?: string | undefined;
  group?: string | undefined;
}

export type RowTest = (row: number) => boolean;

/** What it takes to read a time that a user has typed. */
export interface Clock extends Pick<Series, "epochUnit" | "timeOrigin"> {
  readonly utcOffset: number;
  /** Its times are those of the day, in seconds. */
  readonly isClock?: boolean;
}

/** The range must have a row, and end within the `count` of them that `name` has. */
export function checkRows(option: string, [first, end]: readonly [number, number], name: string, count: number): void {
  if (first < end && end <= count) return;
  throw optionError(
    option,
    `takes the first row and the one after the last, as in 100:300, within the ${count} rows of ${name}.`,
  );
}

export function timeIn(clock: Clock, text: string | undefined, option: string): number | bigint | undefined {
  if (text === undefined) return undefined;
  return (clock.isClock ? secondsOfClock(text) : undefined) ?? parseTimeOf(option, clock, text, clock.utcOffset);
}

/** `options` are the names of the two times. */
export function timesWithin(
  series: Series,
  clock: Omit<Clock, keyof Series>,
  times: readonly [from: string | undefined, until: string | undefined],
  options: readonly [string, string] = ["from", "until"],
): RowTest {
  const [early = Number.NEGATIVE_INFINITY, late = Number.POSITIVE_INFINITY] = times.map((text, end) => {
    const time = timeIn({ ...series, ...clock }, text, options[end]);
    return time === undefined ? undefined : toOffset(series, time, options[end]);
  });
  return (row) => {
    const time = series.time?.[row] ?? row;
    return time >= early && time <= late;
  };
}

export function noRows(file: string, { rows, from, until, group, during }: Range & { during?: unknown }): InputError {
  const whose = group === undefined ? "" : ` of ${show(group)}`;
  let range = rows === undefined ? `from ${from ?? "its start"} to ${until ?? "its end"}` : `among ${rows.join(":")}`;
  if (during !== undefined)
    range = `${(rows ?? from ?? until) === undefined ? "" : `${range} `}in the periods of ${showOption("during")}`;
  return new InputError(`${file} has no rows${whose} ${range}. "mrpyca inspect" shows its times.`, {
    code: "NO_ROWS",
    file,
  });
}
