// Stage 5c: the whole column of times, and the order of day and month that it shows.
import type { EpochUnit, TimeInput } from "@mrpyca/series";
import { show } from "@mrpyca/series/internal";
import { GrowingColumn } from "./growing-column.js";
import { LOW_PER_HIGH, type TimeReader } from "./time-reader.js";

const DAY_MS = 86_400_000;
const ORDER_WORDS = { dmy: "day first", mdy: "month first", ymd: "year first" };
const FORM_WORDS = {
  date: "dates",
  digits: "dates as digits",
  clock: "time of day, in seconds",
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

  constructor(reader: TimeReader, expectedRows: number) {
    this.#reader = reader;
    this.#highs = new GrowingColumn(expectedRows);
  }

  /** Appends the reader's current time. */
  push(): void {
    const reader = this.#reader;
    if (reader.low !== 0) this.#lows ??= this.#highs.copy((_) => 0);
    if (reader.example && reader.orders.length > 1) this.#monthFirst ??= this.#highs.copy((high) => high);
    else if (this.#monthFirst) this.#adopt(reader.orders[0] === "mdy");
    this.#highs.push(reader.high);
    this.#lows?.push(reader.low);
    this.#monthFirst?.push(reader.monthFirst);
  }

  finish(warnings: string[]): { time: TimeInput; epochUnit: EpochUnit | undefined; timeFormat: string } {
    const reader = this.#reader;
    if (this.#monthFirst) this.#settleOrder(this.#monthFirst.values(), warnings);
    const { form, wide } = reader.plan;
    const timeFormat = FORM_WORDS[form] + (reader.example ? `, ${ORDER_WORDS[reader.orders[0]]}` : "");
    const highs = this.#highs.values();
    const lows = this.#lows?.values();
    const dated = form === "date" || form === "digits" || form === "serial";
    const own = form === "elapsed" || form === "clock" ? undefined : dated ? "ms" : form;
    const fits = (high: number): boolean => Math.abs(high) < 2 ** 63 / LOW_PER_HIGH - 1;
    if (!wide && !(lows && highs.every(fits))) {
      return {
        time: lows ? highs.map((high, row) => high + lows[row] / LOW_PER_HIGH) : highs,
        epochUnit: own,
        timeFormat,
      };
    }
    const time = new BigInt64Array(highs.length);
    const scale = BigInt(LOW_PER_HIGH);
    for (let row = 0; row < time.length; row++) time[row] = BigInt(highs[row]) * scale + BigInt(lows?.[row] ?? 0);
    return { time, epochUnit: dated || form === "s" ? "ns" : own, timeFormat };
  }

  #adopt(monthFirst: boolean): void {
    if (monthFirst) this.#highs.values().set((this.#monthFirst as GrowingColumn).values());
    this.#reader.orders = [monthFirst ? "mdy" : "dmy"];
    this.#monthFirst = undefined;
  }

  /** No day is above 12. One order may still run smoothly where the other jumps by months. */
  #settleOrder(monthFirst: Float64Array, warnings: string[]): void {
    const dayFirst = this.#highs.values();
    const { text, dotted } = this.#reader.example as NonNullable<TimeReader["example"]>;
    if (dotted || dayFirst.every((time, row) => time === monthFirst[row])) {
      this.#adopt(false);
      return;
    }
    const [byDay, byMonth] = [dayFirst, monthFirst].map(describeSteps);
    const alike = dayFirst.every((time, row) => time - dayFirst[0] === monthFirst[row] - monthFirst[0]);
    const smoother = (own: Steps, other: Steps): boolean =>
      (own.reversals === 0 && other.reversals > 0) ||
      (own.least < DAY_MS && own.largest < 12 * DAY_MS && other.largest > 27 * DAY_MS);
    if (!alike && smoother(byDay, byMonth) === smoother(byMonth, byDay)) throw this.#reader.ambiguity();
    const month = !alike && smoother(byMonth, byDay);
    this.#adopt(month);
    const reason = alike ? "the rows kept are the same either way" : "the other order makes time jump";
    warnings.push(
      `${show(text)} may be day first or month first. It was read ${ORDER_WORDS[month ? "mdy" : "dmy"]}; ${reason}. ` +
        `If that is wrong, give --date-order ${month ? "dmy" : "mdy"}.`,
    );
  }
}

interface Steps {
  least: number;
  largest: number;
  reversals: number;
}

function describeSteps(times: Float64Array): Steps {
  let [least, largest, rises, falls] = [Number.POSITIVE_INFINITY, 0, 0, 0];
  for (let row = 1; row < times.length; row++) {
    const step = times[row] - times[row - 1];
    if (step === 0) continue;
    least = Math.min(least, Math.abs(step));
    largest = Math.max(largest, Math.abs(step));
    if (step > 0) rises++;
    else falls++;
  }
  return { least, largest, reversals: Math.min(rises, falls) };
}
