// Reads what a writer must know of an archive to add to it.
import type { ArchiveFile } from "../read/archive-file.js";
import { allColumns, scan } from "../read/scan.js";
import { EVERYTHING } from "../read/selection.js";
import { countRows, type Rows } from "../rows.js";
import type { Resumed } from "./packer.js";
import { readSummary } from "./summary.js";

export async function resume(file: ArchiveFile): Promise<Resumed> {
  const { root, schema, place } = file;
  const firstRow = countRows(root.pages);
  const unsummarised = { ...EVERYTHING, start: firstRow + (root.summary?.count ?? 0) };
  const rows: Rows[] = [];
  for await (const read of scan(file, allColumns(schema, unsummarised))) rows.push(read.rows);
  const summary = root.summary && (await readSummary(file, root.summary, firstRow));
  return { root, rootLength: place?.length ?? 0, summary, rows };
}
