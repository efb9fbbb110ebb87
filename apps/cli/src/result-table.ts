// What a command has found, as a table in a file or on the terminal. A column is there only if some result has a value for it.
import { formatOfName, type Table } from "@mrpyca/io";
import { writeTableAs } from "@mrpyca/io/internal";
import { OptionError } from "@mrpyca/series";
import { counted } from "@mrpyca/series/internal";
import type { Place } from "@mrpyca/workflow";
import { checkOutputName, withoutGz, zippedFor } from "@mrpyca/workflow/node";
import { writeOutput } from "./files.js";
import { say, table } from "./terminal.js";

export type TableFormat = Parameters<typeof writeTableAs>[1];

export function tableFormatOf(command: string, { output, json }: { output?: string; json?: boolean }): TableFormat {
  if (output === "-" && json) throw new OptionError("-o - and --json would both write to standard output.");
  checkOutputName(command, output, "table");
  const format = formatOfName(withoutGz(output ?? "")) ?? "csv";
  if (format !== "gpx" && format !== "geojson") return format;
  throw new OptionError(`${command} cannot write ${output}. Write .csv, .tsv, .json, .jsonl or .parquet.`);
}

export async function writeResults(path: string, results: Table, format: TableFormat): Promise<void> {
  await writeOutput(path, zippedFor(path, writeTableAs(results, format)));
  if (path !== "-") say(`wrote ${path}, ${counted(results.rows.length, "row")}`);
}

export type PrintedColumn<Item> = [name: string, cellOf: (item: Item) => string | null | undefined];

export const PRINTED_PLACE: Record<"texts" | "numbers", readonly PrintedColumn<Place>[]> = {
  texts: [
    ["group", ({ group }) => group],
    ["from", ({ startTime }) => startTime],
    ["to", ({ endTime }) => endTime],
  ],
  numbers: [
    ["first row", ({ start }) => String(start)],
    ["last row", ({ end }) => String(end)],
  ],
};

export function printedTable<Item>(
  items: readonly Item[],
  texts: readonly PrintedColumn<Item>[],
  numbers: readonly PrintedColumn<Item>[],
): string {
  const isUsed = ([, cellOf]: PrintedColumn<Item>): boolean => items.some((item) => typeof cellOf(item) === "string");
  const columns = [...texts, ...numbers].filter(isUsed);
  const rows = items.map((item) => columns.map(([, cellOf]) => cellOf(item) ?? ""));
  return table([columns.map(([name]) => name), ...rows], texts.filter(isUsed).length);
}
