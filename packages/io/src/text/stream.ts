import { type KindOptions, OptionError } from "@mrpyca/series";
import { checkReadOptions } from "../read-options.js";
import type { ReadOptions } from "../recording.js";
import { hasTimeAlready, statedKinds } from "../signals/kinds.js";
import { parseMaxGap } from "../signals/max-gap.js";
import { rowColumnName } from "../signals/positions.js";
import { noChannels } from "../table/columns.js";
import { RowReader } from "../table/row-reader.js";
import { withColumn } from "./added-column.js";
import { ONE_COLUMN, sampleRecords } from "./dialect.js";
import { LabelReader } from "./label-reader.js";
import type { Layout } from "./layout.js";
import { openStream } from "./open-stream.js";
import { RecordSplitter } from "./records.js";
import { planSignals } from "./stream-signals.js";
import { inertLine } from "./write-text.js";

/** One row of a {@link RowStream}. The same object, and the same `values`, serve every row. */
export interface StreamedRow {
  readonly values: Float64Array;
  /** Milliseconds since 1970 for dates, nanoseconds as a bigint where they are that fine, or the column's own number. */
  readonly time: number | bigint | undefined;
  /** The sensor that it belongs to, if the table has several. */
  readonly group: string | undefined;
  /** A word for each column of states, if there are any. */
  readonly states: readonly string[] | undefined;
  readonly line: number;
  /** The row as it was written. Pass it through {@link RowStream.written} to write it. */
  readonly text: string;
}

/** A text table that is read as it arrives, in constant memory. */
export interface RowStream {
  /** The channels. */
  readonly names: readonly string[];
  /** What parts the cells of a row; undefined if it has only one. */
  readonly delimiter: string | undefined;
  /** The lines above the data, as they were written. */
  readonly opening: string;
  /** How many units of `time` make a second, if it is a date or a clock, or rows have a `rate`. */
  readonly ticksPerSecond: number | undefined;
  /** Whether a column gives the time, or the positions of the rows. */
  readonly timed: boolean;
  /** The columns of groups and of states. */
  readonly by: readonly string[];
  readonly states: readonly string[];
  /** What `createStreamSimplifier` takes of the reading options. */
  readonly signals: KindOptions & { readonly maxGap: number | undefined };
  /** Grows as rows are read. */
  readonly warnings: readonly string[];
  /** A row's text with its line ending, and with no cell that a spreadsheet would run. */
  written(text: string): string;
  /** The opening and a row's text, with a last column `row` unless the time is one. */
  withRowColumn(): { readonly opening: string; written(text: string, row: number): string };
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
  const { layout, texts, warnings: early } = await openStream(name, chunks, options);
  const { header, delimiter } = layout;
  const plan = planSignals(name, layout, options);
  if (plan.channels.length === 0 && !plan.states?.length) throw noChannels(name, plan.names, plan.roles);
  const { rate } = options;
  if (rate !== undefined && plan.time && !plan.time.positions) throw hasTimeAlready(name, plan.time.name);
  const reader = new RowReader(name, "line", header, plan, options);
  reader.time?.settleOn(header.body);
  const ticksPerSecond = rate ?? reader.time?.ticksPerSecond;
  // Rows that were dropped leave no outage.
  const maxGap = parseMaxGap(options.maxGap ?? (plan.time?.positions ? "none" : undefined), ticksPerSecond);
  const warnings = [...early, ...plan.warnings];
  const labels = new LabelReader(plan, reader.roles, options.states === undefined, warnings);
  const asWritten = { opening: layout.opening, written: (text: string): string => writtenLine(name, text, layout) };
  const namesOf = (columns: readonly number[] = []): string[] => columns.map((column) => plan.names[column]);
  return {
    names: namesOf(plan.channels),
    delimiter: delimiter === ONE_COLUMN ? undefined : delimiter,
    ...asWritten,
    ticksPerSecond,
    timed: plan.time !== undefined,
    by: namesOf(plan.by),
    states: namesOf(plan.states),
    signals: { ...statedKinds(name, plan.names, options), maxGap },
    warnings,
    withRowColumn() {
      if (plan.time?.positions) return asWritten;
      const { opening, line } = withColumn(layout, rowColumnName(plan.names));
      return { opening, written: (text, row) => line(sampleRecords(name, `${text}\n`, delimiter, true)[0], row) };
    },
    async *read(visit) {
      const time = undefined as StreamedRow["time"];
      const row = { values: reader.values, time, group: labels.group, states: labels.states, line: 0, text: "" };
      const splitter = new RecordSplitter(name, delimiter, (fields) => {
        if (!reader.read(fields)) return;
        labels.read(fields);
        row.text = fields.raw;
        row.time = reader.time?.current();
        row.group = labels.group;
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
