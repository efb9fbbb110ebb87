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
    const reader = this.#reader;
    const isRow = reader.read(fields);
    const mayBeGap =
      !this.#time && (isRow ? Number.isNaN(reader.values[0]) : this.#plan.names.length === 1 && this.#rows > 0);
    if (mayBeGap && isBlank(fields.copy().cells)) this.#held.push(fields.line);
    else if (!isRow) this.#skip(fields.line);
    else {
      if (this.#held.length > 0) this.#release();
      const channels = this.#channels;
      for (let c = 0; c < channels.length; c++) channels[c].push(reader.values[c]);
      this.#time?.push();
      this.#count(fields.line);
    }
  }

  finish(): Collected {
    const [file, plan, reader] = [this.#file, this.#plan, this.#reader];
    for (const line of this.#held) this.#skip(line);
    const warnings = [...plan.warnings, ...reader.finish()];
    if (this.#blankRows > 0) {
      warnings.push(
        `${file} has ${counted(this.#blankRows, "empty line")} and no time column, so each counts as a missing row.`,
      );
    }
    if (this.#rows === 0) throw new InputError(`${file} has no readable rows. ${warnings.join(" ")}`.trim());
    const used = Array.from(plan.channels.keys()).filter((c) => reader.roles[plan.channels[c]] === "channel");
    if (used.length === 0) throw noChannels(file, plan.names, reader.roles);
    const { timeFormat, ...clock } = this.#time?.finish(warnings) ?? {};
    const series = createSeries({
      channels: used.map((c) => this.#channels[c].values()),
      names: used.map((c) => plan.names[plan.channels[c]]),
      units: used.map((c) => plan.units[plan.channels[c]]),
      timeName: plan.time?.name,
      ...clock,
    });
    const [jumpRows, jumpLines, utcOffset] = [this.#jumpRows, this.#jumpLines, plan.time?.utcOffset];
    return {
      series,
      warnings: [...warnings, ...sentinelWarnings(series)],
      decisions: {
        columns: plan.names.map((name, c) => ({ name, role: reader.roles[c] })),
        decimal: plan.channels.some((c) => reader.marks[c] === ",") ? "," : ".",
        header: this.#header.line,
        skippedLines: this.#skipped.sort((a, b) => a[0] - b[0]),
        ...(timeFormat && { timeFormat }),
        ...(utcOffset !== undefined && { utcOffset }),
      },
      lineOf(row) {
        const jump = lowerBound(jumpRows, row + 1) - 1;
        return jumpLines[jump] + row - jumpRows[jump];
      },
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
