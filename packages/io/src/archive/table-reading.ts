// How a table was read, and what that adds to how an archive's earlier tables were.
import { InputError } from "@mrpyca/series";
import { show, showOption } from "@mrpyca/series/internal";
import { type Batch, namesOf, type Reading } from "@mrpyca/store/archive/internal";
import { listedIn } from "../read-options.js";
import type { DateOrder, Decisions } from "../recording.js";
import { jumpsByMonths } from "../table/date-order.js";
import { BY_HIDDEN_PART } from "../table/find-time.js";
import type { TableOptions } from "../table/known-table.js";
import { DAY_SECONDS } from "../table/stamp.js";
import { ORDER_WORDS } from "../table/time-column.js";
import { offsetOf } from "./time-cells.js";

const DAY_MS = 1000 * DAY_SECONDS;
const MONTHS = 12;

/** A table has shown that earlier rows were read by a wrong guess. */
export class Misread extends InputError {
  /** What would read them rightly, where that is clear. */
  readonly better: Reading | undefined;

  constructor(message: string, better: Reading | undefined) {
    super(message, { code: "SCHEMA_MISMATCH" });
    this.better = better;
  }
}

export type Decimal = Pick<Reading, "decimal" | "delimiter" | "isDecimalGuessed">;

/** The batch, with how its table was read. A guess is whatever the batch itself does not prove. */
export function withReading(batch: Batch, decisions: Decisions, options: TableOptions, decimal: Decimal = {}): Batch {
  const { timeFormat = "" } = decisions;
  const dateOrder = (Object.keys(ORDER_WORDS) as DateOrder[]).find((order) => timeFormat.endsWith(ORDER_WORDS[order]));
  const days = dateOrder && !options.dateOrder ? daysOf(batch) : [];
  const isEitherWay = days.length > 0 && days.every((day) => swapped(day) === day);
  const { time } = batch.schema;
  const isNamedByColumns = [namesOf(batch.schema, "time").join(), time?.name].includes(options.time);
  const reading: Reading = {
    ...decimal,
    dateOrder: isEitherWay ? undefined : dateOrder,
    isOrderGuessed: !isEitherWay && days.length > 0 && days.every((day) => new Date(day).getUTCDate() <= MONTHS),
    isSerial: timeFormat.includes("serial"),
    time: time && options.time !== "none" && !isNamedByColumns ? (options.time ?? provenParts(decisions)) : undefined,
    timeFormat: options.timeFormat,
    areGroupsStated: listedIn(options.by) !== undefined,
    areStatesStated: listedIn(options.states) !== undefined,
    areChannelsStated: options.columns !== undefined,
    missing: [...new Set(options.missing?.map(String))],
    rate: options.rate,
  };
  return { ...batch, schema: { ...batch.schema, reading } };
}

/** The columns of a time that only this table's steps have shown. The next may be too short to show them. */
function provenParts({ rules = [], columns }: Decisions): string | undefined {
  if (!rules.includes(BY_HIDDEN_PART)) return undefined;
  return columns.flatMap(({ name, role }) => (role === "time" ? name : [])).join();
}

/** The midnight of each day that has rows, on their own clock. */
function daysOf({ rows, schema }: Batch): number[] {
  const days: number[] = [];
  for (const [row, time] of (rows.time as Float64Array).entries()) {
    const zone = rows.zones?.[row] ?? 0;
    const offset = zone === 0 ? (schema.time?.utcOffset ?? 0) : offsetOf(zone);
    const day = Math.floor((time + 60_000 * offset) / DAY_MS) * DAY_MS;
    if (day !== days.at(-1)) days.push(day);
  }
  return days;
}

/** With day and month the other way round. */
function swapped(time: number): number {
  const date = new Date(time);
  return date.setUTCFullYear(date.getUTCFullYear(), date.getUTCDate() - 1, date.getUTCMonth() + 1);
}

export interface Learning {
  readonly source: string;
  readonly archive: string;
  readonly batch: Batch;
  /** What the user gave for this run. */
  readonly stated: TableOptions;
  /** The date of some earlier row, in milliseconds. */
  readonly earlier: number | undefined;
  warn(warning: string): void;
}

