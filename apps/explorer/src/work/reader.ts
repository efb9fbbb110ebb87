// Reads a file, and holds it to write some of its rows back.
import { type OutputFormat, packRecording, type Recording, readRecording, writeRecording } from "@mrpyca/io";
import { needsRowColumn } from "@mrpyca/workflow";
import { blobOf } from "./blobs.js";
import { readingFrom, type TableEntry } from "./entries.js";
import type { Report } from "./protocol.js";

/** The part of a recording that is plain data. */
export type Contents = Pick<Recording, "name" | "series" | "geometry" | "decisions" | "warnings">;

export class Reader {
  readonly #entry: TableEntry;
  readonly #recording: Promise<Recording>;

  constructor(report: Report, entry: TableEntry) {
    this.#entry = entry;
    this.#recording = readRecording(entry.source, { ...entry.reading, onProgress: (share) => report({ share }) });
  }

  contents(): Promise<Contents> {
    return this.#use(async ({ name, series, geometry, decisions, warnings }) => ({
      name,
      series,
      decisions,
      warnings,
      ...(geometry && { geometry }),
    }));
  }

  write(rows: Uint32Array, perpendicular: boolean, format: OutputFormat): Promise<Blob> {
    return this.#use((recording) => {
      const rowColumn = needsRowColumn(recording, rows.length, perpendicular, format);
      return blobOf(writeRecording(recording, rows, { format, rowColumn }));
    });
  }

  /** The same rows, exactly, as an archive. */
  pack(rows: Uint32Array, perpendicular: boolean): Promise<Blob> {
    return this.#use(async (recording) => {
      const rowColumn = needsRowColumn(recording, rows.length, perpendicular);
      return new Blob([await packRecording(recording, { rows, rowColumn })]);
    });
  }

  #use<Result>(work: (recording: Recording) => Promise<Result>): Promise<Result> {
    return readingFrom(this.#entry, () => this.#recording.then(work));
  }
}
