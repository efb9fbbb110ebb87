// The pixels of each channel in each group, while a view is being made.

import type { Buckets } from "./buckets.js";
import { Pixels, type WideBucket } from "./pixels.js";
import type { Times } from "./selection.js";

/** A wide bucket of one group. */
export interface Wide extends WideBucket {
  readonly group: string;
}

export interface Line {
  readonly channel: number;
  /** Its key. */
  readonly group: string;
  readonly pixels: Pixels;
}

export class Lines {
  readonly #byChannel: Map<number, Map<string, Line>>;
  readonly #view: Times;
  readonly #width: number;

  constructor(channels: readonly number[], view: Times, width: number) {
    this.#byChannel = new Map(channels.map((channel) => [channel, new Map()]));
    this.#view = view;
    this.#width = width;
  }

  /** For the same view, with nothing in them. */
  blank(): Lines {
    return new Lines([...this.#byChannel.keys()], this.#view, this.#width);
  }

  /** By channel, and then by group. */
  all(): Line[] {
    return [...this.#byChannel.values()].flatMap((groups) => [...groups.values()]);
  }

  pixelsOf({ channel, group }: Buckets): Pixels {
    const groups = this.#byChannel.get(channel) as Map<string, Line>;
    const line = groups.get(group) ?? { channel, group, pixels: new Pixels(this.#view, this.#width) };
    groups.set(group, line);
    return line.pixels;
  }

  /** Each once, and the widest first. */
  widest(): Wide[] {
    const all = this.all().flatMap(({ group, pixels }) =>
      pixels.wide.map(({ earliest, latest, bucketRows }) => ({ group, earliest, latest, bucketRows })),
    );
    const distinct = new Map(all.map((wide) => [JSON.stringify(wide), wide]));
    return [...distinct.values()].sort((a, b) => b.latest - b.earliest - (a.latest - a.earliest));
  }

  /** Puts finer buckets in the place of the wide ones at those times. */
  refine(within: Wide, finer: readonly Buckets[]): void {
    for (const { group, pixels } of this.all()) {
      if (group === within.group) pixels.dropWide(within);
    }
    for (const run of finer) this.pixelsOf(run).add(run, within);
  }
}
