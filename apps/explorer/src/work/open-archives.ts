// The archives of a page, each opened when it is first needed.
import { ArchiveFile } from "@mrpyca/store/archive/internal";
import { messageOf } from "./protocol.js";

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
  readonly #files = new Map<number, ArchiveFile>();

  constructor(entries: readonly ArchiveEntry[]) {
    this.entries = entries;
  }

  async file(archive: number): Promise<ArchiveFile> {
    const { name, source } = this.entries[archive];
    const file = this.#files.get(archive) ?? (await ArchiveFile.open(source, { name }));
    this.#files.set(archive, file);
    return file;
  }

  closeOthers(archive: number): void {
    for (const other of this.#files.keys()) {
      if (other !== archive) this.#files.delete(other);
    }
  }

  /** Runs `work`, and again on the archives as they are now if one has changed meanwhile. */
  async fresh<Result>(work: () => Promise<Result>): Promise<Result> {
    for (let tries = 1; ; tries++) {
      try {
        return await work();
      } catch (error) {
        if (!messageOf(error).includes("changed on its host")) throw error;
        this.#files.clear();
        if (tries === TRIES) throw error;
      }
    }
  }
}
