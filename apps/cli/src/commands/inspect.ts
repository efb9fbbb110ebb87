import { formatTime, type Recording } from "@mrpyca/io";
import { findGaps, type Series, splitGroups } from "@mrpyca/series";
import { clockWarnings, countChanges, counted, isGrouped, rangeOf, showCount } from "@mrpyca/series/internal";
import {
  describeInterval,
  figure,
  type ReadSettings,
  readingInWords,
  samplingOf,
  signalsInWords,
  withFlags,
  withPlaces,
  wordShown,
} from "@mrpyca/workflow";
import type { Command } from "commander";
import { describeChannelSizes, describeLevelSizes } from "../archives.js";
import { openRecording } from "../files.js";
import { addReadFlags } from "../flags.js";
import { describeOutline, type InspectedArchive, inspectArchive } from "../inspect-archive.js";
import { print, printJson, table, warn } from "../terminal.js";

const LISTED_RUNS_OF_LINES = 10;
const LISTED_GROUPS = 20;
/** Enough to tell a value as it was written. */
const DIGITS = 7;

export function register(program: Command): void {
  const command = program
    .command("inspect")
    .summary("show how a file is read")
    .description("Show every decision made in reading a file. The flags below change them, here and in other commands.")
    .argument("<file>", "a file, the URL of an archive, or - for standard input")
    .option("--json", "print one JSON object");
  addReadFlags(command).action(run);
}

async function run(path: string, flags: ReadSettings & { json?: boolean }): Promise<void> {
  const archive = await inspectArchive(path);
  const recording = archive && !archive.isSmall ? undefined : await openRecording(path, flags);
  const report = recording && inspect(recording);
  if (flags.json) return printJson(archive ? withSizes(report, archive) : report);
  if (recording && report) {
    print([describeFile(recording, report), describeChannels(report), ...describeRules(report)].join("\n\n"));
  }
  if (archive)
    print(
      `${report ? "" : describeOutline(archive)}\n${describeChannelSizes(archive.sizes)}\n\n${describeLevelSizes(archive.sizes)}`,
    );
  warn(report?.warnings ?? archive?.warnings ?? []);
}

function withSizes(report: Report | undefined, { sizes, outline, warnings }: InspectedArchive): object {
  const channels = report?.channels.map((channel) => ({
    ...channel,
    ...sizes.channels.find(({ name }) => name === channel.name),
  }));
  return { ...(report ?? { ...outline, warnings }), ...sizes, channels: channels ?? sizes.channels };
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
    outages: number;
  } | null;
  channels: { name: string; unit: string; min: number; max: number; mean: number; missing: number; gaps: number }[];
  groups?: { name: string; rows: number; channels: Report["channels"] }[];
  states?: { name: string; words: readonly string[]; changes: number }[];
  levels?: { segments: number; error: number }[];
  warnings: string[];
}

function inspect(recording: Recording): Report {
  const { series, pyramid } = recording;
  const { timeFormat: _timeFormat, utcOffset: _utcOffset, ...decisions } = recording.decisions;
  return {
    file: recording.name,
    ...decisions,
    rows: series.rows,
    time: series.time ? inspectTime(recording) : null,
    channels: inspectChannels(series),
    ...(isGrouped(series) && { groups: inspectGroups(series) }),
    ...(series.states.length > 0 && { states: inspectStates(series) }),
    ...(pyramid && { levels: pyramid.levels.map(({ indices, error }) => ({ segments: indices.length - 1, error })) }),
    warnings: [...recording.warnings, ...withPlaces(recording, clockWarnings(series))],
  };
}

function inspectTime({ series, decisions: { timeFormat, utcOffset } }: Recording): Report["time"] {
  const timeOf = (row: number): string | number => {
    const text = formatTime(series, row, utcOffset);
    return series.epochUnit || series.timeOrigin !== undefined ? text : Number(text);
  };
  const [first, last] = endRows(series);
  return {
    column: series.timeName,
    start: timeOf(first),
    end: timeOf(last),
    format: timeFormat ?? (series.epochUnit ? "dates" : "elapsed time"),
    ...samplingOf(series),
    runs: series.breaks.length + 1,
    outages: series.outages.length,
  };
}