/** What the first table settled stays. A later one fills in what was open, and adds its missing words. */
export function learn(before: Reading | undefined, learning: Learning): Reading | undefined {
  const own = learning.batch.schema.reading;
  if (!before || !own) return before ?? own;
  return {
    ...before,
    ...learnOrder(before, own, learning),
    ...learnDecimal(before, own, learning),
    missing: [...new Set([...(before.missing ?? []), ...(own.missing ?? [])])],
    rate: own.rate ?? before.rate,
    ...(own.timeFormat !== undefined && { timeFormat: own.timeFormat }),
  };
}

function learnOrder(before: Reading, own: Reading, learning: Learning): Reading {
  const { source, archive, stated, warn } = learning;
  const { dateOrder, isOrderGuessed } = own;
  if (!dateOrder) return {};
  if (!before.dateOrder) return { dateOrder, isOrderGuessed };
  const [earlier, now] = [ORDER_WORDS[before.dateOrder], ORDER_WORDS[dateOrder]];
  if (dateOrder === before.dateOrder) return isOrderGuessed ? checkGuess(before, learning) : { isOrderGuessed: false };
  if (!before.isOrderGuessed) {
    if (!stated.dateOrder)
      warn(`The dates of ${source} are ${now}, as they show, though earlier ones of ${archive} were ${earlier}.`);
    return { isOrderDisputed: true };
  }
  const doubt = `the earlier dates of ${archive} were read ${earlier}, by a guess`;
  if (!stated.dateOrder) {
    throw new Misread(`The dates of ${source} are ${now}, but ${doubt}. ${adviceOn("dateOrder", dateOrder)}`, {
      dateOrder,
    });
  }
  warn(`The dates of ${source} were read ${now}, but ${doubt}. Those stay as they are.`);
  return { dateOrder, isOrderGuessed: false };
}

/** The table's dates could be either way, and were read as before. */
function checkGuess(
  { dateOrder, isOrderGuessed, isOrderDisputed }: Reading,
  { source, archive, batch, earlier, warn }: Learning,
): Reading {
  if (!isOrderGuessed && !isOrderDisputed) return {};
  const order = dateOrder as DateOrder;
  const other = order === "dmy" ? "mdy" : "dmy";
  const days = daysOf(batch);
  const own = Float64Array.from(earlier === undefined ? days : [earlier, ...days]);
  if (isOrderGuessed && jumpsByMonths(own, own.map(swapped))) {
    // One row a month is as likely as one a day.
    const hasHours = batch.rows.count > days.length;
    throw new Misread(
      `The dates of ${archive} were read ${ORDER_WORDS[order]}, by a guess, and with ${source} they would jump by a month. ` +
        `If they do, give ${showOption("dateOrder", order)}. If not, pack all the files anew with ${showOption("dateOrder", other)}.`,
      hasHours ? { dateOrder: other, isOrderGuessed: true } : undefined,
    );
  }
  warn(
    `Some dates for ${archive} may be day first or month first, and were read ${ORDER_WORDS[order]}. ${showOption("dateOrder")} settles it.`,
  );
  return {};
}

function learnDecimal(before: Reading, own: Reading, { source, archive, stated, warn }: Learning): Decimal {
  const { decimal, delimiter, isDecimalGuessed } = own;
  if (!decimal) return {};
  if (!before.decimal) return { decimal, delimiter, isDecimalGuessed };
  if (delimiter !== before.delimiter) return {};
  if (decimal === before.decimal) {
    if (isDecimalGuessed && before.isDecimalGuessed) {
      warn(`The decimal mark for ${archive} is still a guess, ${show(decimal)}. ${showOption("decimal")} settles it.`);
    }
    return { isDecimalGuessed: isDecimalGuessed && before.isDecimalGuessed };
  }
  const contrast = `${source} has the decimal mark ${show(decimal)}, but earlier numbers of ${archive} were read with ${show(before.decimal)}`;
  if (before.isDecimalGuessed && !stated.decimal) {
    throw new Misread(`${contrast}, by a guess. ${adviceOn("decimal", decimal)}`, { decimal, delimiter });
  }
  if (!stated.decimal || before.isDecimalGuessed) warn(`${contrast}.`);
  return before.isDecimalGuessed ? { decimal, isDecimalGuessed: false } : {};
}

function adviceOn(option: string, value: string | undefined): string {
  return `Pack all the files anew with ${showOption(option, value)}; or if the earlier rows are right, give that now to add these.`;
}
