import { allRows, checkOptionNames, checkRows, checkSeries } from "@mrpyca/series/internal";
import type { Recording } from "./recording.js";

/** Options of {@link packRecording}. */
export interface PackRecordingOptions {
  /** Only these rows, in rising order. Default: all. */
  rows?: ArrayLike<number> | undefined;
  /** Where there is no time, adds a last column `row` with each row's number, which is then the time. */
  rowColumn?: boolean | undefined;
}

/**
 * A recording as an archive, exactly, and with the columns that a series has no place for.
 * @example
 * ```js
 * import { packRecording, readRecording } from "@mrpyca/io";
 * import { openArchive } from "@mrpyca/store";
 *
 * const recording = await readRecording("t,temp,note\n0,20.5,first\n10,21,second\n");
 * const { columns } = await openArchive(await packRecording(recording));
 * console.log(columns.map(({ name }) => name).join()); // t,temp,note
 * ```
 */
export async function packRecording(
  recording: Recording,
  options: PackRecordingOptions = {},
): Promise<Uint8Array<ArrayBuffer>> {
  checkSeries(recording?.series, "recording's series");
  checkOptionNames(options, ["rows", "rowColumn"]);
  const count = recording.series.rows;
  const rows = options.rows === undefined ? allRows(count) : checkRows("rows", options.rows, count);
  const { packKept } = await import("./archive/kept-batch.js");
  return packKept(recording, rows, options.rowColumn ?? false);
}
