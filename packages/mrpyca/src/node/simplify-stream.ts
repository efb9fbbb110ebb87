// Simplifies a text table as it comes, and writes each row as soon as it is decided.
import { formatOfName, type OutputFormat, type RowStream, streamRows } from "@mrpyca/io";
import { encoded, until } from "@mrpyca/io/internal";
import { InputError } from "@mrpyca/series";
import { optionError, parseDuration, showOption } from "@mrpyca/series/internal";
import { createStreamSimplifier, type KeptRow, type StreamOptions } from "@mrpyca/solvers";
import { type Amounts, namesAreCoordinates, parsePerChannel, readOptionsOf } from "@mrpyca/workflow";
import { methodNamed } from "@mrpyca/workflow/methods";
import type { Control } from "../control.js";
import type { Location, Stream } from "../inputs/location.js";
import { required } from "../options/parse-options.js";
import { checkOutputName, withoutGz } from "../outputs/output-names.js";
import { checkOutputs } from "../outputs/write.js";
import { DEFAULT_METHOD, type SimplifySettings } from "../simplify/settings.js";
import type { StreamResult } from "../simplify/types.js";
import { zippedFor } from "./files.js";
import { writeLive } from "./live-files.js";

/** A clock that keeps stepping back would otherwise bury the output. */
const MOST_WARNINGS = 10;

type StreamSettings = SimplifySettings & { maxError: Amounts; output: string };

interface Counts {
  rows: number;
  kept: number;
  /** What ended the input early. */
  failure?: unknown;
}

export async function simplifyStream(
  location: Location,
  settings: SimplifySettings,
  control: Control,
): Promise<StreamResult> {
  const { maxError } = settings;
  if (maxError === undefined)
    throw optionError("stream", `needs ${showOption("maxError")}, since a stream's length is not known.`);
  if (methodNamed(settings.method ?? DEFAULT_METHOD).name !== DEFAULT_METHOD || settings.cost === "perpendicular") {
    throw optionError(
      "stream",
      `has one method, which is time-synchronous. Leave out ${showOption("method")} and ${showOption("cost")}.`,
    );
  }
  const output = required(settings.output, "output", "the file that a stream's rows go to");
  checkOutputs([location], [output]);
  checkOutputName("simplify", output, "table");
  checkFormat(output, ["csv", "tsv"]);
  const { name, chunks, close } = (await location.openStream?.()) ?? (await streamOf(location));
  try {
    control.report({ stage: "following", file: name });
    return await simplifyChunks(name, chunks, { ...settings, maxError, output }, control);
  } catch (error) {
    throw error instanceof Interrupted ? control.signal?.reason : error;
  } finally {
    close();
  }
}

async function streamOf(location: Location): Promise<Stream> {
  const source = await location.source();
  return { name: source.name, chunks: source.open(), close: () => {} };
}

/** Unlike the end of the input, it leaves out a line that is not finished. */
class Interrupted extends InputError {}

async function* interruptible(
  chunks: AsyncIterable<Uint8Array>,
  signal: AbortSignal | undefined,
): AsyncIterable<Uint8Array> {
  yield* signal ? until(chunks, signal) : chunks;
  if (signal?.aborted) throw new Interrupted("Interrupted.");
}

function checkFormat(output: string, possible: readonly OutputFormat[]): void {
  const format = formatOfName(withoutGz(output)) ?? "csv";
  if (possible.includes(format)) return;
  throw optionError(
    "stream",
    `writes lines as they were read, so it cannot write ${output}. Write .csv or .csv.gz, or leave out ${showOption("stream")}.`,
  );
}

async function simplifyChunks(
  name: string,
  chunks: AsyncIterable<Uint8Array>,
  settings: StreamSettings,
  control: Control,
): Promise<StreamResult> {
  const { maxError, maxInterval, keep, gaps, output } = settings;
  const stream = await streamRows(interruptible(chunks, control.signal), { ...readOptionsOf(settings), name });
  if (stream.delimiter !== undefined && stream.delimiter !== "\t") checkFormat(output, ["csv"]);
  const options: StreamOptions = {
    ...stream.signals,
    names: stream.names,
    maxError: parsePerChannel("maxError", maxError, stream.names, Number.POSITIVE_INFINITY, stream.signals.log),
    maxInterval:
      maxInterval === undefined ? undefined : parseDuration("maxInterval", maxInterval, stream.ticksPerSecond),
    keep,
    gaps,
  };

  const counts: Counts = { rows: 0, kept: 0 };
  const passOnWarnings = (): void => {
    for (const warning of stream.warnings) control.warn(warning);
  };
  passOnWarnings();
  const text = keptText(stream, writerOf(stream, settings), options, counts, control);
  await writeLive(output, await zippedFor(output, encoded(text), true));
  passOnWarnings();
  const { failure, rows, kept } = counts;
  if (failure && !(failure instanceof Interrupted)) throw failure;
  return { file: name, rows, kept, by: stream.by, states: stream.states, warnings: control.warnings };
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
  control: Control,
): AsyncIterable<string> {
  let line = 0;
  let warnings = 0;
  const withLine = (message: string): string => message.replace(/row \d+/, `$& (line ${line})`);
  const onWarning = (warning: string): void => {
    warnings++;
    if (warnings <= MOST_WARNINGS) control.warn(withLine(warning));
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
      throw error instanceof InputError
        ? new InputError(withLine(error.message), { code: "BAD_ROW", row: error.row, line })
        : error;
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
