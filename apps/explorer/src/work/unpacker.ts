// The rows of an archive that are in view, as a table.
import { planUnpacking, type UnpackOptions, writeUnpacked } from "@mrpyca/io/archive/internal";
import { roughRange } from "@mrpyca/store/archive/internal";
import { checkSize } from "./archive-rows.js";
import { blobOf } from "./blobs.js";
import type { Selection } from "./findings.js";
import { type ArchiveEntry, OpenArchives } from "./open-archives.js";
import type { Report } from "./protocol.js";

/** A table of this many rows is some hundreds of megabytes. */
const MOST_ROWS = 5_000_000;

export class Unpacker {
  readonly #report: Report;
  readonly #archives: OpenArchives;

  constructor(report: Report, entries: readonly ArchiveEntry[]) {
    this.#report = report;
    this.#archives = new OpenArchives(entries);
  }

  /** As CSV. `options` say the same as the selection, in the words of the command. */
  unpack({ archive, span }: Selection, options: UnpackOptions): Promise<Blob> {
    const report = this.#report;
    this.#archives.closeOthers(archive);
    return this.#archives.fresh(async () => {
      const file = await this.#archives.file(archive);
      const range = roughRange(file, { earliest: span[0], latest: span[1] });
      const expected = await checkSize(file, range, MOST_ROWS, "write out or simplify");
      const unpacking = await planUnpacking(file, options);
      async function* chunks(): AsyncIterable<string | Uint8Array> {
        for await (const chunk of writeUnpacked(unpacking, "csv")) {
          report({ share: Math.min(1, unpacking.count / expected) });
          yield chunk;
        }
      }
      return blobOf(chunks());
    });
  }
}
