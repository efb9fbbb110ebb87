// The query: a file, a range of a file, or a range of a target; under the target's names, and at its rate.
import { createSeries, OptionError, type Series } from "@mrpyca/series";
import { lineValues, unevenWarning } from "@mrpyca/series/internal";
import { hasUnevenTimes } from "@mrpyca/workflow";
import { nameOf } from "../collection.js";
import { ArchiveMember } from "./archive-member.js";
import { type Columns, columnsToRead, namesIn, paired } from "./columns.js";
import type { SearchFlags } from "./flags.js";
import { intervalOf } from "./member.js";
import { hasAllColumns, type Source, underTargetNames } from "./names.js";
import { cutRange } from "./range.js";
import { atRateOf } from "./rate.js";
import { openInput, type Targets } from "./targets.js";

/** An error lists at most this many series. */
const LISTED_SERIES = 20;

export async function readQuery(
  targets: Targets,
  flags: SearchFlags,
  columns: Columns,
  warnings: string[],
): Promise<Series> {
  const ranged = (flags.rows ?? flags.from ?? flags.until ?? flags.group) !== undefined;
  if (flags.query === undefined && !ranged) {
    throw new OptionError("Say what to look for: --query FILE, --rows A:B, or --from and --until.");
  }
  const own = flags.query === undefined ? undefined : await openQueryFile(flags.query, flags, columns);
  const source = own?.source ?? targetNamed(targets, flags.in);
  try {
    const { series, interval, isDated } = await cutFrom(source, flags, own?.columns ?? columns, warnings);
    if (own && !(source instanceof ArchiveMember)) warnings.push(...source.state().warnings);
    const isStandIn = own !== undefined && own.columns !== columns;
    const query = await underTargetNames(paired(source.name, series, columns), targets, columns, isStandIn);
    return flags.whole
      ? query
      : await atRateOf(targets, { query, interval, isDated }, flags.resample ?? false, warnings);
  } finally {
    if (own && source instanceof ArchiveMember) await source.close();
  }
}

/** The range's channels, without times, and how its recording was sampled. */
async function cutFrom(
  source: Source,
  flags: SearchFlags,
  columns: Columns,
  warnings: string[],
): Promise<{ series: Series; interval: number; isDated: boolean }> {
  const isArchive = source instanceof ArchiveMember;
  const all = isArchive ? await source.names() : source.names;
  const names = hasAllColumns(source) ? namesIn(source.name, all, columns) : all;
  const { series: whole, range } = isArchive
    ? await source.excerpt(flags, names)
    : { series: source.load(), range: flags };
  const utcOffset = isArchive ? await source.utcOffset() : source.utcOffset;
  const { series, first, end } = cutRange(source.name, whole, utcOffset, range, warnings);
  const channels = names.map((name) => {
    const c = series.names.indexOf(name);
    // Angles count on past a whole turn, so that resampling draws them the short way.
    return lineValues(series.channels[c].subarray(first, end), { ...series.kinds[c], log: false });
  });
  if (isArchive && flags.query !== undefined && flags.step === undefined && hasUnevenTimes(series))
    warnings.push(unevenWarning(source.name));
  return {
    series: createSeries({ channels, names }),
    interval: isArchive ? intervalOf(series) : source.interval,
    isDated: series.epochUnit !== undefined,
  };
}

const NO_COLUMNS: Columns = { shared: [], pairs: [] };

/** A file of one channel stands for any one column that it lacks. */
async function openQueryFile(
  path: string,
  flags: SearchFlags,
  columns: Columns,
): Promise<{ source: Source; columns: Columns }> {
  const open = async (own: Columns): Promise<{ source: Source; columns: Columns; width: number }> => {
    const source = await openLeniently(path, { ...flags, columns: columnsToRead(own, ["query"]) });
    const names = source instanceof ArchiveMember ? namesIn(source.name, await source.names(), own) : source.names;
    return { source, columns: own, width: names.length };
  };
  try {
    return await open(columns);
  } catch (error) {
    const isOneLacking =
      lackingFlag(error) === "columns" && columns.pairs.length === 0 && /^[^,=]+$/.test(columns.shared.join());
    const whole = isOneLacking ? await open(NO_COLUMNS) : undefined;
    if (whole?.width === 1) return whole;
    throw error;
  }
}

/** The flags describe the target. A query file may well lack its time column, and those of its groups and states. */
async function openLeniently(path: string, flags: SearchFlags): Promise<Source> {
  try {
    return await openInput({ path, name: nameOf(path) }, flags, true);
  } catch (error) {
    const lacking = lackingFlag(error) as keyof SearchFlags;
    if (!["time", "by", "states", "hold", "angles", "log", "step"].includes(lacking) || !flags[lacking]) throw error;
    return openLeniently(path, { ...flags, [lacking]: undefined });
  }
}

function lackingFlag(error: unknown): string | undefined {
  return error instanceof OptionError ? error.option : undefined;
}

function targetNamed({ members, archives }: Targets, name: string | undefined): Source {
  const all = [...members, ...archives];
  const isMeant = (each: Source): boolean =>
    each.name === name || (each instanceof ArchiveMember && each.path === name);
  const source = name === undefined && all.length === 1 ? all[0] : all.find(isMeant);
  if (source) return source;
  const names = all.slice(0, LISTED_SERIES).map((each) => each.name);
  throw new OptionError(`Give --in with the series to take the range from: ${names.join(", ")}.`);
}
