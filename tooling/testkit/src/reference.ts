// The reference data, which is not part of the repository. docs/reference-data.md says where it comes from.
import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { ROOT } from "./command.js";

export const DATA: string = resolve(ROOT, process.env.MRPYCA_DATA ?? "../shared/data");

export const SENSOR_FILES: readonly string[] = [
  "air-quality.csv",
  "campbell-toa5.dat",
  "chest-accelerometer.csv",
  "daphnet-gait.csv",
  "ecg-100.csv",
  "hike.gpx",
  "hobo-humidity.csv",
  "ibutton.csv",
  "imu-fusion.csv",
  "imu-walk.csv",
  "nab-machine-temperature.csv",
  "nab-taxi.csv",
  "occupancy.txt",
  "skab-pump.csv",
].map((name) => `sensors/${name}`);

export const EXAMPLE_FILES: readonly string[] = ["brittany", "ecg-208", "morbihan", "seattle-hourly"].map(
  (name) => `examples/${name}.csv`,
);

/** The path of a file such as `sensors/ecg-100.csv`. The examples come with the repository. */
export function referencePath(file: string): string {
  return join(file.startsWith("examples/") ? ROOT : DATA, file);
}

/** Why work on these files must be skipped, or undefined if all are here. Under CI=true nothing may be, so it throws. */
export function reasonToSkip(files: readonly string[]): string | undefined {
  const missing = files.filter((file) => !existsSync(referencePath(file)));
  if (missing.length === 0) return undefined;
  const others = missing.length > 1 ? ` and ${missing.length - 1} more` : "";
  return allowSkipping(`${DATA} lacks ${missing[0]}${others}; see docs/reference-data.md`);
}

/** Returns the reason, or throws it under CI=true. */
export function allowSkipping(reason: string): string {
  if (process.env.CI === "true") throw new Error(`${reason}. Nothing is skipped when CI=true.`);
  return reason;
}

/** Skips the running test unless all these files are here. */
export function skipWithout(test: { skip(note: string): void }, files: readonly string[]): void {
  const reason = reasonToSkip(files);
  if (reason) test.skip(reason);
}
