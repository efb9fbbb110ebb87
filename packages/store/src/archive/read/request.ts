// A caller's options, as what is to be read.

import { OptionError, type Tolerance } from "@mrpyca/series";
import {
  checkCount,
  checkNumber,
  isList,
  optionError,
  rangeOf,
  readAmounts,
  show,
  showList,
  WORD_JOINT,
} from "@mrpyca/series/internal";
import { bucketSizesOf, extentOf } from "../directory.js";
import { compareMoments, scaleOf, toMoment } from "../moments.js";
import { wordsOf } from "../rows.js";
import { type Column, cellColumnsOf, channelsOf } from "../schema.js";
import type { ArchiveFile } from "./archive-file.js";
import type { RowsRequest } from "./block-reader.js";
import { bucketsWithin, lastingAtMost } from "./buckets.js";
import { errorOf } from "./levels.js";
import { EVERYTHING, perRoughOf, type Range } from "./selection.js";

/** A range of times, with both ends. Numbers and bigints are in the unit of the archive's times, or are rows if it has none. */
export interface TimeRange {
  from?: number | bigint | Date | undefined;
  until?: number | bigint | Date | undefined;
}

/** Options of {@link Archive.read}. With none, it reads everything. */
export interface ArchiveReadOptions extends TimeRange {
  /** The first row, counted from 0, and the one after the last. */
  rows?: readonly [first: number, end: number] | undefined;
  /** By name, in the order wanted. */
  channels?: readonly string[] | undefined;
  /** Only the rows of this one of the archive's `groups`. */
  group?: string | undefined;
  /** Every row is rebuilt from the coarsest level that is this near to the original. A channel that is left out is read in full. */
  maxError?: Tolerance | undefined;
  /** Every row is rebuilt from this level. Level 0 is the coarsest, and the last is the rows themselves. */
  level?: number | undefined;
}

export function rangeIn(
  file: ArchiveFile,
  { rows, from, until }: ArchiveReadOptions,
  { mayBeEmpty = false }: { mayBeEmpty?: boolean } = {},
): Range {
  const scale = scaleOf(file.schema.time, file.root.isFine);
  // The numbers of `extent` are rounded where times are bigints, and must not cut off a row.
  const ends = scale.isBigint ? timeExtentOf(file) : undefined;
  const range = {
    ...(rows === undefined ? EVERYTHING : rowsIn(file, rows, mayBeEmpty)),
    from: from === undefined || from === ends?.from ? EVERYTHING.from : toMoment("from", from, scale),
    until: until === undefined || until === ends?.until ? EVERYTHING.until : toMoment("until", until, scale),
  };
  if (compareMoments(range.from, range.until) > 0)
    throw new OptionError("from is later than until.", { option: "from" });
  return range;
}

export function timeExtentOf(file: ArchiveFile): { from: number; until: number } {
  const { earliest, latest } = extentOf(file.pages);
  return { from: earliest * perRoughOf(file), until: latest * perRoughOf(file) };
}

/** Each group's key, by its name. */
export function groupKeysOf({ root }: ArchiveFile): Map<string, string> {
  return new Map(
    root.groups.flatMap(({ key }) => {
      const words = wordsOf(key);
      return words ? [[words.join(WORD_JOINT), key]] : [];
    }),
  );
}

/** The key of the group with this name. */
export function groupIn(file: ArchiveFile, group: string | undefined): string | undefined {
  if (group === undefined) return undefined;
  const keys = groupKeysOf(file);
  if (keys.has(group)) return keys.get(group);
  const others = keys.size > 0 ? `its groups are ${showList([...keys.keys()].map(show), 20)}` : "it has no groups";
  throw optionError("group", `names ${show(group)}, which ${file.name} lacks: ${others}.`, { file: file.name });
}

/** Which channels and columns of cells have these names. */
export function columnsNamed(
  { name, schema }: ArchiveFile,
  names: readonly string[],
): Pick<RowsRequest, "channels" | "cells"> {
  const all = schema.columns.map((column) => column.name);
  if (!Array.isArray(names)) throw optionError("columns", `must list some names, but is ${show(names)}.`);
  const unknown = names.find((each) => !all.includes(each));
  if (unknown !== undefined) {
    const fault = `names ${show(unknown)}, but the columns of ${name} are ${showList(all.map(show), 40)}.`;
    throw optionError("columns", fault, { code: "UNKNOWN_COLUMN", file: name });
  }
  const isNamed = (column: Column): boolean => names.includes(column.name);
  return { channels: channelsOf(schema).map(isNamed), cells: cellColumnsOf(schema).map(isNamed) };
}

/** An end past the last row means the last row, as in a slice. */
function rowsIn(file: ArchiveFile, rows: unknown, mayBeEmpty: boolean): { start: number; stop: number } {
  if (!isList(rows) || rows.length !== 2)
    throw new OptionError(`rows must be [first, end], but is ${show(rows)}.`, { option: "rows" });
  if (mayBeEmpty) {
    const start = checkCount("rows", rows[0], 0);
    return { start, stop: rows[1] === Number.POSITIVE_INFINITY ? file.rows : checkCount("rows", rows[1], start) };
  }
  const [start, stop] = [rows[0], rows[1]] as number[];
  const refusal = (what: string, rule: string, given: unknown): OptionError =>
    new OptionError(`${what} must be ${rule}, but is ${show(given)}.`, { option: "rows" });
  if (!(Number.isInteger(start) && start >= 0 && start < file.rows))
    throw refusal("The first row", `from 0 to ${file.rows - 1}`, start);
  if (!(stop > start && Math.floor(stop) === stop))
    throw refusal("The end of the rows", `a whole number above ${start}`, stop);
  return { start, stop };
}

