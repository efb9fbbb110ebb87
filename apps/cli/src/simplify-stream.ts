import { formatOfName, type OutputFormat, type RowStream, streamRows } from "@mrpyca/io";
import { parseDuration, until } from "@mrpyca/io/internal";
import { openFile } from "@mrpyca/io/node";
import { InputError, OptionError } from "@mrpyca/series";
import { counted, show, showCount } from "@mrpyca/series/internal";
import { createStreamSimplifier, type KeptRow, type StreamOptions } from "@mrpyca/solvers";
import { namesAreCoordinates, parsePerChannel, readOptionsOf } from "@mrpyca/workflow";
import { methodNamed } from "@mrpyca/workflow/methods";
import { checkOutputName, checkOutputs, withoutGz, zippedFor } from "@mrpyca/workflow/node";
import type { SimplifySettings } from "@mrpyca/workflow/simplify-file";
import { exit } from "./exit.js";
import { STANDARD_INPUT, stoppingOnSignals } from "./files.js";
import { openLive, writeLive } from "./live-files.js";
import { say, warn } from "./terminal.js";

/** A clock that keeps stepping back would otherwise bury the output. */
const MOST_WARNINGS = 10;

type StreamSettings = SimplifySettings & { maxError: string; maxInterval?: string };

interface Progress {
  rows: number;
  kept: number;
  /** What ended the input early. */
  failure?: unknown;
}

export async function simplifyStream(path: string, flags: SimplifySettings & { maxInterval?: string }): Promise<void> {
  const { maxError, output } = flags;
  if (maxError === undefined) {
    throw new OptionError("--stream needs --max-error, since a stream's length is not known.");
  }
  if (methodNamed(flags.method).name !== "simplify" || flags.cost === "perpendicular") {
    throw new OptionError("--stream has one method, which is time-synchronous. Leave out --method and --cost.");
  }
  checkOutputs([path], [output]);
  checkOutputName("simplify", output, "table");
  checkFormat(output, ["csv", "tsv"]);
  const live = await openLive(path);
  const chunks = live ?? (await openFile(path)).open();
  await stoppingOnSignals(async (signal) => {
    try {
      await simplifyChunks(path === "-" ? STANDARD_INPUT : path, chunks, { ...flags, maxError }, signal);
    } catch (error) {
      if (!(error instanceof Interrupted)) throw error;
    } finally {
      live?.destroy();
    }
    if (signal.aborted) exit(signal.reason);
  });
}

/** Unlike the end of the input, it leaves out a line that is not finished. */
class Interrupted extends InputError {}

async function* interruptible(chunks: AsyncIterable<Uint8Array>, signal: AbortSignal): AsyncIterable<Uint8Array> {
  yield* until(chunks, signal);
  if (signal.aborted) throw new Interrupted("Interrupted.");
}

function checkFormat(output: string | undefined, possible: readonly OutputFormat[]): void {
  const format = formatOfName(withoutGz(output ?? "")) ?? "csv";
  if (possible.includes(format)) return;
  throw new OptionError(
    `--stream writes lines as they were read, so it cannot write ${output}. Write .csv or .csv.gz, or leave out --stream.`,
  );
}

async function simplifyChunks(
  name: string,
  chunks: AsyncIterable<Uint8Array>,
  flags: StreamSettings,
  signal: AbortSignal,
): Promise<void> {
  const { maxError, maxInterval, keep, gaps, output } = flags;
  const stream = await streamRows(interruptible(chunks, signal), { ...readOptionsOf(flags), name });
  if (stream.delimiter !== undefined && stream.delimiter !== "\t") checkFormat(output, ["csv"]);
  const options: StreamOptions = {
    ...stream.signals,
    names: stream.names,
    maxError: parsePerChannel("--max-error", maxError, stream.names, Number.POSITIVE_INFINITY, stream.signals.log),
    maxInterval:
      maxInterval === undefined ? undefined : parseDuration("--max-interval", maxInterval, stream.ticksPerSecond),
    keep,
    gaps,
  };

  const counts: Progress = { rows: 0, kept: 0 };
  const early = stream.warnings.length;
  warn(stream.warnings);
  await writeLive(output, zippedFor(output ?? "", keptText(stream, writerOf(stream, flags), options, counts), true));
  warn(stream.warnings.slice(early));
  if (counts.failure && !(counts.failure instanceof Interrupted)) throw counts.failure;
  const share = `${showCount(counts.kept)} of ${counted(counts.rows, "row")}`;
  say(`${name}: kept ${share}, each channel within its --max-error`);
  if (stream.by.length > 0) say(`  groups: by ${stream.by.map(show).join(" and ")}`);
  if (stream.states.length > 0) say(`  states: ${stream.states.map(show).join(", ")}`);
}

type Writer = ReturnType<RowStream["withRowColumn"]>;

/** Nobody knows yet whether rows will be dropped, so a table with no time always gets their positions. */
function writerOf(stream: RowStream, { rowColumn }: SimplifySettings): Writer {
  const needsPositions = !stream.timed && !namesAreCoordinates({ names: stream.names, time: undefined });
  return (rowColumn ?? needsPositions) ? stream.withRowColumn() : stream;
}

/** The opening and the kept rows, as they are decided. */
async function* keptText(
  stream: RowStream,
  writer: Writer,
  options: StreamOptions,
  counts: Progress,
): AsyncIterable<string> {
  let line = 0;
  let warnings = 0;
  const withLine = (message: string): string => message.replace(/row \d+/, `$& (line ${line})`);
  const onWarning = (warning: string): void => {
    warnings++;
    if (warnings <= MOST_WARNINGS) warn([withLine(warning)]);
  };
  const simplifier = createStreamSimplifier<string>({ ...options, onWarning });

  let text = writer.opening;
  const collect = (found: readonly KeptRow<string>[]): void => {
    for (const { tag, index } of found) text += writer.written(tag, index);
    counts.kept += found.length;
  };
  const batches = stream.read((row) => {
    line = row.line;
    counts.rows++;
    try {
      collect(simplifier.push(row.values, row.time, row.text, row));
    } catch (error) {
      throw error instanceof InputError ? new InputError(withLine(error.message)) : error;
    }
  });
  try {
    for await (const _ of batches) {
      if (text !== "") yield text;
      text = "";
    }
  } catch (error) {
    counts.failure = error;
  }
  // The guarantee holds through to the last good row, even when a bad one or a signal ends the stream.
  collect(simplifier.flush());
  yield text;
}
