// What a table has beyond its series: text, the zone of each date, and the last digits of large whole numbers.
import { appendTo, type Cell, residueOf, ZONE } from "@mrpyca/store/archive/internal";
import type { Carrier } from "../table/collector.js";
import type { Plan } from "../table/columns.js";
import { bare, type Fields, type SampleRow } from "../table/fields.js";
import { GrowingColumn } from "../table/growing-column.js";
import { parseNumber } from "../table/numbers.js";
import type { RowReader } from "../table/row-reader.js";
import { DAY_SECONDS, type Stamp } from "../table/stamp.js";

export interface Extras {
  /** By name, for each column that is neither the time nor a channel, and for channels whose spelling may matter. */
  readonly cells: ReadonlyMap<string, Cell[]>;
  readonly residues: ReadonlyMap<string, Float64Array>;
  readonly zones: Float64Array | undefined;
  /** The first time as it was written. */
  readonly example: string;
  /** By name, those that the source declares or shows. */
  readonly types: ReadonlyMap<string, string>;
}

/** A number that loses nothing but its spelling as a double: it has no zero in front, and few enough digits. */
const PLAIN_NUMBER = /^-?(0|[1-9]\d*)([.,]\d+)?([eE][+-]?\d\d?)?$/;
const LONGEST_PLAIN = 15;

/** Gathers them from the rows of a text table. */
export class ExtrasCarrier implements Carrier {
  readonly reader: RowReader;
  rows = 0;
  readonly #plan: Plan;
  readonly #cells: { column: number; cells: Cell[]; text: string; cell: Cell }[];
  readonly #residues = new Map<number, [row: number, residue: number][]>();
  /** Undefined until a row has one. */
  #zones: GrowingColumn | undefined;
  readonly #types: Extras["types"];
  #example = "";

  /** `sample` is the table's first rows. A column that has `20.0` there holds floats, though they may all be whole. */
  constructor(plan: Plan, reader: RowReader, sample: readonly SampleRow[]) {
    const hasDecimals = (column: number): boolean =>
      sample.some(({ cells }) => /^[-+\d]*[.,]\d/.test(bare(cells[column])));
    const floats = [...plan.channels, ...(plan.time?.columns ?? [])].filter(hasDecimals);
    this.#types = new Map(floats.map((column) => [plan.names[column], "float64"]));
    this.reader = reader;
    this.#plan = plan;
    const carried = [...plan.names.keys()].filter(
      (column) => plan.keepsSpelling[column] || (reader.roles[column] !== "time" && reader.roles[column] !== "channel"),
    );
    this.#cells = carried.map((column) => ({ column, cells: [], text: "", cell: null }));
  }

  push(fields?: Fields): void {
    for (const carried of this.#cells) {
      const text = fields?.cell(carried.column) ?? "";
      if (text !== carried.text) carried.cell = this.#cellOf(text, carried.column);
      carried.text = text;
      carried.cells.push(carried.cell);
    }
    if (fields) this.#pushNumbers(fields);
    this.rows++;
  }

  finish(): Extras {
    const { names } = this.#plan;
    const residues = Array.from(this.#residues, ([column, found]): [string, Float64Array] => {
      const all = new Float64Array(this.rows);
      for (const [row, residue] of found) all[row] = residue;
      return [names[column], all];
    });
    return {
      cells: new Map(this.#cells.map(({ column, cells }) => [names[column], cells])),
      residues: new Map(residues),
      zones: this.#zones?.values(),
      example: this.#example,
      types: this.#types,
    };
  }

  #pushNumbers(fields: Fields): void {
    const { values, extremes, time } = this.reader;
    const { channels } = this.#plan;
    for (let c = 0; c < values.length; c++) {
      if (!(Math.abs(values[c]) > Number.MAX_SAFE_INTEGER)) continue;
      appendTo(this.#residues, channels[c], [this.rows, residueOf(values[c], bare(fields.cell(channels[c])))]);
    }
    for (let i = 0; i < extremes.length; i++)
      appendTo(this.#residues, channels[extremes[i][0]], [this.rows, extremes[i][1]]);
    if (!time) return;
    const { columns, form } = time.plan;
    this.#example ||= timeTextOf(fields, columns);
    const { stamp } = time;
    if (form === "clock") this.#pushZone(stopwatchMarkOf(stamp, time.high));
    if (form === "date")
      this.#pushZone(zoneOf(stamp, stamp.offset === 0 ? fields.cell(columns[columns.length - 1]) : ""));
  }

  #pushZone(zone: number): void {
    if (!this.#zones && zone !== 0) {
      this.#zones = new GrowingColumn(this.rows);
      for (let row = 0; row < this.rows; row++) this.#zones.push(0);
    }
    this.#zones?.push(zone);
  }

  #cellOf(text: string, column: number): Cell {
    if (text === "") return null;
    const { kinds, marks, keepsSpelling } = this.#plan;
    if (kinds[column] !== "number" || keepsSpelling[column]) return text;
    const number = bare(text);
    if (!PLAIN_NUMBER.test(number)) return text;
    const value = parseNumber(number, marks[column] ?? ".");
    const isExact = String(value) === number || (number.length <= LONGEST_PLAIN && Number.isFinite(value));
    return isExact ? value : text;
  }
}

/**
 * What a time of day has for its zone: 1 where its hours count on past a day. On the first day 24:00 does, since as 00:00
 * it would put a later 25:00 a day further on. On other days it is just a midnight.
 */
export function stopwatchMarkOf({ seconds }: Readonly<Stamp>, time: number): number {
  return Number(seconds > DAY_SECONDS || (seconds === DAY_SECONDS && time < 2 * DAY_SECONDS));
}

/** `text` tells a Z from +00:00. */
export function zoneOf({ offset }: Readonly<Stamp>, text: string): number {
  if (Number.isNaN(offset)) return 0;
  return offset === 0 && !/00\W*$/.test(text) ? ZONE.utc : ZONE.offsets + offset;
}

function timeTextOf(fields: Fields, columns: readonly number[]): string {
  return columns.map((column) => bare(fields.cell(column))).join(" ");
}
