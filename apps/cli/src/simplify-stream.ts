import { type RowStream, streamRows } from "@mrpyca/io";
import { parseDuration } from "@mrpyca/io/internal";
import { openFile } from "@mrpyca/io/node";
import { InputError, OptionError } from "@mrpyca/series";
import { counted, show } from "@mrpyca/series/internal";
import { createStreamSimplifier, type KeptRow, type StreamOptions } from "@mrpyca/solvers";
import { namesAreCoordinates, parsePerChannel, readOptionsOf } from "@mrpyca/workflow";
import { methodNamed } from "@mrpyca/workflow/methods";
import { checkOutputs } from "@mrpyca/workflow/node";
import type { SimplifySettings } from "@mrpyca/workflow/simplify-file";
import { STANDARD_INPUT, writeOutput } from "./files.js";
import { say, warn } from "./terminal.js";

/** A clock that keeps stepping back would otherwise bury the output. */
const MOST_WARNINGS = 10;

interface Counts {
  rows: number;
  kept: number;
}

export async function simplifyStream(path: string, flags: SimplifySettings & { maxInterval?: string }): Promise<void> {
  const { maxError, maxInterval, keep, gaps } = flags;
  if (maxError === undefined) {
    throw new OptionError("--stream needs --max-error, since a stream's length is not known.");
  }
  if (methodNamed(flags.method).name !== "simplify" || flags.cost === "perpendicular") {
    throw new OptionError("--stream has one method, which is time-synchronous. Leave out --method and --cost.");
  }
  checkOutputs([path], [flags.output]);
  const name = path === "-" ? STANDARD_INPUT : path;
  const chunks = path === "-" ? process.stdin : (await openFile(path)).open();
  const stream = await streamRows(chunks, { ...readOptionsOf(flags), name });
  const options: StreamOptions = {
    ...stream.signals,
    names: stream.names,
    maxError: parsePerChannel("--max-error", maxError, stream.names, Number.POSITIVE_INFINITY, stream.signals.log),
    maxInterval:
      maxInterval === undefined ? undefined : parseDuration("--max-interval", maxInterval, stream.ticksPerSecond),
    keep,
    gaps,
  };

  const counts: Counts = { rows: 0, kept: 0 };
  const early = stream.warnings.length;
  warn(stream.warnings);
  await writeOutput(flags.output, keptText(stream, writerOf(stream, flags), options, counts));
  warn(stream.warnings.slice(early));
  const share = `${counts.kept.toLocaleString("en-US")} of ${counted(counts.rows, "row")}`;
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
  counts: Counts,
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
  let failure: unknown;
  try {
    for await (const _ of batches) {
      if (text !== "") yield text;
      text = "";
    }
  } catch (error) {
    failure = error;
  }
  // The guarantee holds through to the last good row, even when a bad one ends the stream.
  collect(simplifier.flush());
  yield text;
  if (failure) throw failure;
}
