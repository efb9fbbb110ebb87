import { createSeries, InputError, type Series, type SeriesInput } from "@mrpyca/series";
import { counted, lowerBound } from "@mrpyca/series/internal";
import type { ColumnRole, Decisions } from "../recording.js";
import type { Times } from "../signals/evidence.js";
import { findSignals, type Signals } from "../signals/find-signals.js";
import { WordColumns } from "../signals/word-columns.js";
import { noChannels, type Plan } from "./columns.js";
import { type Fields, isBlank } from "./fields.js";
import { GrowingColumn } from "./growing-column.js";
import type { Header } from "./header.js";
import type { TableOptions } from "./known-table.js";
import { RowReader } from "./row-reader.js";
import { sentinelWarnings } from "./sentinels.js";
import { TimeColumn } from "./time-column.js";

export interface Collected {
  readonly series: Series;
  readonly decisions: Omit<Decisions, "format">;
  readonly warnings: string[];
  lineOf(row: number): number;
}

/** Takes more from each row than a series has a place for. */
export interface Carrier {
  readonly reader: RowReader;
  /** Without fields, the row is blank. */
  push(fields?: Fields): void;
}

/** Gathers the rows of a table into a series. */
export class Collector {
  readonly #file: string;
  readonly #unit: string;
  readonly #isForArchive: boolean;
  readonly #header: Header;
  readonly #plan: Plan;
  readonly #reader: RowReader;
  readonly #channels: GrowingColumn[];
  readonly #time: TimeColumn | undefined;
  readonly #words: WordColumns;
  readonly #carrier: Carrier | undefined;
  /** Each row that does not follow the one before on the next line, and its line. */
  readonly #jumpRows: number[] = [];
  readonly #jumpLines: number[] = [];
  readonly #skipped: [number, number][] = [];
  /** Lines with no value at all, held back in a table without time until a row shows that they are inside it. */
  readonly #held: number[] = [];
  #rows = 0;
  #lastLine = -1;
  #blankRows = 0;

  /** `unit` is what the file calls a record: a line or a row. */
  constructor(
    file: string,
    unit: string,
    header: Header,
    plan: Plan,
    options: TableOptions,
    expectedRows: number,
    carrier?: Carrier,
  ) {
    this.#carrier = carrier;
    this.#file = file;
    this.#unit = unit;
    this.#isForArchive = options.isForArchive ?? false;
    this.#header = header;
    this.#plan = plan;
    this.#reader = carrier?.reader ?? new RowReader(file, unit, header, plan, options);
    this.#channels = plan.channels.map(() => new GrowingColumn(expectedRows));
    this.#time = this.#reader.time && new TimeColumn(this.#reader.time, expectedRows);
    this.#words = new WordColumns(file, plan, this.#reader.roles);
  }

  /** Rows so far. While blank lines are held back, it is 0: what they are is not known yet. */
  get settledRows(): number {
    return this.#held.length > 0 ? 0 : this.#rows;
  }

