import { type RowStream, streamRows } from "@mrpyca/io";
import { openFile } from "@mrpyca/io/node";
import { OptionError } from "@mrpyca/series";
import { counted } from "@mrpyca/series/internal";
import { createStreamSimplifier, type KeptRow, type StreamOptions } from "@mrpyca/solvers";
import { parsePerChannel, readOptionsOf } from "@mrpyca/workflow";
import { methodNamed } from "@mrpyca/workflow/methods";
import { checkOutputs } from "@mrpyca/workflow/node";
import type { SimplifySettings } from "@mrpyca/workflow/simplify-file";
import { STANDARD_INPUT, writeOutput } from "./files.js";
import { say, warn } from "./terminal.js";

const SECONDS = new Map(Object.entries({ ms: 1e-3, s: 1, min: 60, m: 60, h: 3600, d: 86_400 }));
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
    maxError: parsePerChannel("--max-error", maxError, stream.names, Number.POSITIVE_INFINITY),
    maxInterval: maxInterval === undefined ? undefined : parseInterval(maxInterval, stream.ticksPerSecond),
    keep,
    gaps,
  };

  const counts: Counts = { rows: 0, kept: 0 };
  const early = stream.warnings.length;
  warn(stream.warnings);
  await writeOutput(flags.output, keptText(stream, options, counts));
  warn(stream.warnings.slice(early));
  const share = `${counts.kept.toLocaleString("en-US")} of ${counted(counts.rows, "row")}`;
  say(`${name}: kept ${share}, each channel within its --max-error`);
}

/** The opening and the kept rows, as they are decided. */
async function* keptText(stream: RowStream, options: StreamOptions, counts: Counts): AsyncIterable<string> {
  let line = 0;
  let warnings = 0;
  const onWarning = (warning: string): void => {
    warnings++;
    if (warnings <= MOST_WARNINGS) warn([warning.replace(/row \d+/, `$& (line ${line})`)]);
  };
  const simplifier = createStreamSimplifier<string>({ ...options, onWarning });

  let text = stream.opening;
  const collect = (found: readonly KeptRow<string>[]): void => {
    for (const { tag } of found) text += stream.written(tag);
    counts.kept += found.length;
  };
  const batches = stream.read((row) => {
    line = row.line;
    counts.rows++;
    collect(simplifier.push(row.values, row.time, row.text));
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

/** A bare number is in seconds for dates, and otherwise in the time column's own unit, or in rows. */
function parseInterval(text: string, ticksPerSecond: number | undefined): number {
  const [, amount, unit] = /^([\d.e+]+) ?([a-z]*)$/.exec(text) ?? [];
  const interval = Number(amount) * (unit === "" ? 1 : (SECONDS.get(unit) ?? Number.NaN));
  if (!(interval > 0)) {
    throw new OptionError(`--max-interval must be above 0, as in 60, 500ms, 5min or 2h, but is "${text}".`);
  }
  if (unit !== "" && ticksPerSecond === undefined) {
    throw new OptionError("The times are not dates, so give --max-interval as a bare number, in their own unit.");
  }
  return interval * (ticksPerSecond ?? 1);
}
