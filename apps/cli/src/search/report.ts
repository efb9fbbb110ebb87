// What a search found, as JSON has it and as a person reads it.
import { counted, showCount } from "@mrpyca/series/internal";
import type { ReportedMatch } from "@mrpyca/workflow";
import { duration, figure, percentage } from "@mrpyca/workflow";
import { PRINTED_PLACE, printedTable } from "../result-table.js";
import { print, say, table, warn } from "../terminal.js";
import type { Explanation } from "./finding.js";

export interface SearchReport {
  /** With --stretch, `stretches` are the factors that were tried, in order. */
  query: { rows: number; channels: readonly string[]; stretches?: number[] };
  matches: ReportedMatch[];
  explain: Explanation & { seconds: number };
  warnings: string[];
}

export function printReport(report: SearchReport, show: { matches: boolean; levels: boolean }): void {
  const { query, matches, explain, warnings } = report;
  warn(warnings);
  if (show.matches && matches.length > 0) print(tableOfMatches(matches));
  const found = `${matches.length} ${matches.length === 1 ? "match" : "matches"}`;
  say(`${found} for a query of ${counted(query.rows, "row")}, in ${duration(explain.seconds)}`);
  if (query.stretches)
    say(
      `  at ${counted(query.stretches.length, "stretch factor")}: ${query.stretches.map((factor) => figure(factor, 3)).join(" ")}`,
    );
  if (show.levels) say(describeLevels(explain));
}

function tableOfMatches(matches: readonly ReportedMatch[]): string {
  return printedTable(
    matches,
    [["series", ({ series }) => series], ...PRINTED_PLACE.texts],
    [
      ...PRINTED_PLACE.numbers,
      ["stretch", ({ stretch }) => (stretch === undefined ? undefined : figure(stretch, 3))],
      ["distance", ({ distance }) => figure(distance)],
      ["to the original", ({ bounds }) => bounds?.map((bound) => figure(bound)).join(" to ")],
    ],
  );
}

function describeLevels({ levels, compared, seriesLoaded, series, bytesRead, bytesTotal }: Explanation): string {
  const rows = levels.map(({ name, candidates, dismissed }) => [name, showCount(candidates), showCount(dismissed)]);
  return [
    table([["level", "candidates", "dismissed"], ...rows], 1, "  "),
    `  ${showCount(compared)} compared in full; the rows of ${seriesLoaded} of ${series} series were read`,
    `  ${showCount(bytesRead)} of ${showCount(bytesTotal)} bytes read (${percentage(bytesRead, bytesTotal || 1)})`,
  ].join("\n");
}
