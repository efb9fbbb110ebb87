import { cellText, Fields, type SampleRow } from "./fields.js";
import { parsePlain } from "./numbers.js";

/** A record whose cells have types. Numbers and dates are taken as they are, and only the others become text. */
export class TypedFields extends Fields {
  #values: readonly unknown[] = [];
  /** A cell's text is asked for several times running. */
  #spelled = -1;

  holdValues(values: readonly unknown[], line: number): this {
    this.#values = values;
    this.#spelled = -1;
    this.count = values.length;
    this.line = line;
    return this;
  }

  override cell(column: number): string {
    if (column !== this.#spelled) this.text = cellText(this.#values[column]);
    this.#spelled = column;
    return this.text;
  }

  override textOf(column: number): string {
    return this.cell(column);
  }

  override startOf(): number {
    return 0;
  }

  override endOf(column: number): number {
    return this.cell(column).length;
  }

  override plainNumber(column: number, mark: number): number {
    const value = this.#values[column];
    if (typeof value === "number") return value;
    if (typeof value === "bigint") return Number(value);
    const text = this.cell(column);
    return parsePlain(text, 0, text.length, mark);
  }

  override instant(column: number): number | undefined {
    const value = this.#values[column];
    return value instanceof Date && !Number.isNaN(value.getTime()) ? value.getTime() : undefined;
  }

  override get isEmptyLine(): boolean {
    return false;
  }

  override get raw(): string {
    return this.copy().raw;
  }

  override copy(): SampleRow {
    return sampleRowOf(this.#values, this.line);
  }
}

export function sampleRowOf(values: readonly unknown[], line: number): SampleRow {
  const cells = Array.from(values, cellText);
  return { cells, line, raw: cells.join() };
}
