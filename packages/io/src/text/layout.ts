import type { Choice } from "../choose-table.js";
import type { ReadOptions, Ruling } from "../recording.js";
import { type Plan, planColumns } from "../table/columns.js";
import type { SampleRow } from "../table/fields.js";
import { findHeader, type Header } from "../table/header.js";
import { chooseLines, type TableLines, tablesIn } from "../table/tables.js";
import { detectDelimiter, firstLines, sampleRecords } from "./dialect.js";
import { SPACES } from "./records.js";
import { inertLine } from "./write-text.js";

/** Decisions are made on this many lines, and then held to on every row. */
const MOST_SAMPLE_LINES = 2000;
const BYTE_ORDER_MARK = "\uFEFF";

/** All that is decided before the rows are read. */
export interface Layout {
  readonly delimiter: string;
  readonly ruling: Ruling;
  readonly newline: string;
  readonly header: Header;
  readonly plan: Plan;
  /** The lines above the data, as they are written back. */
  readonly opening: string;
  /** The same as records, and the byte order mark before them. */
  readonly above: readonly SampleRow[];
  readonly mark: string;
  /** In the sample, by which the length of the table is estimated. */
  readonly rowsPerCharacter: number;
}

/** The first records of a file, or of one of its tables. */
export interface Sample extends Pick<Layout, "delimiter" | "ruling" | "newline" | "mark" | "rowsPerCharacter"> {
  readonly rows: readonly SampleRow[];
  /** Whether the file has no more. */
  readonly whole: boolean;
}

/** The last line that a flag names, or 0. */
export function statedLine({ header, dataStart }: ReadOptions): number {
  return dataStart ?? header ?? 0;
}

export function sampleLength(options: ReadOptions): number {
  return statedLine(options) + MOST_SAMPLE_LINES;
}

/** `ended` says that `head` is the whole file. */
export function sampleOf(name: string, head: string, ended: boolean, options: ReadOptions): Sample {
  const text = firstLines(head, sampleLength(options));
  const whole = ended && text.length === head.length;
  const { verdict: delimiter, ruling } = detectDelimiter({ name, text, whole, options });
  const rows = sampleRecords(name, text, delimiter, whole);
  return {
    delimiter,
    ruling,
    rows,
    whole,
    newline: /\r\n|\n|\r/.exec(text)?.[0] ?? "\n",
    mark: text.startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK : "",
    rowsPerCharacter: rows.length / text.length,
  };
}

/** By default the table is one of those that the sample shows. */
export function findLayout(
  name: string,
  { rows, whole: _whole, ...sample }: Sample,
  options: ReadOptions,
  choice: Choice<TableLines> = chooseLines(name, tablesIn(rows), options),
): Layout {
  const { delimiter, newline, mark } = sample;
  const header = findHeader(name, rows, choice, options, delimiter === SPACES);
  const plan = planColumns(name, header, options, delimiter);
  const above = rows.filter(({ line }) => line >= choice.table.first && line < header.firstLine);
  const opening = mark + above.map((row) => inertLine(row, delimiter) + newline).join("");
  return { ...sample, header, plan, opening, above };
}
