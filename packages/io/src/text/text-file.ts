// A text table that can be read from its start again.

import { InputError } from "@mrpyca/series";
import { showOption } from "@mrpyca/series/internal";
import { listTables } from "../choose-table.js";
import type { ReadOptions } from "../recording.js";
import { readHead, type Source } from "../source.js";
import type { Fields, SampleRow } from "../table/fields.js";
import { chooseLines, TableFinder, type TableLines, tablesIn } from "../table/tables.js";
import { createDecoder } from "./decode.js";
import { findLayout, type Layout, sampleLength, sampleOf, statedLine } from "./layout.js";
import { RecordSplitter } from "./records.js";

/** The sample starts at this size, and grows by this factor until it has enough line breaks or is as large as allowed. */
const SAMPLE_BYTES = 2 ** 18;
const SAMPLE_GROWTH = 4;
const LEAST_LINE_BREAKS = 100;
const LARGEST_SAMPLE_BYTES = 2 ** 24;
const LF = "\n".charCodeAt(0);
const CR = "\r".charCodeAt(0);

export interface Text {
  readonly source: Source;
  readonly encoding: string;
}

export interface TextFile extends Text {
  readonly layout: Layout;
  /** Whether it is known to have no tables but those that the layout chose among. */
  readonly isSurveyed: boolean;
}

export interface Head {
  readonly head: Uint8Array;
  readonly ended: boolean;
}

export async function readSample(source: Source, options: ReadOptions): Promise<Head> {
  // A line may end in two breaks.
  const breaks = LEAST_LINE_BREAKS + 2 * statedLine(options);
  let wanted = SAMPLE_BYTES;
  let head = await readHead(source, wanted);
  while (head.length >= wanted && wanted < LARGEST_SAMPLE_BYTES && !hasBreaks(head, breaks)) {
    wanted *= SAMPLE_GROWTH;
    head = await readHead(source, wanted);
  }
  return { head, ended: head.length < wanted };
}

function hasBreaks(bytes: Uint8Array, count: number): boolean {
  let breaks = 0;
  for (let i = 0; i < bytes.length && breaks < count; i++) {
    if (bytes[i] === LF || bytes[i] === CR) breaks++;
  }
  return breaks >= count;
}

/** The whole file is searched for tables only if there may be several, or if skipping bad rows could hide one. */
export async function openTextFile(text: Text, { head, ended }: Head, options: ReadOptions): Promise<TextFile> {
  const { name } = text.source;
  const sample = sampleOf(name, createDecoder(text.encoding)(head), ended, options);
  const atHand = tablesIn(sample.rows);
  const mayHaveMore = atHand.length > 1 || options.table !== undefined || options.skipBadRows;
  if (sample.whole || !mayHaveMore) {
    const layout = findLayout(name, sample, options, chooseLines(name, atHand, options));
    return { ...text, layout, isSurveyed: sample.whole };
  }
  const choice = chooseLines(name, await findTables(text, sample.delimiter), options);
  const { first } = choice.table;
  const rows = first === 1 ? sample.rows : await recordsFrom(text, sample.delimiter, first, sampleLength(options));
  return { ...text, layout: findLayout(name, { ...sample, rows }, options, choice), isSurveyed: true };
}

/** A row that does not fit may belong to a later table, and then that is the error to give. */
export async function explained(error: unknown, file: TextFile): Promise<unknown> {
  if (!(error instanceof InputError) || file.isSurveyed) return error;
  const tables = await findTables(file, file.layout.delimiter).catch(() => []);
  if (tables.length < 2) return error;
  return new InputError(`${file.source.name} has ${listTables(tables)}. Choose one with ${showOption("table")}.`, {
    option: "table",
    file: file.source.name,
  });
}

export async function* textsOf({ source, encoding }: Text): AsyncIterable<string> {
  const decode = createDecoder(encoding);
  for await (const chunk of source.open()) yield decode(chunk);
}

export async function visitRecords(text: Text, delimiter: string, visit: (fields: Fields) => void): Promise<void> {
  const splitter = new RecordSplitter(text.source.name, delimiter, visit);
  for await (const piece of textsOf(text)) splitter.push(piece);
  splitter.end();
}

async function findTables(text: Text, delimiter: string): Promise<TableLines[]> {
  const finder = new TableFinder();
  await visitRecords(text, delimiter, (fields) => finder.push(fields));
  return finder.finish();
}

async function recordsFrom(text: Text, delimiter: string, first: number, count: number): Promise<SampleRow[]> {
  const rows: SampleRow[] = [];
  await visitRecords(text, delimiter, (fields) => {
    if (fields.line >= first && rows.length < count) rows.push(fields.copy());
  });
  return rows;
}
