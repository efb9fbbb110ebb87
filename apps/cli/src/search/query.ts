import { parseTime } from "@mrpyca/io";
import { resample } from "@mrpyca/search";
import { createSeries, InputError, OptionError, type Series } from "@mrpyca/series";
import { toOffset } from "@mrpyca/series/internal";
import { describeInterval, type ReadSettings } from "@mrpyca/workflow";
import { type Member, openMember, type Target } from "./target.js";

export interface QueryFlags extends ReadSettings {
  query?: string;
  rows?: string;
  from?: string;
  to?: string;
  in?: string;
  resample?: boolean;
  whole?: boolean;
}

/** Sampling intervals within this share of each other are the same. */
const SAME_RATE = 0.02;
/** An error lists at most this many series. */
const LISTED_SERIES = 20;

/** The query: a file, a range of a file, or a range of the target. */
export async function readQuery(target: Target, flags: QueryFlags, warnings: string[]): Promise<Series> {
  const ranged = (flags.rows ?? flags.from ?? flags.to) !== undefined;
  if (flags.query === undefined && !ranged) {
    throw new OptionError("Say what to look for: --query FILE, --rows A:B, or --from and --to.");
  }
  const opened = flags.query === undefined ? undefined : await openQueryFile(flags.query, flags);
  const source = opened?.member ?? memberNamed(target, flags.in);
  warnings.push(...(opened?.warnings ?? []));
  const whole = source.load();
  const [first, end] = flags.rows === undefined ? timeRange(source, flags) : rowRange(source, flags.rows);

  // A query without a header takes the names of the first series that is as wide.
  const unnamed = whole.names.every((name) => /^column \d+$/.test(name));
  const like = unnamed ? target.members.find(({ names }) => names.length === whole.names.length) : undefined;
  const query = createSeries({
    channels: whole.channels.map((values) => values.subarray(first, end)),
    names: like?.names ?? whole.names,
  });
  if (flags.whole) return query;
  const needed = query.names.filter((name) => flags.columns?.includes(name) ?? true);
  const searched = target.members.filter(({ names }) => needed.every((name) => names.includes(name)));
  return atRateOf(searched, query, source, flags.resample ?? false, warnings);
}

/** Warns if the query, which was cut from `source`, has another rate than the series that are searched; or resamples it. */
function atRateOf(
  searched: readonly Member[],
  query: Series,
  source: Member,
  convert: boolean,
  warnings: string[],
): Series {
  const differs = (one: number, other: number): boolean =>
    one > 0 && other > 0 && Math.abs(one / other - 1) > SAME_RATE;
  const odd = searched.find(({ interval }) => differs(interval, source.interval));
  if (!odd) return query;
  const oneRate = !searched.some(({ interval }) => differs(interval, odd.interval));
  if (convert && oneRate) {
    const steps = Math.round(((query.rows - 1) * source.interval) / odd.interval);
    return resample(query, Math.max(1, steps) + 1);
  }
  const own = describeInterval(source.load(), source.interval);
  const theirs = describeInterval(source.load(), odd.interval);
  const advice = oneRate
    ? "Give --resample to bring the query to that rate."
    : "The target mixes rates, so --resample has no one rate to go to.";
  warnings.push(
    `The query has a row every ${own}, but ${odd.name} every ${theirs}, and shapes are compared row by row. ${advice}`,
  );
  return query;
}

/** The flags describe the target. A query file may well lack its time column. */
async function openQueryFile(path: string, flags: ReadSettings): ReturnType<typeof openMember> {
  try {
    return await openMember(path, flags);
  } catch (error) {
    if (path === "-" || !(error instanceof OptionError) || !error.message.startsWith("--time")) throw error;
    const { time: _time, ...others } = flags;
    return openMember(path, others);
  }
}

function memberNamed({ members }: Target, name: string | undefined): Member {
  const member = name === undefined && members.length === 1 ? members[0] : members.find((each) => each.name === name);
  if (member) return member;
  const names = members.slice(0, LISTED_SERIES).map((each) => each.name);
  throw new OptionError(`Give --in with the series to take the range from: ${names.join(", ")}.`);
}

function rowRange({ name, rows }: Member, text: string): [number, number] {
  const [first, end] = /^(\d+):(\d+)$/.exec(text)?.slice(1).map(Number) ?? [];
  if (first < end && end <= rows) return [first, end];
  throw new OptionError(
    `--rows takes the first row and the one after the last, as in 100:300, within the ${rows} rows of ${name}.`,
  );
}

/** The first stretch of rows within the times, both inclusive. */
function timeRange({ name, load, utcOffset }: Member, { from, to }: QueryFlags): [number, number] {
  const series = load();
  if (from === undefined && to === undefined) return [0, series.rows];
  const offset = (text: string | undefined, otherwise: number): number =>
    text === undefined ? otherwise : toOffset(series, parseTime(series, text, utcOffset), text);
  const early = offset(from, Number.NEGATIVE_INFINITY);
  const late = offset(to, Number.POSITIVE_INFINITY);
  const inside = (row: number): boolean => {
    const time = series.time?.[row] ?? row;
    return time >= early && time <= late;
  };
  let first = 0;
  while (first < series.rows && !inside(first)) first++;
  if (first === series.rows) {
    throw new InputError(
      `${name} has no rows from ${from ?? "its start"} to ${to ?? "its end"}. "mrpyca inspect" shows its times.`,
    );
  }
  let end = first + 1;
  while (end < series.rows && inside(end) && !series.breaks.includes(end)) end++;
  return [first, end];
}
