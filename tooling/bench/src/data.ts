import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { type ReadOptions, type Recording, readRecording } from "@mrpyca/io";
import { openFile } from "@mrpyca/io/node";
import { ROOT } from "./report.js";

/** The reference recordings, which are not part of the repository. */
export const DATA: string = resolve(ROOT, process.env.MRPYCA_DATA ?? "../shared/data");

export function hasData(): boolean {
  return existsSync(`${DATA}/optimum.json`);
}

/** `file` is such as `sensors/ecg-100.csv`. The examples come with the repository. */
export async function load(file: string, options: ReadOptions = {}): Promise<Recording> {
  return readRecording(await openFile(file.startsWith("examples/") ? ROOT + file : `${DATA}/${file}`), options);
}
