// Reads a file, and holds it to write some of its rows back.
import {
  type OutputFormat,
  packRecording,
  type ReadOptions,
  type Recording,
  readRecording,
  writeRecording,
} from "@mrpyca/io";
import { needsRowColumn } from "@mrpyca/workflow";
import { blobOf } from "./blobs.js";
import type { Report } from "./protocol.js";

/** The part of a recording that is plain data. */
export type Contents = Pick<Recording, "name" | "series" | "geometry" | "decisions" | "warnings" | "loss">;

export class Reader {
  readonly #recording: Promise<Recording>;

  constructor(report: Report, file: File, options: ReadOptions) {
    this.#recording = readRecording(file, { ...options, onProgress: (share) => report({ share }) });
  }

  async contents(): Promise<Contents> {
    const { name, series, geometry, decisions, warnings, loss } = await this.#recording;
    return { name, series, decisions, warnings, ...(geometry && { geometry }), ...(loss && { loss }) };
  }

  async write(rows: Uint32Array, perpendicular: boolean, format: OutputFormat): Promise<Blob> {
    const recording = await this.#recording;
    const rowColumn = needsRowColumn(recording, rows.length, perpendicular, format);
    return blobOf(writeRecording(recording, rows, { format, rowColumn }));
  }

  /** The same rows, exactly, as an archive. */
  async pack(rows: Uint32Array, perpendicular: boolean): Promise<Blob> {
    const recording = await this.#recording;
    const rowColumn = needsRowColumn(recording, rows.length, perpendicular);
    return new Blob([await packRecording(recording, { rows, rowColumn })]);
  }
}
