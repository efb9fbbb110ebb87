// What a chart of some width needs: for each column of pixels, the least and the greatest value.
import { rangeOf, WORD_JOINT, withJson } from "@mrpyca/series/internal";
import { BLOCK_ROWS, extentOf } from "../directory.js";
import { roughOf } from "../moments.js";
import { wordsOf } from "../rows.js";
import { channelsOf } from "../schema.js";
import type { ArchiveFile } from "./archive-file.js";
import { type Buckets, bucketsWithin, lastingAtMost } from "./buckets.js";
import { estimateRows, perRoughOf, type Range, roughRange, type Times } from "./selection.js";
import { Lines, type Wide } from "./view-lines.js";

/** One channel of one group, as at most `width` entries in order of time. Where there is no value, there is no entry. */
export interface ViewLine {
  readonly channel: string;
  /** Empty in an archive without groups. */
  readonly group: string;
  /** The first and the last time of each entry, as numbers in the unit of the archive's times. */
  readonly start: Float64Array;
  readonly end: Float64Array;
  /** No stored value between those times is outside these. */
  readonly min: Float64Array;
  readonly max: Float64Array;
}

/** What {@link Archive.view} gives. */
export interface ArchiveView {
  /** By channel, and then by group. */
  readonly lines: readonly ViewLine[];
}

export interface ViewRequest {
  readonly range: Range;
  readonly channels: readonly number[];
  readonly width: number;
  /** The key of the one group that is wanted. Default: all. */
  readonly group?: string | undefined;
  /** So many rows may be read where a level is too blurred for the view. Default: two blocks. */
  readonly sharpening?: number | undefined;
  /** Rather than the rows, a level is read whose buckets span up to so many pixels. Default 1. */
  readonly slack?: number | undefined;
  /** Told the share of the range that has been read. */
  readonly onProgress?: ((share: number) => void) | undefined;
}

/** A bucket that spans a long pause would hide it. Up to so many are read more finely, until that has taken so many bytes. */
const SPLITTING = { buckets: 100, bytes: 120_000 };
/** That also ends once the whole view has taken so many bytes for each channel, counting at least three. */
const VIEW_BYTES = { perChannel: 75_000, leastChannels: 3 };
/** Such a bucket is read in buckets of these many rows in turn. */
const FINER_BUCKET_SIZES = [256, 1];
/** Times that hold more rows than this are not read more finely: they are so far apart because the clock steps back. */
const MOST_ROWS_AT_ONCE = 3 * BLOCK_ROWS;

export async function viewOf(shared: ArchiveFile, request: ViewRequest): Promise<ArchiveView> {
  // How finely it reads depends on the bytes that it has taken, so those of other reads must not count.
  const file = shared.metered();
  const { range, channels, width, group, sharpening = 2 * BLOCK_ROWS, slack, onProgress } = request;
  const lastByte = VIEW_BYTES.perChannel * Math.max(VIEW_BYTES.leastChannels, channels.length);
  const whole = extentOf(file.pages);
  const view = overlapOf(whole, { earliest: roughOf(range.from), latest: roughOf(range.until) });
  const length = view.latest - view.earliest;
  const lines = new Lines(channels, view, width);
  for await (const run of bucketsWithin(file, range, channels, lastingAtMost(file, length / width), slack)) {
    if (group === undefined || run.group === group) lines.pixelsOf(run).offer(run);
    if (length > 0) onProgress?.(Math.min(1, Math.max(0, (run.latest[0] - view.earliest) / length)));
  }
  await sharpen(file, lines, view, sharpening);
  await splitAtPauses(file, lines, channels, Math.min(lastByte, file.tileBytes + SPLITTING.bytes));

  const perRough = perRoughOf(file);
  const names = channelsOf(file.schema).map(({ name }) => name);
  return withJson({
    lines: lines.all().map((line) => ({
      channel: names[line.channel],
      group: wordsOf(line.group)?.join(WORD_JOINT) ?? "",
      ...line.pixels.entries(perRough),
    })),
  });
}

function overlapOf(a: Times, b: Times): Times {
  return { earliest: Math.max(a.earliest, b.earliest), latest: Math.min(a.latest, b.latest) };
}

/** Puts rows in place of the runs that are blurred, while `budget` rows last. */
async function sharpen(file: ArchiveFile, lines: Lines, view: Times, budget: number): Promise<void> {
  let left = budget;
  for (const { channel, group, pixels } of lines.all()) {
    const { log } = channelsOf(file.schema)[channel].kind;
    while (left > 0) {
      const run = pixels.takeBlurred(log);
      if (!run) break;
      const times = overlapOf(view, { earliest: rangeOf(run.earliest)[0], latest: rangeOf(run.latest)[1] });
      const finer = await finerWithin(file, { ...times, group }, [channel], 1);
      for (const each of finer ?? [run]) pixels.add(each, times);
      left -= BLOCK_ROWS;
    }
    pixels.addWaiting();
  }
}

async function splitAtPauses(
  file: ArchiveFile,
  lines: Lines,
  channels: readonly number[],
  lastByte: number,
): Promise<void> {
  const split = async (wide: Wide, longest: number): Promise<void> => {
    if (wide.bucketRows <= longest || file.tileBytes > lastByte) return;
    const finer = await finerWithin(file, wide, channels, longest);
    if (finer) lines.dropWide(wide);
    for (const run of finer ?? []) lines.pixelsOf(run).add(run, wide);
  };
  for (const pause of lines.widest().slice(0, SPLITTING.buckets)) {
    for (const longest of FINER_BUCKET_SIZES) {
      for (const wide of lines.widest(pause)) await split(wide, longest);
    }
  }
}

/** The buckets of at most `longest` rows that one group has at those times. Undefined if they hold too many rows. */
async function finerWithin(
  file: ArchiveFile,
  wanted: Times & { readonly group: string },
  channels: readonly number[],
  longest: number,
): Promise<Buckets[] | undefined> {
  const range = roughRange(file, wanted);
  if ((await estimateRows(file, range, MOST_ROWS_AT_ONCE)) > MOST_ROWS_AT_ONCE) return undefined;
  const found: Buckets[] = [];
  for await (const run of bucketsWithin(file, range, channels, () => longest)) {
    if (run.group === wanted.group) found.push(run);
  }
  return found;
}
