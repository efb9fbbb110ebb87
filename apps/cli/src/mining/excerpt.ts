// The rows of a file that are mined. Of an archive, only those are read.
import { createSeries, InputError, type Series } from "@mrpyca/series";
import {
  allRows,
  between,
  inputOf,
  kindOptionsOf,
  labelsAt,
  show,
  timesAt,
  unevenWarning,
} from "@mrpyca/series/internal";
import { hasUnevenTimes } from "@mrpyca/workflow";
import { rowsWithin, timesWithin } from "@mrpyca/workflow/node";
import { nameOf } from "../collection.js";
import { ArchiveMember } from "../search/archive-member.js";
import { namesIn } from "../search/columns.js";
import type { Member } from "../search/member.js";
import { noRows } from "../search/range.js";
import { openInput } from "../search/targets.js";
import type { MiningFlags } from "./flags.js";

export interface Excerpt {
  readonly name: string;
  readonly series: Series;
  /** The file's row that the series begins with. */
  readonly firstRow: number;
  readonly utcOffset: number;
  /** Its times are those of the day, in seconds. */
  readonly isClock: boolean;
  /** Its rows are a reconstruction. */
  readonly isLossy: boolean;
  readonly warnings: readonly string[];
}

export async function readExcerpt(path: string, flags: MiningFlags): Promise<Excerpt> {
  const source = await openInput({ path, name: nameOf(path) }, flags, true);
  if (!(source instanceof ArchiveMember)) return withinRange(fromMemory(source), flags);
  try {
    const excerpt = await fromArchive(source, flags);
    // Rows of other times may lie between those of a range. Without a clock none do.
    return flags.rows === undefined && excerpt.series.time ? withinRange(excerpt, flags) : excerpt;
  } finally {
    await source.close();
  }
}

/** All its rows, with the channels of `own` in their order. A lone channel stands for a lone channel of any name. */
export async function readReference(path: string, own: Excerpt, flags: MiningFlags): Promise<Excerpt> {
  const excerpt = await readExcerpt(path, { ...flags, rows: undefined, from: undefined, until: undefined });
  const { name, series } = excerpt;
  const wanted = own.series.names;
  if (wanted.length === 1 && series.names.length === 1) return excerpt;
  const lacking = wanted.find((each) => !series.names.includes(each));
  if (lacking !== undefined) {
    const listed = series.names.map(show).join(", ");
    throw new InputError(
      `${name} lacks the channel ${show(lacking)} of ${own.name}. Choose among ${listed} with --columns.`,
    );
  }
  const pick = <Item>(list: readonly Item[]): Item[] => wanted.map((each) => list[series.names.indexOf(each)]);
  const kinds = kindOptionsOf({ names: wanted, kinds: pick(series.kinds) });
  const chosen = { channels: pick(series.channels), names: wanted, units: pick(series.units), ...kinds };
  return { ...excerpt, series: createSeries({ ...inputOf(series), ...chosen }) };
}

function fromMemory(member: Member): Excerpt {
  const { name, utcOffset, isClock = false, errors } = member;
  const isLossy = errors?.some(({ maxError }) => maxError > 0) ?? false;
  return { name, series: member.load(), firstRow: 0, utcOffset, isClock, isLossy, warnings: member.state().warnings };
}

async function fromArchive(member: ArchiveMember, flags: MiningFlags): Promise<Excerpt> {
  const { name } = member;
  const [file, archive, rows] = [await member.file(), await member.archive(), await member.rowsOf(flags)];
  if (!rows) throw noRows(name, undefined, flags);
  const channels = namesIn(name, await member.names(), { shared: flags.columns ?? [], pairs: [] });
  const series = await archive.read({ rows, channels });
  const isUneven = flags.step === undefined && hasUnevenTimes(series);
  return {
    name,
    series,
    firstRow: rows[0],
    utcOffset: await member.utcOffset(),
    isClock: file.schema.time?.style === "clock",
    isLossy: archive.channels.some((channel) => channels.includes(channel.name) && channel.maxError > 0),
    warnings: [...archive.warnings, ...(isUneven ? [unevenWarning(name)] : [])],
  };
}

/** From the first row in the range to the last. Any between those that are not in it become missing. */
function withinRange(excerpt: Excerpt, flags: MiningFlags): Excerpt {
  const { rows, from, until } = flags;
  if ((rows ?? from ?? until) === undefined) return excerpt;
  const { name, series, utcOffset, firstRow } = excerpt;
  const isInside =
    rows === undefined ? timesWithin(series, utcOffset, from, until) : rowsWithin("--rows", rows, name, series.rows);
  const all = allRows(series.rows);
  const first = all.findIndex(isInside);
  if (first < 0) throw noRows(name, undefined, flags);
  const kept = all.subarray(first, all.findLastIndex(isInside) + 1);
  const renumbered = (list: Uint32Array): Uint32Array =>
    between(list, first + 1, first + kept.length - 1).map((row) => row - first);
  const part = createSeries({
    ...inputOf(series),
    channels: series.channels.map((values) =>
      Float64Array.from(kept, (row) => (isInside(row) ? values[row] : Number.NaN)),
    ),
    time: timesAt(series, kept),
    breaks: renumbered(series.breaks),
    outages: renumbered(series.outages),
    by: series.by.map((labels) => labelsAt(labels, kept)),
    states: series.states.map((labels) => labelsAt(labels, kept)),
  });
  return { ...excerpt, series: part, firstRow: firstRow + first };
}
