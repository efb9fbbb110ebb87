// What `inspect` says of one recording.
import { counted, duration, figure, readingInWords, showCount, withFlags, wordShown } from "@mrpyca/workflow";
import type { ArchiveSizes, InspectedChannel, InspectResult } from "mrpyca";
import { table } from "../terminal.js";
import { describeChannelSizes, describeLevelSizes } from "./archive-sizes.js";

const LISTED_RUNS_OF_LINES = 10;
const LISTED_GROUPS = 20;
/** Enough to tell a value as it was written. */
const DIGITS = 7;

export function describeInspected(result: InspectResult): string {
  const ofRows = result.description
    ? [describeFile(result), describeChannels(result), ...describeRules(result)]
    : [describeOutline(result)];
  const sizes = isArchive(result) ? [describeChannelSizes(result), describeLevelSizes(result)] : [];
  return [...ofRows, ...sizes].join("\n\n");
}

function isArchive(result: InspectResult): result is InspectResult & ArchiveSizes {
  return result.timeBytes !== undefined;
}

function describeOutline({ file, rows, columns, time }: InspectResult): string {
  const facts = [
    ["file", file],
    ["format", "mrp"],
    ["rows", showCount(rows)],
    ["columns", columns.map(({ name, role }) => `${name} (${role})`).join(", ")],
    ...(time ? [["from, to", `${time.start}, ${time.end}`]] : []),
  ];
  return table(facts, 2);
}

/** A fact that does not apply is left out. */
function describeFile(result: InspectResult): string {
  const { separator, decimalMark, header, carriedAlong } = readingInWords(result);
  const { skippedLines, levels = [] } = result;
  const segments = levels.flatMap((level) => ("segments" in level ? level.segments : []));
  const isText = result.format === "csv";
  const facts: Record<string, string | undefined> = {
    file: result.file,
    format: isText ? "text table" : result.format,
    sheet: result.sheet,
    encoding: result.encoding,
    separator: isText ? (separator ?? "none; one column") : undefined,
    "decimal mark": decimalMark,
    header,
    "skipped lines": skippedLines && describeLines(skippedLines),
    rows: showCount(result.rows),
    ...describeTime(result),
    ...result.description,
    "carried along": carriedAlong.join(", "),
    levels: segments.length > 0 ? `${segments.join(", ")} segments` : undefined,
  };
  const rows = Object.entries(facts).flatMap(([name, text]) => (text ? [[name, text]] : []));
  return table(rows, 2);
}

/** Nothing for a format that leaves nothing else to decide. */
function describeRules({ rules = [] }: InspectResult): string[] {
  const rows = rules.map(({ stage, rule, evidence }) => [stage, rule, withFlags(evidence)]);
  return rows.length > 1 ? [table([["decided", "by the rule", "because"], ...rows], 3)] : [];
}

function describeLines(runs: NonNullable<InspectResult["skippedLines"]>): string {
  if (runs.length === 0) return "none";
  const listed = runs
    .slice(0, LISTED_RUNS_OF_LINES)
    .map(([first, last]) => (first === last ? first : `${first}-${last}`));
  return listed.join(", ") + (runs.length > listed.length ? ", ..." : "");
}

function describeTime({ time }: InspectResult): Record<string, string> {
  if (!time) return { "time column": "none; the row number is the time" };
  const { column, format, start, end, dated, newestFirst, interval, pauses = 0, runs = 1 } = time;
  const step = dated && interval ? duration(interval) : figure(interval ?? Number.NaN);
  return {
    "time column": `${column} (${format})`,
    "from, to": `${start}, ${end}${newestFirst ? " (newest first)" : ""}`,
    interval: `${step} (median), ${counted(pauses, "longer pause")}, ${counted(runs, "run")}`,
  };
}

function describeChannels({ channels, groups }: InspectResult): string {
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

function cellsOf({ name, unit = "", min, max, mean, missing, gaps }: InspectedChannel): string[] {
  return [
    name,
    unit,
    ...[min, max, mean].map((value) => figure(value ?? Number.NaN, DIGITS)),
    String(missing),
    String(gaps),
  ];
}