  add(fields: Fields): void {
    const isRow = this.#reader.read(fields);
    if (!this.#time && this.#mayBeGap(isRow, fields) && isBlank(fields.copy().cells)) this.#held.push(fields.line);
    else if (isRow) this.#addRow(fields);
    else this.#skip(fields.line);
  }

  finish(): Collected {
    for (const line of this.#held) this.#skip(line);
    const warnings = [...this.#plan.warnings, ...this.#reader.finish()];
    if (this.#blankRows > 0) {
      const lines = counted(this.#blankRows, "empty line");
      warnings.push(`${this.#file} has ${lines} and no time column, so each counts as a missing row.`);
    }
    if (this.#rows === 0)
      throw new InputError(`${this.#file} has no readable rows. ${warnings.join(" ")}`.trim(), { file: this.#file });
    const { timeFormat, ...clock } = this.#time?.finish(warnings, this.#isForArchive) ?? {
      time: undefined,
      timeFormat: undefined,
    };
    const lineOf = lineFinder(this.#jumpRows, this.#jumpLines);
    warnings.push(...this.#roundedTimes(lineOf));
    const numbers = this.#provenChannels();
    const signals = findSignals(this.#plan, this.#words.finish(), {
      time: clock.time as Times | undefined,
      channels: numbers,
      unfinished: false,
    });
    const roles = this.#reader.roles.map((role, c) => roleAmong(signals, c) ?? role);
    if (numbers.size + signals.states.size === 0 && this.#isForArchive) this.#takeEmptyColumns(numbers, roles);
    const series = createSeries({
      ...this.#channelsOf(numbers, signals, roles),
      ...clock,
      timeName: this.#plan.time?.name,
      by: [...signals.by.values()],
      states: [...signals.states.values()],
      // Rows that were dropped leave no outage.
      outages: this.#plan.time?.positions ? [] : undefined,
    });
    return {
      series,
      warnings: [...warnings, ...signals.warnings, ...sentinelWarnings(series, this.#plan.names)],
      decisions: this.#decisions(roles, timeFormat),
      lineOf,
    };
  }

  /** Analysis can do with rounded times, and is warned. An archive must not round them. */
  #roundedTimes(lineOf: (row: number) => number): string[] {
    const far = this.#time?.farRow;
    const long = this.#reader.time?.rounded;
    if (far === undefined && !long) return [];
    const fault = long
      ? `${long.line}: the time ${long.text} has more digits than can be kept beside the others`
      : `${lineOf(far as number)}: times finer than a millisecond must all lie in the years 1678 to 2261, and this one does not`;
    if (this.#isForArchive)
      throw new InputError(`${this.#file} ${this.#unit} ${fault}. Mend or remove that row.`, { file: this.#file });
    return [`${this.#file} ${this.#unit} ${fault}, so times were rounded.`];
  }

  /** An archive may start on a day with no reading at all. It needs a channel, so its empty columns stand in for now. */
  #takeEmptyColumns(numbers: Map<number, Float64Array>, roles: ColumnRole[]): void {
    for (const [c, column] of this.#plan.channels.entries()) {
      if (roles[column] !== "empty") continue;
      roles[column] = "channel";
      numbers.set(column, this.#channels[c].values());
    }
  }

  /** Only without a time: a row whose first value is missing, or in a lone column, a line that is no row at all. */
  #mayBeGap(isRow: boolean, { line }: Fields): boolean {
    return isRow
      ? Number.isNaN(this.#reader.values[0])
      : this.#plan.names.length === 1 && line >= this.#header.firstLine;
  }

  #addRow(fields: Fields): void {
    if (this.#held.length > 0) this.#release();
    const channels = this.#channels;
    const { values } = this.#reader;
    for (let c = 0; c < channels.length; c++) channels[c].push(values[c]);
    this.#time?.push();
    this.#words.push(fields);
    this.#carrier?.push(fields);
    this.#count(fields.line);
  }

  /** By column, without those that were on trial and never showed a number. */
  #provenChannels(): Map<number, Float64Array> {
    const all = this.#plan.channels.map((column, c): [number, Float64Array] => [column, this.#channels[c].values()]);
    return new Map(all.filter(([column]) => this.#reader.roles[column] === "channel"));
  }

  /** In a table of states alone, each stands in for a channel: its words, numbered as they appear, and held. */
  #channelsOf(numbers: Map<number, Float64Array>, { states }: Signals, roles: readonly ColumnRole[]): SeriesInput {
    const { names, units } = this.#plan;
    const columns = [...numbers.keys()].filter((column) => roles[column] === "channel");
    if (columns.length > 0) {
      const channels = columns.map((column) => numbers.get(column) as Float64Array);
      return { channels, names: columns.map((column) => names[column]), units: columns.map((column) => units[column]) };
    }
    if (states.size === 0) throw noChannels(this.#file, names, roles);
    const held = Array.from(states.values(), ({ name }) => name);
    return { channels: Array.from(states.values(), ({ codes }) => new Float64Array(codes)), names: held, hold: held };
  }

  #decisions(roles: readonly ColumnRole[], timeFormat: string | undefined): Collected["decisions"] {
    const { names, channels, time } = this.#plan;
    const { marks } = this.#reader;
    const dateOffset = this.#reader.time?.stamp.offset ?? Number.NaN;
    return {
      columns: names.map((name, c) => ({ name, role: roles[c] })),
      decimal: channels.some((c) => marks[c] === ",") ? "," : ".",
      header: this.#header.line,
      rules: this.#plan.rulings,
      skippedLines: this.#skipped.sort((a, b) => a[0] - b[0]),
      ...(timeFormat && { timeFormat }),
      ...(time?.utcOffset !== undefined && { utcOffset: time.utcOffset }),
      ...(!Number.isNaN(dateOffset) && { dateOffset }),
    };
  }

  #release(): void {
    for (const line of this.#held.splice(0)) {
      for (const channel of this.#channels) channel.push(Number.NaN);
      this.#words.push();
      this.#carrier?.push();
      this.#blankRows++;
      this.#count(line);
    }
  }

  #count(line: number): void {
    if (line !== this.#lastLine + 1) {
      this.#jumpRows.push(this.#rows);
      this.#jumpLines.push(line);
    }
    this.#lastLine = line;
    this.#rows++;
  }

  #skip(line: number): void {
    if (line === this.#header.line) return;
    const run = this.#skipped.at(-1);
    if (run?.[1] === line - 1) run[1] = line;
    else this.#skipped.push([line, line]);
  }
}

function roleAmong({ by, states }: Signals, column: number): ColumnRole | undefined {
  if (by.has(column)) return "group";
  return states.has(column) ? "state" : undefined;
}

function lineFinder(jumpRows: readonly number[], jumpLines: readonly number[]): (row: number) => number {
  return (row) => {
    const jump = lowerBound(jumpRows, row + 1) - 1;
    return jumpLines[jump] + row - jumpRows[jump];
  };
}
