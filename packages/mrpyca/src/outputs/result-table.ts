// What a function has found, as a table in a file.
import { formatOfName, type OutputFormat, type Table, writeTable } from "@mrpyca/io";
import { OptionError } from "@mrpyca/series";
import type { Control } from "../control.js";
import type { Written } from "../types.js";
import { checkOutputName, withoutGz } from "./output-names.js";
import { writeOutput } from "./write.js";

type TableFormat = Exclude<OutputFormat, "gpx" | "geojson">;

export function tableFormatOf(writer: string, output: string | undefined): TableFormat {
  checkOutputName(writer, output, "table");
  const format = formatOfName(withoutGz(output ?? "")) ?? "csv";
  if (format !== "gpx" && format !== "geojson") return format;
  throw new OptionError(`${writer} cannot write ${output}. Write .csv, .tsv, .json, .jsonl, .parquet or .arrow.`, {
    option: "output",
    file: output,
  });
}

export async function writeResults(
  path: string,
  table: Table,
  format: TableFormat,
  control: Control,
): Promise<Written> {
  await writeOutput(path, writeTable(table, { format }), control);
  return { file: path, rows: table.rows.length };
}
