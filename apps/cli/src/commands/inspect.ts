import { formatTime, type Recording } from "@mrpyca/io";
import { findGaps } from "@mrpyca/series";
import { clockWarnings, counted } from "@mrpyca/series/internal";
import type { Command } from "commander";
import { openRecording, withPlaces } from "../files.js";
import { addReadFlags, type ReadFlags } from "../flags.js";
import { rangeOf } from "../per-channel.js";
import { describeInterval, samplingOf } from "../sampling.js";
import { figure, print, printJson, table, warn } from "../terminal.js";

const DELIMITER_WORDS: Record<string, string> = { ",": "comma", ";": "semicolon", "\t": "tab", " ": "spaces" };

export function register(program: Command): void {
  const command = program
    .command("inspect")
    .summary("show how a file is read")
    .description("Show every decision made in reading a file. The flags below change them, here and in other commands.")
    .argument("<file>", "a file, or - for standard input")
    .option("--json", "print one JSON object");
  addReadFlags(command).action(async (path: string, flags: ReadFlags & { json?: boolean }) => {
    const recording = await openRecording(path, flags);
    const report = inspect(recording);
    if (flags.json) return printJson(report);
    print(describe(recording, report));
    warn(report.warnings);
  });
}

interface Report extends Omit<Recording["decisions"], "timeFormat" | "utcOffset"> {
  file: string;
  rows: number;
  time: {
    column: string;
    start: string | number;
    end: string | number;
    format: string;
    interval: number;
    pauses: number;
    runs: number;
  } | null;
  channels: { name: string; unit: string; min: number; max: number; mean: number; missing: number; gaps: number }[];
  levels?: { segments: number; error: number }[];
  warnings: string[];
}

function inspect(recording: Recording): Report {
  const { series, pyramid } = recording;
  const { timeFormat, utcOffset, ...decisions } = recording.decisions;
  const timeOf = (row: number): string | number => {
    const text = formatTime(series, row, utcOffset);
    return series.epochUnit || series.timeOrigin !== undefined ? text : Number(text);
  };
  const gaps = findGaps(series);
  return {
    file: recording.name,
    ...decisions,
    rows: series.rows,
    time: series.time
      ? {
          column: series.timeName,
          start: timeOf(0),
          end: timeOf(series.rows - 1),
          format: timeFormat ?? (series.epochUnit ? "dates" : "elapsed time"),
          ...samplingOf(series),
          runs: series.breaks.length + 1,
        }
      : null,
    channels: series.names.map((name, c) => {
      const [min, max] = rangeOf(series.channels[c]);
      const { mean, missing } = series.stats[c];
      const own = gaps.filter(({ channel }) => channel === c).length;
      return { name, unit: series.units[c], min, max, mean: Number.isNaN(min) ? min : mean, missing, gaps: own };
    }),
    ...(pyramid && { levels: pyramid.levels.map(({ indices, error }) => ({ segments: indices.length - 1, error })) }),
    warnings: [...recording.warnings, ...withPlaces(recording, clockWarnings(series))],
  };
}

function describe({ series }: Recording, report: Report): string {
  const { time, delimiter, header, skippedLines, levels } = report;
  const skipped = skippedLines?.slice(0, 10).map(([first, last]) => (first === last ? first : `${first}-${last}`));
  const others = report.columns.filter(({ role }) => role !== "channel" && role !== "time");
  const facts: [string, string | undefined | false | null][] = [
    ["file", report.file],
    ["format", report.format === "csv" ? "text table" : report.format],
    ["sheet", report.sheet],
    ["encoding", report.encoding],
    [
      "separator",
      report.format === "csv" && (delimiter ? (DELIMITER_WORDS[delimiter] ?? delimiter) : "none; one column"),
    ],
    ["decimal mark", report.decimal && (report.decimal === "." ? "point" : "comma")],
    ["header", header !== undefined && (header > 0 ? `line ${header}` : "none")],
    ["skipped lines", skipped && (skipped.join(", ") + ((skippedLines?.length ?? 0) > 10 ? ", ..." : "") || "none")],
    ["rows", report.rows.toLocaleString("en-US")],
    ["time column", time ? `${time.column} (${time.format})` : "none; the row number is the time"],
    ["from, to", time && `${time.start}, ${time.end}${series.direction < 0 ? " (newest first)" : ""}`],
    [
      "interval",
      time &&
        `${describeInterval(series, time.interval)} (median), ${counted(time.pauses, "longer pause")}, ${counted(time.runs, "run")}`,
    ],
    ["carried along", others.length > 0 && others.map(({ name, role }) => `${name} (${role})`).join(", ")],
    ["levels", levels && `${levels.map(({ segments }) => segments).join(", ")} segments`],
  ];
  const channels = report.channels.map(({ name, unit, min, max, mean, missing, gaps }) => [
    name,
    unit,
    ...[min, max, mean].map((value) => figure(value, 7)),
    String(missing),
    String(gaps),
  ]);
  return `${table(
    facts.filter((fact): fact is [string, string] => !!fact[1]),
    2,
  )}\n\n${table([["channel", "unit", "min", "max", "mean", "missing", "gaps"], ...channels], 2)}`;
}
