import { type Approximation, LimitError, type Series } from "@mrpyca/series";
import { counted } from "@mrpyca/series/internal";
import type { Command } from "commander";
import { checkOutputs, openRecording, withPlaces, writeOutput } from "../files.js";
import { addErrorFlags, addReadFlags, addSizeFlags, type ErrorFlags, type ReadFlags } from "../flags.js";
import { METHODS, type Method, type MethodOptions, runMethod } from "../methods.js";
import { type TargetFlags, toRequest } from "../request.js";
import { duration, figure, print, printJson, progressBar, table, warn } from "../terminal.js";

type Flags = TargetFlags & ErrorFlags & ReadFlags & { plot?: string; json?: boolean; exact?: boolean };
type Row = Approximation & { method: string; seconds: number };

/** The quadratic methods run unasked up to about this many steps, some twenty seconds. */
const AFFORDABLE_STEPS = 4e10;
const DEFAULT_SEGMENTS = 100;

export function register(program: Command): void {
  const command = program
    .command("compare")
    .summary("run every method side by side")
    .description("Run every method at the same size (default 100 segments), and show its error, time and fidelity.")
    .argument("<file>", "a file, or - for standard input");
  addSizeFlags(command)
    .option("--exact", "find the exact optimum even if that takes minutes")
    .option("--plot <file.svg>", "draw each method's result")
    .option("--json", "print one JSON object");
  addReadFlags(addErrorFlags(command)).action(run);
}

async function run(path: string, flags: Flags): Promise<void> {
  checkOutputs([path], [flags.plot]);
  const recording = await openRecording(path, flags);
  const { series, options, warnings } = toRequest(recording, flags, DEFAULT_SEGMENTS);
  const progress = progressBar("comparing");
  const skipped: { method: string; reason: string }[] = [];
  const results = METHODS.flatMap((method, i): Row[] => {
    progress(i / METHODS.length);
    const outcome = tryMethod(method, series, options, flags.exact ?? false);
    if (typeof outcome !== "string") return [outcome];
    skipped.push({ method: method.name, reason: outcome });
    return [];
  }).sort((a, b) => a.error - b.error);

  const [best] = results;
  const optimum = results.find(
    ({ method, warnings }) => method === "full-search" && !warnings.some((text) => text.includes("exact optimum")),
  );
  const methods = results.map(({ method, indices, error, channels, seconds }) => ({
    method,
    segments: indices.length - 1,
    error,
    maxError: Math.max(...channels.map(({ maxError }) => maxError)),
    seconds,
    fidelity: error === best.error ? 100 : (100 * best.error) / error,
    channels,
  }));
  const allWarnings = [...recording.warnings, ...warnings, ...withPlaces(recording, best.warnings)];
  if (flags.plot !== undefined) {
    const { plotResults } = await import("../plot/results.js");
    await writeOutput(flags.plot, [plotResults(recording, options.cost === "perpendicular", results)]);
  }
  const segments = Math.min(options.segments as number, series.rows - 1);
  if (flags.json) {
    const reference = optimum ? "optimum" : "best found";
    return printJson({
      file: recording.name,
      rows: series.rows,
      segments,
      reference,
      methods,
      skipped,
      warnings: allWarnings,
    });
  }
  warn(allWarnings);
  const rows = methods.map((row) => [
    row.method,
    String(row.segments),
    figure(row.error),
    figure(row.maxError),
    duration(row.seconds),
    row.fidelity.toFixed(1),
  ]);
  print(
    [
      `${recording.name}: ${counted(series.rows, "row")}, ${counted(series.channels.length, "channel")}, ${counted(segments, "segment")}\n`,
      table([["method", "segments", "error", "max error", "time", optimum ? "fidelity" : "% of best found"], ...rows]),
      optimum
        ? "\nFidelity is 100 x the exact optimum's error / the method's."
        : "\nThe last column is relative to the best found, which may not be the optimum.",
      ...skipped.map(({ method, reason }) => `${method} was left out: ${reason}.`),
    ].join("\n"),
  );
}

/** The result, or why there is none. */
function tryMethod(method: Method, series: Series, options: MethodOptions, exact: boolean): Row | string {
  if (options.cost && !method.takes.includes("cost")) return "it has no form for curves";
  const segments = Math.min(options.segments as number, series.rows);
  const perError = options.cost ? 400 : 6 * (series.channels.length + 1);
  const band = Math.min(series.rows, (8 * series.rows) / segments);
  const steps =
    {
      "full-search": ((series.rows - segments) ** 2 * (segments + perError)) / 2,
      pyca: band * series.rows * (16 + perError),
    }[method.name] ?? 0;
  if (steps > AFFORDABLE_STEPS && !(exact && method.name === "full-search")) {
    return `it is too slow at this size${method.name === "full-search" ? "; give --exact to wait for it" : ""}`;
  }
  const own = { ...options, effort: method.takes.includes("effort") ? options.effort : undefined };
  try {
    // A first call spends most of its time being compiled, so a quick one is timed again.
    for (let again = false; ; again = true) {
      const started = performance.now();
      const result = runMethod(method, series, own);
      const seconds = (performance.now() - started) / 1000;
      if (again || seconds > 0.5) return { ...result, method: method.name, seconds };
    }
  } catch (error) {
    if (error instanceof LimitError) return "it is past its limit at this size";
    throw error;
  }
}
