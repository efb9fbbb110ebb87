import { basename } from "node:path";
import { counted, showCount } from "@mrpyca/series/internal";
import {
  duration,
  type ErrorSettings,
  figure,
  type PlotSettings,
  percentage,
  type ReadSettings,
  type TargetSettings,
  toRequest,
  withPlaces,
} from "@mrpyca/workflow";
import { checkOutputName, checkOutputs, plotRangeOf, zippedFor } from "@mrpyca/workflow/node";
import type { Command } from "commander";
import { type Contest, isOptimum, NO_TOLERANCE, runEveryMethod, type Timed } from "../every-method.js";
import { openRecording, writeOutput } from "../files.js";
import { addErrorFlags, addPlotFlags, addReadFlags, addSizeFlags, maxErrorFlag } from "../flags.js";
import { print, printJson, table, warn } from "../terminal.js";

type Flags = TargetSettings & ErrorSettings & ReadSettings & PlotSettings & { json?: boolean; exact?: boolean };

interface Score extends Pick<Timed, "method" | "error" | "seconds" | "channels"> {
  segments: number;
  kept: number;
  maxError: number;
  fidelity: number;
}

const DEFAULT_SEGMENTS = 100;

export function register(program: Command): void {
  const command = program
    .command("compare")
    .summary("run every method side by side")
    .description(
      "Run every method at one size (default 100 segments) and compare their errors, or at one tolerance and compare the rows kept.",
    )
    .argument("<file>", "a file, or - for standard input");
  addSizeFlags(command)
    .addOption(maxErrorFlag("compare the rows kept to guarantee this").conflicts("exact"))
    .option("--exact", "find the exact optimum even if that takes minutes")
    .option("--json", "print one JSON object");
  addReadFlags(addErrorFlags(addPlotFlags(command, "draw each method's result"))).action(run);
}

async function run(path: string, flags: Flags): Promise<void> {
  checkOutputs([path], [flags.plot]);
  checkOutputName("--plot", flags.plot, "svg");
  const recording = await openRecording(path, flags);
  const inView = plotRangeOf(recording, flags);
  const request = toRequest(recording, flags, DEFAULT_SEGMENTS);
  const { series, target, shaping } = request;
  const { maxError } = target;
  const { results, skipped } = runEveryMethod(series, { ...target, ...shaping }, flags.exact ?? false);
  if (flags.plot !== undefined) {
    const { plotResults } = await import("@mrpyca/workflow/figures");
    const svg = plotResults(recording, results, {
      title: basename(recording.name),
      perpendicular: shaping.cost === "perpendicular",
      maxError,
      inView,
    });
    await writeOutput(flags.plot, zippedFor(flags.plot, [svg]));
  }

  const [best] = results;
  const methods = results.map((result) => scoreOf(result, best, maxError !== undefined));
  const exact = results.some(isOptimum);
  const segments = Math.min(target.segments ?? best.indices.length - 1, series.rows - 1);
  const warnings = [...recording.warnings, ...request.warnings, ...withPlaces(recording, best.warnings)];
  if (flags.json) {
    const reference = exact ? "optimum" : "best found";
    return printJson({ file: recording.name, rows: series.rows, segments, reference, methods, skipped, warnings });
  }
  warn(warnings);
  const sizes = [
    counted(series.rows, "row"),
    counted(series.channels.length, "channel"),
    maxError === undefined ? counted(segments, "segment") : `within ${flags.maxError}`,
  ];
  const scores = maxError === undefined ? describeErrors(methods, exact) : describeRows(methods, series.rows);
  print([`${recording.name}: ${sizes.join(", ")}`, "", ...scores, ...describeSkipped(skipped)].join("\n"));
}

/** Under a tolerance, the fidelity is the fewest rows over the method's. */
function scoreOf({ method, indices, error, channels, seconds }: Timed, best: Timed, byRows: boolean): Score {
  const [least, own] = byRows ? [best.indices.length, indices.length] : [best.error, error];
  return {
    method,
    segments: indices.length - 1,
    kept: indices.length,
    error,
    maxError: Math.max(...channels.map(({ maxError }) => maxError)),
    seconds,
    fidelity: own === least ? 100 : (100 * least) / own,
    channels,
  };
}

function describeErrors(scores: readonly Score[], exact: boolean): string[] {
  const heading = ["method", "segments", "error", "max error", "time", exact ? "fidelity" : "% of best found"];
  const rows = scores.map(({ method, segments, error, maxError, seconds, fidelity }) => [
    method,
    String(segments),
    figure(error),
    figure(maxError),
    duration(seconds),
    fidelity.toFixed(1),
  ]);
  const meaning = exact
    ? "Fidelity is 100 x the exact optimum's error / the method's."
    : "The last column is relative to the best found, which may not be the optimum.";
  return [table([heading, ...rows]), "", meaning];
}

function describeRows(scores: readonly Score[], rows: number): string[] {
  const heading = ["method", "rows kept", "of all", "of the fewest", "max error", "time"];
  const lines = scores.map(({ method, kept, maxError, seconds }) => [
    method,
    showCount(kept),
    percentage(kept, rows),
    `${(kept / scores[0].kept).toFixed(2)}x`,
    figure(maxError),
    duration(seconds),
  ]);
  return [table([heading, ...lines]), ""];
}

function describeSkipped(skipped: Contest["skipped"]): string[] {
  const bySize = skipped.filter(({ reason }) => reason === NO_TOLERANCE).map(({ method }) => method);
  const others = skipped.filter(({ reason }) => reason !== NO_TOLERANCE);
  const lines = others.map(({ method, reason }) => `${method} was left out: ${reason}.`);
  return bySize.length > 0 ? [...lines, `These work only to a size: ${bySize.join(", ")}.`] : lines;
}
