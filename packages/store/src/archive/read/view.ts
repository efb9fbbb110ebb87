// What a chart of some width needs: for each column of pixels, the least and the greatest value.
import { WORD_JOINT } from "@mrpyca/series/internal";
import { extentOf } from "../directory.js";
import { roughOf, scaleOf } from "../moments.js";
import { FRACTIONS, wordsOf } from "../rows.js";
import { channelsOf } from "../schema.js";
import type { ArchiveFile } from "./archive-file.js";
import type { Range } from "./selection.js";
import { type Stretches, stretchesWithin } from "./stretches.js";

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

export async function viewOf(
  file: ArchiveFile,
  range: Range,
  channels: readonly number[],
  width: number,
): Promise<ArchiveView> {
  const { earliest, latest } = extentOf(file.pages);
  const first = Math.max(earliest, roughOf(range.from));
  const last = Math.min(latest, roughOf(range.until));
  const lines = new Map(channels.map((channel) => [channel, new Map<string, Pixels>()]));
  for await (const stretches of stretchesWithin(file, range, channels, (last - first) / width)) {
    const groups = lines.get(stretches.channel) as Map<string, Pixels>;
    const pixels = groups.get(stretches.group) ?? new Pixels(first, last, width);
    groups.set(stretches.group, pixels);
    pixels.add(stretches);
  }
  const perRough = scaleOf(file.schema.time, file.root.isFine).isBigint ? FRACTIONS : 1;
  const names = channelsOf(file.schema).map(({ name }) => name);
  return {
    lines: [...lines].flatMap(([channel, groups]) =>
      Array.from(groups, ([key, pixels]) => ({
        channel: names[channel],
        group: wordsOf(key)?.join(WORD_JOINT) ?? "",
        ...pixels.entries(perRough),
      })),
    ),
  };
}

type Entry = [start: number, end: number, min: number, max: number];

class Pixels {
  readonly #first: number;
  readonly #last: number;
  readonly #width: number;
  readonly #entries = new Map<number, Entry>();

  constructor(first: number, last: number, width: number) {
    this.#first = first;
    this.#last = last;
    this.#width = width;
  }

  add({ earliest, latest, lows, highs }: Stretches): void {
    const perTime = this.#last > this.#first ? this.#width / (this.#last - this.#first) : 0;
    for (let s = 0; s < lows.length; s++) {
      if (Number.isNaN(lows[s]) || latest[s] < this.#first || earliest[s] > this.#last) continue;
      const pixel = Math.max(0, Math.min(this.#width - 1, Math.floor((earliest[s] - this.#first) * perTime)));
      const entry = this.#entries.get(pixel);
      if (!entry) {
        this.#entries.set(pixel, [earliest[s], latest[s], lows[s], highs[s]]);
        continue;
      }
      entry[0] = Math.min(entry[0], earliest[s]);
      entry[1] = Math.max(entry[1], latest[s]);
      entry[2] = Math.min(entry[2], lows[s]);
      entry[3] = Math.max(entry[3], highs[s]);
    }
  }

  entries(perRough: number): Pick<ViewLine, "start" | "end" | "min" | "max"> {
    const entries = [...this.#entries.values()].sort((a, b) => a[0] - b[0]);
    const field = (index: number, factor: number): Float64Array =>
      Float64Array.from(entries, (entry) => entry[index] * factor);
    return { start: field(0, perRough), end: field(1, perRough), min: field(2, 1), max: field(3, 1) };
  }
}
