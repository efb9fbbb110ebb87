// What a chart of some width needs: for each column of pixels, the least and the greatest value.
import { WORD_JOINT } from "@mrpyca/series/internal";
import { BLOCK_ROWS, extentOf } from "../directory.js";
import { roughOf, scaleOf } from "../moments.js";
import { FRACTIONS, wordsOf } from "../rows.js";
import { channelsOf } from "../schema.js";
import type { ArchiveFile } from "./archive-file.js";
import { Pixels, type WideStretch } from "./pixels.js";
import { estimateRows, type Range, roughRange, type Times } from "./selection.js";
import { lastingAtMost, type Stretches, stretchesWithin } from "./stretches.js";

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
  /** Told the share of the range that has been read. */
  readonly onProgress?: ((share: number) => void) | undefined;
}

/** A stretch that spans a long pause would hide it. Up to so many are read more finely, until that has taken so many bytes. */
const SPLITTING = { stretches: 24, bytes: 80_000 };
/** Such a stretch is read in stretches of these many rows in turn. */
const FINER_STRETCHES = [256, 1];
/** One whose times hold more rows than this is wide because the clock steps back, and finer ones would be no narrower. */
const MOST_ROWS_TO_SPLIT = 3 * BLOCK_ROWS;

export async function viewOf(file: ArchiveFile, request: ViewRequest): Promise<ArchiveView> {
  const { range, channels, width, group, onProgress } = request;
  const { earliest, latest } = extentOf(file.pages);
  const first = Math.max(earliest, roughOf(range.from));
  const last = Math.min(latest, roughOf(range.until));
  const lines = new Lines(channels, group, () => new Pixels(first, last, width));
  for await (const stretches of stretchesWithin(file, range, channels, lastingAtMost(file, (last - first) / width))) {
    lines.add(stretches, { earliest: first, latest: last });
    if (last > first) onProgress?.(Math.min(1, Math.max(0, (stretches.latest[0] - first) / (last - first))));
  }
  await splitAtPauses(file, lines, channels);
  return { lines: lines.toView(file) };
}

/** A wide stretch of one group. */
interface Wide extends WideStretch {
  readonly group: string;
}

async function splitAtPauses(file: ArchiveFile, lines: Lines, channels: readonly number[]): Promise<void> {
  const lastByte = file.source.bytesRead + SPLITTING.bytes;
  const split = async (wide: Wide, longest: number): Promise<void> => {
    const range = roughRange(file, wide);
    if (wide.stretch <= longest || file.source.bytesRead > lastByte) return;
    if ((await estimateRows(file, range, MOST_ROWS_TO_SPLIT)) > MOST_ROWS_TO_SPLIT) return;
    lines.dropWide(wide);
    for await (const finer of stretchesWithin(file, range, channels, () => longest)) {
      if (finer.group === wide.group) lines.add(finer, wide);
    }
  };
  for (const pause of lines.widest().slice(0, SPLITTING.stretches)) {
    for (const longest of FINER_STRETCHES) {
      for (const wide of lines.widest(pause)) await split(wide, longest);
    }
  }
}

/** The pixels of each channel in each group. */
class Lines {
  readonly #byChannel: Map<number, Map<string, Pixels>>;
  readonly #group: string | undefined;
  readonly #makePixels: () => Pixels;

  constructor(channels: readonly number[], group: string | undefined, makePixels: () => Pixels) {
    this.#byChannel = new Map(channels.map((channel) => [channel, new Map()]));
    this.#group = group;
    this.#makePixels = makePixels;
  }

  add(stretches: Stretches, within: Times): void {
    if (this.#group !== undefined && stretches.group !== this.#group) return;
    const groups = this.#byChannel.get(stretches.channel) as Map<string, Pixels>;
    const pixels = groups.get(stretches.group) ?? this.#makePixels();
    groups.set(stretches.group, pixels);
    pixels.add(stretches, within);
  }

  /** Each once, and the widest first. */
  widest(within?: Wide): Wide[] {
    const all = this.#ofGroup(within?.group).flatMap(([group, pixels]) =>
      pixels.wide(within).map(({ earliest, latest, stretch }) => ({ group, earliest, latest, stretch })),
    );
    const distinct = new Map(all.map((wide) => [JSON.stringify(wide), wide]));
    return [...distinct.values()].sort((a, b) => b.latest - b.earliest - (a.latest - a.earliest));
  }

  dropWide(within: Wide): void {
    for (const [, pixels] of this.#ofGroup(within.group)) pixels.dropWide(within);
  }

  toView(file: ArchiveFile): ViewLine[] {
    const perRough = scaleOf(file.schema.time, file.root.isFine).isBigint ? FRACTIONS : 1;
    const names = channelsOf(file.schema).map(({ name }) => name);
    return [...this.#byChannel].flatMap(([channel, groups]) =>
      Array.from(groups, ([key, pixels]) => ({
        channel: names[channel],
        group: wordsOf(key)?.join(WORD_JOINT) ?? "",
        ...pixels.entries(perRough),
      })),
    );
  }

  /** Without a key, of all groups. */
  #ofGroup(key: string | undefined): [string, Pixels][] {
    const all = [...this.#byChannel.values()].flatMap((groups) => [...groups]);
    return all.filter(([group]) => key === undefined || group === key);
  }
}
