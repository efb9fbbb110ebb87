import { createSeries, InputError, type Series } from "@mrpyca/series";
import { counted, lowerBound } from "@mrpyca/series/internal";
import type { Decisions, ReadOptions } from "../recording.js";
import { noChannels, type Plan } from "./columns.js";
import { type Fields, isBlank } from "./fields.js";
import { GrowingColumn } from "./growing-column.js";
import type { Header } from "./header.js";
import { RowReader } from "./row-reader.js";
import { sentinelWarnings } from "./sentinels.js";
import { TimeColumn } from "./time-column.js";

export interface Collected {
  readonly series: Series;
  readonly decisions: Omit<Decisions, "format">;
  readonly warnings: string[];
  lineOf(row: number): number;
}

/** Gathers the rows of a table into a series. */
export class Collector {
  readonly #file: string;
  readonly #header: Header;
  readonly #plan: Plan;
  readonly #reader: RowReader;
  readonly #channels: GrowingColumn[];
  readonly #time: TimeColumn | undefined;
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
  constructor(file: string, unit: string, header: Header, plan: Plan, options: ReadOptions, expectedRows: number) {
    this.#file = file;
    this.#header = header;
    this.#plan = plan;
    this.#reader = new RowReader(file, unit, header, plan, options);
    this.#channels = plan.channels.map(() => new GrowingColumn(expectedRows));
    this.#time = this.#reader.time && new TimeColumn(this.#reader.time, expectedRows);
  }

  add(fields: Fields): void {
    const isRow = this.#reader.read(fields);
    if (this.#mayBeGap(isRow) && isBlank(fields.copy().cells)) this.#held.push(fields.line);
    else if (isRow) this.#addRow(fields.line);
    else this.#skip(fields.line);
  }

  finish(): Collected {
    for (const line of this.#held) this.#skip(line);
    const warnings = [...this.#plan.warnings, ...this.#reader.finish()];
    if (this.#blankRows > 0) {
      const lines = counted(this.#blankRows, "empty line");
      warnings.push(`${this.#file} has ${lines} and no time column, so each counts as a missing row.`);
    }
    if (this.#rows === 0) throw new InputError(`${this.#file} has no readable rows. ${warnings.join(" ")}`.trim());
    const channels = this.#provenChannels();
    const { timeFormat, ...clock } = this.#time?.finish(warnings) ?? {};
    const series = createSeries({ ...channels, timeName: this.#plan.time?.name, ...clock });
    return {
      series,
      warnings: [...warnings, ...sentinelWarnings(series)],
      decisions: this.#decisions(timeFormat),
      lineOf: lineFinder(this.#jumpRows, this.#jumpLines),
    };
  }

  /** Only without a time: a row whose first value is missing, or in a lone column, a line that is no row at all. */
  #mayBeGap(isRow: boolean): boolean {
    if (this.#time) return false;
    return isRow ? Number.isNaN(this.#reader.values[0]) : this.#plan.names.length === 1 && this.#rows > 0;
  }

  #addRow(line: number): void {
    if (this.#held.length > 0) this.#release();
    const channels = this.#channels;
    const { values } = this.#reader;
    for (let c = 0; c < channels.length; c++) channels[c].push(values[c]);
    this.#time?.push();
    this.#count(line);
  }

  /** Without the columns that were on trial and never showed a number. */
  #provenChannels(): { channels: Float64Array[]; names: string[]; units: string[] } {
    const { channels: columns, names, units } = this.#plan;
    const { roles } = this.#reader;
    const used = Array.from(columns.keys()).filter((c) => roles[columns[c]] === "channel");
    if (used.length === 0) throw noChannels(this.#file, names, roles);
    return {
      channels: used.map((c) => this.#channels[c].values()),
      names: used.map((c) => names[columns[c]]),
      units: used.map((c) => units[columns[c]]),
    };
  }

  #decisions(timeFormat: string | undefined): Collected["decisions"] {
    const { names, channels, time } = this.#plan;
    const { roles, marks } = this.#reader;
    return {
      columns: names.map((name, c) => ({ name, role: roles[c] })),
      decimal: channels.some((c) => marks[c] === ",") ? "," : ".",
      header: this.#header.line,
      skippedLines: this.#skipped.sort((a, b) => a[0] - b[0]),
      ...(timeFormat && { timeFormat }),
      ...(time?.utcOffset !== undefined && { utcOffset: time.utcOffset }),
    };
  }

  #release(): void {
    for (const line of this.#held.splice(0)) {
      for (const channel of this.#channels) channel.push(Number.NaN);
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

function lineFinder(jumpRows: readonly number[], jumpLines: readonly number[]): (row: number) => number {
  return (row) => {
    const jump = lowerBound(jumpRows, row + 1) - 1;
    return jumpLines[jump] + row - jumpRows[jump];
  };
}
