// Stage 5c: the whole column of times, and the order of day and month that it shows.
import type { EpochUnit, TimeInput } from "@mrpyca/series";
import { show } from "@mrpyca/series/internal";
import { smootherOrder } from "./date-order.js";
import { GrowingColumn } from "./growing-column.js";
import { isDated, type TimePlan } from "./time-plan.js";
import { LARGEST_HIGH, LOW_PER_HIGH, type TimeReader } from "./time-reader.js";

const ORDER_WORDS = { dmy: "day first", mdy: "month first", ymd: "year first" };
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
    const timeFormat = inWords(reader.plan) + (reader.example ? `, ${ORDER_WORDS[reader.orders[0]]}` : "");
    const highs = this.#highs.values();
    const lows = this.#lows?.values();
    const needsBigints = wide || (lows !== undefined && highs.every((high) => Math.abs(high) < LARGEST_HIGH - 1));
    if (needsBigints) {
      const epochUnit = isDated(form) || form === "s" ? "ns" : epochUnitOf(form);
      return { time: toBigints(highs, lows), epochUnit, timeFormat };
    }
    const time = lows ? highs.map((high, row) => high + lows[row] / LOW_PER_HIGH) : highs;
    return { time, epochUnit: epochUnitOf(form), timeFormat };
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
    const alike = dayFirst.every((time, row) => time - dayFirst[0] === monthFirst[row] - monthFirst[0]);
    const order = alike ? "dmy" : smootherOrder(dayFirst, monthFirst);
    if (!order) throw this.#reader.ambiguity();
    this.#adopt(order === "mdy");
    const reason = alike ? "the rows kept are the same either way" : "the other order makes time jump";
    warnings.push(
      `${show(text)} may be day first or month first. It was read ${ORDER_WORDS[order]}; ${reason}. ` +
        `If that is wrong, give --date-order ${order === "mdy" ? "dmy" : "mdy"}.`,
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