/** Their numbers, in the order given. */
export function channelsIn(file: ArchiveFile, given: readonly string[] | undefined): number[] {
  const names = channelsOf(file.schema).map(({ name }) => name);
  if (given === undefined) return [...names.keys()];
  if (!Array.isArray(given) || given.length === 0)
    throw new OptionError(`channels must list some names, but is ${show(given)}.`, { option: "channels" });
  return given.map((name) => {
    if (names.includes(name)) return names.indexOf(name);
    throw new OptionError(
      `${file.name} has no channel ${show(name)}. Its channels are ${names.map(show).join(", ")}.`,
      { code: "UNKNOWN_COLUMN", option: "channels", file: file.name },
    );
  });
}

/** The bucket of each level, coarsest first. The last is 1: the rows. */
export function levelBucketSizes({ pages }: ArchiveFile): number[] {
  const all = pages.reduce(
    (sum, { bucketSizes, summary }) => sum | bucketSizes | bucketSizesOf(summary?.levels ?? []),
    1,
  );
  return Array.from({ length: 17 }, (_, i) => 2 ** (16 - i)).filter((bucketRows) => (all & bucketRows) > 0);
}

/** The greatest of each channel's bounds in any group. Infinite where those were lost with the root. */
export function storedBounds({ schema, root }: Pick<ArchiveFile, "schema" | "root">): number[] {
  return channelsOf(schema).map(({ bound, isShare }, c) => {
    if (!isShare) return bound;
    return root.groups.reduce(
      (most, { bounds }) => Math.max(most, bounds[c] ?? 0),
      root.groups.length > 0 ? 0 : Number.POSITIVE_INFINITY,
    );
  });
}

/** Which levels may stand in for rows. */
export async function acceptanceIn(
  file: ArchiveFile,
  { level, maxError }: Pick<ArchiveReadOptions, "level" | "maxError">,
  channels: readonly number[],
): Promise<Pick<RowsRequest, "accepts">> {
  if (level !== undefined && maxError !== undefined)
    throw new OptionError("Give maxError or level, not both.", { option: "level" });
  if (level !== undefined) {
    const bucketSizes = levelBucketSizes(file);
    checkNumber("level", level, `a whole number from 0 to ${bucketSizes.length - 1}`, (n) => n in bucketSizes);
    return { accepts: ({ tile }) => tile.bucketRows <= bucketSizes[level] };
  }
  if (maxError === undefined) return {};
  const room = await roomWithin(file, maxError, channels);
  return { accepts: ({ tile }, channel) => errorOf(tile) <= room[channel] };
}

/** How far each channel's level may be from its stored rows, in every group. */
async function roomWithin(file: ArchiveFile, maxError: Tolerance, wanted: readonly number[]): Promise<Float64Array> {
  const channels = channelsOf(file.schema);
  const { amounts, areShares } = readAmounts({ names: channels.map(({ name }) => name) }, "maxError", maxError);
  const bounds = storedBounds(file);
  const isShare = (c: number): boolean => areShares[c] === 1 && !channels[c].kind.log;
  const spans = await spansOf(file, wanted.filter(isShare), bounds);
  const room = new Float64Array(channels.length).fill(-1);
  for (const c of wanted.filter((channel) => Number.isFinite(amounts[channel]))) {
    const amount = areShares[c] === 1 ? amounts[c] / 100 : amounts[c];
    const { least, most } = spans.get(c) ?? { least: 1, most: 1 };
    const isMet = isShare(c) && channels[c].isShare ? amount >= channels[c].bound : amount * most >= bounds[c];
    if (!isMet) {
      const asked = areShares[c] === 1 ? `${amounts[c]}%` : amount;
      throw new OptionError(
        `${file.name} holds ${show(channels[c].name)} only within ${bounds[c]}, so it cannot be read within ${asked}.`,
        { option: "maxError", file: file.name },
      );
    }
    room[c] = amount * least - bounds[c];
  }
  return room;
}

/** The range of each channel's original values is at least `least` in every group, and at most `most`. */
async function spansOf(
  file: ArchiveFile,
  channels: readonly number[],
  bounds: readonly number[],
): Promise<Map<number, { least: number; most: number }>> {
  const found = new Map(channels.map((c) => [c, new Map<string, { low: number; high: number; step: number }>()]));
  if (channels.length === 0) return new Map();
  const coarsest = bucketsWithin(file, EVERYTHING, channels, lastingAtMost(file, Number.POSITIVE_INFINITY));
  for await (const { channel, group, lows, highs, step } of coarsest) {
    const seen = found.get(channel)?.get(group) ?? {
      low: Number.POSITIVE_INFINITY,
      high: Number.NEGATIVE_INFINITY,
      step: 0,
    };
    const [low, high] = [rangeOf(lows)[0], rangeOf(highs)[1]];
    if (Number.isNaN(low)) continue;
    found
      .get(channel)
      ?.set(group, { low: Math.min(seen.low, low), high: Math.max(seen.high, high), step: Math.max(seen.step, step) });
  }
  const spanOf = (c: number): { least: number; most: number } =>
    [...(found.get(c)?.values() ?? [])].reduce(
      ({ least, most }, { low, high, step }) => ({
        least: Math.min(least, high - low - 2 * (step + bounds[c])),
        most: Math.max(most, high - low + 2 * bounds[c]),
      }),
      { least: Number.MAX_VALUE, most: 0 },
    );
  return new Map(channels.map((c) => [c, spanOf(c)]));
}
