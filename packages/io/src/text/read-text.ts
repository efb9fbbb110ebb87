import { InputError } from "@mrpyca/series";
import type { ReadOptions, Recording } from "../recording.js";
import { afterRulings } from "../rules.js";
import type { Source } from "../source.js";
import { type Collected, Collector } from "../table/collector.js";
import type { Fields, SampleRow } from "../table/fields.js";
import { typedCells } from "../table/typed-cells.js";
import { withColumn } from "./added-column.js";
import { withEncoding } from "./decode.js";
import { ONE_COLUMN } from "./dialect.js";
import { RecordSplitter } from "./records.js";
import { explained, openTextFile, readSample, type TextFile, textsOf, visitRecords } from "./text-file.js";
import { inertLine } from "./write-text.js";

export async function readText(source: Source, options: ReadOptions): Promise<Recording> {
  const sample = await readSample(source, options);
  return withEncoding(source.name, sample.head, options.encoding, async ({ name, ruling, warnings }) => {
    const file = await openTextFile({ source, encoding: name }, sample, options);
    return afterRulings([ruling, file.layout.ruling], toRecording(file, await collect(file, options), warnings));
  });
}

async function collect(file: TextFile, options: ReadOptions): Promise<Collected> {
  const { source, layout } = file;
  const expectedRows = layout.rowsPerCharacter * (source.size ?? 0);
  const collector = new Collector(source.name, "line", layout.header, layout.plan, options, expectedRows);
  try {
    await visitRecords(file, layout.delimiter, (fields) => collector.add(fields));
  } catch (error) {
    throw await explained(error, file);
  }
  return collector.finish();
}

function toRecording(file: TextFile, read: Collected, warnings: readonly string[]): Recording {
  const { delimiter, plan, opening, newline } = file.layout;
  const recordsOf = (rows: ArrayLike<number>): AsyncIterable<SampleRow[]> =>
    recordsAt(file, Float64Array.from(rows, read.lineOf));
  return {
    name: file.source.name,
    series: read.series,
    decisions: {
      format: "csv",
      encoding: file.encoding,
      ...(delimiter !== ONE_COLUMN && { delimiter }),
      ...read.decisions,
    },
    warnings: [...warnings, ...read.warnings],
    locate: (row) => `line ${read.lineOf(row)}`,
    async select(rows) {
      const cells: string[][] = [];
      for await (const batch of recordsOf(rows)) {
        for (const record of batch) cells.push(record.cells);
      }
      return typedCells(plan, read.series, rows, cells);
    },
    async *excerpt(rows, added) {
      const widened = added && withColumn(file.layout, added.name);
      const lineOf = (record: SampleRow, i: number): string =>
        added && widened ? widened.line(record, added.values[i]) : inertLine(record, delimiter) + newline;
      yield widened?.opening ?? opening;
      let written = 0;
      for await (const batch of recordsOf(rows)) {
        yield batch.map((record, i) => lineOf(record, written + i)).join("");
        written += batch.length;
      }
    },
  };
}

/** The records on these lines, in that order. Lines that are in the file's order come a batch at a time. */
async function* recordsAt(file: TextFile, lines: Float64Array): AsyncIterable<SampleRow[]> {
  const sorted = lines.slice().sort();
  if (sorted.every((line, i) => line === lines[i])) {
    yield* recordsInOrder(file, sorted);
    return;
  }
  const byLine = new Map<number, SampleRow>();
  for await (const batch of recordsInOrder(file, sorted)) {
    for (const record of batch) byLine.set(record.line, record);
  }
  yield Array.from(lines, (line) => byLine.get(line) as SampleRow);
}

async function* recordsInOrder(file: TextFile, lines: Float64Array): AsyncIterable<SampleRow[]> {
  const { source, layout } = file;
  const found: SampleRow[] = [];
  let next = 0;
  const keep = (fields: Fields): void => {
    while (fields.line === lines[next]) {
      found.push(fields.copy());
      next++;
    }
  };
  const splitter = new RecordSplitter(source.name, layout.delimiter, keep);
  for await (const text of textsOf(file)) {
    splitter.push(text);
    if (found.length > 0) yield found.splice(0);
  }
  splitter.end();
  if (found.length > 0) yield found;
  if (next < lines.length)
    throw new InputError(`${source.name} changed while it was being read. Try again.`, {
      file: source.name,
      code: "FILE_CHANGED",
    });
}
