import { resample } from "@mrpyca/search";
import { createSeries, OptionError, type Series } from "@mrpyca/series";
import { lineValues } from "@mrpyca/series/internal";
import { describeInterval, type ReadSettings } from "@mrpyca/workflow";
import { cutRange, type RangeFlags } from "./range.js";
import { type Member, openMember, type Target } from "./target.js";

export interface QueryFlags extends ReadSettings, RangeFlags {
  query?: string;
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
  const ranged = (flags.rows ?? flags.from ?? flags.to ?? flags.group) !== undefined;
  if (flags.query === undefined && !ranged) {
    throw new OptionError("Say what to look for: --query FILE, --rows A:B, or --from and --to.");
  }
  const opened = flags.query === undefined ? undefined : await openQueryFile(flags.query, flags);
  const source = opened?.member ?? memberNamed(target, flags.in);
  warnings.push(...(opened?.warnings ?? []));
  const { series: whole, first, end } = cutRange(source, flags, warnings);

  // A query without a header takes the names of the first series that is as wide.
  const unnamed = whole.names.every((name) => /^column \d+$/.test(name));
  const like = unnamed ? target.members.find(({ names }) => names.length === whole.names.length) : undefined;
  const query = createSeries({
    // Angles count on past a whole turn, so that resampling draws them the short way.
    channels: whole.channels.map((values, c) =>
      lineValues(values.subarray(first, end), { ...whole.kinds[c], log: false }),
    ),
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

/** The flags describe the target. A query file may well lack its time column, and those of its groups and states. */
async function openQueryFile(path: string, flags: ReadSettings): ReturnType<typeof openMember> {
  try {
    return await openMember(path, flags);
  } catch (error) {
    const lacking = error instanceof OptionError && /^--(time|by|states|hold|angles|log) /.exec(error.message)?.[1];
    if (path === "-" || !lacking || !flags[lacking as keyof ReadSettings]) throw error;
    return openQueryFile(path, { ...flags, [lacking]: undefined });
  }
}

function memberNamed({ members }: Target, name: string | undefined): Member {
  const member = name === undefined && members.length === 1 ? members[0] : members.find((each) => each.name === name);
  if (member) return member;
  const names = members.slice(0, LISTED_SERIES).map((each) => each.name);
  throw new OptionError(`Give --in with the series to take the range from: ${names.join(", ")}.`);
}
