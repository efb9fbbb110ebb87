import type { ReadOptions } from "../recording.js";
import { type Plan, planColumns } from "../table/columns.js";
import type { SampleRow } from "../table/fields.js";
import { findHeader, type Header } from "../table/header.js";
import { detectDelimiter, firstLines, sampleRecords } from "./dialect.js";
import { SPACES } from "./records.js";
import { inertLine } from "./write-text.js";

/** Decisions are made on this many lines, and then held to on every row. */
const MOST_SAMPLE_LINES = 2000;
const BYTE_ORDER_MARK = "\uFEFF";

/** All that is decided before the rows are read. */
export interface Layout {
  readonly delimiter: string;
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

/** `ended` says that `head` is the whole file. */
export function findLayout(name: string, head: string, ended: boolean, options: ReadOptions): Layout {
  const text = firstLines(head, (options.header ?? 0) + MOST_SAMPLE_LINES);
  const whole = ended && text.length === head.length;
  const delimiter = options.delimiter ?? detectDelimiter(name, text, whole);
  const newline = /\r\n|\n|\r/.exec(text)?.[0] ?? "\n";
  const sample = sampleRecords(name, text, delimiter, whole);
  const header = findHeader(name, sample, options, delimiter === SPACES);
  const plan = planColumns(name, header, options, delimiter);
  const above = sample.filter(({ line }) => line < header.firstLine);
  const mark = text.startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK : "";
  const opening = mark + above.map((row) => inertLine(row, delimiter) + newline).join("");
  return { delimiter, newline, header, plan, opening, above, mark, rowsPerCharacter: header.body.length / text.length };
}
