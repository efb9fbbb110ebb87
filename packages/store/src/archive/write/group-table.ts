// The groups that an archive has seen, and the bounds that a share of each one's range came to.
import { LimitError } from "@mrpyca/series";
import { type GroupEntry, MOST_GROUPS } from "../directory.js";
import type { Channel } from "../schema.js";

export class GroupTable {
  readonly entries: GroupEntry[];
  readonly #channels: readonly Channel[];
  readonly #numbers: Map<string, number>;

  constructor(channels: readonly Channel[], entries: readonly GroupEntry[]) {
    this.entries = [...entries];
    this.#channels = channels;
    this.#numbers = new Map(entries.map(({ key }, number) => [key, number]));
  }

  has(key: string): boolean {
    return this.#numbers.has(key);
  }

  /** `spans` are the ranges of its channels. */
  add(key: string, spans: () => ArrayLike<number>): void {
    if (this.entries.length === MOST_GROUPS) {
      throw new LimitError(`An archive holds at most ${MOST_GROUPS} groups. Pack the rows without groups (--by none).`);
    }
    const ranges = this.#channels.some(({ isShare }) => isShare) ? spans() : undefined;
    const bounds = ranges ? this.#channels.map(({ bound, isShare }, c) => (isShare ? bound * ranges[c] : bound)) : [];
    this.#numbers.set(key, this.entries.length);
    this.entries.push({ key, bounds });
  }

  /** 0 in an archive without groups. */
  numberOf(key: string): number {
    return this.#numbers.get(key) ?? 0;
  }

  /** Infinite if it is a share of a range that is not known. */
  boundOf(key: string, channel: number): number {
    const { bound, isShare } = this.#channels[channel];
    if (!isShare) return bound;
    return this.entries[this.#numbers.get(key) ?? -1]?.bounds[channel] ?? Number.POSITIVE_INFINITY;
  }
}
