// The rows of an archive that are in view, as a table.
import { size } from "@mrpyca/workflow";
import { type UnpackOptions, unpack } from "mrpyca";
import type { Selection } from "./findings.js";
import { type ArchiveEntry, checkSize, OpenArchives } from "./open-archives.js";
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
  unpack(selection: Selection, options: UnpackOptions): Promise<Blob> {
    return this.#archives.fresh(async () => {
      const archive = await this.#archives.get(selection.archive);
      await checkSize(archive, selection.span, MOST_ROWS, "write out or simplify");
      const parts: BlobPart[] = [];
      let bytes = 0;
      const write = (chunk: Uint8Array): void => {
        parts.push(chunk as BlobPart);
        bytes += chunk.length;
        this.#report({ text: `Reading the rows: ${size(bytes)}` });
      };
      await unpack(archive, { ...options, allowEmpty: false, output: new WritableStream({ write }) });
      return new Blob(parts);
    });
  }
}
