import { InputError } from "@mrpyca/series";
import type { ReadOptions, Recording } from "../recording.js";
import { readHead, type Source } from "../source.js";
import { type Collected, Collector } from "../table/collector.js";
import type { Fields, SampleRow } from "../table/fields.js";
import { typedCells } from "../table/typed-cells.js";
import { withColumn } from "./added-column.js";
import { createDecoder, withEncoding } from "./decode.js";
import { ONE_COLUMN } from "./dialect.js";
import { findLayout, type Layout } from "./layout.js";
import { RecordSplitter } from "./records.js";
import { inertLine } from "./write-text.js";

/** The sample starts at this size, and grows by this factor until it has enough line breaks or is as large as allowed. */
const SAMPLE_BYTES = 2 ** 18;
const SAMPLE_GROWTH = 4;
const LEAST_LINE_BREAKS = 100;
const LARGEST_SAMPLE_BYTES = 2 ** 24;
const LF = "\n".charCodeAt(0);
const CR = "\r".charCodeAt(0);

/** A text table that can be read from its start again. */
interface TextFile {
  readonly source: Source;
  readonly encoding: string;
  readonly layout: Layout;
}

export async function readText(source: Source, options: ReadOptions): Promise<Recording> {
  const { head, ended } = await readSample(source);
  return withEncoding(source.name, head, options.encoding, async (encoding, warnings) => {
    const layout = findLayout(source.name, createDecoder(encoding)(head), ended, options);
    const file: TextFile = { source, encoding, layout };
    return toRecording(file, await collect(file, options), warnings);
  });
}

export async function readSample(source: Source): Promise<{ head: Uint8Array; ended: boolean }> {
  let wanted = SAMPLE_BYTES;
  let head = await readHead(source, wanted);
  while (head.length >= wanted && wanted < LARGEST_SAMPLE_BYTES && !hasLines(head)) {
    wanted *= SAMPLE_GROWTH;
    head = await readHead(source, wanted);
  }
  return { head, ended: head.length < wanted };
}

function hasLines(bytes: Uint8Array): boolean {
  let breaks = 0;
  for (let i = 0; i < bytes.length && breaks < LEAST_LINE_BREAKS; i++) {
    if (bytes[i] === LF || bytes[i] === CR) breaks++;
  }
  return breaks >= LEAST_LINE_BREAKS;
}

async function collect({ source, encoding, layout }: TextFile, options: ReadOptions): Promise<Collected> {
  const expectedRows = layout.rowsPerCharacter * (source.size ?? 0);
  const collector = new Collector(source.name, "line", layout.header, layout.plan, options, expectedRows);
  const decode = createDecoder(encoding);
  const splitter = new RecordSplitter(source.name, layout.delimiter, (fields) => collector.add(fields));
  for await (const chunk of source.open()) splitter.push(decode(chunk));
  splitter.end();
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

async function* recordsInOrder(
  { source, encoding, layout }: TextFile,
  lines: Float64Array,
): AsyncIterable<SampleRow[]> {
  const found: SampleRow[] = [];
  let next = 0;
  const keep = (fields: Fields): void => {
    while (fields.line === lines[next]) {
      found.push(fields.copy());
      next++;
    }
  };
  const decode = createDecoder(encoding);
  const splitter = new RecordSplitter(source.name, layout.delimiter, keep);
  for await (const chunk of source.open()) {
    splitter.push(decode(chunk));
    if (found.length > 0) yield found.splice(0);
  }
  splitter.end();
  if (found.length > 0) yield found;
  if (next < lines.length) throw new InputError(`${source.name} changed while it was being read. Try again.`);
}
