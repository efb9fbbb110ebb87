// What an archive's directory tells, without reading its rows.

import { planUnpacking, tableColumns } from "@mrpyca/io/archive/internal";
import { showCount } from "@mrpyca/series/internal";
import {
  type ArchiveFile,
  type ArchiveSizes,
  lateRowsWarnings,
  namesOf,
  sizesOf,
} from "@mrpyca/store/archive/internal";
import { isUrl } from "@mrpyca/store/node/internal";
import { openInPlace } from "./archives.js";
import { table } from "./terminal.js";

/** A larger archive is not read whole just to be inspected. */
const MOST_CELLS = 20e6;

export interface InspectedArchive {
  /** Whether it is worth reading whole, for the figures of its channels. */
  readonly isSmall: boolean;
  readonly sizes: ArchiveSizes;
  readonly outline: {
    readonly file: string;
    readonly format: "mrp";
    readonly columns: readonly { readonly name: string; readonly role: string }[];
    readonly time: { readonly column: string; readonly start: string; readonly end: string } | null;
  };
  readonly warnings: readonly string[];
}

/** Undefined for any other file. */
export async function inspectArchive(path: string): Promise<InspectedArchive | undefined> {
  const opened = await openInPlace(path);
  if (!opened) return undefined;
  const { file } = opened;
  try {
    const { columns, time } = file.schema;
    const isSmall = !isUrl(path) && file.rows * columns.length <= MOST_CELLS;
    const ends = time &&
      !isSmall && { column: time.name, start: await timeText(file, 0), end: await timeText(file, file.rows - 1) };
    return {
      isSmall,
      sizes: await sizesOf(file),
      outline: {
        file: file.name,
        format: "mrp",
        columns: columns.map(({ name, role }) => ({ name, role })),
        time: ends || null,
      },
      warnings: [...file.warnings, ...(await lateRowsWarnings(file))],
    };
  } finally {
    await opened.close();
  }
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

export function describeOutline({ outline: { file, columns, time }, sizes }: InspectedArchive): string {
  const facts = [
    ["file", file],
    ["format", "mrp"],
    ["rows", showCount(sizes.rows)],
    ["columns", columns.map(({ name, role }) => `${name} (${role})`).join(", ")],
    ...(time ? [["from, to", `${time.start}, ${time.end}`]] : []),
  ];
  return `${table(facts, 2)}\n`;
}
