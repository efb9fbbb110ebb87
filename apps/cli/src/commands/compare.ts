import { basename } from "node:path";
import { counted } from "@mrpyca/series/internal";
import {
  duration,
  type ErrorSettings,
  figure,
  type ReadSettings,
  type TargetSettings,
  toRequest,
  withPlaces,
} from "@mrpyca/workflow";
import { checkOutputs } from "@mrpyca/workflow/node";
import type { Command } from "commander";
import { type Contest, isOptimum, runEveryMethod, type Timed } from "../every-method.js";
import { openRecording, writeOutput } from "../files.js";
import { addErrorFlags, addReadFlags, addSizeFlags } from "../flags.js";
import { print, printJson, table, warn } from "../terminal.js";

type Flags = TargetSettings & ErrorSettings & ReadSettings & { plot?: string; json?: boolean; exact?: boolean };

interface Score extends Pick<Timed, "method" | "error" | "seconds" | "channels"> {
  segments: number;
  maxError: number;
  fidelity: number;
}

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
  const request = toRequest(recording, flags, DEFAULT_SEGMENTS);
  const { series, target, shaping } = request;
  const { results, skipped } = runEveryMethod(series, { ...target, ...shaping }, flags.exact ?? false);
  if (flags.plot !== undefined) {
    const { plotResults } = await import("@mrpyca/workflow/figures");
    const svg = plotResults(basename(recording.name), recording, shaping.cost === "perpendicular", results);
    await writeOutput(flags.plot, [svg]);
  }

  const [best] = results;
  const methods = results.map((result) => scoreOf(result, best));
  const exact = results.some(isOptimum);
  const segments = Math.min(target.segments as number, series.rows - 1);
  const warnings = [...recording.warnings, ...request.warnings, ...withPlaces(recording, best.warnings)];
  if (flags.json) {
    const reference = exact ? "optimum" : "best found";
    return printJson({ file: recording.name, rows: series.rows, segments, reference, methods, skipped, warnings });
  }
  warn(warnings);
  const sizes = [counted(series.rows, "row"), counted(series.channels.length, "channel"), counted(segments, "segment")];
  print(`${recording.name}: ${sizes.join(", ")}\n\n${describe(methods, skipped, exact)}`);
}

function scoreOf({ method, indices, error, channels, seconds }: Timed, best: Timed): Score {
  return {
    method,
    segments: indices.length - 1,
    error,
    maxError: Math.max(...channels.map(({ maxError }) => maxError)),
    seconds,
    fidelity: error === best.error ? 100 : (100 * best.error) / error,
    channels,
  };
}

function describe(scores: readonly Score[], skipped: Contest["skipped"], exact: boolean): string {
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
  const leftOut = skipped.map(({ method, reason }) => `${method} was left out: ${reason}.`);
  return [table([heading, ...rows]), "", meaning, ...leftOut].join("\n");
}
