import { existsSync, fstatSync, type Stats, statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import type { Recording } from "@mrpyca/io";
import { InputError, OptionError } from "@mrpyca/series";
import type { ReadSettings } from "../settings.js";

/** How a job reads and writes. The command adds standard input and output, a progress bar, and signals. */
export interface Files {
  read(path: string, settings: ReadSettings): Promise<Recording>;
  write(
    path: string | undefined,
    chunks: Iterable<Uint8Array | string> | AsyncIterable<Uint8Array | string>,
  ): Promise<void>;
}

/** `-` is standard input. */
function statOf(path: string): Stats | undefined {
  try {
    return path === "-" ? fstatSync(0) : statSync(path);
  } catch {
    return undefined;
  }
}

export function isFolder(path: string): boolean {
  return path !== "-" && (statOf(path)?.isDirectory() ?? false);
}

/** Refuses, before any work, an output that is an input under any name, or that could not be written. */
export function checkOutputs(inputs: readonly string[], outputs: readonly (string | undefined)[]): void {
  const paths = outputs.filter((path) => path !== undefined && path !== "-") as string[];
  if (new Set(paths.map((path) => resolve(path))).size < paths.length) {
    throw new OptionError("-o and --plot name the same file.");
  }
  for (const path of paths) {
    const target = statOf(path);
    const isTarget = (input: Stats | undefined): boolean => input?.ino === target?.ino && input?.dev === target?.dev;
    if (target?.isFile() && inputs.map(statOf).some(isTarget)) {
      throw new OptionError(`${path} is the input, and mrpyca never writes over that. Choose another name.`);
    }
    if (target?.isDirectory()) throw new OptionError(`Cannot write ${path}: it is a folder. Name a file in it.`);
    if (!existsSync(dirname(path))) {
      throw new InputError(`Cannot write ${path}: the folder ${dirname(path)} does not exist.`);
    }
  }
}
