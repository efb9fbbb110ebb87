import { streamRows } from "@mrpyca/io";
import { openFile } from "@mrpyca/io/node";
import { OptionError } from "@mrpyca/series";
import { counted } from "@mrpyca/series/internal";
import { createStreamSimplifier, type KeptRow } from "@mrpyca/solvers";
import { checkOutputs, STANDARD_INPUT, writeOutput } from "../files.js";
import { readOptionsOf } from "../flags.js";
import { methodNamed } from "../methods.js";
import { parsePerChannel } from "../per-channel.js";
import { say, warn } from "../terminal.js";
import type { SimplifyFlags } from "./simplify-file.js";

const SECONDS = new Map(Object.entries({ ms: 1e-3, s: 1, min: 60, m: 60, h: 3600, d: 86_400 }));
/** A clock that keeps stepping back would otherwise bury the output. */
const MOST_WARNINGS = 10;

export async function simplifyStream(path: string, flags: SimplifyFlags & { maxInterval?: string }): Promise<void> {
  if (flags.maxError === undefined)
    throw new OptionError("--stream needs --max-error, since a stream's length is not known.");
  if (methodNamed(flags.method).name !== "simplify" || flags.cost === "perpendicular") {
    throw new OptionError("--stream has one method, which is time-synchronous. Leave out --method and --cost.");
  }
  checkOutputs([path], [flags.output]);
  const name = path === "-" ? STANDARD_INPUT : path;
  const stream = await streamRows(path === "-" ? process.stdin : (await openFile(path)).open(), {
    ...readOptionsOf(flags),
    name,
  });
  let [rows, kept, line, warnings] = [0, 0, 0, 0];
  const simplifier = createStreamSimplifier<string>({
    maxError: parsePerChannel("--max-error", flags.maxError, stream.names, Number.POSITIVE_INFINITY),
    maxInterval: flags.maxInterval === undefined ? undefined : parseInterval(flags.maxInterval, stream.ticksPerSecond),
    keep: flags.keep,
    gaps: flags.gaps,
    onWarning: (warning) => {
      if (++warnings <= MOST_WARNINGS) warn([warning.replace(/row \d+/, `$& (line ${line})`)]);
    },
  });

  let text = stream.opening;
  const collect = (found: readonly KeptRow<string>[]): void => {
    for (const { tag } of found) text += stream.written(tag);
    kept += found.length;
  };
  async function* output(): AsyncIterable<string> {
    let failure: unknown;
    try {
      const batches = stream.read((row) => {
        line = row.line;
        rows++;
        collect(simplifier.push(row.values, row.time, row.text));
      });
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
  const early = stream.warnings.length;
  warn(stream.warnings);
  await writeOutput(flags.output, output());
  warn(stream.warnings.slice(early));
  say(`${name}: kept ${kept.toLocaleString("en-US")} of ${counted(rows, "row")}, each channel within its --max-error`);
}

/** A bare number is in seconds for dates, and otherwise in the time column's own unit, or in rows. */
function parseInterval(text: string, ticksPerSecond: number | undefined): number {
  const [, amount, unit] = /^([\d.e+]+) ?([a-z]*)$/.exec(text) ?? [];
  const interval = Number(amount) * (unit === "" ? 1 : (SECONDS.get(unit) ?? Number.NaN));
  if (!(interval > 0))
    throw new OptionError(`--max-interval must be above 0, as in 60, 500ms, 5min or 2h, but is "${text}".`);
  if (unit !== "" && ticksPerSecond === undefined) {
    throw new OptionError("The times are not dates, so give --max-interval as a bare number, in their own unit.");
  }
  return interval * (ticksPerSecond ?? 1);
}
