import { InputError } from "@mrpyca/series";
import type { ReadOptions, Recording, Table } from "../recording.js";
import { readHead, type Source } from "../source.js";
import { Collector } from "../table/collector.js";
import { type Plan, planColumns } from "../table/columns.js";
import type { Fields, SampleRow } from "../table/fields.js";
import { findHeader, type Header } from "../table/header.js";
import { typedCells } from "../table/typed-cells.js";
import { createDecoder, withEncoding } from "./decode.js";
import { detectDelimiter, firstLines, ONE_COLUMN, sampleRecords } from "./dialect.js";
import { RecordSplitter, SPACES } from "./records.js";
import { inertLine } from "./write-text.js";

/** Decisions are made on the start of the file, and then held to on every row. */
const SAMPLE_BYTES = 2 ** 18;
const MOST_SAMPLE_LINES = 2000;
const LEAST_SAMPLE_LINES = 50;
const LARGEST_SAMPLE_BYTES = 2 ** 24;

/** All that is decided before the rows are read. */
export interface Layout {
  readonly delimiter: string;
  readonly newline: string;
  readonly header: Header;
  readonly plan: Plan;
  /** The lines above the data, as they are written back. */
  readonly opening: string;
  /** In the sample, by which the length of the table is estimated. */
  readonly rowsPerCharacter: number;
}

export function findLayout(name: string, head: string, ended: boolean, options: ReadOptions): Layout {
  const text = firstLines(head, (options.header ?? 0) + MOST_SAMPLE_LINES);
  const whole = ended && text.length === head.length;
  const delimiter = options.delimiter ?? detectDelimiter(name, text, whole);
  const newline = /\r\n|\n|\r/.exec(text)?.[0] ?? "\n";
  const sample = sampleRecords(name, text, delimiter, whole);
  const header = findHeader(name, sample, options, delimiter === SPACES);
  const plan = planColumns(name, header, options, delimiter);
  const above = sample.filter(({ line }) => line < header.firstLine);
  const opening =
    (text.startsWith("\uFEFF") ? "\uFEFF" : "") + above.map((row) => inertLine(row, delimiter) + newline).join("");
  return { delimiter, newline, header, plan, opening, rowsPerCharacter: header.body.length / text.length };
}

export async function readText(source: Source, options: ReadOptions): Promise<Recording> {
  const { name } = source;
  let wanted = SAMPLE_BYTES;
  let head = await readHead(source, wanted);
  while (head.length >= wanted && wanted < LARGEST_SAMPLE_BYTES && !hasLines(head)) {
    wanted *= 4;
    head = await readHead(source, wanted);
  }
  return withEncoding(name, head, options.encoding, async (encoding, warnings) => {
    const layout = findLayout(name, createDecoder(encoding)(head), head.length < wanted, options);
    const { delimiter, header, plan } = layout;
    async function* pass(visit: (fields: Fields) => void): AsyncIterable<void> {
      const decode = createDecoder(encoding);
      const splitter = new RecordSplitter(name, delimiter, visit);
      for await (const chunk of source.open()) yield splitter.push(decode(chunk));
      yield splitter.end();
    }

    const expectedRows = layout.rowsPerCharacter * (source.size ?? 0);
    const collector = new Collector(name, "line", header, plan, options, expectedRows);
    for await (const _ of pass((fields) => collector.add(fields)));
    const read = collector.finish();

    /** The records of `rows`, in that order, a batch at a time. */
    async function* records(rows: ArrayLike<number>): AsyncIterable<SampleRow[]> {
      const lines = Float64Array.from(rows, read.lineOf);
      const sorted = lines.slice().sort();
      const inOrder = sorted.every((line, i) => line === lines[i]);
      const found: SampleRow[] = [];
      let next = 0;
      const keep = (fields: Fields): void => {
        for (; fields.line === sorted[next]; next++) found.push(fields.copy());
      };
      for await (const _ of pass(keep)) if (inOrder && found.length > 0) yield found.splice(0);
      if (next < sorted.length) throw new InputError(`${name} changed while it was being read. Try again.`);
      const byLine = new Map(found.map((row) => [row.line, row]));
      if (!inOrder) yield Array.from(lines, (line) => byLine.get(line) as SampleRow);
    }

    return {
      name,
      series: read.series,
      decisions: { format: "csv", encoding, ...(delimiter !== ONE_COLUMN && { delimiter }), ...read.decisions },
      warnings: [...warnings, ...read.warnings],
      locate: (row) => `line ${read.lineOf(row)}`,
      async select(rows): Promise<Table> {
        const cells: string[][] = [];
        for await (const batch of records(rows)) for (const row of batch) cells.push(row.cells);
        return typedCells(plan, read.series, rows, cells);
      },
      async *excerpt(rows) {
        yield layout.opening;
        for await (const batch of records(rows))
          yield batch.map((row) => inertLine(row, delimiter) + layout.newline).join("");
      },
    };
  });
}

function hasLines(bytes: Uint8Array): boolean {
  let breaks = 0;
  for (let i = 0; i < bytes.length && breaks < 2 * LEAST_SAMPLE_LINES; i++)
    if (bytes[i] === 10 || bytes[i] === 13) breaks++;
  return breaks >= 2 * LEAST_SAMPLE_LINES;
}
