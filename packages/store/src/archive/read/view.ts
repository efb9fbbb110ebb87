// What a chart of some width needs: for each column of pixels, the least and the greatest value.
import { WORD_JOINT, withJson } from "@mrpyca/series/internal";
import { BLOCK_ROWS, extentOf } from "../directory.js";
import { roughOf } from "../moments.js";
import { wordsOf } from "../rows.js";
import { channelsOf } from "../schema.js";
import type { ArchiveFile } from "./archive-file.js";
import { bucketsWithin, lastingAtMost } from "./buckets.js";
import { type Allowance, sharpen, splitAtPauses } from "./finer.js";
import { overlapOf, perRoughOf, type Range } from "./selection.js";
import { Lines } from "./view-lines.js";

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

/** A {@link ViewLine}, with how its entries are drawn. Each list has 1 or 0 for each entry. */
export interface ChartLine extends ViewLine {
  /** The line leads to it from the entry before, since no outage lies between. */
  readonly joined: Uint8Array;
  /** It spans several pixels, and has rows at both ends but perhaps none between. */
  readonly hollow: Uint8Array;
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
  /** Whether far more may be read for a line that would otherwise be mostly hollow. */
  readonly fillsSparse?: boolean | undefined;
  /** Told the share of the range that has been read. */
  readonly onProgress?: ((share: number) => void) | undefined;
}

/** A bucket that spans a long pause would hide it. Up to so many are read more finely, until that has taken so many bytes. */
const SPLITTING = { buckets: 100, bytes: 120_000 };
/** That also ends once the whole view has taken so many bytes for each channel, counting at least three. */
const VIEW_BYTES = { perChannel: 75_000, leastChannels: 3 };
/** The same for a sparse line, which takes a tile of each block in view. */
const SPARSE = { buckets: 500, bytes: 4_000_000 };

export async function viewOf(file: ArchiveFile, request: ViewRequest): Promise<ArchiveView> {
  const lines = await linesOf(file, request);
  return withJson({ lines: lines.map(({ joined: _joined, hollow: _hollow, ...line }) => line) });
}

export async function linesOf(shared: ArchiveFile, request: ViewRequest): Promise<ChartLine[]> {
  // How finely it reads depends on the bytes that it has taken, so those of other reads must not count.
  const file = shared.metered();
  const { range, channels, width, group, sharpening = 2 * BLOCK_ROWS, slack, onProgress } = request;
  const view = overlapOf(extentOf(file.pages), { earliest: roughOf(range.from), latest: roughOf(range.until) });
  const length = view.latest - view.earliest;
  const lines = new Lines(channels, view, width);
  const longest = lastingAtMost(file, length / width);
  for await (const run of bucketsWithin(file, { ...range, group }, channels, longest, slack)) {
    if (group === undefined || run.group === group) lines.pixelsOf(run).offer(run);
    if (length > 0) onProgress?.(Math.min(1, Math.max(0, (run.latest[0] - view.earliest) / length)));
  }
  await sharpen(file, lines, view, sharpening);
  await splitAtPauses(file, lines, channels, allowanceFor(file, lines, request));

  const names = channelsOf(file.schema).map(({ name }) => name);
  const perRough = perRoughOf(file);
  const maxGap = file.schema.maxGap && file.schema.maxGap / (file.root.isFine ? 1 : perRough);
  return lines.all().map((line) => ({
    channel: names[line.channel],
    group: wordsOf(line.group)?.join(WORD_JOINT) ?? "",
    ...line.pixels.entries(perRough, maxGap),
  }));
}

function allowanceFor({ tileBytes }: ArchiveFile, lines: Lines, { channels, fillsSparse }: ViewRequest): Allowance {
  if (fillsSparse && lines.all().some(({ pixels }) => pixels.isSparse))
    return { buckets: SPARSE.buckets, lastByte: tileBytes + SPARSE.bytes };
  const ofView = VIEW_BYTES.perChannel * Math.max(VIEW_BYTES.leastChannels, channels.length);
  return { buckets: SPLITTING.buckets, lastByte: Math.min(ofView, tileBytes + SPLITTING.bytes) };
}
