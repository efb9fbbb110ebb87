// What a search found, as JSON has it and as a person reads it.
import { formatTime } from "@mrpyca/io";
import type { LevelStats } from "@mrpyca/search";
import { counted } from "@mrpyca/series/internal";
import { duration, figure } from "@mrpyca/workflow";
import type { Stretch } from "@mrpyca/workflow/figures";
import { print, say, table, warn } from "../terminal.js";

interface ReportedMatch {
  series: string;
  group?: string;
  start: number;
  end: number;
  startTime: string | null;
  endTime: string | null;
  distance: number;
}

export interface SearchReport {
  query: { rows: number; channels: readonly string[] };
  matches: ReportedMatch[];
  explain: { levels: readonly LevelStats[]; compared: number; seriesLoaded: number; series: number; seconds: number };
  warnings: string[];
}

/** `start` and `end` are rows of the file. */
export function toReported({ name, group, series, utcOffset, start, end, distance }: Stretch): ReportedMatch {
  const timeOf = (row: number): string | null => (series.time ? formatTime(series, row, utcOffset) : null);
  const rows = group
    ? { group: group.name, start: group.sourceRows[start], end: group.sourceRows[end] }
    : { start, end };
  return { series: name, ...rows, startTime: timeOf(start), endTime: timeOf(end), distance };
}

export function printReport({ query, matches, explain, warnings }: SearchReport, withLevels: boolean): void {
  warn(warnings);
  if (matches.length > 0) print(tableOfMatches(matches));
  const found = `${matches.length} ${matches.length === 1 ? "match" : "matches"}`;
  say(`${found} for a query of ${counted(query.rows, "row")}, in ${duration(explain.seconds)}`);
  if (withLevels) say(describeLevels(explain));
}

/** Groups and times have columns only if some match has them. */
function tableOfMatches(matches: readonly ReportedMatch[]): string {
  const timed = matches.some(({ startTime }) => startTime !== null);
  const grouped = matches.some(({ group }) => group !== undefined);
  const names = ["series", ...(grouped ? ["group"] : []), ...(timed ? ["from", "to"] : [])];
  const rows = matches.map(({ series, group, startTime, endTime, start, end, distance }) => {
    const texts = [series, ...(grouped ? [group ?? ""] : []), ...(timed ? [startTime ?? "", endTime ?? ""] : [])];
    return [...texts, String(start), String(end), figure(distance)];
  });
  return table([[...names, "first row", "last row", "distance"], ...rows], names.length);
}

function describeLevels({ levels, compared, seriesLoaded, series }: SearchReport["explain"]): string {
  const count = (value: number): string => value.toLocaleString("en-US");
  const rows = levels.map(({ name, candidates, dismissed }) => [name, count(candidates), count(dismissed)]);
  const totals = `  ${count(compared)} compared in full; the rows of ${seriesLoaded} of ${series} series were read`;
  return `${table([["level", "candidates", "dismissed"], ...rows], 1, "  ")}\n${totals}`;
}
