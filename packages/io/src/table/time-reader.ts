// Stage 5b: each row's time.
import { InputError } from "@mrpyca/series";
import { LARGEST_VALUE, namesSeconds, show, showOption } from "@mrpyca/series/internal";
import { LONGEST_TIME } from "../limits.js";
import type { DateOrder } from "../recording.js";
import { parseClock } from "./clocks.js";
import { parseStamp, spellDigits } from "./dates.js";
import { bare, Fields, type SampleRow } from "./fields.js";
import { parseIso } from "./iso.js";
import { parseNumber } from "./numbers.js";
import { civilDays, DAY_SECONDS, daysOf, LEAP_YEAR, Stamp } from "./stamp.js";
import type { TimePlan } from "./time-plan.js";
import { isRounded } from "./value-faults.js";

/** A spreadsheet's day number for 1970-01-01. */
const SERIAL_1970 = 25_569;
/** `low` counts in millionths of `high`: nanoseconds, where `high` is milliseconds. */
export const LOW_PER_HIGH = 1_000_000;
const LOW_DIGITS = 6;
/** A double holds any number of this many digits. */
const SURE_DIGITS = 15;
/** Beyond this, the two parts together do not fit 64 bits. */
export const LARGEST_HIGH: number = 2 ** 63 / LOW_PER_HIGH;

/** A time is `high` and `low`, since a double cannot hold nanoseconds since 1970. */
export class TimeReader {
  readonly plan: TimePlan;
  high = 0;
  low = 0;
  /** While day and month can be told either way, `high` is day first and this is month first. */
  monthFirst: number = Number.NaN;
  /** The orders that every date so far allows. */
  orders: DateOrder[];
  /** The first date whose form leaves the order open, for messages. */
  example: { text: string; line: number; dotted: boolean } | undefined;
  /** Whether `high` and `low` are the digits of a number that a double cannot hold. It may become so at any row, if it `mayWiden`. */
  isWide: boolean;
  mayWiden = false;
  /** The first time that lost digits all the same. */
  rounded: { text: string; line: number } | undefined;
  readonly #file: string;
  readonly #stamp = new Stamp();
  /** Whether the time is one column of dates, in no stated format and no stated zone. */
  readonly #isLoneDate: boolean;
  /** The last ISO date as one number, and its start in seconds. Most rows have the date of the row before. */
  #date = -1;
  #midnight = Number.NaN;
  #midnights = 0;
  /** Of the last date that had no year. */
  #month = 0;
  #fine = false;
  #areWhole = true;

  constructor(file: string, plan: TimePlan, order: DateOrder | undefined) {
    this.#file = file;
    this.plan = plan;
    const known = order ?? plan.order;
    this.orders = known ? [known] : ["dmy", "mdy"];
    this.#stamp.assumedYear = plan.year ?? LEAP_YEAR;
    this.#fine = plan.wide;
    this.isWide = plan.wide;
    this.#isLoneDate = plan.form === "date" && plan.columns.length === 1 && !plan.read && !plan.utcOffset;
  }

