// Opening inputs and writing outputs, the same way in every command.
import { once } from "node:events";
import { existsSync, fstatSync, type Stats, statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { type Recording, readRecording, type Source } from "@mrpyca/io";
import { openFile, spool, writeFileAtomic } from "@mrpyca/io/node";
import { InputError, OptionError } from "@mrpyca/series";
import { type ReadFlags, readOptionsOf } from "./flags.js";
import { clearProgress, progressBar } from "./terminal.js";

export const STANDARD_INPUT = "standard input";

export function openSource(path: string): Promise<Source> {
  return path === "-" ? spool(process.stdin, STANDARD_INPUT) : openFile(path);
}

export async function openRecording(path: string, flags: ReadFlags): Promise<Recording> {
  const source = await openSource(path);
  return readRecording(source, { ...readOptionsOf(flags), onProgress: progressBar(`reading ${source.name}`) });
}

/** The libraries name rows; a person looks for lines. */
export function withPlaces(recording: Recording, warnings: readonly string[]): string[] {
  return warnings.map((warning) =>
    warning.replace(/\brow (\d+)/g, (text, row) => `${text} (${recording.locate(Number(row))})`),
  );
}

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

/** Whether the inputs and flags call for a folder of results. */
export function isFleet(paths: readonly string[], { output, queue }: { output?: string; queue?: string }): boolean {
  return (
    paths.length > 1 ||
    isFolder(paths[0]) ||
    queue !== undefined ||
    (paths[0] !== "-" && output !== undefined && (isFolder(output) || output.endsWith("/")))
  );
}

/** Refuses, before any work, an output that is an input under any name, or that could not be written. */
export function checkOutputs(inputs: readonly string[], outputs: readonly (string | undefined)[]): void {
  const paths = outputs.filter((path) => path !== undefined && path !== "-") as string[];
  if (new Set(paths.map((path) => resolve(path))).size < paths.length)
    throw new OptionError("-o and --plot name the same file.");
  for (const path of paths) {
    const target = statOf(path);
    if (target?.isFile() && inputs.map(statOf).some((input) => input?.ino === target.ino && input.dev === target.dev)) {
      throw new OptionError(`${path} is the input, and mrpyca never writes over that. Choose another name.`);
    }
    if (target?.isDirectory()) throw new OptionError(`Cannot write ${path}: it is a folder. Name a file in it.`);
    if (!existsSync(dirname(path)))
      throw new InputError(`Cannot write ${path}: the folder ${dirname(path)} does not exist.`);
  }
}

const SIGNAL_CODES = { SIGINT: 130, SIGTERM: 143 };

/** To a file, atomically, or else to standard output. */
export async function writeOutput(
  path: string | undefined,
  chunks: Iterable<Uint8Array | string> | AsyncIterable<Uint8Array | string>,
): Promise<void> {
  if (path === undefined || path === "-") {
    for await (const chunk of chunks) {
      clearProgress();
      if (!process.stdout.write(chunk)) await once(process.stdout, "drain");
    }
    return;
  }
  // Exiting removes the temporary file. At other times signals act at once, even in the middle of a solver.
  const exit = (signal: keyof typeof SIGNAL_CODES): never => process.exit(SIGNAL_CODES[signal]);
  for (const signal in SIGNAL_CODES) process.on(signal, exit);
  try {
    await writeFileAtomic(path, chunks);
  } finally {
    for (const signal in SIGNAL_CODES) process.off(signal, exit);
  }
}
