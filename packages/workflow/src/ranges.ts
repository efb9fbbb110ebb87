// A part of a recording, as a user names it.
import { parseTime } from "@mrpyca/io";
import { OptionError, type Series } from "@mrpyca/series";
import { toOffset } from "@mrpyca/series/internal";

export type RowTest = (row: number) => boolean;

/** `100:300` is the rows from 100 up to, but without, 300. */
export function rowsWithin(flag: string, text: string, name: string, rows: number): RowTest {
  const [first, end] = parseRows(flag, text, name, rows);
  return (row) => row >= first && row < end;
}

export function parseRows(flag: string, text: string, name: string, rows: number): [first: number, end: number] {
  const [first, end] = /^(\d+):(\d+)$/.exec(text)?.slice(1).map(Number) ?? [];
  if (first < end && end <= rows) return [first, end];
  throw new OptionError(
    `${flag} takes the first row and the one after the last, as in 100:300, within the ${rows} rows of ${name}.`,
  );
}

/** Both times are included. */
export function timesWithin(series: Series, utcOffset: number, from?: string, until?: string): RowTest {
  const offset = (text: string | undefined, otherwise: number): number =>
    text === undefined ? otherwise : toOffset(series, parseTime(series, text, utcOffset), text);
  const early = offset(from, Number.NEGATIVE_INFINITY);
  const late = offset(until, Number.POSITIVE_INFINITY);
  return (row) => {
    const time = series.time?.[row] ?? row;
    return time >= early && time <= late;
  };
}
