// The work on one file. It is plain data in and out, so it runs the same in this thread, another, or on another machine.
import { mkdirSync } from "node:fs";
import { dirname } from "node:path";
import { MrpycaError } from "@mrpyca/series";
import type { IndexEntry } from "@mrpyca/store/node";
import type { Files } from "./files.js";
import type { IndexSettings } from "./jobs/index-file.js";
import type { PackSettings } from "./jobs/packing.js";
import type { PyramidSettings } from "./jobs/pyramid-file.js";
import type { SimplifySettings } from "./jobs/simplify-file.js";
import { PLAIN_FILES } from "./plain-files.js";

/** Paths are absolute. Jobs wait in queues across upgrades, so these names must stay. */
export type Job = { input: string } & (
  | { command: "simplify"; flags: SimplifySettings & { output: string } }
  | { command: "pyramid"; flags: PyramidSettings }
  | { command: "pack"; flags: PackSettings }
  | { command: "index"; flags: IndexSettings }
);

/** What a folder's totals add up. */
export interface Sizes {
  kept?: number;
  inputBytes?: number | null;
  outputBytes?: number | null;
  /** The largest error of any channel, as a share of its range. */
  maxShare?: number;
}

export type Outcome = ({ rows: number; warnings: readonly string[]; entry?: IndexEntry } & Sizes) | { error: string };

/** Never throws: one bad file must not stop the rest. */
export async function runJob(job: Job, files: Files = PLAIN_FILES): Promise<Outcome> {
  try {
    return await dispatch(job, files);
  } catch (error) {
    return { error: error instanceof MrpycaError ? error.message : String(error) };
  }
}

/** Only the job that is asked for is loaded. */
async function dispatch(job: Job, files: Files): Promise<Outcome> {
  if (job.command === "index") {
    const { indexFile } = await import("./jobs/index-file.js");
    return indexFile(job.input, job.flags, files);
  }
  mkdirSync(dirname(job.flags.output), { recursive: true });
  if (job.command === "simplify") {
    const { simplifyFile } = await import("./jobs/simplify-file.js");
    const { rows, warnings, indices, channels, inputBytes, outputBytes } = await simplifyFile(
      job.input,
      job.flags,
      files,
    );
    const maxShare = Math.max(...channels.map((channel) => channel.maxShare));
    return { rows, warnings, kept: indices.length, inputBytes, outputBytes, maxShare };
  }
  if (job.command === "pack") {
    const { packFiles } = await import("./jobs/pack-file.js");
    const { rows, warnings, inputBytes, bytes } = await packFiles([job.input], job.flags, files);
    return { rows, warnings, inputBytes, outputBytes: bytes };
  }
  const { pyramidFile } = await import("./jobs/pyramid-file.js");
  const { rows, warnings, inputBytes, bytes } = await pyramidFile(job.input, job.flags, files);
  return { rows, warnings, inputBytes, outputBytes: bytes };
}
