// The matches, or their rows, as a table in a file; and their picture.
import { formatTime, type Table } from "@mrpyca/io";
import { uniqueNames } from "@mrpyca/io/internal";
import { OptionError, type Series, timeAt } from "@mrpyca/series";
import { tableOfMatches } from "@mrpyca/workflow";
import { zippedFor } from "@mrpyca/workflow/node";
import { writeOutput } from "../files.js";
import { type TableFormat, tableFormatOf, writeResults } from "../result-table.js";
import type { Finding } from "./finding.js";
import type { SearchFlags } from "./flags.js";

export function formatOf(flags: SearchFlags): TableFormat {
  if (flags.output === undefined && flags.matchRows)
    throw new OptionError("--match-rows needs -o, with a file or - for standard output.");
  return tableFormatOf("search", flags);
}

export async function writeFindings(
  path: string,
  findings: readonly Finding[],
  query: Series,
  flags: SearchFlags,
): Promise<void> {
  const table = flags.matchRows
    ? await tableOfRows(findings, query.names)
    : tableOfMatches(findings.map(({ match }) => match));
  await writeResults(path, table, formatOf(flags));
}

async function tableOfRows(findings: readonly Finding[], channels: readonly string[]): Promise<Table> {
  const isGrouped = findings.some(({ match }) => match.group !== undefined);
  const isTimed = findings.some(({ match }) => match.startTime !== null);
  const table: unknown[][] = [];
  for (const [rank, { match, read }] of findings.entries()) {
    const { window, rows, utcOffset } = await read();
    const columns = channels.map((name) => window.channels[window.names.indexOf(name)]);
    const timeOf = (row: number): unknown =>
      window.epochUnit ? formatTime(window, row, utcOffset) : timeAt(window, row);
    const place = [rank + 1, match.series, ...(isGrouped ? [match.group ?? null] : [])];
    for (let row = 0; row < window.rows; row++) {
      const time = window.time ? timeOf(row) : null;
      table.push([...place, rows[row], ...(isTimed ? [time] : []), ...columns.map((values) => values[row])]);
    }
  }
  const own = ["match", "series", ...(isGrouped ? ["group"] : []), "row", ...(isTimed ? ["time"] : [])];
  return { names: uniqueNames([...own, ...channels]), rows: table };
}

export async function plotFindings(
  path: string,
  findings: readonly Finding[],
  query: Series,
  normalize: boolean,
): Promise<void> {
  const { MOST_PLOTTED, plotMatches } = await import("@mrpyca/workflow/figures");
  const stretches: Parameters<typeof plotMatches>[2][number][] = [];
  for (const { match, read } of findings.slice(0, MOST_PLOTTED)) {
    stretches.push({ ...match, name: match.series, group: match.group, window: (await read()).window });
  }
  await writeOutput(path, zippedFor(path, [plotMatches(query, query.names, stretches, normalize)]));
}
