// Stage 5c: the whole column of times, and the order of day and month that it shows.
import type { EpochUnit, TimeInput } from "@mrpyca/series";
import { show, showOption } from "@mrpyca/series/internal";
import { nearerOrder, smootherOrder } from "./date-order.js";
import { GrowingColumn } from "./growing-column.js";
import { isDated, type TimePlan } from "./time-plan.js";
import { LARGEST_HIGH, LOW_PER_HIGH, type TimeReader } from "./time-reader.js";

export const ORDER_WORDS = { dmy: "day first", mdy: "month first", ymd: "year first" };
export const CLOCK_FORMAT = "time of day, in seconds";
export const PARTS_FORMAT = "dates in parts";
const FORM_WORDS = {
  date: "dates",
  digits: "dates as digits",
  clock: CLOCK_FORMAT,
  elapsed: "elapsed time",
  serial: "spreadsheet serial dates",
  s: "seconds since 1970",
  ms: "milliseconds since 1970",
  us: "microseconds since 1970",
  ns: "nanoseconds since 1970",
};

export class TimeColumn {
  readonly #reader: TimeReader;
  readonly #highs: GrowingColumn;
  /** Each starts at the first row that needs it. */
  #lows: GrowingColumn | undefined;
  #monthFirst: GrowingColumn | undefined;

  #isWide: boolean;
  /** After `finish`: a row so far from 1970 that the times of all were rounded to fit. */
  farRow: number | undefined;

  constructor(reader: TimeReader, expectedRows: number) {
    reader.mayWiden = true;
    this.#reader = reader;
    this.#isWide = reader.isWide;
    this.#highs = new GrowingColumn(expectedRows);
  }

  /** Appends the reader's current time. */
  push(): void {
    const reader = this.#reader;
    if (reader.isWide !== this.#isWide) this.#widen();
    if (reader.low !== 0) this.#lows ??= this.#highs.copy((_) => 0);
    if (reader.example && reader.orders.length > 1) this.#monthFirst ??= this.#highs.copy((high) => high);
    else if (this.#monthFirst) this.#adopt(reader.orders[0] === "mdy");
    this.#highs.push(reader.high);
    this.#lows?.push(reader.low);
    this.#monthFirst?.push(reader.monthFirst);
  }

  /** `isForGood`: the times themselves will be kept, and not only their order. */
  finish(
    warnings: string[],
    isForGood: boolean,
  ): { time: TimeInput; epochUnit: EpochUnit | undefined; timeFormat: string } {
    const reader = this.#reader;
    if (this.#monthFirst) this.#settleOrder(this.#monthFirst.values(), warnings, isForGood);
    const { form } = reader.plan;
    const timeFormat = inWords(reader.plan) + (reader.example ? `, ${ORDER_WORDS[reader.orders[0]]}` : "");
    const highs = this.#highs.values();
    const lows = this.#lows?.values();
    const far = lows && !this.#isWide ? highs.findIndex((high) => Math.abs(high) >= LARGEST_HIGH - 1) : -1;
    this.farRow = far < 0 ? undefined : far;
    if (this.#isWide || (lows && far < 0)) {
      const epochUnit = isDated(form) || form === "s" ? "ns" : epochUnitOf(form);
      return { time: toBigints(highs, lows), epochUnit, timeFormat };
    }
    const time = lows ? highs.map((high, row) => high + lows[row] / LOW_PER_HIGH) : highs;
    return { time, epochUnit: epochUnitOf(form), timeFormat };
  }

  /** The reader has met a time that needs every digit, so the earlier ones are split as it is. */
  #widen(): void {
    const reader = this.#reader;
    const { high, low } = reader;
    const highs = this.#highs.values();
    this.#lows = this.#highs.copy((_) => 0);
    const lows = this.#lows.values();
    for (let row = 0; row < highs.length; row++) {
      reader.readWide(Number.isInteger(highs[row]) ? String(BigInt(highs[row])) : String(highs[row]));
      highs[row] = reader.high;
      lows[row] = reader.low;
    }
    Object.assign(reader, { high, low });
    this.#isWide = true;
  }

  #adopt(monthFirst: boolean): void {
    if (monthFirst) this.#highs.values().set((this.#monthFirst as GrowingColumn).values());
    this.#reader.orders = [monthFirst ? "mdy" : "dmy"];
    this.#monthFirst = undefined;
  }

  /** No day is above 12. One order may still run smoothly where the other jumps by months. */
  #settleOrder(monthFirst: Float64Array, warnings: string[], isForGood: boolean): void {
    const dayFirst = this.#highs.values();
    const { usualOrder, latest } = this.#reader.plan;
    const { text, dotted } = this.#reader.example as NonNullable<TimeReader["example"]>;
    // Later rows of a pipe may still show the order.
    if (dayFirst.every((time, row) => time === monthFirst[row])) return;
    if (usualOrder || dotted) {
      this.#adopt(usualOrder === "mdy");
      return;
    }
    const alike = dayFirst.every((time, row) => time - dayFirst[0] === monthFirst[row] - monthFirst[0]);
    const smoother = alike ? undefined : smootherOrder(dayFirst, monthFirst);
    const nearer = latest === undefined ? undefined : nearerOrder(latest, dayFirst, monthFirst);
    const order = smoother ?? nearer ?? (alike ? "dmy" : undefined);
    if (!order) throw this.#reader.ambiguity();
    this.#adopt(order === "mdy");
    const otherwise = isForGood ? "no date shows which" : "the rows kept are the same either way";
    const reason =
      (smoother && "the other order makes time jump") ??
      (nearer && "that is nearer to the archive's last rows") ??
      otherwise;
    warnings.push(
      `${show(text)} may be day first or month first. It was read ${ORDER_WORDS[order]}; ${reason}. ` +
        `If that is wrong, give ${showOption("dateOrder", order === "mdy" ? "dmy" : "mdy")}.`,
    );
  }
}

function inWords({ form, positions, read, columns }: TimePlan): string {
  if (positions) return "row numbers";
  return form === "date" && read && columns.length > 1 ? PARTS_FORMAT : FORM_WORDS[form];
}

function toBigints(highs: Float64Array, lows: Float64Array | undefined): BigInt64Array {
  const time = new BigInt64Array(highs.length);
  const scale = BigInt(LOW_PER_HIGH);
  for (let row = 0; row < time.length; row++) time[row] = BigInt(highs[row]) * scale + BigInt(lows?.[row] ?? 0);
  return time;
}

/** The unit of the high parts, if they count from 1970. */
function epochUnitOf(form: TimePlan["form"]): EpochUnit | undefined {
  if (form === "elapsed" || form === "clock") return undefined;
  return isDated(form) ? "ms" : form;
}
