// What an archive's directory tells, without reading its rows.
import { planUnpacking, tableColumns } from "@mrpyca/io/archive/internal";
import { type ArchiveFile, lateRowsWarnings, namesOf } from "@mrpyca/store/archive/internal";
import type { InspectResult } from "./types.js";

export { sizesOf } from "@mrpyca/store/archive/internal";

export async function outlineOf(file: ArchiveFile): Promise<Omit<InspectResult, "rows" | "channels">> {
  const { columns, time } = file.schema;
  return {
    file: file.name,
    format: "mrp",
    columns: columns.map(({ name, role }) => ({ name, role })),
    time: time ? { column: time.name, start: await timeText(file, 0), end: await timeText(file, file.rows - 1) } : null,
    warnings: [...file.warnings, ...(await lateRowsWarnings(file))],
  };
}

async function timeText(file: ArchiveFile, row: number): Promise<string> {
  const unpacking = await planUnpacking(file, { rows: [row, row + 1], columns: namesOf(file.schema, "time") });
  for await (const rows of unpacking.batches()) {
    const columns = tableColumns(
      rows,
      file.schema,
      file.root.isFine,
      unpacking.columns.filter(({ role }) => role === "time"),
    );
    return columns.map(({ cellAt }) => cellAt(0)).join(" ");
  }
  return "";
}
