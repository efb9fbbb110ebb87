import { counted, duration, figure, percentage, showCount, withFlags } from "@mrpyca/workflow";
import type { Command } from "commander";
import { type CompareOptions, type CompareResult, compare } from "mrpyca";
import { call, type Flags } from "../call.js";
import { addErrorFlags, addPlotFlags, addReadFlags, addSizeFlags, maxErrorFlag } from "../flags.js";
import { printEach, table } from "../terminal.js";

export function register(program: Command): void {
  const command = program
    .command("compare")
    .summary("run every method of simplifying side by side")
    .description(
      "Run every method at one size (default 100 segments) and compare their errors, or at one tolerance and compare the rows kept.",
    )
    .argument("<files...>", "files, folders or URLs, or - for standard input");
  addSizeFlags(command)
    .addOption(maxErrorFlag("compare the rows kept to guarantee this"))
    .option("--exact", "find the exact optimum even if that takes minutes")
    .option("--json", "print one JSON object");
  addReadFlags(addErrorFlags(addPlotFlags(command, "draw each method's result"))).action(run);
}

async function run(paths: string[], flags: Flags<CompareOptions>): Promise<void> {
  const result = await call(flags, (hooks) => compare(paths, { ...flags, ...hooks }));
  printEach(result, flags.json, (each: CompareResult) => describe(each, flags));
}

function describe(
  { file, rows, segments, reference, methods, skipped }: CompareResult,
  { maxError }: CompareOptions,
): string {
  const sizes = [
    counted(rows, "row"),
    counted(methods[0].channels.length, "channel"),
    maxError === undefined ? counted(segments, "segment") : `within ${maxError}`,
  ];
  const scores =
    maxError === undefined ? describeErrors(methods, reference === "optimum") : describeRows(methods, rows);
  return [`${file}: ${sizes.join(", ")}`, "", ...scores, ...describeSkipped(skipped)].join("\n");
}

function describeErrors(scores: CompareResult["methods"], exact: boolean): string[] {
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

function describeRows(scores: CompareResult["methods"], rows: number): string[] {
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

function describeSkipped(skipped: CompareResult["skipped"]): string[] {
  const bySize = skipped.filter(({ cause }) => cause === "no tolerance").map(({ method }) => method);
  const others = skipped.filter(({ cause }) => cause !== "no tolerance");
  const lines = others.map(({ method, reason }) => `${method} was left out: ${withFlags(reason)}.`);
  return bySize.length > 0 ? [...lines, `These work only to a size: ${bySize.join(", ")}.`] : lines;
}
