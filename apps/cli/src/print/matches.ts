// What a search found, as a person reads it.
import { counted, duration, figure, percentage, showCount } from "@mrpyca/workflow";
import type { Match, SearchResult } from "mrpyca";
import { print, say, table, warn } from "../terminal.js";
import { PRINTED_PLACE, printedTable } from "./places.js";

export function printMatches(result: SearchResult, show: { matches: boolean; levels: boolean }): void {
  const { query, matches, explain, warnings } = result;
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

function tableOfMatches(matches: readonly Match[]): string {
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

function describeLevels({
  levels,
  compared,
  seriesLoaded,
  series,
  bytesRead,
  bytesTotal,
}: SearchResult["explain"]): string {
  const rows = levels.map(({ name, candidates, dismissed }) => [name, showCount(candidates), showCount(dismissed)]);
  return [
    table([["level", "candidates", "dismissed"], ...rows], 1, "  "),
    `  ${showCount(compared)} compared in full; the rows of ${seriesLoaded} of ${series} series were read`,
    `  ${showCount(bytesRead)} of ${showCount(bytesTotal)} bytes read (${percentage(bytesRead, bytesTotal || 1)})`,
  ].join("\n");
}
