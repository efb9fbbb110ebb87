import { InputError, OptionError } from "@mrpyca/series";
import { checkReadOptions } from "../read.js";
import type { ReadOptions } from "../recording.js";
import { joinBytes } from "../source.js";
import { RowReader } from "../table/row-reader.js";
import { createDecoder, guessCodePage, markedEncoding, NotUtf8 } from "./decode.js";
import { sampleRecords } from "./dialect.js";
import { findLayout, type Layout } from "./read-text.js";
import { RecordSplitter } from "./records.js";
import { inertLine } from "./write-text.js";

/** One row of a {@link RowStream}. The same object, and the same `values`, serve every row. */
export interface StreamedRow {
  readonly values: Float64Array;
  /** Milliseconds since 1970 for dates, nanoseconds as a bigint where they are that fine, or the column's own number. */
  readonly time: number | bigint | undefined;
  readonly line: number;
  /** The row as it was written. Pass it through {@link RowStream.written} to write it. */
  readonly text: string;
}

/** A text table that is read as it arrives, in constant memory. */
export interface RowStream {
  /** The channels. */
  readonly names: readonly string[];
  /** The lines above the data, as they were written. */
  readonly opening: string;
  /** How many units of `time` make a second, if it is a date or a clock. */
  readonly ticksPerSecond: number | undefined;
  /** Grows as rows are read. */
  readonly warnings: readonly string[];
  /** A row's text with its line ending, and with no cell that a spreadsheet would run. */
  written(text: string): string;
  /** Calls `visit` on each row, and pauses after each chunk of input, so that the caller can write. */
  read(visit: (row: StreamedRow) => void): AsyncIterable<void>;
}

/** The layout is decided on this much, or on the rows that have come when the input pauses this long. */
const SAMPLE_BYTES = 2 ** 16;
const PAUSE_MS = 100;
const LONGEST_OPENING_BYTES = 2 ** 24;

/** Reads just enough of a pipe or socket to decide its layout. */
export async function streamRows(chunks: AsyncIterable<Uint8Array>, options: ReadOptions = {}): Promise<RowStream> {
  checkReadOptions(options);
  if (options.sort || (options.format ?? "csv") !== "csv")
    throw new OptionError("A stream must be a text table, unsorted.");
  const name = options.name ?? "input";
  const iterator = chunks[Symbol.asyncIterator]();
  const received: Uint8Array[] = [];
  let pending = iterator.next();
  let opened: Opened | undefined;
  let ended = false;
  for (let size = 0, tried = 0; !opened; ) {
    const next = await (size > tried ? orPause(pending) : pending);
    if (next?.done) ended = true;
    else if (next) {
      received.push(next.value);
      size += next.value.length;
      pending = iterator.next();
      if (size < Math.max(SAMPLE_BYTES, 2 * tried)) continue;
    }
    tried = size;
    opened = await open(name, joinBytes(received), options, ended, ended || size > LONGEST_OPENING_BYTES);
  }

  const { layout, decode, text } = opened;
  const { header, plan, delimiter, newline } = layout;
  const reader = new RowReader(name, "line", header, plan, options);
  reader.time?.settleOn(header.body);
  const warnings = [...plan.warnings];
  return {
    names: plan.channels.map((column) => plan.names[column]),
    opening: layout.opening,
    ticksPerSecond: reader.time?.ticksPerSecond,
    warnings,
    written: (row) =>
      (/[=+@-]/.test(row) ? inertLine(sampleRecords(name, row, delimiter, true)[0], delimiter) : row) + newline,
    async *read(visit) {
      const row = { values: reader.values, time: undefined as StreamedRow["time"], line: 0, text: "" };
      const splitter = new RecordSplitter(name, delimiter, (fields) => {
        if (!reader.read(fields)) return;
        row.text = fields.raw;
        row.time = reader.time?.current();
        row.line = fields.line;
        visit(row);
      });
      yield splitter.push(text);
      for (let next = await pending; !ended && !next.done; next = await iterator.next())
        yield splitter.push(decode(next.value));
      splitter.end();
      warnings.push(...reader.finish());
      yield;
    },
  };
}

interface Opened {
  layout: Layout;
  decode: (chunk: Uint8Array) => string;
  text: string;
}

/** Undefined if more input may yet make sense of what has come. */
async function open(
  name: string,
  head: Uint8Array,
  options: ReadOptions,
  whole: boolean,
  last: boolean,
): Promise<Opened | undefined> {
  if (whole && head.length === 0) throw new InputError(`${name} is empty.`);
  let encoding = options.encoding ?? markedEncoding(head);
  try {
    createDecoder(encoding)(head);
  } catch (error) {
    if (!(error instanceof NotUtf8)) throw error;
    encoding = await guessCodePage(head);
  }
  // What has been written cannot be read again, so a later bad byte is replaced.
  const decoder = new TextDecoder(encoding, { ignoreBOM: true });
  const decode = (chunk: Uint8Array): string => decoder.decode(chunk, { stream: true });
  const text = decode(head);
  try {
    return { layout: findLayout(name, text, whole, options), decode, text };
  } catch (error) {
    if (last || !(error instanceof InputError) || text.split("\n", 100).length >= 100) throw error;
    return undefined;
  }
}

async function orPause<Result>(pending: Promise<Result>): Promise<Result | undefined> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const pause = new Promise<undefined>((resolve) => {
    timer = setTimeout(() => resolve(undefined), PAUSE_MS);
  });
  return Promise.race([pending, pause]).finally(() => clearTimeout(timer));
}
