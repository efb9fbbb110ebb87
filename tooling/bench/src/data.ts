import { type ReadOptions, type Recording, readRecording } from "@mrpyca/io";
import { openFile } from "@mrpyca/io/node";
import { reasonToSkip, referencePath } from "@mrpyca-tooling/testkit";
import { reportSkipped } from "./report.js";

/** `file` is such as `sensors/ecg-100.csv` or `examples/ecg-208.csv`. */
export async function load(file: string, options: ReadOptions = {}): Promise<Recording> {
  return readRecording(await openFile(referencePath(file)), options);
}

/** Whether all these files are here. If not, the suite is reported as having skipped something. */
export function has(...files: readonly string[]): boolean {
  const reason = reasonToSkip(files);
  if (reason) reportSkipped(reason);
  return !reason;
}

/** Those of the files that are here, or else the stand-ins. */
export function available(files: readonly string[], standIns: readonly string[] = []): readonly string[] {
  if (has(...files)) return files;
  const present = files.filter((file) => !reasonToSkip([file]));
  return present.length > 0 ? present : standIns;
}
