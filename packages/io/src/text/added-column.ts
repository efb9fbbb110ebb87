// A text table's lines as they were written, with one more column.
import type { SampleRow } from "../table/fields.js";
import { ONE_COLUMN } from "./dialect.js";
import type { Layout } from "./layout.js";
import { SPACES } from "./records.js";
import { inertLine, writeLine } from "./write-text.js";

export interface Widened {
  readonly opening: string;
  /** With its line ending. */
  line(record: SampleRow, value: number): string;
}

/** A table without a header gets one, since a column is known by its name. */
export function withColumn(layout: Layout, name: string): Widened {
  const { header, plan, above, mark, newline } = layout;
  const width = plan.names.length;
  const aligned = layout.delimiter === SPACES;
  const delimiter = delimiterFor(layout);
  /** Short rows are filled up and blank cells beyond the table dropped, so that the new cell stands under its name. */
  const extend = (record: SampleRow, cells: number, last: string): string => {
    const asWritten = layout.delimiter !== ONE_COLUMN && record.cells.length === cells;
    if (aligned) return `${inertLine(record, SPACES).trimEnd()}${delimiter}${last || "-"}`;
    if (asWritten) return inertLine(record, delimiter) + delimiter + last;
    return writeLine([...Array.from({ length: cells }, (_, c) => record.cells[c] ?? ""), last], delimiter);
  };
  const namesRecord = above.find(({ line }) => line === header.line);
  // R leaves out the name of its first column.
  const namesWidth = namesRecord?.cells.length === width - 1 && header.names[width - 1] !== "" ? width - 1 : width;
  const opening = above.map((record) => {
    if (record === namesRecord) return extend(record, namesWidth, name);
    const describesNames =
      namesRecord &&
      record.line > header.line &&
      record.raw.trim() !== "" &&
      record.cells.length === namesRecord.cells.length;
    return describesNames ? extend(record, namesWidth, "") : inertLine(record, layout.delimiter);
  });
  if (!namesRecord) opening.push([...plan.names, name].join(delimiter));
  return {
    opening: mark + opening.join(newline) + newline,
    line: (record, value) => extend(record, width, String(value)) + newline,
  };
}

/** Two spaces part names that hold one. A lone column takes a comma, unless its numbers have those. */
function delimiterFor({ delimiter, header }: Layout): string {
  if (delimiter === SPACES) return "  ";
  if (delimiter !== ONE_COLUMN) return delimiter;
  return header.body.some(({ raw }) => raw.includes(",")) ? ";" : ",";
}
