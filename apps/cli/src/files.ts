// Opening inputs and writing outputs, the same way in every command.
import { type Recording, readRecording, type Source } from "@mrpyca/io";
import { openFile, spool } from "@mrpyca/io/node";
import { writeFileAtomic } from "@mrpyca/store/node";
import { type ReadSettings, readOptionsOf } from "@mrpyca/workflow";
import { type Files, isFolder } from "@mrpyca/workflow/node";
import { exit } from "./exit.js";
import { clearProgress, progressBar } from "./terminal.js";

export const STANDARD_INPUT = "standard input";

export function openSource(path: string): Promise<Source> {
  return path === "-" ? spool(process.stdin, STANDARD_INPUT) : openFile(path);
}

export async function openRecording(path: string, flags: ReadSettings): Promise<Recording> {
  return readSource(await openSource(path), flags);
}

export function readSource(source: Source, flags: ReadSettings): Promise<Recording> {
  return readRecording(source, { ...readOptionsOf(flags), onProgress: progressBar(`reading ${source.name}`) });
}

/** Whether the inputs and flags call for a folder of results. */
export function isFleet(paths: readonly string[], { output, queue }: { output?: string; queue?: string }): boolean {
  if (paths.length > 1 || isFolder(paths[0]) || queue !== undefined) return true;
  const toFolder = output !== undefined && (isFolder(output) || output.endsWith("/"));
  return toFolder && paths[0] !== "-";
}

/** The exit code after a signal, as shells count it. */
const SIGNAL_CODES = { SIGINT: 130, SIGTERM: 143 };

export type Chunks = Iterable<Uint8Array | string> | AsyncIterable<Uint8Array | string>;

/** To a file, atomically, or else to standard output. */
export async function writeOutput(path: string | undefined, chunks: Chunks): Promise<void> {
  if (isStandardOutput(path)) await writeToStandardOutput(chunks);
  else await exitingOnSignals(() => writeFileAtomic(path, chunks));
}

export function isStandardOutput(path: string | undefined): path is undefined | "-" | "/dev/stdout" {
  return path === undefined || path === "-" || path === "/dev/stdout";
}

/** A reader that closes the pipe has had all the rows it wants, which is no failure. */
async function writeToStandardOutput(chunks: Chunks): Promise<void> {
  for await (const chunk of chunks) {
    clearProgress();
    const error = await new Promise<NodeJS.ErrnoException | null | undefined>((written) =>
      process.stdout.write(chunk, written),
    );
    if (error?.code === "EPIPE") exit(0);
  }
}

/** Exiting removes temporary files and locks. At other times signals act at once, even in the middle of a solver. */
export function exitingOnSignals<Result>(work: () => Promise<Result>): Promise<Result> {
  return onSignals((code) => exit(code), work);
}

/** The first signal aborts `work`, with the exit code as the reason, so that it ends in good order. A second exits. */
export function stoppingOnSignals<Result>(work: (signal: AbortSignal) => Promise<Result>): Promise<Result> {
  const stop = new AbortController();
  return onSignals(
    (code) => (stop.signal.aborted ? exit(code) : stop.abort(code)),
    () => work(stop.signal),
  );
}

async function onSignals<Result>(act: (code: number) => void, work: () => Promise<Result>): Promise<Result> {
  const onSignal = (signal: keyof typeof SIGNAL_CODES): void => act(SIGNAL_CODES[signal]);
  for (const signal in SIGNAL_CODES) process.on(signal, onSignal);
  try {
    return await work();
  } finally {
    for (const signal in SIGNAL_CODES) process.off(signal, onSignal);
  }
}

export const TERMINAL_FILES: Files = {
  open: openSource,
  progress: progressBar,
  read: openRecording,
  write: writeOutput,
};
