// The groups that an archive has seen, and the bounds that a share of each one's range came to.

import { LimitError } from "@mrpyca/series";
import { showOption } from "@mrpyca/series/internal";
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

  /** `spans` gives the ranges of its channels, by name. */
  add(key: string, spans: () => ReadonlyMap<string, number> | undefined): void {
    const hasShares = this.#channels.some(({ isShare }) => isShare);
    const ranges = hasShares ? spans() : undefined;
    const boundOf = ({ name, bound, isShare }: Channel): number => (isShare ? bound * (ranges?.get(name) ?? 0) : bound);
    this.addEntry({ key, bounds: hasShares ? this.#channels.map(boundOf) : [] });
  }

  addEntry(entry: GroupEntry): void {
    if (this.entries.length === MOST_GROUPS) {
      throw new LimitError(
        `An archive holds at most ${MOST_GROUPS} groups. Pack the rows without groups (${showOption("by", "none")}).`,
        { option: "by" },
      );
    }
    this.#numbers.set(entry.key, this.entries.length);
    this.entries.push(entry);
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
