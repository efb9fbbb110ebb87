import { type BigIntStats, existsSync, fstatSync, statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import type { Recording, Source } from "@mrpyca/io";
import { InputError, OptionError } from "@mrpyca/series";
import type { ReadSettings } from "../settings.js";
import { zippedFor } from "./gzip.js";

/** How a job reads and writes. The command adds standard input and output, a progress bar, and signals. */
export interface Files {
  open(path: string): Promise<Source>;
  /** Shows how far a reading has got. */
  progress?(label: string): (share: number) => void;
  read(path: string, settings: ReadSettings): Promise<Recording>;
  write(
    path: string | undefined,
    chunks: Iterable<Uint8Array | string> | AsyncIterable<Uint8Array | string>,
  ): Promise<void>;
}

/**
 * `-` is standard input. The bigint form is used because, after a plain stat of a pipe, Node 20 stops following
 * symbolic links in the next import, and then cannot find that package's dependencies.
 */
function statOf(path: string): BigIntStats | undefined {
  try {
    return path === "-" ? fstatSync(0, { bigint: true }) : statSync(path, { bigint: true });
  } catch {
    return undefined;
  }
}

export function isFolder(path: string): boolean {
  return path !== "-" && (statOf(path)?.isDirectory() ?? false);
}

export function isNamedAsRecording(path: string): boolean {
  return /\.(csv|tsv|txt|dat|log|json|jsonl|ndjson|parquet|xlsx|geojson|gpx|mrp)(\.gz)?$/i.test(path);
}

/** Refuses, before any work, an output that is an input under any name, or that could not be written. */
export function checkOutputs(inputs: readonly string[], outputs: readonly (string | undefined)[]): void {
  const paths = outputs.filter((path) => path !== undefined && path !== "-") as string[];
  if (new Set(paths.map((path) => resolve(path))).size < paths.length) {
    throw new OptionError("-o and --plot name the same file.");
  }
  for (const path of paths) {
    const target = statOf(path);
    const isTarget = (input: BigIntStats | undefined): boolean =>
      input?.ino === target?.ino && input?.dev === target?.dev;
    if (target?.isFile() && inputs.map(statOf).some(isTarget)) {
      throw new OptionError(`${path} is the input, and mrpyca never writes over that. Choose another name.`);
    }
    if (target?.isDirectory()) throw new OptionError(`Cannot write ${path}: it is a folder. Name a file in it.`);
    if (!existsSync(dirname(path))) {
      throw new InputError(`Cannot write ${path}: the folder ${dirname(path)} does not exist.`);
    }
  }
}

/** Gzipped if the name says so. Returns the size of what was written. */
export async function writeNamed(
  files: Files,
  path: string | undefined,
  chunks: Iterable<Uint8Array> | AsyncIterable<Uint8Array>,
): Promise<number> {
  let bytes = 0;
  async function* counted(): AsyncIterable<Uint8Array> {
    for await (const chunk of zippedFor(path ?? "", chunks)) {
      bytes += chunk.length;
      yield chunk;
    }
  }
  await files.write(path, counted());
  return bytes;
}
