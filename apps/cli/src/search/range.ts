// The rows of a file that a query is cut from.
import { type Group, InputError, OptionError, type Series, splitGroups } from "@mrpyca/series";
import { between, interruptionsOf, isGrouped, show } from "@mrpyca/series/internal";
import { type RowTest, rowsWithin, timesWithin } from "@mrpyca/workflow/node";
import type { RangeFlags } from "./flags.js";

/** Rows `first` up to `end` of a series of one group. */
interface Range {
  readonly series: Series;
  readonly first: number;
  readonly end: number;
}

/** An error lists at most this many groups. */
const LISTED_GROUPS = 20;

/** Of the rows within two times, the first stretch that nothing interrupts. */
export function cutRange(name: string, whole: Series, utcOffset: number, flags: RangeFlags, warnings: string[]): Range {
  const { rows, from, until } = flags;
  const inFile =
    rows === undefined ? timesWithin(whole, utcOffset, from, until) : rowsWithin("--rows", rows, name, whole.rows);
  const group = chooseGroup(name, whole, flags, inFile);
  const series = group?.series ?? whole;
  const inside: RowTest = group ? (row) => inFile(group.sourceRows[row]) : inFile;
  const first = series.channels[0].findIndex((_, row) => inside(row));
  if (first < 0) throw noRows(name, group, flags);
  const stops = new Set((from ?? until) === undefined ? [] : interruptionsOf(series));
  let end = first + 1;
  while (end < series.rows && inside(end) && !stops.has(end)) end++;
  if (series.outages.includes(end) && inside(end)) warnings.push(`The query ends early, at an outage of ${name}.`);
  if (between(series.outages, first + 1, end - 1).length > 0)
    warnings.push("The query spans an outage, which no match does.");
  return { series, first, end };
}

export function noRows(file: string, group: Group | undefined, { rows, from, until }: RangeFlags): InputError {
  const whose = group ? ` of ${show(group.name)}` : "";
  const range = rows === undefined ? `from ${from ?? "its start"} to ${until ?? "its end"}` : `among ${rows}`;
  return new InputError(`${file} has no rows${whose} ${range}. "mrpyca inspect" shows its times.`);
}

function chooseGroup(file: string, series: Series, flags: RangeFlags, inFile: RowTest): Group | undefined {
  if (!isGrouped(series)) {
    if (flags.group === undefined) return undefined;
    throw new OptionError(
      `--group names ${show(flags.group)}, but ${file} has no groups. Name their column with --by.`,
    );
  }
  const groups = splitGroups(series);
  const firstRow = flags.rows === undefined ? -1 : series.channels[0].findIndex((_, row) => inFile(row));
  const isMeant = ({ name, sourceRows }: Group): boolean =>
    flags.group === undefined ? groups.length === 1 || sourceRows.includes(firstRow) : name === flags.group;
  const group = groups.find(isMeant);
  if (group) return group;
  const names = groups.slice(0, LISTED_GROUPS).map(({ name }) => show(name));
  throw new OptionError(`Give --group with the group of ${file} to take the query from: ${names.join(", ")}.`);
}
