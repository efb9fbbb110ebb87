// The type of a time column, from how the table spelled it and from its rows.
import type { EpochUnit } from "@mrpyca/series";
import { instantsOf, timeOfDayAt } from "../instants.js";
import type { Rows } from "../rows.js";
import type { Column, Schema, TimeSchema } from "../schema.js";
import { type ColumnType, commonType, finerUnit, partsOfType, timestampType, unitFor } from "./column-type.js";

const DAY_MS = 86_400_000;

/** Undefined where the times are doubles in a column of numbers, whose type is found as a channel's is. */
export function typeOfTimes(schema: Schema, column: Column, rows: Rows, declared?: ColumnType): ColumnType | undefined {
  const time = schema.time as TimeSchema;
  const own = spelledType(
    time,
    rows,
    schema.columns.filter(({ role }) => role === "time"),
    column,
  );
  if (!own || !declared) return own;
  const [ours, theirs] = [partsOfType(own), partsOfType(declared)];
  const isMidnights = theirs.kind === "date" && ours.kind === "timestamp" && areMidnights(rows);
  if (isMidnights || (theirs.kind === "int" && ours.kind === "int")) return declared;
  if (ours.kind !== theirs.kind || !("unit" in ours && "unit" in theirs)) return own;
  // A source's own unit holds its rows, unless an option has changed them.
  return ours.unit === "ms" || finerUnit(ours.unit, theirs.unit) === theirs.unit ? declared : commonType(declared, own);
}

function spelledType(time: TimeSchema, rows: Rows, columns: readonly Column[], column: Column): ColumnType | undefined {
  const hasZones = rows.zones?.some((zone) => zone !== 0) ?? false;
  if (time.style === "clock") {
    // A stopwatch counts past a day, which a time of day cannot. It is written in seconds.
    return hasZones
      ? "float64"
      : `time[${finestUnit(rows, (row) => timeOfDayAt((rows.time as Float64Array)[row])[1])}]`;
  }
  if (time.style === "number" || !time.unit) return time.isWide || rows.fractions ? "int64" : undefined;
  if (columns.length === 1) return typeOfDates(time, rows, hasZones);
  if (column === columns[0]) return "date";
  return hasZones ? "string" : `time[${unitOfDates(time, rows)}]`;
}

function unitOfDates(time: TimeSchema, rows: Rows): EpochUnit {
  const instantAt = instantsOf(rows, time);
  return time.unit === "ms" && areWhole(rows) ? "ms" : finestUnit(rows, (row) => instantAt(row)[1]);
}

function typeOfDates(time: TimeSchema, rows: Rows, hasZones: boolean): ColumnType {
  const isZoned = hasZones || time.style !== "date" || time.utcOffset !== 0;
  if (!isZoned && time.joint === "" && areMidnights(rows)) return "date";
  return timestampType(unitOfDates(time, rows), isZoned ? "UTC" : undefined);
}

function finestUnit({ count }: Rows, nanosAt: (row: number) => number): EpochUnit {
  let unit: EpochUnit = "ms";
  for (let row = 0; row < count && unit !== "ns"; row++) {
    const own = unitFor(nanosAt(row));
    if (own !== "ms") unit = own;
  }
  return unit;
}

function areWhole({ time, fractions }: Rows): boolean {
  for (let row = 0; time && row < time.length; row++) {
    if (Math.floor(time[row]) !== time[row] || (fractions && fractions[row] !== 0)) return false;
  }
  return true;
}

function areMidnights(rows: Rows): boolean {
  return (rows.time as Float64Array).every((time) => time % DAY_MS === 0) && areWhole(rows);
}