  /** False if the row has no readable time. */
  read(fields: Fields): boolean {
    const { form, columns } = this.plan;
    const column = columns[0];
    if (column >= fields.count) return false;
    if (this.#isLoneDate && this.#readCommonDate(fields, column)) return true;
    if (form === "date" || form === "digits") return this.#readDate(fields);
    if (form === "clock") return this.#readClock(fields);
    if (this.isWide) return this.readWide(bare(fields.cell(column)));
    let value = fields.plainNumber(column, this.plan.mark.charCodeAt(0));
    if (Number.isNaN(value)) value = this.#parseSlowly(bare(fields.cell(column)));
    const mayBeRounded = form === "s" || Math.abs(value) > Number.MAX_SAFE_INTEGER;
    if (mayBeRounded && this.#widens(fields, value)) return this.read(fields);
    this.#areWhole &&= Number.isInteger(value);
    this.high = form === "serial" ? Math.round((value - SERIAL_1970) * DAY_SECONDS * 1000) : value;
    return Math.abs(value) <= LARGEST_VALUE;
  }

  /** The last time read, for a stream. */
  current(): number | bigint {
    if (this.#fine) return BigInt(this.high) * BigInt(LOW_PER_HIGH) + BigInt(this.low);
    return this.high + this.low / LOW_PER_HIGH;
  }

  /** The parts of the last date or time of day. */
  get stamp(): Readonly<Stamp> {
    return this.#stamp;
  }

  get ticksPerSecond(): number | undefined {
    const { form, name } = this.plan;
    if (form === "elapsed") return namesSeconds(name) ? 1 : undefined;
    if (this.#fine && form !== "ms" && form !== "us") return 1e9;
    return { s: 1, clock: 1, us: 1e6, ns: 1e9, ms: 1e3, date: 1e3, digits: 1e3, serial: 1e3 }[form];
  }

  /** A stream cannot wait for the whole column, so it decides on its first rows. */
  settleOn(sample: readonly SampleRow[]): void {
    const fields = new Fields();
    for (const { cells, line } of sample) {
      const hasTime = this.read(fields.hold(cells, line));
      if (hasTime && this.low !== 0) this.#fine = true;
    }
    // The stream reads these rows again.
    this.#midnights = 0;
    this.#month = 0;
    this.#stamp.assumedYear = this.plan.year ?? LEAP_YEAR;
    this.high = 0;
    if (this.example && this.orders.length > 1 && !this.example.dotted) throw this.ambiguity();
    this.orders = this.orders.slice(0, 1);
  }

  ambiguity(): InputError {
    const { text, line } = this.example as NonNullable<TimeReader["example"]>;
    return new InputError(
      `${this.#file} line ${line}: ${show(text)} may be day first or month first, and no date in column ` +
        `${show(this.plan.name)} settles it. Give ${showOption("dateOrder", "dmy")} or ${showOption("dateOrder", "mdy")}.`,
      { option: "dateOrder", file: this.#file, line },
    );
  }

  /** Whether the time has more digits than its double, and all times are read with theirs from here on. */
  #widens(fields: Fields, value: number): boolean {
    const { form, columns } = this.plan;
    if (!this.mayWiden || fields.endOf(columns[0]) - fields.startOf(columns[0]) <= SURE_DIGITS) return false;
    if (form === "serial" || (form === "s" && !(Math.abs(value) < LARGEST_HIGH / 1000))) return false;
    const text = bare(fields.cell(columns[0]));
    const isFine =
      form === "s" && /^\d+[.,]\d{7,}$/.test(text) && text.replace(",", ".").replace(/\.?0*$/, "") !== String(value);
    if (!isFine && !isRounded(text, value)) return false;
    this.isWide = isFine || (this.#areWhole && Math.abs(value) < LARGEST_HIGH * LOW_PER_HIGH);
    if (!this.isWide) this.rounded ??= { text, line: fields.line };
    return this.isWide;
  }

  #readDate(fields: Fields): boolean {
    const stamp = this.#stamp;
    const { year } = this.plan;
    if (!this.#parseDate(fields)) return false;
    if (!stamp.ordered && !this.#narrowOrders(fields)) return false;
    if (year !== undefined && stamp.yearless && this.#passesNewYear()) this.#parseDate(fields);
    const offset = Number.isNaN(stamp.offset) ? (this.plan.utcOffset ?? 0) : stamp.offset;
    const sinceMidnight = (stamp.seconds - 60 * offset) * 1000 + Math.floor(stamp.nanos / LOW_PER_HIGH);
    this.high = daysOf(stamp, this.orders[0]) * DAY_SECONDS * 1000 + sinceMidnight;
    this.low = stamp.nanos % LOW_PER_HIGH;
    if (this.example) this.monthFirst = daysOf(stamp, "mdy") * DAY_SECONDS * 1000 + sinceMidnight;
    return !Number.isNaN(this.high);
  }

  /** A typed date, or ISO 8601 with no offset to add. False sends it the longer way. */
  #readCommonDate(fields: Fields, column: number): boolean {
    const stamp = this.#stamp;
    const instant = fields.instant(column);
    if (instant !== undefined) {
      this.high = instant;
      this.low = 0;
    } else {
      if (!fields.readIso(column, stamp)) return false;
      const date = 10_000 * stamp.first + 100 * stamp.second + stamp.third;
      if (date !== this.#date) this.#midnight = DAY_SECONDS * civilDays(stamp.first, stamp.second, stamp.third);
      this.#date = date;
      const ms = (stamp.nanos / LOW_PER_HIGH) | 0;
      this.high = (this.#midnight + stamp.seconds) * 1000 + ms;
      this.low = stamp.nanos - ms * LOW_PER_HIGH;
    }
    this.monthFirst = this.high;
    return !Number.isNaN(this.high);
  }

  #parseDate(fields: Fields): boolean {
    const stamp = this.#stamp;
    const { columns, read } = this.plan;
    if (read) return read(this.#cellsIn(fields), stamp);
    const text = fields.textOf(columns[0]);
    const start = fields.startOf(columns[0]);
    const end = fields.endOf(columns[0]);
    if (!parseIso(text, start, end, stamp) && !this.#parseOtherDate(bare(text.slice(start, end)))) return false;
    return columns.length === 1 || parseClock(bare(fields.cell(columns[1])).slice(0, LONGEST_TIME), stamp);
  }

  #cellsIn(fields: Fields): string[] {
    return this.plan.columns.map((column) => bare(fields.cell(column)).slice(0, LONGEST_TIME));
  }

  /** Moves the assumed year on between December and January, or back between January and December. */
  #passesNewYear(): boolean {
    const stamp = this.#stamp;
    if (!stamp.ordered && this.orders.length > 1) return false;
    const month = !stamp.ordered && this.orders[0] === "mdy" ? stamp.first : stamp.second;
    const years = this.#month === 0 ? 0 : Math.trunc((this.#month - month) / 11);
    this.#month = month;
    stamp.assumedYear += years;
    return years !== 0;
  }

  #parseOtherDate(cell: string): boolean {
    if (cell.length > LONGEST_TIME) return false;
    return parseStamp(this.plan.form === "digits" ? spellDigits(cell) : cell, this.#stamp);
  }

  /** False if the date is impossible in every order that is left. */
  #narrowOrders(fields: Fields): boolean {
    const possible = this.orders.filter((order) => !Number.isNaN(daysOf(this.#stamp, order)));
    if (possible.length === 0) return false;
    this.orders = possible;
    this.example ??= { text: bare(fields.cell(this.plan.columns[0])), line: fields.line, dotted: this.#stamp.dotted };
    return true;
  }

  /** A clock with no date that drops by over half a day has passed midnight. */
  #readClock(fields: Fields): boolean {
    const stamp = this.#stamp;
    const { read } = this.plan;
    const cells = this.#cellsIn(fields);
    if (!(read ? read(cells, stamp) : parseClock(withHours(cells[0]), stamp))) return false;
    const seconds = stamp.seconds + stamp.nanos / 1e9;
    if (seconds + this.#midnights * DAY_SECONDS < this.high - DAY_SECONDS / 2) this.#midnights++;
    this.high = seconds + this.#midnights * DAY_SECONDS;
    return true;
  }

  /** Seconds count in nanoseconds here, and any other unit in itself. */
  readWide(cell: string): boolean {
    const decimals = this.plan.form === "s" ? 9 : 0;
    const [, whole, fraction = ""] = /^(\d{1,19})(?:[.,](\d*))?$/.exec(cell) ?? [];
    if (whole === undefined) {
      this.#readWideOtherwise(cell, decimals);
    } else {
      const digits = whole + fraction.slice(0, decimals).padEnd(decimals, "0");
      this.high = Number(digits.slice(0, -LOW_DIGITS));
      this.low = Number(digits.slice(-LOW_DIGITS));
    }
    return Math.abs(this.high) < LARGEST_HIGH;
  }

  /** A negative whole number is still exact. Any other form is only as fine as `high`. */
  #readWideOtherwise(cell: string, decimals: number): void {
    this.high = Math.floor((this.#parseSlowly(cell) * 10 ** decimals) / LOW_PER_HIGH);
    this.low = 0;
    if (!/^-\d+$/.test(cell) || Number.isNaN(this.high)) return;
    this.low = Number(BigInt(cell) * 10n ** BigInt(decimals) - BigInt(this.high) * BigInt(LOW_PER_HIGH));
  }

  #parseSlowly(cell: string): number {
    const value =
      cell.length > LONGEST_TIME ? Number.NaN : parseNumber(cell.replace(/ ?[a-z]{1,3}$/, ""), this.plan.mark);
    // A sample of whole numbers could not show that the mark is a comma.
    return Number.isNaN(value) && /^-?\d+,\d+$/.test(cell) ? parseNumber(cell, ",") : value;
  }
}

/** With a fraction behind it, 5:30.25 is a stopwatch's minutes and seconds. */
function withHours(cell: string): string {
  const [, minutes, seconds] = /^(\d\d?):(\d\d[.,]\d+)$/.exec(cell) ?? [];
  return minutes === undefined ? cell : `0:${minutes.padStart(2, "0")}:${seconds}`;
}
