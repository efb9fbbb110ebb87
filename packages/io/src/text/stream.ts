import { OptionError } from "@mrpyca/series";
import { checkReadOptions } from "../read-options.js";
import type { ReadOptions } from "../recording.js";
import { RowReader } from "../table/row-reader.js";
import { sampleRecords } from "./dialect.js";
import type { Layout } from "./layout.js";
import { openStream } from "./open-stream.js";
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

/** Reads just enough of a pipe or socket to decide its layout. */
export async function streamRows(chunks: AsyncIterable<Uint8Array>, options: ReadOptions = {}): Promise<RowStream> {
  checkReadOptions(options);
  if (options.sort || (options.format ?? "csv") !== "csv") {
    throw new OptionError("A stream must be a text table, unsorted.");
  }
  const name = options.name ?? "input";
  const { layout, texts } = await openStream(name, chunks, options);
  const { header, plan, delimiter } = layout;
  const reader = new RowReader(name, "line", header, plan, options);
  reader.time?.settleOn(header.body);
  const warnings = [...plan.warnings];
  return {
    names: plan.channels.map((column) => plan.names[column]),
    opening: layout.opening,
    ticksPerSecond: reader.time?.ticksPerSecond,
    warnings,
    written: (text) => writtenLine(name, text, layout),
    async *read(visit) {
      const row = { values: reader.values, time: undefined as StreamedRow["time"], line: 0, text: "" };
      const splitter = new RecordSplitter(name, delimiter, (fields) => {
        if (!reader.read(fields)) return;
        row.text = fields.raw;
        row.time = reader.time?.current();
        row.line = fields.line;
        visit(row);
      });
      for await (const text of texts()) {
        splitter.push(text);
        yield;
      }
      splitter.end();
      warnings.push(...reader.finish());
      yield;
    },
  };
}

function writtenLine(name: string, text: string, { delimiter, newline }: Layout): string {
  const mayHoldFormula = /[=+@-]/.test(text);
  if (!mayHoldFormula) return text + newline;
  const [record] = sampleRecords(name, text, delimiter, true);
  return inertLine(record, delimiter) + newline;
}
