// The archives of a page, each opened when it is first needed.
import { LimitError, MrpycaError } from "@mrpyca/series";
import { type Archive, openArchive } from "@mrpyca/store";
import { groupedFigure } from "@mrpyca/workflow";

export interface ArchiveEntry {
  readonly name: string;
  /** A whole URL, or a file of the user's, which is read in slices. */
  readonly source: string | Blob;
  /** How a command names it: by its file where that is known, or else by its URL. */
  readonly argument: string;
}

/** An archive that is being appended to may change again while it is read anew. */
const TRIES = 3;

export class OpenArchives {
  readonly entries: readonly ArchiveEntry[];
  readonly #cacheBytes: number | undefined;
  readonly #open = new Map<number, Archive>();

  /** With `cacheBytes`, one is open at a time, and keeps so much of what it has read. */
  constructor(entries: readonly ArchiveEntry[], cacheBytes?: number) {
    this.entries = entries;
    this.#cacheBytes = cacheBytes;
  }

  async get(position: number): Promise<Archive> {
    const { name, source } = this.entries[position];
    const cacheBytes = this.#cacheBytes;
    const archive = this.#open.get(position) ?? (await openArchive(source, { name, cacheBytes }));
    if (cacheBytes !== undefined) this.#open.clear();
    this.#open.set(position, archive);
    return archive;
  }

  /** Runs `work`, and again on the archives as they are now if one has changed meanwhile. */
  async fresh<Result>(work: () => Promise<Result>): Promise<Result> {
    for (let tries = 1; ; tries++) {
      try {
        return await work();
      } catch (error) {
        if (!(error instanceof MrpycaError && error.code === "FILE_CHANGED")) throw error;
        this.#open.clear();
        if (tries === TRIES) throw error;
      }
    }
  }
}

/** `purpose` ends the sentence "That is too many to ...". */
export async function checkSize(
  archive: Archive,
  [from, until]: readonly [number, number],
  most: number,
  purpose: string,
): Promise<void> {
  const rows = await archive.estimateRows({ from, until });
  if (rows <= most) return;
  const [about, limit] = [Number(rows.toPrecision(2)), most].map(groupedFigure);
  throw new LimitError(`About ${about} rows are too many to ${purpose} in a page. Zoom in to ${limit} or fewer.`);
}
