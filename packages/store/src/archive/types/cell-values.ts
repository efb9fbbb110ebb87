// A cell as the value that it has in a type.
import type { EpochUnit } from "@mrpyca/series";
import type { Cell } from "../rows.js";
import { type ColumnType, NANOS_PER_UNIT, partsOfType, type TypeParts } from "./column-type.js";

/**
 * A number for a float, for a boolean as 0 or 1, and for a date as its day since 1970. A bigint for an integer, and for the units
 * of a decimal, a time or a timestamp. Otherwise text.
 */
export type TypedValue = number | bigint | string;

/** Undefined if the type does not hold the cell exactly. */
export type CellConverter = (cell: NonNullable<Cell>) => TypedValue | undefined;

const DAY_MS = 86_400_000;
const INSTANT = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d:\d\d)(?:\.(\d{1,9}))?(Z|[+-]\d\d:\d\d)?)?$/;
const TIME_OF_DAY = /^([01]\d|2[0-3]):([0-5]\d):([0-5]\d)(?:\.(\d{1,9}))?$/;
const UUID = /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/;
const BOOLEANS = new Map([
  ["false", 0],
  ["true", 1],
]);

export function converterTo(type: ColumnType): CellConverter {
  const parts = partsOfType(type);
  switch (parts.kind) {
    case "null":
      return () => undefined;
    case "boolean":
      return (cell) => BOOLEANS.get(String(cell).toLowerCase());
    case "string":
    case "binary":
      return String;
    case "uuid":
      return (cell) => (UUID.test(String(cell)) ? String(cell) : undefined);
    case "float":
      return (cell) => floatOf(cell, parts.bits);
    case "int":
      return (cell) => integerOf(cell, parts);
    case "decimal":
      return (cell) => decimalOf(cell, parts);
    case "date":
      return dayOf;
    case "time":
      return (cell) => timeOfDayOf(cell, parts.unit);
    case "timestamp":
      return (cell) => timestampOf(cell, parts);
  }
}

/** Text counts as a number only if it is spelled as that would be, so `007` and `1.10` do not. */
function floatOf(cell: NonNullable<Cell>, bits: number): number | undefined {
  const value = Number(cell);
  const isSame = typeof cell === "number" || String(value) === String(cell);
  return isSame && (bits === 64 || Math.fround(value) === value) ? value : undefined;
}

function integerOf(cell: NonNullable<Cell>, { bits, isSigned }: TypeParts & { kind: "int" }): bigint | undefined {
  const isWhole = typeof cell === "number" ? Number.isInteger(cell) : /^(0|-?[1-9]\d*)$/.test(String(cell));
  const value = isWhole ? BigInt(cell) : undefined;
  return value !== undefined && (isSigned ? BigInt.asIntN : BigInt.asUintN)(bits, value) === value ? value : undefined;
}

/** A double stands for its shortest decimal. */
function decimalOf(cell: NonNullable<Cell>, { precision, scale }: TypeParts & { kind: "decimal" }): bigint | undefined {
  const [, whole, fraction = "", exponent = "0"] =
    /^(-?(?:0|[1-9]\d*))(?:\.(\d+))?(?:e([+-]\d{1,3}))?$/.exec(String(cell)) ?? [];
  if (whole === undefined) return undefined;
  const shift = scale + Number(exponent) - fraction.length;
  const [digits, unit] = [BigInt(whole + fraction), 10n ** BigInt(Math.abs(shift))];
  if (shift < 0 && digits % unit !== 0n) return undefined;
  const value = shift < 0 ? digits / unit : digits * unit;
  return (value < 0n ? -value : value) < 10n ** BigInt(precision) ? value : undefined;
}

/** Text in ISO 8601. Without a zone it counts as UTC. */
export interface IsoInstant {
  /** Of its whole second. */
  readonly milliseconds: number;
  readonly nanos: number;
  readonly hasTime: boolean;
  readonly zone: string | undefined;
}

export function instantIn(cell: Cell): IsoInstant | undefined {
  const [, date, clock, fraction = "", zone] = (typeof cell === "string" && INSTANT.exec(cell)) || [];
  const milliseconds = date ? Date.parse(`${date}T${clock ?? "00:00:00"}${zone ?? "Z"}`) : Number.NaN;
  // The parser takes February 30 for a day in March.
  if (Number.isNaN(milliseconds) || new Date(date).getUTCDate() !== Number(date.slice(-2))) return undefined;
  return { milliseconds, nanos: Number(fraction.padEnd(9, "0")), hasTime: clock !== undefined, zone };
}

function dayOf(cell: Cell): number | undefined {
  const instant = instantIn(cell);
  const isMidnight = instant?.nanos === 0 && instant.milliseconds % DAY_MS === 0 && (instant.zone ?? "Z") === "Z";
  return isMidnight ? instant.milliseconds / DAY_MS : undefined;
}

function timeOfDayOf(cell: Cell, unit: EpochUnit): bigint | undefined {
  const [, hours, minutes, seconds, fraction = ""] = TIME_OF_DAY.exec(String(cell)) ?? [];
  if (hours === undefined) return undefined;
  const whole = 3600 * Number(hours) + 60 * Number(minutes) + Number(seconds);
  return ticksOf(whole, Number(fraction.padEnd(9, "0")), unit);
}

/** Readers spell a timestamp that has no zone with a Z. */
function timestampOf(cell: Cell, { unit, zone }: TypeParts & { kind: "timestamp" }): bigint | undefined {
  const instant = instantIn(cell);
  if (!instant || (!zone && (instant.zone ?? "Z") !== "Z")) return undefined;
  return ticksOf(instant.milliseconds / 1000, instant.nanos, unit);
}

/** Undefined unless that is a whole number of 64 bits. */
export function ticksOf(seconds: number, nanos: number, unit: EpochUnit): bigint | undefined {
  const perTick = NANOS_PER_UNIT[unit];
  if (nanos % perTick !== 0) return undefined;
  const ticks = BigInt(seconds) * BigInt(NANOS_PER_UNIT.s / perTick) + BigInt(nanos / perTick);
  return BigInt.asIntN(64, ticks) === ticks ? ticks : undefined;
}
