// Stage 5b: each row's time.
import { InputError } from "@mrpyca/series";
import { LARGEST_VALUE, show } from "@mrpyca/series/internal";
import { LONGEST_TIME } from "../limits.js";
import type { DateOrder } from "../recording.js";
import { parseClock } from "./clocks.js";
import { parseStamp, spellDigits } from "./dates.js";
import { bare, Fields, type SampleRow } from "./fields.js";
import { parseIso } from "./iso.js";
import { parseNumber, parsePlain } from "./numbers.js";
import { DAY_SECONDS, daysOf, Stamp } from "./stamp.js";
import type { TimePlan } from "./time-plan.js";

/** A spreadsheet's day number for 1970-01-01. */
const SERIAL_1970 = 25_569;
/** `low` counts in millionths of `high`: nanoseconds, where `high` is milliseconds. */
export const LOW_PER_HIGH = 1_000_000;
const LOW_DIGITS = 6;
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
  readonly #file: string;
  readonly #stamp = new Stamp();
  #midnights = 0;
  #fine = false;

  constructor(file: string, plan: TimePlan, order: DateOrder | undefined) {
    this.#file = file;
    this.plan = plan;
    this.orders = order ? [order] : ["dmy", "mdy"];
    this.#fine = plan.wide;
  }

  /** False if the row has no readable time. */
  read(fields: Fields): boolean {
    const { form, columns } = this.plan;
    const column = columns[0];
    if (column >= fields.count) return false;
    const text = fields.textOf(column);
    const start = fields.startOf(column);
    const end = fields.endOf(column);
    if (form === "date" || form === "digits") return this.#readDate(fields, text, start, end);
    if (form === "clock") return this.#readClock(bare(fields.cell(column)));
    if (this.plan.wide) return this.#readWide(bare(fields.cell(column)));
    let value = parsePlain(text, start, end, this.plan.mark.charCodeAt(0));
    if (Number.isNaN(value)) value = this.#parseSlowly(bare(fields.cell(column)));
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
    const { form } = this.plan;
    if (form === "elapsed") return undefined;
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
    this.high = 0;
    if (this.example && this.orders.length > 1 && !this.example.dotted) throw this.ambiguity();
    this.orders = this.orders.slice(0, 1);
  }

  ambiguity(): InputError {
    const { text, line } = this.example as NonNullable<TimeReader["example"]>;
    return new InputError(
      `${this.#file} line ${line}: ${show(text)} may be day first or month first, and no date in column ` +
        `${show(this.plan.name)} settles it. Give --date-order dmy or --date-order mdy.`,
    );
  }

  #readDate(fields: Fields, text: string, start: number, end: number): boolean {
    const stamp = this.#stamp;
    const { columns } = this.plan;
    if (!parseIso(text, start, end, stamp) && !this.#parseOtherDate(bare(text.slice(start, end)))) return false;
    if (columns.length > 1 && !parseClock(bare(fields.cell(columns[1])).slice(0, LONGEST_TIME), stamp)) return false;
    if (!stamp.ordered && !this.#narrowOrders(fields)) return false;
    const offset = Number.isNaN(stamp.offset) ? (this.plan.utcOffset ?? 0) : stamp.offset;
    const sinceMidnight = (stamp.seconds - 60 * offset) * 1000 + Math.floor(stamp.nanos / LOW_PER_HIGH);
    this.high = daysOf(stamp, this.orders[0]) * DAY_SECONDS * 1000 + sinceMidnight;
    this.low = stamp.nanos % LOW_PER_HIGH;
    if (this.example) this.monthFirst = daysOf(stamp, "mdy") * DAY_SECONDS * 1000 + sinceMidnight;
    return !Number.isNaN(this.high);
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
    this.example ??= { text: fields.cell(this.plan.columns[0]), line: fields.line, dotted: this.#stamp.dotted };
    return true;
  }

  /** A clock with no date that drops by over half a day has passed midnight. */
  #readClock(cell: string): boolean {
    const stamp = this.#stamp;
    if (cell.length > LONGEST_TIME || !parseClock(withHours(cell), stamp)) return false;
    const seconds = stamp.seconds + stamp.nanos / 1e9;
    if (seconds + this.#midnights * DAY_SECONDS < this.high - DAY_SECONDS / 2) this.#midnights++;
    this.high = seconds + this.#midnights * DAY_SECONDS;
    return true;
  }

  /** Seconds count in nanoseconds here, and any other unit in itself. */
  #readWide(cell: string): boolean {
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
