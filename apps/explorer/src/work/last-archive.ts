// Of a page's archives, the one that was used last stays open.
import { type Archive, openArchive } from "@mrpyca/store";
import { type Entry, readingFrom, untilUnchanged } from "./entries.js";

/** Going back to a place costs nothing while its tiles and pages are among so many bytes of memory. */
const CACHE_BYTES = 2_000_000;

export class LastArchive {
  readonly #entries: readonly Entry[];
  #open: { readonly position: number; readonly archive: Archive } | undefined;

  constructor(entries: readonly Entry[]) {
    this.#entries = entries;
  }

  /** It is opened anew if it is outdated, and if it changes during the work. */
  use<Result>(
    position: number,
    work: (archive: Archive) => Promise<Result>,
    isOutdated?: (archive: Archive) => boolean,
  ): Promise<Result> {
    const entry = this.#entries[position];
    const once = async (isAgain: boolean): Promise<Result> => {
      const isCurrent = this.#open?.position === position && !isAgain && !isOutdated?.(this.#open.archive);
      if (!this.#open || !isCurrent)
        this.#open = {
          position,
          archive: await openArchive(entry.source, { name: entry.name, cacheBytes: CACHE_BYTES }),
        };
      return work(this.#open.archive);
    };
    return readingFrom(entry, () => untilUnchanged(once));
  }
}
