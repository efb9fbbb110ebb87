// A text table as one batch of rows after another, in memory that does not grow.
import type { Batch } from "@mrpyca/store/archive/internal";
import type { DateOrder } from "../recording.js";
import { withKinds } from "../signals/kinds.js";
import type { Source } from "../source.js";
import { Collector } from "../table/collector.js";
import type { Plan } from "../table/columns.js";
import type { TableOptions } from "../table/known-table.js";
import { RowReader } from "../table/row-reader.js";
import { withEncoding } from "../text/decode.js";
import type { Layout } from "../text/layout.js";
import { RecordSplitter } from "../text/records.js";
import { explained, openTextFile, readSample, type TextFile, textsOf } from "../text/text-file.js";
import { ExtrasCarrier } from "./extras.js";
import { type Decimal, withReading } from "./table-reading.js";
import { toBatch } from "./to-batch.js";

/** A batch ends at about this many rows, or this many cells. Groups and states are told from the first. */
const BATCH = { rows: 2 ** 17, cells: 2 ** 21 };
/** A live pipe may bring a row at a time, so columns start small. Later ones expect as many rows as the last batch had. */
const EXPECTED_ROWS = 1024;

export class TextBatcher {
  readonly warnings: string[] = [];
  readonly #name: string;
  readonly #layout: Layout;
  readonly #options: TableOptions;
  readonly #reader: RowReader;
  readonly #splitter: RecordSplitter;
  readonly #mostRows: number;
  readonly #isOrderShown: boolean;
  #plan: Plan;
  #isFirst = true;
  #current: { collector: Collector; carrier: ExtrasCarrier };

  /** `dateOrder` is one that later rows are known to show. */
  constructor(
    name: string,
    layout: Layout,
    options: TableOptions,
    dateOrder: DateOrder | undefined = options.dateOrder,
  ) {
    this.#name = name;
    this.#layout = layout;
    this.#options = options;
    this.#plan = layout.plan;
    this.#mostRows = Math.min(BATCH.rows, Math.ceil(BATCH.cells / layout.plan.names.length));
    this.#reader = new RowReader(name, "line", layout.header, layout.plan, { ...options, dateOrder });
    this.#isOrderShown = dateOrder !== undefined;
    this.#splitter = new RecordSplitter(name, layout.delimiter, (fields) => this.#current.collector.add(fields));
    this.#current = this.#start(EXPECTED_ROWS);
  }

  /** Since the last batch. */
  get rows(): number {
    return this.#current.collector.settledRows;
  }

  get isFull(): boolean {
    return this.#current.collector.settledRows >= this.#mostRows;
  }

  push(text: string): void {
    this.#splitter.push(text);
  }

  /** The rows since the last batch, of which there must be some. */
  take(): Batch {
    const wasOrderOpen = this.#reader.time?.orders.length === 2;
    const { series, decisions, warnings, lineOf } = this.#current.collector.finish();
    const read = { name: this.#name, series, warnings, decisions: { format: "csv" as const, ...decisions } };
    const locate = (row: number): string => `line ${lineOf(row)}`;
    const batch = toBatch(withKinds({ ...read, locate }, this.#options), this.#current.carrier.finish());
    if (this.#isFirst || (wasOrderOpen && this.#reader.time?.orders.length === 1)) {
      const ofRows = this.#reader.finish();
      this.warnings.push(
        ...warnings.filter((warning) => !ofRows.includes(warning) && !this.warnings.includes(warning)),
      );
    }
    if (this.#isFirst) {
      // Later batches only carry these columns, and the archive knows what they are. A table of states alone still needs them.
      const states = decisions.columns.flatMap(({ role }, column) =>
        role === "state" && batch.rows.channels.length === 0 ? [column] : [],
      );
      const roles = this.#plan.roles.map((role, column) => (states.includes(column) ? "state" : role));
      this.#plan = { ...this.#plan, roles, by: [], states };
    }
    this.#isFirst = false;
    this.#current = this.#start(Math.max(EXPECTED_ROWS, series.rows));
    const dateOrder = this.#isOrderShown ? this.#reader.time?.orders[0] : undefined;
    return withReading(batch, read.decisions, { ...this.#options, dateOrder }, this.#decimal());
  }

  /** The last batch, if there is one. `isWhole` is false where the input was cut off, so that a last line may be part of one. */
  finish(isWhole: boolean): Batch[] {
    if (isWhole) this.#splitter.end();
    const batches = this.#current.carrier.rows > 0 || this.#isFirst ? [this.take()] : [];
    this.warnings.push(...this.#reader.finish());
    return batches;
  }

  /** Nothing, unless all its columns that show a mark have one. */
  #decimal(): Decimal {
    const { delimiter, plan } = this.#layout;
    const [decimal, ...others] = new Set(this.#reader.marks.filter((mark) => mark !== undefined));
    return decimal && others.length === 0 ? { decimal, delimiter, isDecimalGuessed: plan.isMarkAssumed } : {};
  }

  #start(expectedRows: number): { collector: Collector; carrier: ExtrasCarrier } {
    const carrier = new ExtrasCarrier(this.#plan, this.#reader, this.#isFirst ? this.#layout.header.body : []);
    return {
      carrier,
      collector: new Collector(
        this.#name,
        "line",
        this.#layout.header,
        this.#plan,
        this.#options,
        expectedRows,
        carrier,
      ),
    };
  }
}

/** Gives a way to read the table from its start, as often as is needed. Each reading adds its warnings when it ends. */
export async function openTextBatches(
  source: Source,
  options: TableOptions,
): Promise<(warnings: string[]) => AsyncIterable<Batch>> {
  const sample = await readSample(source, options);
  // Rows that are packed cannot be read again, so what the whole file decides is settled first.
  const encoding = await withEncoding(source.name, sample.head, options.encoding, async (tried) => {
    for await (const _ of textsOf({ source, encoding: tried.name }));
    return tried;
  });
  const file = await openTextFile({ source, encoding: encoding.name }, sample, options);
  const dateOrder = options.dateOrder ?? (sample.ended ? undefined : await findDateOrder(file, options));
  return async function* (warnings) {
    const batcher = new TextBatcher(source.name, file.layout, options, dateOrder);
    try {
      for await (const text of textsOf(file)) {
        batcher.push(text);
        if (batcher.isFull) yield batcher.take();
      }
      yield* batcher.finish(true);
    } catch (error) {
      throw await explained(error, file);
    }
    warnings.push(...encoding.warnings, ...batcher.warnings);
  };
}

/** Reads on until a day above 12 shows the order, if the first rows leave it open. */
async function findDateOrder(file: TextFile, options: TableOptions): Promise<DateOrder | undefined> {
  const { source, layout } = file;
  const reader = new RowReader(source.name, "line", layout.header, layout.plan, options);
  const { time } = reader;
  const splitter = new RecordSplitter(source.name, layout.delimiter, (fields) => reader.read(fields));
  try {
    for await (const text of time?.plan.form === "date" ? textsOf(file) : []) {
      splitter.push(text);
      if (reader.hasRows && !time?.example) return undefined;
      if (time?.orders.length === 1) return time.orders[0];
    }
  } catch (error) {
    throw await explained(error, file);
  }
  return undefined;
}