/** The first and the last row; with groups, those of the earliest and the latest time. */
function endRows(series: Series): number[] {
  const { time, rows, direction } = series;
  if (!time || !isGrouped(series)) return [0, rows - 1];
  const ends = rangeOf(time).map((end) => time.indexOf(end));
  return direction > 0 ? ends : ends.reverse();
}

function inspectGroups(whole: Series): NonNullable<Report["groups"]> {
  return splitGroups(whole).map(({ name, series }) => ({ name, rows: series.rows, channels: inspectChannels(series) }));
}

function inspectStates(series: Series): NonNullable<Report["states"]> {
  return series.states.map(({ name, words }, s) => ({ name, words, changes: countChanges(series, s) }));
}

function inspectChannels(series: Series): Report["channels"] {
  const allGaps = findGaps(series);
  return series.names.map((name, c) => {
    const [min, max] = rangeOf(series.channels[c]);
    const { mean, missing } = series.stats[c];
    const gaps = allGaps.filter(({ channel }) => channel === c).length;
    return { name, unit: series.units[c], min, max, mean: missing === series.rows ? Number.NaN : mean, missing, gaps };
  });
}

/** A fact that does not apply is left out. */
function describeFile({ series, decisions }: Recording, report: Report): string {
  const { separator, decimalMark, header, carriedAlong } = readingInWords(decisions);
  const { skippedLines, levels } = report;
  const isText = report.format === "csv";
  const facts: Record<string, string | undefined> = {
    file: report.file,
    format: isText ? "text table" : report.format,
    sheet: report.sheet,
    encoding: report.encoding,
    separator: isText ? (separator ?? "none; one column") : undefined,
    "decimal mark": decimalMark,
    header,
    "skipped lines": skippedLines && describeLines(skippedLines),
    rows: showCount(report.rows),
    ...describeTime(series, report),
    ...signalsInWords(series),
    "carried along": carriedAlong.join(", "),
    levels: levels && `${levels.map(({ segments }) => segments).join(", ")} segments`,
  };
  const rows = Object.entries(facts).flatMap(([name, text]) => (text ? [[name, text]] : []));
  return table(rows, 2);
}

/** Nothing for a format that leaves nothing else to decide. */
function describeRules({ rules = [] }: Report): string[] {
  const rows = rules.map(({ stage, rule, evidence }) => [stage, rule, withFlags(evidence)]);
  return rows.length > 1 ? [table([["decided", "by the rule", "because"], ...rows], 3)] : [];
}

function describeLines(runs: NonNullable<Report["skippedLines"]>): string {
  if (runs.length === 0) return "none";
  const listed = runs
    .slice(0, LISTED_RUNS_OF_LINES)
    .map(([first, last]) => (first === last ? first : `${first}-${last}`));
  return listed.join(", ") + (runs.length > listed.length ? ", ..." : "");
}

function describeTime(series: Series, { time }: Report): Record<string, string> {
  if (!time) return { "time column": "none; the row number is the time" };
  const interruptions = `${counted(time.pauses, "longer pause")}, ${counted(time.runs, "run")}`;
  return {
    "time column": `${time.column} (${time.format})`,
    "from, to": `${time.start}, ${time.end}${series.direction < 0 ? " (newest first)" : ""}`,
    interval: `${describeInterval(series, time.interval)} (median), ${interruptions}`,
  };
}

function describeChannels({ channels, groups }: Report): string {
  const heading = ["channel", "unit", "min", "max", "mean", "missing", "gaps"];
  if (!groups) return table([heading, ...channels.map(cellsOf)], 2);
  const listed = groups.slice(0, LISTED_GROUPS);
  const rows = listed.flatMap((group) =>
    group.channels.map((channel) => [wordShown(group.name), ...cellsOf(channel), String(group.rows)]),
  );
  const more =
    groups.length > listed.length ? `\nand ${counted(groups.length - listed.length, "more group")}; see --json` : "";
  return table([["group", ...heading, "rows"], ...rows], 3) + more;
}

function cellsOf({ name, unit, min, max, mean, missing, gaps }: Report["channels"][number]): string[] {
  return [name, unit, ...[min, max, mean].map((value) => figure(value, DIGITS)), String(missing), String(gaps)];
}
